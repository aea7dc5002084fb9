//! Devices, their elements, and the stages of an element.
//!
//! A *device* stands at one place and opens one circuit: a relay with its breaker, a recloser, a fuse or a
//! low-voltage breaker. An *element* is the part of it that measures one current. It is what has a setting, and
//! what is graded. An element operates with the quickest of its *stages*.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::characteristic::{Characteristic, reaches};
use super::scale::Scale;
use crate::study::{Cable, CurvePoint, Setting};

/// A device, with what it protects.
#[derive(Debug, Clone, Default)]
pub(crate) struct Device {
    pub id: String,
    /// In primary amperes.
    pub load_a: Option<f64>,
    /// Neither the study nor its network gives the load, so it is taken as half the CT's rating.
    pub is_load_assumed: bool,
    pub is_proposed: bool,
    pub max_pickup_a: Option<f64>,
    pub cable: Option<Cable>,
    pub burden: Burden,
    /// Of a recloser, under the rules of practice.
    pub sequence: Option<Sequence>,
}

#[derive(Debug, Clone)]
pub(crate) struct Sequence {
    pub shots: Vec<Shot>,
    /// Where it is given, backups wait this much longer.
    pub interrupting_s: Option<f64>,
    /// From its response until it has cleared: that, or else a breaker's time.
    pub clearing_s: f64,
    /// It has fast shots, though they may be switched off.
    pub has_fast_curves: bool,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Shot {
    pub is_fast: bool,
    /// How long it then stays open.
    pub rest_s: f64,
}

impl Sequence {
    pub fn has_fast_shots(&self) -> bool {
        self.shots.iter().any(|shot| shot.is_fast)
    }
}

/// What a device must carry and protect under the rules of practice. Currents are primary amperes at the device.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(crate) struct Burden {
    pub ride_through: Vec<CurvePoint>,
    pub damage: Vec<CurvePoint>,
    /// The rated current of the transformer winding that it is on.
    pub rating_a: Option<f64>,
    /// Scenarios, each with the summed rated current of the transformers that it then energises.
    pub energised_a: Vec<(usize, f64)>,
    pub transformers: Vec<FedTransformer>,
    pub motors: Vec<FedMotor>,
    /// It is a non-directional device on the low-voltage side of a transformer that has no unit protection.
    pub is_plain_incomer: bool,
}

/// A transformer that a device protects from the high-voltage side, in one scenario.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct FedTransformer {
    pub scenario: usize,
    pub mva: f64,
    pub rated_a: f64,
    /// Of the greatest fault on the low-voltage side.
    pub through_a: f64,
    pub frequent_faults: bool,
    pub is_solid_dyn: bool,
}

/// A motor that has no other supply in one scenario.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct FedMotor {
    pub scenario: usize,
    pub rated_a: f64,
    pub starting_a: f64,
    pub start_s: Option<f64>,
    /// Only for the device that feeds it alone.
    pub stall_s: Option<f64>,
}

/// Which current an element measures.
#[derive(
    Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, schemars::JsonSchema,
)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ElementKind {
    /// The greatest phase current (50/51).
    #[default]
    Phase,
    /// The residual current (50N/51N).
    Earth,
}

