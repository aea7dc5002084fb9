//! A generated feeder, with a device on each of its one-phase laterals.

use serde_json::{Value, json};
use tripwise_solver::protection::{NetworkFaults, RelaySetting, Rule, Scheme, WarningKind};

use super::{audit, numerical, search, warns};
use crate::support::{assert_near, example, solve, study};

const LATERALS: usize = 30;
const PHASE_KV: f64 = 11.547_005;

/// The laterals take the phases in turn. Each has a 25 kVA transformer with 20 kVA of load.
fn feeder(c0_nf_per_km: f64) -> Value {
    let relay = |id: &str, ct: &str| json!({"id": id, "model": "m", "ct": ct, "direction": "both", "earth": {"model": "m"}});
    let line = |from: &str, to: &str, phases: &str, device: Option<&str>| {
        json!({"id": to, "from": from, "to": to, "length_km": 0.3, "r_ohm_per_km": 0.3, "x_ohm_per_km": 0.4,
            "r0_ohm_per_km": 0.6, "x0_ohm_per_km": 1.2, "c0_nf_per_km": c0_nf_per_km, "phases": phases, "from_relay": device})
    };
    let (mut buses, mut relays) = (vec![json!({"id": "M0", "kv": 20})], vec![relay("Head", "100/1")]);
    let (mut lines, mut transformers, mut loads) = (Vec::new(), Vec::new(), Vec::new());
    for index in 1..=LATERALS {
        let [main, lateral, service] = ["M", "L", "S"].map(|kind| format!("{kind}{index}"));
        buses.extend(
            [(&main, 20.0), (&lateral, 20.0), (&service, 0.4)].map(|(id, kv)| json!({"id": id, "kv": kv})),
        );
        lines.push(line(&format!("M{}", index - 1), &main, "abc", (index == 1).then_some("Head")));
        lines.push(line(&main, &lateral, ["a", "b", "c"][index % 3], Some(&lateral)));
        transformers.push(
            json!({"id": service, "from": lateral, "to": service, "mva": 0.075, "x_percent": 2, "vector_group": "YNyn0"}),
        );
        loads.push(json!({"id": service, "bus": service, "kva": 20}));
        relays.push(relay(&lateral, "10/1"));
    }
    json!({"format": 1,
        "protection": {"cti_s": 0.3, "practice": {}, "models": [numerical("m", 0.05)], "relays": relays},
        "network": {"buses": buses, "lines": lines, "transformers": transformers, "loads": loads,
            "grids": [{"id": "Grid", "bus": "M0", "short_circuit_mva": 100, "x0_over_x1": 1}]}})
}

fn sound_settings() -> Vec<RelaySetting> {
    let answer = search(&study(&feeder(5.0)), 300);
    assert!(answer.total_time_s.is_some(), "{answer:?}");
    answer.all_settings()
}

#[test]
fn a_lateral_backs_up_its_neighbours_only_if_its_charging_current_could_trip_it() {
    let settings = sound_settings();
    let overhead = audit(&study(&feeder(5.0)), &settings);
    assert_eq!(overhead.violations, []);
    assert_eq!(overhead.pairs.len(), 2 * LATERALS);
    assert!(overhead.pairs.iter().all(|pair| pair.backup == "Head"));
    let cable = audit(&study(&feeder(1000.0)), &settings);
    assert!(cable.pairs.iter().any(|pair| pair.primary == "L1" && pair.backup == "L4"));
    assert!(!warns(&cable, WarningKind::Backfeed, "L4"));
}

#[test]
fn a_stored_survey_gives_the_same_audit_until_an_edit_could_change_it() {
    let (first, settings) = (study(&feeder(5.0)), sound_settings());
    let stored = serde_json::to_string(&NetworkFaults::of(&first).unwrap()).unwrap();
    let mut edited = first.clone();
    edited.apply_settings(&settings);
    edited.protection.as_mut().unwrap().cti_s = 0.5;
    assert!(NetworkFaults::are_shared(&first, &edited));
    let scheme = serde_json::from_str::<NetworkFaults>(&stored).unwrap().scheme(&edited).unwrap();
    assert_eq!(scheme.check(&settings).unwrap(), audit(&edited, &settings));

    assert!(!NetworkFaults::are_shared(&first, &study(&feeder(6.0))));
    edited.protection.as_mut().unwrap().relays[1].setting.as_mut().unwrap().pickup_a = 0.001;
    assert!(!NetworkFaults::are_shared(&first, &edited));
}

#[test]
fn stored_faults_of_the_papers_model_give_the_same_scheme() {
    let mut first = example("8-bus-network");
    first.network.as_mut().unwrap().fault_study = serde_json::from_str(r#"{"outages": "lines"}"#).unwrap();
    let stored = serde_json::to_string(&NetworkFaults::of(&first).unwrap()).unwrap();
    let mut edited = first.clone();
    edited.apply_settings(&solve(&example("8-bus-network")).settings);
    let own = |study| Scheme::new(study).unwrap();
    edited.protection.as_mut().unwrap().scenarios_off = own(&first).scenarios_with_faults()[1..3].to_vec();
    assert!(NetworkFaults::are_shared(&first, &edited));
    let scheme = serde_json::from_str::<NetworkFaults>(&stored).unwrap().scheme(&edited).unwrap();
    assert_eq!(format!("{scheme:?}"), format!("{:?}", own(&edited)));
    assert!(!NetworkFaults::are_shared(&first, &first.clone().with_practice()));
}

#[test]
fn loads_and_inrush_are_summed_phase_by_phase() {
    let mut settings = sound_settings();
    for setting in &mut settings {
        (setting.curve, setting.pickup_a, setting.tms) = ("iec-ei".to_owned(), 0.05, 0.025);
    }
    let audit = audit(&study(&feeder(5.0)), &settings);
    let breach = |rule, relay: &str| {
        audit.violations.iter().find(|broken| broken.rule == rule && broken.relay == relay).unwrap()
    };
    for (relay, laterals) in [("L1", 1.0), ("Head", (LATERALS / 3) as f64)] {
        assert_near(breach(Rule::Load, relay).limit, 1.25 * laterals * 20.0 / PHASE_KV, 1e-3);
        assert_near(breach(Rule::Inrush, relay).current_a.unwrap(), 12.0 * laterals * 25.0 / PHASE_KV, 1e-3);
    }
}
