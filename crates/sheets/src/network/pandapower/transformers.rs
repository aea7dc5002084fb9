//! Transformers of two and of three windings.

use std::collections::BTreeMap;

use tripwise_solver::phrase;
use tripwise_solver::study::{Bus, Connection, Switch, ThreeWindingTransformer, Transformer};

use super::frames::{Net, Row};
use super::reader::{Branch, Reader};
use super::windings::Group;
use crate::network::reach::Faults;

/// The transformers of the study by their index in the file, each with its row and its position.
pub(super) type Units<'n> = BTreeMap<i64, (Row<'n>, usize)>;

/// The rows of `trafo_characteristic_table`, by their characteristic and their tap.
type Taps<'n> = BTreeMap<[i64; 2], Row<'n>>;

fn key(row: &Row<'_>, columns: [&str; 2]) -> Option<[i64; 2]> {
    Some([row.number(columns[0])? as i64, row.number(columns[1])? as i64])
}

fn taps(net: &Net) -> Taps<'_> {
    let rows = net.rows("trafo_characteristic_table");
    rows.filter_map(|row| Some((key(&row, ["id_characteristic", "step"])?, row))).collect()
}

/// The row that has a transformer's impedances at its tap. `calc_sc` takes nothing else from the tap.
fn at_tap<'n>(reader: &mut Reader<'_>, taps: &Taps<'n>, row: &Row<'n>, id: &str, buses: &[Bus]) -> Row<'n> {
    let is_off_neutral = |[position, neutral]: [&str; 2]| {
        row.number(position).is_some_and(|tap| tap != row.number(neutral).unwrap_or(0.0))
    };
    let is_tapped =
        [["tap_pos", "tap_neutral"], ["tap2_pos", "tap2_neutral"]].into_iter().any(is_off_neutral);
    if is_tapped {
        reader.draft.note(phrase!("The ratio is that of the neutral tap, as in calc_sc"), [id.to_owned()]);
    }
    let has_table = row.says("tap_dependency_table");
    let tapped =
        key(row, ["id_characteristic_table", "tap_pos"]).filter(|_| has_table).and_then(|key| taps.get(&key));
    if tapped.is_none() && (has_table || row.says("tap_dependent_impedance")) {
        let sentence = phrase!("The impedance at its tap is not read, so the rated one is taken");
        reader.draft.note_effect(sentence, id, Faults::All, buses);
    }
    *tapped.unwrap_or(row)
}

/// A negative short-circuit voltage is that of a negative reactance.
fn reactance(vk: f64, vkr: f64) -> f64 {
    (vk * vk - vkr * vkr).max(0.0).sqrt().copysign(vk)
}

fn group(
    reader: &mut Reader<'_>,
    row: &Row<'_>,
    id: &str,
    position: usize,
    shifts: &[&str],
) -> Option<Group> {
    let text = row.text("vector_group").filter(|text| !["nan", "None"].contains(&text.as_str()))?;
    let group =
        Group::parse(position, &text, &Vec::from_iter(shifts.iter().map(|column| row.number(column))));
    let is_modelled = |group: &Group| {
        shifts.len() == 1
            || group
                .windings
                .iter()
                .all(|winding| winding.connection != Connection::Zigzag || !winding.is_earthed)
    };
    let group = group.filter(is_modelled);
    if group.is_none() {
        reader.draft.note(
            phrase!("The vector group is left out, as it is not one that is modelled"),
            [format!("{id} ({text})")],
        );
    }
    group
}

