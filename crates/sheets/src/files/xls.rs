//! Excel's workbooks from 97 to 2003 ([MS-XLS]).
//!
//! calamine's reader is not used: it builds whole grids, and does not tell which numbers are percentages.

use std::collections::BTreeMap;
use std::io::{self, Cursor, Read};

use tripwise_solver::{InputError, phrase};

use super::biff::{Record, Records};
use super::book::{Book, damaged, encrypted, too_much};
use super::formats::{Format, UNCALCULATED};
use super::merges::Merge;
use crate::sheet::{Content, MOST_CELLS, MOST_FILE_BYTES, Sheet};

const FORMULA: u16 = 0x06;
const EOF: u16 = 0x0a;
const DATE_1904: u16 = 0x22;
const FILE_PASS: u16 = 0x2f;
const BOUND_SHEET: u16 = 0x85;
const MUL_RK: u16 = 0xbd;
const R_STRING: u16 = 0xd6;
const XF: u16 = 0xe0;
const MERGE_CELLS: u16 = 0xe5;
const SST: u16 = 0xfc;
const LABEL_SST: u16 = 0xfd;
const RECALC_ID: u16 = 0x1c1;
const NUMBER: u16 = 0x203;
const LABEL: u16 = 0x204;
const BOOL_ERR: u16 = 0x205;
const STRING: u16 = 0x207;
const RK: u16 = 0x27e;
const FORMAT: u16 = 0x41e;
const BOF: u16 = 0x809;

/// Of sheets, and of cells' styles.
const MOST_LISTED: usize = 1 << 16;

pub(super) fn read(name: &str, bytes: &[u8]) -> Result<Vec<Sheet>, InputError> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(|error| damaged(name, error))?;
    if file.exists("EncryptedPackage") {
        return Err(encrypted(name));
    }
    let Some(part) = ["Workbook", "Book"].into_iter().find(|part| file.is_stream(part)) else {
        return Err(InputError::at(name, phrase!("is neither text nor a workbook")));
    };
    let mut stream = Vec::with_capacity(bytes.len());
    file.open_stream(part)
        .and_then(|part| part.take(bytes.len() as u64).read_to_end(&mut stream))
        .map_err(|error| damaged(name, error))?;
    read_stream(name, &stream)
}

pub(super) fn read_stream(name: &str, stream: &[u8]) -> Result<Vec<Sheet>, InputError> {
    if !matches!(stream, [9, 8, _, _, 0, 6, ..]) {
        return Err(InputError::at(name, phrase!("is a workbook of Excel 95 or earlier; save it as xlsx")));
    }
    let (globals, mut book) = (Globals::read(name, stream)?, Book::new(name));
    let mut starts: Vec<usize> =
        globals.sheets.iter().map(|sheet| sheet.start).chain([stream.len()]).collect();
    starts.sort_unstable();
    for sheet in &globals.sheets {
        book.begin_sheet(&sheet.title, sheet.is_hidden)?;
        // Sheets that overlapped would be read many times over.
        let end = starts.get(starts.partition_point(|start| *start < sheet.start) + 1);
        let own = end.and_then(|end| stream.get(sheet.start..*end)).unwrap_or_default();
        globals.read_sheet(name, Records(own), &mut book)?;
    }
    book.finish()
}

fn cut_short(name: &str) -> InputError {
    damaged(name, io::ErrorKind::UnexpectedEof)
}

struct Listed {
    start: usize,
    title: String,
    is_hidden: bool,
}

/// What the sheets share.
#[derive(Default)]
struct Globals {
    sheets: Vec<Listed>,
    /// The shared texts, joined, and where each lies.
    text: String,
    texts: Vec<(u32, u32)>,
    formats: BTreeMap<u16, Format>,
    /// The id of each style's format.
    styles: Vec<u16>,
    is_from_1904: bool,
    is_calculated: bool,
}

