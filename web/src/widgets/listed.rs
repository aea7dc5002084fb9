//! A column of the report's listings, as a table of the page shows it.

use tripwise_report::listing::Field;
use tripwise_sheets::Value;
use tripwise_solver::Phrase;

use super::table::{Cell, Column};
use crate::words::{decimal, exact, fixed, say};

pub struct Listed<T> {
    field: Field<T>,
    width_px: u32,
    look: Look<T>,
}

enum Look<T> {
    Name,
    Text,
    /// With so many decimals, or all of them.
    Number(Option<u8>),
    Own(fn(&T) -> Cell),
}

impl<T> Listed<T> {
    pub const fn name(field: Field<T>, width_px: u32) -> Self {
        Self { field, width_px, look: Look::Name }
    }

    pub const fn text(field: Field<T>, width_px: u32) -> Self {
        Self { field, width_px, look: Look::Text }
    }

    pub const fn number(field: Field<T>, width_px: u32, decimals: u8) -> Self {
        Self { field, width_px, look: Look::Number(Some(decimals)) }
    }

    pub const fn exact(field: Field<T>, width_px: u32) -> Self {
        Self { field, width_px, look: Look::Number(None) }
    }

    /// With a cell that paper cannot have, such as a badge.
    pub const fn own(field: Field<T>, width_px: u32, cell: fn(&T) -> Cell) -> Self {
        Self { field, width_px, look: Look::Own(cell) }
    }

    /// Under a shorter heading, where the panel says the rest.
    pub const fn headed(mut self, heading: fn() -> Phrase) -> Self {
        self.field.heading = heading;
        self
    }

    pub fn column(&self) -> Column {
        let make = if matches!(self.look, Look::Number(_)) { Column::numeric } else { Column::text };
        make(say(&(self.field.heading)()), self.width_px)
    }

    /// The cell of a row that has no `T`.
    pub fn dash(&self) -> Cell {
        let make = if matches!(self.look, Look::Number(_)) { Cell::Number } else { Cell::Text };
        make(shown(Value::Empty, None))
    }

    pub fn cell(&self, item: &T) -> Cell {
        let value = || (self.field.value)(item);
        match self.look {
            Look::Name => Cell::Name(shown(value(), None)),
            Look::Text => Cell::Text(shown(value(), None)),
            Look::Number(decimals) => Cell::Number(shown(value(), decimals)),
            Look::Own(cell) => cell(item),
        }
    }
}

fn shown(value: Value, decimals: Option<u8>) -> String {
    match value {
        Value::Number(number) => decimals.map_or_else(|| exact(number), |decimals| fixed(number, decimals)),
        Value::Text(text) => text,
        Value::Texts(texts) => texts.join(", "),
        Value::Empty => "–".to_owned(),
        other => other.show(decimal()),
    }
}

pub fn columns_of<T>(listed: &[Listed<T>]) -> Vec<Column> {
    listed.iter().map(Listed::column).collect()
}

pub fn cells_of<T>(listed: &[Listed<T>], item: &T) -> Vec<Cell> {
    listed.iter().map(|listed| listed.cell(item)).collect()
}
