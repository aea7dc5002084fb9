//! The order of work. A pair of two devices that both change is half done for a while, and may fail in that state:
//! then the other must go first. Where such needs form a circle, one pair is exposed.

use std::collections::{BTreeMap, BTreeSet};

use super::outcome::{Exposure, Step, Work};
use super::start::{Start, devices_of};
use crate::protection::{RelaySetting, Violation};

/// By the device that is set first and the one that is not yet, the breaches between them, worst first.
type Risks = BTreeMap<[usize; 2], Vec<Violation>>;

pub(super) fn plan(start: &Start, settings: &[RelaySetting]) -> Work {
    let (scheme, new) = (&start.scheme, start.by_device(settings));
    let changed = start.changed_by(&new);
    let failing = BTreeSet::from_iter(start.breaches.iter().filter_map(|broken| scheme.pair_of(broken)));
    let mut risks = Risks::new();
    for &device in changed.iter().filter(|device| !start.is_unset[**device]) {
        let excerpt = start.neighbours.around(scheme, &[device]);
        let mixed = excerpt
            .devices
            .iter()
            .flat_map(|other| if *other == device { &start.settings[device] } else { &new[*other] });
        let audit = excerpt.scheme.check_briefly(&Vec::from_iter(mixed.cloned())).unwrap_or_default();
        for broken in audit.violations.into_iter().map(|broken| excerpt.in_whole(broken)) {
            let other = scheme
                .pair_of(&broken)
                .filter(|pair| !failing.contains(pair))
                .and_then(|pair| pair.into_iter().find(|own| *own != device));
            if let Some(other) = other.filter(|other| changed.binary_search(other).is_ok()) {
                risks.entry([other, device]).or_default().push(broken);
            }
        }
    }
    let mut mends: BTreeMap<usize, Vec<(usize, &Violation)>> = BTreeMap::new();
    for (rank, broken) in start.breaches.iter().enumerate() {
        devices_of(scheme, broken)
            .into_iter()
            .for_each(|device| mends.entry(device).or_default().push((rank, broken)));
    }
    let order = order(&changed, &risks, |device| mends.get(&device).map_or(usize::MAX, |own| own[0].0));
    let number: BTreeMap<usize, usize> = order.iter().copied().zip(1..).collect();
    let mut prevents: BTreeMap<usize, Vec<Violation>> = BTreeMap::new();
    let mut exposures = Vec::new();
    for ([first, second], breaches) in risks {
        let (from_step, until_step) = (number[&first], number[&second]);
        // A device that had no setting was in no pair that held.
        let mut pairs = BTreeSet::new();
        let exposed = breaches.iter().filter(|_| from_step < until_step && !start.is_unset[first]);
        let worst = exposed.filter(|breach| pairs.insert(scheme.pair_of(breach)));
        exposures.extend(worst.map(|breach| Exposure { from_step, until_step, breach: breach.clone() }));
        prevents.entry(second).or_default().extend(breaches);
    }
    exposures.sort_by_key(|own| (own.from_step, own.until_step));
    let in_service = start.by_device(&scheme.settings_in_service());
    let step = |device: usize| Step {
        device: scheme.id(device).clone(),
        old: in_service[device].clone(),
        new: new[device].clone(),
        mends: mends.get(&device).into_iter().flatten().map(|(_, broken)| (*broken).clone()).collect(),
        prevents: prevents.remove(&device).unwrap_or_default(),
    };
    Work { steps: order.into_iter().map(step).collect(), exposures }
}

/// Each next device is one that exposes the fewest pairs, which is none wherever an order allows that. Among those it
/// is the one with the least `rank`.
fn order(changed: &[usize], risks: &Risks, rank: impl Fn(usize) -> usize) -> Vec<usize> {
    let mut waits_for: BTreeMap<usize, BTreeSet<usize>> =
        changed.iter().map(|device| (*device, BTreeSet::new())).collect();
    let mut awaited_by: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    // A pair that fails whichever goes first asks for no order.
    for [first, second] in risks.keys().filter(|[first, second]| !risks.contains_key(&[*second, *first])) {
        waits_for.entry(*first).or_default().insert(*second);
        awaited_by.entry(*second).or_default().push(*first);
    }
    let entry = |device: usize, others: &BTreeSet<usize>| (others.len(), rank(device), device);
    let mut queue = BTreeSet::from_iter(waits_for.iter().map(|(device, others)| entry(*device, others)));
    let mut order = Vec::with_capacity(changed.len());
    while let Some(&(waits, _, least)) = queue.first() {
        let next = if waits == 0 { least } else { on_a_circle(least, &waits_for) };
        queue.remove(&entry(next, &waits_for.remove(&next).unwrap_or_default()));
        for device in awaited_by.remove(&next).unwrap_or_default() {
            if let Some(others) = waits_for.get_mut(&device) {
                queue.remove(&entry(device, others));
                others.remove(&next);
                queue.insert(entry(device, others));
            }
        }
        order.push(next);
    }
    order
}

/// Where every device waits for another, following them leads to a circle, and only there must a pair be exposed.
fn on_a_circle(mut device: usize, waits_for: &BTreeMap<usize, BTreeSet<usize>>) -> usize {
    let mut seen = BTreeSet::new();
    while seen.insert(device) {
        device =
            waits_for[&device].iter().copied().min_by_key(|other| waits_for[other].len()).unwrap_or(device);
    }
    device
}
