//! The files of pandapower's `to_json`, read as its `calc_sc` reads them for the greatest currents.

mod frames;

use tripwise_solver::study::{Generator, Grid, Transformer};
use tripwise_solver::{InputError, phrase};

use self::frames::{Net, Row};
use super::draft::{ASSUMED_X_PERCENT, Draft};

const ASSUMED_GRID_KA: f64 = 20.0;
const ASSUMED_GENERATOR_MVA: f64 = 100.0;

const READ: [&str; 7] = ["bus", "switch", "line", "impedance", "trafo", "gen", "ext_grid"];
/// The tables of elements that would change the fault currents.
const DROPPED_FEEDING: [&str; 8] =
    ["sgen", "asymmetric_sgen", "motor", "storage", "trafo3w", "ward", "xward", "tcsc"];
const DROPPED_PASSIVE: [&str; 7] = ["load", "asymmetric_load", "shunt", "dcline", "svc", "ssc", "vsc"];

pub(super) fn read(text: &str) -> Result<Draft, InputError> {
    let net = Net::parse(text, READ.into_iter().chain(DROPPED_FEEDING).chain(DROPPED_PASSIVE))?;
    let mut draft = Draft::default();
    draft.name.clone_from(&net.name);
    (draft.network.voltage_factor, draft.network.iec_60909) = (Some(1.1), true);
    draft.note(phrase!("Assumed: the greatest currents of IEC 60909, with a voltage factor of 1.1 and its correction factors."), []);
    read_buses(&net, &mut draft);
    read_lines(&net, &mut draft);
    read_transformers(&net, &mut draft);
    read_sources(&net, &mut draft);
    for table in DROPPED_FEEDING.into_iter().chain(DROPPED_PASSIVE) {
        let names: Vec<String> =
            net.rows(table).filter(|row| row.is("in_service")).map(|row| row.name()).collect();
        if !names.is_empty() && DROPPED_FEEDING.contains(&table) {
            draft.note(
                phrase!("Dropped, which changes the fault currents, as {0} is not modelled", table),
                names,
            );
        } else if !names.is_empty() {
            draft.note(phrase!("Dropped, as {0} plays no part in fault currents", table), names);
        }
    }
    Ok(draft)
}

fn read_buses(net: &Net, draft: &mut Draft) {
    for bus in net.rows("bus") {
        if bus.is("in_service") {
            let kv = bus.required("vn_kv", draft);
            draft.add_bus(bus.index, &bus.name(), kv);
        } else {
            draft.note(phrase!("Dropped, as out of service or switched off"), [bus.name()]);
        }
    }
    for switch in net
        .rows("switch")
        .filter(|switch| switch.get("et").is_some_and(|et| et == "b") && switch.is("closed"))
    {
        let buses = ["bus", "element"].map(|end| switch.required(end, draft) as i64);
        draft.join(buses);
        if switch.positive("z_ohm").is_some() {
            draft.note(phrase!("The impedance of a switch is taken as 0"), [switch.name()]);
        }
    }
}

fn read_lines(net: &Net, draft: &mut Draft) {
    let opened = net.opened("l");
    for line in net.rows("line") {
        let id = draft.id(&line.name());
        let in_service = line.is("in_service") && !opened.contains(&line.index);
        let Some(buses) = draft.buses(&id, ["from_bus", "to_bus"].map(|end| line.number(end)), in_service)
        else {
            continue;
        };
        let parallel = parallel(&line, &id, draft);
        let [length_km, r, x] =
            ["length_km", "r_ohm_per_km", "x_ohm_per_km"].map(|column| line.required(column, draft));
        draft.add_line(
            id,
            buses,
            length_km,
            [r / parallel, x / parallel],
            line.number("max_i_ka").map(|ka| 1e3 * ka * parallel),
        );
    }
    for element in net.rows("impedance") {
        let id = draft.id(&element.name());
        let Some(buses) =
            draft.buses(&id, ["from_bus", "to_bus"].map(|end| element.number(end)), element.is("in_service"))
        else {
            continue;
        };
        let [r, x, mva] = ["rft_pu", "xft_pu", "sn_mva"].map(|column| element.required(column, draft));
        if buses[0].kv == buses[1].kv {
            draft.note(phrase!("An impedance is taken as a line of 1 km, the same both ways"), [id.clone()]);
            let base_ohm = buses[0].kv * buses[0].kv / mva;
            draft.add_line(id, buses, 1.0, [r * base_ohm, x * base_ohm], None);
        } else {
            draft.note(phrase!("An impedance between two voltages is taken as a transformer"), [id.clone()]);
            let (mut transformer, [from, to]) = (Transformer::default(), buses);
            (transformer.id, transformer.from, transformer.to, transformer.mva) = (id, from.id, to.id, mva);
            (transformer.r_percent, transformer.x_percent) = (Some(100.0 * r), 100.0 * x);
            draft.network.transformers.push(transformer);
        }
    }
}

