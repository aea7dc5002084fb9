//! A part of the search: the sets that a dual still covers, and whose spend is in one stretch.

use std::ops::RangeInclusive;

use crate::coordination::Dual;
use crate::coordination::grading::Choices;
use crate::coordination::table::BandId;
use crate::modernisation::Axis;
use crate::modernisation::candidates::{Candidates, Set};
use crate::modernisation::ledger::{Ledger, Lines};
use crate::modernisation::planner::Planner;
use crate::search::Stopped;

/// A round is idle if it closes less than this share of the gap.
const LEAST_GAIN: f64 = 0.02;
/// How much the last round counts in a relay's leaning.
const RECENCY: f64 = 0.3;

#[derive(Clone)]
pub(super) struct Node {
    pub dual: Dual,
    pub spends: RangeInclusive<u64>,
    pub lines: Lines,
    /// No settings total more.
    ceiling_s: f64,
    /// Of a unit of spend.
    pub price_s: f64,
    /// The next change of price, and whether the last set that came up spent too much.
    stride_s: f64,
    was_over: Option<bool>,
    /// Since it was made.
    pub rounds: u32,
    pub idle_rounds: u32,
    /// For each relay, how often of late it was replaced in the sets that came up.
    leanings: Vec<f64>,
}

impl Node {
    pub fn root(dual: Dual, planner: &Planner<'_>, ceiling_s: f64, price_s: f64) -> Self {
        let candidates = planner.candidates;
        Self {
            dual,
            spends: candidates.least_spend()..=candidates.most_spend,
            lines: planner.ledger.lines.clone(),
            ceiling_s,
            price_s,
            stride_s: 0.1 * price_s,
            was_over: None,
            rounds: 0,
            idle_rounds: 0,
            leanings: vec![0.5; candidates.given.len()],
        }
    }

    /// Starts its count of rounds afresh, and gives a copy for the other side of a split.
    pub fn twin(&mut self, stride_s: f64) -> Self {
        (self.rounds, self.idle_rounds, self.was_over, self.stride_s) = (0, 0, None, stride_s);
        self.clone()
    }

    fn to_beat_s(&self, ledger: &Ledger, spend: u64) -> f64 {
        ledger.to_beat_s(spend).min(self.ceiling_s)
    }

    /// The share by which its bound is below the ledger at a spend.
    fn gap(&self, ledger: &Ledger, spend: u64) -> f64 {
        let (lower_s, to_beat_s) =
            (self.lines.at(spend).max(ledger.floor_s(spend)), self.to_beat_s(ledger, spend));
        if lower_s < to_beat_s { 1.0 - lower_s / to_beat_s } else { 0.0 }
    }

    /// The spend with the greatest gap, and that gap.
    pub fn worst(&self, ledger: &Ledger) -> (u64, f64) {
        let gaps = ledger.corners(&self.spends).into_iter().map(|spend| (spend, self.gap(ledger, spend)));
        gaps.max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((*self.spends.end(), 0.0))
    }

    /// Cuts the spends that are closed from both ends of the stretch. `false` if none is left.
    pub fn narrow(&mut self, ledger: &Ledger) -> bool {
        let (corners, is_open) = (ledger.corners(&self.spends), |spend: &u64| self.gap(ledger, *spend) > 0.0);
        let (Some(first), Some(last)) = (corners.iter().position(is_open), corners.iter().rposition(is_open))
        else {
            return false;
        };
        self.spends =
            first.checked_sub(1).map_or(*self.spends.start(), |closed| corners[closed] + 1)..=corners[last];
        true
    }

