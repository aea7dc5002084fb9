//! Why a study is infeasible, as it is given to the user.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::protection::ElementKind;
use crate::protection::rules::Limit;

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
}
