//! Fault currents against published tables and Kirchhoff's law.

use std::collections::BTreeMap;

use serde_json::{Value, json};
use tripwise_solver::modernisation::{Options, Verdict, modernise, robustness};
use tripwise_solver::network::{FaultSite, Phasor, fault_flows, fault_table, scenario_names};
use tripwise_solver::study::Fault;
use tripwise_solver::{Status, Study};

use crate::support::random_study::Dice;
use crate::support::{assert_near, example, example_json, solve, study};

fn eight_bus(fault_study: Value) -> Value {
    let mut json = example_json("8-bus-network");
    json["network"]["fault_study"] = fault_study;
    json
}

/// Each current by scenario, location, primary and the relay that sees it.
fn currents_a(faults: &[Fault]) -> BTreeMap<[String; 4], f64> {
    let rows = faults.iter().flat_map(|fault| {
        let seen = fault
            .backups
            .iter()
            .map(|backup| (&backup.relay, backup.current_a))
            .chain([(&fault.relay, fault.current_a)]);
        seen.map(|(relay, current_a)| {
            ([fault.scenario_name(), &fault.location, &fault.relay, relay].map(str::to_owned), current_a)
        })
    });
    rows.collect()
}

#[test]
fn the_published_tables_follow_from_the_network() {
    let outages = json!({"locations": ["close-in", "far-end"], "outages": "lines"});
    for (name, fault_study, share, amperes) in
        [("8-bus", json!({}), 1e-3, 0.0), ("8-bus-outages", outages, 0.0, 0.2)]
    {
        let published = example(name).protection.unwrap().faults.unwrap();
        let computed = fault_table(&study(&eight_bus(fault_study))).unwrap().faults;
        let weight = |faults: &[Fault]| faults.iter().map(|fault| fault.weight.unwrap_or(1.0)).sum::<f64>();
        assert_eq!(weight(&computed), weight(&published));
        let (published, computed) = (currents_a(&published), currents_a(&computed));
        assert!(published.keys().eq(computed.keys()), "{name}");
        published.values().zip(computed.values()).for_each(|(published, computed)| {
            assert_near(*computed, *published, share * published + amperes)
        });
    }
}

#[test]
fn outages_feed_coordination_and_robustness() {
    let mut json = eight_bus(json!({"outages": "lines"}));
    assert_near(solve(&study(&json)).total_time_s.unwrap(), 15.9936, 0.016);
    let mut options = Options::default();
    options.normal_only = true;
    let front = modernise(&study(&json), &options, &mut || false).unwrap().front;
    let matrix = robustness(&study(&json), &front[..1], &mut || false).unwrap();
    assert_eq!((matrix.scenarios.len(), &*matrix.scenarios[2]), (7, "L3 out"));
    for (outcome, expected_s) in
        matrix.rows[0].iter().zip([10.3092, 9.2737, 9.0206, 9.1725, 9.1127, 10.3092, 13.5362])
    {
        assert_eq!(outcome.verdict, Verdict::Resettable);
        assert_near(outcome.total_time_s.unwrap(), expected_s, 1e-3 * expected_s);
    }
    json["protection"]["relays"]
        .as_array_mut()
        .unwrap()
        .iter_mut()
        .for_each(|relay| relay["model"] = "digital".into());
    let renewed = solve(&study(&json));
    assert_eq!(renewed.status, Status::Optimal);
    assert_near(renewed.total_time_s.unwrap(), 6.1241, 0.006);
}

#[test]
fn a_fault_along_a_line_equals_one_on_a_bus_put_there() {
    let mut json = eight_bus(json!({"positions_percent": [30]}));
    let along = currents_a(&fault_table(&study(&json)).unwrap().faults);
    let lines = json["network"]["lines"].as_array_mut().unwrap();
    let mut rest = lines[0].clone();
    (rest["id"], rest["from"], rest["length_km"], rest["from_relay"]) =
        (json!("rest"), json!("tap"), json!(70), Value::Null);
    (lines[0]["to"], lines[0]["length_km"], lines[0]["to_relay"]) = (json!("tap"), json!(30), Value::Null);
    lines.push(rest);
    json["network"]["buses"].as_array_mut().unwrap().push(json!({"id": "tap", "kv": 150}));
    let relays = fault_flows(&study(&json), "normal", &FaultSite::Bus("tap".into())).unwrap().relays;
    for relay in ["R8", "R9", "R7"] {
        let expected_a = relays.iter().find(|seen| seen.relay == relay).unwrap().current_a;
        assert_near(along[&["normal", "30%", "R8", relay].map(str::to_owned)], expected_a, 0.011);
    }
}

