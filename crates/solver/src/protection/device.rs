//! Devices, their elements, and the stages of an element.
//!
//! A *device* stands at one place and opens one circuit: a relay with its breaker, or a fuse. An *element* is the
//! part of it that measures one current. It is what has a setting, and what is graded. An element operates with
//! the quickest of its *stages*.

use super::characteristic::{Characteristic, reaches};
use super::scale::Scale;
use crate::study::{Cable, CurvePoint, Setting};

/// A relay or a fixed device, with what it protects.
#[derive(Debug, Clone)]
pub(crate) struct Device {
    pub id: String,
    /// In primary amperes.
    pub load_a: Option<f64>,
    pub cable: Option<Cable>,
}

#[derive(Debug, Clone)]
pub(crate) struct Element {
    /// An index into the scheme's devices.
    pub device: usize,
    pub stages: Stages,
}

#[derive(Debug, Clone)]
pub(crate) enum Stages {
    Relay(RelayStages),
    Tabulated(Tabulated),
}

/// An inverse stage (51) that is to be set, and perhaps a high-set stage (50) that is given.
#[derive(Debug, Clone)]
pub(crate) struct RelayStages {
    /// An index into the scheme's models.
    pub model: usize,
    pub ct_ratio: f64,
    pub in_service: Option<Setting>,
    pub locked: bool,
    /// Its pickup in primary amperes, and its time.
    pub high_set: Option<CurvePoint>,
}

/// The curves of a device that has no dial. A fixed device has one table for both.
#[derive(Debug, Clone)]
pub(crate) struct Tabulated {
    /// When it has cleared a fault, which is what its backups wait for.
    pub clearing: Characteristic,
    /// When it is past recall, which is how long it waits for its primaries.
    pub melting: Characteristic,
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
}

impl Element {
    pub fn relay(&self) -> Option<&RelayStages> {
        if let Stages::Relay(relay) = &self.stages { Some(relay) } else { None }
    }

    pub fn relay_mut(&mut self) -> Option<&mut RelayStages> {
        if let Stages::Relay(relay) = &mut self.stages { Some(relay) } else { None }
    }

    /// The time of its high-set stage; infinite where that does not operate.
    pub fn high_set_s(&self, current_a: f64) -> f64 {
        let stage = self.relay().and_then(|relay| relay.high_set);
        stage.filter(|stage| reaches(current_a, stage.current_a)).map_or(f64::INFINITY, |stage| stage.time_s)
    }
}

impl RelayStages {
    /// The setting that it must keep.
    pub fn kept(&self) -> Option<&Setting> {
        self.in_service.as_ref().filter(|_| self.locked)
    }
}
