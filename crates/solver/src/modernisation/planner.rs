//! What every method works with: it scores sets of relays, and enters the good ones in the ledger.

use std::collections::BTreeMap;

use super::candidates::{Candidates, Set};
use super::ledger::{Entry, Ledger};
use super::outcome::Front;
use super::timing::{Score, Timing};
use super::{Axis, Options};
use crate::coordination::{self, Coordination, OPTIMALITY_GAP};
use crate::search::{Effort, Stopped};

/// How often the coordination of one set may poll before its best counts: some tens of milliseconds, and more
/// for each relay. It gets many times that once the front has been found and is being proved.
const POLLS: usize = 120;
const POLLS_PER_RELAY: usize = 3;
const POLLS_TO_PROVE: usize = 20;
/// The scores that are remembered take at most about this many bytes.
const MOST_REMEMBERED_BYTES: usize = 32 << 20;

/// One or two relays to flip.
pub(super) type Move = (usize, Option<usize>);

pub(super) struct Planner<'a> {
    pub candidates: &'a Candidates,
    options: &'a Options,
    pub effort: Effort<'a>,
    publish: &'a mut dyn FnMut(&Front),
    next_report: u64,
    timing: Option<Timing>,
    pub ledger: Ledger,
    scores: BTreeMap<Set, Score>,
    /// Lower bounds on the totals of the sets that challenged the ledger.
    challenged: BTreeMap<Set, f64>,
    /// Every score so far is its set's proved optimum.
    pub scores_are_proved: bool,
    pub is_proving: bool,
}

pub(super) fn flipped(set: &Set, (first, second): Move) -> Set {
    let mut set = set.clone();
    second.into_iter().chain([first]).for_each(|relay| set[relay] ^= true);
    set
}

impl<'a> Planner<'a> {
    pub fn new(
        candidates: &'a Candidates,
        options: &'a Options,
        effort: Effort<'a>,
        publish: &'a mut dyn FnMut(&Front),
    ) -> Self {
        let ledger = Ledger::new(candidates);
        Self {
            candidates,
            options,
            effort,
            publish,
            next_report: 0,
            timing: None,
            ledger,
            scores: BTreeMap::new(),
            challenged: BTreeMap::new(),
            scores_are_proved: true,
            is_proving: false,
        }
    }

    /// Enters the two ends of the front. `false` if no set at all coordinates.
    pub fn start(&mut self) -> Result<bool, Stopped> {
        let (timing, _) = self.timing()?;
        let base_s = timing.score(&timing.base).feasible_s().unwrap_or(f64::INFINITY);
        self.ledger.lines.add(base_s, 0.0);
        for set in [false, true].map(|replaced| self.candidates.with_free(replaced)) {
            let (entry, lower_s) = self.solve(&set, self.options.fast_coordination)?;
            self.enter(entry);
            // By count, each end has only the one set.
            if self.candidates.by == Axis::Count {
                self.ledger.floors.insert(self.candidates.spend(&set), lower_s);
            }
        }
        Ok(base_s.is_finite())
    }

    pub fn timing(&mut self) -> Result<(&mut Timing, &mut Effort<'a>), Stopped> {
        let timing = match self.timing.take() {
            Some(timing) => timing,
            None => Timing::new(self.candidates, &mut self.effort)?,
        };
        Ok((self.timing.insert(timing), &mut self.effort))
    }

    /// Whether the quick times are what the heuristics should judge by.
    pub fn is_quick(&self) -> bool {
        self.timing.as_ref().is_some_and(|timing| timing.is_exact) && !self.options.fast_coordination
    }

    /// A lower bound on a set's total, which is the total itself where the quick times are exact.
    pub fn quick_score(&mut self, set: &Set) -> Result<Score, Stopped> {
        let (timing, effort) = self.timing()?;
        let times = timing.of(set, effort)?;
        Ok(timing.score(&times))
    }

    /// Coordinates a set, exactly unless `fast`. Also gives a lower bound on its total.
    pub fn solve(&mut self, set: &Set, fast: bool) -> Result<(Entry, f64), Stopped> {
        let (entry, lower_s) = self.solve_below(set, fast, f64::INFINITY)?;
        self.scores_are_proved &= lower_s >= entry.total_s * (1.0 - OPTIMALITY_GAP);
        Ok((entry, lower_s))
    }

    /// Enters a set if it is the best for its spend, and gives a lower bound on its total. Showing that a set
    /// is not the best takes much less than finding its total.
    pub fn challenge(&mut self, set: &Set) -> Result<f64, Stopped> {
        let to_beat_s = self.ledger.to_beat_s(self.candidates.spend(set));
        if let Some(lower_s) = self.challenged.get(set).filter(|lower_s| **lower_s >= to_beat_s) {
            return Ok(*lower_s);
        }
        // The search closes just short of its cutoff, which must not leave the bound short of the ledger.
        let (entry, lower_s) = self.solve_below(set, false, to_beat_s * (1.0 + OPTIMALITY_GAP))?;
        self.enter(entry);
        if self.challenged.len() * (set.len() + 64) > MOST_REMEMBERED_BYTES {
            self.challenged.clear();
        }
        self.challenged.insert(set.clone(), lower_s);
        Ok(lower_s)
    }

    /// As [`Self::challenge`], but by the heuristics' own way to judge a set where that is not the exact method.
    pub fn try_to_enter(&mut self, set: &Set) -> Result<(), Stopped> {
        if self.is_quick() || self.options.fast_coordination {
            self.score(set)?;
        } else if !self.scores.contains_key(set) && !self.challenged.contains_key(set) {
            self.challenge(set)?;
        }
        Ok(())
    }

