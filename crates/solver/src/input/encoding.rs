//! Telling UTF-16 from other text, for every reader of files.

use std::char::DecodeUtf16Error;

/// The characters of a file, its byte-order mark included, if it is UTF-16.
///
/// Where there is no mark, the zero half of each ASCII character gives it away.
pub fn utf16(bytes: &[u8]) -> Option<impl Iterator<Item = Result<char, DecodeUtf16Error>>> {
    let pairs = bytes.as_chunks::<2>().0;
    let sample = &pairs[..pairs.len().min(200)];
    let is_mostly_zero =
        |half: usize| 2 * sample.iter().filter(|pair| pair[half] == 0).count() > sample.len();
    let unit: fn([u8; 2]) -> u16 = match bytes {
        [0xff, 0xfe, ..] | [b'{', 0, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] | [0, b'{', ..] => u16::from_be_bytes,
        _ if is_mostly_zero(1) => u16::from_le_bytes,
        _ if is_mostly_zero(0) => u16::from_be_bytes,
        _ => return None,
    };
    Some(char::decode_utf16(pairs.iter().map(move |pair| unit(*pair))))
}
