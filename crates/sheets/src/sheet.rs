//! The raw cells of one sheet or text file.

use tripwise_solver::{InputError, Phrase, phrase};

use crate::export::{RESULT_PREFIX, unguarded};
use crate::text::trimmed;

/// The size of the largest table file, and of all the text in one workbook.
pub(crate) const MOST_FILE_BYTES: usize = 128 << 20;
/// Of rows and cells that are not empty, in one file.
pub(crate) const MOST_ROWS: usize = 600_000;
pub(crate) const MOST_CELLS: usize = 6_000_000;
pub(crate) const MOST_COLUMNS: usize = 256;
pub(crate) const MOST_CELL_BYTES: usize = 1 << 20;

/// It holds only the cells that are not empty.
#[derive(Debug, Clone, Default)]
pub struct Sheet {
    /// The file, or the file and its sheet.
    pub name: String,
    /// That of a workbook's sheet; a text file has none.
    pub title: String,
    pub is_hidden: bool,
    /// What had to be guessed to read it.
    pub notes: Vec<Phrase>,
    pub(crate) delimiter: Option<u8>,
    text: String,
    cells: Vec<Stored>,
    /// Each row's number as its user sees it, and its first cell.
    rows: Vec<(u32, u32)>,
}

#[derive(Debug, Clone, Copy)]
struct Stored {
    end: u32,
    column: u16,
    content: Content,
    is_copy: bool,
}

/// What a workbook says that a cell holds. In a text file all is text.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(not(feature = "files"), expect(dead_code, reason = "only workbooks tell them apart"))]
pub(crate) enum Content {
    Text,
    /// Its mark is a decimal point.
    Number,
    /// Written as 2024-01-02.
    Date,
    /// Such as #REF!.
    Error,
    /// A formula that was saved without its value.
    Uncalculated,
}

#[derive(Clone, Copy)]
pub(crate) struct Cell<'s> {
    pub column: usize,
    pub text: &'s str,
    pub content: Content,
    /// It repeats the merged cell that covers it.
    pub is_copy: bool,
}

impl Sheet {
    pub(crate) fn named(name: String) -> Self {
        Self { name, ..Self::default() }
    }

    /// Reads a block of cells as a spreadsheet copies it.
    pub fn from_block(text: &str) -> Result<Self, InputError> {
        Self::whole("", text, b'\t')
    }

    pub(crate) fn whole(name: &str, text: &str, delimiter: u8) -> Result<Self, InputError> {
        let (sheet, ended) = Self::split(name, text.as_bytes(), delimiter);
        ended.map(|()| sheet)
    }

    /// The cells as far as they could be read, and why that was not to the end.
    pub(crate) fn split(name: &str, text: &[u8], delimiter: u8) -> (Self, Result<(), InputError>) {
        let mut sheet = Self { delimiter: Some(delimiter), ..Self::named(name.to_owned()) };
        let ended = sheet.read_records(name, text, delimiter);
        sheet.text.shrink_to_fit();
        sheet.cells.shrink_to_fit();
        (sheet, ended)
    }

    fn read_records(&mut self, name: &str, text: &[u8], delimiter: u8) -> Result<(), InputError> {
        let mut reader = csv::ReaderBuilder::new()
            .delimiter(delimiter)
            .has_headers(false)
            .flexible(true)
            .from_reader(text);
        let mut record = csv::ByteRecord::new();
        let (mut line, mut counted, mut width) = (1, 0, 0);
        let is_line_end =
            |at: &usize| text[*at] == b'\n' || (text[*at] == b'\r' && text.get(at + 1) != Some(&b'\n'));
        if text.split(|byte| matches!(byte, b'\n' | b'\r')).any(|line| line.len() > 4 * MOST_CELL_BYTES) {
            return Err(InputError::at(
                name,
                phrase!("has a line of more than {0} MiB, so it is not a table", (4 * MOST_CELL_BYTES) >> 20),
            ));
        }
        while reader.read_byte_record(&mut record).is_ok_and(|found| found) {
            // The reader's own count of lines leaves out empty ones before a record, and lone carriage returns.
            let start = record.position().map_or(counted, |position| position.byte() as usize);
            let start = start + text[start..].iter().take_while(|byte| matches!(byte, b'\n' | b'\r')).count();
            line += (counted..start).filter(is_line_end).count();
            counted = start;
            for (column, cell) in record.iter().enumerate() {
                // A quote that is never closed takes whole rows into its cell.
                let is_row = |line: &[u8]| {
                    width > 1 && line.iter().filter(|byte| **byte == delimiter).count() + 1 >= width
                };
                if cell.split(|byte| matches!(byte, b'\n' | b'\r')).skip(1).any(is_row) {
                    return Err(InputError::at(
                        name,
                        phrase!("row {0} opens a quote that is not closed before the next row", line),
                    ));
                }
                let cell = String::from_utf8_lossy(cell);
                // After a space, quotes no longer open a field for the reader.
                let quoted =
                    cell.strip_prefix(' ').and_then(|rest| rest.trim().strip_prefix('"')?.strip_suffix('"'));
                self.push(line, column, unguarded(quoted.unwrap_or(&cell)), Content::Text)?;
            }
            width = width.max(record.len());
        }
        Ok(())
    }

