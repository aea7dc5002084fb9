//! The pandas tables within a pandapower file.

use std::collections::{BTreeMap, BTreeSet};

use serde::Deserialize;
use serde_json::Value;
use serde_json::value::RawValue;
use tripwise_solver::{InputError, phrase};

use crate::network::draft::Draft;

/// Values in all the tables that are read, which bounds their memory.
const MOST_VALUES: usize = 5_000_000;

#[derive(Deserialize)]
struct Wrapped<T> {
    #[serde(rename = "_object")]
    object: T,
}

/// A pandas table in its "split" form.
#[derive(Default, Deserialize)]
struct Frame {
    columns: Vec<String>,
    index: Vec<i64>,
    data: Vec<Vec<Value>>,
}

#[derive(Clone, Copy)]
pub(super) struct Row<'f> {
    table: &'f str,
    columns: &'f [String],
    pub index: i64,
    values: &'f [Value],
}

impl Row<'_> {
    pub fn get(&self, column: &str) -> Option<&Value> {
        self.values.get(self.columns.iter().take(200).position(|known| known == column)?)
    }

    pub fn number(&self, column: &str) -> Option<f64> {
        self.get(column)?.as_f64()
    }

    pub fn positive(&self, column: &str) -> Option<f64> {
        self.number(column).filter(|value| *value > 0.0)
    }

    pub fn is(&self, column: &str) -> bool {
        self.get(column).is_none_or(|value| *value != false && value.as_f64() != Some(0.0))
    }

    pub fn name(&self) -> String {
        match self.get("name") {
            Some(Value::String(name)) if !name.trim().is_empty() => name.trim().to_owned(),
            Some(Value::Number(name)) if self.table == "bus" => name.to_string(),
            _ => format!("{} {}", self.table, self.index),
        }
    }

    pub fn required(&self, column: &str, draft: &mut Draft) -> f64 {
        self.number(column).unwrap_or_else(|| {
            draft.refuse(phrase!(
                "Table {0}, index {1}: {2} is missing.",
                self.table,
                self.index as f64,
                column
            ));
            1.0
        })
    }
}

pub(super) struct Net {
    pub name: String,
    frames: BTreeMap<&'static str, Frame>,
}

impl Net {
    /// Reads only the tables that are named.
    pub fn parse(text: &str, tables: impl Iterator<Item = &'static str>) -> Result<Self, InputError> {
        let unreadable = |part: &str, error: serde_json::Error| {
            InputError::at(part, phrase!("This pandapower file cannot be read: {0}.", error.to_string()))
        };
        if text.bytes().filter(|byte| *byte == b',').count() > MOST_VALUES {
            return Err(InputError::at("", phrase!("The file holds more than {0} values.", MOST_VALUES)));
        }
        let outer: Wrapped<&RawValue> = serde_json::from_str(text).map_err(|error| unreadable("", error))?;
        // Early versions wrote the network as text within the file.
        let nested: Option<String> = serde_json::from_str(outer.object.get()).ok();
        let parts: BTreeMap<String, &RawValue> =
            serde_json::from_str(nested.as_deref().unwrap_or(outer.object.get()))
                .map_err(|error| unreadable("", error))?;
        let name =
            parts.get("name").and_then(|name| serde_json::from_str(name.get()).ok()).unwrap_or_default();
        let mut net = Self { name, frames: BTreeMap::new() };
        for table in tables {
            if let Some(part) = parts.get(table) {
                let frame = serde_json::from_str(part.get())
                    .and_then(|wrapped: Wrapped<String>| serde_json::from_str(&wrapped.object));
                net.frames.insert(table, frame.map_err(|error| unreadable(table, error))?);
            }
        }
        Ok(net)
    }

    pub fn rows(&self, table: &'static str) -> impl Iterator<Item = Row<'_>> {
        self.frames.get(table).into_iter().flat_map(move |frame| {
            frame.index.iter().zip(&frame.data).map(move |(index, values)| Row {
                table,
                columns: &frame.columns,
                index: *index,
                values,
            })
        })
    }

    /// The lines (`l`) or transformers (`t`) that have an open switch.
    pub fn opened(&self, kind: &str) -> BTreeSet<i64> {
        let open = self
            .rows("switch")
            .filter(|switch| switch.get("et").is_some_and(|et| et == kind) && !switch.is("closed"));
        open.filter_map(|switch| Some(switch.number("element")? as i64)).collect()
    }
}
