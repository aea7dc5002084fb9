//! Relays: what they can be set to, and what they are set to.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Cable, CurvePoint, Reclosing, SettingRange, is_default};

/// What a type of relay can be set to.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Model {
    /// Unique among the models.
    pub id: String,
    /// The names of the curves among which the search chooses.
    pub curves: Vec<String>,
    /// In secondary amperes.
    pub pickup_a: SettingRange,
    /// The time multiplier, or dial. On `definite-time` it is the delay in seconds.
    pub tms: SettingRange,
    /// The curve is flat above this multiple of pickup.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_multiple: Option<f64>,
    /// The interval that this model needs as a backup, in place of the study's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cti_s: Option<f64>,
    /// The relay never operates faster than this, whatever its curve gives. It counts under the rules of practice.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub min_time_s: Option<f64>,
    /// The relay's rated current, which under the rules of practice must be its CT's secondary current.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rated_a: Option<f64>,
    /// The relay's high-set stage (50), which a search sets under the rules of practice.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub high_set: Option<HighSetStage>,
    /// The names of the curves for a recloser's fast shots. Those of `curves` when empty.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub fast_curves: Vec<String>,
    /// The time dials of the fast curves. When absent, 1 for the model's `fast_curves`, and else those of `tms`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fast_tms: Option<SettingRange>,
    /// The time that a disc takes to return from its full travel at time dial 1, so that it keeps some between the
    /// shots of a recloser below. The relay resets at once when this is absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reset_s: Option<f64>,
}

/// What a model's high-set stage can be set to.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct HighSetStage {
    /// The stage's pickups, in secondary amperes.
    pub pickup_a: SettingRange,
    /// The stage's operating time.
    pub time_s: f64,
}

/// A relay's earth element (51N), which measures the residual current. It is set under the rules of practice.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct EarthElement {
    /// The id of the earth element's model.
    pub model: String,
    /// The ratio of the earth element's current transformer. The relay's when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ct: Option<String>,
    /// The earth element's least pickup, in primary amperes. A share of its CT's rating when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub min_pickup_a: Option<f64>,
    /// The earth element's setting in service.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub setting: Option<Setting>,
    /// The earth element's setting in service must not change.
    #[serde(default, skip_serializing_if = "is_default")]
    pub locked: bool,
}

/// An overcurrent relay, or a recloser.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Relay {
    /// Unique among all the devices.
    pub id: String,
    /// The id of its model.
    pub model: String,
    /// The current transformer's ratio, such as `1200/5`.
    pub ct: String,
    /// The greatest load, in primary amperes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub load_a: Option<f64>,
    /// The setting in service.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub setting: Option<Setting>,
    /// The setting in service must not change.
    #[serde(default, skip_serializing_if = "is_default")]
    pub locked: bool,
    /// Its high-set stage, which no search changes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub instantaneous: Option<Instantaneous>,
    /// The cable that this relay protects.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cable: Option<Cable>,
    /// The way that the relay looks, from its end of a branch of the network.
    #[serde(default, skip_serializing_if = "is_default")]
    pub direction: Direction,
    /// The greatest phase pickup under the rules of practice, in primary amperes. A multiple of the load when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_pickup_a: Option<f64>,
    /// Currents that the relay must carry for these times without operating, under the rules of practice.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub ride_through: Vec<CurvePoint>,
    /// Currents that the relay and its breaker must clear within these times, under the rules of practice.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub damage: Vec<CurvePoint>,
    /// The relay's earth element.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub earth: Option<EarthElement>,
    /// The sequence of shots that makes the relay a recloser.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reclosing: Option<Reclosing>,
    /// What a visit to change the relay's settings costs, in any one currency. 1 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub visit_cost: Option<f64>,
    /// An import proposed the relay, with its model and CT. It is not known to exist.
    #[serde(default, skip_serializing_if = "is_default")]
    pub proposed: bool,
}

/// The current to which a device on a network responds.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Direction {
    /// Current from its bus into its line or transformer.
    #[default]
    Into,
    /// Current out of its line or transformer into its bus, as an incomer's.
    Out,
    /// Current either way: it is non-directional.
    Both,
}

/// The setting of a relay's time-delayed stage.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Setting {
    /// The name of a built-in curve, such as `iec-si`, or of one of the study's own.
    pub curve: String,
    /// In secondary amperes.
    pub pickup_a: f64,
    /// The time multiplier, or dial.
    pub tms: f64,
    /// The pickup of the model's high-set stage, in secondary amperes. The stage is off when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub high_set_a: Option<f64>,
    /// The name of the curve of a recloser's fast shots, which has the same pickup. They take the slow curve when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fast_curve: Option<String>,
    /// The time dial of the fast curve. 1 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fast_tms: Option<f64>,
}

impl Setting {
    /// A setting with its pickup in secondary amperes.
    pub fn new(curve: impl Into<String>, pickup_a: f64, tms: f64) -> Self {
        Self { curve: curve.into(), pickup_a, tms, ..Self::default() }
    }
}

/// A relay's given high-set stage.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Instantaneous {
    /// In secondary amperes.
    pub pickup_a: f64,
    /// Its operating time.
    pub time_s: f64,
}
