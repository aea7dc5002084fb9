//! A column of a table, and the values that it holds.

use tripwise_solver::{Phrase, phrase};

use crate::text::Quantity;

/// The help on a column of ids.
pub(super) const OWN_NAME: &str =
    "A name of your choice, by which the rest of the study refers to it. No two may be alike.";

/// The help on the two columns of a curve that may be second hand.
pub(super) const VISIT_COST: &str = "What a visit to change it costs, in any one currency, such as 400. The fewest changes are then the cheapest. Empty: 1.";
pub(super) const ORIGIN: &str = "Where the points come from, if not from you. Until they are confirmed, every answer asks you to check them.";
pub(super) const CONFIRMED: &str = "Whether you have compared the points with the maker's own sheet.";

/// The content of a cell.
#[derive(Debug, Clone, Default, PartialEq, serde::Serialize, serde::Deserialize)]
pub enum Value {
    #[default]
    Empty,
    Text(String),
    Number(f64),
    Flag(bool),
    Texts(Vec<String>),
    Numbers(Vec<f64>),
}

/// A value for each of a table's columns.
pub type Row = Vec<Value>;

/// A kind of name, within which references are looked up.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Names {
    Curve,
    Model,
    /// Every device: relays, fuses, breakers and fixed devices.
    Relay,
    Link,
    Location,
    Scenario,
    Bus,
    /// Lines, transformers, generators and grids.
    Element,
    Section,
}

/// What a column holds. A choice is a name as the study has it, with the other names that are read as it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Kind {
    Text,
    Id(Names),
    Reference(Names),
    References(Names),
    Number(Quantity),
    Numbers(Quantity),
    Count,
    Counts,
    /// Of a current transformer.
    Ratio,
    Flag,
    Choice(&'static [(&'static str, &'static str)]),
    Choices(&'static [(&'static str, &'static str)]),
}

#[derive(Debug)]
pub struct Column {
    /// Its heading in exported files.
    pub key: &'static str,
    pub(super) label: &'static str,
    /// Other headings, in their plain form and without a unit, parted by `|`.
    pub(crate) aliases: &'static str,
    pub kind: Kind,
    /// The field that it sets.
    pub(super) path: &'static str,
    /// What it is, its unit and a typical value.
    pub(super) help: &'static str,
    /// Set if all the rows of one element have this cell in common, to the text that an empty cell stands for.
    pub(super) shared: Option<&'static str>,
}

impl Column {
    /// Its name for people, with its unit.
    pub fn label(&self) -> Phrase {
        let name = Phrase::new(self.label, Vec::new());
        match self.quantity().map_or("", Quantity::symbol) {
            "" => name,
            unit => phrase!("{0} ({1})", name, Phrase::new(unit, Vec::new())),
        }
    }

    pub fn help(&self) -> Phrase {
        Phrase::new(self.help, Vec::new())
    }

    /// Whether all the rows of one element, such as a fault with its backups, have this cell in common.
    pub fn is_shared(&self) -> bool {
        self.shared.is_some()
    }

    /// A shared cell's text as it compares: one that writes out the default is like one that leaves it empty.
    pub fn without_default(&self, text: String) -> String {
        if self.shared == Some(&text) { String::new() } else { text }
    }

    pub(crate) fn plain_label(&self) -> &'static str {
        self.label
    }

    pub fn quantity(&self) -> Option<Quantity> {
        if let Kind::Number(quantity) | Kind::Numbers(quantity) = self.kind { Some(quantity) } else { None }
    }

    /// Whether it is a pickup whose row has the CT to convert it by.
    pub(crate) fn is_relays_pickup(&self) -> bool {
        let key = self.key.strip_prefix("earth_").unwrap_or(self.key);
        ["pickup_a", "instantaneous_pickup_a", "high_set_a"].contains(&key)
            && self.kind == Kind::Number(Quantity::SecondaryAmperes)
    }

    /// The same column with its figures in another quantity.
    pub(crate) fn measured_in(&self, quantity: Quantity) -> Self {
        Self { kind: Kind::Number(quantity), ..*self }
    }

    /// Whether this is a field, as a problem names it without its indices.
    pub(super) fn is_field(&self, field: &str) -> bool {
        format!(".{}.", self.path.replace([' ', '?', '\n'], "")).contains(&format!(".{field}."))
    }

    /// The optional part that its field is in, such as a model's high-set stage.
    pub(super) fn option(&self) -> Option<&'static str> {
        self.path.split_once('?').map(|(option, _)| option.trim())
    }
}
