//! What parts the cells of a text.

use tripwise_solver::InputError;

use super::layout::Heading;
use super::review::Reading;
use crate::sheet::{Sheet, check_size};

const SAMPLE_BYTES: usize = 32 << 10;
const SAMPLE_ROWS: usize = 32;

impl Sheet {
    /// Reads delimited or pasted text. Of commas, semicolons, tabs and bars, it takes the one that gives headings.
    pub fn from_text(name: &str, text: &str) -> Result<Self, InputError> {
        check_size(name, text.len())?;
        let text = text.trim_start_matches('\u{feff}');
        let start = &text.as_bytes()[..text.len().min(SAMPLE_BYTES)];
        let found = [b'|', b',', b';', b'\t'].into_iter().filter(|delimiter| start.contains(delimiter));
        let mut samples = Vec::from_iter(found.map(|delimiter| Self::split(name, start, delimiter).0));
        // Reading a sample's headings in full is slow, and seldom needed to tell.
        if samples.len() > 1 && samples.iter().filter(|sample| sample.has_known_names()).count() == 1 {
            samples.retain(Self::has_known_names);
        }
        let merit =
            |sample: &&Self| (Reading::guess(sample).columns.iter().flatten().count(), sample.cell_count());
        let best = if samples.len() == 1 { samples.first() } else { samples.iter().max_by_key(merit) };
        Self::whole(name, text, best.and_then(|sample| sample.delimiter).unwrap_or(b'\t'))
    }

    /// Whether a row near the top has little else than the names of columns.
    fn has_known_names(&self) -> bool {
        (0..self.row_count().min(SAMPLE_ROWS)).any(|row| {
            let is_known = |text: &str| Heading::new(text).tables().next().is_some();
            self.cells(row).count() > 1 && self.cells(row).take(4).all(|cell| is_known(cell.text))
        })
    }
}
