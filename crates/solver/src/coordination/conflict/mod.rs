//! Why a study is infeasible, and what would help.

mod core;
mod remedies;

use serde::{Deserialize, Serialize};

use crate::protection::Scheme;
use crate::search::Effort;

/// A few relays and pairs that cannot be coordinated, whatever the others are set to.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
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
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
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
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Obstacle {
    /// The relay's id.
    pub relay: String,
    /// What it runs into.
    #[serde(flatten)]
    pub limit: Limit,
}

/// Currents are primary amperes.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(tag = "limit", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Limit {
    /// The greatest dial of its model.
    DialRange {
        /// That dial.
        tms: f64,
    },
    /// The study's greatest time for a primary.
    MaxPrimaryTime {
        /// That time.
        time_s: f64,
    },
    /// The study's greatest time for a backup.
    MaxBackupTime {
        /// That time.
        time_s: f64,
    },
    /// The study's least time for a primary.
    MinPrimaryTime {
        /// That time.
        time_s: f64,
    },
    /// It must be faster than its cable is damaged.
    CableDamage,
    /// Its instantaneous stage operates in this time, whatever its dial.
    Instantaneous {
        /// That time.
        time_s: f64,
    },
    /// It is a fixed device.
    FixedCurve,
    /// Its setting must not change.
    Locked,
    /// It is locked at a setting that its model lacks.
    LockNotSettable,
    /// No pickup that it may have reaches this.
    Load {
        /// Its load times the load margin.
        least_pickup_a: f64,
    },
    /// Its lowest allowed pickup is too high for a current that it must see.
    Sensitivity {
        /// That current.
        current_a: f64,
        /// That pickup.
        lowest_pickup_a: f64,
    },
}

/// A change to the study. A value is the nearest to the present one that was found to work.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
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
}

/// Explains a scheme that was proved infeasible, as far as there is time for.
pub(super) fn explain(scheme: &Scheme, effort: &mut Effort<'_>) -> Option<Conflict> {
    let mut conflict = core::find(scheme, effort).ok()??;
    // The remedies found before a stop are true all the same.
    let _ = remedies::find(scheme, &mut conflict, effort);
    Some(conflict)
}
