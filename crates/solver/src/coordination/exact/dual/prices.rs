//! A Lagrangian bound over the links, raised by sequential reweighted message passing (Kolmogorov, 2015).
//!
//! Each link puts a price on each cell of its two members, such that the prices of two cells that can go
//! together never add up to more than 0. Coordinated settings therefore cost at least the sum over members
//! of the cheapest cell, prices included.

use std::rc::Rc;

use super::cells::{Cell, Cover};
use super::support::Support;
use crate::coordination::grading::Choices;
use crate::coordination::table::{BandId, Choice};
use crate::search::{Effort, Stopped};

/// Wider than the slack of grading, so that whatever coordinates there goes together here.
const SLACK_S: f64 = 1e-10;
/// In a round, up to this many of a member's cells are split, if their regret is within this share of the
/// mean cost of a member.
const MOST_SPLITS: usize = 24;
const SPLIT_REGRET: f64 = 0.02;
const PASSES: usize = 6;

/// A link as one of its members has it.
#[derive(Clone, Copy)]
struct End {
    link: usize,
    is_backup: bool,
    other: usize,
    /// The link's position among the other member's.
    other_slot: usize,
}

#[derive(Clone)]
pub(super) struct Dual {
    covers: Vec<Cover>,
    ends: Rc<[Vec<End>]>,
    /// `None` once the cells of either member have changed.
    supports: Vec<Option<Support>>,
    pub lower_s: f64,
}

