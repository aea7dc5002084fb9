//! The permutation genetic algorithm of Marques (2016), section 4.4.

use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use crate::modernisation::candidates::Set;
use crate::modernisation::planner::Planner;
use crate::modernisation::timing::Score;
use crate::search::Stopped;

const POPULATION: usize = 8;
const CROSSOVER_RATE: f64 = 0.5;
const MUTATION_RATE: f64 = 0.5;
/// The thesis stops after 300 s, which would not repeat for a seed.
const GENERATIONS: usize = 100;

/// The free relays, of which the first so many are replaced.
type Permutation = Vec<usize>;

/// Improves on the greedy sets, except at the two counts at each end, where they are optimal.
pub(in crate::modernisation) fn genetic(
    planner: &mut Planner<'_>,
    greedy: Vec<(Set, Score)>,
    seed: u32,
) -> Result<(), Stopped> {
    let random = &mut Pcg32::seed_from_u64(seed.into());
    for (active, (start, _)) in greedy.iter().enumerate().take(greedy.len().saturating_sub(2)).skip(2) {
        let (inside, outside) = planner.candidates.sides(start);
        let mut population = vec![[inside, outside].concat(); POPULATION];
        population[1..].iter_mut().for_each(|individual| individual.shuffle(random));
        for _ in 0..=GENERATIONS {
            let scores = population.iter().map(|individual| {
                let mut set = planner.candidates.with_free(false);
                individual[..active].iter().for_each(|relay| set[*relay] = true);
                planner.score(&set)
            });
            let scores: Vec<Score> = scores.collect::<Result<_, _>>()?;
            population = next_generation(&population, &scores, active, random);
        }
    }
    Ok(())
}

fn next_generation(
    population: &[Permutation],
    scores: &[Score],
    active: usize,
    random: &mut Pcg32,
) -> Vec<Permutation> {
    // The roulette is not scaled. A set that does not coordinate gets a sliver, so the wheel is never empty.
    let slice = |score: &Score| 1e-6_f64.powi(score.stuck.min(1) as i32) / (score.total_s + 1e-9);
    let wheel: f64 = scores.iter().map(slice).sum();
    let mut children = Vec::with_capacity(POPULATION);
    for _ in 0..POPULATION {
        let mut ball = random.random::<f64>() * wheel;
        let winner = scores.iter().position(|score| {
            ball -= slice(score);
            ball <= 0.0
        });
        children.push(population[winner.unwrap_or(0)].clone());
    }
    for mates in children.chunks_exact_mut(2) {
        if let [first, second] = mates
            && random.random_bool(CROSSOVER_RATE)
        {
            cross(first, second, active, random);
        }
    }
    for child in &mut children {
        if random.random_bool(MUTATION_RATE) {
            let inactive = random.random_range(active..child.len());
            child.swap(random.random_range(0..active), inactive);
        }
    }
    let elite =
        (0..scores.len()).fold(0, |best, index| if scores[index] < scores[best] { index } else { best });
    children[0].clone_from(&population[elite]);
    children
}

/// Exchanges a random part of the active relays. A relay that comes in gives its old place to the one that
/// goes out, so each stays a permutation.
fn cross(first: &mut Permutation, second: &mut Permutation, active: usize, random: &mut Pcg32) {
    first[..active].shuffle(random);
    second[..active].shuffle(random);
    let cut = random.random_range(1..active);
    let (of_first, of_second) = (first[..cut].to_vec(), second[..cut].to_vec());
    for (child, incoming) in [(first, of_second), (second, of_first)] {
        for (place, relay) in incoming.into_iter().enumerate() {
            let old_place = child.iter().position(|known| *known == relay).unwrap_or(place);
            child.swap(place, old_place);
        }
    }
}
