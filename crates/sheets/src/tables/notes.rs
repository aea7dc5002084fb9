//! The remarks that stay with a study.

use super::Kind::{Count, Text};
use super::field::columns;
use super::{Part, Table};

#[derive(Default)]
pub(super) struct Note {
    number: Option<u32>,
    text: String,
}

// A plain "Note" would claim the sheets of remarks that workbooks often have.
columns!(notes, Note {
    [number] "note_number", "Note number", Count, "numero nota",
        "The note's place in the list. It follows from the order of the rows.";
    [text] "study_note", "Study note", Text, "nota estudo",
        "A remark that stays with the study and goes into its report, such as what an import assumed.";
});

pub(super) static NOTES: Table = Table {
    key: "study_notes",
    label: "Study notes",
    part: Part::Notes,
    columns: notes::COLUMNS,
    list: "notes",
    required: &["study_note"],
    together: &[],
    ranges: &[],
    read: |study| {
        let row = |(number, text): (u32, &String)| {
            notes::to_row(&Note { number: Some(number), text: text.clone() })
        };
        (1..).zip(&study.notes).map(row).collect()
    },
    write: |study, rows| {
        study.notes = rows.iter().map(|row| notes::fill(Note::default(), row).text).collect()
    },
};
