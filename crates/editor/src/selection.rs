//! The chosen cells of a grid.

use std::ops::RangeInclusive;

use crate::draft::{Cell, Draft, EMPTY, Entry};

/// Undo may shorten the table under it, so it is always read within a draft.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Selection {
    at: Cell,
    /// The other corner of the chosen block.
    anchor: Cell,
    /// The row being entered for the first time, whose cells are still its own.
    fresh_row: Option<usize>,
}

fn within(draft: &Draft, (row, column): Cell) -> Cell {
    (row.min(draft.last().0), column.min(draft.last().1))
}

impl Selection {
    pub fn at(&self, draft: &Draft) -> Cell {
        within(draft, self.at)
    }

    /// Its rows and its columns.
    pub fn block(&self, draft: &Draft) -> (RangeInclusive<usize>, RangeInclusive<usize>) {
        let (a, b) = (self.at(draft), within(draft, self.anchor));
        (a.0.min(b.0)..=a.0.max(b.0), a.1.min(b.1)..=a.1.max(b.1))
    }

    pub fn go(&mut self, draft: &Draft, cell: Cell, extends: bool) {
        self.at = within(draft, cell);
        self.fresh_row = self.fresh_row.filter(|row| *row == self.at.0);
        if !extends {
            self.anchor = self.at;
        }
    }

    /// Sets the cursor's cell, in all the rows that have it in common.
    pub fn put(&mut self, draft: &mut Draft, entry: Entry) {
        let (row, column) = self.at(draft);
        if draft.is_blank(row) {
            self.fresh_row = Some(row);
        }
        let rows = if self.fresh_row == Some(row) { vec![row] } else { draft.rows_sharing(row, column) };
        rows.into_iter().for_each(|row| draft.set(row, column, entry.clone()));
    }

    pub fn clear(&mut self, draft: &mut Draft) {
        let (rows, columns) = self.block(draft);
        if rows.start() == rows.end() && columns.start() == columns.end() {
            self.put(draft, EMPTY);
        } else {
            draft.clear(rows, columns);
        }
    }

    pub fn delete_rows(&mut self, draft: &mut Draft) {
        let rows = self.block(draft).0;
        let cell = (*rows.start(), self.at.1);
        draft.delete_rows(rows);
        self.fresh_row = None;
        self.go(draft, cell, false);
    }
}
