//! Branch-and-bound on which relays are replaced.

mod levels;
mod relaxation;
mod tuning;

use std::ops::RangeInclusive;

use self::levels::Levels;
use self::relaxation::Relaxation;
use self::tuning::{AGAIN, AT_NODE, AT_ROOT, Finding, Node, ROOT_ALONE, Tuner};
use super::Axis;
use super::candidates::Set;
use super::ledger::Lines;
use super::planner::Planner;
use crate::search::Stopped;

/// Before any branching, the bound is tuned at up to this many spends along the front.
const ROOT_SPENDS: u64 = 24;
/// On the cost axis, the spends are searched in this many stretches.
const STRETCHES: u64 = 32;
/// The nodes that one stretch gets before the next has its turn.
const TURN: usize = 16;
/// With this many relays in its waiting nodes, the search goes depth first, which needs no more memory.
const MOST_WAITING_RELAYS: usize = 8 << 20;

/// The search for sets whose spend is in one stretch.
struct Stretch {
    spends: RangeInclusive<u64>,
    waiting: Vec<Node>,
    /// Sets whose coordination was not proved.
    unproved: Vec<(RangeInclusive<u64>, Lines)>,
}

pub(super) struct Prover {
    tuner: Tuner,
    /// `None` if no set coordinates.
    root: Option<Node>,
    stretches: Vec<Stretch>,
}

impl Prover {
    /// Also gives the ledger its first bounds. It enters no set.
    pub fn new(planner: &mut Planner<'_>, will_prove: bool) -> Result<Self, Stopped> {
        let candidates = planner.candidates;
        let (least, most) = (candidates.least_spend(), candidates.most_spend);
        let (timing, effort) = planner.timing()?;
        let base_s = timing.score(&timing.base).total_s;
        let relaxation = Relaxation::new(Levels::new(timing, &candidates.given, effort)?);
        let all = candidates.spend(&candidates.with_free(true));
        let usual_price_s = (relaxation.ceiling_s - base_s) / (all - least).max(1) as f64;
        let mut prover = Self {
            tuner: Tuner { relaxation, usual_price_s, sets: Vec::new() },
            root: None,
            stretches: Vec::new(),
        };

        let (decided, windows) = (candidates.given.clone(), prover.tuner.relaxation.save());
        let mut node = Node { decided, windows, lines: Lines::default(), price_s: usual_price_s };
        if !prover.tuner.relaxation.restrict(&mut node.decided) {
            planner.ledger.lines.add(f64::INFINITY, 0.0);
            return Ok(prover);
        }
        let parts = ROOT_SPENDS.min(most - least).max(1);
        let mut prices_s = Vec::new();
        for spend in (0..=parts).map(|part| least + (most - least) * part / parts) {
            node.lines = Lines::default();
            prover.tuner.tune(
                planner,
                &mut node,
                spend,
                None,
                if will_prove { AT_ROOT } else { ROOT_ALONE },
            )?;
            node.lines.keep_for(&[spend]);
            planner.ledger.lines.extend(&node.lines);
            prices_s.push(node.price_s);
            planner.report();
        }

        let width = if candidates.by == Axis::Count { 1 } else { (most - least) / STRETCHES + 1 };
        for start in (0..=(most - least) / width).map(|part| least + part * width) {
            let spends = start..=most.min(start + width - 1);
            let price_s = prices_s[((start - least) * parts / (most - least).max(1)) as usize];
            prover.stretches.push(Stretch {
                spends,
                waiting: vec![Node { price_s, ..node.clone() }],
                unproved: Vec::new(),
            });
        }
        prover.root = Some(node);
        Ok(prover)
    }

    /// Those that the root's prices have favoured since this was last asked.
    pub fn take_sets(&mut self) -> Vec<Set> {
        std::mem::take(&mut self.tuner.sets)
    }

    /// Tunes the root again, at the spends where its bound is furthest below the ledger.
    pub fn tighten(&mut self, planner: &mut Planner<'_>) -> Result<(), Stopped> {
        let Some(root) = &mut self.root else { return Ok(()) };
        let all = Vec::from_iter(planner.ledger.entries.keys().copied());
        let (mut left, reach) = (all.clone(), planner.candidates.most_spend / (2 * ROOT_SPENDS));
        for _ in 0..ROOT_SPENDS / 2 {
            let share = |spend: &u64| planner.ledger.lines.at(*spend) / planner.ledger.to_beat_s(*spend);
            let Some(spend) = left.iter().copied().min_by(|a, b| share(a).total_cmp(&share(b))) else {
                break;
            };
            left.retain(|other| other.abs_diff(spend) > reach);
            root.price_s = planner
                .ledger
                .slope_s(&(spend.saturating_sub(reach)..=spend + reach))
                .unwrap_or(root.price_s);
            root.lines = Lines::default();
            self.tuner.tune(planner, root, spend, None, AGAIN)?;
            root.lines.keep_for(&all);
            planner.ledger.lines.extend(&root.lines);
            planner.report();
        }
        Ok(())
    }

    pub fn prove(&mut self, planner: &mut Planner<'_>) -> Result<(), Stopped> {
        for Stretch { spends, waiting, .. } in &mut self.stretches {
            for node in waiting {
                node.lines = planner.ledger.lines.clone();
                node.lines.keep_for(&planner.ledger.corners(spends));
            }
        }
        planner.is_proving = true;
        let ended = self.take_turns(planner);
        self.tell_bounds(planner);
        ended
    }

