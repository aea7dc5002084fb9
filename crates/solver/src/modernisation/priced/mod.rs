//! The front where relays have several faults each. The Lagrangian bound of coordination covers the settings of both
//! of a relay's models, and replacing has a price. So one set of tables serves every set of relays.

mod archive;
mod node;

use std::ops::RangeInclusive;

use self::archive::Archive;
use self::node::Node;
use super::ledger::{Ledger, Lines};
use super::planner::Planner;
use crate::coordination::grading::Choices;
use crate::coordination::group::Group;
use crate::coordination::{Dual, OPTIMALITY_GAP};
use crate::search::Stopped;

/// Of the tables and all nodes together.
const MOST_BYTES: usize = 192 << 20;
/// The spends are halved into about this many stretches, before any relay is branched on.
const STRETCHES: u64 = 14;
/// A stretch is halved after this many rounds, and a node is branched after as many idle ones.
const PATIENCE: u32 = 3;
/// Without room to branch, a node is given up after this many idle rounds. Its bound stays.
const MOST_IDLE_ROUNDS: u32 = 30;

pub(super) struct PricedFront {
    choices: Choices,
    archive: Archive,
    nodes: Vec<Node>,
    /// Of the nodes that ended short of the ledger.
    unproved: Vec<(RangeInclusive<u64>, Lines)>,
    /// What a unit of spend saves, on the whole.
    usual_price_s: f64,
}

impl PricedFront {
    /// `None` if the study is not one for this search.
    pub fn new(planner: &mut Planner<'_>) -> Result<Option<Self>, Stopped> {
        let candidates = planner.candidates;
        if !candidates.has_exact_groups()
            || candidates.is_of_changes
            || !planner.timing()?.0.has_several_faults()
        {
            return Ok(None);
        }
        let group = Group::either(candidates.groups(), &candidates.given);
        if !Dual::can_cover(&group) {
            return Ok(None);
        }
        let mut choices = Choices { group, tables: Vec::new() };
        let dual = Dual::of_all(&mut choices, &mut planner.effort)?;
        let ceiling_s = choices.slowest_s() * 1.001 + 1e-6;
        let mut totals_s = planner.ledger.entries.values().map(|entry| entry.total_s);
        let (first_s, last_s) = (totals_s.next().unwrap_or(1.0), totals_s.next_back().unwrap_or(0.0));
        let free_spend = candidates.spend(&candidates.with_free(true)) - candidates.least_spend();
        let usual_price_s = (first_s - last_s).max(0.05 * first_s).max(1e-3) / free_spend.max(1) as f64;
        Ok(Some(Self {
            choices,
            archive: Archive::new(candidates.given.len()),
            nodes: Vec::from_iter(dual.map(|dual| Node::root(dual, planner, ceiling_s, usual_price_s))),
            unproved: Vec::new(),
            usual_price_s,
        }))
    }

    /// Takes rounds on the node that is furthest from closing, until none is left or about so much work is done.
    pub fn search(&mut self, planner: &mut Planner<'_>, work: u64) -> Result<(), Stopped> {
        let (end, mut ended) = (planner.effort.spent().saturating_add(work), Ok(()));
        planner.is_proving = true;
        while ended.is_ok() && planner.effort.spent() < end {
            self.nodes.retain_mut(|node| node.narrow(&planner.ledger));
            let gaps = self.nodes.iter().map(|node| node.worst(&planner.ledger)).enumerate();
            let Some((index, (spend, gap))) = gaps.max_by(|a, b| a.1.1.total_cmp(&b.1.1)) else { break };
            if gap > OPTIMALITY_GAP / 2.0 {
                ended = self.round(planner, index, spend);
            } else {
                self.unproved.extend(self.nodes.drain(..).map(|node| (node.spends, node.lines)));
            }
            if planner.is_report_due() {
                self.tell_bounds(planner);
                planner.report();
            }
        }
        planner.is_proving = false;
        self.tell_bounds(planner);
        ended
    }

    fn tell_bounds(&self, planner: &mut Planner<'_>) {
        let open = self.nodes.iter().map(|node| (node.spends.clone(), node.lines.clone()));
        planner.ledger.open = open.chain(self.unproved.iter().cloned()).collect();
    }

    fn give_up(&mut self, index: usize, ledger: &Ledger) {
        let mut node = self.nodes.swap_remove(index);
        if node.narrow(ledger) {
            self.unproved.push((node.spends, node.lines));
        }
    }

    /// If the search is stopped, the node stays.
    fn round(&mut self, planner: &mut Planner<'_>, index: usize, worst_spend: u64) -> Result<(), Stopped> {
        let candidates = planner.candidates;
        planner.effort.spend(50 * self.nodes.len() * (1 + candidates.given.len() / 8))?;
        let has_room = self.choices.bytes() + self.nodes.iter().map(|node| node.dual.bytes()).sum::<usize>()
            < MOST_BYTES;
        let node = &mut self.nodes[index];
        let Some([fewest, most]) = node.extremes(candidates, &self.choices) else {
            self.nodes.swap_remove(index);
            return Ok(());
        };
        let (start, end) = (*node.spends.start(), *node.spends.end());
        let is_wide = has_room && (end - start).saturating_mul(STRETCHES) > candidates.most_spend;
        let aim = if is_wide { start.midpoint(end) } else { worst_spend.clamp(start, end) };
        // Each stretch needs a copy.
        let may_grow = has_room && !(is_wide && node.dual.bytes() > MOST_BYTES / (2 * STRETCHES as usize));
        let spent = planner.effort.spent();
        node.raise(planner, &mut self.choices, aim, may_grow)?;
        let Some(suggested) = node.dual.suggestion(&self.choices) else {
            self.nodes.swap_remove(index);
            return Ok(());
        };
        self.archive.allow(planner.effort.spent() - spent);
        self.archive.improve(planner, &mut self.choices, node, &suggested, aim)?;
        node.steer(planner, &self.choices, &suggested, aim);

        if is_wide && node.rounds >= PATIENCE {
            let mut upper = node.twin(0.05 * self.usual_price_s);
            (node.spends, upper.spends) = (start..=aim, aim + 1..=end);
            for half in [node, &mut upper] {
                half.price_s = planner.ledger.slope_s(&half.spends).unwrap_or(half.price_s);
            }
            self.nodes.push(upper);
        } else if node.idle_rounds >= PATIENCE {
            match node
                .least_clear(&self.choices, (0..most.len()).filter(|relay| fewest[*relay] != most[*relay]))
            {
                None => {
                    node.lines.add(planner.challenge(&most)?, 0.0);
                    self.give_up(index, &planner.ledger);
                }
                Some(relay) if has_room => {
                    let mut renewed = node.twin(0.02 * self.usual_price_s);
                    node.dual.fit(&self.choices, relay, false);
                    renewed.dual.fit(&self.choices, relay, true);
                    self.nodes.push(renewed);
                }
                Some(_) if node.idle_rounds >= MOST_IDLE_ROUNDS => self.give_up(index, &planner.ledger),
                Some(_) => {}
            }
        }
        Ok(())
    }
}
