//! Networks from pandapower, MATPOWER and OpenDSS.

mod draft;
mod matpower;
mod notes;
#[cfg(feature = "files")]
mod opendss;
mod pandapower;
mod proposal;

use serde::{Deserialize, Serialize};
use tripwise_solver::{InputError, Phrase, Study, phrase};

use crate::text::decode;

pub use draft::ImportedNetwork;
#[cfg(feature = "files")]
pub use opendss::{Bundle, Folder, import_opendss, is_script, masters};
pub use proposal::RelayRule;

/// What some files of OpenDSS give, for the page to show before it opens it.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct CircuitReview {
    /// The files that could be the master, the likeliest first.
    pub masters: Vec<String>,
    pub outcome: Result<Study, InputError>,
}

/// Several times the largest public cases.
const MOST_BYTES: usize = 64 << 20;

/// Reads a pandapower JSON file or a MATPOWER case; `None` if the file is neither. The study keeps the notes, as
/// `say` words them.
pub fn import_network(
    bytes: &[u8],
    rule: RelayRule,
    say: &dyn Fn(&Phrase) -> String,
) -> Option<Result<ImportedNetwork, InputError>> {
    // Both formats are ASCII but for comments and names, so a code page does no harm.
    let text = decode(&bytes[..bytes.len().min(MOST_BYTES + 2)]);
    let text = text.trim_start_matches('\u{feff}').trim_start();
    let is_json = text.starts_with('{');
    let is_pandapower = is_json && text.contains("\"pandapowerNet\"") && text.contains("\"_object\"");
    let is_matpower = !is_json && matpower::is_case(text);
    if !is_pandapower && !is_matpower {
        return None;
    }
    if bytes.len() > MOST_BYTES {
        return Some(Err(InputError::at("", phrase!("The file is larger than {0} MiB.", MOST_BYTES >> 20))));
    }
    let draft = if is_pandapower { pandapower::read(text) } else { matpower::read(text) };
    Some(draft.and_then(|draft| draft.finish(rule)).map(|mut imported| {
        imported.study.notes = imported.notes.iter().map(say).collect();
        imported
    }))
}
