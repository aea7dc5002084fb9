//! A validated study's protection, with its names turned into indices.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, OnceLock};

use serde::{Deserialize, Serialize};

use super::characteristic::Characteristic;
use super::device::{Device, Element, ElementKind, FuseLinks, RelayModel, RelayStages};
use super::practice::Practice;
use super::setting::{FuseSetting, RelaySetting};
use super::waivers::{Ease, Waivers};
use crate::curve::Curve;
use crate::study::{Backup, Fault, Limits};

/// The relays and faults of a study, ready to be checked or drawn. It is cheap to clone.
#[derive(Debug, Clone)]
pub struct Scheme {
    pub(crate) cti_s: f64,
    /// Caps every interval, to find the longest that can be met.
    pub(crate) longest_cti_s: f64,
    pub(crate) limits: Limits,
    /// `None` in the papers' model.
    pub(crate) practice: Option<Arc<Practice>>,
    pub(crate) waivers: Arc<Waivers>,
    pub(crate) curves: Arc<[(String, Curve)]>,
    pub(crate) models: Arc<[RelayModel]>,
    /// The fuse links with their bands.
    pub(crate) links: Arc<[(String, Characteristic)]>,
    pub(super) unconfirmed: Arc<Unconfirmed>,
    /// The relays in the study's order, then the fixed devices, the fuses and the breakers.
    pub(crate) devices: Arc<[Device]>,
    /// Each device's phase element has the device's own index. The earth elements follow them all.
    pub(crate) elements: Arc<[Element]>,
    pub(crate) cases: Arc<[FaultCase]>,
    /// Each scenario's name, and whether it is on.
    pub(crate) scenarios: Vec<(String, bool)>,
    /// The faults were computed, not listed.
    pub(super) is_from_network: bool,
    pub(super) index_of: Arc<BTreeMap<String, usize>>,
    /// One for each case.
    pub(super) labels: Arc<[Label]>,
    /// The cases with their names, made only if they are asked for.
    pub(super) faults: Arc<OnceLock<Vec<Fault>>>,
    /// In the papers' model, the devices that only generators feed a fault through, each with that current.
    pub(super) backfeeds: Arc<[(usize, f64)]>,
    /// The buses that no source reaches in the normal scenario.
    pub(super) unsupplied: Arc<[String]>,
    /// The relays with an earth element that no fault of the study concerns, in the study's order.
    pub(super) idle_earth_elements: Arc<[String]>,
    /// The study has fields that count only under the rules of practice, and not those rules.
    pub(super) has_unused_fields: bool,
    /// The branches with a recloser or fuse that is declared for reliability, and is no device of the protection.
    pub(super) unadopted: Arc<[String]>,
}

/// The names of what has an origin, and has not been confirmed.
#[derive(Debug, Default)]
pub(super) struct Unconfirmed {
    pub curves: BTreeSet<String>,
    pub links: BTreeSet<String>,
    pub breakers: BTreeSet<String>,
}

/// What a fault is listed with, besides its case.
#[derive(Debug, Clone)]
pub(super) struct Label {
    pub location: Arc<str>,
    pub names_scenario: bool,
    pub weight: Option<f64>,
}

/// A fault with its elements as indices.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct FaultCase {
    pub kind: CaseKind,
    /// The primary must see it, and its time there is limited.
    pub is_own: bool,
    pub primary: usize,
    pub scenario: usize,
    pub current_a: f64,
    pub weight: f64,
    pub backups: Vec<BackupCase>,
}

/// Why a fault is among the cases. All but the first are chosen from a network's by the rules of practice, for each
/// scenario.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) enum CaseKind {
    /// It is in the study's table, or in the one that its network gives.
    Listed,
    /// The greatest in the element's zone. `alone_a` is the greatest once the other primaries have opened.
    Greatest { alone_a: f64 },
    /// The weakest that the element must reach.
    Weakest { alone_a: f64 },
    /// The weakest earth fault in its zone that it need not reach.
    Optional,
    /// The weakest in its zone that is on the busbar beyond its line, or inside a power station.
    Remote,
    /// The greatest that it carries outside its zone or beyond a transformer.
    Outside,
    /// The greatest that only generators feed through it.
    Backfeed,
    /// The top of one of a pair's rays, which is graded down to a primary current of `least_a`.
    Ray { least_a: f64 },
    /// Of those that the primary must reach, the one of which a backup sees the least.
    ZoneEnd,
    /// One with a single primary, as a device behind its backups sees it. With the primary's earth element, if that
    /// carries current.
    Distant { earth: Option<(usize, f64)> },
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct BackupCase {
    pub element: usize,
    pub current_a: f64,
    pub cti_s: Option<f64>,
}

impl Scheme {
    /// Every fault, those of scenarios that are off included. Of a network under the rules of practice, these are
    /// the faults that decide a rule.
    pub fn faults(&self) -> &[Fault] {
        let backup = |backup: &BackupCase| Backup {
            relay: self.id(backup.element).clone(),
            current_a: backup.current_a,
            cti_s: backup.cti_s,
        };
        let listed = |(case, label): (&FaultCase, &Label)| Fault {
            relay: self.id(case.primary).clone(),
            location: (*label.location).to_owned(),
            scenario: label.names_scenario.then(|| self.scenarios[case.scenario].0.clone()),
            current_a: case.current_a,
            weight: label.weight,
            backups: case.backups.iter().map(backup).collect(),
        };
        self.faults.get_or_init(|| self.cases.iter().zip(&*self.labels).map(listed).collect())
    }

