//! What the checker finds.

use serde::{Deserialize, Serialize};

/// A set of settings against every rule of a study.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Audit {
    /// The weighted sum of primary times; `None` if a primary that counts in it does not operate.
    pub total_time_s: Option<f64>,
    /// Worst first.
    pub violations: Vec<Violation>,
    /// What breaks no rule, but should be looked at.
    pub warnings: Vec<Warning>,
    /// A verdict for each scenario, those switched off included.
    pub scenarios: Vec<ScenarioVerdict>,
    /// Every fault of the scenarios that are on.
    pub primaries: Vec<PrimaryTime>,
    /// Every pair of the scenarios that are on.
    pub pairs: Vec<PairMargin>,
}

/// How fast a fault's primary is.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PrimaryTime {
    /// An index into [`Scheme::faults`](super::Scheme::faults).
    pub fault: usize,
    /// The primary's id.
    pub relay: String,
    /// In primary amperes.
    pub current_a: f64,
    /// `None` if it does not operate.
    pub time_s: Option<f64>,
}

/// A primary and one of its backups at one fault.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PairMargin {
    /// An index into [`Scheme::faults`](super::Scheme::faults).
    pub fault: usize,
    /// The primary's id.
    pub primary: String,
    /// The backup's id.
    pub backup: String,
    /// The fault's label.
    pub location: String,
    /// The fault's scenario.
    pub scenario: String,
    /// Through the primary.
    pub primary_current_a: f64,
    /// Through the backup.
    pub backup_current_a: f64,
    /// `None` if it does not operate.
    pub primary_time_s: Option<f64>,
    /// `None` if it does not operate.
    pub backup_time_s: Option<f64>,
    /// The backup's time less the primary's.
    pub margin_s: Option<f64>,
    /// The least margin allowed.
    pub cti_s: f64,
    /// The backup cannot see this current at any allowed pickup, so the pair sets no constraint.
    pub blind: bool,
    /// The pair is blind, or both relays see the fault and keep the interval.
    pub holds: bool,
}

/// A rule that settings can break. Each says what `actual` and `limit` of its [`Violation`] are.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Rule {
    /// A primary does not see its fault: the current, and the least that it sees, in amperes.
    PrimarySensitivity,
    /// The cable is damaged first: the relay's time, and the cable's, in seconds.
    CableDamage,
    /// The pickup is too near the load: the pickup, and the least allowed, in primary amperes.
    Load,
    /// A backup is too soon: the margin, and the interval, in seconds.
    Cti,
    /// A backup does not see its current: the current, and the least that it sees, in amperes.
    BackupSensitivity,
    /// The time and its limit, in seconds.
    MaxPrimaryTime,
    /// The time and its limit, in seconds.
    MaxBackupTime,
    /// The time and its limit, in seconds.
    MinPrimaryTime,
    /// The model lacks the curve. Both numbers are 0.
    CurveNotSettable,
    /// The pickup, and the nearest that the model has, in secondary amperes.
    PickupNotSettable,
    /// The dial, and the nearest that the model has.
    TmsNotSettable,
}

/// A broken rule.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Violation {
    /// Which is broken.
    pub rule: Rule,
    /// The relay that breaks it; of a pair, the backup.
    pub relay: String,
    /// The fault's primary, where `relay` is its backup.
    pub primary: Option<String>,
    /// An index into [`Scheme::faults`](super::Scheme::faults), where the rule is about one fault.
    pub fault: Option<usize>,
    /// The fault's label, where the rule is about one fault.
    pub location: Option<String>,
    /// The fault's scenario, where the rule is about one fault.
    pub scenario: Option<String>,
    /// The current through `relay`, where the rule is about one.
    pub current_a: Option<f64>,
    /// What was found. [`Rule`] gives its meaning and unit.
    pub actual: f64,
    /// What the rule allows, in the same unit.
    pub limit: f64,
}

/// What a [`Warning`] is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum WarningKind {
    /// The backup cannot see the current even at its lowest allowed pickup.
    BlindPair,
    /// The current is so little above the pickup that a small error would keep the relay from operating.
    MarginalPickup,
}

/// Something that breaks no rule, but that an engineer should look at.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Warning {
    /// What it is about.
    pub kind: WarningKind,
    /// The id of the relay that it is about.
    pub relay: String,
    /// The fault's primary, where `relay` is its backup.
    pub primary: Option<String>,
    /// An index into [`Scheme::faults`](super::Scheme::faults).
    pub fault: usize,
    /// The fault's label.
    pub location: String,
    /// The fault's scenario.
    pub scenario: String,
    /// Through `relay`, in primary amperes.
    pub current_a: f64,
    /// In primary amperes: the lowest allowed for a blind pair, otherwise the one set.
    pub primary_pickup_a: f64,
}

/// Whether the settings hold in one scenario.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ScenarioVerdict {
    /// Its name.
    pub scenario: String,
    /// Whether its faults count in the total, the violations and the warnings.
    pub on: bool,
    /// How many it has.
    pub faults: usize,
    /// Rules broken at its faults.
    pub violations: usize,
    /// How many of its pairs are blind.
    pub blind_pairs: usize,
    /// The least margin of its pairs that are not blind.
    pub least_margin_s: Option<f64>,
}
