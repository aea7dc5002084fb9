//! The best sets found so far, and the bounds proved on those not found.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::Axis;
use super::candidates::{Candidates, Set};
use super::outcome::{Front, Phase, Plan, Point, knee};
use crate::Status;
use crate::coordination::{Coordination, OPTIMALITY_GAP};
use crate::protection::RelaySetting;

/// A set, with settings that passed the checker if it has any.
#[derive(Clone)]
pub(super) struct Entry {
    pub set: Set,
    /// Infinite without settings.
    pub total_s: f64,
    pub settings: Vec<RelaySetting>,
}

impl Entry {
    pub fn new(set: Set, answer: &Coordination) -> Self {
        Self { set, total_s: answer.total_time_s.unwrap_or(f64::INFINITY), settings: answer.all_settings() }
    }
}

/// Lines under the total: every set in question takes at least `value − price × its spend`, for each.
#[derive(Clone, Default)]
pub(super) struct Lines(Vec<(f64, f64)>);

impl Lines {
    pub fn add(&mut self, value_s: f64, price_s: f64) {
        self.0.push((value_s, price_s));
    }

    pub fn extend(&mut self, other: &Self) {
        self.0.extend(&other.0);
    }

    pub fn at(&self, spend: u64) -> f64 {
        self.0.iter().fold(0.0, |most_s, (value_s, price_s)| most_s.max(value_s - price_s * spend as f64))
    }

    /// Keeps only the lines that are highest at some of these spends.
    pub fn keep_for(&mut self, spends: &[u64]) {
        let highest: Vec<f64> = spends.iter().map(|spend| self.at(*spend)).collect();
        let is_highest = |line: &(f64, f64)| {
            spends.iter().zip(&highest).any(|(spend, at_s)| line.0 - line.1 * *spend as f64 >= *at_s)
        };
        self.0.retain(is_highest);
    }
}

pub(super) struct Ledger {
    by: Axis,
    /// By spend. On the cost axis, each is faster than all that are cheaper.
    pub entries: BTreeMap<u64, Entry>,
    /// They hold for all sets.
    pub lines: Lines,
    /// Stretches of spend with lines for some of their sets. Any set outside them is no better than the entries.
    pub open: Vec<(RangeInclusive<u64>, Lines)>,
    /// Bounds that hold for all sets of one spend.
    pub floors: BTreeMap<u64, f64>,
    /// The phases of the plan, and whether their sum is proved least.
    pub plan: Option<(Vec<Entry>, bool)>,
}

impl Ledger {
    pub fn new(candidates: &Candidates) -> Self {
        let spends = candidates.least_spend()..=candidates.most_spend;
        Self {
            by: candidates.by,
            entries: BTreeMap::new(),
            lines: Lines::default(),
            open: vec![(spends, Lines::default())],
            floors: BTreeMap::new(),
            plan: None,
        }
    }

    /// The best entry that a set with this spend competes with.
    pub fn rival(&self, spend: u64) -> Option<&Entry> {
        match self.by {
            Axis::Count => self.entries.get(&spend),
            Axis::Cost => self.entries.range(..=spend).next_back().map(|(_, entry)| entry),
        }
    }

    pub fn to_beat_s(&self, spend: u64) -> f64 {
        self.rival(spend).map_or(f64::INFINITY, |entry| entry.total_s * (1.0 - 1e-9))
    }

    /// Whether it was kept.
    pub fn enter(&mut self, spend: u64, entry: Entry) -> bool {
        let is_better = entry.total_s < self.to_beat_s(spend);
        if is_better {
            if self.by == Axis::Cost {
                self.entries
                    .retain(|other, known| *other < spend || known.total_s < entry.total_s * (1.0 - 1e-9));
            }
            self.entries.insert(spend, entry);
        }
        is_better
    }

    /// The spends of a stretch at which a bound that never rises with the spend comes nearest the entries.
    pub fn corners(&self, spends: &RangeInclusive<u64>) -> Vec<u64> {
        if self.by == Axis::Count {
            return spends.clone().collect();
        }
        let steps = self
            .entries
            .range(spends.clone())
            .map(|(spend, _)| *spend)
            .filter(|spend| spend > spends.start());
        steps.map(|spend| spend - 1).chain([*spends.end()]).collect()
    }

