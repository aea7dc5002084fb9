//! What a report is made of.

use tripwise_solver::Phrase;

use crate::listing::Listing;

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
    /// A heading and its items. It is left out if there are none.
    List(Phrase, Vec<Phrase>),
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
