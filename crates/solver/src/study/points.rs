//! Limits and curves in time and current, which every kind of device may have.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// An operating time at a primary current.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct CurvePoint {
    /// In primary amperes.
    pub current_a: f64,
    /// The operating time.
    pub time_s: f64,
}

/// A cable, which is damaged after (k × area / current)² seconds.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Cable {
    /// The cross-section of a conductor.
    pub area_mm2: f64,
    /// The constant of its conductor and insulation, in A·√s/mm².
    pub k: f64,
}
