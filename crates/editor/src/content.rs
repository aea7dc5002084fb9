//! A file that is opened as a study.

use tripwise_report::language::say;
use tripwise_sheets::{RelayRule, decode, import_network};
use tripwise_solver::{InputError, Phrase, Study};

use crate::entered::Entered;

/// What a file holds.
pub enum Content {
    Study(Study),
    Unfinished(Study, InputError),
    /// Saved by the page with its unfinished cells, which the tables mark.
    Entered(Entered),
    /// Another program's network, with the notes of its import.
    Network(Study, Vec<Phrase>),
}

impl Content {
    pub fn read(bytes: &[u8]) -> Result<Self, InputError> {
        if let Some(imported) = import_network(bytes, RelayRule::EveryEnd, &say) {
            return imported.map(|imported| Self::Network(imported.study, imported.notes));
        }
        Study::from_bytes(bytes).map(Self::Study).or_else(|error| {
            let text = decode(bytes);
            match Study::draft_from_json(&text) {
                // Any other error is one of the file itself, such as its encoding.
                Ok(draft) if draft.validate().as_ref() == Err(&error) => Ok(Self::Unfinished(draft, error)),
                _ => Entered::from_unfinished(&text).unwrap_or(Err(error)).map(Self::Entered),
            }
        })
    }
}
