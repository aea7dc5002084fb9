//! A rectangle of a sheet, and its name as a spreadsheet writes it.

use std::borrow::Cow;
use std::ops::Range;

use tripwise_solver::{Phrase, phrase};

use crate::sheet::{Cell, Content, MOST_COLUMNS, Sheet, column_letters};
use crate::text::number::split_unit;
use crate::text::trimmed;

#[derive(Debug, Clone, PartialEq)]
pub struct Area {
    /// Among the rows that are not empty.
    pub rows: Range<usize>,
    pub columns: Range<usize>,
}

/// The column and the row number of `B3`, `B` or `3`.
fn corner(text: &str) -> Option<(Option<usize>, Option<usize>)> {
    let text = text.trim().replace('$', "").to_ascii_uppercase();
    let (name, digits) = text.split_at(text.find(|c: char| !c.is_ascii_uppercase()).unwrap_or(text.len()));
    let column = name.bytes().take(4).fold(0, |sum, letter| sum * 26 + usize::from(letter - b'A') + 1);
    let row = if digits.is_empty() { None } else { Some(digits.parse().ok()?) };
    (!text.is_empty() && name.len() < 4).then_some((column.checked_sub(1), row))
}

impl Area {
    pub fn whole(sheet: &Sheet) -> Self {
        Self { rows: 0..sheet.row_count(), columns: 0..MOST_COLUMNS }
    }

    pub fn named(range: &str, sheet: &Sheet) -> Result<Self, Phrase> {
        let unreadable = || phrase!("\"{0}\" is not a range such as B3:F20", range);
        let (first, last) = range.split_once(':').map_or((range, None), |(first, last)| (first, Some(last)));
        let (left, top) = corner(first).ok_or_else(unreadable)?;
        let (right, bottom) = last.map_or(Some((None, None)), corner).ok_or_else(unreadable)?;
        let before = |is_before: &dyn Fn(usize) -> bool| {
            (0..sheet.row_count()).take_while(|row| is_before(sheet.row_number(*row))).count()
        };
        let area = Self {
            rows: before(&|number| Some(number) < top)..before(&|number| {
                bottom.is_none_or(|last| number <= last)
            }),
            columns: left.unwrap_or(0)..right.map_or(MOST_COLUMNS, |right| (right + 1).min(MOST_COLUMNS)),
        };
        let has_cells = Frame::of(sheet, area.clone()).filled_rows().next().is_some();
        has_cells.then_some(area).ok_or_else(|| phrase!("the range {0} has no cells", range))
    }

    /// One that ends with the sheet is left open, so that it suits a longer file.
    pub fn name(&self, sheet: &Sheet) -> String {
        let is_open = self.rows.end >= sheet.row_count();
        let bottom =
            if is_open { String::new() } else { sheet.row_number(self.rows.end.max(1) - 1).to_string() };
        let (left, right) = (column_letters(self.columns.start), column_letters(self.columns.end.max(1) - 1));
        format!("{left}{}:{right}{bottom}", sheet.row_number(self.rows.start))
    }
}

/// An area with its headings along the top: turned over, if they run down its left.
pub struct Frame<'s> {
    sheet: Cow<'s, Sheet>,
    pub area: Area,
    /// If it is turned, the sheet's row number for each of its columns.
    turned_from: Option<Vec<usize>>,
}

impl<'s> Frame<'s> {
    pub fn of(sheet: &'s Sheet, area: Area) -> Self {
        Self { sheet: Cow::Borrowed(sheet), area, turned_from: None }
    }

