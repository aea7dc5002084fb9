//! The zip archive of an xlsx or ods workbook. The sizes that it states can be false, so it is really unpacked,
//! and what would cost another pass to find out is noted on the way.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use tripwise_solver::{InputError, phrase};
use zip::ZipArchive;

use super::book::{damaged, encrypted, too_much};
use crate::sheet::MOST_CELLS;

const MOST_UNPACKED_BYTES: u64 = 320 << 20;
/// The reader holds every part but the sheets in memory, at several times its size.
const MOST_HELD_BYTES: u64 = 48 << 20;
/// Of a tag with the text after it, which a reader holds whole.
const MOST_TAG_BYTES: u64 = 16 << 20;
/// A reader keeps every element that is open.
const MOST_DEPTH: usize = 100_000;

#[derive(Default)]
pub(super) struct Survey {
    pub is_ods: bool,
    pub merge_count: usize,
    is_encrypted: bool,
    asks_to_calculate: bool,
    /// Whether some formula has no value, the value 0, or another.
    has_blank: bool,
    has_zero: bool,
    has_value: bool,
}

impl Survey {
    pub fn of(name: &str, bytes: &[u8]) -> Result<Self, InputError> {
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|error| damaged(name, error))?;
        let has = |part| archive.index_for_name(part).is_some();
        if has("xl/workbook.bin") {
            return Err(InputError::at(name, phrase!("is a binary workbook (xlsb); save it as xlsx")));
        }
        let mut survey =
            Self { is_ods: has("content.xml"), is_encrypted: has("encrypted-package"), ..Self::default() };
        if !survey.unpack(&mut archive).map_err(|error| damaged(name, error))? {
            let cause = phrase!(
                "unpacks to more than {0} MiB, or {1} MiB of texts and styles",
                (MOST_UNPACKED_BYTES >> 20) as f64,
                (MOST_HELD_BYTES >> 20) as f64
            );
            Err(InputError::at(name, cause))
        } else if survey.is_encrypted {
            Err(encrypted(name))
        } else if survey.merge_count > MOST_CELLS {
            Err(too_much(name))
        } else {
            Ok(survey)
        }
    }

    /// XlsxWriter gives every formula the value 0, and asks the spreadsheet to calculate them all.
    pub fn has_placeholders(&self) -> bool {
        self.asks_to_calculate && self.has_zero && !self.has_value
    }

    pub fn has_uncalculated(&self) -> bool {
        self.has_blank || self.has_placeholders()
    }

    /// Whether it is within the limits.
    fn unpack(&mut self, archive: &mut ZipArchive<Cursor<&[u8]>>) -> io::Result<bool> {
        let (mut left, mut left_to_hold) = (MOST_UNPACKED_BYTES, MOST_HELD_BYTES);
        for index in 0..archive.len() {
            let part = archive.by_index(index)?;
            let name = String::from_utf8_lossy(part.name_raw()).to_ascii_lowercase();
            let is_streamed = self.is_ods || name.contains("worksheets/") || name.starts_with("xl/media/");
            let most = if is_streamed { left } else { left.min(left_to_hold) };
            if part.size() > most {
                return Ok(false);
            }
            let mut part = BufReader::new(part.take(most + 1));
            if name.ends_with(".xml") {
                self.scan(&mut part)?;
            }
            io::copy(&mut part, &mut io::sink())?;
            let Some(rest) = part.get_ref().limit().checked_sub(1) else { return Ok(false) };
            left -= most - rest;
            left_to_hold -= if is_streamed { 0 } else { most - rest };
        }
        Ok(true)
    }

    /// It is an error if the XML would cost a reader too much memory.
    pub fn scan(&mut self, xml: &mut impl BufRead) -> io::Result<()> {
        let (mut tag, mut is_text, mut awaits_value) = (Vec::new(), false, false);
        let mut depth = 0_usize;
        let has = |tag: &[u8], text: &[u8]| tag.windows(text.len()).any(|part| part == text);
        while xml.take(MOST_TAG_BYTES).read_until(b'<', &mut tag)? > 0 {
            if tag.starts_with(b"/") {
                depth = depth.saturating_sub(1);
            } else if !tag.split(|byte| *byte == b'>').next().is_some_and(|inside| inside.ends_with(b"/")) {
                depth += 1;
            }
            if tag.len() as u64 == MOST_TAG_BYTES || depth > MOST_DEPTH {
                return Err(io::ErrorKind::FileTooLarge.into());
            }
            let end = tag
                .iter()
                .skip(1)
                .position(|byte| matches!(byte, b'>' | b'/' | ..=b' '))
                .map_or(0, |end| end + 1);
            let (name, rest) = tag.split_at(end);
            match (
                name.starts_with(b"/"),
                name.rsplit(|byte| matches!(byte, b':' | b'/')).next().unwrap_or_default(),
            ) {
                (false, b"c") => is_text = has(rest, b"\"str\""),
                (false, b"f") => awaits_value = true,
                (false, b"v") if awaits_value && !rest.ends_with(b"><") => {
                    *(if rest == b">0<" { &mut self.has_zero } else { &mut self.has_value }) = true;
                    awaits_value = false;
                }
                (true, b"v") => awaits_value &= !is_text,
                (true, b"c") => self.has_blank |= std::mem::take(&mut awaits_value),
                (false, b"mergeCell") => self.merge_count += 1,
                (false, b"calcPr") => {
                    self.asks_to_calculate =
                        has(rest, b"fullCalcOnLoad=\"1") || has(rest, b"fullCalcOnLoad=\"t");
                }
                (false, b"encryption-data") => self.is_encrypted = true,
                _ => {}
            }
            tag.clear();
        }
        Ok(())
    }
}