    /// The names of the scenarios that have faults, in the order of their first.
    #[doc(hidden)]
    pub fn scenarios_with_faults(&self) -> Vec<String> {
        let mut is_seen = vec![false; self.scenarios.len()];
        let firsts = self.cases.iter().filter(|case| !std::mem::replace(&mut is_seen[case.scenario], true));
        firsts.map(|case| self.scenarios[case.scenario].0.clone()).collect()
    }

    pub(super) fn primary_at(&self, case: usize) -> &String {
        self.id(self.cases[case].primary)
    }

    pub(super) fn location_at(&self, case: usize) -> &str {
        &self.labels[case].location
    }

    pub(super) fn scenario_at(&self, case: usize) -> &String {
        &self.scenarios[self.cases[case].scenario].0
    }

    /// The settings of the elements that have one in the study: the phase elements, the earth elements, then the fuses.
    pub fn settings_in_service(&self) -> Vec<RelaySetting> {
        let in_service = |(element, relay): (usize, &RelayStages)| {
            Some(RelaySetting::of(self.id(element), self.elements[element].kind, relay.in_service.clone()?))
        };
        let link = |(element, fuse): (usize, &FuseLinks)| {
            Some(RelaySetting::of_link(self.id(element), &self.links[fuse.in_service?].0))
        };
        self.relays().filter_map(in_service).chain(self.fuses().filter_map(link)).collect()
    }

    /// Settings as results list them: the phase elements, the earth elements and the fuses.
    pub(crate) fn in_lists(
        &self,
        settings: Vec<RelaySetting>,
    ) -> (Vec<RelaySetting>, Vec<RelaySetting>, Vec<FuseSetting>) {
        let (mut phases, mut earths, mut fuses) =
            (Vec::with_capacity(settings.len()), Vec::new(), Vec::new());
        for setting in settings {
            let rating_a = self.link_of(&setting).and_then(Characteristic::rating_a).unwrap_or_default();
            match setting.link {
                Some(link) => fuses.push(FuseSetting { fuse: setting.relay, link, rating_a }),
                None if setting.element.is_phase() => phases.push(setting),
                None => earths.push(setting),
            }
        }
        (phases, earths, fuses)
    }

    /// Whether the study is under the rules of practice.
    #[doc(hidden)]
    pub fn has_practice(&self) -> bool {
        self.practice.is_some()
    }

    /// Whether a relay has an element of this kind that takes a setting in this study.
    #[doc(hidden)]
    pub fn has_element(&self, id: &str, kind: ElementKind) -> bool {
        self.element_of(id, kind).is_some()
    }

    pub(crate) fn element_of(&self, id: &str, kind: ElementKind) -> Option<usize> {
        let device = self.index_of(id)?;
        if kind.is_phase() { Some(device) } else { self.earth_element(device) }
    }

    pub(crate) fn earth_element(&self, device: usize) -> Option<usize> {
        let count = self.devices.len();
        self.elements[count..].binary_search_by_key(&device, |earth| earth.device).ok().map(|at| count + at)
    }

    /// An element's kind as results give it: only under the rules of practice.
    pub(crate) fn kind_of(&self, element: usize) -> Option<ElementKind> {
        self.practice.as_ref().map(|_| self.elements[element].kind)
    }

    /// Of the pair of two elements.
    pub(crate) fn ease(&self, primary: usize, backup: usize) -> Ease {
        if self.waivers.is_empty() {
            return Ease::NOT_AT_ALL;
        }
        let ease = self.waivers.get(&[primary, backup].map(|element| self.elements[element].device));
        ease.filter(|ease| !ease.graded[self.elements[backup].kind as usize])
            .copied()
            .unwrap_or(Ease::NOT_AT_ALL)
    }

    /// The pair of two elements is not graded at all.
    pub(crate) fn is_waived(&self, primary: usize, backup: usize) -> bool {
        self.ease(primary, backup).shortfall_s.is_infinite()
    }

    /// With these waivers, in place of its own for the same pairs.
    pub(crate) fn eased(&self, waivers: impl IntoIterator<Item = ([usize; 2], Ease)>) -> Self {
        let all: Waivers = self.waivers.iter().map(|(pair, ease)| (*pair, *ease)).chain(waivers).collect();
        Self { waivers: all.into(), ..self.clone() }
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

    /// The elements of fuses, with their indices.
    pub(crate) fn fuses(&self) -> impl Iterator<Item = (usize, &FuseLinks)> {
        self.elements.iter().enumerate().filter_map(|(index, element)| Some((index, element.fuse()?)))
    }

    /// For each element, the weakest fault that it must see; infinite if there is none.
    pub(crate) fn weakest_faults_a(&self) -> Vec<f64> {
        let mut weakest_a = vec![f64::INFINITY; self.elements.len()];
        for (_, case) in self.cases_on().filter(|(_, case)| case.is_own) {
            weakest_a[case.primary] = weakest_a[case.primary].min(case.current_a);
        }
        weakest_a
    }

    pub(crate) fn is_on(&self, case: usize) -> bool {
        self.scenarios[self.cases[case].scenario].1
    }

    /// The faults of the scenarios that are on, with their indices.
    pub(crate) fn cases_on(&self) -> impl Iterator<Item = (usize, &FaultCase)> {
        self.cases.iter().enumerate().filter(|(_, case)| self.scenarios[case.scenario].1)
    }
}
