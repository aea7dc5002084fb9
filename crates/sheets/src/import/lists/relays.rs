//! Tables of relays that give only a part of each: settings alone, or no model.

use std::collections::{BTreeMap, BTreeSet};

use tripwise_solver::{Study, ct_amperes, phrase};

use super::list::{List, list_of, table, text};
use crate::import::choice::Change;
use crate::import::reading::Read;
use crate::import::report::Report;
use crate::tables::Value;

/// Whether a block changes the relays that it names, and leaves the others as they are.
pub fn is_partial(read: &Read<'_>) -> bool {
    let has_ct = read.block.gives("ct") || read.block.gives("ct_primary_a");
    read.table.key == "relays"
        && (read.has_row_for_each_element || !has_ct || read.block.column("model").is_none())
}

/// Makes one ratio of a CT's two columns.
pub fn join_ct_sides(read: &mut Read<'_>, report: &mut Report) {
    let (block, [ct, primary, secondary]) =
        (read.block, ["ct", "ct_primary_a", "ct_secondary_a"].map(|key| read.column(key)));
    for line in read.lines.iter_mut().filter(|line| !line.is_faulty) {
        match (line.number(primary), line.number(secondary)) {
            (Some(primary_a), Some(secondary_a)) => {
                let ratio = |[primary_a, secondary_a]: [f64; 2]| primary_a / secondary_a;
                if line
                    .text(ct)
                    .and_then(ct_amperes)
                    .is_some_and(|own| (ratio(own) / ratio([primary_a, secondary_a]) - 1.0).abs() > 1e-6)
                {
                    report.cell(
                        block,
                        line.number,
                        "ct",
                        phrase!("differs from the CT's primary and secondary"),
                    );
                }
                line.values[ct] = Value::Text(format!("{primary_a}/{secondary_a}"));
            }
            (Some(_), None) if line.lacks(ct) && !block.gives("ct_secondary_a") => {
                let answer = |amperes: usize| {
                    (
                        phrase!("{0} A", amperes),
                        Change::Value(block.index.1, "ct_secondary_a".into(), amperes.to_string()),
                    )
                };
                report.ask(
                    block,
                    phrase!("{0}: what is the secondary of the CTs?", &block.sheet.name),
                    [5, 1].map(answer),
                );
            }
            (Some(_), None) if line.lacks(ct) => {
                report.cell(block, line.number, "ct_secondary_a", phrase!("is missing"))
            }
            _ => {}
        }
    }
}

/// Puts the cells of partial blocks into the relays of the other blocks, or else of the study. An empty cell changes nothing.
pub fn update<'b>(into: &Study, mut partial: Vec<Read<'b>>, lists: &mut Vec<List<'b>>, report: &mut Report) {
    if partial.is_empty() {
        return;
    }
    let relays = table("relays");
    let list = list_of(lists, relays, || relays.rows(into));
    let mut index_of = BTreeMap::from_iter(
        (0..list.rows.len()).filter_map(|index| Some((text(&list.rows[index], 0)?.to_owned(), index))),
    );
    let ct = partial[0].column("ct");
    // Those that can add a relay go first.
    partial.sort_by_key(|read| read.lines.iter().all(|line| line.lacks(ct)));
    let mut written: BTreeMap<(usize, usize), (&str, usize)> = BTreeMap::new();
    for read in partial {
        let (block, mut changed) = (read.block, BTreeSet::new());
        if read.lines.is_empty() {
            report.note(phrase!("{0} has no rows, so it changes no relay.", &block.sheet.name));
        }
        for mut line in read.lines.into_iter().filter(|line| !line.is_faulty) {
            let Some(id) = line.text(0).map(str::to_owned) else {
                report.cell(block, line.number, "id", phrase!("is missing"));
                continue;
            };
            line.values.truncate(relays.columns.len());
            if !index_of.contains_key(&id) && line.lacks(ct) {
                report.cell(
                    block,
                    line.number,
                    "id",
                    phrase!("there is no relay \"{0}\" to update, and a new one needs its CT", &id),
                );
                continue;
            }
            let index = *index_of.entry(id).or_insert(list.rows.len());
            if index == list.rows.len() {
                list.rows.push(vec![Value::Empty; relays.columns.len()]);
                list.places.push(None);
            } else {
                changed.insert(index);
            }
            for (column, value) in
                line.values.into_iter().enumerate().filter(|(_, value)| *value != Value::Empty)
            {
                let before = (column > 0)
                    .then(|| written.insert((index, column), (&block.sheet.name, line.number)))
                    .flatten();
                if let Some((name, number)) = before.filter(|_| list.rows[index][column] != value) {
                    let cause = phrase!("differs from {0}, row {1}, for the same relay", name, number);
                    report.cell(block, line.number, relays.columns[column].key, cause);
                }
                list.rows[index][column] = value;
            }
            list.places[index] = Some((block, line.number));
        }
        if !changed.is_empty() {
            let (name, count) = (&block.sheet.name, changed.len());
            report.note(phrase!(
                "{0} updates {1} of the {2} relays; what it does not give stays as it was.",
                name,
                count,
                list.rows.len()
            ));
        }
    }
}