pub(super) fn read_two_winding<'n>(reader: &mut Reader<'n>) -> Units<'n> {
    let (taps, mut units) = (taps(reader.net), Units::new());
    for row in reader.net.rows("trafo") {
        let (id, numbers) = (reader.draft.id(&row.name()), ["hv_bus", "lv_bus"].map(|end| row.number(end)));
        let is_open = reader.open_ends("t", &row, numbers);
        let Some(buses) = reader.draft.buses(&id, numbers, row.is("in_service") && is_open != [true; 2])
        else {
            continue;
        };
        let (mut t, position) = (Transformer::default(), reader.draft.network.transformers.len());
        let tapped = at_tap(reader, &taps, &row, &id, &buses);
        t.mva = row.required("sn_mva", &mut reader.draft) * reader.parallel(&row, &id);
        let [vk, vkr] =
            ["vk_percent", "vkr_percent"].map(|column| tapped.required(column, &mut reader.draft));
        (t.r_percent, t.x_percent) = (Some(vkr), reactance(vk, vkr));
        t.from_kv = row.positive("vn_hv_kv").filter(|kv| *kv != buses[0].kv);
        t.to_kv = row.positive("vn_lv_kv").filter(|kv| *kv != buses[1].kv);
        (t.id, [t.from, t.to], [t.from_open, t.to_open]) = (id, buses.clone().map(|bus| bus.id), is_open);
        if let Some(group) = group(reader, &row, &t.id, position, &["shift_degree"]) {
            earth(reader, &row, &group, &mut t, &buses);
            reader.groups.push(group);
        }
        reader.place(("t", row.index), &numbers, (Branch::Transformer, position), &t.id, &buses);
        reader.draft.network.transformers.push(t);
        units.insert(row.index, (row, position));
    }
    units
}

/// Gives a transformer its zero-sequence impedances, as `pd2ppc_zero.py` takes them.
fn earth(reader: &mut Reader<'_>, row: &Row<'_>, group: &Group, t: &mut Transformer, buses: &[Bus; 2]) {
    let (draft, windings) = (&mut reader.draft, &group.windings);
    let Some(earthed) = windings.iter().position(|winding| winding.is_earthed) else { return };
    // pandapower too reads a 0 as the positive-sequence value.
    let mut r0 = row.nonzero("vkr0_percent").or(t.r_percent).unwrap_or(0.0);
    let mut x0 =
        row.nonzero("vk0_percent").map(|vk0| reactance(vk0, r0)).filter(|x0| *x0 != 0.0).unwrap_or_else(
            || {
                draft.note(
                    phrase!("No usable vk0_percent, so the positive-sequence impedance is taken"),
                    [t.id.clone()],
                );
                t.x_percent
            },
        );
    let neutral = ["rn_ohm", "xn_ohm"].map(|column| row.positive(column));
    match earthed {
        0 => [t.from_neutral_ohm, t.from_neutral_x_ohm] = neutral,
        _ => [t.to_neutral_ohm, t.to_neutral_x_ohm] = neutral,
    }
    let magnetising = row.positive("mag0_percent").map(|percent| {
        let r_over_x = row.not_negative("mag0_rx").unwrap_or(0.0);
        let x = ((r0 * r0 + x0 * x0) / (1.0 + r_over_x * r_over_x)).sqrt() * percent / 100.0;
        [r_over_x * x, x]
    });
    let (other, mut caution) = (windings[1 - earthed], None);
    if windings[earthed].connection == Connection::Zigzag && earthed == 0 {
        let share = row.positive("si0_hv_partial").unwrap_or(1.0);
        (r0, x0) = (share * r0, share * x0);
    }
    if windings.iter().any(|winding| winding.connection == Connection::Zigzag && winding.is_earthed) {
        caution = windings[1].is_earthed.then(|| phrase!("An earthed zigzag has its zero-sequence impedance to earth and nothing more, unlike in calc_sc"));
    } else if other.is_earthed {
        caution = magnetising.map(|_| {
            phrase!("The zero-sequence magnetising impedance of a YNyn transformer is not modelled")
        });
    } else if other.connection != Connection::Delta {
        t.magnetising_x0_percent = magnetising.map(|[_, x]| x0.abs() + x);
        r0 += magnetising.map_or(0.0, |[r, _]| r);
        caution = Some(match magnetising {
            Some(_) => {
                phrase!("K_T also corrects the zero-sequence magnetising impedance, unlike in calc_sc")
            }
            None => {
                phrase!("No mag0_percent, so an earthed star that faces no delta carries no earth current")
            }
        });
    }
    (t.r0_percent, t.x0_percent) = (Some(r0), Some(x0).filter(|x0| *x0 != 0.0));
    if let Some(sentence) = caution {
        let earthed = Vec::from_iter(
            buses.iter().zip(windings).filter(|(_, winding)| winding.is_earthed).map(|(bus, _)| bus.clone()),
        );
        draft.note_effect(sentence, &t.id, Faults::Earth, &earthed);
    }
}

