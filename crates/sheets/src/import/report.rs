//! The problems and notes of an import.

use tripwise_solver::{InputError, Phrase, phrase};

use crate::sheet::Sheet;
use crate::tables::Column;

const MOST_PROBLEMS: usize = 200;
const MOST_NOTES: usize = 200;

#[derive(Default)]
pub(super) struct Report {
    problems: Vec<Phrase>,
    pub notes: Vec<Phrase>,
}

impl Report {
    pub fn note(&mut self, note: Phrase) {
        if self.notes.len() < MOST_NOTES && !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    pub fn problem(&mut self, problem: Phrase) {
        self.problems.extend((!self.is_full()).then_some(problem));
    }

    pub fn row(&mut self, sheet: &Sheet, number: usize, cause: Phrase) {
        self.problem(phrase!("{0}, row {1}: {2}", &sheet.name, number, cause));
    }

    /// Row 0 is the study's own table, whose fields are known by their names.
    pub fn cell(&mut self, sheet: &Sheet, number: usize, column: &Column, cause: Phrase) {
        self.problem(match number {
            0 => phrase!("{0}, {1}: {2}", &sheet.name, column.key, cause),
            _ => phrase!("{0}, row {1}, {2}: {3}", &sheet.name, number, column.key, cause),
        });
    }

    pub fn count(&self) -> usize {
        self.problems.len()
    }

    pub fn is_full(&self) -> bool {
        self.problems.len() >= MOST_PROBLEMS
    }

    /// Takes the problems so far.
    pub fn error(&mut self) -> Option<InputError> {
        let truncated = self.is_full();
        let mut error = InputError::all(std::mem::take(&mut self.problems))?;
        error.truncated = truncated;
        Some(error)
    }
}
