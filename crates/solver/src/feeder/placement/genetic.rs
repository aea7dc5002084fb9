//! The genetic algorithm of Ferreira, Bretas and Cardoso Jr. (2010).

use std::collections::BTreeSet;

use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use super::outcome::Generation;
use super::record::Record;
use crate::feeder::circuit::Devices;
use crate::search::Stopped;
use crate::study::DeviceKind;

const POPULATION: usize = 51;
/// 5% of the population.
const ELITE: usize = 3;
const TOURNAMENT: usize = 5;
const CROSSOVER_RATE: f64 = 0.75;
const MUTATION_RATE: f64 = 0.05;
const SHAKEN_SHARE: f64 = 0.5;
const PENALTY: f64 = 0.1;
const MOST_IDLE_GENERATIONS: u32 = 20;

/// The section of each device; `None` for one that is left out.
type Genes = Vec<Option<usize>>;

#[derive(Clone)]
struct Individual {
    genes: Genes,
    fitness_h: f64,
}

struct Search<'r, 'a> {
    record: &'r mut Record<'a>,
    random: Pcg32,
    /// The kind of each gene's device.
    kinds: Vec<DeviceKind>,
    /// Where climbs have ended, and would end again.
    summits: BTreeSet<Genes>,
}

pub(super) fn search(record: &mut Record<'_>, seed: u32) -> Result<(), Stopped> {
    let most = record.terms.most;
    let kinds = DeviceKind::ALL
        .into_iter()
        .flat_map(|kind| std::iter::repeat_n(kind, most[kind as usize] as usize))
        .collect();
    let mut search =
        Search { record, random: Pcg32::seed_from_u64(seed.into()), kinds, summits: BTreeSet::new() };
    let mut population = (0..POPULATION).map(|_| search.drawn()).collect::<Result<Vec<_>, _>>()?;
    let (mut best_h, mut idle) = (f64::INFINITY, 0);
    while idle < MOST_IDLE_GENERATIONS {
        population.sort_by(|a, b| a.fitness_h.total_cmp(&b.fitness_h));
        let mut climber = 0;
        if idle > 1 {
            climber = search.random.random_range(ELITE as u32..POPULATION as u32) as usize;
            search.shake(&mut population[climber])?;
        }
        search.climb(&mut population[climber])?;
        population.sort_by(|a, b| a.fitness_h.total_cmp(&b.fitness_h));
        idle = if population[0].fitness_h < best_h * (1.0 - 1e-12) { 0 } else { idle + 1 };
        best_h = best_h.min(population[0].fitness_h);
        search.record.convergence.push(statistics(&population));
        search.record.report();
        let children =
            (ELITE..POPULATION).map(|_| search.child_of(&population)).collect::<Result<Vec<_>, _>>()?;
        population.splice(ELITE.., children);
    }
    Ok(())
}

fn statistics(ranked: &[Individual]) -> Generation {
    let mean = |of: &dyn Fn(f64) -> f64| {
        ranked.iter().map(|individual| of(individual.fitness_h)).sum::<f64>() / ranked.len() as f64
    };
    let mean_h = mean(&|fitness_h| fitness_h);
    Generation {
        best_h: ranked[0].fitness_h,
        mean_h,
        spread_h: mean(&|fitness_h| (fitness_h - mean_h) * (fitness_h - mean_h)).sqrt(),
    }
}

impl Search<'_, '_> {
    /// Also the number of devices whose section was taken.
    fn devices(&self, genes: &Genes) -> (Devices, usize) {
        let (mut devices, mut crowded) = (self.record.terms.kept.clone(), 0);
        for (node, kind) in genes.iter().zip(&self.kinds).filter_map(|(node, kind)| Some(((*node)?, *kind))) {
            crowded += usize::from(devices[node].replace(kind).is_some());
        }
        (devices, crowded)
    }

    fn fitness_h(&mut self, genes: &Genes) -> Result<f64, Stopped> {
        let (terms, (devices, crowded)) = (self.record.terms, self.devices(genes));
        let (index_h, broken) = self.record.judge(&devices)?;
        let spent = if terms.cents == [0; 5] { 0 } else { terms.spent(&terms.counts(&devices)) };
        if broken == 0 && index_h < self.record.best_h(spent) {
            self.record.offer(&devices);
        }
        // Going over the budget breaks a rule, and more of one the further it goes.
        let excess = if spent > terms.budget {
            1.0 + 10.0 * (spent - terms.budget) as f64 / terms.budget.max(1) as f64
        } else {
            0.0
        };
        Ok((index_h + 1e-12) * (1.0 + PENALTY * ((broken + crowded) as f64 + excess)))
    }

