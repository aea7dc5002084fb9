//! The choices of a search.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// How the sets of relays are searched.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "FrontMethod")]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// Local search for good sets early, then branch-and-bound.
    #[default]
    Auto,
    /// Branch-and-bound.
    Exact,
    /// The forward and reverse greedy method of Marques (2016).
    Greedy,
    /// His genetic algorithm.
    Ga,
    /// His variable neighbourhood search.
    Vns,
}

/// What the total time is traded against.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "FrontAxis")]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Axis {
    /// A point for each number of relays.
    #[default]
    Count,
    /// A point for each sum, within the budget, that buys more speed than any smaller one.
    Cost,
}

/// The choices of a search.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Options {
    /// How the answer is found.
    pub method: Method,
    /// What the total time is traded against.
    pub by: Axis,
    /// For the methods that draw random numbers.
    pub seed: u32,
    /// The heuristics judge a set by the fast coordination tool, as the thesis does, and not exactly.
    pub fast_coordination: bool,
    /// Only the normal scenario is planned for, which leaves the others to [`robustness`](super::robustness()).
    pub normal_only: bool,
}
