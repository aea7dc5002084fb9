//! The order of replacement whose phases, each keeping the ones before, have the least sum of totals.

use super::Axis;
use super::candidates::Set;
use super::heuristic::{greedy_step, singles, swaps};
use super::planner::{Planner, flipped};
use super::timing::Score;
use crate::search::Stopped;

/// Up to this many free relays every order is considered: more where a set is quick to score.
const MOST_RELAYS_ENUMERATED: usize = 10;
const MOST_QUICK_RELAYS_ENUMERATED: usize = 15;

const NOTHING: Score = Score { stuck: 0, total_s: 0.0 };

fn plus(sum: Score, score: Score) -> Score {
    Score { stuck: sum.stuck.saturating_add(score.stuck), total_s: sum.total_s + score.total_s }
}

pub(super) fn plan(planner: &mut Planner<'_>) -> Result<(), Stopped> {
    let candidates = planner.candidates;
    // The relays that must be replaced go first, even if they are more than a phase allows.
    let forced = candidates.least_spend();
    let limits: Vec<u64> = candidates.phase_spends.iter().map(|spend| forced.max(*spend)).collect();
    let mut best = Score::WORST;
    for anchor in 0..limits.len() {
        let start = planner
            .ledger
            .rival(limits[anchor])
            .map_or_else(|| candidates.with_free(false), |entry| entry.set.clone());
        let mut sets = grown_from(planner, &limits, anchor, start)?;
        improve(planner, &limits, &mut sets)?;
        let sum = sets.iter().try_fold(NOTHING, |sum, set| Ok(plus(sum, planner.score(set)?)))?;
        if sum < best {
            best = sum;
            record(planner, &sets, false)?;
        }
    }
    let most = if planner.is_quick() { MOST_QUICK_RELAYS_ENUMERATED } else { MOST_RELAYS_ENUMERATED };
    if !limits.is_empty() && candidates.free.len() <= most {
        let sets = enumerated(planner, &limits)?;
        record(planner, &sets, planner.scores_are_proved)?;
    }
    Ok(())
}

fn record(planner: &mut Planner<'_>, sets: &[Set], proved: bool) -> Result<(), Stopped> {
    let entries = sets.iter().map(|set| Ok(planner.solve(set, false)?.0)).collect::<Result<_, _>>()?;
    planner.ledger.plan = Some((entries, proved));
    Ok(())
}

/// Starts one phase at `start`, and finds the later ones by adding greedily and the earlier by dropping.
fn grown_from(
    planner: &mut Planner<'_>,
    limits: &[u64],
    anchor: usize,
    start: Set,
) -> Result<Vec<Set>, Stopped> {
    let candidates = planner.candidates;
    let mut sets = vec![start; limits.len()];
    for phase in anchor..limits.len() {
        loop {
            let (set, room) = (&sets[phase], limits[phase] - candidates.spend(&sets[phase]));
            let (_, mut outside) = candidates.sides(set);
            outside.retain(|relay| candidates.spends[*relay] <= room);
            let Some(next) = greedy_step(planner, set, &outside)? else { break };
            sets[phase..].fill(next);
        }
    }
    for phase in (0..anchor).rev() {
        sets[phase] = sets[phase + 1].clone();
        while candidates.spend(&sets[phase]) > limits[phase]
            && let Some(next) = greedy_step(planner, &sets[phase], &candidates.sides(&sets[phase]).0)?
        {
            sets[phase] = next;
        }
    }
    Ok(sets)
}

/// Changes one phase at a time, between those before and after it, while that gains.
fn improve(planner: &mut Planner<'_>, limits: &[u64], sets: &mut [Set]) -> Result<(), Stopped> {
    let candidates = planner.candidates;
    let mut gained = true;
    while std::mem::take(&mut gained) {
        for phase in 0..sets.len() {
            let (mut inside, mut outside) = candidates.sides(&sets[phase]);
            inside.retain(|relay| phase == 0 || !sets[phase - 1][*relay]);
            outside.retain(|relay| sets.get(phase + 1).is_none_or(|after| after[*relay]));
            let mut moves = swaps(&inside, &outside);
            if candidates.by == Axis::Cost {
                moves.extend(singles(&[inside, outside].concat()));
                moves.retain(|step| candidates.spend(&flipped(&sets[phase], *step)) <= limits[phase]);
            }
            let before = planner.score(&sets[phase])?;
            if let Some((next, _)) = planner
                .best_move(&sets[phase], &moves, |_, score| score)?
                .filter(|found| found.1.beats(before))
            {
                (sets[phase], gained) = (next, true);
            }
        }
    }
    Ok(())
}

/// Dynamic programming over all sets: the best plan that ends in a set extends the best within it.
fn enumerated(planner: &mut Planner<'_>, limits: &[u64]) -> Result<Vec<Set>, Stopped> {
    let candidates = planner.candidates;
    let set_of = |bits: usize| {
        let mut set = candidates.with_free(false);
        candidates.free.iter().enumerate().for_each(|(bit, relay)| set[*relay] = bits >> bit & 1 == 1);
        set
    };
    let all = (1 << candidates.free.len()) - 1;
    // For each phase and set: the best sum of a plan whose phase lies within that set, and the phase's own set.
    let mut within: Vec<Vec<(Score, usize)>> = Vec::new();
    for limit in limits {
        let mut row: Vec<(Score, usize)> = Vec::with_capacity(all + 1);
        for bits in 0..=all {
            let set = set_of(bits);
            let spend = candidates.spend(&set);
            let mut best = (Score::WORST, bits);
            if spend == *limit || (spend < *limit && candidates.by == Axis::Cost) {
                best.0 = plus(within.last().map_or(NOTHING, |before| before[bits].0), planner.score(&set)?);
            }
            for smaller in
                (0..candidates.free.len()).map(|bit| bits & !(1 << bit)).filter(|smaller| *smaller < bits)
            {
                best = if row[smaller].0 <= best.0 { row[smaller] } else { best };
            }
            row.push(best);
            planner.effort.spend(100)?;
        }
        within.push(row);
    }
    let mut bits = all;
    let phases = within.iter().rev().map(|row| {
        bits = row[bits].1;
        set_of(bits)
    });
    Ok(phases.collect::<Vec<_>>().into_iter().rev().collect())
}
