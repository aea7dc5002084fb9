//! An import as a person reviews it: each sheet as it is read, and what would come of them all.

use serde::{Deserialize, Serialize};
use tripwise_solver::{InputError, Study};

use super::headings::MOST_ROWS_BEFORE_HEADINGS;
use super::report::Report;
use super::{Imported, Preview, Reading, import, rows};
use crate::sheet::Sheet;
use crate::text::Decimal;

/// What the user has said of a sheet. The rest of its reading is guessed.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub enum Choice {
    #[default]
    Nothing,
    /// Its table and decimal mark.
    Table(Reading),
    /// Those and its first row.
    Headings(Reading),
    All(Reading),
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Review {
    pub sheets: Vec<ReviewedSheet>,
    pub outcome: Result<Imported, InputError>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct ReviewedSheet {
    pub preview: Preview,
    /// The number and the start of each row that could hold the headings.
    pub top: Vec<(usize, String)>,
    /// It has a number that cannot be read until the decimal mark is given.
    pub is_ambiguous: bool,
}

/// `choices` go with the sheets in order, and may be fewer.
pub fn review(into: &Study, sheets: Vec<Sheet>, choices: &[Choice]) -> Review {
    let choices = choices.iter().chain(std::iter::repeat(&Choice::Nothing));
    let read: Vec<_> = sheets
        .into_iter()
        .zip(choices)
        .map(|(sheet, choice)| {
            let reading = choice.reading(&sheet);
            (sheet, reading)
        })
        .collect();
    let outcome = import(into, &read);
    let reviewed = |(sheet, reading): &(Sheet, Reading)| {
        let start =
            |row| sheet.texts(row).iter().flat_map(|text| text.chars().chain([' '])).take(60).collect();
        let top = 0..sheet.row_count().min(MOST_ROWS_BEFORE_HEADINGS);
        ReviewedSheet {
            preview: reading.preview(sheet),
            top: top.map(|row| (sheet.row_number(row), start(row))).collect(),
            is_ambiguous: outcome.is_err() && is_ambiguous(sheet, reading),
        }
    };
    Review { sheets: read.iter().map(reviewed).collect(), outcome }
}

impl Choice {
    fn reading(&self, sheet: &Sheet) -> Reading {
        let (Self::Table(given) | Self::Headings(given) | Self::All(given)) = self else {
            return Reading::guess(sheet);
        };
        let guessed = match (self, given.table()) {
            (Self::Table(_), Some(table)) => Reading::guess_as(sheet, table),
            (Self::Headings(_), Some(table)) => Reading::guess_at(sheet, table, given.first_row),
            _ => given.clone(),
        };
        Reading { decimal: given.decimal, ..guessed }
    }
}

/// Whether a decimal mark would do away with a problem.
fn is_ambiguous(sheet: &Sheet, reading: &Reading) -> bool {
    let Some(table) = reading.table().filter(|_| reading.decimal.is_none()) else { return false };
    let problems = |decimal| {
        let mut report = Report::default();
        rows::read(sheet, 0, &Reading { decimal, ..reading.clone() }, table, &mut report);
        report.error()
    };
    problems(None).is_some_and(|undecided| Some(undecided) != problems(Some(Decimal::Point)))
}
