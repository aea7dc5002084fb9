//! The exact method under the rules of practice: a cutting-plane search (Kelley, 1960) on the points of the rays.

mod curves;
mod part;

use std::collections::{BTreeMap, BTreeSet};

use self::part::Part;
use super::grading::settings_of;
use super::group::Group;
use super::options::Options;
use super::outcome::Coordination;
use super::points::{self, Ask, Point};
use super::rota::{Rota, Standing};
use crate::protection::rules::ray::Ray;
use crate::protection::{Audit, CaseKind, RelaySetting, Rule, Scheme};
use crate::search::{Effort, Stopped};
use crate::{Monitor, Status};

/// How many turns a study gets to show whether it is feasible.
const TURNS_TO_DECIDE: usize = 24;

pub(super) struct Search {
    /// With its high-sets fixed.
    pub scheme: Scheme,
    rays: BTreeMap<[usize; 2], Vec<Ray>>,
    pub points: Vec<Point>,
    parts: Vec<Part>,
    /// The indices of the parts that have been tidied.
    tidied: BTreeSet<usize>,
    /// By parts that have been given up.
    proved_s: f64,
    /// A point asks of one element what either of two could give, so the parts' bounds no longer hold.
    is_restricted: bool,
    /// The total at which the parts' settings were last put together.
    checked_s: f64,
    /// With the audit that they passed.
    best: Option<(f64, Vec<RelaySetting>, Audit)>,
}

impl Search {
    pub fn new(scheme: &Scheme) -> Self {
        let scheme = scheme.with_best_high_sets();
        let (rays, points) = (points::deciding_rays(&scheme), points::first(&scheme));
        let parts = Group::at(&scheme, &points).reduced().split().into_iter().map(Part::new).collect();
        Self {
            scheme,
            rays,
            points,
            parts,
            tidied: BTreeSet::new(),
            proved_s: 0.0,
            is_restricted: false,
            checked_s: f64::INFINITY,
            best: None,
        }
    }

    fn lower_s(&self) -> f64 {
        if self.is_restricted {
            self.proved_s
        } else {
            self.proved_s.max(self.parts.iter().map(Part::lower_s).sum())
        }
    }

    fn is_over(&self) -> bool {
        self.parts.iter().all(Part::is_over) || self.parts.iter().any(|part| part.lower_s().is_infinite())
    }

    fn take_turns(&mut self, rota: &Rota, effort: &mut Effort<'_>) -> Result<(), Stopped> {
        let restarts = Vec::from_iter(self.parts.iter().map(Part::wants_restart));
        if restarts.contains(&true) {
            for (part, _) in self.parts.iter_mut().zip(&restarts).filter(|(_, restarts)| **restarts) {
                self.points.append(&mut part.missed);
            }
            effort.spend(200 * self.points.len())?;
            // Every pair has had a point from the start, so the groups are the same, and in the same order.
            let groups = Group::at(&self.scheme, &self.points).reduced().split();
            for ((part, group), _) in
                self.parts.iter_mut().zip(groups).zip(restarts).filter(|(_, restarts)| *restarts)
            {
                part.restart(group);
            }
        }
        let mut known = Vec::from_iter(&self.points);
        known.sort_by_key(|point| point.ray.case);
        let mut open =
            self.parts.iter_mut().enumerate().filter(|(index, part)| !part.is_over() && !rota.skips(*index));
        let ended = open.try_for_each(|(_, part)| part.take_turn(&self.scheme, &self.rays, &known, effort));
        self.put_together();
        rota.note(|| self.standings());
        // The answer may be made of this worker's parts before it ends.
        if rota.open().is_some() {
            self.tidy(Part::is_over);
            rota.note(|| self.standings());
        }
        ended
    }

    /// `None` where the parts' settings have failed the checker together, or their bounds do not hold.
    fn standings(&self) -> Option<Vec<Standing>> {
        let is_whole = self.best.as_ref().is_some_and(|(total_s, ..)| *total_s == self.checked_s);
        let standing =
            |part: &Part| Standing::new(part.members(), part.lower_s(), part.total_s(), part.is_over());
        (is_whole && !self.is_restricted).then(|| self.parts.iter().map(standing).collect())
    }