impl ElementKind {
    pub(crate) fn is_phase(&self) -> bool {
        *self == Self::Phase
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Element {
    /// An index into the scheme's devices.
    pub device: usize,
    pub kind: ElementKind,
    pub stages: Stages,
}

#[derive(Debug, Clone)]
pub(crate) enum Stages {
    Relay(RelayStages),
    Fixed(Characteristic),
    Fuse(FuseLinks),
    Breaker(Characteristic),
}

/// An inverse stage (51) that is to be set, and perhaps a high-set stage (50).
#[derive(Debug, Clone)]
pub(crate) struct RelayStages {
    /// An index into the scheme's models.
    pub model: usize,
    pub ct_ratio: f64,
    pub ct_secondary_a: f64,
    /// Of an earth element, in primary amperes.
    pub min_pickup_a: Option<f64>,
    pub in_service: Option<Setting>,
    pub locked: bool,
    /// The pickup of its high-set stage in primary amperes, and its time.
    pub high_set: Option<CurvePoint>,
    /// That stage's setting in secondary amperes, where it is the model's and not a given one.
    pub high_set_a: Option<f64>,
    /// A search leaves that stage as it is in service.
    pub keeps_high_set: bool,
    pub has_fast_shots: bool,
}

/// Links are indices into the scheme's.
#[derive(Debug, Clone)]
pub(crate) struct FuseLinks {
    /// By rising rating.
    pub choices: Arc<[usize]>,
    pub in_service: Option<usize>,
    pub locked: bool,
}

/// What a type of relay can be set to.
#[derive(Debug)]
pub(crate) struct RelayModel {
    /// Indices into the scheme's curves.
    pub curves: Vec<usize>,
    /// In secondary amperes.
    pub pickups: Scale,
    pub dials: Scale,
    pub max_multiple: f64,
    pub cti_s: Option<f64>,
    /// 0 in the papers' model.
    pub min_time_s: f64,
    pub rated_a: Option<f64>,
    pub high_set: Option<HighSetRange>,
    pub fast_curves: Vec<usize>,
    pub fast_dials: Scale,
    pub reset_s: Option<f64>,
}

#[derive(Debug)]
pub(crate) struct HighSetRange {
    /// In secondary amperes.
    pub pickups: Scale,
    pub time_s: f64,
}

impl Element {
    pub fn relay(&self) -> Option<&RelayStages> {
        if let Stages::Relay(relay) = &self.stages { Some(relay) } else { None }
    }

    pub fn relay_mut(&mut self) -> Option<&mut RelayStages> {
        if let Stages::Relay(relay) = &mut self.stages { Some(relay) } else { None }
    }

    /// Both are relays' elements, and measure the same current.
    pub fn is_like(&self, other: &Self) -> bool {
        self.kind == other.kind && self.relay().and(other.relay()).is_some()
    }

    pub fn fuse(&self) -> Option<&FuseLinks> {
        if let Stages::Fuse(fuse) = &self.stages { Some(fuse) } else { None }
    }

    pub fn is_locked(&self) -> bool {
        self.relay().is_some_and(|relay| relay.locked) || self.fuse().is_some_and(|fuse| fuse.locked)
    }

    pub fn set_locked(&mut self, locked: bool) {
        match &mut self.stages {
            Stages::Relay(relay) => relay.locked = locked,
            Stages::Fuse(fuse) => fuse.locked = locked,
            Stages::Fixed(_) | Stages::Breaker(_) => {}
        }
    }

    /// The time of its high-set stage; infinite where that does not operate.
    pub fn high_set_s(&self, current_a: f64) -> f64 {
        let stage = self.relay().and_then(|relay| relay.high_set);
        stage.filter(|stage| reaches(current_a, stage.current_a)).map_or(f64::INFINITY, |stage| stage.time_s)
    }
}

impl RelayStages {
    /// Sets the model's high-set stage, unless the relay has a given one.
    pub fn set_high_set(&mut self, model: &RelayModel, pickup_a: Option<f64>) {
        if self.high_set.is_none() || self.high_set_a.is_some() {
            let stage = pickup_a.zip(model.high_set.as_ref());
            self.high_set = stage.map(|(pickup_a, stage)| CurvePoint {
                current_a: pickup_a * self.ct_ratio,
                time_s: stage.time_s,
            });
            self.high_set_a = stage.map(|(pickup_a, _)| pickup_a);
        }
    }

    /// The setting that it must keep.
    pub fn kept(&self) -> Option<&Setting> {
        self.in_service.as_ref().filter(|_| self.locked)
    }
}
