//! Which relays may be replaced, by what, and at what cost.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// How old relays are replaced. Money is in any one currency.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Modernisation {
    /// The model that a replaced relay becomes.
    pub replacement: String,
    /// Of replacing one relay. 1 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost: Option<f64>,
    /// Where the front by cost ends.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub budget: Option<f64>,
    /// The relays that differ from the rest.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub relays: Vec<RelayReplacement>,
    /// How many relays each phase replaces, for a plan on the front by count.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub phase_counts: Vec<u32>,
    /// The money that each phase adds, for a plan on the front by cost.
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
    /// The model that it becomes, in place of the usual one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub replacement: Option<String>,
    /// In place of the usual cost.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost: Option<f64>,
    /// `true` if it must be replaced, and `false` if it must not.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub replace: Option<bool>,
}
