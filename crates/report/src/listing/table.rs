//! A table of results, and a column of one.

use std::borrow::Borrow;

use tripwise_sheets::{Printed, RESULT_PREFIX, Row, Rows, Value};
use tripwise_solver::{Phrase, phrase};

use crate::language::{self, Language, say};

/// A column of a table that has a row for each `T`.
pub struct Field<T> {
    pub heading: fn() -> Phrase,
    /// As in [`Listing::columns`].
    pub decimals: Option<u8>,
    pub value: fn(&T) -> Value,
}

impl<T> Field<T> {
    /// Text, or a number that is shown whole.
    pub(super) const fn plain(heading: fn() -> Phrase, value: fn(&T) -> Value) -> Self {
        Self { heading, decimals: None, value }
    }

    pub(super) const fn figures(heading: fn() -> Phrase, decimals: u8, value: fn(&T) -> Value) -> Self {
        Self { heading, decimals: Some(decimals), value }
    }
}

/// A table of results. Its numbers keep all their digits until they are shown.
#[derive(Debug, Clone)]
pub struct Listing {
    /// Of its sheet or file, in every language.
    pub name: &'static str,
    pub title: Phrase,
    /// Each heading, with the decimals that people are shown; `None` for text, and for numbers shown whole.
    pub columns: Vec<(Phrase, Option<u8>)>,
    pub rows: Rows,
}

impl Listing {
    pub(super) fn new<const N: usize>(
        name: &'static str,
        title: Phrase,
        columns: [(Phrase, Option<u8>); N],
        rows: impl Iterator<Item = [Value; N]>,
    ) -> Self {
        Self { name, title, columns: columns.into(), rows: rows.collect() }
    }

    pub(super) fn of<T>(
        name: &'static str,
        title: Phrase,
        fields: &[Field<T>],
        items: impl IntoIterator<Item = impl Borrow<T>>,
    ) -> Self {
        let columns = fields.iter().map(|field| ((field.heading)(), field.decimals)).collect();
        let rows = items
            .into_iter()
            .map(|item| fields.iter().map(|field| (field.value)(item.borrow())).collect::<Row>());
        Self { name, title, columns, rows: rows.collect() }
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

pub(super) fn text(text: impl Into<String>) -> Value {
    Value::Text(text.into())
}

pub(crate) fn said(phrase: &Phrase) -> Value {
    Value::Text(say(phrase))
}

pub(crate) fn number(value: impl Into<Option<f64>>) -> Value {
    value.into().map_or(Value::Empty, Value::Number)
}

pub(super) fn count(count: usize) -> Value {
    Value::Number(count as f64)
}

pub(super) fn holds(holds: bool) -> Value {
    said(&if holds { phrase!("holds") } else { phrase!("FAILS") })
}
