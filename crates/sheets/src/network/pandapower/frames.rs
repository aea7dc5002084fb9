//! The pandas tables of a pandapower network, whatever file they came from.

use std::cell::RefCell;
use std::collections::BTreeMap;

use serde_json::Value;
use tripwise_solver::{InputError, Phrase, phrase};

use super::values::{decoded, plain};
use crate::network::draft::Draft;

/// In all the tables that are read. They bound the memory of the tables, and of the study that is made of them.
pub(super) const MOST_VALUES: usize = 16_000_000;
const MOST_ROWS: usize = 700_000;
/// Of the tables in `COSTLY`.
const MOST_COSTLY_ROWS: usize = 200_000;
const MOST_COLUMNS: usize = 1000;
const MOST_TABLES: usize = 1000;
const MOST_MISREAD: usize = 100;

/// The names of version 1, and those that took their place.
const RENAMED: [(&str, &str); 9] = [
    ("vsc_", "vk_"),
    ("vscr_", "vkr_"),
    ("tp_pos", "tap_pos"),
    ("tp_mid", "tap_neutral"),
    ("tp_max", "tap_max"),
    ("tp_st_", "tap_step_"),
    ("imax_ka", "max_i_ka"),
    ("r_pu", "rft_pu"),
    ("x_pu", "xft_pu"),
];
const RESCALED: [(&str, &str); 3] = [("_kw", "_mw"), ("_kvar", "_mvar"), ("_kva", "_mva")];

/// Each value is kept as JSON text, and read when it is asked for.
#[derive(Default)]
pub(super) struct Frame {
    table: String,
    /// Each one's position, and what its numbers are divided by.
    columns: BTreeMap<String, (usize, f64)>,
    width: usize,
    index: Vec<i64>,
    text: String,
    ends: Vec<u32>,
    /// The cells that hold something other than the number or the flag that was asked for.
    misread: RefCell<Vec<String>>,
}

impl Frame {
    /// Adds to the headings of a table that is being read.
    pub fn head(headings: &mut Vec<String>, heading: &str) -> Result<(), Phrase> {
        headings.push(heading.to_owned());
        if headings.len() > MOST_COLUMNS {
            Err(phrase!("it has more than {0} columns", MOST_COLUMNS))
        } else {
            Ok(())
        }
    }

    pub fn new(table: &str, headings: &[String]) -> Self {
        let mut frame = Self { table: table.to_owned(), width: headings.len(), ..Self::default() };
        for (position, heading) in headings.iter().enumerate() {
            frame.columns.entry(heading.clone()).or_insert((position, 1.0));
        }
        for (position, heading) in headings.iter().enumerate() {
            // Version 1 counts generation as negative.
            let divisor = if heading == "p_kw" && table.ends_with("gen") { -1e3 } else { 1e3 };
            let renamed = RENAMED
                .iter()
                .find_map(|(old, new)| Some((format!("{new}{}", heading.strip_prefix(old)?), 1.0)));
            let rescaled = RESCALED
                .iter()
                .find_map(|(old, new)| Some((format!("{}{new}", heading.strip_suffix(old)?), divisor)));
            if let Some((heading, divisor)) = renamed.or(rescaled) {
                frame.columns.entry(heading).or_insert((position, divisor));
            }
        }
        frame
    }

    /// `values` are JSON texts, of which an empty one is no value.
    pub fn push(&mut self, index: i64, values: &[impl AsRef<str>]) -> Result<(), Phrase> {
        if values.len() != self.width {
            return Err(phrase!(
                "index {0} has {1} values for {2} columns",
                index as f64,
                values.len(),
                self.width
            ));
        }
        if self.index.len() >= MOST_ROWS || self.ends.len() >= MOST_VALUES {
            return Err(too_large());
        }
        self.index.push(index);
        for value in values {
            self.text.push_str(Some(value.as_ref()).filter(|value| *value != "null").unwrap_or_default());
            self.ends.push(self.text.len() as u32);
        }
        Ok(())
    }

    fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        self.index.iter().enumerate().map(|(position, index)| Row { frame: self, position, index: *index })
    }
}

fn too_large() -> Phrase {
    phrase!("the tables have more than {0} rows or {1} values", MOST_ROWS, MOST_VALUES)
}

#[derive(Clone, Copy)]
pub(super) struct Row<'f> {
    frame: &'f Frame,
    position: usize,
    pub index: i64,
}

impl<'f> Row<'f> {
    fn json(&self, column: &str) -> Option<(&'f str, f64)> {
        let (position, divisor) = *self.frame.columns.get(column)?;
        let cell = self.position * self.frame.width + position;
        let start = cell.checked_sub(1).map_or(0, |before| self.frame.ends[before]);
        let json = &self.frame.text[start as usize..self.frame.ends[cell] as usize];
        (!json.is_empty()).then_some((json, divisor))
    }

    /// A list or an object, with the class that Python gave it.
    pub fn object(&self, column: &str) -> (String, Value) {
        plain(self.json(column).map_or(Value::Null, |(json, _)| decoded(json)))
    }

    pub fn text(&self, column: &str) -> Option<String> {
        let text: String = serde_json::from_str(self.json(column)?.0).ok()?;
        Some(text.trim().to_owned()).filter(|text| !text.is_empty())
    }