    /// Fuses are never tried on the main circuit, but where one stands today.
    fn may_go(&self, node: usize, kind: DeviceKind) -> bool {
        self.record.terms.allows(node, kind) && !self.record.terms.bars_fuse(node, kind)
    }

    fn free_sections(&self, genes: &Genes, gene: usize) -> Vec<usize> {
        let (devices, _) = self.devices(genes);
        (0..devices.len())
            .filter(|node| devices[*node].is_none() && self.may_go(*node, self.kinds[gene]))
            .collect()
    }

    fn drawn(&mut self) -> Result<Individual, Stopped> {
        let mut genes = vec![None; self.kinds.len()];
        for gene in 0..genes.len() {
            self.record.effort.spend(2 * self.record.terms.today.len())?;
            self.redraw(&mut genes, gene);
        }
        Ok(Individual { fitness_h: self.fitness_h(&genes)?, genes })
    }

    /// Keeps the genes if they are fitter, and says whether they were.
    fn try_genes(&mut self, individual: &mut Individual, genes: Genes) -> Result<bool, Stopped> {
        let fitness_h = self.fitness_h(&genes)?;
        let is_fitter = fitness_h < individual.fitness_h * (1.0 - 1e-12);
        if is_fitter {
            *individual = Individual { genes, fitness_h };
        }
        Ok(is_fitter)
    }

    /// Moves one device to its best free section, or leaves it out. `false` if it is best where it is.
    fn move_to_best(&mut self, individual: &mut Individual, gene: usize) -> Result<bool, Stopped> {
        let mut moved = false;
        for place in self.free_sections(&individual.genes, gene).into_iter().map(Some).chain([None]) {
            let mut genes = individual.genes.clone();
            genes[gene] = place;
            moved |= self.try_genes(individual, genes)?;
        }
        Ok(moved)
    }

    /// Not in the paper: a device takes the section of one of another kind, which moves to its best free section.
    fn displace(&mut self, individual: &mut Individual, gene: usize) -> Result<bool, Stopped> {
        let mut moved = false;
        for other in 0..self.kinds.len() {
            let is_allowed = |node: usize| self.may_go(node, self.kinds[gene]);
            if self.kinds[gene] != self.kinds[other] && individual.genes[other].is_some_and(is_allowed) {
                let mut trial = Individual { genes: individual.genes.clone(), fitness_h: f64::INFINITY };
                trial.genes[gene] = trial.genes[other].take();
                self.move_to_best(&mut trial, other)?;
                moved |= self.try_genes(individual, trial.genes)?;
            }
        }
        Ok(moved)
    }

    /// Not in the paper: a stalled population is nearly all clones of its best, whose climb leads nowhere new.
    fn shake(&mut self, individual: &mut Individual) -> Result<(), Stopped> {
        for gene in 0..self.kinds.len() {
            if self.random.random_bool(SHAKEN_SHARE) {
                self.redraw(&mut individual.genes, gene);
            }
        }
        individual.fitness_h = self.fitness_h(&individual.genes)?;
        Ok(())
    }

    fn redraw(&mut self, genes: &mut Genes, gene: usize) {
        genes[gene] = self.free_sections(genes, gene).choose(&mut self.random).copied().or(genes[gene]);
    }

    fn climb(&mut self, individual: &mut Individual) -> Result<(), Stopped> {
        let mut order: Vec<usize> = (0..self.kinds.len()).collect();
        let mut displaces = false;
        while !self.summits.contains(&individual.genes) {
            order.shuffle(&mut self.random);
            let mut moved = false;
            for gene in &order {
                moved |= if displaces {
                    self.displace(individual, *gene)?
                } else {
                    self.move_to_best(individual, *gene)?
                };
            }
            if displaces && !moved {
                self.summits.insert(individual.genes.clone());
            }
            displaces = !moved;
        }
        Ok(())
    }

    fn child_of(&mut self, ranked: &[Individual]) -> Result<Individual, Stopped> {
        let mut winner = || {
            (0..TOURNAMENT)
                .map(|_| self.random.random_range(0..POPULATION as u32) as usize)
                .min()
                .unwrap_or(0)
        };
        let (mut genes, mate) = (ranked[winner()].genes.clone(), &ranked[winner()].genes);
        if self.random.random_bool(CROSSOVER_RATE) {
            genes
                .iter_mut()
                .zip(mate)
                .filter(|_| self.random.random())
                .for_each(|(own, other)| *own = *other);
        }
        let mut child = Individual { fitness_h: self.fitness_h(&genes)?, genes };
        for gene in 0..self.kinds.len() {
            if self.random.random_bool(MUTATION_RATE) && !self.move_to_best(&mut child, gene)? {
                self.redraw(&mut child.genes, gene);
                child.fitness_h = self.fitness_h(&child.genes)?;
            }
        }
        Ok(child)
    }
}