    /// Tidies each part once.
    fn tidy(&mut self, is_due: fn(&Part) -> bool) {
        for (index, part) in self.parts.iter_mut().enumerate() {
            if is_due(part) && self.tidied.insert(index) {
                part.tidy(&self.scheme, &self.rays);
                self.checked_s = f64::INFINITY;
            }
        }
        self.put_together();
    }

    fn settings(&self) -> Option<Vec<RelaySetting>> {
        let picks: Option<Vec<_>> = self
            .parts
            .iter()
            .map(|part| Some(part.members().iter().zip(part.best.as_ref()?.1.iter().copied())))
            .collect();
        Some(settings_of(&self.scheme, picks?.into_iter().flatten()))
    }

    /// Keeps the parts' settings if the checker passes them. Where a device behind the backups operates out of turn,
    /// that becomes a point, and the search starts afresh.
    fn put_together(&mut self) {
        let total_s: f64 = self.parts.iter().map(Part::total_s).sum();
        if total_s >= self.checked_s {
            return;
        }
        self.checked_s = total_s;
        let Some((settings, audit)) =
            self.settings().and_then(|set| self.scheme.check_briefly(&set).ok().map(|audit| (set, audit)))
        else {
            return;
        };
        if audit.violations.is_empty()
            && self.best.as_ref().is_none_or(|(best_s, ..)| total_s <= *best_s * (1.0 + 1e-9))
        {
            self.best = Some((total_s, settings, audit.clone()));
        }
        let (count, proved_s) = (self.points.len(), self.lower_s());
        for case in audit
            .violations
            .iter()
            .filter(|broken| broken.rule == Rule::OutOfTurn)
            .filter_map(|broken| broken.fault)
        {
            let (fault, distant) = (&self.scheme.cases[case], &self.scheme.cases[case].backups[0]);
            let CaseKind::Distant { earth } = fault.kind else { continue };
            let (primary, primary_a) = earth.unwrap_or((fault.primary, fault.current_a));
            let ray = Ray {
                case,
                slot: 0,
                primary,
                backup: distant.element,
                primary_a,
                backup_a: distant.current_a,
                least_a: primary_a,
            };
            self.is_restricted |= earth.is_some();
            self.points
                .extend(Some(Point { ray, ask: Ask::Turn }).filter(|point| !self.points.contains(point)));
        }
        if self.points.len() > count {
            self.parts =
                Group::at(&self.scheme, &self.points).reduced().split().into_iter().map(Part::new).collect();
            self.tidied.clear();
            (self.proved_s, self.checked_s) = (proved_s, f64::INFINITY);
        }
    }

    fn answer(&self, options: &Options) -> Coordination {
        let checked = self.best.clone().map(|(_, settings, audit)| (settings, audit)).unzip();
        Coordination::audited(&self.scheme, options, checked, self.lower_s())
    }

    /// Searches for settings with a total below `cutoff_s`.
    pub fn run(
        &mut self,
        options: &Options,
        cutoff_s: f64,
        rota: &Rota,
        monitor: &mut dyn Monitor<Coordination>,
    ) -> Coordination {
        let mut reported = None;
        while self.take_turns(rota, &mut Effort::new(&mut || monitor.should_stop())).is_ok()
            && !self.is_over()
            && self.lower_s() < cutoff_s
        {
            let state = (self.lower_s(), self.best.as_ref().map(|(total_s, ..)| *total_s), rota.open());
            if reported.replace(state) != Some(state) {
                monitor.improved(&self.answer(options));
            }
            if monitor.should_stop() {
                break;
            }
        }
        // A search for a set of replacements needs only the total.
        if cutoff_s.is_infinite() && self.best.is_some() {
            self.tidy(|_| true);
            rota.note(|| self.standings());
        }
        self.answer(options)
    }
}

/// Whether any settings keep the rules; `None` if a short search does not tell.
pub(super) fn is_feasible(scheme: &Scheme, effort: &mut Effort<'_>) -> Result<Option<bool>, Stopped> {
    let mut search = Search::new(scheme);
    for _ in 0..TURNS_TO_DECIDE {
        search.take_turns(&Rota::default(), effort)?;
        if search.best.is_some() || search.is_over() {
            break;
        }
    }
    Ok(match search.answer(&Options::default()).status {
        Status::Optimal | Status::Feasible => Some(true),
        Status::Infeasible => Some(false),
        Status::Unknown => None,
    })
}
