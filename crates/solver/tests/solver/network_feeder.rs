//! A radial network as a feeder.

use serde_json::{Value, json};
use tripwise_solver::feeder::{FeederModel, Options, Reliability, fault_effect, place, reliability};
use tripwise_solver::study::{Device, DeviceKind, Installed};
use tripwise_solver::{Status, Study};

use crate::support::random_feeder::random_feeder;
use crate::support::random_study::Dice;
use crate::support::{assert_near, study};

fn line(id: &str, from: &str, to: &str, length_km: f64) -> Value {
    json!({"id": id, "from": from, "to": to, "length_km": length_km, "r_ohm_per_km": 0.3, "x_ohm_per_km": 0.4})
}

fn with(mut value: Value, more: Value) -> Value {
    value.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    value
}

fn push(json: &mut Value, list: &str, item: Value) {
    json["network"][list].as_array_mut().unwrap().push(item);
}

/// Two feeders from a transformer, with a tie between their ends. The first has a switch halfway, a fused lateral that is
/// written against the flow, and a service.
fn substation() -> Value {
    let buses = ["S", "A0", "A1", "A2", "A3", "L", "B1"].map(|id| json!({"id": id, "kv": 11}));
    let buses = [&buses[..], &[json!({"id": "HV", "kv": 66}), json!({"id": "LV", "kv": 0.4})]].concat();
    let relay = |id: &str| json!({"id": id, "model": "m", "ct": "400/1", "reclosing": {"shots": 3, "intervals_s": [2]}});
    let curve = |a: f64| json!([{"current_a": a, "time_s": 100}, {"current_a": 20.0 * a, "time_s": 0.01}]);
    let load = |bus: &str, customers: u32| json!({"id": bus, "bus": bus, "kva": 10 * customers, "customers": customers});
    json!({"format": 1,
        "protection": {"cti_s": 0.3, "practice": {}, "relays": [relay("RA"), relay("RB")], "fuses": [{"id": "F"}],
            "fuse_links": [{"id": "K", "rating_a": 25, "melt": curve(50.0), "clear": curve(60.0)}],
            "models": [{"id": "m", "curves": ["iec-si"], "pickup_a": [1], "tms": [1]}]},
        "network": {"buses": buses, "grids": [{"id": "Grid", "bus": "HV", "short_circuit_mva": 900}],
            "failures": {"permanent_per_km_yr": 0.1, "temporary_per_km_yr": 0.3, "repair_h": 4, "switching_h": 1},
            "transformers": [{"id": "T", "from": "HV", "to": "S", "mva": 10, "x_percent": 8, "failures_per_yr": 0.01, "repair_h": 10},
                {"id": "Pole", "from": "L", "to": "LV", "mva": 0.1, "x_percent": 4, "failures_per_yr": 0.02}],
            "switches": [{"id": "CB", "from": "S", "to": "A0", "from_relay": "RA"}, {"id": "Mid", "from": "A1", "to": "A2"},
                {"id": "Tie", "from": "A3", "to": "B1", "open": true, "tie_switching_h": 2}],
            "lines": [line("a1", "A0", "A1", 2.0), line("a3", "A2", "A3", 3.0),
                with(line("l", "L", "A1", 1.0), json!({"to_relay": "F", "phases": "b"})),
                with(line("b1", "S", "B1", 5.0), json!({"from_relay": "RB"}))],
            "loads": [load("A1", 40), load("A3", 30), load("LV", 10), load("B1", 20)]}})
}

fn outage_h(result: &Reliability, section: &str) -> f64 {
    result.sections.iter().find(|own| own.section == section).unwrap().outage_h
}

fn says(result: &Reliability, words: &str) -> bool {
    result.assumptions.iter().any(|sentence| sentence.contains(words))
}

