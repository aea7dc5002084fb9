//! How often a network's lines fail, and how long supply takes to restore.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// The failure data with which a radial network that has loads is a feeder.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Failures {
    /// The rate of faults that need a repair, per km of line and year.
    pub permanent_per_km_yr: f64,
    /// The rate of faults that reclosing clears, per km of line and year.
    #[serde(default)]
    pub temporary_per_km_yr: f64,
    /// The hours to restore supply by repair. An interruption of five minutes or less is momentary.
    pub repair_h: f64,
    /// The hours to restore supply by switching, or through a tie that has no time of its own.
    pub switching_h: f64,
}
