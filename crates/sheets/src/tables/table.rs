//! A table: how it is read from a study and written to it, and where its problems are.

use tripwise_solver::{Phrase, Problem, Study, phrase};

use super::column::{Column, Row, Value};
use super::groups::grouped;
use super::rows::Rows;

/// The part of a study that a table belongs to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Part {
    /// The one row of numbers and choices that are in no list.
    Study,
    Protection,
    Modernisation,
    Network,
    Feeder,
    Notes,
}

pub struct Table {
    pub key: &'static str,
    pub(super) label: &'static str,
    pub part: Part,
    pub columns: &'static [Column],
    /// The list that it is, as problems name it.
    pub(super) list: &'static str,
    /// The columns that every row must have.
    pub(super) required: &'static [&'static str],
    /// Columns of which a row has all or none.
    pub(super) together: &'static [&'static [&'static str]],
    /// The taps, least, greatest and step of each setting range. A row has the taps, or else the ends. A range
    /// in an optional part is needed only with the rest of that part.
    pub(super) ranges: &'static [[&'static str; 4]],
    pub(super) read: fn(&Study) -> Rows,
    pub(super) write: fn(&mut Study, &[Row]),
}

#[derive(Debug, Clone, PartialEq)]
pub struct CellProblem {
    pub row: usize,
    pub column: usize,
    pub cause: Phrase,
}

impl Part {
    pub fn is_in(self, study: &Study) -> bool {
        match self {
            Self::Study => true,
            Self::Protection => study.protection.is_some(),
            Self::Modernisation => study.modernisation.is_some(),
            Self::Network => study.network.is_some(),
            Self::Feeder => study.feeder.is_some(),
            Self::Notes => !study.notes.is_empty(),
        }
    }
}

impl Table {
    pub fn label(&self) -> Phrase {
        Phrase::new(self.label, Vec::new())
    }

    pub fn column(&self, key: &str) -> Option<usize> {
        self.columns.iter().position(|column| column.key == key)
    }

    pub fn is_required(&self, column: usize) -> bool {
        self.required.contains(&self.columns[column].key)
    }

    /// Where an element takes several rows, the columns that they have in common.
    pub fn shared_columns(&self) -> Vec<usize> {
        (0..self.columns.len()).filter(|column| self.columns[*column].is_shared()).collect()
    }

    pub fn rows(&self, study: &Study) -> Vec<Row> {
        self.packed_rows(study).drain().collect()
    }

    /// The same in less memory.
    pub fn packed_rows(&self, study: &Study) -> Rows {
        (self.read)(study)
    }

    /// Puts rows in the place of the study's list, and gives the study the part if it lacks it. An empty cell
    /// leaves its field at its default, which may be 0: see [`Table::gaps`].
    pub fn write(&self, study: &mut Study, rows: &[Row]) {
        (self.write)(study, rows);
    }

    /// The cells that must be filled and are not, or the other way round. A study cannot show these.
    pub fn gaps(&self, rows: &[Row]) -> Vec<CellProblem> {
        let columns = |keys: &[&str]| keys.iter().filter_map(|key| self.column(key)).collect::<Vec<_>>();
        let (required, together) =
            (columns(self.required), self.together.iter().map(|keys| columns(keys)).collect::<Vec<_>>());
        let ranges: Vec<_> = self.ranges.iter().map(|keys| columns(keys)).collect();
        let mut gaps = Vec::new();
        for (row, values) in rows.iter().enumerate() {
            let is_given = |column: &usize| values.get(*column).is_some_and(|value| *value != Value::Empty);
            let mut report =
                |column: &usize, cause: Phrase| gaps.push(CellProblem { row, column: *column, cause });
            required
                .iter()
                .filter(|column| !is_given(column))
                .for_each(|column| report(column, phrase!("is missing")));
            for (group, given) in together
                .iter()
                .filter_map(|group| Some((group, group.iter().find(|column| is_given(column))?)))
            {
                let cause = || phrase!("is missing, and goes with {0}", self.columns[*given].label());
                group.iter().filter(|column| !is_given(column)).for_each(|column| report(column, cause()));
                let length = |column: &usize| match values.get(*column) {
                    Some(Value::Numbers(numbers)) => Some(numbers.len()),
                    _ => None,
                };
                let unequal = |column: &&usize| length(column).is_some() && length(column) != length(given);
                let cause = || phrase!("needs as many values as {0}", self.columns[*given].label());
                group.iter().filter(unequal).for_each(|column| report(column, cause()));
            }
            for range in &ranges {
                if let Some(option) = self.columns[range[0]].option() {
                    let part = (0..self.columns.len())
                        .filter(|column| self.columns[*column].option() == Some(option));
                    if !part.clone().any(|column| is_given(&column)) {
                        continue;
                    }
                    let missing = part.filter(|column| !range.contains(column) && !is_given(column));
                    missing.for_each(|column| report(&column, phrase!("is missing")));
                }
                if is_given(&range[0]) == range[1..].iter().any(is_given)
                    || (is_given(&range[3]) && !range[1..3].iter().any(is_given))
                {
                    report(&range[0], phrase!("give either taps, or a least and a greatest value"));
                }
            }
        }
        gaps
    }

    /// The cells of those of a study's problems that are in this table, given the rows that it was written from.
    /// Each comes with its index among the problems.
    pub fn locate(&self, rows: &[Row], problems: &[Problem]) -> Vec<(usize, CellProblem)> {
        let mut groups = None;
        let mut cell_of = |problem: &Problem| {
            let (row, field) = if self.part == Part::Study {
                (0, problem.path.as_str())
            } else if let Some(apart) = self.column("apart_from_rules") {
                waiver_at(&problem.path, rows, apart)?
            } else {
                let (index, field) =
                    problem.path.strip_prefix(self.list)?.strip_prefix('[')?.split_once("].")?;
                let index: usize = index.parse().ok()?;
                let within =
                    field.split_once('[').and_then(|(_, rest)| rest.split_once(']')?.0.parse::<usize>().ok());
                let row = if self.columns.iter().any(Column::is_shared) {
                    *groups
                        .get_or_insert_with(|| grouped(self.columns, rows))
                        .get(index)?
                        .get(within.unwrap_or(0))?
                } else {
                    index
                };
                (row, field)
            };
            let field: String = field.split(['[', ']']).step_by(2).collect();
            let column = self.columns.iter().position(|column| column.is_field(&field));
            Some(CellProblem {
                row,
                column: column.or((self.part != Part::Study).then_some(0))?,
                cause: problem.cause.clone(),
            })
        };
        problems.iter().enumerate().filter_map(|(index, problem)| Some((index, cell_of(problem)?))).collect()
    }
}

/// The row and the field of a waiver's problem. The study's own list starts with the rows that are marked in the column
/// `apart`, and the others follow there or in the list of the rules of practice.
fn waiver_at<'p>(path: &'p str, rows: &[Row], apart: usize) -> Option<(usize, &'p str)> {
    let (list, rest) = path.split_once(".waivers[")?;
    let (index, field) = rest.split_once("].")?;
    let marked = |mark: bool| {
        (0..rows.len()).filter(move |row| (rows[*row].get(apart) == Some(&Value::Flag(true))) == mark)
    };
    let row = marked(true).filter(|_| list == "protection").chain(marked(false)).nth(index.parse().ok()?)?;
    Some((row, field))
}