    fn take_turns(&mut self, planner: &mut Planner<'_>) -> Result<(), Stopped> {
        while self.stretches.iter().any(|stretch| !stretch.waiting.is_empty()) {
            let waiting: usize = self.stretches.iter().map(|stretch| stretch.waiting.len()).sum();
            let has_room = waiting * (planner.candidates.given.len() + 100) < MOST_WAITING_RELAYS;
            for index in 0..self.stretches.len() {
                for turn in 0..TURN {
                    let Stretch { spends, waiting, .. } = &mut self.stretches[index];
                    let lower_s = |node: &usize| waiting[*node].lines.at(*spends.end());
                    let Some(least) = (0..waiting.len()).min_by(|a, b| lower_s(a).total_cmp(&lower_s(b)))
                    else {
                        break;
                    };
                    // A dive follows from the least bound, since a child starts best from its parent's prices.
                    if turn == 0 && has_room {
                        let last = waiting.len() - 1;
                        waiting.swap(least, last);
                    }
                    self.step(planner, index)?;
                }
                if planner.is_report_due() {
                    self.tell_bounds(planner);
                    planner.report();
                }
            }
        }
        Ok(())
    }

    fn tell_bounds(&self, planner: &mut Planner<'_>) {
        let open = self.stretches.iter().flat_map(|stretch| {
            let waiting = stretch.waiting.iter().map(|node| (stretch.spends.clone(), node.lines.clone()));
            waiting.chain(stretch.unproved.iter().cloned())
        });
        planner.ledger.open = open.collect();
    }

    /// Closes the last waiting node of a stretch, or replaces it. If the search is stopped, the node stays.
    fn step(&mut self, planner: &mut Planner<'_>, index: usize) -> Result<(), Stopped> {
        let Some(mut node) = self.stretches[index].waiting.last().cloned() else { return Ok(()) };
        let spends = self.stretches[index].spends.clone();
        let finding = self.examine(planner, &mut node, index)?;
        let waiting = &mut self.stretches[index].waiting;
        waiting.pop();
        node.lines.keep_for(&planner.ledger.corners(&spends));
        match finding {
            Finding::Closed => {}
            Finding::Narrowed => waiting.push(node),
            Finding::Branch(relay) => {
                let preferred = self.tuner.relaxation.margins_s[relay] < 0.0;
                for replaced in [!preferred, preferred] {
                    node.decided[relay] = Some(replaced);
                    waiting.push(node.clone());
                }
            }
        }
        Ok(())
    }

    fn examine(
        &mut self,
        planner: &mut Planner<'_>,
        node: &mut Node,
        index: usize,
    ) -> Result<Finding, Stopped> {
        let candidates = planner.candidates;
        planner.effort.spend(100 * node.decided.len())?;
        self.tuner.relaxation.load(&node.windows);
        if !self.tuner.relaxation.restrict(&mut node.decided) {
            return Ok(Finding::Closed);
        }
        let set_with = |undecided: bool| -> Set {
            node.decided.iter().map(|decided| decided.unwrap_or(undecided)).collect()
        };
        let (fewest, most) = (set_with(false), set_with(true));
        let (least_spend, most_spend) = (candidates.spend(&fewest), candidates.spend(&most));
        let stretch = &self.stretches[index].spends;
        let spends = least_spend.max(*stretch.start())..=most_spend.min(*stretch.end());
        let Some(spend) = worst_spend(planner, &node.lines, &spends) else { return Ok(Finding::Closed) };
        if fewest == most {
            let score = planner.quick_score(&most)?;
            if planner.may_enter(&most, score) {
                let lower_s = planner.challenge(&most)?;
                if lower_s < planner.ledger.to_beat_s(most_spend) {
                    node.lines.add(lower_s, 0.0);
                    self.stretches[index].unproved.push((spends, node.lines.clone()));
                }
            }
            return Ok(Finding::Closed);
        }
        let mut narrowed = false;
        for (decided, own) in
            node.decided.iter_mut().zip(&candidates.spends).filter(|(decided, _)| decided.is_none())
        {
            let (affordable, needed) =
                (least_spend + own <= *spends.end(), most_spend - own < *spends.start());
            *decided = (needed || !affordable).then_some(needed);
            narrowed |= decided.is_some();
        }
        if narrowed {
            return Ok(Finding::Narrowed);
        }
        // The levels follow one fault of each relay, so where there are more the quick times can be the better bound.
        let (timing, effort) = planner.timing()?;
        if !timing.is_exact {
            let times = timing.settled(node.decided.clone(), effort)?;
            node.lines.add(timing.score(&times).feasible_s().unwrap_or(f64::INFINITY), 0.0);
            if worst_spend(planner, &node.lines, &spends).is_none() {
                return Ok(Finding::Closed);
            }
        }
        self.tuner.tune(planner, node, spend, Some(&spends), AT_NODE)
    }
}

/// Where the lines are furthest below the ledger; `None` if they are nowhere below it.
fn worst_spend(planner: &Planner<'_>, lines: &Lines, spends: &RangeInclusive<u64>) -> Option<u64> {
    let corners = if spends.is_empty() { Vec::new() } else { planner.ledger.corners(spends) };
    let open = corners.into_iter().filter(|spend| lines.at(*spend) < planner.ledger.to_beat_s(*spend));
    let gap_s = |spend: &u64| planner.ledger.to_beat_s(*spend) - lines.at(*spend);
    open.max_by(|a, b| gap_s(a).total_cmp(&gap_s(b)))
}
