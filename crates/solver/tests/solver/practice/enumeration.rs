//! The optimum of tiny radial tables, against trying every setting, high-sets included, at a thousand currents. The
//! rules are written here from their description, and share no code with the solver.

use serde_json::{Value, json};
use tripwise_solver::Status;

use super::search;
use crate::support::random_study::{Dice, random_study};
use crate::support::study;

const STEPS: usize = 1000;
const CT: f64 = 100.0;
const LEAST_S: f64 = 0.04;
const DIALS: [f64; 7] = [0.05, 0.1, 0.15, 0.25, 0.4, 0.6, 1.0];
const HIGH_SETS: [f64; 4] = [10.0, 20.0, 35.0, 60.0];

struct Relay {
    curves: Vec<&'static str>,
    pickups: Vec<f64>,
    has_high_set: bool,
    load_a: f64,
    /// The greatest, then the weakest.
    faults_a: [f64; 2],
    /// Its current over that of the relay below it.
    ratio: f64,
}

#[derive(Clone, Copy)]
struct Setting {
    curve: &'static str,
    pickup_a: f64,
    tms: f64,
    high_set_a: f64,
}

fn time_s(setting: Setting, current_a: f64) -> f64 {
    let m = (current_a / setting.pickup_a).min(20.0);
    let unit_s = match setting.curve {
        _ if m <= 1.0 + 1e-9 => f64::INFINITY,
        "iec-si" => 0.14 / (m.powf(0.02) - 1.0),
        "iec-vi" => 13.5 / (m - 1.0),
        "iec-ei" => 80.0 / (m * m - 1.0),
        _ => 1.0,
    };
    if current_a >= setting.high_set_a { LEAST_S } else { (setting.tms * unit_s).max(LEAST_S) }
}

fn allowed(relay: &Relay, outside_a: f64) -> Vec<Setting> {
    let floor_a = 1.25 * relay.load_a;
    let high_sets = HIGH_SETS
        .iter()
        .map(|secondary_a| secondary_a * CT)
        .filter(|a| relay.has_high_set && *a >= (1.3 * outside_a).max(6.0 * floor_a));
    let pickups = relay.pickups.iter().map(|secondary_a| secondary_a * CT);
    let mut settings = Vec::new();
    for pickup_a in
        pickups.filter(|a| floor_a <= *a && *a <= 3.0 * relay.load_a && 1.5 * a <= relay.faults_a[1])
    {
        for (curve, tms) in relay.curves.iter().flat_map(|curve| DIALS.map(|tms| (*curve, tms))) {
            settings.extend(high_sets.clone().chain([f64::INFINITY]).map(|high_set_a| Setting {
                curve,
                pickup_a,
                tms,
                high_set_a,
            }));
        }
    }
    settings
}

/// By dynamic programming up the chain.
fn optimum_s(relays: &[Relay]) -> Option<f64> {
    let mut below: Vec<(Setting, f64)> = Vec::new();
    for (index, relay) in relays.iter().enumerate() {
        let top_a = index.checked_sub(1).map_or(0.0, |index| relays[index].faults_a[0]);
        let steps = (0..=STEPS).map(|step| top_a * 0.01_f64.powf(step as f64 / STEPS as f64));
        let corners = below.iter().flat_map(|(set, _)| [set.high_set_a * (1.0 - 1e-8), 20.0 * set.pickup_a]);
        let own_corners =
            relay.pickups.iter().flat_map(|pickup| [1.0 + 1e-8, 20.0].map(|m| m * pickup * CT / relay.ratio));
        let mut currents_a =
            Vec::from_iter(steps.chain(corners).chain(own_corners).filter(|current_a| *current_a <= top_a));
        currents_a.sort_by(|a, b| b.total_cmp(a));
        currents_a.dedup();
        let waits_s: Vec<Vec<f64>> = below
            .iter()
            .map(|(set, _)| currents_a.iter().map(|a| time_s(*set, *a) + 0.3 - 1e-9).collect())
            .collect();
        let with_total = |own: Setting| {
            let times_s =
                Vec::from_iter(currents_a.iter().map(|current_a| time_s(own, current_a * relay.ratio)));
            let follows = |((primary, _), waits_s): &(&(Setting, f64), &Vec<f64>)| {
                let is_in_order = own.pickup_a >= (1.1 * primary.pickup_a - 1e-7).min(top_a) * relay.ratio;
                is_in_order && times_s.iter().zip(*waits_s).all(|(time_s, wait_s)| time_s >= wait_s)
            };
            let rest_s =
                below.iter().zip(&waits_s).filter(follows).map(|((_, total_s), _)| *total_s).reduce(f64::min);
            let own_s: f64 = relay.faults_a.iter().map(|current_a| time_s(own, *current_a)).sum();
            Some((own, own_s + if index == 0 { 0.0 } else { rest_s? }))
        };
        below = allowed(relay, top_a * relay.ratio).into_iter().filter_map(with_total).collect();
    }
    below.iter().map(|(_, total_s)| *total_s).reduce(f64::min)
}