    /// What a unit of spend saves among the entries in and next to a stretch.
    pub fn slope_s(&self, spends: &RangeInclusive<u64>) -> Option<f64> {
        let mut entries = self.entries.range(spends.start().saturating_sub(1)..=spends.end() + 1);
        let ((least, slow), (most, fast)) = (entries.next()?, entries.next_back()?);
        Some((slow.total_s - fast.total_s) / (most - least) as f64)
    }

    pub fn floor_s(&self, spend: u64) -> f64 {
        self.floors.get(&spend).copied().unwrap_or(0.0)
    }

    fn lower_s(&self, spend: u64) -> f64 {
        let reached = self.open.iter().filter(|(spends, _)| {
            spends.contains(&spend) || (self.by == Axis::Cost && *spends.end() < spend)
        });
        let open_s =
            reached.map(|(spends, lines)| lines.at(spend.min(*spends.end()))).fold(f64::INFINITY, f64::min);
        open_s
            .max(self.lines.at(spend))
            .max(self.floor_s(spend))
            .min(self.rival(spend).map_or(f64::INFINITY, |entry| entry.total_s))
    }

    fn point(&self, candidates: &Candidates, spend: u64, entry: Option<&Entry>) -> Point {
        let lower_s = self.lower_s(spend);
        let total_s = entry.map(|entry| entry.total_s).filter(|total_s| total_s.is_finite());
        let replaced = entry.map_or_else(Vec::new, |entry| candidates.ids(&entry.set));
        let (settings, earth_settings, fuses) =
            candidates.scheme.in_lists(entry.map_or_else(Vec::new, |entry| entry.settings.clone()));
        Point {
            count: if entry.is_none() && self.by == Axis::Count { spend as usize } else { replaced.len() },
            cost: entry.map(|entry| candidates.cost(&entry.set)),
            status: match total_s {
                Some(total_s) if total_s - lower_s <= OPTIMALITY_GAP * total_s => Status::Optimal,
                Some(_) => Status::Feasible,
                None if lower_s.is_infinite() => Status::Infeasible,
                None => Status::Unknown,
            },
            total_time_s: total_s,
            lower_bound_s: lower_s.is_finite().then_some(lower_s),
            replaced,
            settings,
            earth_settings,
            fuses,
        }
    }

    pub fn front(&self, candidates: &Candidates, method: super::Method, complete: bool) -> Front {
        let spends: Vec<u64> = match self.by {
            Axis::Count => (0..=candidates.most_spend).collect(),
            Axis::Cost if self.entries.is_empty() => vec![candidates.most_spend],
            Axis::Cost => self.entries.keys().copied().collect(),
        };
        let front: Vec<Point> =
            spends.into_iter().map(|spend| self.point(candidates, spend, self.entries.get(&spend))).collect();
        let plan = self.plan.as_ref().map(|(entries, proved)| self.phased(candidates, entries, *proved));
        Front {
            method,
            by: self.by,
            knee: knee(&front, self.by),
            front,
            plan,
            complete,
            coverage: candidates.coverage.clone(),
        }
    }

    fn phased(&self, candidates: &Candidates, entries: &[Entry], proved: bool) -> Plan {
        let mut phases: Vec<Phase> = Vec::new();
        for (entry, spend) in entries.iter().zip(&candidates.phase_spends) {
            let point = self.point(candidates, *spend, Some(entry));
            let is_new =
                |id: &&String| phases.last().is_none_or(|before| !before.point.replaced.contains(id));
            let added = point.replaced.iter().filter(is_new).cloned().collect();
            let loss_s = point
                .total_time_s
                .zip(self.rival(*spend))
                .map(|(total_s, free)| (total_s - free.total_s).max(0.0));
            phases.push(Phase { added, point, loss_s });
        }
        let has = |status| phases.iter().any(|phase| phase.point.status == status);
        let status = match (has(Status::Infeasible) || has(Status::Unknown), proved) {
            (true, _) if proved || has(Status::Infeasible) => Status::Infeasible,
            (true, _) => Status::Unknown,
            (false, false) if has(Status::Feasible) => Status::Feasible,
            (false, _) => Status::Optimal,
        };
        Plan { status, phases }
    }
}
