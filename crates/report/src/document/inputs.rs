//! The chapter that lists what was entered.

use tripwise_sheets::{Part, Row, TABLES, Table, Value};
use tripwise_solver::{Slot, Study, phrase};

use super::{Block, Document};
use crate::language::say;
use crate::listing::{Listing, said};

impl Document<'_> {
    pub(super) fn inputs(&mut self) {
        self.blocks.push(Block::Chapter(phrase!("Inputs")));
        let notes = self.study.notes.iter().map(|note| phrase!("{0}", Slot::Text(note.clone())));
        self.blocks.push(Block::List(phrase!("Study notes"), notes.collect()));
        // The waivers are listed first.
        let tables = TABLES
            .into_iter()
            .filter(|table| table.part.is_in(self.study) && !["waivers", "study_notes"].contains(&table.key));
        self.blocks.extend(tables.map(|table| Block::Input(listing(table, self.study))));
    }
}

fn is_given(value: &Value) -> bool {
    !matches!(value, Value::Empty | Value::Flag(false))
}

/// Only the columns in use, so that it fits the page.
fn listing(table: &Table, study: &Study) -> Listing {
    let (name, title, rows) = (table.key, table.label(), table.rows(study));
    if table.part == Part::Study {
        let fields = table
            .columns
            .iter()
            .zip(rows.into_iter().flatten())
            .filter(|(column, value)| is_given(value) && column.key.contains('.'));
        let rows =
            fields.map(|(column, value)| vec![said(&column.label()), column.worded(&value, &say)]).collect();
        return Listing {
            name,
            title,
            columns: vec![(phrase!("Field"), None), (phrase!("Value"), None)],
            rows,
        };
    }
    let used: Vec<usize> =
        (0..table.columns.len()).filter(|column| rows.iter().any(|row| is_given(&row[*column]))).collect();
    let narrowed =
        |row: Row| used.iter().map(|column| table.columns[*column].worded(&row[*column], &say)).collect();
    Listing {
        name,
        title,
        columns: used.iter().map(|column| (table.columns[*column].label(), None)).collect(),
        rows: rows.into_iter().map(narrowed).collect(),
    }
}
