//! Lines, and the `impedance` elements that are taken as lines or as transformers.

use tripwise_solver::phrase;
use tripwise_solver::study::{Bus, COLD_LINE_C, Line, Switch, Transformer};

use super::frames::Row;
use super::reader::{Branch, Reader};
use super::windings::Group;
use crate::network::reach::Faults;

const HOTTEST_C: f64 = 500.0;

pub(super) fn read(reader: &mut Reader<'_>) {
    for row in reader.net.rows("line") {
        read_line(reader, &row);
    }
    for row in reader.net.rows("impedance") {
        read_impedance(reader, &row);
    }
}

fn ends(row: &Row<'_>) -> [Option<f64>; 2] {
    ["from_bus", "to_bus"].map(|end| row.number(end))
}

/// Converters from other programs write zeros for what they do not know.
fn zero_sequence(row: &Row<'_>, columns: [&str; 2], scale: f64) -> [Option<f64>; 2] {
    match columns.map(|column| row.number(column)) {
        [Some(r), Some(x)] if r != 0.0 || x != 0.0 => [Some(r * scale), Some(x * scale)],
        _ => [None; 2],
    }
}

fn read_line(reader: &mut Reader<'_>, row: &Row<'_>) {
    let (id, numbers) = (reader.draft.id(&row.name()), ends(row));
    let is_open = reader.open_ends("l", row, numbers);
    let Some(buses) = reader.draft.buses(&id, numbers, row.is("in_service") && is_open != [true; 2]) else {
        return;
    };
    if is_open == [false; 2] {
        reader.draft.reserve_released_relays(&id, numbers);
    }
    let parallel = reader.parallel(row, &id);
    let draft = &mut reader.draft;
    let mut line = Line::default();
    line.length_km = row.required("length_km", draft);
    [line.r_ohm_per_km, line.x_ohm_per_km] =
        ["r_ohm_per_km", "x_ohm_per_km"].map(|column| row.required(column, draft) / parallel);
    [line.r0_ohm_per_km, line.x0_ohm_per_km] =
        zero_sequence(row, ["r0_ohm_per_km", "x0_ohm_per_km"], 1.0 / parallel);
    line.c0_nf_per_km = row.positive("c0_nf_per_km").map(|nf| nf * parallel);
    line.end_temperature_c = row.number("endtemp_degree").filter(|c| (COLD_LINE_C..=HOTTEST_C).contains(c));
    if reader.has_minimum && line.end_temperature_c.is_none() {
        draft.note(
            phrase!(
                "No usable endtemp_degree, so it stays at 20 °C and the least currents beyond it are too high"
            ),
            [id.clone()],
        );
    }
    draft.rate(&id, row.number("max_i_ka").map(|ka| 1e3 * ka * parallel));
    (line.id, [line.from_open, line.to_open]) = (id, is_open);
    if buses[0].kv != buses[1].kv {
        draft.note(
            phrase!("A line between two voltages is taken as an impedance, at the voltage of its from_bus"),
            [line.id.clone()],
        );
    }
    let branch = add(reader, &line, &buses, 1.0);
    reader.place(("l", row.index), &numbers, branch, &line.id, &buses);
}

fn read_impedance(reader: &mut Reader<'_>, row: &Row<'_>) {
    let (draft, numbers) = (&mut reader.draft, ends(row));
    let id = draft.id(&row.name());
    let Some(buses) = draft.buses(&id, numbers, row.is("in_service")) else { return };
    let [r, x, mva] = ["rft_pu", "xft_pu", "sn_mva"].map(|column| row.required(column, draft));
    if buses[0].kv == buses[1].kv {
        draft.reserve_released_relays(&id, numbers);
        draft.note(phrase!("An impedance is taken as a line of 1 km, the same both ways"), [id.clone()]);
    } else {
        draft.note(phrase!("An impedance between two voltages is taken as a transformer"), [id.clone()]);
    }
    let differs =
        |[there, back]: [&str; 2]| row.number(back).is_some_and(|back| Some(back) != row.number(there));
    let has_shunt = |columns: [&str; 4]| columns.into_iter().any(|column| row.nonzero(column).is_some());
    let is_uneven = [["rft_pu", "rtf_pu"], ["xft_pu", "xtf_pu"]].into_iter().any(differs)
        || has_shunt(["gf_pu", "bf_pu", "gt_pu", "bt_pu"]);
    let is_uneven_to_earth = [["rft0_pu", "rtf0_pu"], ["xft0_pu", "xtf0_pu"]].into_iter().any(differs)
        || has_shunt(["gf0_pu", "bf0_pu", "gt0_pu", "bt0_pu"]);
    if is_uneven || is_uneven_to_earth {
        let sentence =
            phrase!("An impedance's shunts, and its values from to_bus to from_bus, are not modelled");
        draft.note_effect(sentence, &id, if is_uneven { Faults::All } else { Faults::Earth }, &buses);
    }
    let (mut line, base_ohm) = (Line::default(), buses[0].kv * buses[0].kv / mva);
    (line.id, line.length_km, line.r_ohm_per_km, line.x_ohm_per_km) = (id, 1.0, r * base_ohm, x * base_ohm);
    [line.r0_ohm_per_km, line.x0_ohm_per_km] = zero_sequence(row, ["rft0_pu", "xft0_pu"], base_ohm);
    add(reader, &line, &buses, mva);
}

/// Adds a line as the kind of branch that can hold it. `base_mva` is the rating that it gets between two voltages.
fn add(reader: &mut Reader<'_>, line: &Line, [from, to]: &[Bus; 2], base_mva: f64) -> (Branch, usize) {
    let (draft, id, ends) = (&mut reader.draft, line.id.clone(), (from.id.clone(), to.id.clone()));
    if from.kv != to.kv {
        let percent = |ohm_per_km: f64| 100.0 * ohm_per_km * line.length_km * base_mva / (from.kv * from.kv);
        let (mut t, position) = (Transformer::default(), draft.network.transformers.len());
        (t.id, (t.from, t.to), t.mva, t.impedance_only) = (id, ends, base_mva, true);
        (t.r_percent, t.x_percent) = (Some(percent(line.r_ohm_per_km)), percent(line.x_ohm_per_km));
        (t.r0_percent, t.x0_percent) = (line.r0_ohm_per_km.map(percent), line.x0_ohm_per_km.map(percent));
        (t.from_open, t.to_open, t.equivalent) = (line.from_open, line.to_open, t.x0_percent == Some(0.0));
        reader.groups.extend(t.x0_percent.map(|_| Group::through(position)));
        draft.unrate(&t.id);
        draft.network.transformers.push(t);
        return (Branch::Transformer, position);
    }
    if line.length_km * (line.r_ohm_per_km.abs() + line.x_ohm_per_km.abs()) == 0.0 {
        draft.note(phrase!("Taken as a switch, as it has no impedance"), [id.clone()]);
        let mut switch = Switch::default();
        (switch.id, (switch.from, switch.to), switch.open) = (id, ends, line.from_open || line.to_open);
        draft.network.switches.push(switch);
        return (Branch::Switch, draft.network.switches.len() - 1);
    }
    let mut line = line.clone();
    (line.from, line.to) = ends;
    draft.network.lines.push(line);
    (Branch::Line, draft.network.lines.len() - 1)
}
