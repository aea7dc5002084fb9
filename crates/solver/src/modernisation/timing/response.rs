//! How fast one relay of one model can be, behind primaries whose times are given.

use crate::coordination::group::{Group, Member};
use crate::coordination::table::{Band, BandId, Choice, Table};

/// A continuum of pickups is halved no finer than this, so its response is only a lower bound.
const FINEST_CONTINUOUS_WIDTH: f64 = 1e-3;

/// Every root band is looked at for every response, so there are few.
const ROOT_HALVINGS: u32 = 2;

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
        let (table, roots) = Table::halved(&member, ROOT_HALVINGS);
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

    /// Drops the bands that have been made, which are made again when they are needed.
    pub fn forget(&mut self) {
        self.table = Table::halved(&self.member, ROOT_HALVINGS).0;
        self.halves = Vec::new();
        self.hints.fill(None);
    }

    /// The least time at one of its own duties, and the setting that gives it; `None` if it cannot wait long
    /// enough. For a relay with no fault of its own, the time is 0.
    pub fn fastest(&mut self, duty: usize, times_s: &[f64]) -> Option<(f64, Choice)> {
        let mut best = self.hints[duty].and_then(|band| self.following(band, duty, times_s, f64::INFINITY));
        let mut best_s = best.map_or(f64::INFINITY, |(best_s, _)| best_s);
        let mut stack = std::mem::take(&mut self.stack);
        stack.extend(self.roots.iter().filter_map(|band| self.following(*band, duty, times_s, best_s)));
        stack.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(b.1.band.cmp(&a.1.band)));
        self.work += self.roots.len();
        while let Some((time_s, choice)) = stack.pop() {
            if time_s >= best_s {
                continue;
            }
            self.work += 2;
            match self.halves_of(choice.band) {
                Some(halves) => {
                    let follow = |half: Option<BandId>| self.following(half?, duty, times_s, best_s);
                    match (follow(halves[0]), follow(halves[1])) {
                        (Some(low), Some(high)) => {
                            stack.extend(if low.0 <= high.0 { [high, low] } else { [low, high] })
                        }
                        (Some(only), None) | (None, Some(only)) => stack.push(only),
                        (None, None) => {}
                    }
                }
                None => (best, best_s) = (Some((time_s, choice)), time_s),
            }
        }
        self.stack = stack;
        self.hints[duty] = best.map(|(_, choice)| choice.band).or(self.hints[duty]);
        best
    }

    /// The band at the least dial that keeps every wait, and its time there, if that is below `to_beat_s`.
    #[inline]
    fn following(&self, band: BandId, duty: usize, times_s: &[f64], to_beat_s: f64) -> Option<(f64, Choice)> {
        let (units_s, duties) = (self.table.units_s(band), &self.member.duties);
        let time_s =
            |dial| if duty < self.member.own_duties { duties[duty].time_s(dial, units_s[duty]) } else { 0.0 };
        let Band { least_dial, greatest_dial, .. } = *self.table.band(band);
        // Most bands lose before all their waits are known, and nearly all before their dial is rounded.
        let mut dial = least_dial;
        for wait in &self.waits {
            if time_s(dial) >= to_beat_s {
                return None;
            }
            let needed = duties[wait.duty].dial_for(times_s[wait.time] + wait.cti_s, units_s[wait.duty]);
            dial = if needed > dial { needed } else { dial };
        }
        if dial > least_dial && time_s(dial) < to_beat_s {
            dial = self.member.menu.dials.round_up(dial);
        }
        (time_s(dial) < to_beat_s && dial <= greatest_dial).then(|| (time_s(dial), Choice { band, dial }))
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
