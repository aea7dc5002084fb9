//! A repair, as it is given to the user.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::Status;
use crate::coordination::{Compromise, Conflict};
use crate::protection::{Coverage, FuseSaving, FuseSetting, RelaySetting, Violation, Warning};

/// The devices to change, and the settings of all the devices afterwards.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Repair {
    /// `Optimal` means that no cheaper set of visits will do, and that none as cheap gives faster settings.
    pub status: Status,
    /// How many devices change; `None` if no settings were found.
    pub fewest: Option<usize>,
    /// Their ids, in the study's order.
    pub changed: Vec<String>,
    /// The sum of their `visit_cost`, which is 1 for a device that has none.
    pub cost: Option<f64>,
    /// No set of visits that will do costs less. `None` if there is no such set.
    pub least_cost: Option<f64>,
    /// The weighted sum of primary times after the changes.
    pub total_time_s: Option<f64>,
    /// No set of visits of this cost gives a smaller total. `None` until the cost is proved least.
    pub lower_bound_s: Option<f64>,
    /// How many rules the settings in service break.
    pub breaches: usize,
    /// One for each relay's phase element, changed or not.
    pub settings: Vec<RelaySetting>,
    /// One for each earth element, under the rules of practice.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub earth_settings: Vec<RelaySetting>,
    /// One for each fuse.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub fuses: Vec<FuseSetting>,
    /// For each fuse below a recloser with fast curves, where it is saved and where it blows first.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub fuse_saving: Vec<FuseSaving>,
    /// The changes, in the order in which to make them.
    pub work: Work,
    /// About the settings or, if there are none, about the study.
    pub warnings: Vec<Warning>,
    /// What the answer is about.
    pub coverage: Coverage,
    /// Why no changes will do, if there was time to find out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub conflict: Option<Conflict>,
    /// If no changes will do, the settings that give up the fewest pairs. They may change any device.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub compromise: Option<Compromise>,
}

/// An order of work.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Work {
    /// One for each device that changes, in the order in which to visit them.
    pub steps: Vec<Step>,
    /// The pairs that hold today and fail between two steps. With none, no step breaks a pair that held before it.
    pub exposures: Vec<Exposure>,
}

/// The visit to one device.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "WorkStep")]
#[non_exhaustive]
pub struct Step {
    /// The device's id.
    pub device: String,
    /// Its elements' settings in service, or its link. Empty for a device that has none.
    pub old: Vec<RelaySetting>,
    /// The same after the visit.
    pub new: Vec<RelaySetting>,
    /// The breaches of the settings in service that it has a part in, worst first.
    pub mends: Vec<Violation>,
    /// The further breaches that the other changes would cause if it were left as it is.
    pub prevents: Vec<Violation>,
}

/// A pair that fails for a while.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Exposure {
    /// The step that breaks it, counted from 1.
    pub from_step: usize,
    /// The step that mends it again.
    pub until_step: usize,
    /// Its worst breach meanwhile.
    pub breach: Violation,
}

impl Repair {
    /// The settings of the phase elements, those of the earth elements, then the links, as the checker takes them.
    pub fn all_settings(&self) -> Vec<RelaySetting> {
        FuseSetting::joined(&self.settings, &self.earth_settings, &self.fuses)
    }
}
