//! The fast coordination tool of Marques (2016), section 4.1.

use std::collections::BTreeMap;

use super::trials::{Fitness, Gene, Trials};
use crate::search::Stopped;

/// (√5 − 1) / 2.
const GOLDEN: f64 = 0.618_033_988_749_894_9;
/// In a bracket of this few taps the two probes could fall on one tap and tell nothing, so each tap is tried.
const LAST_STEPS: u32 = 5;
/// The finest step in K, which resolves a list of 10,000 pickups.
const K_TOLERANCE: f64 = 1e-4;
/// The iterative variant ends when a round gains less than this share.
const LEAST_GAIN: f64 = 1e-7;

struct Search<'t, 'a> {
    trials: &'t mut Trials<'a>,
    genes: Vec<Gene>,
    fitness: Fitness,
    costs_s: Vec<f64>,
}

pub(super) fn search(trials: &mut Trials<'_>, iterative: bool) -> Result<(), Stopped> {
    let members = &trials.group().members;
    let everyone: Vec<usize> = (0..members.len()).collect();
    let genes = members.iter().map(|member| Gene { curve: 0, pickup: member.menu.allowed.start }).collect();
    let mut search = Search {
        trials,
        genes,
        fitness: Fitness::Shortfall(f64::INFINITY),
        costs_s: vec![0.0; everyone.len()],
    };
    search.tune(&everyone)?;
    loop {
        let before = search.fitness;
        for primary in search.by_time() {
            let group = search.trials.group();
            let backups: Vec<usize> =
                group.members[primary].to_backups.iter().map(|link| group.links[*link].backup).collect();
            backups.into_iter().try_for_each(|backup| search.tune(&[primary, backup]))?;
        }
        search.by_time().into_iter().try_for_each(|member| search.tune(&[member]))?;
        let goal = match before {
            Fitness::Total(total_s) => Fitness::Total(total_s * (1.0 - LEAST_GAIN)),
            Fitness::Shortfall(shortfall_s) => Fitness::Shortfall(shortfall_s * (1.0 - LEAST_GAIN)),
        };
        if !iterative || search.fitness.compare(goal).is_ge() {
            return Ok(());
        }
    }
}

impl Search<'_, '_> {
    /// The members in order of operating time, fastest first.
    fn by_time(&self) -> Vec<usize> {
        let mut members: Vec<usize> = (0..self.genes.len()).collect();
        members.sort_by(|a, b| self.costs_s[*a].total_cmp(&self.costs_s[*b]));
        members
    }

    /// A golden-section search on one K for these members, with the rest fixed. The thesis has one curve
    /// for each relay; here the search is made for each.
    fn tune(&mut self, members: &[usize]) -> Result<(), Stopped> {
        let menus = || members.iter().map(|member| &self.trials.group().members[*member].menu);
        let curves = menus().map(|menu| menu.curves.len() as u32).max().unwrap_or(1);
        let pickups = menus().map(|menu| menu.allowed.end - menu.allowed.start).max().unwrap_or(1);
        let step = K_TOLERANCE.max(1.0 / pickups as f64);
        for curve in 0..curves {
            let tried = &mut BTreeMap::new();
            let (mut low, mut high) = (0.0, 1.0);
            while high - low > f64::from(LAST_STEPS) * step {
                let (left, right) = (high - GOLDEN * (high - low), low + GOLDEN * (high - low));
                let at_left = self.try_k(members, curve, left, tried)?;
                if at_left.compare(self.try_k(members, curve, right, tried)?).is_le() {
                    high = right
                } else {
                    low = left
                }
            }
            for part in 0..=LAST_STEPS {
                self.try_k(
                    members,
                    curve,
                    low + (high - low) * f64::from(part) / f64::from(LAST_STEPS),
                    tried,
                )?;
            }
        }
        self.trials.end_step(None);
        Ok(())
    }

    /// Gives each member the pickup at K of the way through its list, and keeps the result if it is better.
    fn try_k(
        &mut self,
        members: &[usize],
        curve: u32,
        k: f64,
        tried: &mut BTreeMap<Vec<Gene>, Fitness>,
    ) -> Result<Fitness, Stopped> {
        let gene = |member: &usize| {
            let menu = &self.trials.group().members[*member].menu;
            let count = menu.allowed.end - menu.allowed.start;
            let pickup = menu.allowed.start + ((k * count as f64) as u64).min(count - 1);
            Gene { curve: curve.min(menu.curves.len() as u32 - 1), pickup }
        };
        let changes: Vec<Gene> = members.iter().map(gene).collect();
        if let Some(fitness) = tried.get(&changes) {
            return Ok(*fitness);
        }
        let mut genes = self.genes.clone();
        members.iter().zip(&changes).for_each(|(member, gene)| genes[*member] = *gene);
        let fitness = self.trials.fitness(&genes)?;
        tried.insert(changes, fitness);
        if fitness.compare(self.fitness).is_lt() {
            (self.genes, self.fitness) = (genes, fitness);
            if fitness.total_s().is_some() {
                self.costs_s.clone_from(&self.trials.costs_s);
            }
        }
        Ok(fitness)
    }
}
