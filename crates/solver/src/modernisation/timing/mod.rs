//! The least time of every relay for a set of replacements, kept up to date as single relays change.
//!
//! Each fault's time is made least on its own. With one fault for each relay that is exact coordination;
//! with more it is a lower bound.

mod response;

use self::response::Responder;
use super::candidates::{Candidates, Set};
use crate::coordination::grading::{Pick, Worklist, setting_of};
use crate::coordination::group::Group;
use crate::protection::{RelaySetting, Scheme};
use crate::search::{Effort, Stopped};

/// After a flip, a change smaller than this share is not passed on.
const SCREENING: f64 = 2e-6;

/// The most times that are kept for later ones to start from.
const LONGEST_TRAIL: usize = 32;
/// Of the bands that all responders have made.
const MOST_MADE_BYTES: usize = 192 << 20;

/// Less is better.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub(super) struct Score {
    /// How many elements cannot wait long enough. The set coordinates only if there are none.
    pub stuck: u32,
    pub total_s: f64,
}

impl Score {
    pub const WORST: Self = Self { stuck: u32::MAX, total_s: 0.0 };

    pub fn feasible_s(self) -> Option<f64> {
        (self.stuck == 0).then_some(self.total_s)
    }

    /// Better by more than rounding.
    pub fn beats(self, other: Self) -> bool {
        self < Self { total_s: other.total_s * (1.0 - 1e-9), ..other }
    }
}

#[derive(Clone, Default)]
pub(super) struct Times {
    /// Each element's model, or `None` if it may have either.
    models: Vec<Option<bool>>,
    /// For each element's own duties.
    pub times_s: Vec<f64>,
    stuck: Vec<bool>,
}

pub(super) struct Timing {
    /// For each element, as installed and replaced.
    responders: Vec<[Responder; 2]>,
    made_bytes: usize,
    /// Where each element's times start, and where the last ends.
    pub first_times: Vec<usize>,
    pub weights: Vec<f64>,
    /// Whether each time has a weight or is waited for. The others are left at 0.
    matters: Vec<bool>,
    /// The elements that back up each, with either model.
    pub backups: Vec<Vec<usize>>,
    /// With every free relay allowed both models: no set is faster anywhere.
    pub base: Times,
    /// Recent times, each with the models of the one before and more. The next often lie just above them.
    trail: Vec<Times>,
    /// The elements that count as the faster of their two models, since a set does not say which they have.
    is_either: Vec<bool>,
    pub is_exact: bool,
    worklist: Worklist,
}

impl Timing {
    pub fn new(candidates: &Candidates, effort: &mut Effort<'_>) -> Result<Self, Stopped> {
        let count = candidates.given.len();
        let mut groups = candidates.groups();
        groups.iter_mut().for_each(Group::drop_implied_pairs);
        let own_duties = groups[0].members.iter().map(|member| &member.duties[..member.own_duties]);
        let mut first_times = vec![0];
        own_duties
            .clone()
            .for_each(|duties| first_times.push(first_times[first_times.len() - 1] + duties.len()));
        let weights: Vec<f64> = own_duties.flatten().map(|duty| duty.weight).collect();
        let mut matters: Vec<bool> = weights.iter().map(|weight| *weight > 0.0).collect();
        let mut backups = vec![Vec::new(); count];
        for link in groups.iter().flat_map(|group| &group.links) {
            backups[link.primary].push(link.backup);
            link.pairs.iter().for_each(|pair| matters[first_times[link.primary] + pair.primary_duty] = true);
        }
        for backups in &mut backups {
            backups.sort_unstable();
            backups.dedup();
        }
        let mut members = groups.iter().flat_map(|group| &group.members);
        let mut timing = Self {
            responders: (0..count)
                .map(|index| groups.each_ref().map(|group| Responder::new(group, index, &first_times)))
                .collect(),
            made_bytes: 0,
            first_times,
            backups,
            base: Times {
                models: candidates.given.clone(),
                times_s: vec![0.0; weights.len()],
                stuck: vec![false; count],
            },
            weights,
            matters,
            trail: Vec::new(),
            is_either: vec![false; count],
            is_exact: candidates.scheme.practice.is_none()
                && members.all(|member| member.own_duties <= 1 && !member.menu.pickups.is_continuous()),
            worklist: Worklist::new(count, []),
        };
        candidates.renewed_earth_elements().for_each(|earth| timing.is_either[earth] = true);
        (0..count).for_each(|element| timing.worklist.push(element));
        timing.base = timing.risen(timing.base.clone(), effort)?;
        Ok(timing)
    }

    /// Whether some element has more than one time that matters.
    pub fn has_several_faults(&self) -> bool {
        self.first_times
            .windows(2)
            .any(|own| self.matters[own[0]..own[1]].iter().filter(|matters| **matters).count() > 1)
    }

    /// The times of a set. They rise from below, so they are the least that coordinate.
    pub fn of(&mut self, set: &Set, effort: &mut Effort<'_>) -> Result<Times, Stopped> {
        self.settled(set.iter().copied().map(Some).collect(), effort)
    }