    /// `None` if it has more rows than a sheet may have columns.
    pub fn turned(&self) -> Option<Self> {
        let rows: Vec<usize> = self.filled_rows().take(MOST_COLUMNS + 1).collect();
        if rows.len() > MOST_COLUMNS {
            return None;
        }
        let mut cells: Vec<(usize, Cell<'_>)> = Vec::new();
        for (index, row) in rows.iter().enumerate() {
            cells.extend(self.cells(*row).map(|cell| (index, cell)));
        }
        cells.sort_by_key(|(index, cell)| (cell.column, *index));
        let mut sheet = Sheet::named(String::new());
        for (index, cell) in cells {
            sheet.push(cell.column + 1, index, cell.text, cell.content).ok()?;
        }
        let turned_from = Some(rows.iter().map(|row| self.number(*row)).collect());
        Some(Self { area: Area::whole(&sheet), sheet: Cow::Owned(sheet), turned_from })
    }

    pub fn is_turned(&self) -> bool {
        self.turned_from.is_some()
    }

    pub fn cells(&self, row: usize) -> impl Iterator<Item = Cell<'_>> {
        let is_within =
            move |cell: &Cell<'_>| self.area.columns.contains(&cell.column) && row < self.area.rows.end;
        self.sheet.cells(row).filter(is_within).map(|cell| Cell { text: trimmed(cell.text), ..cell })
    }

    pub fn text(&self, row: usize, column: usize) -> &str {
        self.cells(row).find(|cell| cell.column == column).map_or("", |cell| cell.text)
    }

    pub fn filled_rows(&self) -> impl Iterator<Item = usize> {
        self.filled_from(self.area.rows.start)
    }

    pub fn filled_from(&self, first: usize) -> impl Iterator<Item = usize> {
        (first..self.area.rows.end).filter(|row| self.cells(*row).next().is_some())
    }

    /// The columns that have a cell of their own in some rows.
    pub fn filled_columns(&self, rows: Range<usize>) -> Vec<usize> {
        let mut is_filled = [false; MOST_COLUMNS];
        rows.flat_map(|row| self.cells(row)).for_each(|cell| is_filled[cell.column] |= !cell.is_copy);
        (0..MOST_COLUMNS).filter(|column| is_filled[*column]).collect()
    }

    /// A row's number as its user sees it; in a turned frame, its column's from 1.
    pub fn number(&self, row: usize) -> usize {
        self.sheet.row_number(row)
    }

    /// A column's letter; in a turned frame, its row's number.
    pub fn place(&self, column: usize) -> String {
        let number = self.turned_from.as_ref().and_then(|numbers| numbers.get(column));
        number.map_or_else(|| column_letters(column), usize::to_string)
    }

    /// The text of a row that has nothing else, as a title or a remark does.
    pub fn lone_text(&self, row: usize) -> Option<&str> {
        let mut cells = self.cells(row);
        let first = cells.next().filter(|cell| !is_figure(cell))?;
        cells.all(|cell| cell.is_copy && cell.text == first.text).then_some(first.text)
    }

    pub fn has_figures(&self, row: usize) -> bool {
        self.cells(row).any(|cell| is_figure(&cell))
    }

    pub fn follows_gap(&self, row: usize) -> bool {
        let above = row.checked_sub(1).filter(|above| self.cells(*above).next().is_some());
        above.is_none_or(|above| self.number(above) + 1 < self.number(row))
    }

    pub fn are_alike(&self, row: usize, other: usize) -> bool {
        let texts = |row: usize| self.cells(row).map(|cell| (cell.column, cell.text));
        texts(row).eq(texts(other))
    }
}

/// A number or a ratio, with no letters after it.
pub fn is_figure(cell: &Cell<'_>) -> bool {
    let (number, rest) = split_unit(cell.text);
    cell.content == Content::Number
        || (number.contains(|c: char| c.is_ascii_digit())
            && (rest.is_empty() || rest.starts_with(['/', ':'])))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_range_is_read_as_a_spreadsheet_writes_it() {
        let sheet = Sheet::from_block("a\n\n\tb\tc\n\t1\t2\n\t3\t4").unwrap();
        let area = |range| Area::named(range, &sheet).map(|area| area.name(&sheet)).ok();
        assert_eq!(area("$b$2:C4").as_deref(), Some("B3:C4"));
        assert_eq!(area("B3:AA").as_deref(), Some("B3:AA"));
        assert_eq!(area("4:99").as_deref(), Some("A4:IV"));
        assert_eq!(["", "B3:", "é", "C4:B3", "D1", "B99", "ZZZZZ1", "B-1"].map(area), [const { None }; 8]);
    }
}
