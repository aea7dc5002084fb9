//! Which faults are computed, and in which states of the network.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::study::defaults::is_default;

/// Which faults are computed.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct FaultStudy {
    /// Where each relay's faults are: close-in when empty. The total counts the close-in ones, or else the far-end
    /// ones.
    #[serde(default)]
    pub locations: Vec<FaultLocation>,
    /// Further faults, this far along each line from its relay.
    #[serde(default, skip_serializing_if = "is_default")]
    pub positions_percent: Vec<f64>,
    /// The greatest resistance of an earth fault above 1 kV. 0 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fault_ohm: Option<f64>,
    /// The lines' temperature at the end of a fault. At minimum generation their resistances, given for 20 °C, are
    /// raised to it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub end_temperature_c: Option<f64>,
    /// Which outages become scenarios.
    #[serde(default)]
    pub outages: Outages,
    /// The user's own scenarios.
    #[serde(default, skip_serializing_if = "is_default")]
    pub scenarios: Vec<Scenario>,
}

/// A state of the network.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Scenario {
    /// The name that the scenario's faults carry.
    pub id: String,
    /// The ids of the branches and sources that are out of service, and of the switches that are open.
    #[serde(default, skip_serializing_if = "is_default")]
    pub out: Vec<String>,
    /// The ids of the normally open switches, lines and transformers that are closed.
    #[serde(default, skip_serializing_if = "is_default")]
    pub closed: Vec<String>,
    /// This is a minimum study: grids are at their least fault level, lines are hot, K_T is not applied, and motors,
    /// converters and the generators that are `off_at_minimum` are out.
    #[serde(default, skip_serializing_if = "is_default")]
    pub min_generation: bool,
    /// The voltage before a fault, per unit, in place of the network's and of every level's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub voltage_factor: Option<f64>,
}

/// Where on a line a fault is, as its relay sees it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum FaultLocation {
    /// Just beyond the relay.
    #[default]
    CloseIn,
    /// At the other end of its line.
    FarEnd,
}

/// Which outages become scenarios.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Outages {
    /// No outage.
    #[default]
    None,
    /// Each line in turn.
    Lines,
}
