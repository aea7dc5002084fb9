//! What a command prints: tables for people, or one JSON object.

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use serde::Serialize;
use tripwise_report::language::{self, say};
use tripwise_report::listing::Listing;
use tripwise_solver::{Phrase, Study, phrase};

use crate::failure::Failure;
use crate::files::print_study;

type Writing = Box<dyn FnOnce(&mut dyn Write) -> io::Result<()>>;

pub struct Answer {
    /// A large answer is never held as one text.
    parts: Vec<Writing>,
    success: bool,
}

impl Answer {
    pub fn json(value: impl Serialize + 'static, success: bool) -> Self {
        let writing = move |out: &mut dyn Write| {
            let mut out = BufWriter::new(out);
            serde_json::to_writer_pretty(&mut out, &value)?;
            writeln!(out).and_then(|()| out.flush())
        };
        Self { parts: vec![Box::new(writing)], success }
    }

    pub fn study(study: Study) -> Self {
        let writing = move |out: &mut dyn Write| {
            let mut out = BufWriter::new(out);
            print_study(&study, &mut out).and_then(|()| out.flush())
        };
        Self { parts: vec![Box::new(writing)], success: true }
    }

    pub fn verbatim(text: String) -> Self {
        let mut answer = Self { parts: Vec::new(), success: true };
        answer.add(text);
        answer
    }

    /// An answer for people, under the study's name.
    pub fn titled(name: &str, success: bool) -> Self {
        Self::verbatim(if name.is_empty() { String::new() } else { printable(name) + "\n" })
            .succeeding(success)
    }

    fn add(&mut self, text: String) {
        let text = text.into_boxed_str();
        self.parts.push(Box::new(move |out| out.write_all(text.as_bytes())));
    }

    fn add_lines(&mut self, lines: impl Iterator<Item = String>) {
        let mut lines = lines.peekable();
        while lines.peek().is_some() {
            self.add(lines.by_ref().take(100).collect());
        }
    }

    pub fn succeeding(self, success: bool) -> Self {
        Self { success, ..self }
    }

    pub fn line(&mut self, line: &Phrase) {
        self.add(say(line) + "\n");
    }

    pub fn paragraph(&mut self, line: &Phrase) {
        self.add("\n".to_owned());
        self.line(line);
    }

    /// A heading and its items; nothing if there are none.
    pub fn list(&mut self, heading: &Phrase, items: impl Iterator<Item = Phrase>) {
        let mut items = items.map(|item| format!("- {}\n", say(&item))).peekable();
        if items.peek().is_some() {
            self.paragraph(heading);
            self.add_lines(items);
        }
    }

    pub fn listing(&mut self, listing: &Listing) {
        let rows = listing.rows.iter().map(|row| listing.shown(&row));
        self.aligned(&listing.headings(), |column| listing.is_figures(column), rows);
    }

    /// A table whose first `text_columns` are text and the rest numbers; nothing if it has no rows.
    pub fn table(
        &mut self,
        headings: &[Phrase],
        text_columns: usize,
        rows: impl Iterator<Item = impl AsRef<[String]>>,
    ) {
        let (headings, rows) = (Vec::from_iter(headings.iter().map(say)), Vec::from_iter(rows));
        self.aligned(
            &headings,
            |column| column >= text_columns,
            rows.iter().map(|row| row.as_ref().to_vec()),
        );
    }

    /// The rows are gone through twice, first for their widths.
    fn aligned(
        &mut self,
        headings: &[String],
        is_figures: impl Fn(usize) -> bool,
        rows: impl Iterator<Item = Vec<String>> + Clone,
    ) {
        if rows.clone().next().is_none() {
            return;
        }
        let rows = std::iter::once(headings.to_vec()).chain(rows);
        let mut widths = vec![0; headings.len()];
        for row in rows.clone() {
            // One very long cell does not widen its whole column.
            widths
                .iter_mut()
                .zip(row)
                .for_each(|(width, cell)| *width = cell.chars().take(60).count().max(*width));
        }
        let cell = |(column, cell): (usize, String)| {
            let (cell, width) = (printable(&cell), widths[column]);
            if is_figures(column) { format!("{cell:>width$}") } else { format!("{cell:<width$}") }
        };
        let line = |row: Vec<String>| {
            format!("{}\n", Vec::from_iter(row.into_iter().enumerate().map(cell)).join("  ").trim_end())
        };
        self.add("\n".to_owned());
        self.add_lines(rows.map(line));
    }

    pub fn print(self) -> Result<ExitCode, Failure> {
        let mut out = io::stdout().lock();
        match self.parts.into_iter().try_for_each(|writing| writing(&mut out)) {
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