    fn solve_below(&mut self, set: &Set, fast: bool, cutoff_s: f64) -> Result<(Entry, f64), Stopped> {
        let scheme = self.candidates.scheme_with(set);
        let mut options = coordination::Options::default();
        let most_polls =
            (POLLS + POLLS_PER_RELAY * set.len()) * if self.is_proving { POLLS_TO_PROVE } else { 1 };
        let (timing, effort) = self.timing()?;
        effort.spend(1000 * set.len())?;
        let times = timing.of(set, effort)?;
        let answer = match timing.score(&times).feasible_s() {
            None => Coordination::verified(&scheme, &options, None, f64::INFINITY),
            Some(total_s) if timing.is_exact && !fast => {
                Coordination::verified(&scheme, &options, timing.settings(&scheme, &times), total_s)
            }
            Some(lower_s) if lower_s >= cutoff_s => Coordination::verified(&scheme, &options, None, lower_s),
            Some(_) => {
                let mut polls = 0;
                let should_stop = &mut || {
                    polls += usize::from(!fast);
                    effort.spend(Effort::POLL_INTERVAL as usize).is_err() || polls > most_polls
                };
                if fast {
                    options.method = coordination::Method::Fast;
                    coordination::search(&scheme, &options, should_stop)
                } else {
                    coordination::search_below(&scheme, cutoff_s, should_stop)
                }
            }
        };
        Ok((Entry::new(set.clone(), &answer), answer.lower_bound_s.unwrap_or(f64::INFINITY)))
    }

    /// Scores a set, and enters it if it is the best for its spend.
    pub fn score(&mut self, set: &Set) -> Result<Score, Stopped> {
        self.effort.spend(10 * set.len())?;
        if let Some(score) = self.scores.get(set) {
            return Ok(*score);
        }
        let mut score = self.quick_score(set)?;
        if score.stuck == 0 && (!self.is_quick() || self.may_enter(set, score)) {
            let (entry, _) = self.solve(set, self.options.fast_coordination)?;
            if entry.total_s.is_finite() {
                score.total_s = entry.total_s
            } else {
                score.stuck = 1
            }
            self.enter(entry);
        }
        if self.scores.len() * (set.len() + 64) > MOST_REMEMBERED_BYTES {
            self.scores.clear();
        }
        self.scores.insert(set.clone(), score);
        Ok(score)
    }

    /// Whether a set with this score would be the best for its spend.
    pub fn may_enter(&self, set: &Set, score: Score) -> bool {
        let spend = self.candidates.spend(set);
        spend <= self.candidates.most_spend
            && score.feasible_s().is_some_and(|total_s| total_s < self.ledger.to_beat_s(spend))
    }

    pub fn enter(&mut self, entry: Entry) {
        let spend = self.candidates.spend(&entry.set);
        if spend <= self.candidates.most_spend && self.ledger.enter(spend, entry) {
            self.report();
        }
    }

    /// The quick scores of a set's neighbours, each found from the set's own times.
    pub fn screen(&mut self, set: &Set, moves: &[Move]) -> Result<Vec<Score>, Stopped> {
        let (timing, effort) = self.timing()?;
        let start = timing.of(set, effort)?;
        let mut scores = Vec::with_capacity(moves.len());
        for alike in moves.chunk_by(|a, b| a.0 == b.0) {
            let mut halfway = start.clone();
            timing.flip(&mut halfway, &[alike[0].0], effort)?;
            for (_, second) in alike {
                let mut times = halfway.clone();
                second.map_or(Ok(()), |relay| timing.flip(&mut times, &[relay], effort))?;
                scores.push(timing.score(&times));
            }
        }
        Ok(scores)
    }

    /// The neighbour whose `merit` is least, with its score. Quick scores bound true ones, so they are tried in
    /// their order until the rest cannot win.
    pub fn best_move(
        &mut self,
        set: &Set,
        moves: &[Move],
        merit: impl Fn(Move, Score) -> Score,
    ) -> Result<Option<(Set, Score)>, Stopped> {
        let screened = self.screen(set, moves)?.into_iter().zip(moves);
        let mut ranked: Vec<(Score, Move)> =
            screened.map(|(score, step)| (merit(*step, score), *step)).collect();
        ranked.sort_by(|a, b| a.0.stuck.cmp(&b.0.stuck).then(a.0.total_s.total_cmp(&b.0.total_s)));
        let mut best: Option<(Score, Set, Score)> = None;
        for (bound, step) in ranked {
            if best
                .as_ref()
                .is_some_and(|(least, ..)| bound >= *least || (self.is_quick() && bound.stuck >= least.stuck))
            {
                break;
            }
            let next = flipped(set, step);
            let score = self.score(&next)?;
            if best.as_ref().is_none_or(|(least, ..)| merit(step, score) < *least) {
                best = Some((merit(step, score), next, score));
            }
        }
        Ok(best.map(|(_, set, score)| (set, score)))
    }

    /// Whether enough work has been done since the last report to pay for another.
    pub fn is_report_due(&self) -> bool {
        self.effort.spent() >= self.next_report
    }

    pub fn report(&mut self) {
        if self.is_report_due() {
            let relays = self.candidates.given.len() as u64;
            self.next_report =
                self.effort.spent() + (4000 * relays * self.ledger.entries.len() as u64).max(5_000_000);
            let front = self.front(false);
            (self.publish)(&front);
        }
    }

    pub fn front(&self, complete: bool) -> Front {
        self.ledger.front(self.candidates, self.options.method, complete)
    }
}
