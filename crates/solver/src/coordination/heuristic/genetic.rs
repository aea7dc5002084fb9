//! The genetic algorithm of da Costa, Saldanha, Ravetti and Carrano (2016).

use std::collections::BTreeSet;

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use super::trials::{Fitness, Gene, Trials};
use crate::coordination::Options;
use crate::coordination::group::Member;
use crate::search::Stopped;

const POPULATION: usize = 50;
const CROSSOVER_RATE: f64 = 0.9;
/// The paper runs 100 generations for 14 relays and 200 for 42.
const MOST_RELAYS_OF_A_SHORT_RUN: usize = 14;
/// A small study has too few individuals for every child to be new.
const MOST_REDRAWS: usize = 10;

#[derive(Clone)]
struct Individual {
    genes: Vec<Gene>,
    fitness: Fitness,
}

pub(super) fn search(trials: &mut Trials<'_>, options: &Options) -> Result<(), Stopped> {
    let random = &mut Pcg32::seed_from_u64(options.seed.into());
    let is_short = trials.group().members.len() <= MOST_RELAYS_OF_A_SHORT_RUN;
    let mut population = Vec::with_capacity(2 * POPULATION);
    for _ in 0..POPULATION {
        let genes: Vec<Gene> = trials.group().members.iter().map(|member| draw(member, random)).collect();
        population.push(Individual { fitness: trials.fitness(&genes)?, genes });
    }
    trials.end_step(mean_s(&population));
    for _ in 0..options.generations.unwrap_or(if is_short { 100 } else { 200 }) {
        for genes in breed(&population, &trials.group().members, random) {
            population.push(Individual { fitness: trials.fitness(&genes)?, genes });
        }
        population = select(&population, random);
        trials.end_step(mean_s(&population));
    }
    Ok(())
}

fn draw(member: &Member, random: &mut Pcg32) -> Gene {
    Gene {
        curve: random.random_range(0..member.menu.curves.len() as u32),
        pickup: random.random_range(member.menu.allowed.clone()),
    }
}

fn mutate(genes: &mut [Gene], members: &[Member], random: &mut Pcg32) {
    if !genes.is_empty() {
        let member = random.random_range(0..genes.len());
        genes[member] = draw(&members[member], random);
    }
}

/// A child for each parent: by uniform crossover with its mate, or else by mutation.
fn breed(parents: &[Individual], members: &[Member], random: &mut Pcg32) -> Vec<Vec<Gene>> {
    let mut children: Vec<Vec<Gene>> = parents.iter().map(|parent| parent.genes.clone()).collect();
    let mut known: BTreeSet<Vec<Gene>> = children.iter().cloned().collect();
    for mates in children.chunks_exact_mut(2) {
        if let [first, second] = mates
            && random.random_bool(CROSSOVER_RATE)
        {
            first.iter_mut().zip(second).filter(|_| random.random()).for_each(|(a, b)| std::mem::swap(a, b));
        } else {
            mates.iter_mut().for_each(|child| mutate(child, members, random));
        }
    }
    // Not in the paper: a child that copies another individual is mutated, or the population stalls as clones.
    for child in &mut children {
        for _ in 0..MOST_REDRAWS {
            if known.insert(child.clone()) {
                break;
            }
            mutate(child, members, random);
        }
    }
    children
}

/// The best of parents and children, and the winners of binary tournaments among them.
fn select(candidates: &[Individual], random: &mut Pcg32) -> Vec<Individual> {
    let by_fitness = |a: &&Individual, b: &&Individual| a.fitness.compare(b.fitness);
    let mut entrant = || &candidates[random.random_range(0..candidates.len())];
    let winners = std::iter::repeat_with(|| std::cmp::min_by(entrant(), entrant(), by_fitness));
    candidates.iter().min_by(by_fitness).into_iter().chain(winners).take(POPULATION).cloned().collect()
}

/// The mean total of the individuals that coordinate.
fn mean_s(population: &[Individual]) -> Option<f64> {
    let totals_s: Vec<f64> =
        population.iter().filter_map(|individual| individual.fitness.total_s()).collect();
    (!totals_s.is_empty()).then(|| totals_s.iter().sum::<f64>() / totals_s.len() as f64)
}