impl Dual {
    /// Covers the choices of a propagated root.
    pub fn new<'l>(choices: &Choices, live: impl Iterator<Item = &'l [Choice]>) -> Self {
        let group = &choices.group;
        let mut slots = vec![[0; 2]; group.links.len()];
        let links_of = |member: usize| {
            let member = &group.members[member];
            member
                .to_primaries
                .iter()
                .map(|link| (*link, true))
                .chain(member.to_backups.iter().map(|link| (*link, false)))
        };
        for (slot, (link, is_backup)) in
            (0..group.members.len()).flat_map(|member| links_of(member).enumerate())
        {
            slots[link][usize::from(is_backup)] = slot;
        }
        let end = |(link, is_backup): (usize, bool)| End {
            link,
            is_backup,
            other: if is_backup { group.links[link].primary } else { group.links[link].backup },
            other_slot: slots[link][usize::from(!is_backup)],
        };
        Self {
            covers: live.enumerate().map(|(member, live)| Cover::new(choices, member, live)).collect(),
            ends: (0..group.members.len()).map(|member| links_of(member).map(end).collect()).collect(),
            supports: group.links.iter().map(|_| None).collect(),
            lower_s: 0.0,
        }
    }

    /// Its memory, counted in prices.
    pub fn size(&self) -> usize {
        self.covers.iter().map(|cover| (cover.cells.len() + 4) * (cover.prices_s.len() + 2)).sum()
    }

    /// Splits the cells on which the bound rests if `may_grow`, then raises the bound by some passes.
    /// Settings that cost `best_s` or more are no longer covered afterwards.
    pub fn improve(
        &mut self,
        choices: &mut Choices,
        best_s: f64,
        may_grow: bool,
        effort: &mut Effort<'_>,
    ) -> Result<(), Stopped> {
        let regret_s = SPLIT_REGRET * self.lower_s / self.covers.len() as f64;
        for (member, cover) in self.covers.iter_mut().enumerate() {
            effort.spend(30 * cover.cells.len() + 100)?;
            if cover.refine(choices, member, if may_grow { MOST_SPLITS } else { 0 }, regret_s) {
                self.ends[member].iter().for_each(|end| self.supports[end.link] = None);
            }
        }
        (0..PASSES).try_for_each(|pass| self.pass(choices, pass % 2 == 0, best_s, effort))
    }

    /// Parts the cells of the member whose choice is least clear: this keeps the cheap ones, and the result
    /// has the rest. `None` if every member has one cell.
    pub fn branch(&mut self, choices: &Choices) -> Option<Self> {
        let doubts = self.covers.iter().enumerate().filter_map(|(member, cover)| {
            let mut live = cover.ranking().into_iter().filter(|cell| cover.costs_s[*cell].is_finite());
            let (best, second) = (live.next()?, live.next()?);
            // Among members that are equally unsure, the one whose two cells differ most decides most.
            let difference_s = (cover.costs_s[best] - cover.costs_s[second]).abs();
            Some(((cover.regrets_s[second] + 1e-6) / (difference_s + 1e-6), member, best, second))
        });
        let (_, member, best, second) = doubts.min_by(|a, b| a.0.total_cmp(&b.0))?;
        let key = |cover: &Cover, cell: usize| (choices.cost_s(member, cover.cells[cell].fastest()), cell);
        let (a, b) = (key(&self.covers[member], best), key(&self.covers[member], second));
        let last_kept = if a < b { a } else { b };
        let mut other = self.clone();
        for cell in 0..self.covers[member].cells.len() {
            let is_kept = key(&self.covers[member], cell) <= last_kept;
            (if is_kept { &mut other } else { &mut *self }).covers[member].costs_s[cell] = f64::INFINITY;
        }
        Some(other)
    }

    /// Each member takes what its links to earlier members offer, and shares its regrets among the later.
    fn pass(
        &mut self,
        choices: &Choices,
        forward: bool,
        best_s: f64,
        effort: &mut Effort<'_>,
    ) -> Result<(), Stopped> {
        let count = self.covers.len();
        let mut lower_s = 0.0;
        for member in (0..count).map(|step| if forward { step } else { count - 1 - step }) {
            let is_earlier = |end: &End| (end.other < member) == forward;
            for slot in 0..self.ends[member].len() {
                if is_earlier(&self.ends[member][slot]) {
                    effort.spend(self.collect(choices, member, slot))?;
                }
            }
            let Cover { costs_s, prices_s, regrets_s, .. } = &mut self.covers[member];
            regrets_s.copy_from_slice(costs_s);
            for prices_s in prices_s.iter() {
                regrets_s.iter_mut().zip(prices_s).for_each(|(sum_s, price_s)| *sum_s += price_s);
            }
            let least_s = regrets_s.iter().fold(f64::INFINITY, |a, b| if *b < a { *b } else { a });
            lower_s += least_s;
            if least_s.is_infinite() {
                self.lower_s = f64::INFINITY;
                return Ok(());
            }
            for (regret_s, cost_s) in regrets_s.iter_mut().zip(costs_s) {
                *regret_s -= least_s;
                // The bound never falls, so settings in this cell cost at least the last one plus the regret.
                if self.lower_s + *regret_s > best_s + SLACK_S {
                    *cost_s = f64::INFINITY;
                }
            }

            let earlier = self.ends[member].iter().filter(|end| is_earlier(end)).count();
            let share = 1.0 / earlier.max(self.ends[member].len() - earlier) as f64;
            for (prices_s, _) in
                prices_s.iter_mut().zip(&self.ends[member]).filter(|(_, end)| !is_earlier(end))
            {
                for (price_s, regret_s) in prices_s.iter_mut().zip(regrets_s.iter()) {
                    *price_s -= if regret_s.is_finite() { share * regret_s } else { 0.0 };
                }
            }
        }
        self.lower_s = self.lower_s.max(lower_s);
        Ok(())
    }

    /// Raises one link's prices for a member as far as those for the other allow. Returns the work done.
    fn collect(&mut self, choices: &Choices, member: usize, slot: usize) -> usize {
        let end = self.ends[member][slot];
        let mut work = 0;
        let support = self.supports[end.link].get_or_insert_with(|| {
            let link = &choices.group.links[end.link];
            let (primaries, backups) = (&self.covers[link.primary].cells, &self.covers[link.backup].cells);
            work += 30 * (primaries.len() + backups.len());
            let waits_s = primaries.iter().flat_map(|cell| {
                link.pairs
                    .iter()
                    .map(|pair| choices.time_s(link.primary, cell.fastest(), pair.primary_duty) + pair.cti_s)
            });
            let times_s = backups.iter().flat_map(|cell| {
                let time_s = |duty| choices.time_s(link.backup, cell.slowest(), duty);
                link.pairs.iter().map(move |pair| time_s(pair.backup_duty) * (1.0 + 1e-14) + SLACK_S)
            });
            Support::new(link.pairs.len(), waits_s.collect(), times_s.collect())
        });
        let other = &self.covers[end.other];
        let offer_s =
            |(price_s, cost_s): (&f64, &f64)| if cost_s.is_finite() { -price_s } else { f64::INFINITY };
        let offers_s: Vec<f64> =
            other.prices_s[end.other_slot].iter().zip(&other.costs_s).map(offer_s).collect();
        let Cover { costs_s, prices_s, .. } = &mut self.covers[member];
        work += support.least(end.is_backup, &offers_s, &mut prices_s[slot]);
        for (price_s, cost_s) in
            prices_s[slot].iter_mut().zip(costs_s).filter(|(price_s, _)| price_s.is_infinite())
        {
            (*price_s, *cost_s) = (0.0, f64::INFINITY);
        }
        work
    }

    /// For each member, the `most` bands with the least regret, best first.
    pub fn promising(&self, most: usize) -> Vec<Vec<BandId>> {
        let bands_of = |cover: &Cover| {
            let mut bands = Vec::with_capacity(most);
            for band in cover.ranking().into_iter().map(|cell| cover.cells[cell].band) {
                if bands.len() < most && !bands.contains(&band) {
                    bands.push(band);
                }
            }
            bands
        };
        self.covers.iter().map(bands_of).collect()
    }

    /// A band for each member in turn: the cheapest, given the cells before it and the prices of those after.
    pub fn suggestion(&self, choices: &Choices) -> Vec<BandId> {
        /// Missing a neighbour's cell by some seconds is taken to cost this many times as much.
        const MISS: f64 = 10.0;
        let mut picked: Vec<Cell> = Vec::with_capacity(self.covers.len());
        for (member, cover) in self.covers.iter().enumerate() {
            let mut sums_s = cover.costs_s.clone();
            for (end, prices_s) in self.ends[member].iter().zip(&cover.prices_s) {
                let link = &choices.group.links[end.link];
                for ((sum_s, cell), price_s) in sums_s.iter_mut().zip(&cover.cells).zip(prices_s) {
                    *sum_s += picked.get(end.other).map_or(*price_s, |other| {
                        let (primary, backup) = if end.is_backup { (other, cell) } else { (cell, other) };
                        MISS * choices.shortfall_s(link, primary.fastest(), backup.slowest())
                    });
                }
            }
            let best = sums_s.iter().zip(&cover.cells).min_by(|a, b| a.0.total_cmp(b.0));
            picked.extend(best.map(|(_, cell)| *cell));
        }
        picked.into_iter().map(|cell| cell.band).collect()
    }
}
