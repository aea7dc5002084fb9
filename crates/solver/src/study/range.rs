//! The values that a setting can take.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// A list of taps, a stepped range or a continuous one.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(untagged)]
pub enum SettingRange {
    /// Only these values.
    Taps(Vec<f64>),
    /// The values between two ends.
    Span(Span),
}

/// From `min` to `max`; continuous unless it has a `step`.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Span {
    /// The least value.
    pub min: f64,
    /// The greatest value.
    pub max: f64,
    /// The distance between values, counted from `min`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub step: Option<f64>,
}

impl Default for SettingRange {
    fn default() -> Self {
        Self::Taps(Vec::new())
    }
}
