//! Why a study is infeasible, and what can be had all the same, as it is given to the user.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::protection::rules::Limit;
use crate::protection::{ElementKind, FuseSaving, FuseSetting, RelaySetting, Violation, Warning};
use crate::study::{Direction, Waiver};

/// A few relays and pairs that cannot be coordinated, whatever the others are set to.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Conflict {
    /// How its pairs are joined.
    pub shape: ConflictShape,
    /// Along a chain or ring, each is backed up by the next.
    pub relays: Vec<String>,
    /// Each a primary and its backup.
    pub pairs: Vec<[String; 2]>,
    /// What keeps the relays from being set so that these pairs hold.
    pub obstacles: Vec<Obstacle>,
    /// Changes of which any one makes the whole study feasible. Each was tried.
    pub remedies: Vec<Remedy>,
    /// More such changes, each to one device: it is unlocked, replaced or made directional.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub device_remedies: Vec<Remedy>,
}

impl Conflict {
    /// Both of its lists of remedies.
    pub fn all_remedies(&self) -> Vec<Remedy> {
        [&self.remedies[..], &self.device_remedies].concat()
    }
}

/// How the pairs of a [`Conflict`] are joined.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ConflictShape {
    /// One relay cannot keep its own limits.
    Relay,
    /// Each relay is backed up by the next.
    Chain,
    /// A chain whose last relay is backed up by its first.
    Ring,
    /// Pairs that branch or join.
    Mesh,
}

/// A limit that a relay runs into.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Obstacle {
    /// The relay's id.
    pub relay: String,
    /// Which of its elements, under the rules of practice.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub element: Option<ElementKind>,
    /// What it runs into.
    #[serde(flatten)]
    pub limit: Limit,
}

/// A change to the study. A value is the nearest to the present one that was found to work.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "change", content = "to", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Remedy {
    /// Lower every interval that is longer than this to it.
    CtiS(f64),
    /// Raise `limits.max_primary_s` to this.
    MaxPrimaryS(f64),
    /// Raise `limits.max_backup_s` to this.
    MaxBackupS(f64),
    /// Lower `limits.min_primary_s` to this.
    MinPrimaryS(f64),
    /// Lower `limits.load_margin` to this.
    LoadMargin(f64),
    /// Lower `limits.sensitivity_margin` to this.
    SensitivityMargin(f64),
    /// Unlock these relays.
    Unlock(Vec<String>),
    /// Switch this scenario off.
    ScenarioOff(String),
    /// Lower `practice.reach` to this.
    Reach(f64),
    /// Raise `practice.max_over_load` to this.
    MaxOverLoad(f64),
    /// Lower `practice.pickup_order` to this.
    PickupOrder(f64),
    /// Replace a relay, and drop its setting in service.
    Replace {
        /// The relay's id.
        relay: String,
        /// The id of one of the study's models, for its phase element. When absent, all its elements get a typical
        /// numerical relay, which stands for no product.
        model: Option<String>,
    },
    /// Make a relay directional.
    Direction {
        /// The relay's id.
        relay: String,
        /// The way that it is to look.
        direction: Direction,
    },
}

/// Settings that keep every rule on each device, such as load, reach and damage, and the grading of all but the fewest
/// pairs. They are not coordinated: show them only with their exceptions.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Compromise {
    /// How many pairs of devices fail.
    pub pairs_given_up: usize,
    /// No settings give up fewer.
    pub least_pairs: usize,
    /// The sum, over those pairs, of the most by which each falls short at a fault that its primary must reach.
    pub margin_lost_s: f64,
    /// The search ran to its end. Otherwise fewer pairs, more margin or faster settings may be possible.
    pub complete: bool,
    /// The weighted sum of primary times.
    pub total_time_s: f64,
    /// One for each relay's phase element.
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
    /// Every rule that these settings break, worst first, each with its `currents`.
    pub exceptions: Vec<Violation>,
    /// For each pair that is given up, the waiver that accepts its exceptions and no more. Its reason is to be filled in.
    pub waivers: Vec<Waiver>,
    /// About these settings.
    pub warnings: Vec<Warning>,
}

impl Compromise {
    /// The settings of the phase elements, those of the earth elements, then the links, as the checker takes them.
    pub fn all_settings(&self) -> Vec<RelaySetting> {
        FuseSetting::joined(&self.settings, &self.earth_settings, &self.fuses)
    }
}
