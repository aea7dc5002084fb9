//! Which sheets are read, what lies outside their blocks, and choices that fit none. The blocks account for their own rows and columns.

use tripwise_solver::{InputError, phrase};

use super::choice::Choice;
use super::layout::{Block, blocks};
use super::report::{Report, rows_of, some_of};
use crate::sheet::Sheet;

pub(super) fn is_read(sheet: &Sheet, choice: &Choice) -> bool {
    let is_named = || choice.every.table.as_ref().is_some_and(|table| !table.is_empty());
    choice.is_read.unwrap_or_else(|| !sheet.is_hidden && (!sheet.is_result() || is_named()))
}

pub(super) fn name_unread(sheets: &[(Sheet, Choice)], report: &mut Report) {
    let mut results = Vec::new();
    for (sheet, choice) in sheets.iter().filter(|(sheet, choice)| !is_read(sheet, choice)) {
        match choice.is_read {
            Some(_) => report.note(phrase!("{0} is left out, as you chose.", &sheet.name)),
            None if sheet.is_hidden => report
                .note(phrase!("{0} is hidden, and is left out unless you choose to read it.", &sheet.name)),
            None => results.push(sheet.name.clone()),
        }
    }
    for names in results.chunks(12) {
        let names = some_of(names.iter().cloned());
        report.note(phrase!("These are named as Tripwise's results are, and are left out unless you choose to read them: {0}.", names));
    }
}

/// `blocks` are those of one sheet.
pub(super) fn name_unused(blocks: &[Block<'_>], report: &mut Report) {
    let Some(sheet) = blocks.first().map(|block| block.sheet) else { return };
    if blocks.iter().all(|block| block.table.is_none() && block.choice.table.is_none()) {
        return report.note(phrase!("{0} is left out: it has no headings of a known table.", &sheet.name));
    }
    sheet.notes.iter().for_each(|note| report.note(note.clone()));
    for block in blocks.iter().filter(|block| block.table.is_none()) {
        report.note(phrase!("{0}: {1} is left out.", &sheet.name, &block.area.name(sheet)));
    }
    let has_unused = |row: &usize| {
        let spans = Vec::from_iter(
            blocks.iter().filter(|block| block.area.rows.contains(row)).map(|block| &block.area.columns),
        );
        sheet.cells(*row).any(|cell| !cell.is_copy && spans.iter().all(|span| !span.contains(&cell.column)))
    };
    let numbers = Vec::from_iter((0..sheet.row_count()).filter(has_unused).map(|row| sheet.row_number(row)));
    if !numbers.is_empty() {
        report.note(phrase!("{0}: cells outside the table are not used.", rows_of(&sheet.name, &numbers)));
    }
}

/// Whether a sheet is to be read, and has no table.
pub fn lacks_table(sheet: &Sheet, choice: &Choice) -> bool {
    let has_none = |blocks: Vec<Block<'_>>| blocks.iter().all(|block| block.table.is_none());
    is_read(sheet, choice) && blocks(sheet, 0, choice).is_ok_and(has_none)
}

/// Refuses a choice that fits no block: a slip, which would leave its column read some other way.
pub fn check_choices(sheets: &[(Sheet, Choice)]) -> Result<(), InputError> {
    let said = || sheets.iter().flat_map(|(_, choice)| choice.blocks.iter().chain([&choice.every]));
    if said().all(|said| said.columns.is_empty() && said.values.is_empty()) {
        return Ok(());
    }
    let read = sheets.iter().filter(|(sheet, choice)| is_read(sheet, choice));
    let Ok(all) = Result::<Vec<_>, _>::from_iter(read.map(|(sheet, choice)| blocks(sheet, 0, choice))) else {
        return Ok(());
    };
    let refuse = |cause| Err(InputError::at("", cause));
    let has = |block: &&Block<'_>, key: &str| {
        block.table.is_none_or(|table| key.is_empty() || table.file_column_of(key).is_some())
    };
    for column in said().flat_map(|said| &said.columns) {
        let has_heading = |block: &&Block<'_>| {
            block.choice.columns.contains(column)
                && block.columns.iter().any(|own| block.is_meant(column, own))
        };
        let meant = Vec::from_iter(all.iter().flatten().filter(has_heading));
        let Some(first) = meant.first() else {
            return refuse(phrase!("no table has the heading \"{0}\"", &column.column));
        };
        if let Some(key) = column.key.as_deref().filter(|key| !meant.iter().any(|block| has(block, key))) {
            return refuse(phrase!(
                "a table of {0} has no column \"{1}\"",
                first.table.map_or("", |table| table.key),
                key
            ));
        }
    }
    let is_met = |key: &&String| {
        all.iter().flatten().any(|block| block.choice.values.contains_key(*key) && has(&block, key))
    };
    said()
        .flat_map(|said| said.values.keys())
        .find(|key| !is_met(key))
        .map_or(Ok(()), |key| refuse(phrase!("no table has a column \"{0}\"", key)))
}
