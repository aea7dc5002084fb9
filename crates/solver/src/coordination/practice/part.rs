//! The search of one group under the rules of practice.
//!
//! The exact method grades at a few points of each ray. Its settings are then graded on the whole curves, which gives
//! sound settings, and the points at which they fell short. The search starts again with those points too. Each of
//! its bounds holds for the whole curves.

use std::collections::BTreeMap;

use super::curves::Curves;
use crate::coordination::exact::GroupSearch;
use crate::coordination::grading::Pick;
use crate::coordination::group::{Group, Member};
use crate::coordination::outcome::OPTIMALITY_GAP;
use crate::coordination::points::Point;
use crate::protection::Scheme;
use crate::protection::rules::ray::Ray;
use crate::search::{Effort, Stopped};

/// A dive takes a step for each pair that binds, and each step looks at every member. With more, that takes seconds.
const MOST_TO_DIVE: usize = 200;

pub(super) struct Part {
    search: GroupSearch,
    /// Sound on the whole curves, with their total.
    pub best: Option<(f64, Vec<Pick>)>,
    /// By the searches before this one.
    proved_s: f64,
    /// The total of the search's settings when they were last graded on the whole curves.
    examined_s: f64,
    /// The points that the next search will have as well.
    pub missed: Vec<Point>,
    searches: usize,
    turns: usize,
}

impl Part {
    pub fn new(group: Group) -> Self {
        let plunges = group.members.len() > MOST_TO_DIVE;
        let mut search = GroupSearch::new(group);
        (search.plunges, search.incumbent.is_provisional) = (plunges, true);
        Self {
            search,
            best: None,
            proved_s: 0.0,
            examined_s: f64::INFINITY,
            missed: Vec::new(),
            searches: 0,
            turns: 0,
        }
    }

    pub fn members(&self) -> &[Member] {
        &self.search.choices.group.members
    }

    pub fn total_s(&self) -> f64 {
        self.best.as_ref().map_or(f64::INFINITY, |(total_s, _)| *total_s)
    }

    pub fn lower_s(&self) -> f64 {
        self.proved_s.max(self.search.lower_s()).min(self.total_s())
    }

    pub fn is_over(&self) -> bool {
        self.lower_s() >= self.total_s() * (1.0 - OPTIMALITY_GAP / 2.0)
            || (self.search.is_over() && self.missed.is_empty())
    }

    /// Each search gets longer than the one before, so that new points do not keep it from proving anything.
    pub fn wants_restart(&self) -> bool {
        !self.is_over()
            && !self.missed.is_empty()
            && (self.search.is_over() || self.turns * 2 > self.searches)
    }

    /// `group` has the same members, and the missed points.
    pub fn restart(&mut self, group: Group) {
        self.proved_s = self.lower_s();
        self.search.restart(group);
        self.search.hint = self.best.as_ref().map(|(_, picks)| picks.clone());
        self.search.incumbent.cutoff_s = self.total_s() * (1.0 + 1e-12);
        (self.examined_s, self.searches, self.turns) = (f64::INFINITY, self.searches + 1, 0);
    }

    /// The `known` points are in the order of their cases.
    pub fn take_turn(
        &mut self,
        scheme: &Scheme,
        rays: &BTreeMap<[usize; 2], Vec<Ray>>,
        known: &[&Point],
        effort: &mut Effort<'_>,
    ) -> Result<(), Stopped> {
        self.turns += 1;
        self.search.take_turn(self.best.is_none() && self.turns == 1, effort)?;
        self.examine(scheme, rays, known, effort)?;
        if self.is_over() {
            self.search.close();
        }
        Ok(())
    }

    /// Grades the search's settings on the whole curves, if they are new.
    fn examine(
        &mut self,
        scheme: &Scheme,
        rays: &BTreeMap<[usize; 2], Vec<Ray>>,
        known: &[&Point],
        effort: &mut Effort<'_>,
    ) -> Result<(), Stopped> {
        let Some(found) = self.search.incumbent.best.as_ref().filter(|found| found.total_s < self.examined_s)
        else {
            return Ok(());
        };
        self.examined_s = found.total_s;
        let (members, mut missed) = (&self.search.choices.group.members, Vec::new());
        let mut curves = Curves::new(scheme, members, rays, self.search.choices.picks(&found.chosen));
        if curves.settle(&mut missed, effort)? && curves.total_s() < self.total_s() {
            self.best = Some((curves.total_s(), curves.picks));
            self.search.incumbent.cutoff_s = self.total_s() * (1.0 + 1e-12);
        }
        let mut by_case: BTreeMap<usize, Vec<Point>> = BTreeMap::new();
        self.missed.iter().for_each(|point| by_case.entry(point.ray.case).or_default().push(*point));
        for point in missed {
            let (case, own) = (point.ray.case, by_case.entry(point.ray.case).or_default());
            let later = known[known.partition_point(|other| other.ray.case < case)..].iter().copied();
            if !later.take_while(|other| other.ray.case == case).chain(&*own).any(|other| *other == point) {
                own.push(point);
                self.missed.push(point);
            }
        }
        Ok(())
    }

    pub fn tidy(&mut self, scheme: &Scheme, rays: &BTreeMap<[usize; 2], Vec<Ray>>) {
        let Some((_, picks)) = self.best.take() else { return };
        let mut curves = Curves::new(scheme, self.members(), rays, picks);
        curves.tidy();
        self.best = Some((curves.total_s(), curves.picks));
    }
}
