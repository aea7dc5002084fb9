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

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ConflictShape {
    /// One relay cannot keep its own limits.
    Relay,
    Chain,
    Ring,
    /// Pairs that branch or join.
    Mesh,
}

/// A limit that a relay runs into.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Obstacle {
    pub relay: String,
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
        tms: f64,
    },
    MaxPrimaryTime {
        time_s: f64,
    },
    MaxBackupTime {
        time_s: f64,
    },
    MinPrimaryTime {
        time_s: f64,
    },
    CableDamage,
    /// Its instantaneous stage operates in this time, whatever its dial.
    Instantaneous {
        time_s: f64,
    },
    /// It is a fixed device.
    FixedCurve,
    Locked,
    /// It is locked at a setting that its model lacks.
    LockNotSettable,
    /// No pickup that it may have reaches this.
    Load {
        least_pickup_a: f64,
    },
    /// Its lowest allowed pickup is too high for a current that it must see.
    Sensitivity {
        current_a: f64,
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
    MaxPrimaryS(f64),
    MaxBackupS(f64),
    MinPrimaryS(f64),
    LoadMargin(f64),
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
