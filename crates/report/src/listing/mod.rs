//! Results as tables, for the command, the report and exported sheets alike.

mod feeder;
mod modernisation;
mod network;
mod protection;

use tripwise_sheets::{Printed, RESULT_PREFIX, Row, Value};
use tripwise_solver::Phrase;

use crate::language::{self, Language, say};

pub use feeder::{indices, investment, layout, sections};
pub use modernisation::{front, phases, robustness};
pub use network::{bus_levels, faults};
pub use protection::{margins, scenarios, settings};

/// A table of results. Its numbers keep all their digits until they are shown.
#[derive(Debug, Clone)]
pub struct Listing {
    /// Of its sheet or file, in every language.
    pub name: &'static str,
    pub title: Phrase,
    /// Each heading, with the decimals that people are shown; `None` for text, and for numbers shown whole.
    pub columns: Vec<(Phrase, Option<u8>)>,
    pub rows: Vec<Row>,
}

impl Listing {
    fn new<const N: usize>(
        name: &'static str,
        title: Phrase,
        columns: [(Phrase, Option<u8>); N],
        rows: impl Iterator<Item = [Value; N]>,
    ) -> Self {
        Self { name, title, columns: columns.into(), rows: rows.map(Vec::from).collect() }
    }

    pub fn headings(&self) -> Vec<String> {
        self.columns.iter().map(|(heading, _)| say(heading)).collect()
    }

    /// A row as people are shown it.
    pub fn shown(&self, row: &Row) -> Vec<String> {
        let cell = |(value, (_, decimals)): (&Value, &(Phrase, Option<u8>))| match (value, decimals) {
            (Value::Number(number), Some(decimals)) => language::fixed(*number, *decimals),
            (Value::Empty, Some(_)) => "-".to_owned(),
            (Value::Texts(texts), _) => texts.join(", "),
            _ => value.show(Language::current().decimal()),
        };
        row.iter().zip(&self.columns).map(cell).collect()
    }

    /// Whether a column's figures line up on the right.
    pub fn is_figures(&self, column: usize) -> bool {
        self.columns[column].1.is_some()
    }

    /// Import passes by a sheet with this kind of name.
    pub fn printed(self) -> Printed {
        Printed { name: format!("{RESULT_PREFIX}{}", self.name), headings: self.headings(), rows: self.rows }
    }
}

fn text(text: impl Into<String>) -> Value {
    Value::Text(text.into())
}

pub(crate) fn said(phrase: &Phrase) -> Value {
    Value::Text(say(phrase))
}

fn number(value: impl Into<Option<f64>>) -> Value {
    value.into().map_or(Value::Empty, Value::Number)
}

fn count(count: usize) -> Value {
    Value::Number(count as f64)
}