impl Globals {
    fn read(name: &str, stream: &[u8]) -> Result<Self, InputError> {
        // A library such as xlwt gives every formula the empty text or 0, and names no engine that calculated it.
        let shows_calculation = |record: Record<'_>| match record.kind {
            FORMULA => {
                !matches!(record.data.get(6..14), Some([3, .., 0xff, 0xff] | [0, 0, 0, 0, 0, 0, 0, 0]))
            }
            kind => kind == RECALC_ID,
        };
        let mut globals = Self { is_calculated: Records(stream).any(shows_calculation), ..Self::default() };
        for record in Records(stream) {
            match record.kind {
                EOF => return Ok(globals),
                FILE_PASS => return Err(encrypted(name)),
                _ => globals.take(record).ok_or_else(|| cut_short(name))?,
            }
            if globals.is_too_large() {
                return Err(too_much(name));
            }
        }
        Err(cut_short(name))
    }

    fn is_too_large(&self) -> bool {
        self.text.len() > MOST_FILE_BYTES
            || self.texts.len() > MOST_CELLS
            || self.sheets.len().max(self.styles.len()) > MOST_LISTED
    }

    fn take(&mut self, mut record: Record<'_>) -> Option<()> {
        match record.kind {
            DATE_1904 => self.is_from_1904 = record.u16()? == 1,
            FORMAT => drop(self.formats.insert(record.u16()?, Format::of_code(&record.text()?))),
            XF => self.styles.push((record.u32()? >> 16) as u16),
            BOUND_SHEET => {
                let (start, [state, kind, length]) = (record.u32()? as usize, record.bytes()?);
                let sheet =
                    Listed { start, title: record.text_of(length.into())?, is_hidden: state & 3 != 0 };
                // The other kinds are charts and macros.
                self.sheets.extend((kind == 0).then_some(sheet));
            }
            SST => {
                // Some writers miscount the texts. A cell that names one that is missing is refused.
                record.bytes::<8>()?;
                while let Some(text) = record.text().filter(|_| !self.is_too_large()) {
                    let start = self.text.len() as u32;
                    self.text.push_str(&text);
                    self.texts.push((start, self.text.len() as u32));
                }
            }
            _ => {}
        }
        Some(())
    }

    fn read_sheet(
        &self,
        name: &str,
        mut records: Records<'_>,
        book: &mut Book<'_>,
    ) -> Result<(), InputError> {
        // A chart on the sheet has its own beginning and end, and cells of its own.
        let mut depth = 0;
        while let Some(mut record) = records.next() {
            match record.kind {
                BOF => depth += 1,
                EOF if depth == 1 => return Ok(()),
                EOF => depth -= 1,
                _ if depth != 1 => {}
                MERGE_CELLS => {
                    for _ in 0..record.u16().unwrap_or(0) {
                        let mut next = || record.u16().map(u32::from).ok_or_else(|| cut_short(name));
                        let [top, bottom, left, right] = [next()?, next()?, next()?, next()?];
                        book.merge(Merge { first: (top, left), last: (bottom, right) })?;
                    }
                }
                FORMULA | MUL_RK | R_STRING | LABEL_SST | NUMBER | LABEL | BOOL_ERR | RK => {
                    let (row, first) = record.u16().zip(record.u16()).ok_or_else(|| cut_short(name))?;
                    let count = if record.kind == MUL_RK { record.data.len() as u32 / 6 } else { 1 };
                    for column in (0..count).map(|index| u32::from(first) + index) {
                        let (text, content) =
                            self.cell(&mut record, &mut records).ok_or_else(|| cut_short(name))?;
                        book.put(row.into(), column, &text, content)?;
                    }
                }
                _ => {}
            }
        }
        Err(cut_short(name))
    }

    fn cell(&self, record: &mut Record<'_>, following: &mut Records<'_>) -> Option<(String, Content)> {
        let id = self.styles.get(usize::from(record.u16()?)).copied().unwrap_or(0);
        let format = self.formats.get(&id).copied().unwrap_or_else(|| Format::built_in(id));
        let number = |number| format.show(number, self.is_from_1904);
        let flag = |flag: u8| ((flag != 0).to_string(), Content::Text);
        Some(match record.kind {
            RK | MUL_RK => number(record.short_number()?),
            NUMBER => number(f64::from_le_bytes(record.bytes()?)),
            LABEL | R_STRING => (record.text()?, Content::Text),
            LABEL_SST => {
                let (start, end) = *self.texts.get(record.u32()? as usize)?;
                (self.text[start as usize..end as usize].to_owned(), Content::Text)
            }
            BOOL_ERR => match record.bytes()? {
                [value, 0] => flag(value),
                [code, _] => error(code),
            },
            _ if !self.is_calculated => (UNCALCULATED.into(), Content::Uncalculated),
            _ => match record.bytes::<8>()? {
                // The text follows, after any shared formula.
                [0, .., 0xff, 0xff] => {
                    let next = following.find(|next| matches!(next.kind, STRING | FORMULA | EOF));
                    (next.filter(|next| next.kind == STRING)?.text()?, Content::Text)
                }
                [1, _, value, .., 0xff, 0xff] => flag(value),
                [2, _, code, .., 0xff, 0xff] => error(code),
                [.., 0xff, 0xff] => (String::new(), Content::Text),
                bytes => number(f64::from_le_bytes(bytes)),
            },
        })
    }
}

fn error(code: u8) -> (String, Content) {
    let text = match code {
        0x00 => "#NULL!",
        0x07 => "#DIV/0!",
        0x0f => "#VALUE!",
        0x17 => "#REF!",
        0x1d => "#NAME?",
        0x24 => "#NUM!",
        _ => "#N/A",
    };
    (text.into(), Content::Error)
}