#[test]
fn the_hours_of_two_feeders_are_those_worked_by_hand() {
    let study = study(&substation());
    let result = reliability(&study).unwrap();
    let transformer_h = 0.01 * 10.0;
    assert_near(outage_h(&result, "a1"), transformer_h + 0.2 * 4.0 + 0.3 * 1.0, 1e-12);
    assert_near(outage_h(&result, "a3"), transformer_h + 0.2 * 2.0 + 0.3 * 4.0, 1e-12);
    assert_near(outage_h(&result, "Pole"), outage_h(&result, "a1") + (0.1 + 0.02) * 4.0, 1e-12);
    assert_near(outage_h(&result, "b1"), transformer_h + 0.5 * 4.0, 1e-12);
    assert_near(result.saidi_h, 0.4 * 1.2 + 0.3 * 1.7 + 0.1 * 1.68 + 0.2 * 2.1, 1e-12);
    assert!(
        says(&result, "start at b1, CB.") && says(&result, "Above the feeders: T."),
        "{:?}",
        result.assumptions
    );
    let effect = fault_effect(&study, "a1").unwrap();
    assert_eq!(json!([effect.trips, effect.transfers, effect.transfers_h]), json!(["CB", ["Mid"], [2.0]]));
}

#[test]
fn a_self_protected_transformer_interrupts_only_its_own_customers() {
    let mut json = substation();
    json["network"]["transformers"][1]["self_protected"] = true.into();
    let result = reliability(&study(&json)).unwrap();
    assert_near(outage_h(&result, "l"), 1.2 + 0.1 * 4.0, 1e-12);
    assert_near(outage_h(&result, "Pole"), 1.68, 1e-12);
}

#[test]
fn a_relay_that_does_not_reclose_leaves_temporary_faults_lasting() {
    let mut json = substation();
    json["protection"]["relays"][1]["reclosing"].take();
    let result = reliability(&study(&json)).unwrap();
    assert_near(outage_h(&result, "b1"), 0.1 + (0.5 + 1.5) * 4.0, 1e-12);
    assert!(says(&result, "counts as permanent: RB."));

    json["network"]["lines"][3]["from_relay"].take();
    let result = reliability(&study(&json)).unwrap();
    assert_near(outage_h(&result, "b1"), 2.1, 1e-12);
    assert!(says(&result, "assumed at the start of b1."));
}

#[test]
fn banks_dead_parts_and_open_points_that_are_no_ties_are_said() {
    let mut json = substation();
    ["R", "Dead"].into_iter().for_each(|id| push(&mut json, "buses", json!({"id": id, "kv": 11})));
    json["network"]["lines"][1]["from"] = "R".into();
    for id in ["Ra", "Rb", "Rc"] {
        push(
            &mut json,
            "transformers",
            json!({"id": id, "from": "A2", "to": "R", "mva": 2, "x_percent": 0.1, "failures_per_yr": 0.01}),
        );
    }
    push(&mut json, "transformers", json!({"id": "T2", "from": "HV", "to": "S", "mva": 10, "x_percent": 8}));
    push(&mut json, "switches", json!({"id": "Spare", "from": "A1", "to": "Dead", "open": true}));
    push(
        &mut json,
        "switches",
        json!({"id": "Ring", "from": "A0", "to": "A3", "open": true, "tie_switching_h": 0.5}),
    );
    push(&mut json, "switches", json!({"id": "Thin", "from": "L", "to": "B1", "open": true}));
    push(&mut json, "loads", json!({"id": "Lost", "bus": "Dead", "kva": 5, "customers": 500}));
    push(&mut json, "loads", json!({"id": "Aux", "bus": "S", "kva": 5}));
    let result = reliability(&study(&json)).unwrap();
    assert_near(outage_h(&result, "a3"), 0.2 * 2.0 + (0.3 + 0.03) * 4.0, 1e-12);
    assert_eq!(outage_h(&result, "@S"), 0.0);
    for words in [
        "is: Ra.",
        "nothing: Ring.",
        "capacity: Spare.",
        "phases: Thin.",
        "left out: Lost.",
        "each: Aux.",
        "fail: T2.",
    ] {
        assert!(says(&result, words), "{words}: {:?}", result.assumptions);
    }
}

#[test]
fn a_loop_and_a_second_source_are_named() {
    let mut json = substation();
    json["network"]["switches"][2]["open"] = false.into();
    let error = reliability(&study(&json)).unwrap_err().to_string();
    assert!(
        error.contains("closes the loop")
            && ["CB", "a1", "Mid", "a3", "Tie", "b1"].iter().all(|id| error.contains(id)),
        "{error}"
    );

    let mut json = substation();
    push(&mut json, "grids", json!({"id": "Other", "bus": "A3", "short_circuit_mva": 90}));
    assert!(reliability(&study(&json)).unwrap_err().to_string().contains("joins two sources"));
}

