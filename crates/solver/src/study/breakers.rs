//! Low-voltage circuit breakers, whose bands are given.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{CurvePoint, is_default};

/// A breaker with its own trip unit, which no search changes. It responds to current either way. Its band is given by
/// its stages, or else by points.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Breaker {
    /// The breaker's name, unique among all the devices.
    pub id: String,
    /// The current that the breaker carries for good. When absent, its long-time pickup, or else where its band starts.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rating_a: Option<f64>,
    /// The greatest load through the breaker.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub load_a: Option<f64>,
    /// The breaker's long-time stage (L).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub long_time: Option<BreakerStage>,
    /// The breaker's short-time stage (S).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub short_time: Option<BreakerStage>,
    /// The breaker's instantaneous stage (I). It is taken not to wait at all, so only its longest time counts.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub instantaneous: Option<BreakerStage>,
    /// The lower edge of a band that is given by points: the breaker has not yet tripped. In order of rising current.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub no_trip: Vec<CurvePoint>,
    /// The upper edge of a band that is given by points: the breaker has cleared. In order of rising current.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub trip: Vec<CurvePoint>,
    /// Where the breaker's band comes from, if not from the user.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub origin: Option<String>,
    /// The user has compared the breaker's band with the maker's own.
    #[serde(default, skip_serializing_if = "is_default")]
    pub confirmed: bool,
}

/// One stage of a breaker's trip unit.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct BreakerStage {
    /// The middle of the band of currents at which the stage starts.
    pub pickup_a: f64,
    /// The middle of the stage's band of times. Its upper edge must include the time that the breaker takes to clear.
    pub time_s: f64,
    /// The multiple of the pickup at which an I²t slope takes `time_s`. A short-time stage is flat above it. The whole
    /// stage is flat when this is absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub at_multiple: Option<f64>,
    /// How far the stage's pickup may be off, either way. 0 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pickup_tolerance_percent: Option<f64>,
    /// How far the stage's time may be off, either way. 0 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub time_tolerance_percent: Option<f64>,
}
