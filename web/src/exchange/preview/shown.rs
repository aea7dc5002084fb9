//! The sheet and the block that the preview shows, and changes to how they are read.

use leptos::prelude::*;
use tripwise_sheets::{BlockChoice, Choice, ReviewedBlock, ReviewedSheet, Table, column_letters};

use crate::exchange::Import;
use crate::widgets::SelectField;

/// A cell's row number, and its column from 0.
pub type Place = (usize, usize);

#[derive(Clone, Copy, PartialEq)]
pub enum Pointing {
    Off,
    First,
    /// The range's first corner is known.
    From(Place),
}

#[derive(Clone, Copy)]
pub struct Shown {
    pub import: Import,
    /// The index of the block. One past the last is a new block, which waits for its range.
    pub block: RwSignal<usize>,
    pub pointing: RwSignal<Pointing>,
}

impl Shown {
    pub fn new(import: Import) -> Self {
        let shown = Self { import, block: RwSignal::new(0), pointing: RwSignal::new(Pointing::Off) };
        Effect::new(move || {
            import.shown.track();
            import.files.track();
            shown.select(0);
        });
        shown
    }

    pub fn select(self, block: usize) {
        self.block.set(block);
        self.pointing.set(Pointing::Off);
    }

    pub fn of_sheet<T>(self, read: impl FnOnce(&ReviewedSheet) -> T) -> Option<T> {
        self.import.reviewed()?.sheets.get(self.import.shown.get()).map(read)
    }

    pub fn of_block<T>(self, read: impl FnOnce(&ReviewedBlock) -> T) -> Option<T> {
        self.of_sheet(|sheet| sheet.blocks.get(self.block.get()).filter(|_| sheet.is_read).map(read))?
    }

    pub fn block_count(self) -> usize {
        self.of_sheet(|sheet| sheet.blocks.len()).unwrap_or(0)
    }

    pub fn table(self) -> Option<&'static Table> {
        self.of_block(table_of)?
    }

    /// What the user has said of the block.
    pub fn said<T>(self, read: impl FnOnce(&BlockChoice) -> Option<T>) -> Option<T> {
        self.of_sheet(|sheet| read(sheet.choice.blocks.get(self.block.get())?))?
    }

    pub fn change_sheet(self, change: &dyn Fn(&mut Choice)) {
        self.import.choose(self.import.shown.get_untracked(), change);
    }

    pub fn change_block(self, change: &dyn Fn(&mut BlockChoice)) {
        self.change_sheet(&|choice| change(choice.block_mut(self.block.get_untracked())));
    }

    /// Once a block has a range, no other is looked for, so the others are given those that they have.
    pub fn set_range(self, range: Option<String>) {
        let ranges = |sheet: &ReviewedSheet| sheet.blocks.iter().map(|block| block.range.clone()).collect();
        let ranges: Vec<String> = untrack(|| self.of_sheet(ranges)).unwrap_or_default();
        let index = self.block.get_untracked();
        self.change_sheet(&|choice| {
            for (index, range) in ranges.iter().enumerate() {
                choice.block_mut(index).range.get_or_insert_with(|| range.clone());
            }
            choice.block_mut(index).range.clone_from(&range);
            choice.blocks.retain(|block| block.range.is_some());
        });
        self.select(if range.is_some() { index } else { 0 });
    }

    /// A click on a cell gives a corner of the range, or else selects the cell's block.
    pub fn point(self, place: Place) {
        match self.pointing.get_untracked() {
            Pointing::First => self.pointing.set(Pointing::From(place)),
            Pointing::From(first) => {
                let (top, bottom) = (first.0.min(place.0), first.0.max(place.0));
                let (left, right) =
                    (column_letters(first.1.min(place.1)), column_letters(first.1.max(place.1)));
                // The rows that are not shown cannot be pointed at.
                let is_last = untrack(|| self.of_sheet(|sheet| sheet.grid.last().map(|row| row.0)))
                    == Some(Some(bottom));
                let bottom = if is_last { String::new() } else { bottom.to_string() };
                self.set_range(Some(format!("{left}{top}:{right}{bottom}")));
            }
            Pointing::Off => {
                if let Some(Some(block)) = untrack(|| self.of_sheet(|sheet| block_at(sheet, place))) {
                    self.select(block);
                }
            }
        }
    }
}

pub fn table_of(block: &ReviewedBlock) -> Option<&'static Table> {
    Table::named(block.table.as_ref()?)
}

pub fn holds(ReviewedBlock { rows, span, .. }: &ReviewedBlock, (row, column): Place) -> bool {
    (rows[0]..=rows[1]).contains(&row) && (span[0]..=span[1]).contains(&column)
}

pub fn block_at(sheet: &ReviewedSheet, place: Place) -> Option<usize> {
    sheet.blocks.iter().position(|block| holds(block, place))
}

pub fn menu(
    label: String,
    help: String,
    options: Signal<Vec<String>>,
    selected: Signal<Option<usize>>,
    on_choice: impl Fn(usize) + Send + Sync + 'static,
) -> AnyView {
    let on_commit = Callback::new(move |index| {
        on_choice(index);
        Ok(())
    });
    view! { <SelectField label help options selected on_commit /> }.into_any()
}
