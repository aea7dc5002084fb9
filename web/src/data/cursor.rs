//! The chosen cells of a grid, and what keys and buttons do with them.

use std::ops::RangeInclusive;
use std::sync::Arc;

use leptos::ev::KeyboardEvent;
use leptos::html::Input;
use leptos::prelude::*;
use tripwise_sheets::Table;

use super::block;
use super::draft::{Draft, EMPTY, Entry};
use crate::app::App;
use crate::words::decimal;

/// A row and a column.
pub type Cell = (usize, usize);

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Choosing,
    /// Typing over the cell: every arrow key leaves it.
    Replacing,
    /// Changing its text: left and right move within it.
    Amending,
}

#[derive(Clone, Copy)]
pub struct Cursor {
    app: App,
    pub table: &'static Table,
    pub draft: Memo<Arc<Draft>>,
    /// It lies over the cursor's cell and always has the focus, so that it gets all typing and pasting.
    pub input: NodeRef<Input>,
    pub mode: RwSignal<Mode>,
    at: RwSignal<Cell>,
    /// The other corner of the chosen block.
    anchor: RwSignal<Cell>,
    /// The row being entered for the first time, whose cells are still its own.
    fresh_row: StoredValue<Option<usize>>,
    copied: StoredValue<String>,
    pub refusal: RwSignal<Option<String>>,
}

impl Cursor {
    pub fn new(app: App, table: &'static Table) -> Self {
        Self {
            app,
            table,
            draft: Memo::new_with_compare(
                move |_| app.entered().unwrap_or_default().draft(table),
                |_, _| true,
            ),
            input: NodeRef::new(),
            mode: RwSignal::new(Mode::Choosing),
            at: RwSignal::default(),
            anchor: RwSignal::default(),
            fresh_row: StoredValue::new(None),
            copied: StoredValue::default(),
            refusal: RwSignal::new(None),
        }
    }

    /// The last cell, in the empty row that follows the table.
    fn last(self) -> Cell {
        (self.draft.read().lines.len(), self.table.columns.len() - 1)
    }

    fn within(self, (row, column): Cell) -> Cell {
        (row.min(self.last().0), column.min(self.last().1))
    }

    pub fn at(self) -> Cell {
        self.within(self.at.get())
    }

    pub fn block(self) -> (RangeInclusive<usize>, RangeInclusive<usize>) {
        let (a, b) = (self.at(), self.within(self.anchor.get()));
        (a.0.min(b.0)..=a.0.max(b.0), a.1.min(b.1)..=a.1.max(b.1))
    }

    pub fn go(self, cell: Cell, extends: bool) {
        self.commit();
        let cell = self.within(cell);
        self.fresh_row.update_value(|fresh| *fresh = fresh.filter(|row| *row == cell.0));
        self.at.set(cell);
        if !extends {
            self.anchor.set(cell);
        }
        self.refusal.set(None);
        self.input.get().iter().for_each(|input| drop(input.focus()));
    }

    /// One step of undo, unless nothing changes.
    pub fn change(self, change: impl FnOnce(&mut Draft)) {
        let before = self.draft.get();
        let mut draft = Draft::clone(&before);
        change(&mut draft);
        if draft.lines != before.lines {
            self.app.enter(|entered| entered.with_draft(draft));
        }
    }

    fn put(self, entry: Entry) {
        let (row, column) = self.at();
        self.change(|draft| {
            if draft.is_blank(row) {
                self.fresh_row.set_value(Some(row));
            }
            let is_fresh = self.fresh_row.get_value() == Some(row);
            let rows = if is_fresh { vec![row] } else { draft.rows_sharing(row, column) };
            rows.into_iter().for_each(|row| draft.set(row, column, entry.clone()));
        });
    }

    pub fn amend(self) {
        if let (Some(input), Mode::Choosing, (row, column)) = (self.input.get(), self.mode.get(), self.at()) {
            input.set_value(&self.draft.read().text(row, column));
            self.mode.set(Mode::Amending);
        }
    }

    /// Ends the typing, and gives its text.
    fn take_text(self) -> Option<String> {
        let input = self.input.try_get_untracked()?.filter(|_| self.mode.get() != Mode::Choosing)?;
        let text = input.value();
        input.set_value("");
        self.mode.set(Mode::Choosing);
        Some(text)
    }

