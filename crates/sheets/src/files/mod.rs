//! Table files of any encoding, and workbooks.

mod archive;
mod biff;
mod book;
mod formats;
mod merges;
mod ods;
#[cfg(test)]
mod tests;
mod workbook;
mod xls;
mod xlsx;

use encoding_rs::Encoding;
use tripwise_solver::{InputError, phrase, utf16};

use self::archive::Survey;
use crate::sheet::{MOST_FILE_BYTES, Sheet, too_large};
use crate::text::decode;

pub use workbook::workbook;

/// The sheets of a workbook, or the one of a text file. The content decides which it is, not the name.
pub fn read_file(name: &str, bytes: &[u8]) -> Result<Vec<Sheet>, InputError> {
    match bytes {
        _ if bytes.len() > MOST_FILE_BYTES => Err(too_large(name)),
        [b'P', b'K', 3 | 5, ..] => match Survey::of(name, bytes)? {
            survey if survey.is_ods => ods::read(name, bytes),
            survey => xlsx::read(name, bytes, &survey),
        },
        [0xd0, 0xcf, 0x11, 0xe0, ..] => xls::read(name, bytes),
        // Excel 4 and some exporters write the records without their container.
        [9, 0 | 2 | 4 | 8, 4 | 6 | 8 | 16, 0, ..] => xls::read_stream(name, bytes),
        _ => read_text(name, bytes),
    }
}

fn read_text(name: &str, bytes: &[u8]) -> Result<Vec<Sheet>, InputError> {
    let refuse = |cause| Err(InputError::at(name, cause));
    let guessed = guess_code_page(bytes);
    let text = guessed.map_or_else(|| decode(bytes), |page| page.decode_without_bom_handling(bytes).0);
    if text.contains('\0') {
        return refuse(phrase!("is neither text nor a workbook"));
    }
    // Many programs give such files the ending .xls, since Excel opens them.
    let start: String = text
        .trim_start_matches('\u{feff}')
        .trim_start()
        .chars()
        .take(4096)
        .map(|it| it.to_ascii_lowercase())
        .collect();
    let has = |marks: &[&str]| start.starts_with(['<', 'm']) && marks.iter().any(|mark| start.contains(mark));
    if has(&["<office:document "]) {
        Survey::default().scan(&mut &*bytes).map_err(|error| book::damaged(name, error))?;
        return ods::read_flat(name, bytes);
    } else if has(&["<html", "<!doctype html", "mime-version:"]) || start.starts_with("<table") {
        return refuse(phrase!(
            "is a web page, whatever its name; open it in a spreadsheet and save it as xlsx"
        ));
    } else if start.starts_with("<?xml") || start.starts_with("<workbook") {
        return refuse(phrase!("is XML, whatever its name; open it in a spreadsheet and save it as xlsx"));
    }
    if let Some(line) = guessed.and_then(|_| stray_byte_line(bytes)) {
        return refuse(phrase!("is UTF-8 text, but line {0} is not; type its accented letters again", line));
    }
    let mut sheet = Sheet::from_text(name, &text)?;
    sheet.notes.extend(
        guessed.map(|encoding| phrase!("{0} is not UTF-8, and is read as {1}.", name, encoding.name())),
    );
    Ok(vec![sheet])
}

/// The line of the first byte that is not UTF-8, in a text whose other accents mostly are.
fn stray_byte_line(bytes: &[u8]) -> Option<usize> {
    let (mut sound, mut stray) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().chars().filter(|character| !character.is_ascii()).count();
        stray += chunk.invalid().len();
    }
    (sound > 2 * stray).then_some(1 + bytes.utf8_chunks().next()?.valid().matches('\n').count())
}

/// The code page of a text that is neither UTF-8 nor UTF-16.
fn guess_code_page(bytes: &[u8]) -> Option<&'static Encoding> {
    if utf16(bytes).is_some() || Encoding::for_bom(bytes).is_some() || std::str::from_utf8(bytes).is_ok() {
        return None;
    }
    let first = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0).saturating_sub(100);
    let mut detector = chardetng::EncodingDetector::new();
    detector.feed(&bytes[first..bytes.len().min(first + (256 << 10))], false);
    // A few accents are little to go on, and the headings that are read are in Western languages.
    Some(detector.guess(Some(b"br"), false))
}
