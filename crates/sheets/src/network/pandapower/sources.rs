//! Synchronous generators and external grids.

use tripwise_solver::study::{Bus, Generator, Grid};
use tripwise_solver::{Phrase, phrase};

use super::frames::Row;
use super::reader::Reader;
use super::transformers::Units;
use crate::network::draft::{ASSUMED_X_PERCENT, Draft};
use crate::network::reach::Faults;

const ASSUMED_GRID_KA: f64 = 20.0;
const ASSUMED_GENERATOR_MVA: f64 = 100.0;
const ASSUMED_POWER_FACTOR: f64 = 0.85;
const ASSUMED_R_OVER_X: f64 = 0.1;
/// Of a study's `voltage_range_percent` and `off_load_tap_percent`.
const WIDEST_PERCENT: f64 = 50.0;

pub(super) fn read_generators(reader: &mut Reader<'_>, mut units: Units<'_>) {
    for row in reader.net.rows("gen") {
        let Some((id, bus)) = reader.on_bus(&row) else { continue };
        let draft = &mut reader.draft;
        let mut generator = machine(draft, &row, &id, &bus);
        let range_percent = row.nonzero("pg_percent");
        generator.voltage_range_percent =
            range_percent.filter(|percent| (0.0..=WIDEST_PERCENT).contains(percent));
        (generator.id, generator.bus) = (id, bus.id.clone());
        let is_whole = row
            .number("power_station_trafo")
            .is_none_or(|index| join_unit(draft, &mut units, index as i64, &mut generator));
        if !is_whole || range_percent != generator.voltage_range_percent {
            let sentence = phrase!(
                "Its power_station_trafo or its pg_percent cannot be used, so it is corrected without"
            );
            draft.note_effect(sentence, &generator.id, Faults::All, &[bus]);
        }
        draft.network.generators.push(generator);
    }
    for (row, position) in units.into_values().filter(|(row, _)| row.says("power_station_unit")) {
        let sentence = phrase!(
            "No generator in service names this power_station_unit, so it takes K_T, unlike in calc_sc"
        );
        note_transformer(&mut reader.draft, sentence, &row, position);
    }
}

fn note_transformer(draft: &mut Draft, sentence: Phrase, row: &Row<'_>, position: usize) {
    let (id, bus) = (draft.network.transformers[position].id.clone(), draft.bus(row.number("lv_bus")));
    draft.note_effect(sentence, &id, Faults::All, bus.as_slice());
}

fn machine(draft: &mut Draft, row: &Row<'_>, id: &str, bus: &Bus) -> Generator {
    let mut generator = Generator::default();
    let by_power = row
        .positive("max_p_mw")
        .or(row.positive("p_mw"))
        .map_or(ASSUMED_GENERATOR_MVA, |mw| mw / ASSUMED_POWER_FACTOR);
    let no_rating = phrase!(
        "No sn_mva, so the rating is taken as the power over 0.85, or else {0} MVA",
        ASSUMED_GENERATOR_MVA
    );
    generator.mva = draft.or_assumed(row.positive("sn_mva"), by_power, no_rating, id);
    // Version 1 computed with xdss and rdss as per cent, but its own examples give them per unit.
    let old_scale = row.positive("xdss").map(|x| {
        draft.note(
            phrase!(
                "The xdss and rdss of version 1 are taken as per unit, or as per cent if xdss is above 1"
            ),
            [id.to_owned()],
        );
        if x > 1.0 { 1.0 } else { 100.0 }
    });
    let percent = |new: Option<f64>, old: &str| {
        new.map(|pu| 100.0 * pu).or_else(|| Some(old_scale? * row.number(old)?))
    };
    let no_reactance = phrase!("No subtransient reactance, so it is taken as {0}%", ASSUMED_X_PERCENT);
    generator.x_percent =
        draft.or_assumed(percent(row.positive("xdss_pu"), "xdss"), ASSUMED_X_PERCENT, no_reactance, id);
    let kv = draft.or_assumed(
        row.positive("vn_kv"),
        bus.kv,
        phrase!("No vn_kv, so the voltage of its bus is taken"),
        id,
    );
    let r_percent = row
        .number("rdss_ohm")
        .map(|ohm| 100.0 * ohm * generator.mva / (kv * kv))
        .or_else(|| percent(row.number("rdss_pu"), "rdss"));
    generator.r_percent =
        Some(draft.or_assumed(r_percent, 0.0, phrase!("No rdss_ohm, so the resistance is taken as 0"), id));
    let no_factor = phrase!("No cos_phi, so it is taken as {0}", ASSUMED_POWER_FACTOR);
    generator.power_factor =
        Some(draft.or_assumed(row.positive("cos_phi"), ASSUMED_POWER_FACTOR, no_factor, id));
    generator.kv = (kv != bus.kv).then_some(kv);
    generator
}