#[test]
fn a_device_that_moves_keeps_its_id_and_one_that_goes_leaves_the_protection() {
    let mut moved = study(&substation());
    moved.apply_layout(&[Device::new("a3", DeviceKind::Fuse)]).unwrap();
    let network = moved.network.as_ref().unwrap();
    assert_eq!(
        (network.lines[1].from_relay.as_deref(), network.lines[2].to_relay.as_deref()),
        (Some("F"), None)
    );
    assert!(network.switches[1].solid);
    moved.apply_layout(&[]).unwrap();
    assert_eq!(moved.protection.as_ref().unwrap().fuses, []);
    for section in ["Pole", "CB", "nowhere"] {
        assert!(moved.apply_layout(&[Device::new(section, DeviceKind::Fuse)]).is_err(), "{section}");
    }
}

#[test]
fn a_device_that_moves_or_goes_loses_its_waivers_in_either_list() {
    for list in ["/protection", "/protection/practice"] {
        for layout in [vec![Device::new("a3", DeviceKind::Fuse)], vec![]] {
            let mut json = substation();
            json.pointer_mut(list).unwrap()["waivers"] = json!([{"primary": "F", "backup": "RA"}]);
            let mut placed = study(&json);
            placed.apply_layout(&layout).unwrap();
            assert_eq!(placed.protection.unwrap().all_waivers().count(), 0, "{list}");
        }
    }
}

/// A line for each section, some written against the flow, and an open switch to a neighbour for each tie.
fn as_network(feeder_study: &Value, dice: &mut Dice) -> Value {
    let feeder = &feeder_study["feeder"];
    let all = |list: &str| feeder[list].as_array().unwrap().iter();
    let mut buses = vec![json!({"id": "S", "kv": 11}), json!({"id": "N", "kv": 11})];
    let (mut lines, mut loads) = (Vec::new(), Vec::new());
    for section in all("sections") {
        let (id, near) = (section["id"].as_str().unwrap(), section["parent"].as_str().unwrap_or("S"));
        let kind = all("devices").find(|device| device["section"] == id).map(|device| &device["kind"]);
        let length_km = section["length_km"].as_f64().unwrap();
        let own = match dice.one_in(2) {
            true => with(line(id, near, id, length_km), json!({"from_device": kind})),
            false => with(line(id, id, near, length_km), json!({"to_device": kind})),
        };
        lines.push(with(own, json!({"repair_h": section["repair_h"]})));
        buses.push(json!({"id": id, "kv": 11}));
        loads.push(
            json!({"id": id, "bus": id, "kva": section["load_kva"], "customers": section["customers"]}),
        );
    }
    let tie = |(index, tie): (usize, &Value)| {
        json!({"id": format!("T{index}"), "from": tie["section"], "to": "N", "open": true,
            "tie_capacity_kva": tie["capacity_kva"], "tie_switching_h": tie["switching_h"]})
    };
    let rates = ["permanent_per_km_yr", "temporary_per_km_yr", "repair_h", "switching_h"];
    json!({"format": 1, "name": feeder_study["name"], "placement": feeder_study["placement"], "network": {
        "buses": buses, "lines": lines, "loads": loads, "switches": Vec::from_iter(all("ties").enumerate().map(tie)),
        "grids": (["S", "N"].map(|bus| json!({"id": bus, "bus": bus, "short_circuit_mva": 200}))),
        "failures": Value::from_iter(rates.map(|key| (key, feeder[key].clone())))}})
}

/// Without what a network cannot say.
fn plain_feeder(seed: u64, most_sections: u32) -> Value {
    let mut json = random_feeder(seed, most_sections);
    json["feeder"]["ground_pickup_factor"].take();
    for section in json["feeder"]["sections"].as_array_mut().unwrap() {
        section["failures_per_yr"].take();
        section["length_km"] = (section["length_km"].as_f64().unwrap() + 0.1).into();
        section["customers"] = (section["customers"].as_f64().unwrap() + 1.0).into();
    }
    json
}

