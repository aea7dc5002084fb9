//! Devices that look into a branch, out of it, or both ways.

use serde_json::{Value, json};
use tripwise_solver::Status;
use tripwise_solver::network::{FaultSite, fault_table};

use super::{fault, reference, try_fault};
use crate::support::{solve, study};

/// Each fault as its primary, its location and its backups.
fn pairs(json: &Value) -> Vec<String> {
    let worded = |fault: tripwise_solver::study::Fault| {
        let backups = Vec::from_iter(
            fault.backups.iter().filter(|backup| backup.current_a > 0.0).map(|backup| &*backup.relay),
        );
        format!("{} {}: {}", fault.relay, fault.location, backups.join(", "))
    };
    fault_table(&study(json)).unwrap().faults.into_iter().map(worded).collect()
}

fn turned(mut json: Value, direction: &str, relays: &[usize]) -> Value {
    relays.iter().for_each(|relay| json["protection"]["relays"][relay]["direction"] = direction.into());
    json
}

#[test]
fn an_incomer_clears_its_busbar_and_backs_up_the_feeders() {
    for direction in ["out", "both"] {
        let json = turned(reference("incomer-left-ungraded"), direction, &[1]);
        let expected = [
            "Feeder close-in: Incomer",
            "HV close-in: ",
            "Incomer busbar: HV",
            "Feeder far-end: Incomer",
            "HV far-end: ",
        ];
        assert_eq!(pairs(&json), expected);
        assert_eq!(solve(&study(&json)).status, Status::Optimal);
    }
}

#[test]
fn a_backfed_relay_is_a_backup_but_no_primary_while_a_grid_feeds() {
    let mut json = turned(reference("non-directional-backfeed"), "both", &[0, 1, 2]);
    assert_eq!(pairs(&json), ["Feeder A close-in: Feeder B", "A2 close-in: Feeder A", "Feeder B close-in: "]);
    let backfeeds = fault_table(&study(&json)).unwrap().backfeeds;
    assert_eq!(
        Vec::from_iter(backfeeds.iter().map(|backfeed| (&*backfeed.relay, backfeed.current_a.round()))),
        [("Feeder B", 1298.0)]
    );

    json["network"]["grids"] = json!([]);
    assert_eq!(pairs(&json), ["Feeder A close-in: Feeder B", "A2 close-in: Feeder A", "Feeder B busbar: "]);
    assert!(fault_table(&study(&json)).unwrap().backfeeds.is_empty());
}

#[test]
fn a_ring_that_hangs_on_the_faulted_bus_brings_it_no_grid() {
    let mut json = turned(reference("non-directional-backfeed"), "both", &[0, 2]);
    json["network"]["lines"].as_array_mut().unwrap().push(super::line("A", "B", 1.0));
    let backfed = |json: &Value| fault_table(&study(json)).unwrap().backfeeds.len();
    assert_eq!(backfed(&json), 2);
    json["network"]["grids"]
        .as_array_mut()
        .unwrap()
        .push(json!({"id": "Other", "bus": "A end", "short_circuit_mva": 50}));
    assert_eq!(backfed(&json), 0);
}

#[test]
fn parallel_incomers_can_be_graded_only_on_unit_protected_transformers() {
    let mut json = turned(reference("incomer-left-ungraded"), "both", &[1]);
    for (relay, id) in [(0, "HV 2"), (1, "Incomer 2")] {
        let twin = super::with(json["protection"]["relays"][relay].clone(), json!({"id": id}));
        json["protection"]["relays"].as_array_mut().unwrap().push(twin);
    }
    let twin = json!({"id": "T2", "from_relay": "HV 2", "to_relay": "Incomer 2"});
    let twin = super::with(json["network"]["transformers"][0].clone(), twin);
    json["network"]["transformers"].as_array_mut().unwrap().push(twin);
    assert_eq!(solve(&study(&json)).status, Status::Infeasible);
    (0..2).for_each(|index| json["network"]["transformers"][index]["unit_protected"] = true.into());
    assert!(!pairs(&json).iter().any(|pair| pair.starts_with("Incomer close-in")));
    assert_eq!(solve(&study(&json)).status, Status::Optimal);
}

#[test]
fn directional_elements_know_the_side_of_the_fault_whatever_the_earthing() {
    for neutral in [
        json!({"x0_ohm": 1}),
        json!({"x0_ohm": 1, "neutral_ohm": 40}),
        json!({"x0_ohm": 1, "neutral_x_ohm": 120}),
        Value::Null,
    ] {
        let mut json = reference("isolated-cable");
        let earthing = neutral.is_object().then(|| super::with(neutral, json!({"id": "E", "bus": "S20"})));
        json["network"]["earthing_transformers"] = Value::from_iter(earthing);
        for (line, relay) in [(0, "Faulted"), (1, "Beyond"), (3, "Healthy")] {
            json["network"]["lines"][line]["from_relay"] = relay.into();
        }
        let seen = fault(&json, "A1", "earth").relays;
        let sees = Vec::from_iter(seen.iter().map(|seen| (seen.current_a > 0.0, seen.residual_a > 0.0)));
        assert_eq!(sees, [(true, true), (false, false), (false, false)], "{seen:?}");
    }
}

#[test]
fn a_phase_element_sees_through_a_phase_shift_and_sees_a_winding_feed_earth() {
    let mut json = reference("ring-two-sources");
    json["network"]["transformers"][0]["from_relay"] = "Ring side".into();
    json["network"]["transformers"][0]["to_relay"] = "Generator side".into();
    for fault_type in ["two-phase", "two-phase-earth", "earth"] {
        let seen = fault(&json, "A", fault_type).relays;
        assert!(seen[0].current_a == 0.0 && seen[1].current_a > 100.0, "{seen:?}");
    }
    json["network"]["transformers"][0]["to_relay"] = Value::Null;
    json["network"]["lines"][1]["to_relay"] = "Looking away".into();
    let options = json!({"type": "earth", "open_ends": [{"element": "TG", "end": "to"}, {"element": "CD", "end": "from"}]});
    let seen = try_fault(&json, "normal", &FaultSite::Bus("B".into()), options).unwrap().relays;
    assert!(
        seen[0].residual_a > 100.0 && (seen[0].residual_a - 3.0 * seen[0].current_a).abs() < 0.03,
        "{seen:?}"
    );
    assert_eq!((seen[1].current_a, seen[1].residual_a), (0.0, 0.0));
}

#[test]
fn a_trunk_with_thousands_of_non_directional_laterals_has_one_backup_for_each() {
    let mut json = reference("non-directional-backfeed");
    let relay = json["protection"]["relays"][1].clone();
    for id in (0..2000).map(|index| format!("F{index}")) {
        let mut add = |part: &str, list: &str, item| json[part][list].as_array_mut().unwrap().push(item);
        add("network", "buses", json!({"id": id, "kv": 11}));
        add("network", "lines", super::with(super::line("A", &id, 1.0), json!({"from_relay": id})));
        add("protection", "relays", super::with(relay.clone(), json!({"id": id, "direction": "both"})));
    }
    json["network"]["converters"] = json!([{"id": "PV", "bus": "F7", "mva": 1, "fault_multiple": 1.2}]);
    let pairs = pairs(&json);
    assert_eq!(
        (pairs.len(), &*pairs[10], &*pairs[11]),
        (2003, "F7 close-in: Feeder A", "F8 close-in: Feeder A, F7")
    );
}
