//! The best settings for each spend, and a local search from one spend to the next.

use std::collections::{BTreeMap, BTreeSet};

use super::node::Node;
use crate::coordination::grading::{Choices, Grading, Pick, settings_of};
use crate::coordination::polish::{Descent, descend, fuse};
use crate::coordination::table::{BandId, Choice};
use crate::coordination::{self, Coordination, Dual};
use crate::modernisation::Axis;
use crate::modernisation::candidates::Candidates;
use crate::modernisation::ledger::Entry;
use crate::modernisation::planner::Planner;
use crate::search::{Effort, Stopped};

/// How many bands of each of a relay's models a descent tries.
const BANDS: usize = 4;
/// So many of the best flips each way are followed by a descent.
const FLIPS: usize = 3;
const MOST_SAVED: i64 = 5_000_000;

pub(super) struct Archive {
    best: BTreeMap<u64, Grading>,
    /// The spends whose settings are new to the ledger, and those from which no relay has been flipped yet.
    unentered: BTreeSet<u64>,
    unexplored: BTreeSet<u64>,
    /// For each relay, the bands of both models that the prices last favoured.
    bands: Vec<Vec<BandId>>,
    /// The work that the local search may still do.
    credit: i64,
}

impl Archive {
    pub fn new(relays: usize) -> Self {
        let (unentered, unexplored) = Default::default();
        Self { best: BTreeMap::new(), unentered, unexplored, bands: vec![Vec::new(); relays], credit: 0 }
    }

    /// The local search gets half as much work as the bound has had.
    pub fn allow(&mut self, work: u64) {
        self.credit = self.credit.min(MOST_SAVED) + work as i64 / 2;
    }

    /// Grades the bands that a node suggests. As far as its credit goes, it searches on from there and around `spend`.
    pub fn improve(
        &mut self,
        planner: &mut Planner<'_>,
        choices: &mut Choices,
        node: &Node,
        suggested: &[BandId],
        spend: u64,
    ) -> Result<(), Stopped> {
        let (candidates, start) = (planner.candidates, planner.effort.spent());
        let effort = &mut planner.effort;
        let mut graded = choices.grade(suggested, effort)?;
        if self.credit > 0 {
            self.favour(choices, &node.dual);
            let known = self.best.range(..=spend).next_back().map(|(_, known)| known.clone());
            let mut found = Vec::new();
            for start in known.into_iter().chain(graded.take()) {
                found.push(descend(choices, start, &self.bands, effort)?);
            }
            if let [known, suggested] = &found[..] {
                let cost_s = |relay: usize, choice: Choice| {
                    let spend = u64::from(choices.is_renewed(relay, choice.band)) * candidates.spends[relay];
                    choices.cost_s(relay, choice) + node.price_s * spend as f64
                };
                let chosen = fuse(choices, known, suggested, cost_s);
                found.push(Grading { total_s: choices.total_s(&chosen), chosen });
            }
            for grading in found {
                self.offer(candidates, choices, grading);
            }
            while self.explore(candidates, choices, spend, effort)?
                && ((effort.spent() - start) as i64) < self.credit
            {}
        }
        if let Some(grading) = graded {
            self.offer(candidates, choices, grading);
        }
        self.enter(planner, choices)?;
        self.credit -= (planner.effort.spent() - start) as i64;
        Ok(())
    }

    /// Whether it is the best for its spend, and so was kept.
    fn offer(&mut self, candidates: &Candidates, choices: &Choices, grading: Grading) -> bool {
        let spend = candidates
            .spend(&candidates.set_of(|relay| choices.is_renewed(relay, grading.chosen[relay].band)));
        let by_cost = candidates.by == Axis::Cost;
        let rival = self.best.range(if by_cost { 0 } else { spend }..=spend).next_back();
        let is_better = rival.is_none_or(|(_, own)| grading.total_s < own.total_s * (1.0 - 1e-9));
        if is_better {
            self.best.retain(|other, own| !by_cost || *other < spend || own.total_s < grading.total_s);
            self.best.insert(spend, grading);
            self.unentered.insert(spend);
            self.unexplored
                .extend(Some(spend).filter(|spend| *spend <= candidates.most_spend || self.best.len() == 1));
        }
        is_better
    }

    fn favour(&mut self, choices: &Choices, dual: &Dual) {
        for is_renewed in [false, true] {
            let favoured = dual.promising(BANDS, |relay, band| choices.is_renewed(relay, band) == is_renewed);
            for (relay, favoured) in favoured.into_iter().enumerate().filter(|(_, own)| !own.is_empty()) {
                self.bands[relay].retain(|band| choices.is_renewed(relay, *band) != is_renewed);
                self.bands[relay].extend(favoured);
            }
        }
    }

    /// Flips relays in the unexplored settings that are nearest this spend. `false` if there are none.
    fn explore(
        &mut self,
        candidates: &Candidates,
        choices: &mut Choices,
        spend: u64,
        effort: &mut Effort<'_>,
    ) -> Result<bool, Stopped> {
        self.unexplored.retain(|spend| self.best.contains_key(spend));
        let Some(spend) = self.unexplored.iter().copied().min_by_key(|own| own.abs_diff(spend)) else {
            return Ok(false);
        };
        self.unexplored.remove(&spend);
        let start = self.best[&spend].chosen.clone();
        let mut descent = Descent::new(choices, start.clone());
        let mut flips: [Vec<(f64, usize)>; 2] = Default::default();
        for &relay in &candidates.free {
            if let Some((change_s, _)) = descent.best_flip(relay, &self.bands[relay], effort)? {
                let per_spend_s = change_s / (candidates.spends[relay] as f64).max(1e-3);
                flips[usize::from(descent.choices.is_renewed(relay, start[relay].band))]
                    .push((per_spend_s, relay));
            }
        }
        for mut flips in flips {
            flips.sort_by(|a, b| a.0.total_cmp(&b.0));
            for first in 0..flips.len().min(FLIPS) {
                // While that betters the points, the next flips follow, so that one search fills a stretch of the front.
                let mut descent = Descent::new(choices, start.clone());
                for (_, relay) in &flips[first..] {
                    if descent.flip(*relay, &self.bands, effort)?
                        && !self.offer(candidates, descent.choices, descent.grading())
                    {
                        break;
                    }
                }
            }
        }
        Ok(true)
    }

    /// Hands the ledger what is new, through the checker.
    fn enter(&mut self, planner: &mut Planner<'_>, choices: &Choices) -> Result<(), Stopped> {
        while let Some(spend) = self.unentered.pop_first() {
            let Some(best) =
                self.best.get(&spend).filter(|best| best.total_s < planner.ledger.to_beat_s(spend))
            else {
                continue;
            };
            let set = planner.candidates.set_of(|relay| choices.is_renewed(relay, best.chosen[relay].band));
            let scheme = planner.candidates.scheme_with(&set);
            let picks =
                choices.group.members.iter().zip(choices.picks(&best.chosen)).map(|(member, pick)| {
                    let (member, curve) = member.with_curve(pick.curve);
                    (member, Pick { curve: curve as u32, ..pick })
                });
            let settings = Some(settings_of(&scheme, picks));
            let answer = Coordination::verified(&scheme, &coordination::Options::default(), settings, 0.0);
            planner.enter(Entry::new(set, &answer));
            planner.effort.spend(100 * scheme.cases.len() + 1000 * scheme.elements.len())?;
        }
        Ok(())
    }
}
