//! A validated study's protection, with its names turned into indices.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::characteristic::Characteristic;
use super::device::{Device, Element, RelayModel, RelayStages, Stages};
use super::setting::RelaySetting;
use crate::curve::Curve;
use crate::study::{Fault, Limits};

/// The relays and faults of a study, ready to be checked or drawn. It is cheap to clone.
#[derive(Debug, Clone)]
pub struct Scheme {
    pub(crate) cti_s: f64,
    /// Caps every interval, to find the longest that can be met.
    pub(crate) longest_cti_s: f64,
    pub(crate) limits: Limits,
    pub(crate) curves: Arc<[(String, Curve)]>,
    pub(crate) models: Arc<[RelayModel]>,
    /// The relays in the study's order, then the fixed devices.
    pub(crate) devices: Arc<[Device]>,
    /// Each device's phase element has the device's own index.
    pub(crate) elements: Arc<[Element]>,
    pub(crate) cases: Arc<[FaultCase]>,
    /// Each scenario's name, and whether it is on.
    pub(crate) scenarios: Vec<(String, bool)>,
    /// The faults were computed, not listed.
    pub(super) is_from_network: bool,
    pub(super) index_of: Arc<BTreeMap<String, usize>>,
    pub(super) faults: Arc<[Fault]>,
}

/// A fault with its elements as indices.
#[derive(Debug)]
pub(crate) struct FaultCase {
    pub primary: usize,
    pub scenario: usize,
    pub current_a: f64,
    pub weight: f64,
    pub backups: Vec<BackupCase>,
}

#[derive(Debug)]
pub(crate) struct BackupCase {
    pub element: usize,
    pub current_a: f64,
    pub cti_s: Option<f64>,
}

impl Scheme {
    /// Every fault, those of scenarios that are off included.
    pub fn faults(&self) -> &[Fault] {
        &self.faults
    }

    /// The settings of the relays that have one in the study.
    pub fn settings_in_service(&self) -> Vec<RelaySetting> {
        let in_service = |(element, relay): (usize, &RelayStages)| {
            Some(RelaySetting::new(self.id(element), relay.in_service.clone()?))
        };
        self.relays().filter_map(in_service).collect()
    }

    /// The curve of a relay at its entry in `settings`, or of a fixed device. `None` if there is no such
    /// element, or the relay has no usable setting there.
    pub fn characteristic(&self, id: &str, settings: &[RelaySetting]) -> Option<Characteristic> {
        match &self.elements[self.index_of(id)?].stages {
            Stages::Tabulated(tables) => Some(tables.clearing.clone()),
            Stages::Relay(relay) => self.set(relay, settings.iter().find(|setting| setting.relay == id)?),
        }
    }

    pub(super) fn set(&self, relay: &RelayStages, setting: &RelaySetting) -> Option<Characteristic> {
        let curve = self.curves[self.curve_index(&setting.curve)?].1;
        let pickup_a = setting.pickup_a * relay.ct_ratio;
        let usable = (1e-15..1e30).contains(&pickup_a) && (0.0..1e30).contains(&setting.tms);
        let max_multiple = self.models[relay.model].max_multiple;
        usable.then(|| Characteristic::relay(curve, pickup_a, setting.tms, max_multiple, relay.high_set))
    }

    /// The index of a device, which is that of its phase element too.
    pub(crate) fn index_of(&self, id: &str) -> Option<usize> {
        self.index_of.get(id).copied()
    }

    pub(crate) fn device_of(&self, element: usize) -> &Device {
        &self.devices[self.elements[element].device]
    }

    /// The id of an element's device.
    pub(crate) fn id(&self, element: usize) -> &String {
        &self.device_of(element).id
    }

    pub(crate) fn curve_index(&self, name: &str) -> Option<usize> {
        self.curves.iter().position(|(known, _)| known == name)
    }

    /// The elements of relays, with their indices.
    pub(crate) fn relays(&self) -> impl Iterator<Item = (usize, &RelayStages)> {
        self.elements.iter().enumerate().filter_map(|(index, element)| Some((index, element.relay()?)))
    }

    pub(crate) fn is_on(&self, case: usize) -> bool {
        self.scenarios[self.cases[case].scenario].1
    }

    /// The faults of the scenarios that are on, with their indices.
    pub(crate) fn cases_on(&self) -> impl Iterator<Item = (usize, &FaultCase)> {
        self.cases.iter().enumerate().filter(|(_, case)| self.scenarios[case.scenario].1)
    }
}