    /// The least and the greatest of its sets, after deciding the relays that the stretch leaves no choice. `None` if it
    /// has no set.
    pub fn extremes(&mut self, candidates: &Candidates, choices: &Choices) -> Option<[Set; 2]> {
        loop {
            let mut sets = [false, true].map(|replaced| candidates.with_free(replaced));
            for &relay in &candidates.free {
                let [may_stay, may_go] =
                    [false, true].map(|is_renewed| self.dual.covers(choices, relay, is_renewed));
                (sets[0][relay], sets[1][relay]) = (may_stay || may_go).then_some((!may_stay, may_go))?;
            }
            let [least, most] = sets.each_ref().map(|set| candidates.spend(set));
            let (start, end) = (least.max(*self.spends.start()), most.min(*self.spends.end()));
            self.spends = (start <= end).then_some(start..=end)?;
            let mut is_narrower = false;
            for &relay in candidates.free.iter().filter(|relay| sets[0][**relay] != sets[1][**relay]) {
                let (is_affordable, is_needed) =
                    (least + candidates.spends[relay] <= end, most - candidates.spends[relay] < start);
                if is_needed || !is_affordable {
                    self.dual.fit(choices, relay, is_needed);
                    is_narrower = true;
                }
            }
            if !is_narrower {
                return Some(sets);
            }
        }
    }

    /// A round of the dual at the present price, which adds a line.
    pub fn raise(
        &mut self,
        planner: &mut Planner<'_>,
        choices: &mut Choices,
        aim: u64,
        may_grow: bool,
    ) -> Result<(), Stopped> {
        let (candidates, ledger) = (planner.candidates, &planner.ledger);
        // The dual prices only the relays that are free.
        let (forced, corners) = (candidates.least_spend(), ledger.corners(&self.spends));
        let closing_s =
            |spend: &u64| self.to_beat_s(ledger, *spend) + self.price_s * (*spend - forced) as f64;
        let best_s = corners.iter().map(closing_s).fold(f64::NEG_INFINITY, f64::max);
        // Sums of prices are rounded by far less than this.
        let rounding_s = 1e-12 * (best_s.abs() + self.price_s.abs() * candidates.most_spend as f64);
        self.dual.set_renewal_prices(choices, |relay| self.price_s * candidates.spends[relay] as f64);
        self.dual.improve(choices, best_s + rounding_s, may_grow, &mut planner.effort)?;

        let before_s = self.lines.at(aim);
        self.lines.add(self.dual.lower_s + self.price_s * forced as f64 - rounding_s, self.price_s);
        self.lines.keep_for(&corners);
        let gap_s = ledger.to_beat_s(aim).min(2.0 * before_s) - before_s;
        self.rounds += 1;
        self.idle_rounds = if self.lines.at(aim) - before_s > LEAST_GAIN * gap_s.max(0.0) {
            0
        } else {
            self.idle_rounds + 1
        };
        Ok(())
    }

    /// Moves the price so that the next set that comes up is nearer `aim` than the one suggested.
    pub fn steer(&mut self, planner: &Planner<'_>, choices: &Choices, suggested: &[BandId], aim: u64) {
        let candidates = planner.candidates;
        let set = candidates.set_of(|relay| choices.is_renewed(relay, suggested[relay]));
        for (leaning, is_renewed) in self.leanings.iter_mut().zip(&set) {
            *leaning += RECENCY * (f64::from(*is_renewed) - *leaning);
        }
        let spent = candidates.spend(&set);
        if spent != aim {
            // Only a great price shows that a spend has no set.
            let (is_over, growth) =
                (spent > aim, if planner.ledger.rival(aim).is_some() { 1.3 } else { 2.0 });
            self.stride_s *= if self.was_over.replace(is_over) == Some(!is_over) { 0.5 } else { growth };
            self.stride_s = self.stride_s.min(self.ceiling_s);
            let least_s = if candidates.by == Axis::Cost { 0.0 } else { -2.0 * self.ceiling_s };
            self.price_s += if is_over { self.stride_s } else { -self.stride_s };
            self.price_s = self.price_s.clamp(least_s, 2.0 * self.ceiling_s);
        }
    }

    /// The one of these relays whose model is least clear.
    pub fn least_clear(&self, choices: &Choices, relays: impl Iterator<Item = usize>) -> Option<usize> {
        /// A margin of a twentieth of a second is as clear as always coming up the same way.
        const PER_SECOND: f64 = 10.0;
        let clarity = |relay: usize| {
            (self.leanings[relay] - 0.5).abs() + PER_SECOND * self.dual.renewal_margin_s(choices, relay).abs()
        };
        relays.min_by_key(|relay| clarity(*relay).to_bits())
    }
}
