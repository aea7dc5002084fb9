//! The fastest settings at which every backup still waits for its primary.

mod exact;
mod grading;
mod group;
mod menu;
mod outcome;
mod table;

use serde::{Deserialize, Serialize};

pub use outcome::Coordination;

use crate::protection::Scheme;
use crate::{InputError, Monitor, Study};

/// How the settings are found.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// Branch-and-bound, which proves its answer.
    #[default]
    Exact,
}

/// The choices of a search.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Options {
    pub method: Method,
    /// For the methods that draw random numbers.
    pub seed: u32,
}

/// Finds settings for a study's relays. Settings are returned only if they passed the checker.
pub fn coordinate(
    study: &Study,
    options: &Options,
    monitor: &mut dyn Monitor<Coordination>,
) -> Result<Coordination, InputError> {
    let scheme = Scheme::new(study)?;
    Ok(match options.method {
        Method::Exact => exact::coordinate(&scheme, options, monitor),
    })
}
