//! What parts the cells of a text.

use tripwise_solver::InputError;

use super::review::Reading;
use crate::sheet::{Sheet, check_size};

impl Sheet {
    /// Reads delimited or pasted text. Of commas, semicolons, tabs and bars, it takes the one that gives headings.
    pub fn from_text(name: &str, text: &str) -> Result<Self, InputError> {
        check_size(name, text.len())?;
        let text = text.trim_start_matches('\u{feff}');
        let start = &text.as_bytes()[..text.len().min(32 << 10)];
        let merit = |delimiter: &u8| {
            let sample = Self::split(name, start, *delimiter).0;
            (Reading::guess(&sample).columns.iter().flatten().count(), sample.cell_count())
        };
        let found = Vec::from_iter(
            [b'|', b',', b';', b'\t'].into_iter().filter(|delimiter| start.contains(delimiter)),
        );
        let delimiter = if let [only] = found[..] { Some(only) } else { found.into_iter().max_by_key(merit) };
        Self::whole(name, text, delimiter.unwrap_or(b'\t'))
    }
}
