//! Columns that only people's files have. An import turns them into the table's own.

use super::{Column, Kind, Names, Part, Table};
use crate::text::Quantity::{Amperes, SecondaryAmperes};

const fn column(key: &'static str, label: &'static str, kind: Kind, aliases: &'static str) -> Column {
    Column { key, label, aliases, kind, path: "", help: "", shared: None }
}

static FIELDS: [Column; 2] = [
    column("field", "Field", Kind::Text, "parameter|campo|parametro"),
    column("value", "Value", Kind::Text, "valor"),
];
static OF_RELAYS: [Column; 3] = [
    column("element", "Element", Kind::Text, "function|ansi|ansi code|elemento|funcao"),
    column(
        "ct_primary_a",
        "CT primary",
        Kind::Number(Amperes),
        "ct prim|ct pri|ctp|primary ct|tc primario|primario tc",
    ),
    column(
        "ct_secondary_a",
        "CT secondary",
        Kind::Number(SecondaryAmperes),
        "ct sec|secondary ct|tc secundario|secundario tc",
    ),
];
static OF_FAULTS: [Column; 2] = [
    column("both_current_a", "Current of both", Kind::Number(Amperes), "corrente ambos"),
    column("fault_type", "Fault type", Kind::Text, "type fault|fault kind|tipo falta"),
];
static ENDS: [Column; 2] = [
    column(
        "from",
        "From",
        Kind::Reference(Names::Section),
        "from bus|from node|sending bus|sending end|de|origem|barra origem|no origem",
    ),
    column(
        "to",
        "To",
        Kind::Reference(Names::Section),
        "to bus|to node|receiving bus|receiving end|para|destino|barra destino|no destino",
    ),
];

impl Table {
    pub(crate) fn file_columns(&self) -> &'static [Column] {
        match self.key {
            "study" => &FIELDS,
            "relays" => &OF_RELAYS,
            "faults" => &OF_FAULTS,
            "sections" => &ENDS,
            _ => &[],
        }
    }

    /// What a column of a sheet can be read as.
    pub fn readable_columns(&self) -> impl Iterator<Item = &'static Column> + use<> {
        let own = if self.part == Part::Study { &[] } else { self.columns };
        own.iter().chain(self.file_columns())
    }

    /// By its index among the table's own columns and then those of files.
    pub(crate) fn file_column(&self, index: usize) -> &'static Column {
        self.columns.get(index).unwrap_or_else(|| &self.file_columns()[index - self.columns.len()])
    }

    pub(crate) fn file_column_of(&self, key: &str) -> Option<usize> {
        self.columns.iter().chain(self.file_columns()).position(|column| column.key == key)
    }

    /// The columns that a sheet with these must have too.
    pub(crate) fn lacking(&self, found: &[usize]) -> Vec<&'static str> {
        let has = |key: &str| self.file_column_of(key).is_some_and(|column| found.contains(&column));
        let is_made_up_for = |key: &str| match (self.key, key) {
            // A table of settings alone updates the relays that there are.
            ("relays", "model" | "ct") => found.len() > 1,
            ("faults", "primary_current_a") => has("both_current_a"),
            ("sections" | "lines", "id") => has("from") && has("to"),
            _ => false,
        };
        let required = if self.part == Part::Study { &["field", "value"] } else { self.required };
        required.iter().copied().filter(|key| !has(key) && !is_made_up_for(key)).collect()
    }
}