fn parallel(row: &Row<'_>, id: &str, draft: &mut Draft) -> f64 {
    let parallel = row.positive("parallel").unwrap_or(1.0);
    if parallel != 1.0 {
        draft.note(phrase!("Parallel circuits are taken as one"), [id.to_owned()]);
    }
    parallel
}

fn read_transformers(net: &Net, draft: &mut Draft) {
    let opened = net.opened("t");
    for row in net.rows("trafo") {
        let id = draft.id(&row.name());
        let in_service = row.is("in_service") && !opened.contains(&row.index);
        let Some([from, to]) = draft.buses(&id, ["hv_bus", "lv_bus"].map(|end| row.number(end)), in_service)
        else {
            continue;
        };
        let [mva, vk, vkr] =
            ["sn_mva", "vk_percent", "vkr_percent"].map(|column| row.required(column, draft));
        if row.number("tap_pos").is_some_and(|tap| tap != row.number("tap_neutral").unwrap_or(0.0)) {
            draft.note(phrase!("The tap is taken to be neutral"), [id.clone()]);
        }
        let mut transformer = Transformer::default();
        transformer.mva = mva * parallel(&row, &id, draft);
        (transformer.r_percent, transformer.x_percent) = (Some(vkr), (vk * vk - vkr * vkr).max(0.0).sqrt());
        transformer.from_kv = row.positive("vn_hv_kv").filter(|kv| *kv != from.kv);
        transformer.to_kv = row.positive("vn_lv_kv").filter(|kv| *kv != to.kv);
        (transformer.id, transformer.from, transformer.to) = (id, from.id, to.id);
        draft.network.transformers.push(transformer);
    }
}

fn read_sources(net: &Net, draft: &mut Draft) {
    for row in net.rows("gen") {
        let id = draft.id(&row.name());
        let Some([bus]) = draft.buses(&id, [row.number("bus")], row.is("in_service")) else { continue };
        let mut generator = Generator::default();
        let by_power =
            row.positive("max_p_mw").or(row.positive("p_mw")).map_or(ASSUMED_GENERATOR_MVA, |mw| mw / 0.85);
        let no_rating = phrase!(
            "No sn_mva, so the rating is taken as the power over 0.85, or else {0} MVA",
            ASSUMED_GENERATOR_MVA
        );
        generator.mva = draft.or_assumed(row.positive("sn_mva"), by_power, no_rating, &id);
        let no_reactance = phrase!("No subtransient reactance, so it is taken as {0}%", ASSUMED_X_PERCENT);
        generator.x_percent = draft.or_assumed(
            row.positive("xdss_pu").map(|pu| 100.0 * pu),
            ASSUMED_X_PERCENT,
            no_reactance,
            &id,
        );
        let kv = draft.or_assumed(
            row.positive("vn_kv"),
            bus.kv,
            phrase!("No vn_kv, so the voltage of its bus is taken"),
            &id,
        );
        let r_ohm = draft.or_assumed(
            row.number("rdss_ohm"),
            0.0,
            phrase!("No rdss_ohm, so the resistance is taken as 0"),
            &id,
        );
        generator.power_factor = Some(draft.or_assumed(
            row.positive("cos_phi"),
            0.85,
            phrase!("No cos_phi, so it is taken as {0}", 0.85),
            &id,
        ));
        (generator.r_percent, generator.kv) =
            (Some(100.0 * r_ohm * generator.mva / (kv * kv)), (kv != bus.kv).then_some(kv));
        if row.number("power_station_trafo").or(row.positive("pg_percent")).is_some() {
            draft.note(
                phrase!("Corrected as a generator on its own, with no power station unit or voltage range"),
                [id.clone()],
            );
        }
        (generator.id, generator.bus) = (id, bus.id);
        draft.network.generators.push(generator);
    }
    for row in net.rows("ext_grid") {
        let id = draft.id(&row.name());
        let Some([bus]) = draft.buses(&id, [row.number("bus")], row.is("in_service")) else { continue };
        let mut grid = Grid::default();
        let no_level = phrase!("No s_sc_max_mva, so the fault level is taken as {0} kA", ASSUMED_GRID_KA);
        grid.short_circuit_mva = draft.or_assumed(
            row.positive("s_sc_max_mva"),
            (3.0_f64.sqrt() * bus.kv * ASSUMED_GRID_KA).ceil(),
            no_level,
            &id,
        );
        grid.r_over_x = Some(draft.or_assumed(
            row.number("rx_max"),
            0.1,
            phrase!("No rx_max, so R/X is taken as {0}", 0.1),
            &id,
        ));
        (grid.min_short_circuit_mva, grid.id, grid.bus) = (row.positive("s_sc_min_mva"), id, bus.id);
        draft.network.grids.push(grid);
    }
}
