//! The problem on a grid of times, for bounds.
//!
//! Each relay has a model and a level: a stretch of its time at its weightiest fault. A level counts as its
//! least time, and a backup needs at least the level of its response to that one primary alone. Every set of
//! relays has levels that keep these rules and cost no more than it does.

use std::ops::Range;

use crate::modernisation::timing::Timing;
use crate::search::{Effort, Stopped};

/// About this many levels are shared out among the relays.
const ALL_LEVELS: usize = 80_000;
const LEVELS_OF_A_MODEL: Range<usize> = 12..200;
/// The grid reaches to the times of the slower models after this many sweeps; its last level is open-ended.
const SWEEPS: usize = 8;

/// A level that no backup has.
pub(super) const BEYOND: u32 = u32::MAX;

pub(super) struct Ladder {
    /// The levels of the relay as installed, then replaced. Each range is in order of rising time.
    pub models: [Range<usize>; 2],
    pub costs_s: Vec<f64>,
    times_s: Vec<f64>,
}

pub(super) struct Edge {
    pub primary: usize,
    pub backup: usize,
    /// For each of the backup's models, the level that it needs behind each level of the primary.
    pub needs: [Vec<u32>; 2],
    /// For each of the primary's models, where the levels end that each level of the backup can follow.
    pub follows: [Vec<u32>; 2],
}

pub(super) struct Levels {
    pub ladders: Vec<Ladder>,
    pub edges: Vec<Edge>,
}

impl Ladder {
    /// Turns an edge's `needs` round, for one range of its primary's levels.
    fn follows(&self, needs: &[Vec<u32>; 2], primary_levels: Range<usize>) -> Vec<u32> {
        let mut ends = vec![0; self.times_s.len()];
        for (levels, needs) in self.models.iter().zip(needs) {
            for level in primary_levels.clone().filter(|level| needs[*level] != BEYOND) {
                ends[needs[level] as usize] = level as u32 + 1;
            }
            levels.clone().skip(1).for_each(|level| ends[level] = ends[level].max(ends[level - 1]));
        }
        ends
    }

    fn level_of(&self, model: usize, time_s: f64) -> u32 {
        let levels = self.models[model].clone();
        let reached = self.times_s[levels.clone()].partition_point(|level_s| *level_s <= time_s);
        if time_s.is_finite() && !levels.is_empty() {
            (levels.start + reached.max(1) - 1) as u32
        } else {
            BEYOND
        }
    }
}

impl Levels {
    pub fn new(
        timing: &mut Timing,
        given: &[Option<bool>],
        effort: &mut Effort<'_>,
    ) -> Result<Self, Stopped> {
        let count = given.len();
        let first_times = timing.first_times.clone();
        let own = |element: usize| first_times[element]..first_times[element + 1];
        let weightiest =
            |element| own(element).rev().max_by(|a, b| timing.weights[*a].total_cmp(&timing.weights[*b]));
        let leads: Vec<Option<usize>> = (0..count).map(weightiest).collect();
        let lead_duty = |element: usize| leads[element].map_or(0, |lead| lead - first_times[element]);
        let mut low_s = timing.base.times_s.clone();
        let mut work = 0;

        let mut high_s = low_s.clone();
        let mut reach_s = vec![[0.0_f64; 2]; count];
        for element in std::iter::repeat_n(0..count, SWEEPS).flatten() {
            for model in
                (0..2).filter(|model| given[element].is_none_or(|given| usize::from(given) == *model))
            {
                let time_s = timing.fastest_s(element, model == 1, lead_duty(element), &high_s, &mut work);
                let least_s = timing.fastest_s(element, model == 1, lead_duty(element), &low_s, &mut work);
                reach_s[element][model] = if least_s.is_finite() { time_s.min(3.0 * least_s) } else { 0.0 };
            }
            leads[element]
                .into_iter()
                .for_each(|lead| high_s[lead] = reach_s[element][0].max(reach_s[element][1]));
            effort.spend(std::mem::take(&mut work))?;
        }

        let most_levels =
            (ALL_LEVELS / (2 * count).max(1)).clamp(LEVELS_OF_A_MODEL.start, LEVELS_OF_A_MODEL.end);
        let mut ladders = Vec::with_capacity(count);
        for element in 0..count {
            let mut ladder = Ladder { models: [0..0, 0..0], costs_s: Vec::new(), times_s: Vec::new() };
            for model in
                (0..2).filter(|model| given[element].is_none_or(|given| usize::from(given) == *model))
            {
                let mut fastest_s = |duty| timing.fastest_s(element, model == 1, duty, &low_s, &mut work);
                let least_s = fastest_s(lead_duty(element));
                let others_s: Vec<(usize, f64)> = own(element)
                    .filter(|time| Some(*time) != leads[element])
                    .map(|time| (time, fastest_s(time - first_times[element])))
                    .collect();
                if least_s.is_finite() {
                    let rest_s: f64 =
                        others_s.iter().map(|(time, time_s)| timing.weights[*time] * time_s).sum();
                    let weight = leads[element].map_or(0.0, |lead| timing.weights[lead]);
                    let span_s = reach_s[element][model] - least_s;
                    let steps = if span_s > 1e-9 * least_s { most_levels } else { 0 };
                    let times_s = (0..=steps).map(|step| least_s + span_s * step as f64 / most_levels as f64);
                    let start = ladder.times_s.len();
                    ladder.times_s.extend(times_s.clone());
                    ladder.costs_s.extend(times_s.map(|time_s| weight * time_s + rest_s));
                    ladder.models[model] = start..ladder.times_s.len();
                }
            }
            ladders.push(ladder);
        }

        let mut edges = Vec::new();
        for (primary, lead) in
            leads.iter().enumerate().filter_map(|(primary, lead)| Some((primary, (*lead)?)))
        {
            let base_s = low_s[lead];
            for backup in timing.backups[primary].clone() {
                let needs = [0, 1].map(|model| {
                    let need = |time_s: &f64| {
                        low_s[lead] = *time_s;
                        ladders[backup].level_of(
                            model,
                            timing.fastest_s(backup, model == 1, lead_duty(backup), &low_s, &mut work),
                        )
                    };
                    ladders[primary].times_s.iter().map(need).collect::<Vec<u32>>()
                });
                effort.spend(std::mem::take(&mut work))?;
                let lowest = |model: usize| ladders[backup].level_of(model, 0.0);
                if (0..2).any(|model| needs[model].iter().any(|need| *need != lowest(model))) {
                    let follows =
                        ladders[primary].models.clone().map(|own| ladders[backup].follows(&needs, own));
                    edges.push(Edge { primary, backup, needs, follows });
                }
            }
            low_s[lead] = base_s;
        }
        Ok(Self { ladders, edges })
    }
}
