//! The rules that make settings fit for service.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::is_default;

/// The rules of practice: whole curves are graded at every fault, and pickups, inrush and damage are checked.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Practice {
    /// A primary measures at least this times its pickup at the weakest fault in its zone. 1.5 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reach: Option<f64>,
    /// A backup's pickup is at least this times its primary's. 1.1 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pickup_order: Option<f64>,
    /// A phase pickup is at most this times the load, unless the relay has its own `max_pickup_a`. 3 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_over_load: Option<f64>,
    /// An earth pickup is at least this share of its CT's rating, unless it has its own `min_pickup_a`. 0.1 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub earth_pickup_share: Option<f64>,
    /// A high-set is at least this times every current that it must not trip on. 1.3 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub overreach: Option<f64>,
    /// A high-set is at least this times the least pickup that its element may have. 6 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub least_high_set: Option<f64>,
    /// The time that a breaker takes to clear, which is added to a relay's before it is held against damage. 0.06 when
    /// absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub breaker_s: Option<f64>,
    /// The interval by which a relay follows the clearing of a fuse or a breaker. 0.15 when absent. Where it is given, it
    /// holds behind a fixed device too.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fuse_cti_s: Option<f64>,
    /// The time constant with which a fuse link cools between a recloser's shots. It does not cool when this is absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fuse_cooling_s: Option<f64>,
    /// The pairs that are not graded.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub waivers: Vec<Waiver>,
}

/// A pair that the engineer accepts ungraded, or with less than its interval.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Waiver {
    /// The id of the pair's primary.
    pub primary: String,
    /// The id of the pair's backup.
    pub backup: String,
    /// Why the pair need not be graded.
    #[serde(default)]
    pub reason: String,
    /// The pair is still graded, but may fall short of its interval by this much. It is not graded when this is absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shortfall_s: Option<f64>,
    /// With `shortfall_s`, the pair is graded only down to the weakest fault that its primary must reach, so its pickups
    /// may be in any order.
    #[serde(default, skip_serializing_if = "is_default")]
    pub at_faults_only: bool,
    /// The waiver does not cover the backup's phase element, which is graded in full.
    #[serde(default, skip_serializing_if = "is_default")]
    pub phase_graded: bool,
    /// The waiver does not cover the backup's earth element, which is graded in full.
    #[serde(default, skip_serializing_if = "is_default")]
    pub earth_graded: bool,
}
