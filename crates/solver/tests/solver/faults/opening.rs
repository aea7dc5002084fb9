//! Open ends and places along a line, which are updates to the factors, against networks that are built that way.

use serde_json::{Value, json};
use tripwise_solver::network::{FaultSite, Terminal};

use super::{amperes, at, line, of_network, try_fault, with};
use crate::support::random_study::Dice;

/// Two voltages 30° apart, with every kind of earthing, and often none.
fn random_network(dice: &mut Dice, most_buses: u32) -> Value {
    let kvs =
        Vec::from_iter((0..dice.between(3, most_buses) as usize).map(|_| dice.pick(&[20.0, 20.0, 110.0])));
    let last = kvs.len() as u32 - 1;
    let (mut lines, mut transformers) = (Vec::new(), Vec::new());
    for index in 1..=last + dice.between(0, 4) as u32 {
        let to = ((index - 1) % last + 1) as usize;
        let from = dice.between(0, to as u32 - 1) as usize;
        let mut branch = with(
            line(&from.to_string(), &to.to_string(), dice.between(1, 20)),
            json!({"id": format!("B{index}")}),
        );
        if kvs[from] == kvs[to] {
            dice.maybe(3, &mut branch, "c0_nf_per_km", &[10.0, 300.0]);
            lines.push(branch);
        } else {
            let group = format!(
                "{}{}",
                dice.pick(&["Dyn", "YNd", "Yd", "YNzn"]),
                if kvs[from] > kvs[to] { 11 } else { 1 }
            );
            transformers.push(json!({"id": branch["id"], "from": branch["from"], "to": branch["to"], "mva": dice.between(10, 60),
                                     "x_percent": 12, "r_percent": 0.5, "vector_group": group}));
        }
    }
    let mut generator = json!({"id": "G", "bus": dice.between(0, last).to_string(), "mva": 30, "x_percent": 18, "x2_percent": 22});
    dice.maybe(2, &mut generator, "neutral_ohm", &[0.0, 100.0]);
    let mut grid = json!({"id": "Grid", "bus": "0", "short_circuit_mva": 900, "r_over_x": 0.1});
    dice.maybe(2, &mut grid, "x0_over_x1", &[2.0]);
    json!({"lines": lines, "transformers": transformers, "generators": [generator], "grids": [grid],
           "buses": Value::from_iter(kvs.iter().enumerate().map(|(id, kv)| json!({"id": id.to_string(), "kv": kv})))})
}

/// Cuts the first line in two at the bus `F`. Its second piece is `rest`.
fn cut(network: &mut Value, share: f64) {
    let first = network["lines"][0].clone();
    let (length_km, from) = (first["length_km"].as_f64().unwrap(), first["from"].as_str().unwrap());
    let bus = with(network["buses"][from.parse::<usize>().unwrap()].clone(), json!({"id": "F"}));
    network["buses"].as_array_mut().unwrap().push(bus);
    network["lines"][0] =
        with(first.clone(), json!({"to": "F", "length_km": length_km * share, "to_open": false}));
    let rest = with(
        first,
        json!({"id": "rest", "from": "F", "length_km": length_km * (1.0 - share), "from_open": false}),
    );
    network["lines"].as_array_mut().unwrap().push(rest);
}

#[test]
fn an_update_gives_what_the_changed_network_gives() {
    let (mut dead, mut unearthed) = (0, 0);
    for seed in 0..300 {
        let dice = &mut Dice::new(seed);
        // So many ends open in a large one that it is factorised anew.
        let network = random_network(dice, if seed % 30 == 0 { 90 } else { 9 });
        let (mut built, mut open_ends) = (network.clone(), Vec::new());
        for list in ["lines", "transformers"] {
            for branch in built[list].as_array_mut().unwrap() {
                for end in ["from", "to"].into_iter().filter(|_| dice.one_in(6)) {
                    open_ends.push(json!({"element": branch["id"], "end": end}));
                    branch[format!("{end}_open")] = true.into();
                }
            }
        }
        let faulted = network["lines"][0]["id"].as_str().filter(|_| dice.one_in(2));
        let (site, built_site) = match faulted {
            Some(id) => {
                cut(&mut built, 0.3);
                (FaultSite::Line { id: id.into(), percent: 30.0 }, FaultSite::Bus("F".into()))
            }
            None => (FaultSite::Bus("1".into()), FaultSite::Bus("1".into())),
        };
        for fault_type in ["three-phase", "two-phase", "two-phase-earth", "earth"] {
            let options = json!({"type": fault_type, "ohm": dice.pick(&[0.0, 5.0])});
            let expected =
                try_fault(&of_network(built.clone()), "normal", &built_site, options.clone()).unwrap();
            let flows = try_fault(
                &of_network(network.clone()),
                "normal",
                &site,
                with(options, json!({"open_ends": open_ends})),
            )
            .unwrap();
            let ends = flows.end_currents.iter().map(|own| {
                let is_cut_off = Some(own.element.as_str()) == faulted && own.end == Terminal::To;
                (own.currents, at(&expected, if is_cut_off { "rest" } else { &own.element }, own.end))
            });
            for (own, expected) in ends.chain([(flows.fault_currents, expected.fault_currents)]) {
                let is_near = |(a, b): (f64, f64)| (a - b).abs() < 1e-4 + 1e-7 * b;
                assert!(
                    amperes(own).into_iter().zip(amperes(expected)).all(is_near),
                    "seed {seed}, {fault_type}: {own:?}, {expected:?}"
                );
            }
            assert_eq!(flows.unearthed, expected.unearthed, "seed {seed}");
            dead += usize::from(fault_type == "three-phase" && flows.fault.current_a == 0.0);
            unearthed += usize::from(fault_type == "earth" && flows.unearthed);
        }
    }
    assert!(dead > 10 && unearthed > 10, "{dead} had no supply, and {unearthed} no earth");
}

#[test]
fn a_fault_inside_an_open_transformer_terminal_is_one_on_a_bus_with_nothing_else() {
    for group in ["Dyn11", "YNyn0", "YNd1"] {
        let network = |grids: Value| {
            of_network(json!({
                "buses": [{"id": "A", "kv": 33}, {"id": "B", "kv": 11}], "grids": grids,
                "transformers": [{"id": "T", "from": "A", "to": "B", "mva": 10, "x_percent": 8, "from_kv": 34, "to_kv": 11.5, "vector_group": group}],
                "converters": [{"id": "PV", "bus": "A", "mva": 5, "fault_multiple": 1.2}],
            }))
        };
        let [near, far] =
            ["A", "B"].map(|bus| json!({"id": bus, "bus": bus, "short_circuit_mva": 300, "x0_over_x1": 2}));
        let options = json!({"type": "two-phase-earth"});
        let alone =
            try_fault(&network(json!([near])), "normal", &FaultSite::Bus("B".into()), options.clone())
                .unwrap();
        let site = FaultSite::Transformer { id: "T".into(), percent: 100.0 };
        let options = with(options, json!({"open_ends": [{"element": "T", "end": "to"}]}));
        let opened = try_fault(&network(json!([near, far])), "normal", &site, options).unwrap();
        let [alone_a, opened_a] = [&alone, &opened]
            .map(|flows| [flows.fault_currents, at(flows, "T", Terminal::From)].map(amperes));
        assert!(
            alone_a.as_flattened().iter().zip(opened_a.as_flattened()).all(|(a, b)| (a - b).abs() < 1e-6),
            "{group}"
        );
        assert_eq!(amperes(at(&opened, "T", Terminal::To)), [0.0; 4]);
    }
}
