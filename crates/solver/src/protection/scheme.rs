//! A validated study's protection, with its names turned into indices.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use super::characteristic::{exceeds, reaches};
use super::setting::RelaySetting;
use super::{Characteristic, Curve, Scale};
use crate::study::{Cable, CurvePoint, Fault, Limits, Setting};

/// The relays and faults of a study, ready to be checked or drawn. It is cheap to clone.
#[derive(Debug, Clone)]
pub struct Scheme {
    pub(crate) cti_s: f64,
    /// Caps every interval, to find the longest that can be met.
    pub(crate) longest_cti_s: f64,
    pub(crate) limits: Limits,
    pub(crate) curves: Arc<[(String, Curve)]>,
    pub(crate) models: Arc<[ModelData]>,
    /// The relays in the study's order, then the fixed devices.
    pub(crate) ids: Arc<[String]>,
    pub(crate) elements: Arc<[Element]>,
    pub(crate) cases: Arc<[FaultCase]>,
    /// Each scenario's name, and whether it is on.
    pub(crate) scenarios: Vec<(String, bool)>,
    pub(super) index_of: Arc<BTreeMap<String, usize>>,
    pub(super) faults: Arc<[Fault]>,
}

#[derive(Debug)]
pub(crate) struct ModelData {
    /// Indices into the scheme's curves.
    pub curves: Vec<usize>,
    pub pickups: Scale,
    pub dials: Scale,
    pub max_multiple: f64,
    pub cti_s: Option<f64>,
}

#[derive(Debug, Clone)]
pub(crate) enum Element {
    Relay(RelayData),
    Fixed(Characteristic),
}

#[derive(Debug, Clone)]
pub(crate) struct RelayData {
    pub model: usize,
    pub ct_ratio: f64,
    /// The load times its margin, in primary amperes.
    pub least_pickup_a: f64,
    pub in_service: Option<Setting>,
    pub locked: bool,
    /// In primary amperes.
    pub instantaneous: Option<CurvePoint>,
    pub cable: Option<Cable>,
}

/// A fault with its relays as indices.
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
        let in_service = |(index, relay): (usize, &RelayData)| {
            Some(RelaySetting::new(&self.ids[index], relay.in_service.clone()?))
        };
        self.relays().filter_map(in_service).collect()
    }

    /// The curve of a relay at its entry in `settings`, or of a fixed device. `None` if there is no such
    /// element, or the relay has no usable setting there.
    pub fn characteristic(&self, id: &str, settings: &[RelaySetting]) -> Option<Characteristic> {
        match &self.elements[self.index_of(id)?] {
            Element::Fixed(table) => Some(table.clone()),
            Element::Relay(relay) => self.set(relay, settings.iter().find(|setting| setting.relay == id)?),
        }
    }

    pub(super) fn set(&self, relay: &RelayData, setting: &RelaySetting) -> Option<Characteristic> {
        let curve = self.curves[self.curve_index(&setting.curve)?].1;
        let pickup_a = setting.pickup_a * relay.ct_ratio;
        let usable = (1e-15..1e30).contains(&pickup_a) && (0.0..1e30).contains(&setting.tms);
        let max_multiple = self.models[relay.model].max_multiple;
        usable.then(|| Characteristic::relay(curve, pickup_a, setting.tms, max_multiple, relay.instantaneous))
    }

    pub(crate) fn index_of(&self, id: &str) -> Option<usize> {
        self.index_of.get(id).copied()
    }

    pub(crate) fn curve_index(&self, name: &str) -> Option<usize> {
        self.curves.iter().position(|(known, _)| known == name)
    }

    pub(crate) fn relays(&self) -> impl Iterator<Item = (usize, &RelayData)> {
        self.elements.iter().enumerate().filter_map(|(index, element)| match element {
            Element::Relay(relay) => Some((index, relay)),
            Element::Fixed(_) => None,
        })
    }

    /// The faults of the scenarios that are on, with their indices.
    pub(crate) fn cases_on(&self) -> impl Iterator<Item = (usize, &FaultCase)> {
        self.cases.iter().enumerate().filter(|(_, case)| self.scenarios[case.scenario].1)
    }

    /// The interval that a backup must keep: its pair's, or else its model's, or else the study's.
    pub(crate) fn cti_s(&self, backup: &BackupCase) -> f64 {
        let of_model = match &self.elements[backup.element] {
            Element::Relay(relay) => self.models[relay.model].cti_s,
            Element::Fixed(_) => None,
        };
        backup.cti_s.or(of_model).unwrap_or(self.cti_s).min(self.longest_cti_s)
    }

    pub(crate) fn sensitivity_margin(&self) -> f64 {
        self.limits.sensitivity_margin.unwrap_or(1.0).max(1.0)
    }

    /// Whether a relay with this pickup, in primary amperes, sees a current.
    pub(crate) fn sees(&self, current_a: f64, pickup_a: f64) -> bool {
        exceeds(current_a, pickup_a) && reaches(current_a, pickup_a * self.sensitivity_margin())
    }

    /// The indices of the model's pickups that stay clear of the relay's load.
    pub(crate) fn pickups_above_load(&self, relay: &RelayData) -> Range<u64> {
        let pickups = &self.models[relay.model].pickups;
        pickups.count_while(|pickup_a| !relay.clears_load(pickup_a))..pickups.last() + 1
    }

    /// For each element, the lowest pickup that it may have, in primary amperes. A lock does not count:
    /// a locked relay that misses a current it could be set to see is a violation, not a blind pair.
    pub(crate) fn lowest_pickups_a(&self) -> Vec<f64> {
        let lowest = |element: &Element| match element {
            Element::Fixed(table) => table.pickup_a(),
            Element::Relay(relay) => match self.pickups_above_load(relay).next() {
                Some(index) => self.models[relay.model].pickups.value(index) * relay.ct_ratio,
                None => relay.least_pickup_a,
            },
        };
        self.elements.iter().map(lowest).collect()
    }

    /// Whether a backup cannot see its current however it is set.
    pub(crate) fn is_blind(&self, backup: &BackupCase, lowest_pickups_a: &[f64]) -> bool {
        match &self.elements[backup.element] {
            Element::Fixed(table) => table.time_s(backup.current_a).is_none(),
            Element::Relay(relay) => {
                !self.sees(backup.current_a, lowest_pickups_a[backup.element])
                    && relay.instantaneous_s(backup.current_a).is_infinite()
            }
        }
    }
}

