//! Each kind of equipment, against IEC TR 60909-4, pandapower 3.5 or a calculation by hand.

use serde_json::{Value, json};
use tripwise_solver::network::{FaultSite, Terminal, fault_levels, fault_table};

use super::{amperes, at, buses, fault, line, of_network, reference, refusal, try_fault, with};
use crate::support::{assert_near, study};

#[track_caller]
fn assert_levels(json: &Value, scenario: &str, expected_a: &[f64], share: f64) {
    let study = study(json);
    let (table, levels) = (fault_table(&study).unwrap(), fault_levels(&study).unwrap());
    for (index, expected_a) in expected_a.iter().enumerate() {
        let site = FaultSite::Bus(table.buses[index].bus.clone());
        let current_a = try_fault(json, scenario, &site, json!({})).unwrap().fault.current_a;
        assert_near(current_a, *expected_a, share * expected_a);
        if scenario == "normal" {
            assert_near(table.buses[index].current_a, current_a, 1e-7 * current_a);
            assert_near(levels.buses[index].three_phase_a.unwrap(), current_a, 1e-7 * current_a);
        }
    }
}

fn iec(network: Value) -> Value {
    of_network(with(network, json!({"voltage_factor": 1.1, "iec_60909": true})))
}

fn grid(bus: &str, mva: f64) -> Value {
    json!([{"id": "Grid", "bus": bus, "short_circuit_mva": mva, "r_over_x": 0.1, "x0_over_x1": 1}])
}

fn x_percent(z_percent: f64, r_percent: f64) -> f64 {
    (z_percent * z_percent - r_percent * r_percent).sqrt()
}

#[test]
fn the_test_network_of_iec_60909_4() {
    let json = reference("iec-60909-4");
    let greatest_a =
        [40644.7, 31783.1, 19673.0, 16227.7, 33189.4, 37562.9, 25589.5, 13577.8, 52443.8, 80572.0];
    assert_levels(&json, "normal", &greatest_a, 1e-4);
    let least_a = [5025.7, 12064.5, 10210.8, 9382.0, 11676.1, 27765.5, 18393.0, 10902.4, 44431.0, 67821.6];
    assert_levels(&json, "min", &least_a, 1e-4);
    assert_near(fault(&json, "7", "two-phase").fault.current_a, 22161.1, 2.0);
}

#[test]
fn a_minimum_study_has_its_own_data_and_no_k_t() {
    assert_levels(&reference("minimum-kt"), "min", &[15745.92, 5413.66, 4627.76], 1e-5);
    let two_levels = iec(json!({
        "voltage_levels": [{"up_to_kv": 1000, "voltage_factor": 1.1, "min_voltage_factor": 1},
                           {"up_to_kv": 1, "voltage_factor": 1.05, "min_voltage_factor": 0.95}],
        "buses": buses(&[("MV", 20.0), ("LV", 0.4), ("End", 0.4)]),
        "lines": [with(line("LV", "End", 0.1), json!({"x_ohm_per_km": 0.08}))],
        "transformers": [{"id": "T", "from": "MV", "to": "LV", "mva": 0.63, "x_percent": x_percent(4.0, 1.0), "r_percent": 1}],
        "grids": [{"id": "Grid", "bus": "MV", "short_circuit_mva": 200, "r_over_x": 0.1, "min_short_circuit_mva": 20, "min_r_over_x": 0.6}],
        "fault_study": {"scenarios": [{"id": "min", "min_generation": true}]},
    }));
    assert_levels(&two_levels, "min", &[577.35, 12206.28, 6037.63], 1e-5);
}

#[test]
fn a_converter_adds_its_current_except_at_minimum() {
    let json = iec(json!({
        "buses": buses(&[("A", 20.0), ("B", 20.0)]), "grids": grid("A", 100.0),
        "lines": [with(line("A", "B", 12.0), json!({"from_relay": "Head", "to_relay": "Tail"}))],
        "converters": [{"id": "PV", "bus": "B", "mva": 10, "fault_multiple": 1.2}],
        "fault_study": {"scenarios": [{"id": "min", "min_generation": true}]},
    }));
    assert_levels(&json, "normal", &[3233.16, 1752.18], 1e-5);
    assert_levels(&json, "min", &[2886.75, 1405.77], 1e-5);
    let flows = fault(&json, "A", "three-phase");
    assert_eq!((flows.relays[0].current_a, flows.relays[1].current_a), (0.0, 346.41));
    assert_near(flows.sources[1].current.current_a, 346.41, 0.01);
    let faults = fault_table(&study(&json)).unwrap().faults;
    assert_eq!((faults[0].current_a, faults[1].current_a), (2886.75, 346.41));
}

