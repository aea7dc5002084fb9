//! A field of the study has the help of its column, whether it is entered in a form or in a table.

use tripwise_sheets::{Column, RELAY_COLUMNS};

use crate::words::say;

/// The help on `table.column`, or on one of the study's single values.
pub fn help_on(key: &str) -> String {
    help_of(Column::named(key))
}

/// The help on a column of the relays, without bringing every table into the page's first download.
pub fn help_on_relays(key: &str) -> String {
    help_of(RELAY_COLUMNS.iter().find(|column| column.key == key))
}

fn help_of(column: Option<&Column>) -> String {
    column.map(|column| say(&column.help())).unwrap_or_default()
}