impl RelayData {
    /// Whether a pickup, in secondary amperes, keeps the load margin.
    pub fn clears_load(&self, pickup_a: f64) -> bool {
        reaches(pickup_a * self.ct_ratio, self.least_pickup_a)
    }

    /// The time of the instantaneous stage; infinite where it does not operate.
    pub fn instantaneous_s(&self, current_a: f64) -> f64 {
        let stage = self.instantaneous.filter(|stage| reaches(current_a, stage.current_a));
        stage.map_or(f64::INFINITY, |stage| stage.time_s)
    }

    /// The points of the cable's damage curve that the time-delayed stage must stay under, between
    /// the least and the greatest current that the relay must see.
    ///
    /// For a three-constant curve, time × current² is log-convex, so the ends of a stretch decide.
    /// The points between them are for five-constant curves.
    pub fn damage_points(&self, least_a: f64, greatest_a: f64) -> Vec<CurvePoint> {
        const INTERVALS: u32 = 32;
        let Some(cable) = self.cable else { return Vec::new() };
        // From its pickup until it is itself too slow, the instantaneous stage protects the cable.
        let covered_a =
            self.instantaneous.map(|stage| stage.current_a..cable.k * cable.area_mm2 / stage.time_s.sqrt());
        let stretches = match covered_a.filter(|covered| !covered.is_empty()) {
            Some(covered) => {
                let below =
                    (!reaches(least_a, covered.start)).then(|| (least_a, greatest_a.min(covered.start)));
                let above = (greatest_a > covered.end).then(|| (least_a.max(covered.end), greatest_a));
                [below, above]
            }
            None => [Some((least_a, greatest_a)), None],
        };
        let currents_a = stretches.into_iter().flatten().flat_map(|(from_a, to_a)| {
            (0..=INTERVALS)
                .map(move |step| from_a * libm::pow(to_a / from_a, f64::from(step) / f64::from(INTERVALS)))
        });
        currents_a.map(|current_a| CurvePoint { current_a, time_s: cable.damage_time_s(current_a) }).collect()
    }
}
