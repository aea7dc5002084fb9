//! Networks from pandapower, MATPOWER and OpenDSS.

mod draft;
mod ids;
mod matpower;
mod notes;
mod opendss;
mod pandapower;
mod proposal;
mod ranges;
mod reach;

use tripwise_solver::{InputError, Phrase, phrase};

use crate::network_review::RelayRule;
use crate::text::decode;

pub use draft::ImportedNetwork;
pub use opendss::{Bundle, Folder, import_opendss, is_script, masters};

/// Several times the largest public cases.
const MOST_BYTES: usize = 64 << 20;

/// Reads a pandapower JSON file or workbook, or a MATPOWER case; `None` if the file is neither. The study keeps the
/// notes, as `say` words them.
pub fn import_network(
    bytes: &[u8],
    rule: RelayRule,
    say: &dyn Fn(&Phrase) -> String,
) -> Option<Result<ImportedNetwork, InputError>> {
    let finished = |draft: Result<draft::Draft, InputError>| {
        let mut imported = draft?.finish(rule)?;
        imported.study.notes = imported.notes.iter().map(say).collect();
        Ok(imported)
    };
    if pandapower::is_workbook(bytes) {
        return Some(finished(pandapower::read_workbook(bytes)));
    }
    // Both formats are ASCII but for comments and names, so a code page does no harm.
    let text = decode(&bytes[..bytes.len().min(MOST_BYTES + 2)]);
    let text = text.trim_start_matches('\u{feff}').trim_start();
    let is_json = text.starts_with('{');
    let is_pandapower = pandapower::is_json(text);
    let is_matpower = !is_json && matpower::is_case(text);
    if !is_pandapower && !is_matpower {
        return None;
    }
    if bytes.len() > MOST_BYTES {
        return Some(Err(InputError::at("", phrase!("The file is larger than {0} MiB.", MOST_BYTES >> 20))));
    }
    Some(finished(if is_pandapower { pandapower::read(text) } else { matpower::read(text) }))
}