pub(super) fn read_three_winding(reader: &mut Reader<'_>) {
    const SIDES: [&str; 3] = ["hv", "mv", "lv"];
    let taps = taps(reader.net);
    for row in reader.net.rows("trafo3w") {
        let (id, numbers) =
            (reader.draft.id(&row.name()), SIDES.map(|side| row.number(&format!("{side}_bus"))));
        let is_open = reader.open_ends("t3", &row, numbers);
        // A winding whose bus is out of service is open, and the other two still carry current.
        let given = numbers.map(|number| reader.draft.bus(number));
        if !row.is("in_service") || is_open == [true; 3] || given.iter().flatten().count() < 2 {
            reader.draft.buses(&id, numbers, row.is("in_service") && is_open != [true; 3]);
            continue;
        }
        let kvs = SIDES.map(|side| row.required(&format!("vn_{side}_kv"), &mut reader.draft));
        let buses = [0, 1, 2].map(|side| match &given[side] {
            Some(bus) if !is_open[side] && !given[..side].contains(&given[side]) => bus.clone(),
            bus => own_bus(reader, &format!("{id} {}", SIDES[side]), kvs[side], bus.as_ref(), is_open[side]),
        });
        let (mut t, position) =
            (ThreeWindingTransformer::default(), reader.draft.network.three_winding_transformers.len());
        let tapped = at_tap(reader, &taps, &row, &id, &buses);
        let draft = &mut reader.draft;
        [t.hv_mva, t.mv_mva, t.lv_mva] = SIDES.map(|side| row.required(&format!("sn_{side}_mva"), draft));
        [t.hv_kv, t.mv_kv, t.lv_kv] =
            [0, 1, 2].map(|side| Some(kvs[side]).filter(|kv| *kv != buses[side].kv));
        // pandapower names each pair by the winding at which it starts, going round from high voltage.
        [
            (t.hv_mv_r_percent, t.hv_mv_x_percent),
            (t.mv_lv_r_percent, t.mv_lv_x_percent),
            (t.hv_lv_r_percent, t.hv_lv_x_percent),
        ] = SIDES.map(|side| {
            let [vk, vkr] =
                ["vk", "vkr"].map(|name| tapped.required(&format!("{name}_{side}_percent"), draft));
            (Some(vkr), reactance(vk, vkr))
        });
        let zero = SIDES.map(|side| {
            let r0 = row.not_negative(&format!("vkr0_{side}_percent"));
            let x0 = row
                .positive(&format!("vk0_{side}_percent"))
                .map(|vk0| reactance(vk0, r0.unwrap_or(0.0)))
                .filter(|x0| *x0 > 0.0);
            (x0.and(r0), x0)
        });
        [
            (t.hv_mv_r0_percent, t.hv_mv_x0_percent),
            (t.mv_lv_r0_percent, t.mv_lv_x0_percent),
            (t.hv_lv_r0_percent, t.hv_lv_x0_percent),
        ] = zero;
        if let Some(group) = group(reader, &row, &id, position, &["shift_mv_degree", "shift_lv_degree"]) {
            if zero.iter().any(|(_, x0)| x0.is_none())
                && group.windings.iter().any(|winding| winding.is_earthed)
            {
                reader.draft.note(
                    phrase!("No usable vk0_percent, so the positive-sequence impedance is taken"),
                    [id.clone()],
                );
            }
            reader.groups.push(group);
        }
        reader.place(("t3", row.index), &numbers, (Branch::ThreeWinding, position), &id, &buses);
        (t.id, [t.hv, t.mv, t.lv]) = (id, buses.map(|bus| bus.id));
        reader.draft.network.three_winding_transformers.push(t);
    }
}

/// A bus for a winding that cannot stand on the one that the file gives it, with a switch to that one.
fn own_bus(reader: &mut Reader<'_>, name: &str, rated_kv: f64, given: Option<&Bus>, is_open: bool) -> Bus {
    let draft = &mut reader.draft;
    let own = draft.add_unnumbered_bus(name, given.map_or(rated_kv, |bus| bus.kv));
    draft.note(
        phrase!("Added, as the bus of a winding that is switched off or that shares its bus"),
        [own.id.clone()],
    );
    if let Some(bus) = given {
        let mut switch = Switch::default();
        (switch.id, switch.from, switch.to, switch.open) =
            (draft.id(name), own.id.clone(), bus.id.clone(), is_open);
        draft.network.switches.push(switch);
    }
    own
}
