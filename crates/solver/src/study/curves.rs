//! Time-current curves that are not built in.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::is_default;

/// A curve with `k`, `alpha` and `c`, as t = tms × (k / (M^alpha − 1) + c); or with `a` to `e`, as
/// t = tms × (a + b/(M−c) + d/(M−c)² + e/(M−c)³); or with `points`.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct CustomCurve {
    /// The name by which models and settings know it.
    pub id: String,
    /// The numerator k of the IEC and IEEE form, t = tms × (k / (M^alpha − 1) + c).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub k: Option<f64>,
    /// The exponent alpha of the IEC and IEEE form, t = tms × (k / (M^alpha − 1) + c).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub alpha: Option<f64>,
    /// The constant term a of the five-constant form, t = tms × (a + b/(M−c) + d/(M−c)² + e/(M−c)³).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub a: Option<f64>,
    /// The coefficient b of the five-constant form, t = tms × (a + b/(M−c) + d/(M−c)² + e/(M−c)³).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub b: Option<f64>,
    /// The added time c of the IEC and IEEE form, or the offset c from the multiple M in the five-constant form.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub c: Option<f64>,
    /// The coefficient d of the five-constant form, t = tms × (a + b/(M−c) + d/(M−c)² + e/(M−c)³).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub d: Option<f64>,
    /// The coefficient e of the five-constant form, t = tms × (a + b/(M−c) + d/(M−c)² + e/(M−c)³).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub e: Option<f64>,
    /// The curve as a table, in order of rising multiple, in place of constants. Its times are multiplied by the time dial.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub points: Vec<MultiplePoint>,
    /// Where the curve comes from, if not from the user.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub origin: Option<String>,
    /// The user has compared the curve with the maker's own.
    #[serde(default, skip_serializing_if = "is_default")]
    pub confirmed: bool,
}

/// An operating time at a multiple of the pickup.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct MultiplePoint {
    /// The current over the pickup.
    pub multiple: f64,
    /// The operating time at time dial 1.
    pub time_s: f64,
}

impl MultiplePoint {
    /// The point at this multiple and time.
    pub fn new(multiple: f64, time_s: f64) -> Self {
        Self { multiple, time_s }
    }
}
