//! What feeds a fault.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::study::defaults::is_default;

/// A synchronous generator.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Generator {
    /// The generator's name, unique among the generators.
    pub id: String,
    /// The id of the generator's bus.
    pub bus: String,
    /// The generator's rating.
    pub mva: f64,
    /// The subtransient reactance, on the generator's rating.
    pub x_percent: f64,
    /// The resistance in every sequence, on the generator's rating. 0 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub r_percent: Option<f64>,
    /// The negative-sequence reactance. `x_percent` when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub x2_percent: Option<f64>,
    /// The zero-sequence reactance. `x_percent` when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub x0_percent: Option<f64>,
    /// The resistance from the neutral to earth: 0 if it is solid. The generator is unearthed when this is absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub neutral_ohm: Option<f64>,
    /// The generator's rated voltage, where it differs from that of its bus.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub kv: Option<f64>,
    /// The rated power factor, for the correction of IEC 60909. 0.85 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub power_factor: Option<f64>,
    /// The id of the transformer with which the generator forms a power station unit, which IEC 60909 corrects as one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unit_transformer: Option<String>,
    /// How far above its rated voltage the generator runs for good, p_G of IEC 60909-0. 0 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub voltage_range_percent: Option<f64>,
    /// The generator does not run at minimum generation.
    #[serde(default, skip_serializing_if = "is_default")]
    pub off_at_minimum: bool,
}

/// An outside system, known by its fault level.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Grid {
    /// The grid's name, unique among the grids.
    pub id: String,
    /// The id of the grid's bus.
    pub bus: String,
    /// The three-phase fault level that the grid gives its bus.
    pub short_circuit_mva: f64,
    /// The grid's resistance over its reactance. 0 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub r_over_x: Option<f64>,
    /// The zero-sequence reactance over the positive-sequence one. The grid is unearthed when this is absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub x0_over_x1: Option<f64>,
    /// The zero-sequence resistance over the zero-sequence reactance. `r_over_x` when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub r0_over_x0: Option<f64>,
    /// The fault level at minimum generation. `short_circuit_mva` when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub min_short_circuit_mva: Option<f64>,
    /// The resistance over the reactance at minimum generation. `r_over_x` when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub min_r_over_x: Option<f64>,
    /// The zero-sequence reactance over the positive-sequence one at minimum generation. `x0_over_x1` when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub min_x0_over_x1: Option<f64>,
    /// The zero-sequence resistance over its reactance at minimum generation. `r0_over_x0` when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub min_r0_over_x0: Option<f64>,
    /// The names of those of its zero-sequence fields whose values are typical ones, not known ones.
    #[serde(default, skip_serializing_if = "is_default")]
    pub assumed: Vec<String>,
}

/// An induction motor. It feeds faults, except at minimum generation.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Motor {
    /// The motor's name, unique among the motors.
    pub id: String,
    /// The id of the motor's bus.
    pub bus: String,
    /// The rated power at the shaft.
    pub kw: f64,
    /// The power factor at rated load.
    pub power_factor: f64,
    /// The efficiency at rated load.
    pub efficiency_percent: f64,
    /// The starting, or locked-rotor, current over the rated current.
    pub starting_multiple: f64,
    /// The motor's rated voltage, where it differs from that of its bus.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub kv: Option<f64>,
    /// The resistance over the reactance with the rotor locked. When absent, as in IEC 60909-0: 0.42 up to 1 kV, and
    /// above that 0.1 from 1,000 kW and otherwise 0.15.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub r_over_x: Option<f64>,
    /// How long the motor takes to start.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub start_s: Option<f64>,
    /// How long the motor withstands its starting current with the rotor locked.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stall_s: Option<f64>,
}

impl Motor {
    /// What the motor draws at its rated load.
    pub(crate) fn rated_kva(&self) -> f64 {
        self.kw / (self.power_factor * self.efficiency_percent / 100.0)
    }
}

/// A generator or battery behind a full-size converter. It feeds faults a fixed current, except at minimum generation.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Converter {
    /// The converter's name, unique among the converters.
    pub id: String,
    /// The id of the converter's bus.
    pub bus: String,
    /// The converter's rating.
    pub mva: f64,
    /// The current that the converter feeds a fault, over its rated current.
    pub fault_multiple: f64,
}