/// Makes a power station unit of a generator and the transformer at `index`, if that is free and on its bus.
fn join_unit(draft: &mut Draft, units: &mut Units<'_>, index: i64, generator: &mut Generator) -> bool {
    let Some(&(row, position)) = units.get(&index) else { return false };
    let t = &mut draft.network.transformers[position];
    // Without pt_percent, pandapower takes the highest tap.
    let highest =
        || Some(row.number("tap_step_percent")? * (row.number("tap_neutral")? - row.number("tap_max")?));
    let tap_percent =
        row.number("pt_percent").or_else(highest).filter(|percent| *percent != 0.0 && !row.says("oltc"));
    if t.to != generator.bus || tap_percent.is_some_and(|percent| percent.abs() > WIDEST_PERCENT) {
        return false;
    }
    (t.on_load_taps, t.off_load_tap_percent, generator.unit_transformer) =
        (row.says("oltc"), tap_percent, Some(t.id.clone()));
    if !row.says("power_station_unit") {
        let sentence = phrase!(
            "Not marked as a power_station_unit, so calc_sc gives it K_T as well as the unit's factor; here it has only the latter"
        );
        note_transformer(draft, sentence, &row, position);
    }
    units.remove(&index);
    true
}

pub(super) fn read_grids(reader: &mut Reader<'_>) {
    for row in reader.net.rows("ext_grid") {
        let Some((id, bus)) = reader.on_bus(&row) else { continue };
        let (draft, mut grid) = (&mut reader.draft, Grid::default());
        let no_level = phrase!("No s_sc_max_mva, so the fault level is taken as {0} kA", ASSUMED_GRID_KA);
        let assumed_mva = (3.0_f64.sqrt() * bus.kv * ASSUMED_GRID_KA).ceil();
        grid.short_circuit_mva = draft.or_assumed(row.positive("s_sc_max_mva"), assumed_mva, no_level, &id);
        let no_ratio = phrase!("No rx_max, so R/X is taken as {0}", ASSUMED_R_OVER_X);
        grid.r_over_x = Some(draft.or_assumed(row.number("rx_max"), ASSUMED_R_OVER_X, no_ratio, &id));
        (grid.min_short_circuit_mva, grid.min_r_over_x) =
            (row.positive("s_sc_min_mva"), row.not_negative("rx_min"));
        [grid.x0_over_x1, grid.min_x0_over_x1] = ["x0x_max", "x0x_min"].map(|column| row.positive(column));
        [grid.r0_over_x0, grid.min_r0_over_x0] =
            ["r0x0_max", "r0x0_min"].map(|column| row.not_negative(column));
        if grid.x0_over_x1.is_none() {
            draft.note_effect(
                phrase!("No x0x_max, so the grid is taken as unearthed"),
                &id,
                Faults::Earth,
                std::slice::from_ref(&bus),
            );
        } else if grid.r0_over_x0.is_none() {
            draft.note(phrase!("No r0x0_max, so rx_max is taken for it"), [id.clone()]);
        }
        let least = [
            ("s_sc_min_mva", grid.min_short_circuit_mva.is_none()),
            ("rx_min", grid.min_r_over_x.is_none()),
            ("x0x_min", grid.min_x0_over_x1.is_none() && grid.x0_over_x1.is_some()),
            ("r0x0_min", grid.min_r0_over_x0.is_none() && grid.r0_over_x0.is_some()),
        ];
        for (column, _) in least.into_iter().filter(|(_, is_missing)| *is_missing && reader.has_minimum) {
            draft.note(
                phrase!("No {0}, so the least currents take the value of the greatest", column),
                [id.clone()],
            );
        }
        (grid.id, grid.bus) = (id, bus.id);
        draft.network.grids.push(grid);
    }
}
