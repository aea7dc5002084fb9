//! Bound propagation: the choices that each member still has, each at the least dial still possible.

use std::rc::Rc;

use crate::coordination::grading::{Choices, Worklist};
use crate::coordination::group::Link;
use crate::coordination::table::{Choice, FIRST_HALVINGS, Table};
use crate::search::{Effort, Stopped};

/// Where they are worth their cost, a long range of pickups starts as 64 bands.
const FINE_HALVINGS: u32 = 6;
/// A group with more curves than this, over all its members, always starts coarse.
const MOST_FINE_CURVES: usize = 100;
/// A group whose tables would be larger starts with fewer bands.
const MOST_ROOT_BYTES: u64 = 256 << 20;

/// Nodes of the search share the lists that they have not changed.
#[derive(Debug, Clone)]
pub(super) struct Bounds {
    pub live: Vec<Rc<Vec<Choice>>>,
}

/// The times that a backup must reach behind one primary: a row for each of the primary's choices that
/// no other beats at all their shared faults. Reaching any one row is enough.
#[derive(Default)]
pub(super) struct Demand {
    waits_s: Vec<f64>,
    row_s: Vec<f64>,
}

impl Demand {
    pub fn gather(&mut self, choices: &Choices, link: &Link, primaries: &[Choice]) {
        let (member, table) = (&choices.group.members[link.primary], &choices.tables[link.primary]);
        let wait_s = |choice: &Choice, duty, cti_s| table.time_s(member, *choice, duty) + cti_s;
        self.waits_s.clear();
        if let [pair] = link.pairs[..] {
            let waits_s = primaries.iter().map(|choice| wait_s(choice, pair.primary_duty, pair.cti_s));
            self.waits_s.push(waits_s.fold(f64::INFINITY, |a, b| if b < a { b } else { a }));
            return;
        }
        let width = link.pairs.len();
        let no_later = |a: &[f64], b: &[f64]| a.iter().zip(b).all(|(a, b)| a <= b);
        for choice in primaries {
            self.row_s.clear();
            self.row_s.extend(link.pairs.iter().map(|pair| wait_s(choice, pair.primary_duty, pair.cti_s)));
            if self.waits_s.chunks_exact(width).any(|row| no_later(row, &self.row_s)) {
                continue;
            }
            let mut kept = 0;
            for start in (0..self.waits_s.len()).step_by(width) {
                if !no_later(&self.row_s, &self.waits_s[start..start + width]) {
                    self.waits_s.copy_within(start..start + width, kept);
                    kept += width;
                }
            }
            self.waits_s.truncate(kept);
            self.waits_s.extend_from_slice(&self.row_s);
        }
    }

    /// The backup's choice with its dial raised to meet the demand; `None` if it cannot.
    pub fn met_by(&self, choices: &Choices, link: &Link, backup: Choice) -> Option<Choice> {
        let duties = &choices.fitted(link.backup, backup.band).duties;
        let units_s = choices.tables[link.backup].units_s(backup.band);
        let mut least = f64::INFINITY;
        for row in self.waits_s.chunks_exact(link.pairs.len()) {
            let mut needed = 0.0;
            for (pair, wait_s) in link.pairs.iter().zip(row) {
                let dial = duties[pair.backup_duty].dial_for(*wait_s, units_s[pair.backup_duty]);
                needed = if dial > needed { dial } else { needed };
            }
            if needed <= backup.dial {
                return Some(backup);
            }
            least = if needed < least { needed } else { least };
        }
        choices.raised(link.backup, backup.band, least)
    }
}

