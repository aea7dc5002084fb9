//! Blocks of cells to and from a spreadsheet.

use std::ops::RangeInclusive;

use tripwise_report::language::{problems, read_number, say};
use tripwise_sheets::{Decimal, Sheet};
use tripwise_solver::phrase;

use crate::draft::{Cell, Draft, EMPTY, Entry};

/// Pastes with the first cell at `top` and `left`. Without `decimal`, the block's own numbers must show the mark.
pub fn paste(
    draft: &mut Draft,
    (top, left): Cell,
    text: &str,
    decimal: Option<Decimal>,
) -> Result<(), String> {
    let sheet = Sheet::from_block(text).map_err(|error| problems(&error).join(" "))?;
    let columns = &draft.table.columns[left..];
    let rows: Vec<_> = (0..sheet.row_count()).map(|row| sheet.texts(row)).collect();
    let filled = rows.iter().map(Vec::len).max().unwrap_or(0);
    if filled > columns.len() {
        return Err(say(&phrase!(
            "Nothing was pasted: the block has {0} columns, and there is room for {1}.",
            filled,
            columns.len()
        )));
    }
    let numbers = rows
        .iter()
        .flat_map(|texts| texts.iter().zip(columns))
        .filter(|(_, column)| column.quantity().is_some());
    let decimal = decimal.or_else(|| Decimal::shown_by(numbers.map(|(text, _)| *text)));

    // The sheet leaves out empty cells and rows, which must still replace what they land on.
    let lines = lines_of_records(text);
    let width = text.lines().next().map_or(0, |line| line.split('\t').count()).clamp(filled, columns.len());
    let mut given = rows.iter().enumerate().map(|(row, texts)| (sheet.row_number(row), texts)).peekable();
    for (offset, line) in lines.into_iter().enumerate() {
        let texts = given.next_if(|(number, _)| *number <= line).map(|(_, texts)| texts);
        for (index, column) in columns[..width].iter().enumerate() {
            let text = texts.and_then(|texts| texts.get(index));
            draft.set(
                top + offset,
                left + index,
                text.map_or(EMPTY, |text| Entry::parse(column, text, decimal)),
            );
        }
    }
    Ok(())
}

/// The number of each line that begins a row, which one inside a quoted cell does not.
fn lines_of_records(text: &str) -> Vec<usize> {
    let mut is_quoted = false;
    let mut starts = Vec::new();
    for (index, line) in text.replace("\r\n", "\n").split_terminator(['\n', '\r']).enumerate() {
        starts.extend((!is_quoted).then_some(index + 1));
        for cell in line.split('\t') {
            is_quoted ^= (is_quoted || cell.starts_with('"')) && cell.matches('"').count() % 2 == 1;
        }
    }
    starts
}

pub fn copy(draft: &Draft, rows: RangeInclusive<usize>, columns: RangeInclusive<usize>) -> String {
    let cell = |mut text: String| {
        // A spreadsheet would run it as a formula. Pasting it back takes the apostrophe off.
        if text.starts_with(['=', '+', '-', '@']) && read_number(&text).is_none() {
            text.insert(0, '\'');
        }
        if text.contains(['\t', '\n', '\r', '"']) {
            format!("\"{}\"", text.replace('"', "\"\""))
        } else {
            text
        }
    };
    let line =
        |row| columns.clone().map(|column| cell(draft.text(row, column))).collect::<Vec<_>>().join("\t");
    rows.map(line).collect::<Vec<_>>().join("\n")
}

/// Whether a text is more than one cell.
pub fn is_block(text: &str) -> bool {
    text.trim_end_matches(['\r', '\n']).contains(['\t', '\n', '\r'])
}
