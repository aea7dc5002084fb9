//! What was entered, as text in a file, a link or the browser's storage.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use tripwise_sheets::{Column, Decimal, Kind, Part, Table, Value};
use tripwise_solver::{InputError, Study, phrase};

use crate::draft::{Draft, EMPTY, Entry};
use crate::entered::Entered;
use crate::released::columns_in_0_1;

/// The field that a saved study has only while it is unfinished. The solver does not know it, and so cannot
/// take a missing cell for a zero.
const UNFINISHED: &str = "unfinished_tables";

/// Its columns go by their keys, so that a later release may add others anywhere.
#[derive(Serialize, Deserialize)]
struct StoredTable {
    columns: Vec<String>,
    rows: Vec<Vec<Entry>>,
}

impl Entered {
    /// The text to save, given the study as it is saved.
    pub fn to_json(&self, document: &Study) -> String {
        let text = document.to_json();
        if self.is_finished() {
            return text;
        }
        let tables: BTreeMap<_, _> =
            self.unfinished().map(|draft| (draft.table.key, StoredTable::of(draft))).collect();
        let tables = serde_json::to_string(&tables).unwrap_or_default();
        text.replacen('{', &format!("{{\n  \"{UNFINISHED}\": {tables},"), 1)
    }

    /// Reads what [`Self::to_json`] wrote, in this release or an earlier one.
    pub fn from_stored(text: &str) -> Result<Self, InputError> {
        Self::from_unfinished(text).unwrap_or_else(|| Study::draft_from_json(text).map(Self::new))
    }

    /// Reads a study that was saved unfinished. Any other text gives `None`.
    pub fn from_unfinished(text: &str) -> Option<Result<Self, InputError>> {
        let rest = text.trim_start_matches('\u{feff}').trim_start().strip_prefix('{')?.trim_start();
        let rest = rest.strip_prefix(&format!("\"{UNFINISHED}\""))?.trim_start().strip_prefix(':')?;
        let mut reader =
            serde_json::Deserializer::from_str(rest).into_iter::<BTreeMap<String, serde_json::Value>>();
        let tables = reader.next()?.ok()?;
        let (skipped, fields) = rest.split_at(reader.byte_offset());
        // The lines are kept, so that an error in the study gives its line in the file.
        let lines = "\n".repeat(text[..text.len() - rest.len() + skipped.len()].matches('\n').count());
        let study = format!("{{{lines}{}", fields.trim_start().strip_prefix(',')?);
        Some(Self::from_parts(tables, &study))
    }

    fn from_parts(tables: BTreeMap<String, serde_json::Value>, study: &str) -> Result<Self, InputError> {
        let drafts =
            tables.into_iter().map(|(key, stored)| StoredTable::read(&key, stored)?.into_draft(&key));
        let drafts = drafts.collect::<Result<Vec<_>, _>>()?;
        Ok(drafts.into_iter().fold(Self::new(Study::draft_from_json(study)?), Self::restored))
    }

    /// What was a problem when it was stored may be none to this release, and then the study gets those cells.
    fn restored(mut self, stored: Draft) -> Self {
        let (table, mut draft) = (stored.table, stored.clone());
        for (row, line) in stored.lines.iter().enumerate() {
            for (index, (entry, column)) in line.iter().zip(table.columns).enumerate() {
                let read = read_again(entry, column);
                if table.part == Part::Study && matches!(entry, Entry::Unread(_)) {
                    self = self.with_field(table, index, read);
                } else {
                    draft.set(row, index, read);
                }
            }
        }
        if table.part == Part::Study {
            self
        } else if draft.lines != stored.lines || draft.marks().is_empty() {
            self.with_draft(draft)
        } else {
            // The study has more than the table does: the places of the buses that were moved.
            self.keep(draft);
            self
        }
    }
}

impl StoredTable {
    fn of(draft: &Draft) -> Self {
        let columns = draft.table.columns.iter().map(|column| column.key.to_owned()).collect();
        Self { columns, rows: draft.lines.iter().map(|line| line.to_vec()).collect() }
    }

    fn read(key: &str, stored: serde_json::Value) -> Result<Self, InputError> {
        let read = if stored.is_array() {
            serde_json::from_value(stored).map(|rows| Self { columns: columns_in_0_1(key), rows })
        } else {
            serde_json::from_value(stored)
        };
        read.map_err(|_| damaged(key))
    }

    /// A cell that has no place here refuses the whole study, as an unknown field does: it is never dropped.
    fn into_draft(self, key: &str) -> Result<Draft, InputError> {
        let table = Table::named(key).ok_or_else(|| {
            InputError::at(
                "",
                phrase!("This release has no table “{0}”. Update Tripwise to open the study.", key),
            )
        })?;
        let places: Vec<_> = self.columns.iter().map(|column| table.column(column)).collect();
        let mut draft = Draft { table, lines: Vec::new() };
        draft.lines.resize(self.rows.len(), draft.blank_line());
        for (row, entries) in self.rows.into_iter().enumerate() {
            for (index, entry) in entries.into_iter().enumerate().filter(|(_, entry)| *entry != EMPTY) {
                match places.get(index) {
                    Some(Some(column)) if *draft.entry(row, *column) == EMPTY => {
                        draft.set(row, *column, entry)
                    }
                    // A flag that is not set says nothing.
                    Some(None) if entry == Entry::Read(Value::Flag(false)) => {}
                    Some(None) => {
                        let cause = phrase!(
                            "{0}: this release has no column “{1}”. Update Tripwise to open the study.",
                            table.label(),
                            &self.columns[index]
                        );
                        return Err(InputError::at("", cause));
                    }
                    _ => return Err(damaged(key)),
                }
            }
        }
        Ok(draft)
    }
}

fn damaged(key: &str) -> InputError {
    InputError::at("", phrase!("The unfinished table “{0}” is damaged.", key))
}

/// A stored cell as its column now reads it.
fn read_again(entry: &Entry, column: &Column) -> Entry {
    match entry {
        Entry::Unread(text) => {
            // The decimal mark that it was typed with is not stored, so it must not matter.
            let [point, comma] =
                [Decimal::Point, Decimal::Comma].map(|mark| Entry::parse(column, text, Some(mark)));
            if point == comma { point } else { entry.clone() }
        }
        Entry::Read(value) if is_of_kind(value, column.kind) => entry.clone(),
        // Left as it is, it would be written to the study as a zero.
        Entry::Read(value) => Entry::parse(column, &value.show(Decimal::Point), Some(Decimal::Point)),
    }
}

/// Choices and counts are left out, as not every text or number is one.
fn is_of_kind(value: &Value, kind: Kind) -> bool {
    matches!(
        (value, kind),
        (Value::Empty, _)
            | (Value::Text(_), Kind::Text | Kind::Id(_) | Kind::Reference(_) | Kind::Ratio)
            | (Value::Texts(_), Kind::References(_))
            | (Value::Number(_), Kind::Number(_))
            | (Value::Numbers(_), Kind::Numbers(_))
            | (Value::Flag(_), Kind::Flag)
    )
}
