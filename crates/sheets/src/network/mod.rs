//! Networks from pandapower and MATPOWER.

mod draft;
mod matpower;
mod pandapower;

use std::borrow::Cow;

use tripwise_solver::{InputError, Phrase, Study, phrase};

/// Several times the largest public cases.
const MOST_BYTES: usize = 64 << 20;

#[derive(Debug, Clone)]
pub struct ImportedNetwork {
    pub study: Study,
    /// Everything that was missing, assumed or dropped.
    pub notes: Vec<Phrase>,
}

/// Reads a pandapower JSON file or a MATPOWER case; `None` if the file is neither.
pub fn import_network(bytes: &[u8]) -> Option<Result<ImportedNetwork, InputError>> {
    let text = decode(&bytes[..bytes.len().min(MOST_BYTES + 2)]);
    let text = text.trim_start_matches('\u{feff}').trim_start();
    let is_json = text.starts_with('{');
    if !if is_json {
        text.contains("\"pandapowerNet\"") && text.contains("\"_object\"")
    } else {
        matpower::is_case(text)
    } {
        return None;
    }
    if bytes.len() > MOST_BYTES {
        return Some(Err(InputError::at("", phrase!("The file is larger than {0} MiB.", MOST_BYTES >> 20))));
    }
    Some(if is_json { pandapower::read(text) } else { matpower::read(text) }.and_then(draft::Draft::finish))
}

/// UTF-8 or UTF-16, with a mark for what is neither. Both formats are ASCII but for comments and names.
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let unit: fn([u8; 2]) -> u16 = match bytes {
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => u16::from_be_bytes,
        _ => return String::from_utf8_lossy(bytes),
    };
    let units = bytes.as_chunks().0.iter().map(|pair| unit(*pair));
    char::decode_utf16(units).map(|character| character.unwrap_or('\u{fffd}')).collect()
}