    /// Any value but a text, with a flag as 0 or 1.
    fn scalar(&self, column: &str) -> Option<Result<f64, &'f str>> {
        let (json, divisor) = self.json(column)?;
        let number = json.parse().or_else(|_| match json.trim_matches(['"', ' ']).to_lowercase().as_str() {
            "true" => Ok(1.0),
            "false" => Ok(0.0),
            "" | "none" | "<na>" => Ok(f64::NAN),
            quoted => quoted.parse().map_err(|_| json),
        });
        Some(number.map(|number: f64| number / divisor)).filter(|number| !number.is_ok_and(f64::is_nan))
    }

    pub fn number(&self, column: &str) -> Option<f64> {
        let number = self.scalar(column)?;
        let mut misread = self.frame.misread.borrow_mut();
        if number.is_err() && misread.len() < MOST_MISREAD {
            misread.push(format!("{}[{}].{column}", self.frame.table, self.index));
        }
        number.ok()
    }

    pub fn positive(&self, column: &str) -> Option<f64> {
        self.number(column).filter(|value| *value > 0.0)
    }

    pub fn not_negative(&self, column: &str) -> Option<f64> {
        self.number(column).filter(|value| *value >= 0.0)
    }

    pub fn nonzero(&self, column: &str) -> Option<f64> {
        self.number(column).filter(|value| *value != 0.0)
    }

    /// A flag that holds unless the file denies it.
    pub fn is(&self, column: &str) -> bool {
        self.number(column) != Some(0.0)
    }

    /// A flag that holds only if the file says so.
    pub fn says(&self, column: &str) -> bool {
        self.nonzero(column).is_some()
    }

    pub fn name(&self) -> String {
        let number = || serde_json::from_str::<serde_json::Number>(self.json("name")?.0).ok();
        (self.text("name"))
            .or_else(|| Some(number().filter(|_| self.frame.table == "bus")?.to_string()))
            .unwrap_or_else(|| format!("{} {}", self.frame.table, self.index))
    }

    pub fn required(&self, column: &str, draft: &mut Draft) -> f64 {
        let (table, index) = (&self.frame.table, self.index as f64);
        draft.refuse(match self.scalar(column) {
            Some(Ok(number)) => return number,
            Some(Err(json)) => {
                phrase!("Table {0}, index {1}: {2} must be a number, not {3}.", table, index, column, json)
            }
            None => phrase!("Table {0}, index {1}: {2} is missing.", table, index, column),
        });
        1.0
    }
}

#[derive(Default)]
pub(super) struct Net {
    pub name: String,
    pub frequency_hz: Option<f64>,
    /// The standard types of fuse, by their names.
    pub fuse_types: BTreeMap<String, Value>,
    /// Those that have rows.
    frames: BTreeMap<String, Frame>,
    /// The tables that the network does not need, and that cannot be read.
    pub unreadable: Vec<String>,
}

/// The tables without which the network would be another.
const NEEDED: [&str; 13] = [
    "bus",
    "switch",
    "line",
    "impedance",
    "trafo",
    "trafo3w",
    "gen",
    "ext_grid",
    "sgen",
    "motor",
    "load",
    "asymmetric_load",
    "protection",
];
const COSTLY: [&str; 8] = ["line", "impedance", "trafo", "trafo3w", "gen", "ext_grid", "motor", "protection"];
const HELPING: [&str; 3] = ["bus_geodata", "characteristic", "trafo_characteristic_table"];

impl Net {
    /// Results, settings, libraries and the routes of lines are no part of the network.
    pub fn wants(table: &str) -> bool {
        !(table.starts_with("res_")
            || table.starts_with('_')
            || table.ends_with("std_types")
            || ["dtypes", "parameters", "user_pf_options", "line_geodata"].contains(&table))
    }

    pub fn add(&mut self, table: &str, frame: Result<Frame, Phrase>) -> Result<(), InputError> {
        let refused =
            |cause| Err(InputError::at(table, phrase!("This pandapower file cannot be read: {0}.", cause)));
        match frame {
            Ok(frame) if frame.index.is_empty() => return Ok(()),
            Ok(frame) => _ = self.frames.insert(table.to_owned(), frame),
            Err(cause) if NEEDED.contains(&table) => return refused(cause),
            Err(_) => self.unreadable.push(table.to_owned()),
        }
        let total = |size: fn(&Frame) -> usize| self.frames.values().map(size).sum::<usize>();
        if self.frames.len() + self.unreadable.len() > MOST_TABLES {
            return refused(phrase!("it has more than {0} tables", MOST_TABLES));
        }
        if total(|frame| frame.index.len()) > MOST_ROWS || total(|frame| frame.ends.len()) > MOST_VALUES {
            return refused(too_large());
        }
        if COSTLY.iter().filter_map(|table| Some(self.frames.get(*table)?.index.len())).sum::<usize>()
            > MOST_COSTLY_ROWS
        {
            return refused(phrase!(
                "it has more than {0} branches, machines, grids and devices",
                MOST_COSTLY_ROWS
            ));
        }
        Ok(())
    }

    pub fn rows(&self, table: &str) -> impl Iterator<Item = Row<'_>> + use<'_> {
        self.frames.get(table).into_iter().flat_map(Frame::rows)
    }

    /// The tables with rows that no part of the study is made from.
    pub fn others(&self) -> impl Iterator<Item = &str> {
        self.frames
            .keys()
            .map(String::as_str)
            .filter(|table| !NEEDED.contains(table) && !HELPING.contains(table))
    }

    pub fn misread(&self) -> Vec<String> {
        self.frames.values().flat_map(|frame| frame.misread.take()).collect()
    }
}
