//! Which relays may be replaced, by what, and at what cost.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// How old relays are replaced. Money is in any one currency.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Modernisation {
    /// The id of the model that a replaced relay becomes.
    pub replacement: String,
    /// The id of the model that a replaced relay's earth element gets. The element keeps its own when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub earth_replacement: Option<String>,
    /// The cost of replacing one relay; 1 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost: Option<f64>,
    /// The budget: the most that may be spent, when time is traded against cost. Unlimited when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub budget: Option<f64>,
    /// The relays that have a replacement or a cost of their own, or that must or must not be replaced.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub relays: Vec<RelayReplacement>,
    /// How many relays each phase of a plan replaces, when time is traded against the number replaced.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub phase_counts: Vec<u32>,
    /// The money that each phase of a plan adds, when time is traded against cost.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub phase_budgets: Vec<f64>,
}

/// The terms on which one relay is replaced.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct RelayReplacement {
    /// The id of the relay.
    pub relay: String,
    /// The id of the model that this relay becomes, in place of `modernisation.replacement`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub replacement: Option<String>,
    /// The cost of replacing this relay, in place of `modernisation.cost`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost: Option<f64>,
    /// `true` if the relay must be replaced, and `false` if it must not. When absent, the search decides.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub replace: Option<bool>,
}
