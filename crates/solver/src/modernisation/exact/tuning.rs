//! The search for the price of spending that gives a node its highest bound.

use std::ops::RangeInclusive;

use super::relaxation::{Relaxation, SavedWindows};
use crate::modernisation::Axis;
use crate::modernisation::candidates::Set;
use crate::modernisation::ledger::Lines;
use crate::modernisation::planner::Planner;
use crate::search::Stopped;

/// The rounds of passes, and the first change of price as a share of the usual price.
pub(super) type Schedule = (i32, f64);
/// Where no branching follows, the root's bound is the only one, and is worth more rounds.
pub(super) const ROOT_ALONE: Schedule = (30, 0.05);
pub(super) const AT_ROOT: Schedule = (10, 0.05);
/// A second look, from a price that the front gives.
pub(super) const AGAIN: Schedule = (30, 0.01);
pub(super) const AT_NODE: Schedule = (8, 0.02);

#[derive(Clone)]
pub(super) struct Node {
    pub decided: Vec<Option<bool>>,
    pub windows: SavedWindows,
    pub lines: Lines,
    pub price_s: f64,
}

/// What tuning the price showed about a node.
pub(super) enum Finding {
    Closed,
    /// Some more relays were decided.
    Narrowed,
    Branch(usize),
}

pub(super) struct Tuner {
    pub relaxation: Relaxation,
    /// What a unit of spend saves, on the whole.
    pub usual_price_s: f64,
    /// The sets that the root's prices have favoured.
    pub sets: Vec<Set>,
}

impl Tuner {
    /// Seeks the price at which the bound is highest at `spend`, and adds the best line to the node's. Given the
    /// node's `spends`, it also tries the sets that come up, and drops the levels that the bound rules out.
    pub(super) fn tune(
        &mut self,
        planner: &mut Planner<'_>,
        node: &mut Node,
        spend: u64,
        spends: Option<&RangeInclusive<u64>>,
        (rounds, stride): Schedule,
    ) -> Result<Finding, Stopped> {
        let candidates = planner.candidates;
        let undecided: Vec<usize> =
            (0..node.decided.len()).filter(|relay| node.decided[*relay].is_none()).collect();
        let mut times_replaced = vec![0_i32; node.decided.len()];
        let (mut price_s, mut best_s) = (node.price_s, f64::NEG_INFINITY);
        let (mut stride_s, mut was_over) = (self.usual_price_s * stride, None);
        for round in 0..rounds {
            planner.effort.spend(2 * self.relaxation.size())?;
            let before_s = self.relaxation.pass(true, price_s, &candidates.spends, f64::INFINITY);
            // The bound never falls within a pass, so a level costs at least the last bound and its own excess.
            let corners = spends.map_or_else(Vec::new, |spends| planner.ledger.corners(spends));
            let room_s =
                |corner: &u64| self.closing_s(planner, *corner) + price_s * *corner as f64 - before_s;
            let slack_s = corners.iter().map(room_s).reduce(f64::max).unwrap_or(f64::INFINITY).max(0.0);
            let rounding_s = 1e-12 * self.relaxation.ceiling_s;
            let value_s =
                self.relaxation.pass(false, price_s, &candidates.spends, slack_s + rounding_s + 1e-9)
                    - rounding_s;
            let lower_s = value_s - price_s * spend as f64;
            node.lines.add(value_s, price_s);
            if lower_s > best_s {
                (best_s, node.price_s) = (lower_s, price_s);
            }
            let margins_s = &self.relaxation.margins_s;
            let set: Set = margins_s.iter().map(|margin_s| *margin_s < 0.0).collect();
            undecided.iter().for_each(|relay| times_replaced[*relay] += i32::from(set[*relay]));
            let spent = candidates.spend(&set);
            if let Some(spends) = spends {
                // Only the levels' own bound may be held against their ceiling. A set can be slower than that.
                let is_closed = |corner: &u64| {
                    node.lines.at(*corner) >= planner.ledger.to_beat_s(*corner)
                        || value_s - price_s * *corner as f64 >= self.relaxation.ceiling_s
                };
                if corners.iter().all(is_closed) || !self.relaxation.drop_dear_levels(&mut node.decided) {
                    return Ok(Finding::Closed);
                }
                if spends.contains(&spent) && lower_s < planner.ledger.to_beat_s(spent) && planner.is_quick()
                {
                    planner.score(&set)?;
                }
            }
            if spends.is_none() && 3 * round >= 2 * rounds && !self.sets.contains(&set) {
                self.sets.push(set);
            }
            if spent != spend {
                stride_s *= if was_over.replace(spent > spend) == Some(spent <= spend) { 0.5 } else { 1.3 };
                price_s += if spent > spend { stride_s } else { -stride_s };
                price_s = price_s.clamp(
                    if candidates.by == Axis::Cost { 0.0 } else { -self.relaxation.ceiling_s },
                    2.0 * self.relaxation.ceiling_s,
                );
            }
        }
        node.windows = self.relaxation.save();
        let doubt = |relay: &&usize| {
            ((2 * times_replaced[**relay] - rounds).abs(), self.relaxation.margins_s[**relay].abs().to_bits())
        };
        let least_clear = undecided.iter().filter(|relay| node.decided[**relay].is_none()).min_by_key(doubt);
        Ok(least_clear.map_or(Finding::Narrowed, |relay| Finding::Branch(*relay)))
    }

    /// The bound on the levels at which nothing better than the ledger's entry is left.
    fn closing_s(&self, planner: &Planner<'_>, spend: u64) -> f64 {
        planner.ledger.to_beat_s(spend).min(self.relaxation.ceiling_s)
    }
}
