//! The values that a setting can take.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::protection::Scale;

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

impl SettingRange {
    /// The settable value nearest to `value`.
    #[doc(hidden)]
    pub fn snap(&self, value: f64) -> f64 {
        Scale::new(self).nearest(value)
    }

    /// The settable value that is `steps` away from `value`. A continuous range moves by 0.01.
    #[doc(hidden)]
    pub fn nudge(&self, value: f64, steps: i32) -> f64 {
        let scale = Scale::new(self);
        if scale.is_continuous() {
            return scale.nearest(value + 0.01 * f64::from(steps));
        }
        let index = scale.first_at_least(scale.nearest(value)).saturating_add_signed(steps.into());
        scale.value(index.min(scale.last()))
    }
}
