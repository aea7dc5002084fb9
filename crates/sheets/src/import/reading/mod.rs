//! One block's cells as the rows of its table.

mod cells;
mod columns;
mod decimals;
mod fields;
mod remarks;
mod rows;
mod totals;

use std::rc::Rc;

use super::layout::{Block, Unit};
use super::report::Report;
use crate::sheet::Cell;
use crate::tables::{Part, Row, Table, Value};

pub(super) use cells::means_none;

/// Of the values in the rows of one import, the empty ones too: 290,000 relays, or 1,100,000 rows of faults.
pub(super) const MOST_VALUES: usize = 12_500_000;

/// A block as it was read.
pub(super) struct Read<'b> {
    pub block: &'b Block<'b>,
    pub table: &'static Table,
    pub lines: Vec<Line>,
    /// The fields that it gives, where the table is the study's own.
    pub given: Vec<usize>,
    /// It states the file format, so it was exported.
    pub is_exported: bool,
    /// A relay may take several of its rows.
    pub has_row_for_each_element: bool,
}

/// A row of a table, with a value too for each column that only files have.
pub(super) struct Line {
    pub values: Row,
    /// That of its row in the block's frame.
    pub number: usize,
    /// The heading or the title that it stands under, where that is not the block's.
    pub label: Option<Rc<str>>,
    /// Pickups that wait for their CT to be converted by.
    pub referred: Vec<(usize, Unit)>,
    /// One of its cells has been reported.
    pub is_faulty: bool,
}

/// A cell with its column in the table, and that column's unit.
type Placed<'s> = (Cell<'s>, usize, Option<Unit>);

struct Reader<'b, 'r> {
    block: &'b Block<'b>,
    table: &'static Table,
    report: &'r mut Report,
}

/// `None` if its columns do not make the table. `room` is how many more values the import may hold.
pub(super) fn read<'b>(block: &'b Block<'b>, room: &mut usize, report: &mut Report) -> Option<Read<'b>> {
    let table = block.table?;
    let mut reader = Reader { block, table, report };
    let mut read = Read {
        block,
        table,
        lines: Vec::new(),
        given: Vec::new(),
        is_exported: false,
        has_row_for_each_element: false,
    };
    let (units, passes) = reader.columns()?;
    if table.part == Part::Study {
        reader.fields(&mut read);
    } else {
        read.lines = reader.lines(&units, passes, room);
    }
    Some(read)
}

impl Read<'_> {
    /// The index of a column that this table is known to have.
    pub fn column(&self, key: &str) -> usize {
        self.table.file_column_of(key).unwrap_or_default()
    }
}

impl Line {
    pub fn text(&self, column: usize) -> Option<&str> {
        if let Value::Text(text) = &self.values[column] { Some(text) } else { None }
    }

    pub fn number(&self, column: usize) -> Option<f64> {
        if let Value::Number(number) = self.values[column] { Some(number) } else { None }
    }

    pub fn lacks(&self, column: usize) -> bool {
        self.values[column] == Value::Empty
    }
}
