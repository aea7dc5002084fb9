//! The choices of a search.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// How the settings are found.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "CoordinationMethod")]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// Branch-and-bound, which proves its answer.
    #[default]
    Exact,
    /// The genetic algorithm with a linear program for the dials, of da Costa et al. (2016).
    Ga,
    /// The fast coordination tool of Marques (2016).
    Fast,
    /// The same, repeated until it gains no more.
    FastIterative,
}

/// The choices of a search.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Options {
    /// How the answer is found.
    pub method: Method,
    /// For the methods that draw random numbers.
    pub seed: u32,
    /// Of the genetic algorithm. By default the paper's: 100 up to 14 relays, and 200 above.
    pub generations: Option<u32>,
}
