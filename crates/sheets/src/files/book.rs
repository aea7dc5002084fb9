//! The sheets of a workbook of any format as they are gathered, within the limits of one file.

use tripwise_solver::{InputError, phrase};

use super::merges::{self, Merge};
use crate::sheet::{Content, MOST_CELLS, MOST_FILE_BYTES, MOST_ROWS, Sheet};

/// Of those that are shown, and again of those that are hidden.
const MOST_SHEETS: usize = 100;

/// Rows and columns count from 0.
pub(super) struct Book<'n> {
    name: &'n str,
    sheets: Vec<Sheet>,
    /// How many were begun, shown and hidden.
    counts: [usize; 2],
    /// The rows, cells and bytes of text that the open sheet may have.
    room: [usize; 3],
    open: Sheet,
    merges: Vec<Merge>,
    last: Option<(u32, u32)>,
    is_in_order: bool,
}

impl<'n> Book<'n> {
    pub fn new(name: &'n str) -> Self {
        Self {
            name,
            sheets: Vec::new(),
            counts: [0; 2],
            room: [MOST_ROWS, MOST_CELLS, MOST_FILE_BYTES],
            open: Sheet::default(),
            merges: Vec::new(),
            last: None,
            is_in_order: true,
        }
    }

    pub fn begin_sheet(&mut self, title: &str, is_hidden: bool) -> Result<(), InputError> {
        self.end_sheet()?;
        self.counts[usize::from(is_hidden)] += 1;
        self.open.name = format!("{}, {title}", self.name);
        (self.open.title, self.open.is_hidden) = (title.to_owned(), is_hidden);
        self.check()
    }

    pub fn put(&mut self, row: u32, column: u32, text: &str, content: Content) -> Result<(), InputError> {
        self.is_in_order &= self.last.replace((row, column)) < Some((row, column));
        self.open.push(row.saturating_add(1) as usize, column as usize, text, content)?;
        self.check()
    }

    pub fn merge(&mut self, merge: Merge) -> Result<(), InputError> {
        self.merges.push(merge);
        self.check()
    }

    pub fn finish(mut self) -> Result<Vec<Sheet>, InputError> {
        self.end_sheet()?;
        if self.sheets.is_empty() {
            Err(InputError::at(self.name, phrase!("is empty")))
        } else {
            Ok(self.sheets)
        }
    }

    fn end_sheet(&mut self) -> Result<(), InputError> {
        if !self.is_in_order {
            self.open = sorted(&self.open)?;
        }
        if !self.merges.is_empty() {
            self.open = merges::filled(&self.open, std::mem::take(&mut self.merges))?;
        }
        self.check()?;
        let sheet = std::mem::take(&mut self.open);
        (self.last, self.is_in_order) = (None, true);
        self.room.iter_mut().zip(sheet.size()).for_each(|(room, size)| *room -= size);
        self.sheets.extend((sheet.row_count() > 0).then_some(sheet));
        Ok(())
    }

    fn check(&self) -> Result<(), InputError> {
        let fits = self.counts.iter().all(|count| *count <= MOST_SHEETS)
            && self.merges.len() <= MOST_CELLS
            && self.open.size().into_iter().zip(self.room).all(|(size, room)| size <= room);
        if fits { Ok(()) } else { Err(too_much(self.name)) }
    }
}

pub(super) fn too_much(name: &str) -> InputError {
    let cause = phrase!(
        "has more than {0} sheets, {1} rows, {2} cells or {3} MiB of text",
        MOST_SHEETS,
        MOST_ROWS,
        MOST_CELLS,
        MOST_FILE_BYTES >> 20
    );
    InputError::at(name, cause)
}

pub(super) fn damaged(name: &str, cause: impl ToString) -> InputError {
    InputError::at(name, phrase!("cannot be read as a workbook: {0}", cause.to_string()))
}

pub(super) fn encrypted(name: &str) -> InputError {
    InputError::at(name, phrase!("is protected by a password; save a copy without one"))
}

/// Of two cells in one place, the later counts, as in a spreadsheet.
fn sorted(sheet: &Sheet) -> Result<Sheet, InputError> {
    let places = (0..sheet.row_count())
        .flat_map(|row| sheet.cells(row).map(move |cell| (sheet.row_number(row) as u32, cell.column as u32)));
    let mut places: Vec<_> = places.zip(0_u32..).collect();
    places.sort_unstable();
    let mut sorted = sheet.without_cells();
    for same in places.chunk_by(|one, other| one.0 == other.0) {
        let ((row, _), index) = same[same.len() - 1];
        sorted.push_cell(row as usize, sheet.stored(index as usize))?;
    }
    Ok(sorted)
}
