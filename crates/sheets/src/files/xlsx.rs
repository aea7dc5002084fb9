//! Reading an Excel workbook.

use std::io::{self, Cursor, Read};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};
use tripwise_solver::{InputError, phrase};

use crate::sheet::{MOST_CELLS, MOST_FILE_BYTES, MOST_ROWS, Sheet};

const MOST_UNPACKED_BYTES: u64 = 320 << 20;
/// The reader holds every part but the sheets in memory, at several times its size.
const MOST_HELD_BYTES: u64 = 48 << 20;
const MOST_SHEETS: usize = 100;

pub(super) fn read(name: &str, bytes: &[u8]) -> Result<Vec<Sheet>, InputError> {
    let damaged =
        |error: String| InputError::at(name, phrase!("cannot be read as an xlsx workbook: {0}", error));
    if !unpacks_within_limits(bytes).map_err(|error| damaged(error.to_string()))? {
        let cause = phrase!(
            "unpacks to more than {0} MiB, or {1} MiB of texts and styles",
            (MOST_UNPACKED_BYTES >> 20) as f64,
            (MOST_HELD_BYTES >> 20) as f64
        );
        return Err(InputError::at(name, cause));
    }
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(|error| damaged(error.to_string()))?;
    let shown = workbook
        .sheets_metadata()
        .iter()
        .filter(|sheet| sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible);
    let titles: Vec<String> = shown.map(|sheet| sheet.name.clone()).collect();
    let (mut sheets, mut room) = (Vec::new(), [MOST_ROWS, MOST_CELLS, MOST_FILE_BYTES]);
    for title in &titles {
        let mut sheet = Sheet::named(format!("{name}, {title}"));
        // Cells are streamed, since one stray cell far away would make a grid of billions.
        let mut reader =
            workbook.worksheet_cells_reader(title).map_err(|error| damaged(error.to_string()))?;
        let percents: Vec<bool> = reader
            .styles()
            .iter()
            .map(|style| {
                style.number_format.as_ref().is_some_and(|format| shows_percent(&format.format_code))
            })
            .collect();
        while let Some((cell, style)) =
            reader.next_cell_with_style_id().map_err(|error| damaged(error.to_string()))?
        {
            let ((row, column), (text, is_number)) =
                (cell.get_position(), text_of(cell.get_value(), percents.get(style) == Some(&true)));
            sheet.push(row as usize + 1, column as usize, &text, is_number)?;
            if titles.len() > MOST_SHEETS
                || sheet.size().into_iter().zip(room).any(|(size, room)| size > room)
            {
                let cause = phrase!(
                    "has more than {0} sheets, {1} rows, {2} cells or {3} MiB of text",
                    MOST_SHEETS,
                    MOST_ROWS,
                    MOST_CELLS,
                    MOST_FILE_BYTES >> 20
                );
                return Err(InputError::at(name, cause));
            }
        }
        room.iter_mut().zip(sheet.size()).for_each(|(room, size)| *room -= size);
        sheets.extend((sheet.row_count() > 0).then_some(sheet));
    }
    if sheets.is_empty() { Err(InputError::at(name, phrase!("is empty"))) } else { Ok(sheets) }
}

/// The sizes that an archive states can be false, so it is really unpacked.
fn unpacks_within_limits(bytes: &[u8]) -> io::Result<bool> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes))?;
    let (mut left, mut left_to_hold) = (MOST_UNPACKED_BYTES, MOST_HELD_BYTES);
    for index in 0..archive.len() {
        let mut part = archive.by_index(index)?;
        let is_streamed = String::from_utf8_lossy(part.name_raw()).contains("worksheets/")
            || part.name_raw().starts_with(b"xl/media/");
        let most = if is_streamed { left } else { left.min(left_to_hold) };
        if part.size() > most {
            return Ok(false);
        }
        let size = io::copy(&mut (&mut part).take(most + 1), &mut io::sink())?;
        if size > most {
            return Ok(false);
        }
        (left, left_to_hold) = (left - size, left_to_hold - if is_streamed { 0 } else { size });
    }
    Ok(true)
}

/// A sign in quotes or after a backslash is only shown; any other multiplies the number by 100.
fn shows_percent(format: &str) -> bool {
    format.split('"').step_by(2).any(|code| code.replace("\\%", "").contains('%'))
}

/// A cell as its user sees it, and whether it is a number.
fn text_of(value: &DataRef<'_>, is_percent: bool) -> (String, bool) {
    match value {
        DataRef::Float(number) if is_percent => {
            (format!("{}%", format!("{:.14e}", number * 100.0).parse().unwrap_or(*number)), true)
        }
        DataRef::Float(number) => (number.to_string(), true),
        DataRef::Int(number) => (number.to_string(), true),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            (text.clone(), false)
        }
        DataRef::SharedString(text) => ((*text).to_owned(), false),
        DataRef::Bool(flag) => (flag.to_string(), false),
        // Excel takes a CT typed as 1200:5 for 1,200 hours and 5 minutes.
        DataRef::DateTime(time) if time.is_duration() => {
            let minutes = (time.as_f64() * 1440.0).round() as i64;
            (format!("{}:{:02}", minutes / 60, minutes % 60), false)
        }
        DataRef::DateTime(date) => (format!("#date {}", date.as_f64()), false),
        DataRef::Error(error) => (error.to_string(), false),
        DataRef::Empty => (String::new(), false),
    }
}
