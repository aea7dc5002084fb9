//! Switches: those at the ends of branches, and those between two buses that a study keeps.

use std::collections::BTreeSet;

use tripwise_solver::phrase;
use tripwise_solver::study::Switch;

use super::frames::{Net, Row};
use super::reader::{Branch, Reader, Site};
use super::values::number;

/// `calc_sc` gives a switch's impedance this angle.
const R_OVER_X: f64 = 2.0;
/// What pandapower gives the switch of a fuse.
const FUSE_OHM: f64 = 1e-4;

fn site(switch: &Row<'_>) -> Option<Site> {
    let given = switch.text("et")?;
    let et = ["b", "l", "t", "t3"].into_iter().find(|et| *et == given)?;
    let element = if et == "b" { switch.index } else { switch.number("element")? as i64 };
    Some((et, element, switch.number("bus").map_or(i64::MIN, |bus| bus as i64)))
}

pub(super) fn between_buses(net: &Net) -> impl Iterator<Item = Row<'_>> {
    net.rows("switch").filter(|switch| switch.text("et").is_some_and(|et| et == "b"))
}

/// Finds the ends that are open, and those that have a relay or a fuse.
pub(super) fn survey(reader: &mut Reader<'_>) {
    let devices = reader.net.rows("protection").filter(|device| device.is("in_service"));
    let guarded =
        devices.filter_map(|device| Some(number(&device.object("object").1["switch_index"])? as i64));
    let guarded = BTreeSet::from_iter(guarded);
    for switch in reader.net.rows("switch") {
        let Some(site) = site(&switch) else {
            reader
                .draft
                .note(phrase!("Dropped, as it is a switch of no known kind or element"), [switch.name()]);
            continue;
        };
        if guarded.contains(&switch.index) {
            reader.guarded.insert(switch.index, site);
            reader.ends.insert(site, None);
        }
        if site.0 != "b" && !switch.is("closed") {
            reader.open_sites.insert(site);
        }
        if site.0 != "b" && switch.positive("z_ohm").is_some_and(|ohm| ohm > FUSE_OHM) {
            reader.draft.note(phrase!("The impedance of a switch is taken as 0"), [switch.name()]);
        }
    }
}

/// Whether a switch between two buses keeps them apart in the study.
pub(super) fn is_branch(reader: &mut Reader<'_>, switch: &Row<'_>) -> bool {
    let [from_kv, to_kv] =
        ["bus", "element"].map(|end| reader.draft.bus(switch.number(end)).map(|bus| bus.kv));
    from_kv == to_kv
        && (!switch.is("closed")
            || switch.positive("z_ohm").is_some()
            || reader.guarded.contains_key(&switch.index))
}

pub(super) fn read(reader: &mut Reader<'_>) {
    for row in between_buses(reader.net) {
        let numbers = ["bus", "element"].map(|end| row.number(end));
        if !is_branch(reader, &row) {
            if !row.is("closed") {
                reader.draft.note(phrase!("Dropped, as out of service or switched off"), [row.name()]);
            }
            continue;
        }
        let id = reader.draft.id(&row.name());
        let Some(buses) = reader.draft.buses(&id, numbers, true) else { continue };
        reader.place(
            ("b", row.index),
            &numbers,
            (Branch::Switch, reader.draft.network.switches.len()),
            &id,
            &buses,
        );
        reader.draft.rate(&id, row.positive("in_ka").map(|ka| 1e3 * ka));
        let (mut switch, [from, to]) = (Switch::default(), buses);
        switch.x_ohm = row.positive("z_ohm").map(|ohm| ohm / (1.0 + R_OVER_X * R_OVER_X).sqrt());
        switch.r_ohm = switch.x_ohm.map(|ohm| R_OVER_X * ohm);
        (switch.id, switch.from, switch.to, switch.open) = (id, from.id, to.id, !row.is("closed"));
        reader.draft.network.switches.push(switch);
    }
}
