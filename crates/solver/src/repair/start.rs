//! What is in service, and what it breaks.

use std::sync::Arc;

use crate::hitting::Set;
use crate::protection::device::{Element, Stages};
use crate::protection::excerpt::Neighbours;
use crate::protection::rules::grading;
use crate::protection::{RelaySetting, Scheme, Violation};
use crate::study::Setting;
use crate::{InputError, Study, phrase};

/// Costs are counted in thousandths, so that sums compare exactly.
pub(super) const PARTS_OF_COST: f64 = 1e3;

/// The work lists each under both of its devices.
const MOST_BREACHES: usize = 200_000;

/// Its lists have an entry for each device.
pub(super) struct Start {
    pub scheme: Scheme,
    pub neighbours: Neighbours,
    /// The settings in service. An element that has none has any that can be checked.
    pub settings: Vec<Vec<RelaySetting>>,
    /// Some element has no setting in service.
    pub is_unset: Vec<bool>,
    /// Some element is not locked.
    pub can_change: Vec<bool>,
    pub costs: Vec<u64>,
    /// Its share of the total, as it is set.
    pub times_s: Vec<f64>,
    /// Those of the devices that are set, worst first.
    pub breaches: Vec<Violation>,
    /// Whatever is in service is among what a search may choose.
    pub is_exact: bool,
}

impl Start {
    pub fn new(study: &Study) -> Result<Self, InputError> {
        Self::of_scheme(study, Scheme::for_search(study)?)
    }

    pub fn of_scheme(study: &Study, mut scheme: Scheme) -> Result<Self, InputError> {
        let count = scheme.devices.len();
        let (mut settings, mut is_unset, mut can_change) =
            (vec![Vec::new(); count], vec![false; count], vec![false; count]);
        for (index, element) in scheme.elements.iter().enumerate() {
            let Some((setting, is_in_service)) = setting_of(&scheme, index) else { continue };
            settings[element.device].push(setting);
            is_unset[element.device] |= !is_in_service;
            can_change[element.device] |= !element.is_locked();
        }
        let mut audit = scheme.check(&settings.concat())?;
        let is_set = |broken: &Violation| devices_of(&scheme, broken).iter().all(|device| !is_unset[*device]);
        audit.violations.retain(is_set);
        if audit.violations.len() > MOST_BREACHES {
            let cause = phrase!(
                "its settings in service have {0} breaches, and a repair takes at most {1}; coordinate it afresh",
                audit.violations.len(),
                MOST_BREACHES
            );
            return Err(InputError::at("protection", cause));
        }
        let mut times_s = vec![0.0; count];
        for primary in &audit.primaries {
            let case = &scheme.cases[primary.fault];
            times_s[scheme.elements[case.primary].device] += case.weight * primary.time_s.unwrap_or(0.0);
        }
        let mut costs = vec![PARTS_OF_COST as u64; count];
        if let Some(protection) = &study.protection {
            let relays = protection.relays.iter().map(|relay| (&relay.id, relay.visit_cost));
            for (id, cost) in relays.chain(protection.fuses.iter().map(|fuse| (&fuse.id, fuse.visit_cost))) {
                if let Some((device, cost)) = scheme.index_of(id).zip(cost) {
                    costs[device] = (cost * PARTS_OF_COST).round() as u64;
                }
            }
        }
        let is_exact = scheme.practice.is_some() || keep_high_sets(&mut scheme);
        let neighbours = Neighbours::new(&scheme);
        Ok(Self {
            scheme,
            neighbours,
            settings,
            is_unset,
            can_change,
            costs,
            times_s,
            breaches: audit.violations,
            is_exact,
        })
    }

    /// For each breach and each device that is not set, those of which one must change.
    pub fn cores(&self) -> impl Iterator<Item = Set> {
        let unset =
            (0..self.is_unset.len()).filter(|device| self.is_unset[*device]).map(|device| vec![device]);
        let mending = |broken: &Violation| {
            devices_of(&self.scheme, broken).into_iter().filter(|device| self.can_change[*device]).collect()
        };
        unset.chain(self.breaches.iter().map(mending))
    }

