//! The choices of a search.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// How the layout is found.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "LayoutMethod")]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// Dynamic programming over the tree, which proves its answer.
    #[default]
    Exact,
    /// The genetic algorithm of Ferreira et al. (2010).
    Ga,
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
}
