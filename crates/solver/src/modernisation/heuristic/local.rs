//! A first front at once, and a local search along it.

use std::collections::BTreeSet;

use super::{singles, swaps};
use crate::modernisation::Axis;
use crate::modernisation::candidates::Set;
use crate::modernisation::planner::{Planner, flipped};
use crate::modernisation::timing::Score;
use crate::search::Stopped;

/// The sketch ranks the relays afresh this many times.
const RANKINGS: usize = 8;
/// Swaps are tried only where a set has at most this many.
const MOST_SWAPS: usize = 1000;

/// Orders the relays by their quick scores, and enters every beginning of that order.
pub(in crate::modernisation) fn sketch(planner: &mut Planner<'_>) -> Result<(), Stopped> {
    let candidates = planner.candidates;
    let mut set = candidates.with_free(true);
    let mut order = Vec::new();
    while order.len() < candidates.free.len() {
        let (inside, _) = candidates.sides(&set);
        let before_s = planner.quick_score(&set)?.total_s;
        let scores = planner.screen(&set, &singles(&inside))?.into_iter().zip(inside);
        let loss = |(score, relay): (Score, usize)| {
            (score.stuck, (score.total_s - before_s) / (candidates.spends[relay] as f64).max(1e-3), relay)
        };
        let mut losses: Vec<(u32, f64, usize)> = scores.map(loss).collect();
        losses.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        for (.., relay) in losses.into_iter().take(candidates.free.len().div_ceil(RANKINGS)) {
            set[relay] = false;
            order.push(relay);
        }
    }
    // Coarse to fine, so that a run which is stopped has points all along the front.
    let mut counts: Vec<usize> = (1..order.len()).collect();
    counts.sort_by_key(|count| std::cmp::Reverse(count.trailing_zeros()));
    for count in counts {
        let mut set = candidates.with_free(false);
        order.iter().rev().take(count).for_each(|relay| set[*relay] = true);
        if candidates.spend(&set) <= candidates.most_spend {
            planner.score(&set)?;
        }
    }
    if candidates.by == Axis::Count { bridge_gaps(planner) } else { Ok(()) }
}

/// Where a count has no set, or a worse one than the count before, tries that one's with one relay more.
fn bridge_gaps(planner: &mut Planner<'_>) -> Result<(), Stopped> {
    const TRIES: usize = 3;
    for count in 0..planner.candidates.most_spend {
        let Some((set, total_s)) =
            planner.ledger.rival(count).map(|entry| (entry.set.clone(), entry.total_s))
        else {
            continue;
        };
        let mut outside = planner.candidates.sides(&set).1.into_iter().take(TRIES);
        while planner.ledger.to_beat_s(count + 1) > total_s
            && let Some(relay) = outside.next()
        {
            planner.score(&flipped(&set, (relay, None)))?;
        }
    }
    Ok(())
}

/// Pareto local search: tries the neighbours of each point until none is better than the point for its spend.
pub(in crate::modernisation) fn spread(planner: &mut Planner<'_>) -> Result<(), Stopped> {
    let mut tried: [BTreeSet<Set>; 2] = Default::default();
    loop {
        let untried = |kind: usize| {
            let mut sets = planner.ledger.entries.values().map(|entry| &entry.set);
            sets.find(|set| !tried[kind].contains(*set)).map(|set| (kind, set.clone()))
        };
        // Adding or dropping a relay is much cheaper to try than swapping two.
        let Some((kind, set)) = untried(0).or_else(|| untried(1)) else { return Ok(()) };
        let (inside, outside) = planner.candidates.sides(&set);
        let moves = match kind {
            0 => singles(&planner.candidates.free),
            _ if inside.len() * outside.len() <= MOST_SWAPS => swaps(&inside, &outside),
            _ => Vec::new(),
        };
        let mut screened: Vec<_> = planner.screen(&set, &moves)?.into_iter().zip(moves).collect();
        screened.sort_by(|a, b| a.0.total_s.total_cmp(&b.0.total_s));
        for (score, step) in screened {
            let next = flipped(&set, step);
            if planner.may_enter(&next, score) {
                planner.try_to_enter(&next)?;
            }
        }
        tried[kind].insert(set);
    }
}