    /// The same where some relays may have either model. No set that fits is faster anywhere.
    pub fn settled(&mut self, models: Vec<Option<bool>>, effort: &mut Effort<'_>) -> Result<Times, Stopped> {
        let allows = |(known, model): (&Option<bool>, &Option<bool>)| known.is_none() || known == model;
        while self.trail.pop_if(|known| !known.models.iter().zip(&models).all(allows)).is_some() {}
        let start = self.trail.last().unwrap_or(&self.base);
        if start.models == models {
            return Ok(start.clone());
        }
        let changed = (0..models.len()).filter(|element| start.models[*element] != models[*element]);
        changed.for_each(|element| self.worklist.push(element));
        let times = self.risen(Times { models, ..start.clone() }, effort)?;
        self.trail.truncate(LONGEST_TRAIL - 1);
        self.trail.push(times.clone());
        Ok(times)
    }

    /// Raises the times of the queued elements, and of their backups in turn, until all of them wait.
    fn risen(&mut self, mut times: Times, effort: &mut Effort<'_>) -> Result<Times, Stopped> {
        while let Some(element) = self.worklist.pop() {
            effort.spend(self.respond(&mut times, element, 0.0))?;
        }
        Ok(times)
    }

    /// Gives some relays their other model, and passes the change on while it matters. This is for screening:
    /// times that fall may come to rest above the least.
    pub fn flip(
        &mut self,
        times: &mut Times,
        relays: &[usize],
        effort: &mut Effort<'_>,
    ) -> Result<(), Stopped> {
        for &relay in relays {
            times.models[relay] = times.models[relay].map(|replaced| !replaced);
            self.worklist.push(relay);
        }
        let mut allowance = 30 * times.models.len();
        while let Some(element) = self.worklist.pop() {
            if allowance > 0 {
                allowance -= 1;
                effort.spend(self.respond(times, element, SCREENING))?;
            }
        }
        effort.spend(times.times_s.len())
    }

    /// Brings one element up to date, and queues its backups if it moved. Returns the work done.
    fn respond(&mut self, times: &mut Times, element: usize, screening: f64) -> usize {
        let own = self.first_times[element]..self.first_times[element + 1];
        let (mut moved, mut work) = (false, 0);
        for duty in 0..own.len().max(1) {
            if duty > 0 && !self.matters[own.start + duty] {
                continue;
            }
            let allowed = [false, true]
                .into_iter()
                .filter(|model| times.models[element].is_none_or(|given| given == *model));
            let least_s = allowed
                .map(|model| self.fastest_s(element, model, duty, &times.times_s, &mut work))
                .fold(f64::INFINITY, f64::min);
            times.stuck[element] = least_s.is_infinite();
            if times.stuck[element] || own.is_empty() {
                break;
            }
            let before_s = std::mem::replace(&mut times.times_s[own.start + duty], least_s);
            moved |= (least_s - before_s).abs() > screening * least_s;
        }
        if moved {
            self.backups[element].iter().for_each(|backup| self.worklist.push(*backup));
        }
        work
    }

    /// One model's least time at an own duty; infinite if it cannot wait long enough.
    pub fn fastest_s(
        &mut self,
        element: usize,
        replaced: bool,
        duty: usize,
        times_s: &[f64],
        work: &mut usize,
    ) -> f64 {
        if self.made_bytes > MOST_MADE_BYTES {
            self.responders.iter_mut().flatten().for_each(Responder::forget);
            self.made_bytes = 0;
        }
        let models =
            if self.is_either[element] { 0..2 } else { usize::from(replaced)..usize::from(replaced) + 1 };
        let fastest_s = |responder: &mut Responder| {
            let bytes = responder.table.bytes();
            let fastest = responder.fastest(duty, times_s);
            self.made_bytes += responder.table.bytes() - bytes;
            *work += 10 + 5 * std::mem::take(&mut responder.work);
            fastest.map_or(f64::INFINITY, |(time_s, _)| time_s)
        };
        self.responders[element][models].iter_mut().map(fastest_s).fold(f64::INFINITY, f64::min)
    }

    pub fn score(&self, times: &Times) -> Score {
        Score {
            stuck: times.stuck.iter().map(|stuck| u32::from(*stuck)).sum(),
            total_s: times
                .times_s
                .iter()
                .zip(&self.weights)
                .fold(0.0, |sum_s, (time_s, weight)| sum_s + time_s * weight),
        }
    }

    /// The settings that give a set's times, where those are exact.
    pub fn settings(&mut self, scheme: &Scheme, times: &Times) -> Option<Vec<RelaySetting>> {
        let mut settings = Vec::with_capacity(times.models.len());
        for (responders, replaced) in self.responders.iter_mut().zip(&times.models) {
            let responder = &mut responders[usize::from((*replaced)?)];
            let (_, choice) = responder.fastest(0, &times.times_s)?;
            settings.extend(setting_of(scheme, &responder.member, Pick::new(&responder.table, choice)));
        }
        Some(settings)
    }
}
