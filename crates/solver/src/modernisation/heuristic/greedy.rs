//! The forward and reverse greedy method of Marques (2016), section 4.3.

use super::singles;
use crate::modernisation::candidates::Set;
use crate::modernisation::planner::Planner;
use crate::modernisation::timing::Score;
use crate::search::Stopped;

/// The better of the two directions' sets, for each number of free relays from 0 to all.
pub(in crate::modernisation) fn greedy(planner: &mut Planner<'_>) -> Result<Vec<(Set, Score)>, Stopped> {
    let count = planner.candidates.free.len();
    let mut best = vec![(Set::new(), Score::WORST); count + 1];
    let mut ends = [false, true].map(|replaced| planner.candidates.with_free(replaced));
    // The directions take turns, so that a run which is stopped has points at both ends.
    for step in 0..=count {
        for (set, forward) in ends.iter_mut().zip([true, false]) {
            let score = planner.score(set)?;
            let known = &mut best[if forward { step } else { count - step }];
            if score < known.1 {
                *known = (set.clone(), score);
            }
            let (inside, outside) = planner.candidates.sides(set);
            if let Some(next) = greedy_step(planner, set, if forward { &outside } else { &inside })? {
                *set = next;
            }
        }
    }
    Ok(best)
}

/// Flips the one of `relays` that gains most, or loses least, for what it spends.
pub(in crate::modernisation) fn greedy_step(
    planner: &mut Planner<'_>,
    set: &Set,
    relays: &[usize],
) -> Result<Option<Set>, Stopped> {
    let (before_s, spends) = (planner.score(set)?.total_s, &planner.candidates.spends);
    let per_spend = |(relay, _): (usize, _), score: Score| Score {
        total_s: (score.total_s - before_s) / (spends[relay] as f64).max(1e-3),
        ..score
    };
    Ok(planner.best_move(set, &singles(relays), per_spend)?.map(|(set, _)| set))
}
