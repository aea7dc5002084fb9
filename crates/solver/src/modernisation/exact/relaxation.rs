//! A Lagrangian bound on the levels: spending has a price, and the edges pass messages (Kolmogorov, 2015).

use std::ops::Range;
use std::rc::Rc;

use super::levels::{BEYOND, Levels};
use crate::coordination::grading::Worklist;

/// The windows of a node, small enough for many nodes to wait: the start and the end for each model.
pub(super) type SavedWindows = Rc<[[[u16; 2]; 2]]>;

pub(super) struct Relaxation {
    levels: Levels,
    /// Each element's edges, and whether it is their backup.
    ends: Vec<Vec<(usize, bool)>>,
    /// For each edge, the prices on the levels of its primary and of its backup. Any prices give a bound after
    /// one pass, so those of the last node serve as a start for the next.
    prices_s: Vec<[Vec<f64>; 2]>,
    /// The levels that each element can have with each model, at this node.
    windows: Vec<[Range<usize>; 2]>,
    /// The parts of the windows that were within the slack of the last pass.
    affordable: Vec<[Range<usize>; 2]>,
    sums_s: Vec<f64>,
    /// For each element, how much more its best level costs replaced than kept.
    pub margins_s: Vec<f64>,
    /// A bound above this shows that no levels keep the rules.
    pub ceiling_s: f64,
}

impl Relaxation {
    pub fn new(levels: Levels) -> Self {
        let count = levels.ladders.len();
        let mut ends = vec![Vec::new(); count];
        for (index, edge) in levels.edges.iter().enumerate() {
            ends[edge.primary].push((index, false));
            ends[edge.backup].push((index, true));
        }
        let zeros = |element: usize| vec![0.0; levels.ladders[element].costs_s.len()];
        let dearest_s =
            levels.ladders.iter().map(|ladder| ladder.costs_s.iter().copied().fold(0.0, f64::max));
        Self {
            ends,
            prices_s: levels.edges.iter().map(|edge| [zeros(edge.primary), zeros(edge.backup)]).collect(),
            windows: levels.ladders.iter().map(|ladder| ladder.models.clone()).collect(),
            affordable: vec![[0..0, 0..0]; count],
            sums_s: vec![
                0.0;
                levels.ladders.iter().map(|ladder| ladder.costs_s.len()).max().unwrap_or(0) + 1
            ],
            margins_s: vec![0.0; count],
            ceiling_s: dearest_s.sum::<f64>() * 1.001 + 1e-6,
            levels,
        }
    }

    pub fn save(&self) -> SavedWindows {
        let ends = |window: &Range<usize>| [window.start as u16, window.end as u16];
        self.windows.iter().map(|windows| windows.each_ref().map(ends)).collect()
    }

    pub fn load(&mut self, saved: &SavedWindows) {
        for (windows, saved) in self.windows.iter_mut().zip(saved.iter()) {
            *windows = saved.map(|[start, end]| start.into()..end.into());
        }
    }

    /// Drops the levels that were beyond the slack of the last pass, and then restricts the rest.
    pub fn drop_dear_levels(&mut self, decided: &mut [Option<bool>]) -> bool {
        if self.windows == self.affordable {
            return true;
        }
        self.windows.clone_from(&self.affordable);
        self.restrict(decided)
    }

