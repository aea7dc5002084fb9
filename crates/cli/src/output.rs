//! What a command prints: tables for people, or one JSON object.

use std::io::{self, Write};
use std::process::ExitCode;

use serde::Serialize;
use tripwise_report::language::{self, say};
use tripwise_report::listing::Listing;
use tripwise_solver::{Phrase, phrase};

use crate::files::Failure;

pub struct Answer {
    text: String,
    success: bool,
}

impl Answer {
    pub fn json(value: &impl Serialize, success: bool) -> Self {
        // Serialising fails only for maps whose keys are not text, and results have none.
        Self { text: serde_json::to_string_pretty(value).unwrap_or_default() + "\n", success }
    }

    pub fn verbatim(text: String) -> Self {
        Self { text, success: true }
    }

    /// An answer for people, under the study's name.
    pub fn titled(name: &str, success: bool) -> Self {
        Self { text: if name.is_empty() { String::new() } else { printable(name) + "\n" }, success }
    }

    pub fn succeeding(self, success: bool) -> Self {
        Self { success, ..self }
    }

    pub fn line(&mut self, line: &Phrase) {
        self.text += &format!("{}\n", say(line));
    }

    pub fn paragraph(&mut self, line: &Phrase) {
        self.text.push('\n');
        self.line(line);
    }

    /// A heading and its items; nothing if there are none.
    pub fn list(&mut self, heading: &Phrase, items: impl Iterator<Item = Phrase>) {
        let items: String = items.map(|item| format!("- {}\n", say(&item))).collect();
        if !items.is_empty() {
            self.text += &format!("\n{}\n{items}", say(heading));
        }
    }

    pub fn listing(&mut self, listing: &Listing) {
        let rows = listing.rows.iter().map(|row| listing.shown(row));
        self.aligned(&listing.headings(), |column| listing.is_figures(column), rows);
    }

    /// A table whose first `text_columns` are text and the rest numbers; nothing if it has no rows.
    pub fn table(
        &mut self,
        headings: &[Phrase],
        text_columns: usize,
        rows: impl Iterator<Item = impl AsRef<[String]>>,
    ) {
        self.aligned(&headings.iter().map(say).collect::<Vec<_>>(), |column| column >= text_columns, rows);
    }

    fn aligned(
        &mut self,
        headings: &[String],
        is_figures: impl Fn(usize) -> bool,
        rows: impl Iterator<Item = impl AsRef<[String]>>,
    ) {
        let rows = rows.map(|row| row.as_ref().iter().map(|cell| printable(cell)).collect());
        let rows: Vec<Vec<String>> =
            std::iter::once(headings.iter().map(|heading| printable(heading)).collect())
                .chain(rows)
                .collect();
        if rows.len() == 1 {
            return;
        }
        // One very long cell does not widen its whole column.
        let width =
            |column: usize| rows.iter().map(|row| row[column].chars().count().min(60)).max().unwrap_or(0);
        let widths: Vec<usize> = (0..rows[0].len()).map(width).collect();
        self.text.push('\n');
        for row in &rows {
            let cell = |(column, (cell, width)): (usize, (&String, usize))| {
                if !is_figures(column) { format!("{cell:<width$}") } else { format!("{cell:>width$}") }
            };
            self.text += row
                .iter()
                .zip(widths.iter().copied())
                .enumerate()
                .map(cell)
                .collect::<Vec<_>>()
                .join("  ")
                .trim_end();
            self.text.push('\n');
        }
    }

    pub fn print(self) -> Result<ExitCode, Failure> {
        match io::stdout().lock().write_all(self.text.as_bytes()) {
            // A reader such as `head` may stop early.
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(Failure::Write(say(&phrase!("the output")).into(), error))
            }
            _ => Ok(ExitCode::from(u8::from(!self.success))),
        }
    }
}

/// Notes go to standard error, where they stay apart from a study or a table.
pub fn tell(notes: &[Phrase]) -> Result<(), Failure> {
    let told = notes
        .iter()
        .try_for_each(|note| writeln!(io::stderr(), "{}", say(&phrase!("note: {0}", note.clone()))));
    told.map_err(|error| Failure::Write(say(&phrase!("the notes")).into(), error))
}

/// The user's text, with nothing in it that a terminal would obey.
fn printable(text: &str) -> String {
    text.replace(char::is_control, "\u{fffd}")
}

/// A number to so many decimals, or a dash.
pub fn fixed(value: impl Into<Option<f64>>, decimals: u8) -> String {
    value.into().map_or_else(|| "-".to_owned(), |value| language::fixed(value, decimals))
}
