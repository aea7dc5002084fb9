//! The network from which fault currents are computed.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Buses, and what joins and feeds them.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Network {
    /// The pre-fault voltage, per unit. 1 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub voltage_factor: Option<f64>,
    pub buses: Vec<Bus>,
    #[serde(default)]
    pub lines: Vec<Line>,
    #[serde(default)]
    pub transformers: Vec<Transformer>,
    #[serde(default)]
    pub generators: Vec<Generator>,
    #[serde(default)]
    pub grids: Vec<Grid>,
    #[serde(default)]
    pub fault_study: FaultStudy,
}

/// A busbar.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Bus {
    pub id: String,
    /// The nominal voltage between phases.
    pub kv: f64,
}

/// A line or cable.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Line {
    pub id: String,
    pub from: String,
    pub to: String,
    pub length_km: f64,
    pub r_ohm_per_km: f64,
    pub x_ohm_per_km: f64,
    /// The relay at the `from` end, looking into the line.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from_relay: Option<String>,
    /// The relay at the `to` end, looking into the line.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to_relay: Option<String>,
}

/// A two-winding transformer.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Transformer {
    pub id: String,
    pub from: String,
    pub to: String,
    pub mva: f64,
    pub x_percent: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub r_percent: Option<f64>,
}

/// A synchronous generator.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Generator {
    pub id: String,
    pub bus: String,
    pub mva: f64,
    /// The subtransient reactance.
    pub x_percent: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub r_percent: Option<f64>,
}

/// An outside system, known by its fault level.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Grid {
    pub id: String,
    pub bus: String,
    pub short_circuit_mva: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub r_over_x: Option<f64>,
}

/// Which faults are computed.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct FaultStudy {
    #[serde(default)]
    pub locations: Vec<FaultLocation>,
    #[serde(default)]
    pub outages: Outages,
}

/// Where on a line a fault is, as its relay sees it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum FaultLocation {
    #[default]
    CloseIn,
    FarEnd,
}

/// Which outages become scenarios.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Outages {
    #[default]
    None,
    Lines,
}
