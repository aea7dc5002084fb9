//! A Lagrangian bound over the links, raised by sequential reweighted message passing (Kolmogorov, 2015).
//!
//! Each link puts a price on each cell of its two members, such that the prices of two cells that can go
//! together never add up to more than 0. Coordinated settings therefore cost at least the sum over members
//! of the cheapest cell, prices included.

use std::rc::Rc;

use super::cover::Cover;
use super::support::Support;
use crate::coordination::exact::bounds::Bounds;
use crate::coordination::grading::Choices;
use crate::coordination::group::Group;
use crate::coordination::table::{Choice, FIRST_HALVINGS, Table};
use crate::search::{Effort, Stopped};

/// Far more than the rounding of a sum of prices.
const SLACK_S: f64 = 1e-10;
/// In a round, up to this many of a member's cells are split, if their regret is within this share of the
/// mean cost of a member.
const MOST_SPLITS: usize = 48;
const SPLIT_REGRET: f64 = 0.4;
const PASSES: usize = 10;
/// Of one member.
const MOST_CELLS: usize = 8000;
const MOST_FIRST_BANDS: u64 = 4000;
/// Of all members.
const MOST_FIRST_BYTES: u64 = 48 << 20;
const MOST_SUPPORT_BYTES: usize = 48 << 20;

/// A link as one of its members has it.
#[derive(Clone, Copy)]
pub(super) struct End {
    pub link: usize,
    pub is_backup: bool,
    pub other: usize,
    /// The link's position among the other member's.
    other_slot: usize,
}

/// Those of the links, kept for the passes of one round as far as there is room.
struct Supports {
    by_link: Vec<Option<Support>>,
    bytes: usize,
}

#[derive(Clone)]
pub(crate) struct Dual {
    pub(super) covers: Vec<Cover>,
    pub(super) ends: Rc<[Vec<End>]>,
    has_passed: bool,
    pub lower_s: f64,
}

impl Dual {
    /// Whether a group is small enough for prices. They take several times the memory of its tables.
    pub fn can_cover(group: &Group) -> bool {
        group.members.iter().all(|member| Table::bands_of(member, FIRST_HALVINGS) <= MOST_FIRST_BANDS)
            && group.members.iter().map(|member| Table::bytes_of(member, FIRST_HALVINGS)).sum::<u64>()
                <= MOST_FIRST_BYTES
    }

