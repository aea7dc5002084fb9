//! Table files of any encoding, and workbooks.

mod workbook;
mod xlsx;

use encoding_rs::Encoding;
use tripwise_solver::{InputError, phrase, utf16};

use crate::sheet::{MOST_FILE_BYTES, Sheet, too_large};
use crate::text::decode;

pub use workbook::workbook;

/// The sheets of a workbook, or the one of a text file. The content decides which it is, not the name.
pub fn read_file(name: &str, bytes: &[u8]) -> Result<Vec<Sheet>, InputError> {
    match bytes {
        _ if bytes.len() > MOST_FILE_BYTES => Err(too_large(name)),
        [b'P', b'K', 3 | 5, ..] => xlsx::read(name, bytes),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => Err(InputError::at(
            name,
            phrase!("is an old or a password-protected workbook; save it as a plain xlsx or as CSV"),
        )),
        _ => {
            let guessed = guess_code_page(bytes);
            let text =
                guessed.map_or_else(|| decode(bytes), |page| page.decode_without_bom_handling(bytes).0);
            if text.contains('\0') {
                return Err(InputError::at(name, phrase!("is neither text nor an xlsx workbook")));
            }
            if let Some(line) = guessed.and_then(|_| stray_byte_line(bytes)) {
                return Err(InputError::at(
                    name,
                    phrase!("is UTF-8 text, but line {0} is not; type its accented letters again", line),
                ));
            }
            let mut sheet = Sheet::from_text(name, &text)?;
            sheet.notes.extend(
                guessed
                    .map(|encoding| phrase!("{0} is not UTF-8, and is read as {1}.", name, encoding.name())),
            );
            Ok(vec![sheet])
        }
    }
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
