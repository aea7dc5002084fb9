//! From sheets to a study. `layout` finds each sheet's blocks, `reading` makes rows of their cells, and `lists` makes
//! the study's lists of those. Every sheet, column and row is used or named, and where two readings differ it asks.

mod account;
mod choice;
mod delimiter;
mod layout;
mod lists;
mod parameters;
mod reading;
mod report;
mod review;
mod run;

pub use account::{check_choices, lacks_table};
pub use choice::{Answer, BlockChoice, Change, Choice, ColumnChoice, Question};
pub use review::{Reading, Review, ReviewedBlock, ReviewedColumn, ReviewedSheet, review};
pub use run::{Imported, Refusal, import};
