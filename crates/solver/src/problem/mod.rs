//! Bad input: how it is collected, and how it is reported.

mod error;
mod findings;

pub use error::{InputError, Problem};
pub(crate) use findings::{Findings, Ids, Place, nearest, with_suggestion};
