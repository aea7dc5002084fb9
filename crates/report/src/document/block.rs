//! What a report is made of.

use tripwise_sheets::Rows;
use tripwise_solver::Phrase;

use crate::listing::{Listing, said};

/// A chart as an SVG document.
#[derive(Debug, Clone)]
pub struct Figure {
    pub title: Phrase,
    pub svg: String,
}

pub(super) enum Block {
    Chapter(Phrase),
    /// The answer of a chapter.
    Answer(Phrase),
    Paragraph(Phrase),
    /// A heading and its items, each a row of one text. It is left out if there are none.
    List(Phrase, Rows),
    Result(Listing),
    Input(Listing),
    /// A table that is exported, but that the report has in another form.
    Exported(Listing),
    /// A step of a change sheet.
    Visit {
        values: Listing,
        purposes: Vec<Phrase>,
        exposed: Vec<Phrase>,
    },
    Figure(Figure),
}

impl Block {
    pub fn list(heading: Phrase, items: impl IntoIterator<Item = Phrase>) -> Self {
        Self::List(heading, items.into_iter().map(|item| [said(&item)]).collect())
    }
}
