//! The CT and the load of each proposed relay.

use std::collections::{BTreeMap, BTreeSet};

use tripwise_solver::network::FaultTable;
use tripwise_solver::{Study, phrase};

use super::branches::branches;
use super::layout::{Site, faults};
use super::maker::{ASSUMED_RATING_A, Maker, Sites, relay};
use crate::network::notes::Notes;

/// A protection CT, such as a 5P20, is accurate up to this multiple of its rating.
const ACCURACY_LIMIT: f64 = 20.0;
/// No CT is made larger than this for the sake of its accuracy.
const GREATEST_ACCURATE_A: f64 = 5000.0;
/// So that the lowest pickup stays under the usual ceiling of three times the load.
const GREATEST_CT_OVER_LOAD: f64 = 5.0;
/// A pickup of 1.25 times the load needs a fault of 1.5 times that, and a tap between them.
const LEAST_FAULT_OVER_LOAD: f64 = 2.0;

/// Twice the lowest pickup on the smallest CT.
const LEAST_FAULT_A: f64 = 10.0;

/// The usual primary ratings, from 10 A.
fn ratings_a() -> impl Iterator<Item = f64> {
    let decade = [10.0, 12.0, 15.0, 20.0, 25.0, 30.0, 40.0, 50.0, 60.0, 80.0];
    [1.0, 10.0, 100.0, 1000.0].into_iter().flat_map(move |scale| decade.map(|rating_a| scale * rating_a))
}

fn rating_above(current_a: f64) -> f64 {
    ratings_a().find(|rating_a| *rating_a >= current_a).unwrap_or(current_a.ceil())
}

fn rating_below(current_a: f64) -> Option<f64> {
    ratings_a().take_while(|rating_a| *rating_a <= current_a).last()
}

/// `fault_a` is the least and the greatest of the faults just beyond the relay. The generic model's lowest pickup is
/// half the CT's rating, so a CT below a fault's current reaches that fault.
fn ct_a(load_a: Option<f64>, fault_a: [f64; 2], reach_a: f64) -> f64 {
    let accurate_a = rating_above((fault_a[1] / ACCURACY_LIMIT).min(GREATEST_ACCURATE_A));
    let ceiling_a = load_a.map_or(f64::INFINITY, |load_a| GREATEST_CT_OVER_LOAD * load_a);
    let greatest_a = rating_below(reach_a.min(fault_a[0] / 2.0).min(ceiling_a)).unwrap_or(0.0);
    let wanted_a = if load_a.is_some() { accurate_a } else { accurate_a.max(ASSUMED_RATING_A) };
    rating_above(wanted_a.min(greatest_a).max(load_a.unwrap_or(0.0)))
}

/// Puts a relay on each of the ends that has no device, and returns how many that is.
pub(super) fn add_relays(study: &mut Study, sites: &Sites, ends: &[Site], notes: &mut Notes) -> usize {
    let mut maker = Maker::new(&mut study.protection, sites);
    let (Some(network), Some(protection)) = (&mut study.network, &mut study.protection) else { return 0 };
    let (own, mut placed, mut pending) = (protection.relays.len(), Vec::new(), ends.iter().peekable());
    for (index, branch) in branches(network).enumerate() {
        for (side, end) in branch.ends.into_iter().enumerate() {
            let site = pending.next_if(|site| (site.branch, site.side) == (index, side));
            if let Some(site) = site.filter(|_| end.device.is_none()) {
                let id = end.device.insert(maker.id(branch.id, side, end.bus));
                protection.relays.push(relay(id.clone(), ASSUMED_RATING_A));
                placed.push(site);
            }
        }
    }
    let table = faults(study);
    if table.is_none() && !placed.is_empty() {
        notes.add(phrase!("The proposed CTs are not checked against fault currents, since the import could not compute those."), []);
    }
    let faults_a = table.as_ref().map(close_in_a).unwrap_or_default();
    let mut blind = BTreeSet::new();
    for (relay, site) in study.protection.iter_mut().flat_map(|part| &mut part.relays[own..]).zip(&placed) {
        let fault_a = faults_a.get(&*relay.id).copied().unwrap_or([f64::INFINITY, 0.0]);
        if table.is_some() && fault_a[0].min(fault_a[1]) < LEAST_FAULT_A {
            notes.add(
                phrase!(
                    "No relay is proposed at these ends, which a fault gives less than {0} A",
                    LEAST_FAULT_A
                ),
                [relay.id.clone()],
            );
            blind.insert(relay.id.clone());
            continue;
        }
        relay.load_a = site.load_a.map(|load_a| (10.0 * load_a).ceil() / 10.0);
        if relay
            .load_a
            .take_if(|load_a| fault_a[0] < LEAST_FAULT_OVER_LOAD * *load_a || *load_a > 1e9)
            .is_some()
        {
            let weak = phrase!(
                "The fault current is under twice the load or rating, so these relays are given no load, and may be set to trip on it"
            );
            notes.add(weak, [relay.id.clone()]);
        }
        relay.ct = format!("{}/5", ct_a(relay.load_a, fault_a, site.least_a));
    }
    study.protection.iter_mut().for_each(|part| part.relays.retain(|relay| !blind.contains(&relay.id)));
    for end in study.network.iter_mut().flat_map(branches).flat_map(|branch| branch.ends) {
        end.device.take_if(|id| blind.contains(id));
    }
    placed.len() - blind.len()
}

/// Each device's least and greatest, over the scenarios.
fn close_in_a(table: &FaultTable) -> BTreeMap<&str, [f64; 2]> {
    let mut currents_a = BTreeMap::new();
    for fault in &table.faults {
        let [least_a, greatest_a] = currents_a.entry(&*fault.relay).or_insert([fault.current_a; 2]);
        (*least_a, *greatest_a) = (least_a.min(fault.current_a), greatest_a.max(fault.current_a));
    }
    currents_a
}
