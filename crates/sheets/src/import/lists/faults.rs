//! Tables of faults: rows with no backup, and the scenarios that only a title or a sheet's name gives.

use std::collections::{BTreeMap, BTreeSet};

use tripwise_solver::{Study, phrase};

use crate::import::reading::{Line, Read, means_none};
use crate::import::report::{Report, some_of};
use crate::tables::{Kind, Names, Value};
use crate::text::{is_among, plain};

/// Empties a backup of "none" or 0, unless a device is called that, and the current of 0 A beside no backup.
pub fn clear_absent_backups(into: &Study, reads: &mut [Read<'_>]) {
    let is_absent = |text: &str| {
        matches!(text, "0" | "0.0" | "x" | "X")
            || (!text.contains(|c: char| c.is_ascii_digit()) && means_none(text))
    };
    let of_study = into.protection.iter().flat_map(|part| part.devices()).map(|(id, _)| id);
    let declaring = reads.iter().filter(|read| read.table.columns[0].kind == Kind::Id(Names::Relay));
    let of_tables = declaring.flat_map(|read| &read.lines).filter_map(|line| line.text(0));
    let devices =
        BTreeSet::from_iter(of_study.chain(of_tables).filter(|id| is_absent(id)).map(str::to_owned));
    for read in reads.iter_mut().filter(|read| read.table.key == "faults") {
        let [backup, current, own, both] =
            ["backup", "backup_current_a", "primary_current_a", "both_current_a"].map(|key| read.column(key));
        for line in &mut read.lines {
            let sees_nothing = line.number(current).is_none_or(|current_a| current_a == 0.0);
            if sees_nothing && line.text(backup).is_none_or(|text| is_absent(text) && !devices.contains(text))
            {
                (line.values[backup], line.values[current]) = (Value::Empty, Value::Empty);
            }
            if let Some(current_a) = line.number(both) {
                line.values[own] = Value::Number(current_a);
                line.values[current] =
                    if line.lacks(backup) { Value::Empty } else { Value::Number(current_a) };
            }
        }
    }
}

/// A scenario that is written once over its rows, as a merged cell is saved as text. An empty cell is otherwise normal.
pub fn fill_scenarios(read: &mut Read<'_>, report: &mut Report) {
    let (block, [primary, scenario]) = (read.block, ["primary", "scenario"].map(|key| read.column(key)));
    let Some(headed) = block.column("scenario") else { return };
    let named = BTreeSet::from_iter(
        read.lines.iter().filter_map(|line| Some((line.text(scenario)?, line.text(primary)))),
    );
    let count = BTreeSet::from_iter(named.iter().map(|(name, _)| *name)).len();
    let starts_named = read.lines.first().is_some_and(|line| !line.lacks(scenario));
    if !starts_named || named.len() > count || read.lines.iter().all(|line| !line.lacks(scenario)) {
        return;
    } else if count == 1 || headed.text == "scenario" {
        return report.note(phrase!("{0}: rows with no scenario are taken as normal.", &block.sheet.name));
    }
    for index in 1..read.lines.len() {
        if read.lines[index].lacks(scenario) {
            read.lines[index].values[scenario] = read.lines[index - 1].values[scenario].clone();
        }
    }
    report.note(phrase!("{0}: rows with no scenario take that of the row above.", &block.sheet.name));
}

/// Faults of one primary in several sheets, blocks or columns are those of several scenarios, or of several places.
pub fn label(reads: &mut [Read<'_>], report: &mut Report) {
    let mut reads = Vec::from_iter(reads.iter_mut().filter(|read| read.table.key == "faults"));
    let Some(first) = reads.first() else { return };
    let [primary, backup, scenario, location] =
        ["primary", "backup", "scenario", "location"].map(|key| first.column(key));
    for read in
        reads.iter().filter(|read| !read.lines.is_empty() && read.lines.iter().all(|line| line.lacks(backup)))
    {
        report.note(phrase!(
            "{0}: no fault has a backup, so these rows grade no pair.",
            &read.block.sheet.name
        ));
    }
    let sheets = BTreeSet::from_iter(reads.iter().map(|read| read.block.index.0)).len();
    let blocks_in = |sheet: usize| reads.iter().filter(|read| read.block.index.0 == sheet).count();
    let has_titles = |read: &Read<'_>| {
        blocks_in(read.block.index.0) > 1
            || read.lines.iter().any(|line| line.label.is_some())
                && read.block.passes.as_ref().is_ok_and(|passes| passes.len() == 1)
    };
    // What each block is called, and what its rows are called that stand under no title of their own.
    let names = Vec::from_iter(reads.iter().map(|read| {
        let of_sheet = if sheets > 1 { read.block.sheet.title.clone() } else { String::new() };
        (of_sheet, if has_titles(read) { read.block.title.clone() } else { String::new() })
    }));
    let parts = |index: usize, line: &Line| {
        let own = line.label.as_deref().unwrap_or(&names[index].1).trim_end_matches(':');
        [names[index].0.clone(), own.to_owned()]
    };
    if reads.len() == 1 && reads[0].lines.iter().all(|line| line.label.is_none()) {
        return;
    }
    let (mut seen, mut overlaps, mut is_joined) = (BTreeMap::new(), false, false);
    for (index, read) in reads.iter().enumerate() {
        for line in read.lines.iter().filter(|line| line.lacks(scenario)) {
            let own = (index, line);
            let (other, known) = *seen.entry((line.text(primary), line.text(location))).or_insert(own);
            let differs = !std::ptr::eq(known, line) && parts(other, known) != parts(index, line);
            overlaps |= differs;
            is_joined |= !differs && other != index;
        }
    }
    if is_joined {
        let names =
            some_of(BTreeSet::from_iter(reads.iter().map(|read| read.block.sheet.name.clone())).into_iter());
        report.note(phrase!(
            "{0}: these have faults of the same primaries and name no scenario, so they are read as one.",
            names
        ));
    }
    let mut given = BTreeSet::new();
    for (index, read) in reads.iter_mut().enumerate().filter(|_| overlaps) {
        for line in read.lines.iter_mut().filter(|line| line.lacks(scenario)) {
            let (mut places, mut cases) = (Vec::new(), Vec::new());
            for part in parts(index, line).into_iter().filter(|part| !part.is_empty()) {
                match place_named(&part).filter(|_| line.lacks(location)) {
                    Some(place) => places.push(place.to_owned()),
                    None => cases.push(part),
                }
            }
            for (column, text) in [(location, places.pop().unwrap_or_default()), (scenario, cases.join(", "))]
            {
                if !text.is_empty() {
                    given.insert((column == scenario, text.clone()));
                    line.values[column] = Value::Text(text);
                }
            }
        }
    }
    let (scenarios, places): (Vec<_>, Vec<_>) = given.into_iter().partition(|(is_scenario, _)| *is_scenario);
    let listed = |names: Vec<(bool, String)>| {
        (!names.is_empty()).then(|| some_of(names.into_iter().map(|(_, name)| name)))
    };
    let scenarios = listed(scenarios).map(|names| {
        phrase!("These names of sheets, titles or headings are taken as scenarios: {0}.", names)
    });
    let places = listed(places).map(|names| {
        phrase!("These names of sheets, titles or headings are taken as the faults' locations: {0}.", names)
    });
    scenarios.into_iter().chain(places).for_each(|note| report.note(note));
}

fn place_named(text: &str) -> Option<&'static str> {
    let words = plain(text);
    let words = words.trim_end_matches("faults").trim_end_matches("fault").trim_end();
    let places = [
        ("close in|near end|near|near bus|close", "close-in"),
        ("far end|far|far bus|remote|remote end", "far-end"),
    ];
    places.into_iter().find(|(names, _)| is_among(words, names)).map(|(_, place)| place)
}
