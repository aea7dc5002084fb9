//! A file that is opened as a study.

use tripwise_sheets::decode;
use tripwise_solver::{InputError, Study};

use crate::entered::Entered;

/// What a file holds.
pub enum Content {
    Study(Study),
    Unfinished(Study, InputError),
    /// Saved by the page with its unfinished cells, which the tables mark.
    Entered(Entered),
}

impl Content {
    /// Whether it may be another program's file, since every study is a JSON object that states its format.
    pub fn is_foreign(bytes: &[u8]) -> bool {
        let text = decode(bytes);
        !(text.trim_start_matches('\u{feff}').trim_start().starts_with('{') && text.contains("\"format\""))
    }

    /// The study in a file of the usual kind, before it is validated. Whatever else the file is, [`Self::read`] tells.
    pub fn draft(bytes: &[u8]) -> Option<Study> {
        Study::draft_from_json(str::from_utf8(bytes).ok().filter(|_| !Self::is_foreign(bytes))?).ok()
    }

    pub fn read(bytes: &[u8]) -> Result<Self, InputError> {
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
