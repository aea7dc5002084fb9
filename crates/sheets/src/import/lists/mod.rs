//! From the blocks as they were read to the study's lists: what needs more than one row, or more than one table.

mod curves;
mod doubts;
mod elements;
mod faults;
mod list;
mod models;
mod pickups;
mod relays;
mod sections;
mod spelling;

use tripwise_solver::{Study, phrase};

use self::list::list_of;
use super::reading::Read;
use super::report::Report;
use crate::tables::{Part, Value};

pub(super) use list::List;

/// Brings the lines to the study's names and units.
pub(super) fn settle(into: &Study, reads: &mut [Read<'_>], report: &mut Report) {
    for read in reads.iter_mut() {
        if read.table.part != Part::Study {
            doubts::check_units(read, report);
        }
        match read.table.key {
            "relays" => {
                relays::join_ct_sides(read, report);
                elements::sort_settings(read, report);
            }
            "faults" => {
                doubts::check_interval(read, report);
                faults::fill_scenarios(read, report);
                elements::drop_earth_faults(read, report);
            }
            "sections" => sections::link_ends(read, report),
            "lines" => name_lines(read, report),
            _ => {}
        }
    }
    faults::clear_absent_backups(into, reads);
    sections::free_heads(reads);
    spelling::harmonise(into, reads, report);
    faults::label(reads, report);
    sections::settle_figures(into, reads, report);
    pickups::refer_to_secondary(into, reads, report);
    curves::name(into, reads, report);
}

/// Joins the blocks of each table, and reports the cells that a row lacks.
pub(super) fn join<'b>(into: &Study, reads: Vec<Read<'b>>, report: &mut Report) -> Vec<List<'b>> {
    let (mut lists, mut partial) = (Vec::<List<'b>>::new(), Vec::new());
    for read in reads.into_iter().filter(|read| read.table.part != Part::Study) {
        if relays::is_partial(&read) {
            partial.push(read);
            continue;
        }
        let list = list_of(&mut lists, read.table, Vec::new);
        for mut line in read.lines {
            line.values.truncate(read.table.columns.len());
            list.rows.push(line.values);
            list.places.push(Some((read.block, line.number)));
        }
    }
    relays::update(into, partial, &mut lists, report);
    models::complete(into, &mut lists, report);
    // Rows with a cell that could not be read would seem to lack it.
    if !report.is_clear() {
        return lists;
    }
    for list in &lists {
        for (rows, places) in list.rows.chunks(1000).zip(list.places.chunks(1000)) {
            for gap in list.table.gaps(rows) {
                let Some((block, number)) = places[gap.row] else { continue };
                report.cell(block, number, list.table.columns[gap.column].key, gap.cause);
            }
            if report.is_full() {
                break;
            }
        }
    }
    lists
}

/// Lines that have no ids are named after their buses, and numbered if they run side by side.
fn name_lines(read: &mut Read<'_>, report: &mut Report) {
    if read.block.gives("id") {
        return;
    }
    let ([id, from, to], mut counts) =
        (["id", "from", "to"].map(|key| read.column(key)), std::collections::BTreeMap::new());
    for line in &mut read.lines {
        let name = format!("{}-{}", line.text(from).unwrap_or_default(), line.text(to).unwrap_or_default());
        let count = counts.entry(name.clone()).and_modify(|count| *count += 1).or_insert(1_usize);
        line.values[id] = Value::Text(if *count > 1 { format!("{name} ({count})") } else { name });
    }
    report.note(phrase!(
        "{0}: the lines have no ids, and are named after their buses.",
        &read.block.sheet.name
    ));
}
