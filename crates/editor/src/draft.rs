//! A table as it was typed. Unlike a study, it can hold empty rows, missing cells and text that is not understood.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use tripwise_report::language::{decimal, say};
use tripwise_sheets::{Column, Decimal, Row, Table, Value};
use tripwise_solver::{Phrase, Study, phrase};

/// A row and a column.
pub type Cell = (usize, usize);

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Entry {
    Read(Value),
    Unread(String),
}

pub const EMPTY: Entry = Entry::Read(Value::Empty);

impl Entry {
    pub fn parse(column: &Column, text: &str, decimal: Option<Decimal>) -> Self {
        column.parse(text, decimal).map_or_else(|_| Self::Unread(text.to_owned()), Self::Read)
    }

    pub fn typed(column: &Column, text: &str) -> Self {
        Self::parse(column, text, decimal().for_typed(text))
    }

    fn text(&self, column: &Column) -> String {
        match self {
            Self::Read(value) => column.worded(value, &say).show(decimal()),
            Self::Unread(text) => text.clone(),
        }
    }

    pub fn is_ambiguous(&self, column: &Column) -> bool {
        matches!(self, Self::Unread(text) if !text.is_empty() && column.parse(text, Some(Decimal::Point)).is_ok())
    }

    fn value(&self) -> Value {
        if let Self::Read(value) = self { value.clone() } else { Value::Empty }
    }
}

/// What is wrong with each cell, by row and column.
pub type Marks = BTreeMap<Cell, Phrase>;

#[derive(Clone)]
pub struct Draft {
    pub table: &'static Table,
    /// Shared between the steps of undo.
    pub lines: Vec<Arc<Vec<Entry>>>,
}

impl Draft {
    pub fn of(table: &'static Table, study: &Study) -> Self {
        let line = |row: Row| Arc::new(row.into_iter().map(Entry::Read).collect());
        Self { table, lines: table.rows(study).into_iter().map(line).collect() }
    }

    pub fn entry(&self, row: usize, column: usize) -> &Entry {
        self.lines.get(row).and_then(|line| line.get(column)).unwrap_or(&EMPTY)
    }

    pub fn text(&self, row: usize, column: usize) -> String {
        self.entry(row, column).text(&self.table.columns[column])
    }

    pub fn is_blank(&self, row: usize) -> bool {
        self.lines.get(row).is_none_or(|line| line.iter().all(|entry| *entry == EMPTY))
    }

    pub(crate) fn blank_line(&self) -> Arc<Vec<Entry>> {
        Arc::new(vec![EMPTY; self.table.columns.len()])
    }

    /// The table grows to hold the cell.
    pub fn set(&mut self, row: usize, column: usize, entry: Entry) {
        if *self.entry(row, column) != entry {
            if row >= self.lines.len() {
                self.lines.resize(row + 1, self.blank_line());
            }
            Arc::make_mut(&mut self.lines[row])[column] = entry;
        }
    }

    pub fn insert_row(&mut self, row: usize) {
        self.lines.insert(row.min(self.lines.len()), self.blank_line());
    }

    pub fn delete_rows(&mut self, rows: RangeInclusive<usize>) {
        let count = self.lines.len();
        self.lines.drain((*rows.start()).min(count)..rows.end().saturating_add(1).min(count));
    }

    pub fn clear(&mut self, rows: RangeInclusive<usize>, columns: RangeInclusive<usize>) {
        rows.for_each(|row| columns.clone().for_each(|column| self.set(row, column, EMPTY)));
    }

    /// The last cell, in the empty row that follows the table.
    pub fn last(&self) -> Cell {
        (self.lines.len(), self.table.columns.len() - 1)
    }

    /// The rows that have a cell in common with this one, as those of one fault do.
    pub fn rows_sharing(&self, row: usize, column: usize) -> Vec<usize> {
        let shared = self.table.shared_columns();
        if !shared.contains(&column) || shared.iter().all(|column| *self.entry(row, *column) == EMPTY) {
            return vec![row];
        }
        let key =
            |row: usize, column: usize| self.table.columns[column].without_default(self.text(row, column));
        let own: Vec<_> = shared.iter().map(|column| (*column, key(row, *column))).collect();
        (0..self.lines.len())
            .filter(|other| own.iter().all(|(column, text)| key(*other, *column) == *text))
            .collect()
    }

    /// Reads the numbers that were ambiguous.
    pub fn settle(&mut self, decimal: Decimal) {
        for row in 0..self.lines.len() {
            for (index, column) in self.table.columns.iter().enumerate() {
                if self.entry(row, index).is_ambiguous(column) {
                    self.set(row, index, Entry::parse(column, &self.text(row, index), Some(decimal)));
                }
            }
        }
    }

    /// The rows that are not blank, and where each stands in the draft.
    pub fn rows(&self) -> (Vec<Row>, Vec<usize>) {
        let filled = (0..self.lines.len()).filter(|row| !self.is_blank(*row));
        filled.map(|row| (self.lines[row].iter().map(Entry::value).collect::<Row>(), row)).unzip()
    }

    /// The problems that a study written from this table would hide.
    pub fn marks(&self) -> Marks {
        let (rows, places) = self.rows();
        let gaps = self.table.gaps(&rows).into_iter();
        let mut marks: Marks = gaps.map(|gap| ((places[gap.row], gap.column), gap.cause)).collect();
        for (row, line) in self.lines.iter().enumerate() {
            for (index, (entry, column)) in line.iter().zip(self.table.columns).enumerate() {
                if let Entry::Unread(text) = entry {
                    marks.insert(
                        (row, index),
                        column.parse(text, None).err().unwrap_or(phrase!("is missing")),
                    );
                }
            }
        }
        marks
    }
}
