//! The variable neighbourhood search of Marques (2016), section 4.5.

use std::collections::BTreeSet;

use rand::SeedableRng;
use rand::seq::IndexedRandom;
use rand_pcg::Pcg32;

use super::swaps;
use crate::modernisation::candidates::Set;
use crate::modernisation::planner::Planner;
use crate::modernisation::timing::Score;
use crate::search::Stopped;

const MOST_FAILED_SHAKES: usize = 3;

/// Improves on the greedy sets, except at the two counts at each end, where they are optimal.
pub(in crate::modernisation) fn vns(
    planner: &mut Planner<'_>,
    greedy: Vec<(Set, Score)>,
    seed: u32,
) -> Result<(), Stopped> {
    let random = &mut Pcg32::seed_from_u64(seed.into());
    let backups = planner.timing()?.0.backups.clone();
    let counts = greedy.len().saturating_sub(2);
    for (mut set, mut score) in greedy.into_iter().take(counts).skip(2) {
        let (mut failures, mut visited) = (0, BTreeSet::new());
        while failures < MOST_FAILED_SHAKES {
            let (inside, outside) = planner.candidates.sides(&set);
            let pairs = outside
                .iter()
                .flat_map(|primary| backups[*primary].iter().map(|backup| vec![*primary, *backup]));
            let pairs: Vec<Vec<usize>> = pairs.filter(|pair| outside.contains(&pair[1])).collect();
            // First by one swap, and once that has failed, by swapping in a primary with its backup.
            let pair = pairs.choose(random).filter(|_| failures > 0).cloned();
            let incoming = pair.unwrap_or_else(|| outside.choose(random).into_iter().copied().collect());
            let mut shaken = set.clone();
            inside
                .choose_multiple(random, incoming.len())
                .chain(&incoming)
                .for_each(|relay| shaken[*relay] ^= true);
            let (found, found_score) = descend(planner, shaken, &mut visited)?;
            failures += 1;
            if found_score.beats(score) {
                (set, score, failures) = (found, found_score, 0);
            }
        }
    }
    Ok(())
}

/// Takes the best swap while there is one that gains. A path that meets an earlier one would only repeat it.
fn descend(
    planner: &mut Planner<'_>,
    mut set: Set,
    visited: &mut BTreeSet<Set>,
) -> Result<(Set, Score), Stopped> {
    let mut score = planner.score(&set)?;
    while visited.insert(set.clone()) {
        let (inside, outside) = planner.candidates.sides(&set);
        match planner.best_move(&set, &swaps(&inside, &outside), |_, score| score)? {
            Some((next, next_score)) if next_score.beats(score) => (set, score) = (next, next_score),
            _ => break,
        }
    }
    Ok((set, score))
}
