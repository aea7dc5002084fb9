//! Currents against those of `calc_sc`.

use std::collections::BTreeMap;

use serde_json::json;
use tripwise_solver::Study;
use tripwise_solver::network::FaultType::{Earth, ThreePhase, TwoPhase};
use tripwise_solver::network::{FaultSite, fault_flows};

use super::{assert_noted, current_a, feeder, file, line, study, written};

#[test]
fn each_kind_of_element_gives_the_current_of_calc_sc() {
    for (name, scenario, bus, expected_a) in [
        ("impedance-two-voltages.json", "normal", "B", 24_248.5),
        ("negative-vk.json", "normal", "B", 11_438.6),
        ("three-winding.json", "normal", "MV", 9650.3),
        ("motor.json", "normal", "M", 10_416.0),
        ("converter.json", "normal", "B", 1752.2),
        ("switch-impedance.json", "normal", "C", 7964.6),
        ("power-station-unit.json", "normal", "HV", 1448.9),
        ("power-station-unit.json", "normal", "Gen", 26_951.6),
        ("minimum-kt.json", "minimum", "MV", 5413.7),
        ("minimum-rx-min.json", "minimum", "End", 6037.6),
        ("minimum-rx-min.json", "normal", "End", 8600.5),
        ("nan-in-std-type.json", "normal", "B", 5702.7),
        ("infinite-grid.json", "normal", "B", 8387.4),
        ("ring-open-one-end.json", "normal", "C", 5702.7),
        ("to-excel.xlsx", "normal", "B", 5702.7),
    ] {
        let ours_a = current_a(&study(&file(name)), scenario, bus, ThreePhase);
        assert!((ours_a - expected_a).abs() < 0.06, "{name}, {bus}: {ours_a}");
    }
    let stored = Study::from_bytes(&file("minimum-kt.study.json")).unwrap();
    assert!((current_a(&stored, "min", "MV", ThreePhase) - 5413.7).abs() < 0.06);
}

#[test]
fn every_fault_at_every_bus_agrees_at_the_greatest_and_the_least() {
    // pandapower leaks a little earth current at a generator, and takes K_T at the neutral tap.
    for (name, share, leak_a, count) in [("works", 1e-5, 2.0, 72), ("wind", 3e-3, 0.0, 4)] {
        let study = study(&file(&format!("{name}.json")));
        let references: BTreeMap<String, BTreeMap<String, f64>> =
            serde_json::from_slice(&file(&format!("{name}.references.json"))).unwrap();
        let mut compared = 0;
        for (case, buses) in references {
            let scenario = if case.starts_with("max") { "normal" } else { "minimum" };
            let fault_type = [("3ph", ThreePhase), ("2ph", TwoPhase), ("1ph", Earth)]
                .into_iter()
                .find(|(ending, _)| case.ends_with(ending))
                .unwrap()
                .1;
            for (bus, theirs_a) in buses {
                let ours_a = current_a(&study, scenario, &bus, fault_type);
                let allowed_a = share * theirs_a + if theirs_a < leak_a { leak_a } else { 0.0 };
                assert!(
                    (ours_a - theirs_a).abs() <= allowed_a,
                    "{name}, {case}, {bus}: {ours_a}, not {theirs_a}"
                );
                compared += 1;
            }
        }
        assert_eq!(compared, count);
    }
}

#[test]
fn loads_positions_and_open_points_reach_the_study() {
    let network = study(&file("works.json")).network.unwrap();
    assert_eq!(
        Vec::from_iter(network.loads.iter().map(|load| (&*load.id, load.kva))),
        [("Shop", 250.0), ("Houses", 60.0)]
    );
    assert_eq!(
        (network.buses[3].x, network.buses[3].y, network.frequency_hz),
        (Some(3.0), Some(-6.0), Some(60.0))
    );
    let open = Vec::from_iter(network.switches.iter().filter(|switch| switch.open).map(|switch| &*switch.id));
    assert_eq!(open, ["Spare lv", "Tie"]);
    assert_eq!(network.transformers[1].vector_group.as_deref(), Some("Dyn5"));
    assert_eq!(network.three_winding_transformers[0].vector_group.as_deref(), Some("YNyn0d5"));
}

#[test]
fn a_line_that_is_open_at_one_end_is_fed_from_the_other() {
    let study = study(&file("ring-open-one-end.json"));
    let site = FaultSite::Line { id: "BC".to_owned(), percent: 100.0 };
    let ours_a = fault_flows(&study, "normal", &site).unwrap().fault.current_a;
    // The grid, and 11 km of line.
    let grid_x = 1.1 * 400.0 / 300.0 / 1.01_f64.sqrt();
    let expected_a = 1.1 * 20e3 / 3.0_f64.sqrt() / (0.1 * grid_x + 2.2).hypot(grid_x + 3.85);
    assert!((ours_a - expected_a).abs() < 1e-3, "{ours_a}, not {expected_a}");
}

#[test]
fn a_line_with_no_impedance_or_between_two_voltages_is_kept() {
    let plain = study(&feeder(json!({})));
    let mut jumper = line("BC", 1, 2);
    jumper["length_km"] = 0.into();
    let odd = study(&feeder(json!({"line": [line("AB", 0, 1), jumper, line("CD", 2, 3)],
        "bus": [{"name": "A", "vn_kv": 20}, {"name": "B", "vn_kv": 20}, {"name": "C", "vn_kv": 20}, {"name": "D", "vn_kv": 10}]})));
    assert!(
        (current_a(&odd, "normal", "D", ThreePhase) - 2.0 * current_a(&plain, "normal", "C", ThreePhase))
            .abs()
            < 0.01
    );
    assert_noted(&odd, &["has no impedance: BC.", "its from_bus: CD."]);
}

#[test]
fn clock_numbers_that_do_not_fit_a_loop_never_cost_the_phase_faults() {
    let transformer = |name: &str, group: &str, degrees: f64| json!({"name": name, "hv_bus": 0, "lv_bus": 1, "sn_mva": 40, "vk_percent": 12, "vkr_percent": 0.3, "vector_group": group, "shift_degree": degrees});
    let study = study(&written(&json!({"bus": [{"name": "A", "vn_kv": 110}, {"name": "B", "vn_kv": 20}],
        "ext_grid": [{"bus": 0, "s_sc_max_mva": 3000, "rx_max": 0.1}],
        "trafo": [transformer("Unshifted", "Dyn", 0.0), transformer("Known", "Dyn", 150.0), transformer("Typed", "YNd11", 0.0),
            transformer("Even", "YNyn", 0.0), transformer("Odd", "Ii0", 0.0)]})));
    let groups = Vec::from_iter(
        study.network.iter().flat_map(|network| &network.transformers).map(|t| t.vector_group.as_deref()),
    );
    assert_eq!(groups, [Some("Dyn5"), Some("Dyn5"), Some("YNd5"), None, None]);
    assert_noted(
        &study,
        &["is assumed: Typed (YNd5), Unshifted (Dyn5).", "into its loop: Even.", "is modelled: Odd (Ii0)."],
    );
    assert!(current_a(&study, "normal", "B", ThreePhase) > 30e3);
}