    /// Covers the choices of a propagated root.
    pub fn new<'l>(choices: &mut Choices, live: impl Iterator<Item = &'l [Choice]>) -> Self {
        let Choices { group, tables } = choices;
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
            covers: Vec::from_iter(
                group
                    .members
                    .iter()
                    .zip(tables)
                    .zip(live)
                    .map(|((member, table), live)| Cover::new(member, table, live)),
            ),
            ends: (0..group.members.len()).map(|member| links_of(member).map(end).collect()).collect(),
            has_passed: false,
            lower_s: 0.0,
        }
    }

    /// Makes the members' tables, and covers all their choices. `None` if propagation proves infeasibility.
    pub fn of_all(choices: &mut Choices, effort: &mut Effort<'_>) -> Result<Option<Self>, Stopped> {
        let root = Bounds::root(choices, effort)?;
        Ok(root.map(|root| Self::new(choices, root.live.iter().map(|live| live.as_slice()))))
    }

    /// Adds to each member's cost with its replacement's model. The bound is then unknown until the next round.
    pub fn set_renewal_prices(&mut self, choices: &Choices, price_s: impl Fn(usize) -> f64) {
        self.lower_s = f64::NEG_INFINITY;
        for (index, cover) in self.covers.iter_mut().enumerate() {
            cover.set_renewal_price(&choices.group.members[index], &choices.tables[index], price_s(index));
        }
    }

    /// Moves to the same members and links with more pairs. What was ruled out stays so, and the bound holds.
    pub fn move_to(
        &mut self,
        choices: &mut Choices,
        from: &[Table],
        effort: &mut Effort<'_>,
    ) -> Result<(), Stopped> {
        for (index, (cover, member)) in self.covers.iter_mut().zip(&choices.group.members).enumerate() {
            *cover = cover.moved(member, &from[index], &mut choices.tables[index]);
            effort.spend(15 * cover.cells.len() * member.duties.len())?;
        }
        Ok(())
    }

    fn regrets_s<'d>(
        &'d self,
        choices: &'d Choices,
        member: usize,
        is_renewed: bool,
    ) -> impl Iterator<Item = f64> {
        let cover = &self.covers[member];
        let is_live = move |cell: &usize| {
            cover.costs_s[*cell].is_finite()
                && choices.is_renewed(member, cover.cells[*cell].band) == is_renewed
        };
        (0..cover.cells.len()).filter(is_live).map(|cell| cover.regrets_s[cell])
    }

    /// Whether a member has a cell left with this model.
    pub fn covers(&self, choices: &Choices, member: usize, is_renewed: bool) -> bool {
        self.regrets_s(choices, member, is_renewed).next().is_some()
    }

    /// How much more a member's best cell costs replaced than kept.
    pub fn renewal_margin_s(&self, choices: &Choices, member: usize) -> f64 {
        let [kept_s, renewed_s] = [false, true]
            .map(|is_renewed| self.regrets_s(choices, member, is_renewed).fold(f64::MAX, f64::min));
        renewed_s - kept_s
    }

    /// Rules out a member's other model.
    pub fn fit(&mut self, choices: &Choices, member: usize, is_renewed: bool) {
        let Cover { cells, costs_s, .. } = &mut self.covers[member];
        let others =
            cells.iter().zip(costs_s).filter(|(cell, _)| choices.is_renewed(member, cell.band) != is_renewed);
        others.for_each(|(_, cost_s)| *cost_s = f64::INFINITY);
    }

    pub fn bytes(&self) -> usize {
        self.covers.iter().map(Cover::bytes).sum()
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
        let regret_s = SPLIT_REGRET * self.covers.iter().map(Cover::least_cost_s).sum::<f64>()
            / self.covers.len() as f64;
        for member in 0..self.covers.len() {
            let (waits_s, cover) = (self.likely_waits_s(&choices.group, member), &mut self.covers[member]);
            // Before the first pass there are no regrets to go by.
            let most =
                if may_grow && self.has_passed && cover.cells.len() < MOST_CELLS { MOST_SPLITS } else { 0 };
            let (own, table) = (&choices.group.members[member], &mut choices.tables[member]);
            effort.spend(100 + cover.refine(own, table, most, regret_s, &waits_s))?;
        }
        self.has_passed = true;
        let supports =
            &mut Supports { by_link: choices.group.links.iter().map(|_| None).collect(), bytes: 0 };
        (0..PASSES).try_for_each(|pass| self.pass(choices, pass % 2 == 0, best_s, supports, effort))
    }

    /// For each of a member's duties as a backup, the longest wait behind its primary's best few cells.
    fn likely_waits_s(&self, group: &Group, member: usize) -> Vec<f64> {
        let mut waits_s = vec![0.0; group.members[member].duties.len()];
        for link in group.members[member].to_primaries.iter().map(|link| &group.links[*link]) {
            let primary = &self.covers[link.primary];
            let cells = primary.best(4, |_| true);
            for pair in &link.pairs {
                let times_s = cells.iter().map(|cell| primary.time_s(*cell, pair.primary_duty));
                waits_s[pair.backup_duty] = times_s.fold(0.0, f64::max) + pair.cti_s;
            }
        }
        waits_s
    }

    /// Parts the cells of the member whose choice is least clear: this keeps the cheap ones, and the result
    /// has the rest. `None` if every member has one cell.
    pub fn branch(&mut self) -> Option<Self> {
        let doubts = self.covers.iter().enumerate().filter_map(|(member, cover)| {
            let [best, second] = cover.best(2, |_| true)[..] else { return None };
            // Among members that are equally unsure, the one whose two cells differ most decides most.
            let difference_s = (cover.costs_s[best] - cover.costs_s[second]).abs();
            Some(((cover.regrets_s[second] + 1e-6) / (difference_s + 1e-6), member, best, second))
        });
        let (_, member, best, second) = doubts.min_by(|a, b| a.0.total_cmp(&b.0))?;
        let key = |cover: &Cover, cell: usize| (cover.costs_s[cell], cell);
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
        supports: &mut Supports,
        effort: &mut Effort<'_>,
    ) -> Result<(), Stopped> {
        let count = self.covers.len();
        // Of the members that have had their turn, and of those that have not.
        let (mut lower_s, mut rest_s) =
            (0.0, self.covers.iter().map(|cover| cover.least_s).sum::<Option<f64>>());
        for member in (0..count).map(|step| if forward { step } else { count - 1 - step }) {
            let is_earlier = |end: &End| (end.other < member) == forward;
            for slot in 0..self.ends[member].len() {
                if is_earlier(&self.ends[member][slot]) {
                    effort.spend(self.collect(choices, member, slot, supports))?;
                }
            }
            let Cover { costs_s, prices_s, regrets_s, least_s: known_s, .. } = &mut self.covers[member];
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
            rest_s = known_s.replace(least_s).and_then(|known_s| Some(rest_s? - known_s));
            let slack_s = rest_s
                .map_or(f64::INFINITY, |rest_s| best_s + SLACK_S * best_s.abs().max(1.0) - lower_s - rest_s);
            for (regret_s, cost_s) in regrets_s.iter_mut().zip(costs_s) {
                *regret_s -= least_s;
                if *regret_s > slack_s {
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
    fn collect(&mut self, choices: &Choices, member: usize, slot: usize, supports: &mut Supports) -> usize {
        let end = self.ends[member][slot];
        let link = &choices.group.links[end.link];
        let (support, mut work) = match supports.by_link[end.link].take() {
            Some(support) => {
                supports.bytes -= support.bytes();
                (support, 0)
            }
            None => Support::new(link, &self.covers[link.primary], &self.covers[link.backup]),
        };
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
        if supports.bytes < MOST_SUPPORT_BYTES {
            supports.bytes += support.bytes();
            supports.by_link[end.link] = Some(support);
        }
        work
    }
}
