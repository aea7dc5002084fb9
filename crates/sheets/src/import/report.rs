//! The problems, questions and notes of an import.

use std::collections::BTreeSet;

use tripwise_solver::{InputError, Phrase, and_more, phrase};

use super::choice::{Answer, Change, ColumnChoice, Question};
use super::layout::{Block, Headed};
use crate::sheet::column_letters;

const MOST_PROBLEMS: usize = 200;
const MOST_QUESTIONS: usize = 20;
const MOST_NOTES: usize = 500;
/// A note names this many rows, runs of rows or columns.
const MOST_NAMED: usize = 12;

#[derive(Default)]
pub(super) struct Report {
    problems: Vec<Phrase>,
    pub questions: Vec<Question>,
    notes: Vec<Phrase>,
    noted: BTreeSet<String>,
}

impl Block<'_> {
    /// Where one of its rows is. Number 0 is the study's own table, whose fields are known by their names.
    pub fn at(&self, number: usize) -> Phrase {
        match number {
            0 => phrase!("{0}", &self.sheet.name),
            _ if self.frame.is_turned() => {
                phrase!("{0}, column {1}", &self.sheet.name, column_letters(number - 1))
            }
            _ => phrase!("{0}, row {1}", &self.sheet.name, number),
        }
    }

    /// The same for several, in rising order.
    pub fn at_all(&self, numbers: &[usize]) -> Phrase {
        match numbers {
            [only] => self.at(*only),
            _ if self.frame.is_turned() => {
                phrase!(
                    "{0}, columns {1}",
                    &self.sheet.name,
                    some_of(numbers.iter().map(|number| column_letters(number - 1)))
                )
            }
            _ => rows_of(&self.sheet.name, numbers),
        }
    }

    pub fn heading_number(&self) -> usize {
        self.frame.number(self.heading_rows.first().copied().unwrap_or(self.first_row))
    }

    /// A column by its heading and its place.
    pub fn named(&self, column: &Headed) -> String {
        let place = self.frame.place(column.column);
        if column.text.is_empty() { place } else { format!("\"{}\" ({place})", column.text) }
    }

    /// Says what a column is, or its unit.
    pub fn change(&self, column: &Headed, key: Option<&str>, unit: Option<&str>) -> Change {
        let (key, unit) = (key.map(str::to_owned), unit.map(str::to_owned));
        Change::Column(self.index.1, ColumnChoice { column: self.place(column), key, unit })
    }
}

/// Rows of a sheet, in rising order, as runs.
pub(super) fn rows_of(name: &str, numbers: &[usize]) -> Phrase {
    let run = |run: &[usize]| match run {
        [first, .., last] => format!("{first}–{last}"),
        _ => run[0].to_string(),
    };
    match numbers {
        [only] => phrase!("{0}, row {1}", name, *only),
        _ => phrase!("{0}, rows {1}", name, some_of(numbers.chunk_by(|one, next| one + 1 == *next).map(run))),
    }
}

/// A list that is short enough to read.
pub(super) fn some_of(mut items: impl Iterator<Item = String>) -> Phrase {
    let named = items.by_ref().take(MOST_NAMED).map(|item| phrase!("{0}", &item));
    let named = named.reduce(|list, item| phrase!("{0}, {1}", list, item)).unwrap_or_else(|| phrase!(""));
    and_more(named, items.count())
}

impl Report {
    pub fn note(&mut self, note: Phrase) {
        if self.notes.len() <= MOST_NOTES && self.noted.insert(note.to_string()) {
            let is_last = self.notes.len() == MOST_NOTES;
            self.notes.push(if is_last { phrase!("There are more notes than can be listed.") } else { note });
        }
    }

    pub fn notes(&mut self) -> Vec<Phrase> {
        std::mem::take(&mut self.notes)
    }

    pub fn problem(&mut self, problem: Phrase) {
        self.problems.extend((!self.is_full()).then_some(problem));
    }

    pub fn row(&mut self, block: &Block<'_>, number: usize, cause: Phrase) {
        self.problem(phrase!("{0}: {1}", block.at(number), cause));
    }

    pub fn cell(&mut self, block: &Block<'_>, number: usize, key: &str, cause: Phrase) {
        self.problem(phrase!("{0}, {1}: {2}", block.at(number), key, cause));
    }

    /// One question is enough for all the cells that the same answers would settle.
    pub fn ask(
        &mut self,
        block: &Block<'_>,
        text: Phrase,
        answers: impl IntoIterator<Item = (Phrase, Change)>,
    ) {
        let answers = Vec::from_iter(answers.into_iter().map(|(label, change)| Answer { label, change }));
        let changes = |answers: &[Answer]| Vec::from_iter(answers.iter().map(|answer| answer.change.clone()));
        let is_asked =
            |known: &Question| known.sheet == block.index.0 && changes(&known.answers) == changes(&answers);
        if self.questions.len() < MOST_QUESTIONS && !self.questions.iter().any(is_asked) {
            self.questions.push(Question { sheet: block.index.0, text, answers });
        }
    }

    pub fn is_full(&self) -> bool {
        self.problems.len() >= MOST_PROBLEMS
    }

    pub fn is_clear(&self) -> bool {
        self.problems.is_empty() && self.questions.is_empty()
    }

    /// Takes the problems so far.
    pub fn error(&mut self) -> Option<InputError> {
        let truncated = self.is_full();
        let mut error = InputError::all(std::mem::take(&mut self.problems))?;
        error.truncated = truncated;
        Some(error)
    }
}