/// Two voltage levels, with parallel lines, relays on transformers and every kind of scenario.
fn random_network(seed: u64) -> Study {
    let dice = &mut Dice::new(seed);
    let kvs: Vec<f64> = (0..dice.between(2, 9) as usize).map(|_| dice.pick(&[20.0, 20.0, 110.0])).collect();
    let last = kvs.len() as u32 - 1;
    let (mut lines, mut transformers) = (Vec::new(), Vec::new());
    for index in 1..=last + dice.between(0, 5) as u32 {
        let to = (index - 1) % last + 1;
        let from = dice.between(0, to - 1) as usize;
        let mut branch = json!({"id": format!("B{index}"), "from": from.to_string(), "to": to.to_string(), "from_relay": format!("F{index}"), "to_relay": format!("T{index}")});
        if kvs[from] == kvs[to as usize] {
            (branch["length_km"], branch["r_ohm_per_km"], branch["x_ohm_per_km"]) =
                (dice.between(1, 20).into(), (dice.between(0, 5) / 10.0).into(), 0.35.into());
            lines.push(branch);
        } else {
            (branch["mva"], branch["x_percent"], branch["r_percent"]) =
                (dice.between(10, 60).into(), 12.into(), 0.5.into());
            dice.maybe(2, &mut branch, "to_kv", &[kvs[to as usize] * 1.05]);
            transformers.push(branch);
        }
    }
    study(&json!({"format": 1, "name": format!("Seed {seed}"), "network": {
        "voltage_factor": 1.1, "iec_60909": dice.one_in(2), "lines": lines, "transformers": transformers,
        "buses": kvs.iter().enumerate().map(|(id, kv)| json!({"id": id.to_string(), "kv": kv})).collect::<Value>(),
        "generators": [{"id": "G", "bus": dice.between(0, last).to_string(), "mva": 30, "x_percent": 18, "off_at_minimum": true}],
        "grids": [{"id": "Grid", "bus": "0", "short_circuit_mva": 900, "min_short_circuit_mva": 500, "r_over_x": 0.1}],
        "fault_study": {"locations": ["close-in", "far-end"], "outages": "lines",
                        "scenarios": [{"id": "night", "min_generation": true, "voltage_factor": 1}, {"id": "works", "out": ["B1", "Grid"]}]},
    }}))
}

#[test]
fn currents_balance_at_every_bus_and_the_table_agrees_with_them() {
    for study in (0..60).map(random_network) {
        let network = study.network.as_ref().unwrap();
        let faults = fault_table(&study).unwrap().faults;
        let lines = network.lines.iter().map(|line| (&line.id, [&line.from, &line.to]));
        let branches: Vec<_> =
            lines.chain(network.transformers.iter().map(|t| (&t.id, [&t.from, &t.to]))).collect();
        for (scenario, bus) in scenario_names(network)
            .iter()
            .flat_map(|name| network.buses.iter().map(move |bus| (name, &bus.id)))
        {
            let flows = fault_flows(&study, scenario, &FaultSite::Bus(bus.clone())).unwrap();
            let mut sums: BTreeMap<&String, [f64; 2]> = BTreeMap::new();
            let mut leave = |bus, phasor: Phasor, sign: f64| {
                let (sum, (sin, cos)) =
                    (sums.entry(bus).or_default(), phasor.angle_deg.to_radians().sin_cos());
                *sum = [sum[0] + sign * phasor.current_a * cos, sum[1] + sign * phasor.current_a * sin];
            };
            leave(bus, flows.fault, 1.0);
            leave(&network.generators[0].bus, flows.sources[0].current, -1.0);
            leave(&network.grids[0].bus, flows.sources[1].current, -1.0);
            for ((id, buses), flow) in branches.iter().zip(&flows.branches) {
                leave(buses[0], flow.from, 1.0);
                leave(buses[1], flow.to, 1.0);
                assert!(*scenario != format!("{id} out") || flow.from.current_a + flow.to.current_a == 0.0);
                let is_listed = |fault: &&Fault| {
                    fault.scenario_name() == scenario
                        && fault.location == "far-end"
                        && fault.relay == id.replace('B', "F")
                };
                for fault in faults.iter().filter(is_listed).filter(|_| buses[1] == bus) {
                    for (key, current_a) in currents_a(std::slice::from_ref(fault)) {
                        assert_near(
                            current_a,
                            flows.relays.iter().find(|seen| seen.relay == key[3]).unwrap().current_a,
                            0.011,
                        );
                    }
                }
            }
            assert!(sums.values().flatten().all(|sum| sum.abs() < 1e-6), "{}: {sums:?}", study.name);
            assert_eq!(flows.fault.current_a == 0.0, flows.unsupplied.contains(bus));
        }
    }
}