    /// Narrows the windows to what the decided relays allow, and decides the relays that are left with one
    /// model. `false` if one is left with none.
    pub fn restrict(&mut self, decided: &mut [Option<bool>]) -> bool {
        for (windows, decided) in self.windows.iter_mut().zip(&*decided) {
            decided.iter().for_each(|replaced| windows[usize::from(!replaced)] = 0..0);
        }
        let mut worklist = Worklist::new(decided.len(), 0..decided.len());
        while let Some(element) = worklist.pop() {
            for (edge, is_backup) in &self.ends[element] {
                let edge = &self.levels.edges[*edge];
                let other = if *is_backup { edge.primary } else { edge.backup };
                let before = self.windows[other].clone();
                let live = self.windows[element].clone();
                for (model, window) in
                    self.windows[other].iter_mut().enumerate().filter(|(_, window)| window.start < window.end)
                {
                    if *is_backup {
                        let is_followed = |level: usize| {
                            (0..2).any(|own| {
                                !live[own].is_empty() && (edge.needs[own][level] as usize) < live[own].end
                            })
                        };
                        while window.start < window.end && !is_followed(window.end - 1) {
                            window.end -= 1;
                        }
                    } else {
                        let needs = live
                            .iter()
                            .filter(|live| !Range::is_empty(live))
                            .map(|live| edge.needs[model][live.start]);
                        window.start =
                            window.start.max(needs.min().unwrap_or(BEYOND) as usize).min(window.end);
                    }
                }
                if self.windows[other] != before {
                    worklist.push(other);
                }
            }
        }
        self.drop_needless_levels();
        for (decided, windows) in decided.iter_mut().zip(&self.windows) {
            match windows.each_ref().map(Range::is_empty) {
                [true, true] => return false,
                [false, false] => {}
                [replaced, _] => *decided = Some(replaced),
            }
        }
        true
    }

    /// No relay need be higher than the highest levels of its primaries ask.
    fn drop_needless_levels(&mut self) {
        const SWEEPS: usize = 4;
        for backup in std::iter::repeat_n(0..self.windows.len(), SWEEPS).flatten() {
            for model in 0..2 {
                let edges = self.ends[backup]
                    .iter()
                    .filter(|(_, is_backup)| *is_backup)
                    .map(|(edge, _)| &self.levels.edges[*edge]);
                let asked = edges.flat_map(|edge| {
                    let live = self.windows[edge.primary].iter().filter(|live| !Range::is_empty(live));
                    live.map(move |live| edge.needs[model][live.end - 1] as usize)
                });
                let highest = asked.fold(self.windows[backup][model].start, usize::max);
                let window = &mut self.windows[backup][model];
                window.end = window.end.min(highest.saturating_add(1));
            }
        }
    }

    /// The work of one pass.
    pub fn size(&self) -> usize {
        let of_element = |(windows, ends): (&[Range<usize>; 2], &Vec<_>)| {
            (windows[0].len() + windows[1].len() + 20) * (ends.len() + 1)
        };
        self.windows.iter().zip(&self.ends).map(of_element).sum()
    }

    /// A lower bound on the total plus `price_s` for each unit spent. It notes the levels that cost at most
    /// `slack_s` more than their element's best.
    pub fn pass(&mut self, forward: bool, price_s: f64, spends: &[u64], slack_s: f64) -> f64 {
        let count = self.windows.len();
        let mut lower_s = 0.0;
        for element in (0..count).map(|step| if forward { step } else { count - 1 - step }) {
            let mut earlier = 0;
            for slot in 0..self.ends[element].len() {
                let (edge, is_backup) = self.ends[element][slot];
                if self.is_earlier((edge, is_backup), forward) {
                    earlier += 1;
                    if is_backup { self.collect_for_backup(edge) } else { self.collect_for_primary(edge) }
                }
            }
            let mut least_s = [f64::INFINITY; 2];
            for (model, window) in self.windows[element].iter().enumerate() {
                let sums_s = &mut self.sums_s[window.clone()];
                let spent_s = if model == 1 { price_s * spends[element] as f64 } else { 0.0 };
                sums_s
                    .iter_mut()
                    .zip(&self.levels.ladders[element].costs_s[window.clone()])
                    .for_each(|(sum_s, cost_s)| *sum_s = cost_s + spent_s);
                for (edge, is_backup) in &self.ends[element] {
                    sums_s
                        .iter_mut()
                        .zip(&self.prices_s[*edge][usize::from(*is_backup)][window.clone()])
                        .for_each(|(sum_s, price_s)| *sum_s += price_s);
                }
                least_s[model] = sums_s.iter().fold(f64::INFINITY, |a, b| lesser(a, *b));
            }
            self.margins_s[element] = least_s[1] - least_s[0];
            let least_s = lesser(least_s[0], least_s[1]);
            lower_s += least_s;
            self.affordable[element] = self.windows[element].clone().map(|mut window| {
                let is_dear = |level: usize| self.sums_s[level] - least_s > slack_s;
                while !window.is_empty() && is_dear(window.end - 1) {
                    window.end -= 1;
                }
                while !window.is_empty() && is_dear(window.start) {
                    window.start += 1;
                }
                window
            });

            let share = 1.0 / (self.ends[element].len() - earlier).max(earlier) as f64;
            for &(edge, is_backup) in &self.ends[element] {
                if !self.is_earlier((edge, is_backup), forward) {
                    for window in &self.windows[element] {
                        let prices_s = self.prices_s[edge][usize::from(is_backup)][window.clone()].iter_mut();
                        prices_s
                            .zip(&self.sums_s[window.clone()])
                            .for_each(|(price_s, sum_s)| *price_s -= share * (sum_s - least_s));
                    }
                }
            }
        }
        lower_s
    }

