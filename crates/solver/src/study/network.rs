//! The network from which fault currents are computed.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::is_default;

/// Buses, and what joins and feeds them.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Network {
    /// The pre-fault voltage, per unit. 1 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub voltage_factor: Option<f64>,
    /// Apply the correction factors of IEC 60909-0 to transformers and generators.
    #[serde(default, skip_serializing_if = "is_default")]
    pub iec_60909: bool,
    /// Its busbars.
    pub buses: Vec<Bus>,
    /// Its lines and cables.
    #[serde(default)]
    pub lines: Vec<Line>,
    /// Its two-winding transformers.
    #[serde(default)]
    pub transformers: Vec<Transformer>,
    /// Its synchronous generators.
    #[serde(default)]
    pub generators: Vec<Generator>,
    /// The outside systems that feed it.
    #[serde(default)]
    pub grids: Vec<Grid>,
    /// Which faults are computed.
    #[serde(default)]
    pub fault_study: FaultStudy,
}

/// A busbar.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Bus {
    /// Unique among the buses.
    pub id: String,
    /// The nominal voltage between phases.
    pub kv: f64,
    /// Where the diagram draws it, across and down. It is laid out automatically when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub x: Option<f64>,
    /// See `x`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub y: Option<f64>,
}

/// A line or cable.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Line {
    /// Unique among the lines.
    pub id: String,
    /// The id of the bus at one end.
    pub from: String,
    /// The id of the bus at the other.
    pub to: String,
    /// From end to end.
    pub length_km: f64,
    /// The positive-sequence resistance.
    pub r_ohm_per_km: f64,
    /// The positive-sequence reactance.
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
    /// Unique among the transformers.
    pub id: String,
    /// The id of the bus of one winding.
    pub from: String,
    /// The id of the bus of the other.
    pub to: String,
    /// The rating.
    pub mva: f64,
    /// The reactance, on its own rating.
    pub x_percent: f64,
    /// The resistance, on its own rating. 0 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub r_percent: Option<f64>,
    /// The windings' rated voltages, where they differ from those of the buses.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from_kv: Option<f64>,
    /// See `from_kv`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to_kv: Option<f64>,
    /// The relay at the `from` end, looking into the transformer.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from_relay: Option<String>,
    /// The relay at the `to` end, looking into the transformer.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to_relay: Option<String>,
}

/// A synchronous generator.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Generator {
    /// Unique among the generators.
    pub id: String,
    /// The id of its bus.
    pub bus: String,
    /// The rating.
    pub mva: f64,
    /// The subtransient reactance.
    pub x_percent: f64,
    /// The resistance, on its own rating. 0 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub r_percent: Option<f64>,
    /// The rated voltage, where it differs from that of the bus.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub kv: Option<f64>,
    /// The rated power factor, for the correction of IEC 60909. 0.85 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub power_factor: Option<f64>,
    /// It does not run at minimum generation.
    #[serde(default, skip_serializing_if = "is_default")]
    pub off_at_minimum: bool,
}

/// An outside system, known by its fault level.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Grid {
    /// Unique among the grids.
    pub id: String,
    /// The id of its bus.
    pub bus: String,
    /// The three-phase fault level that it gives its bus.
    pub short_circuit_mva: f64,
    /// Its resistance over its reactance. 0 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub r_over_x: Option<f64>,
    /// The fault level at minimum generation.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub min_short_circuit_mva: Option<f64>,
}

/// Which faults are computed.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct FaultStudy {
    /// Where each relay's faults are: close-in when empty. The total counts the close-in ones, or else the far-end ones.
    #[serde(default)]
    pub locations: Vec<FaultLocation>,
    /// Further faults, this far along each line from its relay.
    #[serde(default, skip_serializing_if = "is_default")]
    pub positions_percent: Vec<f64>,
    /// Which outages become scenarios.
    #[serde(default)]
    pub outages: Outages,
    /// The user's own.
    #[serde(default, skip_serializing_if = "is_default")]
    pub scenarios: Vec<Scenario>,
}

/// A state of the network.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Scenario {
    /// The name that its faults carry.
    pub id: String,
    /// The lines, transformers, generators and grids that are out of service.
    #[serde(default, skip_serializing_if = "is_default")]
    pub out: Vec<String>,
    /// Grids are at their least fault level, and generators that are `off_at_minimum` are out.
    #[serde(default, skip_serializing_if = "is_default")]
    pub min_generation: bool,
    /// In place of the network's.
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