#[test]
fn a_switch_may_have_an_impedance_or_none_and_a_scenario_works_it() {
    let network = |switch: Value| {
        iec(json!({
            "buses": buses(&[("A", 11.0), ("B", 11.0), ("C", 11.0)]), "grids": grid("A", 500.0), "lines": [line("B", "C", 0.5)],
            "switches": [with(json!({"id": "S", "from": "A", "to": "B"}), switch)],
        }))
    };
    let [r_ohm, x_ohm] = [2.0, 1.0].map(|share| share * 0.5 / 5.0_f64.sqrt());
    let resistive = network(json!({"r_ohm": r_ohm, "x_ohm": x_ohm}));
    assert_levels(&resistive, "normal", &[26243.19, 10266.65, 7964.6], 1e-5);
    let mut reactor = resistive.clone();
    reactor["network"]["reactors"] = reactor["network"].as_object_mut().unwrap().remove("switches").unwrap();
    assert_eq!(fault(&reactor, "C", "earth").fault, fault(&resistive, "C", "earth").fault);

    let mut coupler = network(json!({"open": true}));
    coupler["network"]["fault_study"] = json!({"scenarios": [{"id": "coupled", "closed": ["S"]}]});
    assert_eq!(fault(&coupler, "C", "earth").unsupplied, ["B", "C"]);
    assert_levels(&coupler, "coupled", &[26243.19, 26243.19, 15263.0], 3e-5);
    let flows =
        try_fault(&coupler, "coupled", &FaultSite::Bus("C".into()), json!({"type": "earth"})).unwrap();
    assert_near(at(&flows, "S", Terminal::From).residual_a, flows.fault.current_a, 1e-3);
}

#[test]
fn a_three_winding_transformer_passes_earth_current_to_its_delta() {
    let json = of_network(json!({
        "buses": buses(&[("H", 100.0), ("M", 20.0), ("L", 10.0)]),
        "grids": [{"id": "Grid", "bus": "H", "short_circuit_mva": 1000}],
        // The legs are 0.003, 0 and 0.005 per unit, and the grid is 0.001.
        "three_winding_transformers": [{"id": "T", "hv": "H", "mv": "M", "lv": "L", "hv_mva": 40, "mv_mva": 40, "lv_mva": 10,
            "hv_mv_x_percent": 12, "hv_lv_x_percent": 8, "mv_lv_x_percent": 5, "vector_group": "YNyn0d5", "hv_relay": "R"}],
        "fault_study": {"locations": ["far-end"]},
    }));
    let flows = fault(&json, "M", "earth");
    let sequence_a = 1e3 / 3.0_f64.sqrt() / (0.004 + 0.004 + 0.005);
    assert_near(flows.fault.current_a, 3.0 * sequence_a / 20.0, 0.01);
    let expected_a = [2.0, 1.0, 1.0, 0.0].map(|share| share * sequence_a / 100.0);
    amperes(at(&flows, "T", Terminal::Hv))
        .into_iter()
        .zip(expected_a)
        .for_each(|(a, b)| assert_near(a, b, 0.01));
    assert!(fault(&json, "L", "earth").unearthed);
    let faults = fault_table(&study(&json)).unwrap().faults;
    let rows = Vec::from_iter(faults.iter().map(|fault| (fault.location.as_str(), fault.current_a)));
    assert_eq!(rows, [("far-end mv", 1443.38), ("far-end lv", 641.5)]);
}