    /// The devices whose settings in this list are not those in service, in rising order.
    pub fn changed_by(&self, settings: &[Vec<RelaySetting>]) -> Set {
        (0..settings.len())
            .filter(|device| {
                self.is_unset[*device] || !are_alike(&settings[*device], &self.settings[*device])
            })
            .collect()
    }

    /// For each device, its settings among these.
    pub fn by_device(&self, settings: &[RelaySetting]) -> Vec<Vec<RelaySetting>> {
        let mut lists = vec![Vec::new(); self.settings.len()];
        for setting in
            settings.iter().filter(|setting| self.scheme.has_element(&setting.relay, setting.element))
        {
            self.scheme
                .index_of(&setting.relay)
                .into_iter()
                .for_each(|device| lists[device].push(setting.clone()));
        }
        lists.iter_mut().for_each(|list| list.sort_by_key(|setting| setting.element));
        lists
    }
}

/// A fast curve's time dial is 1 whether it is written or not.
fn are_alike(a: &[RelaySetting], b: &[RelaySetting]) -> bool {
    let plain = |setting: &RelaySetting| RelaySetting {
        fast_tms: setting.fast_tms.filter(|tms| *tms != 1.0),
        ..setting.clone()
    };
    a.iter().map(plain).eq(b.iter().map(plain))
}

/// Those on whose settings a breach depends, in rising order.
pub(super) fn devices_of(scheme: &Scheme, broken: &Violation) -> Set {
    let mut devices =
        scheme.pair_of(broken).map_or_else(|| Vec::from_iter(scheme.index_of(&broken.relay)), Vec::from);
    devices.sort_unstable();
    devices
}

/// With whether it is in service. `None` for an element that takes none.
fn setting_of(scheme: &Scheme, index: usize) -> Option<(RelaySetting, bool)> {
    let (Element { kind, stages, .. }, id) = (&scheme.elements[index], scheme.id(index));
    match stages {
        Stages::Relay(relay) => {
            let model = &scheme.models[relay.model];
            let any = || {
                Setting::new(&scheme.curves[model.curves[0]].0, model.pickups.value(0), model.dials.value(0))
            };
            Some((
                RelaySetting::of(id, *kind, relay.in_service.clone().unwrap_or_else(any)),
                relay.in_service.is_some(),
            ))
        }
        Stages::Fuse(fuse) => {
            let link = fuse.in_service.or(fuse.choices.first().copied())?;
            Some((RelaySetting::of_link(id, &scheme.links[link].0), fuse.in_service.is_some()))
        }
        Stages::Fixed(_) | Stages::Breaker(_) => None,
    }
}

/// In the papers' model a search switches the high-sets off. One in service that breaks no rule and sees no other
/// device's fault is better left on. Returns whether each of the others is better off, as it is unless it is delayed
/// enough to be graded.
fn keep_high_sets(scheme: &mut Scheme) -> bool {
    let stage = |element: usize| {
        let relay = scheme.elements[element].relay().filter(|relay| !relay.locked)?;
        let (pickup_a, range) =
            (relay.in_service.as_ref()?.high_set_a?, scheme.models[relay.model].high_set.as_ref()?);
        let is_allowed =
            range.pickups.contains(pickup_a) && range.time_s >= scheme.limits.min_primary_s.unwrap_or(0.0);
        is_allowed.then_some((pickup_a * relay.ct_ratio, range.time_s))
    };
    let (mut is_kept, mut is_exact) =
        (Vec::from_iter((0..scheme.elements.len()).map(|element| stage(element).is_some())), true);
    for (_, case) in scheme.cases_on() {
        for backup in &case.backups {
            if let Some((_, time_s)) =
                stage(backup.element).filter(|(pickup_a, _)| backup.current_a >= pickup_a * (1.0 - 1e-9))
            {
                is_kept[backup.element] = false;
                is_exact &= time_s < grading::spacing(scheme, case.primary, backup).interval_s;
            }
        }
    }
    let relays = Arc::make_mut(&mut scheme.elements).iter_mut().zip(is_kept);
    relays
        .filter_map(|(element, is_kept)| Some((element.relay_mut()?, is_kept)))
        .for_each(|(relay, is_kept)| relay.keeps_high_set = is_kept);
    is_exact
}