fn random_chain(seed: u64) -> (Vec<Relay>, Value) {
    let dice = &mut Dice::new(seed);
    let relay = |index: u32| Relay {
        curves: dice.some(&["iec-si", "iec-vi", "iec-ei", "definite-time"], 2),
        pickups: [1.3, 1.6, 2.0, 2.4, 3.0]
            .iter()
            .filter(|_| !dice.one_in(4))
            .chain(&[1.45])
            .map(|tap| tap * f64::from(2 + index) / 2.0)
            .collect(),
        has_high_set: dice.one_in(2),
        load_a: 50.0 * f64::from(2 + index),
        faults_a: [dice.between(1500, 3000) * f64::from(1 + index), dice.between(400, 1400)],
        ratio: dice.pick(&[1.0, 1.0, 1.155, 0.6]),
    };
    let relays = Vec::from_iter((0..2 + seed as u32 % 2).map(relay));
    let (mut models, mut listed, mut faults) = (Vec::new(), Vec::new(), Vec::new());
    for (index, relay) in relays.iter().enumerate() {
        let id = index.to_string();
        let high_set = relay.has_high_set.then(|| json!({"pickup_a": HIGH_SETS, "time_s": 0.02}));
        models.push(json!({"id": id, "curves": relay.curves, "pickup_a": relay.pickups, "tms": DIALS, "max_multiple": 20, "min_time_s": LEAST_S, "high_set": high_set}));
        listed.push(json!({"id": id, "model": id, "ct": "100/1", "load_a": relay.load_a}));
        for current_a in relay.faults_a {
            let backup = relays
                .get(index + 1)
                .map(|next| json!({"relay": (index + 1).to_string(), "current_a": current_a * next.ratio}));
            faults.push(json!({"relay": id, "current_a": current_a, "backups": Vec::from_iter(backup)}));
        }
    }
    (
        relays,
        json!({"format": 1, "protection": {"cti_s": 0.3, "practice": {}, "models": models, "relays": listed, "faults": faults}}),
    )
}

#[test]
fn the_optimum_equals_an_enumeration() {
    let mut feasible = 0;
    for (relays, json) in (0..500).map(random_chain) {
        let (answer, expected_s) = (search(&study(&json), u32::MAX), optimum_s(&relays));
        assert_eq!(
            answer.status,
            if expected_s.is_some() { Status::Optimal } else { Status::Infeasible },
            "{json}"
        );
        assert!(
            (answer.total_time_s.unwrap_or_default() - expected_s.unwrap_or_default()).abs() < 1e-8,
            "{answer:?}, not {expected_s:?}, for {json}"
        );
        feasible += usize::from(expected_s.is_some());
    }
    assert!((200..495).contains(&feasible), "{feasible}");
}

#[test]
fn tables_with_every_kind_of_constraint_end_with_a_proof() {
    let mut feasible = 0;
    for seed in 0..1500 {
        let mut json = random_study(seed);
        json["protection"]["practice"] = json!({"max_over_load": 20, "reach": 1.1, "least_high_set": 2});
        let answer = search(&study(&json), u32::MAX);
        assert!(answer.status == Status::Optimal || answer.conflict.is_some(), "{answer:?} for {json}");
        feasible += usize::from(answer.status == Status::Optimal);
    }
    assert!(feasible > 100, "{feasible}");
}
