//! Joins the better parts of two sets. In a large system, changes that are far apart hardly affect each other.

use std::collections::BTreeMap;

use crate::modernisation::candidates::Set;
use crate::modernisation::planner::Planner;
use crate::search::Stopped;

const MOST_SPENDS: usize = 200;
/// A smaller share is within the error of adding gains up.
const LEAST_GAIN: f64 = 1e-5;

/// Crosses each of these sets with the point for its spend, and then each point with those so many steps along the front.
pub(in crate::modernisation) fn cross_all(
    planner: &mut Planner<'_>,
    sets: &[Set],
    steps: &[usize],
) -> Result<(), Stopped> {
    for set in sets {
        planner.try_to_enter(set)?;
        if let Some(start) =
            planner.ledger.rival(planner.candidates.spend(set)).map(|entry| entry.set.clone())
        {
            cross(planner, &start, set)?;
        }
    }
    steps.iter().try_for_each(|steps| cross_along(planner, *steps))
}

/// Gives `start` some of the clusters of relays in which `other` differs, wherever that looks better than the ledger.
fn cross(planner: &mut Planner<'_>, start: &Set, other: &Set) -> Result<(), Stopped> {
    let candidates = planner.candidates;
    let (timing, effort) = planner.timing()?;
    let times = timing.of(start, effort)?;
    let Some(start_s) = timing.score(&times).feasible_s() else { return Ok(()) };
    // For each spend, the set whose clusters' gains add up to most.
    let mut best = BTreeMap::from([(candidates.spend(start), (start_s, start.clone()))]);
    for cluster in clusters(&timing.backups, start, other) {
        let mut times = times.clone();
        timing.flip(&mut times, &cluster, effort)?;
        let Some(total_s) = timing.score(&times).feasible_s() else { continue };
        effort.spend(best.len() * start.len())?;
        for (known_s, mut set) in best.clone().into_values() {
            cluster.iter().for_each(|relay| set[*relay] = other[*relay]);
            let (spend, sum_s) = (candidates.spend(&set), known_s + total_s - start_s);
            let has_room = best.len() < MOST_SPENDS;
            if best.get(&spend).map_or(has_room, |(rival_s, _)| sum_s < *rival_s) {
                best.insert(spend, (sum_s, set));
            }
        }
    }
    for (spend, (total_s, set)) in best {
        if spend <= candidates.most_spend && total_s < planner.ledger.to_beat_s(spend) * (1.0 - LEAST_GAIN) {
            planner.try_to_enter(&set)?;
        }
    }
    Ok(())
}

/// The relays in which two sets differ. Those that back each other up, or share a backup, are together.
fn clusters(backups: &[Vec<usize>], one: &Set, other: &Set) -> Vec<Vec<usize>> {
    let reach = |relay: usize| backups[relay].iter().copied().chain([relay]);
    let mut left = Vec::from_iter((0..one.len()).filter(|relay| one[*relay] != other[*relay]));
    let mut clusters = Vec::new();
    while let Some(first) = left.pop() {
        let (mut cluster, mut next) = (vec![first], 0);
        while let Some(&relay) = cluster.get(next) {
            cluster.extend(
                left.extract_if(.., |far| reach(*far).any(|shared| reach(relay).any(|own| own == shared))),
            );
            next += 1;
        }
        clusters.push(cluster);
    }
    clusters
}

fn cross_along(planner: &mut Planner<'_>, steps: usize) -> Result<(), Stopped> {
    for spend in Vec::from_iter(planner.ledger.entries.keys().copied()) {
        let mut sets =
            planner.ledger.entries.range(spend..).step_by(steps).map(|(_, entry)| entry.set.clone());
        if let (Some(start), Some(other)) = (sets.next(), sets.next()) {
            cross(planner, &start, &other)?;
        }
    }
    Ok(())
}