impl Bounds {
    /// Makes the members' tables, and propagates all their choices. `None` if that proves infeasibility.
    pub fn root(choices: &mut Choices, effort: &mut Effort<'_>) -> Result<Option<Self>, Stopped> {
        let mut root = Self { live: Vec::new() };
        choices.tables.clear();
        // With several faults for a relay the tree branches, and branching on wide bands proves little.
        let members = &choices.group.members;
        let bytes =
            |halvings: u32| members.iter().map(|member| Table::bytes_of(member, halvings)).sum::<u64>();
        let is_fine = members.iter().any(|member| member.own_duties > 1)
            && members.iter().map(|member| member.menu.curves.len()).sum::<usize>() <= MOST_FINE_CURVES
            && bytes(FINE_HALVINGS) <= MOST_ROOT_BYTES / 8;
        let finest = if is_fine { FINE_HALVINGS } else { FIRST_HALVINGS };
        let halvings = (1..=finest).rev().find(|halvings| bytes(*halvings) <= MOST_ROOT_BYTES).unwrap_or(0);
        for member in members {
            let (table, live) = Table::halved(member, halvings);
            effort.spend(2 * table.bytes())?;
            choices.tables.push(table);
            root.live.push(Rc::new(live));
        }
        Ok(root.propagate(choices, 0..root.live.len(), effort)?.then_some(root))
    }

    /// Raises dials and drops choices until every backup's choice can follow some choice of each of its
    /// primaries. Dials only rise, so this ends at the least fixed point; `false` if a member is left
    /// with no choice.
    pub fn propagate(
        &mut self,
        choices: &Choices,
        changed: impl IntoIterator<Item = usize>,
        effort: &mut Effort<'_>,
    ) -> Result<bool, Stopped> {
        let mut worklist = Worklist::new(self.live.len(), changed);
        let mut demand = Demand::default();
        while let Some(primary) = worklist.pop() {
            if self.live[primary].is_empty() {
                return Ok(false);
            }
            for link in
                choices.group.members[primary].to_backups.iter().map(|link| &choices.group.links[*link])
            {
                demand.gather(choices, link, &self.live[primary]);
                let backups = &mut self.live[link.backup];
                let met = |choice: &Choice| demand.met_by(choices, link, *choice);
                if backups.iter().any(|choice| met(choice) != Some(*choice)) {
                    Rc::make_mut(backups)
                        .retain_mut(|choice| met(choice).map(|raised| *choice = raised).is_some());
                    if backups.is_empty() {
                        return Ok(false);
                    }
                    worklist.push(link.backup);
                }
                effort.spend(
                    2 * demand.waits_s.len() * (self.live[primary].len() + self.live[link.backup].len()),
                )?;
            }
        }
        Ok(true)
    }

    /// Each member's cheapest choice. No settings within these bounds have a smaller total.
    pub fn cheapest(&self, choices: &Choices) -> Vec<Choice> {
        let of_member =
            |(member, live): (usize, &Rc<Vec<Choice>>)| Some(live[cheapest_of(choices, member, live)?]);
        self.live.iter().enumerate().filter_map(of_member).collect()
    }

    /// Drops the choices that cost `slack_s` or more above their member's cheapest, and says whose they were.
    pub fn drop_dearer(&mut self, choices: &Choices, cheapest: &[Choice], slack_s: f64) -> Vec<usize> {
        let mut changed = Vec::new();
        for (member, live) in self.live.iter_mut().enumerate() {
            let least_s = choices.cost_s(member, cheapest[member]);
            let affordable = |choice: &Choice| choices.cost_s(member, *choice) - least_s < slack_s;
            if !live.iter().all(affordable) {
                Rc::make_mut(live).retain(affordable);
                changed.push(member);
            }
        }
        changed
    }

    pub fn choice_count(&self) -> usize {
        self.live.iter().map(|live| live.len()).sum()
    }
}

/// The position of the cheapest choice. Among equals it is the fastest at the faults that have no weight.
pub(super) fn cheapest_of(choices: &Choices, index: usize, live: &[Choice]) -> Option<usize> {
    let (member, table) = (&choices.group.members[index], &choices.tables[index]);
    let unweighted_s =
        |choice: Choice| (0..member.own_duties).map(|duty| table.time_s(member, choice, duty)).sum::<f64>();
    let mut best: Option<(usize, f64)> = None;
    for (position, choice) in live.iter().enumerate() {
        let cost_s = table.cost_s(member, *choice);
        let better = |(known, known_s): (usize, f64)| {
            cost_s < known_s || (cost_s == known_s && unweighted_s(*choice) < unweighted_s(live[known]))
        };
        if best.is_none_or(better) {
            best = Some((position, cost_s));
        }
    }
    best.map(|(position, _)| position)
}
