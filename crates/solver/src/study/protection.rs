//! Relays, and the faults that they must clear in order.

use schemars::JsonSchema;
use serde::{Deserialize, Deserializer, Serialize};

use super::{
    Breaker, Cable, CurvePoint, Fuse, FuseLink, NORMAL_SCENARIO, Practice, Reclosing, SettingRange, Waiver,
    is_default,
};

/// The relays and their faults.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Protection {
    /// Coordination time interval: the least time by which a backup follows its primary.
    pub cti_s: f64,
    /// Rules for every relay.
    #[serde(default, skip_serializing_if = "is_default")]
    pub limits: Limits,
    /// The rules of practice, which make settings fit for service. Without them the study is in the papers' model.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub practice: Option<Practice>,
    /// Curves with the user's own constants or points.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub curves: Vec<CustomCurve>,
    /// The types of relay.
    pub models: Vec<Model>,
    /// The relays and reclosers to be set.
    pub relays: Vec<Relay>,
    /// Devices that have one given curve. A fault names them, and fuses and breakers, as it names relays.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub fixed_devices: Vec<FixedDevice>,
    /// The links that the fuses may carry.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub fuse_links: Vec<FuseLink>,
    /// The fuses, whose links are to be chosen.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub fuses: Vec<Fuse>,
    /// Low-voltage breakers, whose bands are given.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub breakers: Vec<Breaker>,
    /// Computed from the network when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub faults: Option<Vec<Fault>>,
    /// Scenarios whose faults set no constraint and add no time.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub scenarios_off: Vec<String>,
    /// The pairs that are waived in either model, besides those that the rules of practice list.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub waivers: Vec<Waiver>,
}

impl Protection {
    /// Its own waivers, then those of its rules of practice.
    #[doc(hidden)]
    pub fn all_waivers(&self) -> impl Iterator<Item = &Waiver> {
        self.waivers.iter().chain(self.practice.iter().flat_map(|practice| &practice.waivers))
    }

    /// Adds a waiver, in place of any for the same pair. It goes with the rules of practice, if the study has those.
    #[doc(hidden)]
    pub fn waive(&mut self, waiver: Waiver) {
        let is_other = |known: &Waiver| (&known.primary, &known.backup) != (&waiver.primary, &waiver.backup);
        self.waivers.retain(is_other);
        let list = self.practice.as_mut().map_or(&mut self.waivers, |practice| &mut practice.waivers);
        list.retain(is_other);
        list.push(waiver);
    }

    /// Each device's id with the way that it looks: the relays, the fixed devices, the fuses, then the breakers.
    #[doc(hidden)]
    pub fn devices(&self) -> impl Iterator<Item = (&str, Direction)> {
        let relays = self.relays.iter().map(|relay| (&*relay.id, relay.direction));
        let fixed = self.fixed_devices.iter().map(|device| (&*device.id, device.direction));
        let either_way =
            self.fuses.iter().map(|fuse| &*fuse.id).chain(self.breakers.iter().map(|breaker| &*breaker.id));
        relays.chain(fixed).chain(either_way.map(|id| (id, Direction::Both)))
    }
}

/// Rules for every relay.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Limits {
    /// No primary may be faster.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub min_primary_s: Option<f64>,
    /// No primary may be slower.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_primary_s: Option<f64>,
    /// No backup may be slower.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_backup_s: Option<f64>,
    /// A pickup is at least this times the relay's load. 1 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub load_margin: Option<f64>,
    /// A relay sees a current that is at least this times its pickup. 1 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sensitivity_margin: Option<f64>,
}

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

/// A device whose one curve is a table.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct FixedDevice {
    /// Unique among all the devices.
    pub id: String,
    /// In order of rising current.
    pub points: Vec<CurvePoint>,
    /// The way that the device looks, from its end of a branch of the network.
    #[serde(default, skip_serializing_if = "is_default")]
    pub direction: Direction,
}

/// A fault, as its primary relay and that relay's backups see it.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Fault {
    /// The primary.
    pub relay: String,
    /// A label, such as `close-in`.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub location: String,
    /// `normal` when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub scenario: Option<String>,
    /// In primary amperes.
    pub current_a: f64,
    /// How much the primary's time counts in the total. 1 when absent; 0 makes the fault a constraint only.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub weight: Option<f64>,
    /// The relays that must wait for the primary.
    #[serde(default, deserialize_with = "without_spare_room")]
    pub backups: Vec<Backup>,
}

/// A list grows with room for four, and most faults have one backup.
fn without_spare_room<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Backup>, D::Error> {
    let mut read = Vec::deserialize(deserializer)?;
    let mut backups = Vec::with_capacity(read.len());
    backups.append(&mut read);
    Ok(backups)
}

impl Fault {
    /// The name of its scenario.
    pub fn scenario_name(&self) -> &str {
        self.scenario.as_deref().unwrap_or(NORMAL_SCENARIO)
    }
}

/// A relay that must wait for a fault's primary.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Backup {
    /// The id of the backup, which may be any device.
    pub relay: String,
    /// In primary amperes.
    pub current_a: f64,
    /// The interval for this pair, in place of its model's and the study's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cti_s: Option<f64>,
}
