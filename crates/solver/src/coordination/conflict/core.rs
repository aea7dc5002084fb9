//! Finds the few pairs that make a study infeasible.

use std::collections::{BTreeMap, BTreeSet};

use super::obstacles::{lower_limits, own_limits, upper_limits};
use crate::coordination::exact;
use crate::coordination::explanation::{Conflict, ConflictShape, Obstacle};
use crate::coordination::group::Group;
use crate::coordination::points::Point;
use crate::protection::Scheme;
use crate::protection::rules::Limit;
use crate::search::{Effort, Stopped, fewest};

pub(super) fn find(
    scheme: &Scheme,
    points: &[Point],
    effort: &mut Effort<'_>,
) -> Result<Option<Conflict>, Stopped> {
    let whole = whole(scheme, points);
    let id = |member: usize| scheme.id(whole.members[member].element).clone();
    let obstacles = |member: usize, limits: Vec<Limit>| {
        let (relay, element) = (id(member), scheme.kind_of(whole.members[member].element));
        limits.into_iter().map(move |limit| Obstacle { relay: relay.clone(), element, limit })
    };

    for member in 0..whole.members.len() {
        if exact::is_feasible(whole.part(&[member], &[]), effort)? == Some(false) {
            return Ok(Some(Conflict {
                shape: ConflictShape::Relay,
                relays: vec![id(member)],
                pairs: Vec::new(),
                obstacles: obstacles(member, own_limits(scheme, &whole.members[member])).collect(),
                remedies: Vec::new(),
                device_remedies: Vec::new(),
            }));
        }
    }
    let Some(links) = fewest_links(&whole, effort)? else { return Ok(None) };
    let ends: Vec<[usize; 2]> =
        links.iter().map(|link| [whole.links[*link].primary, whole.links[*link].backup]).collect();
    let (shape, order) = arrange(&ends);

    // A chain is stopped at its end. In a ring each relay drives the next, so any of them may be.
    let is_last = |member: &usize| ends.iter().all(|[primary, _]| primary != member);
    let mut stopped: Vec<usize> = order.iter().copied().filter(is_last).collect();
    if stopped.is_empty() {
        stopped.clone_from(&order);
    }
    let first = order.iter().copied().filter(|member| ends.iter().all(|[_, backup]| backup != member));
    let limits_as_backup = |member: usize| {
        let links = links.iter().map(|link| &whole.links[*link]).filter(|link| link.backup == member);
        let ceilings_s = links
            .flat_map(|link| &link.pairs)
            .map(|pair| whole.members[member].duties[pair.backup_duty].ceiling_s);
        upper_limits(scheme, &whole.members[member], ceilings_s.fold(f64::INFINITY, f64::min))
    };
    Ok(Some(Conflict {
        shape,
        relays: order.iter().copied().map(id).collect(),
        pairs: ends.iter().map(|pair| pair.map(id)).collect(),
        obstacles: stopped
            .into_iter()
            .flat_map(|member| obstacles(member, limits_as_backup(member)))
            .chain(first.flat_map(|member| obstacles(member, lower_limits(scheme, &whole.members[member]))))
            .collect(),
        remedies: Vec::new(),
        device_remedies: Vec::new(),
    }))
}

/// Some links that are provably infeasible, and are not without any one of them.
fn fewest_links(whole: &Group, effort: &mut Effort<'_>) -> Result<Option<Vec<usize>>, Stopped> {
    let mut is_infeasible = |links: &[usize]| {
        let members: BTreeSet<usize> =
            links.iter().flat_map(|link| [whole.links[*link].primary, whole.links[*link].backup]).collect();
        Ok(exact::is_feasible(whole.part(&Vec::from_iter(members), links), effort)? == Some(false))
    };
    let links: Vec<usize> = (0..whole.links.len()).collect();
    is_infeasible(&links)?.then(|| fewest(links, is_infeasible)).transpose()
}

/// The devices of a few pairs that cannot all hold; none if a short search does not tell.
pub(in crate::coordination) fn pairs(
    scheme: &Scheme,
    points: &[Point],
    effort: &mut Effort<'_>,
) -> Result<Vec<[usize; 2]>, Stopped> {
    let whole = whole(&scheme.with_best_high_sets(), points);
    let device = |member: usize| scheme.elements[whole.members[member].element].device;
    let links = fewest_links(&whole, effort)?.unwrap_or_default();
    Ok(links
        .into_iter()
        .map(|link| [whole.links[link].primary, whole.links[link].backup].map(device))
        .collect())
}

fn whole(scheme: &Scheme, points: &[Point]) -> Group {
    if scheme.practice.is_some() { Group::at(scheme, points) } else { Group::whole(scheme) }
}

/// The shape of some pairs, and their members: in order if they form one chain or ring.
fn arrange(pairs: &[[usize; 2]]) -> (ConflictShape, Vec<usize>) {
    let members: BTreeSet<usize> = pairs.iter().flatten().copied().collect();
    let backups: BTreeSet<usize> = pairs.iter().map(|[_, backup]| *backup).collect();
    let next: BTreeMap<usize, usize> = pairs.iter().map(|[primary, backup]| (*primary, *backup)).collect();
    let head = members.difference(&backups).next();
    let first = head.or(members.first()).copied();
    let path: Vec<usize> =
        std::iter::successors(first, |member| next.get(member).copied()).take(members.len()).collect();
    let is_simple = next.len() == pairs.len() && backups.len() == pairs.len();
    match head {
        _ if !is_simple || BTreeSet::from_iter(path.iter().copied()) != members => {
            (ConflictShape::Mesh, Vec::from_iter(members))
        }
        Some(_) => (ConflictShape::Chain, path),
        None => (ConflictShape::Ring, path),
    }
}
