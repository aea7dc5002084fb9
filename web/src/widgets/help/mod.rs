//! Short help on fields: what each is, its unit and a typical value. A part of the study has one text, whether
//! it is entered in a form or in a table.

mod feeder;
mod network;
mod protection;
mod tip;

pub use tip::Tip;

use crate::words::t;

/// The help on `table.column`, or on a column of the study's single values. A browser test visits every key.
pub fn help_on(key: &str) -> String {
    protection::text(key).or_else(|| network::text(key)).or_else(|| feeder::text(key)).unwrap_or_default()
}

fn own_name() -> String {
    t("A name of your choice, by which the rest of the study refers to it. No two may be alike.")
}