#[test]
fn a_network_has_the_indices_and_the_optimum_of_the_same_feeder_in_sections() {
    for seed in 0..200 {
        let json = plain_feeder(seed, 14);
        let both = [study(&as_network(&json, &mut Dice::new(seed))), study(&json)];
        let [network, sections] = both.each_ref().map(|study| reliability(study).unwrap());
        assert_near(network.saidi_h, sections.saidi_h, 1e-9);
        assert_near(network.maifi_e, sections.maifi_e, 1e-9);
        let [network, sections] =
            both.each_ref().map(|study| place(study, &Options::default(), &mut || false).unwrap());
        assert_near(network.objective_h().unwrap(), sections.objective_h().unwrap(), 1e-8);
    }
}

/// Every layout within the terms, each judged as the network that it makes.
fn least_saidi_h(study: &Study) -> f64 {
    let (model, terms) = (FeederModel::new(study).unwrap(), study.placement.as_ref().unwrap());
    let (today, mut layouts) = (model.reliability(), vec![model.feeder.devices.clone()]);
    let is_taken = |id: &String| model.feeder.devices.iter().any(|device| device.section == *id);
    let count = |layout: &[Device], kind| layout.iter().filter(|device| device.kind == kind).count() as u32;
    for (index, section) in model.feeder.sections.iter().enumerate() {
        for layout in layouts.clone().iter().filter(|_| model.takes_device(index) && !is_taken(&section.id)) {
            let is_left = |kind: &DeviceKind| {
                count(layout, *kind) < count(&model.feeder.devices, *kind) + terms.devices[*kind]
            };
            let added = DeviceKind::all().filter(is_left).map(|kind| Device::new(&section.id, kind));
            layouts.extend(added.map(|device| [&layout[..], &[device]].concat()));
        }
    }
    let judged = layouts.iter().map(|layout| {
        let mut placed = study.clone();
        placed.apply_layout(layout).unwrap();
        reliability(&placed).unwrap()
    });
    let allowed =
        judged.filter(|result| result.broken_rules.iter().all(|broken| today.broken_rules.contains(broken)));
    allowed.map(|result| result.saidi_h).fold(f64::INFINITY, f64::min)
}

#[test]
fn placements_among_fixed_devices_agree_with_enumeration() {
    for seed in 0..150 {
        let dice = &mut Dice::new(seed + 1000);
        let mut json = as_network(&plain_feeder(seed, 7), dice);
        for (index, line) in json["network"]["lines"].as_array_mut().unwrap().iter_mut().enumerate() {
            // A new fuse could worsen an old breach, which the enumeration does not weigh.
            ["from_device", "to_device"].into_iter().for_each(|field| line[field] = Value::Null);
            let end = dice.pick(&["from", "to"]);
            match dice.between(0, 5) as u32 {
                0 | 1 => line[format!("{end}_relay")] = format!("Breaker {index}").into(),
                2 => line[format!("{end}_device")] = dice.pick(&["switch", "sectionaliser", "fuse"]).into(),
                _ => {}
            }
        }
        let mut study = study(&json);
        let terms = study.placement.insert(Default::default());
        terms.installed = Installed::Keep;
        dice.some(&Vec::from_iter(DeviceKind::all()), 3).into_iter().for_each(|kind| terms.devices[kind] = 1);
        let layout = place(&study, &Options::default(), &mut || false).unwrap();
        assert_eq!(layout.status, Status::Optimal, "{seed}");
        assert_near(layout.saidi_h.unwrap(), least_saidi_h(&study), 1e-8);
    }
}

#[test]
fn a_chain_of_ten_thousand_buses_needs_no_deep_stack() {
    let mut json = substation();
    for bus in 0..10_000 {
        let (id, near) =
            (format!("C{bus}"), if bus == 0 { "B1".to_owned() } else { format!("C{}", bus - 1) });
        push(&mut json, "buses", json!({"id": id, "kv": 11}));
        push(&mut json, "lines", line(&id, &near, &id, 0.001));
    }
    let chain = study(&json);
    let on_small_stack =
        std::thread::Builder::new().stack_size(256 << 10).spawn(move || reliability(&chain).unwrap());
    assert_near(outage_h(&on_small_stack.unwrap().join().unwrap(), "C9999"), 2.1 + 1.0 * 4.0, 1e-9);
}