    pub fn commit(self) {
        if let Some(text) = self.take_text() {
            self.put(Entry::typed(&self.table.columns[self.at().1], &text));
        }
    }

    pub fn clear(self) {
        let (rows, columns) = self.block();
        if rows.start() == rows.end() && columns.start() == columns.end() {
            return self.put(EMPTY);
        }
        self.change(|draft| {
            rows.for_each(|row| columns.clone().for_each(|column| draft.set(row, column, EMPTY)))
        });
    }

    pub fn insert_row(self) {
        let row = self.at().0;
        self.change(|draft| draft.insert_row(row));
        self.go((row, 0), false);
    }

    pub fn delete_rows(self) {
        let (first, last) = self.block().0.into_inner();
        self.change(|draft| drop(draft.lines.drain(first..(last + 1).min(draft.lines.len()))));
        self.fresh_row.set_value(None);
        self.go((first, self.at().1), false);
    }

    pub fn copy(self) -> String {
        let (rows, columns) = self.block();
        self.copied.set_value(block::copy(&self.draft.get(), rows, columns));
        self.copied.get_value()
    }

    pub fn paste(self, text: &str) {
        self.take_text();
        let (rows, columns) = self.block();
        let corner = (*rows.start(), *columns.start());
        let decimal = (self.copied.get_value() == text.replace("\r\n", "\n")).then(decimal);
        let mut pasted = Draft::clone(&self.draft.get());
        let outcome = block::paste(&mut pasted, corner, text, decimal);
        self.go(corner, false);
        match outcome {
            Err(refusal) => self.refusal.set(Some(refusal)),
            Ok(()) if is_block(text) => self.change(|draft| *draft = pasted),
            Ok(()) => self.put(pasted.entry(corner.0, corner.1).clone()),
        }
    }

    /// Whether the key was the grid's. `page` rows are in view.
    pub fn press(self, event: &KeyboardEvent, page: usize) -> bool {
        let ((row, column), last, mode) = (self.at(), self.last(), self.mode.get());
        let (shift, control) = (event.shift_key(), event.ctrl_key() || event.meta_key());
        let (is_choosing, far) = (mode == Mode::Choosing, if control { usize::MAX } else { 1 });
        let filled = last.0.saturating_sub(1);
        let (cell, extends) = match event.key().as_str() {
            "ArrowUp" => ((row.saturating_sub(far), column), shift),
            "ArrowDown" => ((if control { filled } else { row + 1 }, column), shift),
            "ArrowLeft" if mode != Mode::Amending => ((row, column.saturating_sub(far)), shift),
            "ArrowRight" if mode != Mode::Amending => ((row, column.saturating_add(far)), shift),
            "PageUp" => ((row.saturating_sub(page), column), shift),
            "PageDown" => ((row + page, column), shift),
            "Home" if is_choosing => ((if control { 0 } else { row }, 0), shift),
            "End" if is_choosing => ((if control { filled } else { row }, last.1), shift),
            "Enter" => ((if shift { row.saturating_sub(1) } else { row + 1 }, column), false),
            // At the ends of a row Tab leaves the grid, so that it traps nobody.
            "Tab" if shift && column > 0 => ((row, column - 1), false),
            "Tab" if !shift && column < last.1 => ((row, column + 1), false),
            "a" if control && is_choosing => {
                self.anchor.set((filled, last.1));
                ((0, 0), true)
            }
            key => {
                match key {
                    "Escape" => drop(self.take_text()),
                    "F2" => self.amend(),
                    "Delete" | "Backspace" if is_choosing && control => self.delete_rows(),
                    "Delete" | "Backspace" if is_choosing => self.clear(),
                    "Insert" if is_choosing && !shift && !control => self.insert_row(),
                    _ => return false,
                }
                return true;
            }
        };
        self.go(cell, extends);
        true
    }
}

/// Whether a text is more than one cell.
pub fn is_block(text: &str) -> bool {
    text.trim_end_matches(['\r', '\n']).contains(['\t', '\n', '\r'])
}
