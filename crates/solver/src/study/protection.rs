//! All the devices, the limits on them, and the faults that they must clear in order.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{
    Breaker, CurvePoint, CustomCurve, Direction, Fault, Fuse, FuseLink, Model, Practice, Relay, Waiver,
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