    /// Adds a cell after those before it.
    pub(crate) fn push(
        &mut self,
        row: usize,
        column: usize,
        text: &str,
        content: Content,
    ) -> Result<(), InputError> {
        self.push_cell(row, Cell { column, text, content, is_copy: false })
    }

    pub(crate) fn push_cell(&mut self, row: usize, cell: Cell<'_>) -> Result<(), InputError> {
        let Cell { column, text, content, is_copy } = cell;
        if trimmed(text).is_empty() {
            return Ok(());
        }
        let refuse = |cause| Err(InputError::at(&self.name, cause));
        if column >= MOST_COLUMNS {
            let note = phrase!("{0}: cells beyond column {1} are ignored.", &self.name, MOST_COLUMNS);
            self.notes.extend((!self.notes.contains(&note)).then_some(note));
            return Ok(());
        } else if self.rows.len() > MOST_ROWS || self.cells.len() >= MOST_CELLS {
            return refuse(phrase!("has more than {0} rows or {1} cells", MOST_ROWS, MOST_CELLS));
        } else if text.len() > MOST_CELL_BYTES {
            return refuse(phrase!(
                "row {0} has a cell of more than 1 MiB; is a closing quote missing?",
                row
            ));
        } else if self.text.len() + text.len() > MOST_FILE_BYTES {
            return Err(too_large(&self.name));
        }
        if self.rows.last().is_none_or(|(number, _)| *number as usize != row) {
            self.rows.push((row as u32, self.cells.len() as u32));
        }
        self.text.push_str(text);
        self.cells.push(Stored { end: self.text.len() as u32, column: column as u16, content, is_copy });
        Ok(())
    }

    /// Whether its name is one that exported results have.
    pub fn is_result(&self) -> bool {
        self.name
            .rsplit(['/', '\\', ','])
            .next()
            .is_some_and(|own| own.trim_start().starts_with(RESULT_PREFIX))
    }

    /// The number of rows that are not empty. Other methods count only those, from 0.
    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    pub(crate) fn cell_count(&self) -> usize {
        self.cells.len()
    }

    /// A row's number as a spreadsheet or editor shows it.
    pub fn row_number(&self, row: usize) -> usize {
        self.rows.get(row).map_or(0, |(number, _)| *number as usize)
    }

    /// A row's texts up to its last cell.
    pub fn texts(&self, row: usize) -> Vec<&str> {
        let mut texts = Vec::new();
        for cell in self.cells(row) {
            texts.resize(texts.len().max(cell.column + 1), "");
            texts[cell.column] = trimmed(cell.text);
        }
        texts
    }

    pub(crate) fn cells(&self, row: usize) -> impl Iterator<Item = Cell<'_>> {
        let first = |row: usize| self.rows.get(row).map_or(self.cells.len(), |(_, first)| *first as usize);
        (first(row)..first(row.saturating_add(1))).map(|index| self.stored(index))
    }

    /// A cell by its index among all.
    pub(crate) fn stored(&self, index: usize) -> Cell<'_> {
        let (start, Stored { end, column, content, is_copy }) =
            (index.checked_sub(1).map_or(0, |before| self.cells[before].end), self.cells[index]);
        Cell { column: column.into(), text: &self.text[start as usize..end as usize], content, is_copy }
    }

    #[cfg(feature = "files")]
    pub(crate) fn without_cells(&self) -> Self {
        let (title, notes) = (self.title.clone(), self.notes.clone());
        Self { title, is_hidden: self.is_hidden, notes, ..Self::named(self.name.clone()) }
    }

    /// Its rows, its cells and its bytes of text.
    #[cfg(feature = "files")]
    pub(crate) fn size(&self) -> [usize; 3] {
        [self.rows.len(), self.cells.len(), self.text.len()]
    }
}

/// A column as a spreadsheet names it: A for 0, AA for 26.
pub fn column_letters(column: usize) -> String {
    let before = (column / 26).checked_sub(1).map(column_letters).unwrap_or_default();
    format!("{before}{}", char::from(b'A' + (column % 26) as u8))
}

/// Refuses a table file by its size, before it is read.
pub fn check_size(name: &str, bytes: usize) -> Result<(), InputError> {
    if bytes > MOST_FILE_BYTES { Err(too_large(name)) } else { Ok(()) }
}

pub(crate) fn too_large(name: &str) -> InputError {
    InputError::at(name, phrase!("is larger than {0} MiB", MOST_FILE_BYTES >> 20))
}
