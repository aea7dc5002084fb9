//! Excel's workbooks since 2007.

use std::io::Cursor;

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx, XlsxError};
use tripwise_solver::InputError;

use super::archive::Survey;
use super::book::{Book, damaged};
use super::formats::{Format, UNCALCULATED};
use super::merges::Merge;
use crate::sheet::{Content, MOST_CELLS, Sheet};

pub(super) fn read(name: &str, bytes: &[u8], survey: &Survey) -> Result<Vec<Sheet>, InputError> {
    let damaged = |error: XlsxError| damaged(name, error);
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let (listed, is_from_1904) = (workbook.sheets_metadata().to_vec(), workbook.has_1904_epoch());
    let mut book = Book::new(name);
    for sheet in listed.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet) {
        book.begin_sheet(&sheet.name, sheet.visible != SheetVisible::Visible)?;
        let uncalculated = uncalculated(&mut workbook, &sheet.name, survey).map_err(damaged)?;
        if survey.merge_count > 0 {
            for merge in workbook.merge_cells_by_sheet_name(&sheet.name).map_err(damaged)? {
                book.merge(Merge { first: merge.start, last: merge.end })?;
            }
        }
        // Cells are streamed, since one stray cell far away would make a grid of billions.
        let mut reader = workbook.worksheet_cells_reader(&sheet.name).map_err(damaged)?;
        let codes = reader.styles().iter().map(|style| style.number_format.as_ref());
        let percents: Vec<bool> = codes
            .map(|code| code.is_some_and(|code| Format::of_code(&code.format_code) == Format::Percent))
            .collect();
        while let Some((cell, style)) = reader.next_cell_with_style_id().map_err(damaged)? {
            let (row, column) = cell.get_position();
            let (text, content) = match uncalculated.binary_search(&(row, column)) {
                Ok(_) => (UNCALCULATED.into(), Content::Uncalculated),
                Err(_) => shown(cell.get_value(), percents.get(style) == Some(&true), is_from_1904),
            };
            book.put(row, column, &text, content)?;
        }
    }
    book.finish()
}

/// The places of the formulas that were saved without their values, in order.
fn uncalculated(
    workbook: &mut Xlsx<Cursor<&[u8]>>,
    title: &str,
    survey: &Survey,
) -> Result<Vec<(u32, u32)>, XlsxError> {
    let mut places = Vec::new();
    if survey.has_uncalculated() {
        let mut reader = workbook.worksheet_cells_reader(title)?;
        while let Some(cell) =
            reader.next_cell_with_formula_metadata()?.filter(|_| places.len() <= MOST_CELLS)
        {
            if cell.formula.is_some() && (cell.value == DataRef::Empty || survey.has_placeholders()) {
                places.push(cell.pos);
            }
        }
    }
    places.sort_unstable();
    Ok(places)
}

fn shown(value: &DataRef<'_>, is_percent: bool, is_from_1904: bool) -> (String, Content) {
    match value {
        DataRef::Float(number) if is_percent => Format::Percent.show(*number, is_from_1904),
        DataRef::Float(number) => Format::Plain.show(*number, is_from_1904),
        DataRef::Int(number) => (number.to_string(), Content::Number),
        DataRef::String(text) | DataRef::DurationIso(text) => (text.clone(), Content::Text),
        DataRef::SharedString(text) => ((*text).to_owned(), Content::Text),
        DataRef::Bool(flag) => (flag.to_string(), Content::Text),
        DataRef::DateTime(time) if time.is_duration() => Format::Duration.show(time.as_f64(), is_from_1904),
        DataRef::DateTime(date) => Format::Date.show(date.as_f64(), is_from_1904),
        DataRef::DateTimeIso(text) => (text.trim_end_matches("T00:00:00").to_owned(), Content::Date),
        DataRef::Error(error) => (error.to_string(), Content::Error),
        DataRef::Empty => (String::new(), Content::Text),
    }
}