#[test]
fn an_outage_that_islands_buses_names_them() {
    let json = eight_bus(json!({"scenarios": [{"id": "storm", "out": ["L1", "L6", "G1", "T1"]}]}));
    let table = fault_table(&study(&json)).unwrap();
    assert_eq!(
        (table.islands.len(), &*table.islands[0].scenario, table.islands[0].buses.join(" ")),
        (1, "storm", "2 7".to_owned())
    );
    assert!(table.faults.iter().any(|fault| fault.scenario_name() == "storm"));
}

#[test]
fn a_network_that_cannot_be_solved_is_explained() {
    let message = |change: fn(&mut Value)| {
        let mut json = example_json("8-bus-network");
        change(&mut json["network"]);
        Study::from_json(&json.to_string()).and_then(|study| fault_table(&study)).unwrap_err().to_string()
    };
    assert!(
        message(|network| network["lines"][0]["length_km"] = 0.into())
            .contains("lines[0].length_km (L1): the line has zero impedance")
    );
    assert!(
        message(|network| network["lines"][1]["to"] = "7".into())
            .contains("(L2): the line joins 150 kV to 10 kV")
    );
    assert!(
        message(|network| (network["grids"], network["generators"]) = (json!([]), json!([])))
            .contains("has no source")
    );
    assert!(
        message(|network| network["lines"][0]["to_relay"] = "R99".into())
            .contains("there is no relay \"R99\"")
    );
}

#[test]
fn only_an_equivalent_may_have_a_negative_impedance_and_any_branch_a_tiny_one() {
    let mut json = json!({"format": 1, "network": {
        "buses": [{"id": "A", "kv": 110}, {"id": "B", "kv": 110}, {"id": "C", "kv": 110}, {"id": "D", "kv": 20}],
        "grids": [{"id": "Grid", "bus": "A", "short_circuit_mva": 1000}],
        "lines": [{"id": "AB", "from": "A", "to": "B", "length_km": 1, "r_ohm_per_km": 0, "x_ohm_per_km": 1e-200},
            {"id": "BC", "from": "B", "to": "C", "length_km": 1, "r_ohm_per_km": -36.3, "x_ohm_per_km": 48.4}],
        "transformers": [{"id": "Leg", "from": "C", "to": "D", "mva": 100, "x_percent": -10}]}});
    let message = Study::from_json(&json.to_string()).unwrap_err().to_string();
    assert!(
        message.contains("lines[1].r_ohm_per_km") && message.contains("transformers[0].x_percent"),
        "{message}"
    );
    json["network"]["lines"][1]["equivalent"] = true.into();
    json["network"]["transformers"][0]["equivalent"] = true.into();
    // On 100 MVA, D lies behind -0.3 + j(0.1 + 0.4 - 0.1).
    let levels = fault_table(&study(&json)).unwrap().buses;
    assert_near(levels[1].current_a, levels[0].current_a, 0.01);
    assert_near(levels[3].current_a, 1e5 / (3.0_f64.sqrt() * 20.0 * 0.5), 0.01);
}
