//! Tables of sections: their links, and what their empty cells and their failures mean.

use std::collections::{BTreeMap, BTreeSet};

use tripwise_solver::{Study, phrase};

use crate::import::layout::{Unit, offered};
use crate::import::reading::{Read, means_none};
use crate::import::report::{Report, some_of};
use crate::tables::Value;
use crate::text::{is_among, plain};

/// Finds each section's parent from the nodes at its ends. One with no id is named after its far node.
pub fn link_ends(read: &mut Read<'_>, report: &mut Report) {
    let block = read.block;
    if !block.gives("from") || !block.gives("to") || (block.gives("id") && block.gives("parent")) {
        return;
    }
    let [id, parent, from, to] = ["id", "parent", "from", "to"].map(|key| read.column(key));
    let node = |text: &str| text.strip_suffix(".0").unwrap_or(text).replace(' ', "").to_lowercase();
    let mut feeding = BTreeMap::new();
    for line in &mut read.lines {
        if !block.gives("id") {
            line.values[id] = line.values[to].clone();
        }
        let Some(far) = line.text(to).filter(|_| !line.lacks(from)) else {
            report.cell(
                block,
                line.number,
                if line.lacks(from) { "from" } else { "to" },
                phrase!("is missing"),
            );
            continue;
        };
        if let Some((_, number)) = feeding.insert(node(far), (line.values[id].clone(), line.number)) {
            let cause = phrase!(
                "\"{0}\" is also fed at {1}; write each section from its supply end, and leave out the open points",
                far,
                block.at(number)
            );
            report.cell(block, line.number, "to", cause);
        }
    }
    for line in &mut read.lines {
        let feeder = line.text(from).and_then(|near| feeding.get(&node(near)));
        line.values[parent] = feeder.map(|(id, _)| id.clone()).unwrap_or_default();
    }
    let heads = read.lines.iter().filter(|line| line.lacks(parent)).filter_map(|line| line.text(from));
    let heads = BTreeSet::from_iter(heads.map(str::to_owned));
    let heads = some_of(heads.into_iter());
    report.note(match block.gives("id") {
        true => phrase!("{0}: the supply is taken to be at {1}.", &block.sheet.name, heads),
        false => phrase!(
            "{0}: the supply is taken to be at {1}, and each section is named after its far end.",
            &block.sheet.name,
            heads
        ),
    });
}

/// Takes a parent of 0, "none" or "substation" for none, where no section is called that.
pub fn free_heads(reads: &mut [Read<'_>]) {
    let is_supply = |text: &str| {
        text == "0"
            || (!text.contains(|c: char| c.is_ascii_digit())
                && (means_none(text) || is_among(&plain(text), "source|substation|root|fonte|subestacao")))
    };
    let mut reads = Vec::from_iter(reads.iter_mut().filter(|read| read.table.key == "sections"));
    let ids = reads.iter().flat_map(|read| &read.lines).filter_map(|line| line.text(0));
    let ids = BTreeSet::from_iter(ids.filter(|id| is_supply(id)).map(str::to_lowercase));
    for read in &mut reads {
        let parent = read.column("parent");
        let heads = read.lines.iter_mut().filter(|line| {
            line.text(parent).is_some_and(|text| is_supply(text) && !ids.contains(&text.to_lowercase()))
        });
        heads.for_each(|line| line.values[parent] = Value::Empty);
    }
}

pub fn settle_figures(into: &Study, reads: &mut [Read<'_>], report: &mut Report) {
    let of_tables = reads.iter().rev().filter(|read| read.table.key == "study");
    let mut of_tables =
        of_tables.filter_map(|read| read.lines.first()?.number(read.column("feeder.permanent_per_km_yr")));
    let rate_per_km_yr = of_tables.next().or(into.feeder.as_ref().map(|feeder| feeder.permanent_per_km_yr));
    for read in reads.iter_mut().filter(|read| read.table.key == "sections") {
        // A bare line has neither.
        for key in ["customers", "load_kva"] {
            let column = read.column(key);
            let mut empty =
                read.lines.iter_mut().filter(|line| line.lacks(column) && !line.is_faulty).peekable();
            if empty.peek().is_some() {
                report.note(phrase!("{0}: empty cells of {1} are taken as 0.", &read.block.sheet.name, key));
            }
            empty.for_each(|line| line.values[column] = Value::Number(0.0));
        }
        settle_failures(read, rate_per_km_yr, report);
    }
}

/// A "failure rate" is usually all of a section's failures, whereas the study adds them to those of its length.
fn settle_failures(read: &mut Read<'_>, rate_per_km_yr: Option<f64>, report: &mut Report) {
    let (block, table) = (read.block, read.table);
    let Some(headed) = block.column("failures_per_yr") else { return };
    let [failures, own_rate] = ["failures_per_yr", "permanent_per_km_yr"].map(|key| read.column(key));
    let is_called_added = headed.text == "failures_per_yr"
        || plain(&headed.text).split(' ').any(|word| is_among(word, "added|additional|extra|adicionais"));
    let mut open =
        read.lines.iter_mut().filter(|line| !line.lacks(failures) && line.lacks(own_rate)).peekable();
    let are_added = match (headed.unit(table), rate_per_km_yr) {
        (Ok(Some(Unit::Failures { are_added })), _) => are_added,
        _ if is_called_added || open.peek().is_none() || rate_per_km_yr == Some(0.0) => true,
        (_, None) => false,
        (_, Some(rate)) => {
            let text = phrase!(
                "{0}: the study has {1} faults per km and year. What is {2}?",
                &block.sheet.name,
                rate,
                &block.named(headed)
            );
            let units = offered(&table.columns[failures])
                .into_iter()
                .map(|unit| (unit.label, block.change(headed, None, Some(unit.name))));
            let per_km = (
                phrase!("the section's own rate per km"),
                block.change(headed, Some("permanent_per_km_yr"), None),
            );
            return report.ask(block, text, units.chain([per_km]));
        }
    };
    if !are_added {
        open.for_each(|line| line.values[own_rate] = Value::Number(0.0));
        report.note(phrase!(
            "{0}: {1} is taken as all of a section's failures a year, with none added for its length.",
            &block.sheet.name,
            &block.named(headed)
        ));
    }
}