#[test]
fn each_way_of_earthing_gives_its_current() {
    // The positive-sequence reactance at B is 1 Ω, all of it the transformer's.
    let earth_a = |transformer: Value, earthing: Value| {
        let json = of_network(json!({
            "buses": buses(&[("A", 50.0), ("B", 10.0)]), "earthing_transformers": earthing,
            "grids": [{"id": "Grid", "bus": "A", "short_circuit_mva": 1e11, "x0_over_x1": 1}],
            "transformers": [with(json!({"id": "T", "from": "A", "to": "B", "mva": 10, "x_percent": 10}), transformer)],
        }));
        fault(&json, "B", "earth").fault.current_a
    };
    let through = |r0_ohm: f64, x0_ohm: f64| 3.0_f64.sqrt() * 1e4 / r0_ohm.hypot(2.0 + x0_ohm);
    for (transformer, expected_a) in [
        (json!({"vector_group": "YNyn6", "from_neutral_ohm": 25}), through(3.0, 1.0)),
        (json!({"vector_group": "Dyn5", "to_neutral_ohm": 4, "to_neutral_x_ohm": 2}), through(12.0, 7.0)),
        (json!({"vector_group": "Yzn11", "x0_percent": 1}), through(0.0, 0.1)),
        (json!({"vector_group": "Yyn0", "magnetising_x0_percent": 80}), through(0.0, 8.0)),
        (json!({"vector_group": "Yyn0"}), 0.0),
        (json!({"vector_group": "YNd1"}), 0.0),
    ] {
        assert_near(earth_a(transformer, json!([])), expected_a, 0.01);
    }
    let zigzag = json!([{"id": "E", "bus": "B", "x0_ohm": 6, "r0_ohm": 1, "neutral_ohm": 5}]);
    assert_near(earth_a(json!({"vector_group": "YNd1"}), zigzag), through(16.0, 6.0), 0.01);
}

fn laterals(first: &str, second: &str) -> Value {
    of_network(json!({
        "buses": buses(&[("A", 11.0), ("B", 11.0), ("C", 11.0)]), "grids": grid("A", 200.0),
        "lines": [with(line("A", "B", 2.0), json!({"phases": first, "from_relay": "F1"})),
                  with(line("B", "C", 1.0), json!({"phases": second, "from_relay": "F2"}))],
    }))
}

#[test]
fn a_fault_on_a_lateral_is_on_the_phases_that_it_has() {
    let (whole, json) = (laterals("abc", "abc"), laterals("ac", "c"));
    for (bus, fault_type, order) in
        [("C", "earth", [1, 2, 0]), ("B", "two-phase", [2, 0, 1]), ("B", "two-phase-earth", [2, 0, 1])]
    {
        let expected_a = amperes(fault(&whole, bus, fault_type).fault_currents);
        let flows = fault(&json, bus, fault_type);
        for currents_a in [flows.fault_currents, at(&flows, "AB", Terminal::From)].map(amperes) {
            (0..3).for_each(|phase| assert_near(currents_a[phase], expected_a[order[phase]], 1e-6));
        }
    }
    assert!(
        refusal(&json, "C", "two-phase").contains("no two-phase fault on a lateral that has only phases c")
    );
    let table = fault_table(&study(&json)).unwrap();
    assert_near(table.buses[2].current_a, fault(&whole, "C", "earth").fault.current_a, 1e-6);
    assert_near(table.faults[1].backups[0].current_a, fault(&whole, "B", "earth").fault.current_a, 0.01);
}

#[test]
fn a_lateral_that_cannot_be_is_named() {
    assert!(
        refusal(&laterals("b", "bc"), "A", "earth")
            .contains("BC has phases bc, but its supply at bus B has only b")
    );
    assert!(refusal(&laterals("bb", "b"), "A", "earth").contains("(AB): \"bb\" is not a set of phases"));
    let mut json = laterals("b", "b");
    json["network"]["converters"] = json!([{"id": "PV", "bus": "C", "mva": 1, "fault_multiple": 1}]);
    assert!(refusal(&json, "A", "earth").contains("PV needs three phases, but bus C has only b"));
    json["network"]["generators"] = json!([{"id": "G", "bus": "C", "mva": 1, "x_percent": 20}]);
    assert!(refusal(&json, "A", "earth").contains("BC has only phases b, and is fed from both ends"));
}

#[test]
fn a_long_chain_is_the_sum_of_its_lines() {
    let names = Vec::from_iter((0..=3000).map(|bus| format!("{bus}.")));
    let json = of_network(json!({
        "buses": Value::from_iter(names.iter().map(|id| json!({"id": id, "kv": 20}))), "grids": grid("0.", 200.0),
        "lines": Value::from_iter(names.windows(2).map(|ends| line(&ends[0], &ends[1], 0.01))),
    }));
    let whole = of_network(
        json!({"buses": buses(&[("A", 20.0), ("B", 20.0)]), "grids": grid("A", 200.0), "lines": [line("A", "B", 17.0)]}),
    );
    let (levels, table) = (fault_levels(&study(&json)).unwrap(), fault_table(&study(&json)).unwrap());
    assert_near(levels.buses[1700].earth_a.unwrap(), fault(&whole, "B", "earth").fault.current_a, 1e-5);
    assert_near(table.buses[1700].current_a, fault(&whole, "B", "three-phase").fault.current_a, 1e-5);
}
