//! What the checker finds.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::coverage::Coverage;
use super::currents::CurrentRange;
use super::device::ElementKind;
use super::rules::Rule;
use super::saving::FuseSaving;

/// A set of settings against every rule of a study.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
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
    /// Every pair of the scenarios that are on. Under the rules of practice, each once, at its tightest point.
    pub pairs: Vec<PairMargin>,
    /// For each fuse below a recloser with fast curves, where it is saved and where it blows first.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub fuse_saving: Vec<FuseSaving>,
    /// What was checked.
    #[serde(default)]
    pub coverage: Coverage,
}

/// How fast a fault's primary is.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct PrimaryTime {
    /// An index into [`Scheme::faults`](super::Scheme::faults).
    pub fault: usize,
    /// The primary's id.
    pub relay: String,
    /// Which of its elements, under the rules of practice.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub element: Option<ElementKind>,
    /// In primary amperes.
    pub current_a: f64,
    /// `None` if it does not operate.
    pub time_s: Option<f64>,
}

/// A primary and one of its backups at one fault.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct PairMargin {
    /// An index into [`Scheme::faults`](super::Scheme::faults).
    pub fault: usize,
    /// The primary's id.
    pub primary: String,
    /// The backup's id.
    pub backup: String,
    /// The backup's element, under the rules of practice.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub element: Option<ElementKind>,
    /// The primary's element, under the rules of practice.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub primary_element: Option<ElementKind>,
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
    /// The least margin allowed. It includes a recloser's interrupting time, what the backup carries over from its earlier
    /// shots, and the share of its melting time that one fuse leaves to spare behind another.
    pub cti_s: f64,
    /// The backup cannot be relied on to see this current at any allowed pickup. If it operates, it must still wait.
    pub blind: bool,
    /// Both relays see the fault and keep the interval, or the backup is blind and does not operate too soon.
    pub holds: bool,
}

impl PairMargin {
    /// The backup is relied on, or operates all the same.
    #[doc(hidden)]
    pub fn is_graded(&self) -> bool {
        !self.blind || self.backup_time_s.is_some()
    }
}

/// A broken rule.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Violation {
    /// Which is broken.
    pub rule: Rule,
    /// The relay that breaks it; of a pair, the backup.
    pub relay: String,
    /// Which of its elements, under the rules of practice.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub element: Option<ElementKind>,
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
    /// For an exception of a compromise: the currents through `relay` at which it applies.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub currents: Vec<CurrentRange>,
}

impl Violation {
    /// Greater is worse. Within a rank, the greater shortfall is.
    pub(super) fn severity(&self) -> (u8, f64) {
        let shortfall = (self.actual - self.limit).abs();
        let (rank, is_in_seconds) = self.rule.rank();
        let scale =
            if is_in_seconds { 1.0 } else { self.actual.abs().max(self.limit).max(f64::MIN_POSITIVE) };
        (rank, shortfall / scale)
    }
}

/// What a [`Warning`] is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum WarningKind {
    /// The backup cannot see the current even at its lowest allowed pickup.
    BlindPair,
    /// The current is so little above the pickup that a small error would keep the relay from operating.
    MarginalPickup,
    /// These devices are in no pair, so nothing grades them.
    NoPair,
    /// These relays have no load given, so nothing keeps their pickups above it.
    NoLoad,
    /// The curve gives a time of under 20 ms, which no relay can keep.
    ImpossibleTime,
    /// Only generators feed a fault through this device, and their own protection must clear that infeed.
    Backfeed,
    /// These relays have no load given or found, so it is taken as half the rating of their CTs.
    AssumedLoad,
    /// Even the greatest fault that this element feeds in a scenario is too weak for it to be set to reach.
    WeakInfeed,
    /// An earth fault beyond a transformer, or on an unearthed system, is not reached.
    EarthFaultNotReached,
    /// A backup does not operate for a fault at the end of the zone that it backs.
    BackupDoesNotReach,
    /// The curve is relied on above 20 times its pickup, and its model does not say where it goes flat.
    NoFlatTop,
    /// The earth elements of these relays are not set or checked, since the study has no earth faults.
    EarthNotStudied,
    /// These motors, named in `relays`, lack a start or stall time, or a relay of their own, so one is not checked.
    MotorNotChecked,
    /// A fault on the busbar beyond a line, or inside a power station, is not reached while the sources there stay on.
    RemoteFaultNotReached,
    /// These curves, links and bands, named in `relays`, have an origin and have not been confirmed.
    UnconfirmedCurve,
    /// A fuse does not clear this current before its transformer is damaged, which takes `time_s`.
    FuseMissesTransformerCurve,
    /// A recloser that is to save fuses saves these at no fault of their zones.
    FuseNotSaved,
    /// The fast shots of these reclosers also trip for faults beyond the relay or recloser below.
    FastShotsOverreach,
    /// The curve is a table, and is relied on before its first point, where its time is an estimate.
    BeforeFirstPoint,
    /// These relays were proposed by an import, and are not known to exist.
    ProposedRelay,
    /// No source reaches the buses that `relays` lists, so they have no faults in the normal scenario.
    UnsuppliedBuses,
}

/// Something that breaks no rule, but that an engineer should look at. One that has `relays` is about no fault, and
/// its fields for one are 0 or empty.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Warning {
    /// What it is about.
    pub kind: WarningKind,
    /// The id of the relay that it is about.
    pub relay: String,
    /// Which of its elements, under the rules of practice.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub element: Option<ElementKind>,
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
    /// All the relays that it is about, of which `relay` is the first.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub relays: Vec<String>,
    /// The time that it is about.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub time_s: Option<f64>,
}

impl Warning {
    /// One warning for all of them; `None` if there are none.
    pub(super) fn on_all(kind: WarningKind, relays: Vec<String>) -> Option<Self> {
        let first = Self::new(kind, relays.first()?.clone());
        Some(Self { relays, ..first })
    }

    pub(super) fn new(kind: WarningKind, relay: String) -> Self {
        Self {
            kind,
            relay,
            element: None,
            primary: None,
            fault: 0,
            location: String::new(),
            scenario: String::new(),
            current_a: 0.0,
            primary_pickup_a: 0.0,
            relays: Vec::new(),
            time_s: None,
        }
    }
}

/// Whether the settings hold in one scenario.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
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
    /// The least margin of its pairs in which both devices operate.
    pub least_margin_s: Option<f64>,
}