    /// Whether the edge's other end comes before this one in the pass.
    fn is_earlier(&self, (edge, is_backup): (usize, bool), forward: bool) -> bool {
        let edge = &self.levels.edges[edge];
        ((edge.primary < edge.backup) == is_backup) == forward
    }

    /// Each level of the backup gets the best offer among the primary's levels that it can follow.
    fn collect_for_backup(&mut self, index: usize) {
        let edge = &self.levels.edges[index];
        let [primary_s, backup_s] = &mut self.prices_s[index];
        self.windows[edge.backup].iter().for_each(|levels| backup_s[levels.clone()].fill(f64::INFINITY));
        for (window, follows) in self.windows[edge.primary].iter().zip(&edge.follows) {
            if !window.is_empty() {
                let offers_s = &mut self.sums_s[..=window.len()];
                best_so_far(offers_s.iter_mut(), primary_s[window.clone()].iter());
                take_offers(backup_s, &self.windows[edge.backup], offers_s, follows, window.start);
            }
        }
    }

    /// Each level of the primary gets the best offer among the backup's levels that can follow it.
    fn collect_for_primary(&mut self, index: usize) {
        let edge = &self.levels.edges[index];
        let [primary_s, backup_s] = &mut self.prices_s[index];
        self.windows[edge.primary].iter().for_each(|levels| primary_s[levels.clone()].fill(f64::INFINITY));
        for (window, needs) in self.windows[edge.backup].iter().zip(&edge.needs) {
            if !window.is_empty() {
                let offers_s = &mut self.sums_s[..=window.len()];
                best_so_far(offers_s.iter_mut().rev(), backup_s[window.clone()].iter().rev());
                take_offers(primary_s, &self.windows[edge.primary], offers_s, needs, window.start);
            }
        }
    }
}

/// The best offer among none of the prices, then among the first, then among the first two, and so on.
fn best_so_far<'a>(mut offers_s: impl Iterator<Item = &'a mut f64>, prices_s: impl Iterator<Item = &'a f64>) {
    let mut least_s = f64::INFINITY;
    offers_s.next().into_iter().for_each(|offer_s| *offer_s = least_s);
    for (offer_s, price_s) in offers_s.zip(prices_s) {
        least_s = lesser(least_s, -price_s);
        *offer_s = least_s;
    }
}

/// Lowers each level's price to the offer at its place. The offers start at place `first`, and the nearest counts.
fn take_offers(
    prices_s: &mut [f64],
    windows: &[Range<usize>; 2],
    offers_s: &[f64],
    places: &[u32],
    first: usize,
) {
    let Some(last) = offers_s.len().checked_sub(1) else { return };
    for levels in windows {
        for (price_s, place) in prices_s[levels.clone()].iter_mut().zip(&places[levels.clone()]) {
            *price_s = lesser(*price_s, offers_s[(*place as usize).saturating_sub(first).min(last)]);
        }
    }
}

/// `f64::min` without its care for NaN, which keeps loops from being vectorised.
fn lesser(a: f64, b: f64) -> f64 {
    if b < a { b } else { a }
}
