//! Table files of any encoding, and workbooks.

mod xlsx;

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use tripwise_solver::{InputError, phrase};

use crate::sheet::{MOST_FILE_BYTES, Sheet, too_large};

pub use xlsx::workbook;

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
            let (text, guessed) = decode(bytes);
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

/// The text, and its code page if that had to be guessed.
fn decode(bytes: &[u8]) -> (Cow<'_, str>, Option<&'static Encoding>) {
    let zeros =
        |first: usize| bytes.iter().take(400).skip(first).step_by(2).filter(|byte| **byte == 0).count();
    let half_of_units = bytes.len().min(400) / 4;
    let known = match Encoding::for_bom(bytes) {
        Some((marked, _)) => Some(marked),
        None if zeros(1) > half_of_units => Some(UTF_16LE),
        None if zeros(0) > half_of_units => Some(UTF_16BE),
        None => std::str::from_utf8(bytes).is_ok().then_some(UTF_8),
    };
    let encoding = known.unwrap_or_else(|| {
        let first = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0).saturating_sub(100);
        let mut detector = chardetng::EncodingDetector::new();
        detector.feed(&bytes[first..bytes.len().min(first + (256 << 10))], false);
        // A few accents are little to go on, and the headings that are read are in Western languages.
        detector.guess(Some(b"br"), false)
    });
    (encoding.decode_with_bom_removal(bytes).0, known.is_none().then_some(encoding))
}
