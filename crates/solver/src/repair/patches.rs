//! A *patch* is a connected set of devices that change while all their neighbours stay. Patches that do not touch are
//! independent, so each is solved alone, and once.

use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

use super::start::Start;
use crate::Status;
use crate::coordination::method::{Attempt, Goal};
use crate::hitting::{self, Set};
use crate::protection::excerpt::Excerpt;
use crate::protection::waivers::Ease;
use crate::protection::{RelaySetting, Scheme};
use crate::search::{Effort, Stopped, fewest};

const FIRST_POLLS: usize = 200;

/// Its times are less those of its devices in service.
pub(super) struct Patch {
    /// Infinite if it has no settings.
    pub lower_s: f64,
    /// Infinite if none were found.
    pub total_s: f64,
    pub settings: Vec<RelaySetting>,
    goal: Goal,
    /// With which it was cut short.
    polls: Option<usize>,
}

pub(super) struct Patches<'s> {
    start: &'s Start,
    known: BTreeMap<Set, Rc<Patch>>,
    polls: usize,
    /// Since it was last given more patience, some search was cut short.
    was_cut_short: bool,
}

impl<'s> Patches<'s> {
    pub fn new(start: &'s Start) -> Self {
        Self { start, known: BTreeMap::new(), polls: FIRST_POLLS, was_cut_short: false }
    }

    /// Gives searches more time; `false` if none has needed it.
    pub fn be_more_patient(&mut self) -> bool {
        self.polls = self.polls.saturating_mul(if self.was_cut_short { 4 } else { 1 });
        std::mem::take(&mut self.was_cut_short)
    }

    /// The patches of a set of devices.
    pub fn of(&self, set: &Set) -> Vec<Set> {
        let touched = |device: &usize| {
            let others = self.start.neighbours.devices[*device]
                .iter()
                .filter(|other| set.binary_search(other).is_ok());
            others.chain([device]).copied().collect()
        };
        let parts = hitting::parts_of(&Vec::from_iter(set.iter().map(touched)));
        parts.into_iter().map(|part| part.into_iter().map(|index| set[index]).collect()).collect()
    }

    /// The devices next to a patch that could change too.
    pub fn around(&self, devices: &Set) -> Set {
        let mut around = hitting::union(devices.iter().map(|device| &self.start.neighbours.devices[*device]));
        around.retain(|other| self.start.can_change[*other] && devices.binary_search(other).is_err());
        around
    }

    fn excerpt(&self, devices: &Set) -> Excerpt {
        let mut excerpt = self.start.neighbours.around(&self.start.scheme, devices);
        for element in Arc::make_mut(&mut excerpt.scheme.elements) {
            if devices.binary_search(&excerpt.devices[element.device]).is_err() {
                element.set_locked(true);
            }
        }
        excerpt
    }

    pub fn solve(
        &mut self,
        devices: &Set,
        goal: Goal,
        effort: &mut Effort<'_>,
    ) -> Result<Rc<Patch>, Stopped> {
        effort.spend(20 * devices.len())?;
        let known = self.known.get(devices).cloned();
        if let Some(known) = known.clone() {
            let is_reached = known.lower_s.is_infinite() || (goal == Goal::Any && known.total_s.is_finite());
            if is_reached || (known.goal >= goal && known.polls.is_none_or(|polls| polls >= self.polls)) {
                self.was_cut_short |= !is_reached && known.polls.is_some();
                return Ok(known);
            }
        }
        let scheme = self.excerpt(devices).scheme;
        let Attempt { answer, is_cut_short, .. } = Attempt::new(&scheme, goal, self.polls, effort);
        let before_s: f64 = devices.iter().map(|device| self.start.times_s[*device]).sum();
        let [lower_s, total_s] = [answer.lower_bound_s, answer.total_time_s]
            .map(|time_s| time_s.map_or(f64::INFINITY, |own_s| own_s - before_s));
        let is_inner = |setting: &RelaySetting| {
            self.start
                .scheme
                .index_of(&setting.relay)
                .is_some_and(|device| devices.binary_search(&device).is_ok())
        };
        let mut patch = Patch {
            lower_s,
            total_s,
            settings: answer.all_settings().into_iter().filter(is_inner).collect(),
            // Only the rules of practice leave something to tidy once a search has ended.
            goal: if is_cut_short || scheme.practice.is_some() { goal } else { Goal::Fastest },
            polls: is_cut_short.then_some(self.polls),
        };
        if let Some(known) = known {
            patch.lower_s = patch.lower_s.max(known.lower_s);
            if known.total_s < patch.total_s - 1e-9 {
                (patch.total_s, patch.settings) = (known.total_s, known.settings.clone());
            }
        }
        self.was_cut_short |= is_cut_short && (goal == Goal::Fastest || total_s.is_infinite());
        let patch = Rc::new(patch);
        self.known.insert(devices.clone(), patch.clone());
        Ok(patch)
    }

    /// For a patch that has no settings: a few of its neighbours, of which one must change whatever else does.
    pub fn core(&self, devices: &Set, effort: &mut Effort<'_>) -> Result<Set, Stopped> {
        let (Excerpt { scheme, devices: all, .. }, around) = (self.excerpt(devices), self.around(devices));
        let index = |device: &usize| all.partition_point(|other| other < device);
        let without = |kept: &[usize]| -> Scheme {
            let dropped = around.iter().filter(|other| kept.binary_search(other).is_err());
            let pairs = dropped.flat_map(|other| {
                let inner = self.start.neighbours.devices[*other]
                    .iter()
                    .filter(|own| devices.binary_search(own).is_ok());
                inner.flat_map(move |own| [[index(own), index(other)], [index(other), index(own)]])
            });
            scheme.eased(pairs.map(|pair| (pair, Ease::WHOLLY)))
        };
        fewest(around.clone(), |kept| {
            effort.spend(0)?;
            Ok(Attempt::new(&without(kept), Goal::Any, FIRST_POLLS / 4, effort).answer.status
                == Status::Infeasible)
        })
    }
}
