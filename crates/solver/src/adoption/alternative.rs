//! The best layout without a conflict. Each conflict excludes a combination of devices, and the search branches on which
//! of them to do without, the best layout first.

use std::collections::BTreeSet;

use super::equip::{Equipped, equip};
use super::outcome::{Alternative, LayoutConflict};
use super::stock::Stock;
use super::trial::{ShouldStop, grade};
use crate::coordination::Coordination;
use crate::feeder::{FeederModel, Layout, Options, layout_of, place_without};
use crate::study::{Device, Installed};
use crate::{InputError, Status, Study};

/// The search ends with the best that it has after so many placements.
const MOST_PLACEMENTS: usize = 200;

pub(super) struct Search<'a> {
    pub study: &'a Study,
    /// That of the study.
    pub model: &'a FeederModel,
    pub stock: &'a Stock,
}

/// The best layout among those without some devices.
struct Branch {
    barred: Vec<Device>,
    layout: Layout,
}

enum Verdict {
    Graded,
    /// Devices that are not to be together again. If there are none, nothing is known of other layouts.
    Failed(Vec<Device>),
}

fn named(coordination: &Coordination) -> &[String] {
    coordination.conflict.as_ref().map_or(&[], |conflict| &conflict.relays)
}

fn hours(layout: &Layout) -> f64 {
    layout.objective_h().unwrap_or(f64::INFINITY)
}

impl Search<'_> {
    /// Of a layout that is proved to have no settings.
    pub fn conflict(
        &self,
        equipped: &Equipped,
        coordination: &Coordination,
        should_stop: ShouldStop<'_>,
    ) -> Result<LayoutConflict, InputError> {
        let is_placed = |id: &&String| {
            let was_there = |device: &Device| {
                let mut old = self.model.feeder.sections.iter().zip(&self.model.sites);
                old.any(|(section, site)| section.id == device.section && site.device.as_ref() == Some(*id))
            };
            equipped.layout.get(*id).is_some_and(|device| !was_there(device))
        };
        let placed: Vec<String> = named(coordination).iter().filter(is_placed).cloned().collect();
        let had_devices =
            self.study.protection.iter().any(|protection| protection.devices().next().is_some());
        let was_there_before = placed.is_empty()
            && had_devices
            && grade(&self.study.clone().with_practice(), should_stop)?.status == Status::Infeasible;
        Ok(LayoutConflict { devices: named(coordination).to_vec(), placed, was_there_before })
    }

    /// The devices of a conflict that a placement could do without. If it names none, all those of the layout.
    pub fn blame(&self, devices: &[Device], equipped: &Equipped, coordination: &Coordination) -> Vec<Device> {
        let keeps = self.study.placement.as_ref().is_some_and(|terms| terms.installed == Installed::Keep);
        let is_free = |device: &&Device| !(keeps && self.model.feeder.devices.contains(device));
        let in_conflict = named(coordination).iter().filter_map(|id| equipped.layout.get(id));
        let blamed: Vec<Device> = in_conflict.filter(is_free).cloned().collect();
        let is_graded = |device: &&Device| equipped.layout.values().any(|own| own == *device);
        if blamed.is_empty() {
            devices.iter().filter(is_free).filter(is_graded).cloned().collect()
        } else {
            blamed
        }
    }

    fn try_out(&self, devices: &[Device], should_stop: ShouldStop<'_>) -> Verdict {
        let Ok(equipped) = equip(self.study, devices, self.stock) else { return Verdict::Failed(Vec::new()) };
        match grade(&equipped.study, should_stop) {
            Ok(found) if found.total_time_s.is_some() => Verdict::Graded,
            Ok(none) if none.status == Status::Infeasible => {
                Verdict::Failed(self.blame(devices, &equipped, &none))
            }
            _ => Verdict::Failed(Vec::new()),
        }
    }

    /// A first answer: the layout, less one device of each conflict until none is left. The cheapest to lose goes.
    fn thinned(
        &self,
        mut devices: Vec<Device>,
        excluded: &mut Vec<Vec<Device>>,
        should_stop: ShouldStop<'_>,
    ) -> Option<Layout> {
        while !should_stop() {
            let without = |lost: &Device| {
                let rest = Vec::from_iter(devices.iter().filter(|device| *device != lost).cloned());
                layout_of(self.study, self.model, &rest)
            };
            let layouts = excluded.last()?.iter().filter_map(without);
            let layout = layouts.min_by(|a, b| hours(a).total_cmp(&hours(b)))?;
            match self.try_out(&layout.devices, should_stop) {
                Verdict::Graded => return Some(layout),
                Verdict::Failed(blamed) if blamed.is_empty() => return None,
                Verdict::Failed(blamed) => excluded.push(blamed),
            }
            devices = layout.devices;
        }
        None
    }

    /// `first` is the combination that is to blame in the layout of `devices`.
    pub fn best_without(
        &self,
        devices: &[Device],
        first: Vec<Device>,
        should_stop: ShouldStop<'_>,
    ) -> Result<Option<Alternative>, InputError> {
        if first.is_empty() {
            return Ok(None);
        }
        let mut excluded = vec![first];
        let mut best = self.thinned(devices.to_vec(), &mut excluded, should_stop);
        let place = |barred: Vec<Device>, should_stop: ShouldStop<'_>| {
            let layout =
                place_without(self.study, self.model, &barred, &Options::default(), &mut || should_stop())?;
            Ok::<_, InputError>(Branch { barred, layout })
        };
        let bound_h = |branch: &Branch| branch.layout.lower_bound_h.unwrap_or(f64::INFINITY);
        let (mut open, mut seen) = (vec![place(Vec::new(), should_stop)?], BTreeSet::new());
        // The least bound of the branches that are left without having been settled.
        let mut lower_h = f64::INFINITY;
        while let Some(next) =
            (0..open.len()).min_by(|a, b| hours(&open[*a].layout).total_cmp(&hours(&open[*b].layout)))
        {
            let is_beaten = hours(&open[next].layout) >= best.as_ref().map_or(f64::INFINITY, hours);
            if is_beaten || seen.len() >= MOST_PLACEMENTS || should_stop() {
                break;
            }
            let branch = open.remove(next);
            let has = |combination: &&Vec<Device>| {
                combination.iter().all(|device| branch.layout.devices.contains(device))
            };
            let known = excluded.iter().find(has).cloned();
            let blamed = match known
                .map_or_else(|| self.try_out(&branch.layout.devices, should_stop), Verdict::Failed)
            {
                Verdict::Graded => {
                    best = Some(branch.layout.clone());
                    Vec::new()
                }
                Verdict::Failed(blamed) => blamed,
            };
            if blamed.is_empty() {
                lower_h = lower_h.min(bound_h(&branch));
            } else if !excluded.contains(&blamed) {
                excluded.push(blamed.clone());
            }
            for device in blamed {
                let barred = [&branch.barred[..], &[device]].concat();
                if seen.insert(BTreeSet::from_iter(
                    barred.iter().map(|own| (own.section.clone(), own.kind as u8)),
                )) {
                    let mut child = place(barred, should_stop)?;
                    // One that was stopped early still has its parent's bound.
                    child.layout.lower_bound_h =
                        child.layout.lower_bound_h.map(|own_h| own_h.max(bound_h(&branch)));
                    open.push(child);
                }
            }
        }
        let lower_h = open.iter().map(bound_h).fold(lower_h, f64::min);
        Ok(best.map(|layout| Alternative { layout: layout.with_bound(lower_h), excluded }))
    }
}
