//! Tables on their way to a file.

use tripwise_solver::study::FORMAT;
use tripwise_solver::{Phrase, Study};

use crate::tables::{Part, Rows, TABLES, Table, Value};
use crate::text::{Decimal, is_ambiguous};

/// The names of sheets and files of results start with this, so that import passes them by.
pub const RESULT_PREFIX: &str = "result ";

/// A table of a study or of its results.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Printed {
    /// Of its sheet or file: up to 31 letters, digits, spaces and underscores.
    pub name: String,
    pub headings: Vec<String>,
    pub rows: Rows,
}

impl Table {
    /// The study's list. For an empty study it is a template. `say` words only the remarks: what import reads is
    /// the same in every language.
    pub fn printed(&self, study: &Study, say: &dyn Fn(&Phrase) -> String) -> Printed {
        let (name, rows) = (self.key.to_owned(), self.packed_rows(study));
        if self.part != Part::Study {
            return Printed {
                name,
                headings: self.columns.iter().map(|column| column.key.to_owned()).collect(),
                rows,
            };
        }
        let text = |text: &str| Value::Text(text.to_owned());
        let fields = self.columns.iter().zip(rows.drain().flatten());
        let fields = fields.map(|(column, value)| vec![text(column.key), value, text(&say(&column.label()))]);
        let rows =
            std::iter::once(vec![text("format"), Value::Number(FORMAT.into())]).chain(fields).collect();
        Printed { name, headings: ["field", "value", "meaning"].map(str::to_owned).to_vec(), rows }
    }
}

/// The tables of all the parts that a study has. Importing them gives the study again.
pub fn study_sheets(study: &Study, say: &dyn Fn(&Phrase) -> String) -> Vec<Printed> {
    let is_due = |table: &&Table| match (table.key, &study.protection) {
        ("faults", Some(protection)) => protection.faults.is_some(),
        ("waivers", Some(protection)) => protection.practice.is_some() || !protection.waivers.is_empty(),
        ("fuses" | "fuse_links" | "breakers", _) => !table.packed_rows(study).is_empty(),
        _ => table.part.is_in(study),
    };
    TABLES.into_iter().filter(is_due).map(|table| table.printed(study, say)).collect()
}

/// Whether a spreadsheet could run a text, or take away its first apostrophes.
fn looks_like_formula(text: &str) -> bool {
    text.starts_with(['\t', '\r'])
        || text.trim_start_matches(|c: char| c == '\'' || c.is_whitespace()).starts_with(['=', '+', '-', '@'])
}

/// Without the apostrophe that keeps a spreadsheet from taking a text for a formula.
pub(crate) fn unguarded(text: &str) -> &str {
    text.strip_prefix('\'').filter(|rest| looks_like_formula(rest)).unwrap_or(text)
}

/// A value's text. A fourth decimal keeps 1.234 from being read as 1,234.
pub(crate) fn unambiguous(value: &Value, decimal: Decimal) -> String {
    let padded = |number: &str| if is_ambiguous(number) { format!("{number}0") } else { number.to_owned() };
    match value {
        Value::Number(_) | Value::Numbers(_) => {
            value.show(decimal).split("; ").map(padded).collect::<Vec<_>>().join("; ")
        }
        _ => value.show(decimal),
    }
}

/// A CSV file that spreadsheets open as UTF-8. With a decimal comma, semicolons part the cells.
pub fn csv_text(table: &Printed, decimal: Decimal) -> String {
    csv_lines(table, decimal).collect()
}

/// The same, a piece at a time.
pub fn csv_lines(table: &Printed, decimal: Decimal) -> impl Iterator<Item = String> {
    let guarded = |text: String| if looks_like_formula(&text) { format!("'{text}") } else { text };
    let cell = move |value: &Value| match value {
        Value::Text(_) | Value::Texts(_) => guarded(value.show(decimal)),
        _ => unambiguous(value, decimal),
    };
    // Every separator that a spreadsheet might split on is quoted, so no part of a text can start a cell.
    let quoted = |text: String| {
        if text.contains([',', ';', '\t', '"', '\n', '\r']) {
            format!("\"{}\"", text.replace('"', "\"\""))
        } else {
            text
        }
    };
    let line = move |cells: Vec<String>| {
        cells.into_iter().map(quoted).collect::<Vec<_>>().join(if decimal == Decimal::Point {
            ","
        } else {
            ";"
        }) + "\r\n"
    };
    let headings = line(table.headings.iter().cloned().map(guarded).collect());
    let rows = table.rows.iter().map(move |row| line(row.iter().map(cell).collect()));
    ["\u{feff}".to_owned(), headings].into_iter().chain(rows)
}
