//! How fast one relay of one model can be, behind primaries whose times are given.

use crate::coordination::group::{Group, Member};
use crate::coordination::table::{BandId, Choice, Table};

/// A continuum of pickups is halved no finer than this, so its response is only a lower bound.
const FINEST_CONTINUOUS_WIDTH: f64 = 1e-3;

/// A primary's time that this relay must wait for.
struct Wait {
    /// An index into the times of all elements' own duties.
    time: usize,
    duty: usize,
    cti_s: f64,
}

/// What is known of a band's halves.
#[derive(Clone, Copy)]
enum Halves {
    Unmade,
    None,
    Made([Option<BandId>; 2]),
}

pub(super) struct Responder {
    pub member: Member,
    pub table: Table,
    roots: Vec<BandId>,
    /// By band.
    halves: Vec<Halves>,
    waits: Vec<Wait>,
    /// The last answer for each own duty, which is tried first.
    hints: Vec<Option<BandId>>,
    stack: Vec<(f64, Choice)>,
    /// Bands looked at since this was last read.
    pub work: usize,
}

impl Responder {
    /// `first_times` says where each element's own duties start among all times.
    pub fn new(group: &Group, index: usize, first_times: &[usize]) -> Self {
        let member = group.members[index].clone();
        let mut waits = Vec::new();
        for link in member.to_primaries.iter().map(|link| &group.links[*link]) {
            let first = first_times[link.primary];
            waits.extend(link.pairs.iter().map(|pair| Wait {
                time: first + pair.primary_duty,
                duty: pair.backup_duty,
                cti_s: pair.cti_s,
            }));
        }
        let (table, roots) = Table::new(&member);
        Self {
            hints: vec![None; member.own_duties.max(1)],
            member,
            table,
            roots: roots.into_iter().map(|choice| choice.band).collect(),
            halves: Vec::new(),
            waits,
            stack: Vec::new(),
            work: 0,
        }
    }

    /// The least time at one of its own duties, and the setting that gives it; `None` if it cannot wait long
    /// enough. For a relay with no fault of its own, the time is 0.
    pub fn fastest(&mut self, duty: usize, times_s: &[f64]) -> Option<(f64, Choice)> {
        let mut best = self.hints[duty].and_then(|band| self.following(band, duty, times_s));
        let mut stack = std::mem::take(&mut self.stack);
        let beats = |best: Option<(f64, Choice)>, time_s: f64| best.is_none_or(|(best_s, _)| time_s < best_s);
        stack.extend(
            self.roots
                .iter()
                .filter_map(|band| self.following(*band, duty, times_s))
                .filter(|found| beats(best, found.0)),
        );
        stack.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(b.1.band.cmp(&a.1.band)));
        self.work += self.roots.len();
        while let Some((time_s, choice)) = stack.pop() {
            if !beats(best, time_s) {
                continue;
            }
            self.work += 2;
            match self.halves_of(choice.band) {
                Some(halves) => {
                    let [low, high] = halves.map(|half| self.following(half?, duty, times_s));
                    let low_first = low.zip(high).is_some_and(|(low, high)| low.0 <= high.0);
                    stack.extend(if low_first { [high, low] } else { [low, high] }.into_iter().flatten());
                }
                None => best = Some((time_s, choice)),
            }
        }
        self.stack = stack;
        self.hints[duty] = best.map(|(_, choice)| choice.band).or(self.hints[duty]);
        best
    }

    /// The band at the least dial that keeps every wait, and its time there.
    fn following(&self, band: BandId, duty: usize, times_s: &[f64]) -> Option<(f64, Choice)> {
        let (units_s, duties) = (self.table.units_s(band), &self.member.duties);
        let mut needed = 0.0;
        for wait in &self.waits {
            let dial = duties[wait.duty].dial_for(times_s[wait.time] + wait.cti_s, units_s[wait.duty]);
            needed = if dial > needed { dial } else { needed };
        }
        let is_raised = needed > self.table.band(band).least_dial;
        let choice = self
            .table
            .at_least(band, if is_raised { self.member.menu.dials.round_up(needed) } else { 0.0 })?;
        Some((
            if duty < self.member.own_duties { duties[duty].time_s(choice.dial, units_s[duty]) } else { 0.0 },
            choice,
        ))
    }

    fn halves_of(&mut self, band: BandId) -> Option<[Option<BandId>; 2]> {
        if self.halves.len() <= band as usize {
            self.halves.resize(band as usize + 1, Halves::Unmade);
        }
        if matches!(self.halves[band as usize], Halves::Unmade) {
            self.work += 50;
            let finest = if self.member.menu.pickups.is_continuous() { FINEST_CONTINUOUS_WIDTH } else { 0.0 };
            self.halves[band as usize] = if self.table.width(&self.member, band) <= finest {
                Halves::None
            } else {
                let halves = self.table.halves(&self.member, Choice { band, dial: 0.0 });
                Halves::Made([0, 1].map(|half| halves.get(half).map(|choice| choice.band)))
            };
        }
        if let Halves::Made(halves) = self.halves[band as usize] { Some(halves) } else { None }
    }
}
