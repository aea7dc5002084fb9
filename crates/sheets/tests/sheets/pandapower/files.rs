//! The forms that pandapower's versions write.

use serde_json::{Value, json};
use tripwise_sheets::RelayRule;
use tripwise_solver::network::FaultType::ThreePhase;

use super::{current_a, feeder, file, read, study, written};

#[test]
fn a_workbook_gives_the_study_of_its_json() {
    for name in ["works", "guarded"] {
        assert_eq!(study(&file(&format!("{name}.xlsx"))), study(&file(&format!("{name}.json"))));
    }
}

#[test]
fn version_1_has_other_names_units_and_signs() {
    let new = study(&written(&json!({
        "bus": [{"name": "A", "vn_kv": 110.0}, {"name": "B", "vn_kv": 20.0}],
        "ext_grid": [{"bus": 0, "s_sc_max_mva": 3000, "rx_max": 0.1}],
        "trafo": [{"hv_bus": 0, "lv_bus": 1, "sn_mva": 40, "vk_percent": 12, "vkr_percent": 0.3}],
        "gen": [{"bus": 1, "p_mw": 8.5, "xdss_pu": 0.25, "rdss_pu": 0.01}],
        "sgen": [{"bus": 1, "sn_mva": 2, "k": 5, "rx": 0.1, "type": "motor"}],
        "load": [{"bus": 1, "p_mw": 3, "q_mvar": 4}], "bus_geodata": [{"x": 1, "y": 2}]})));
    let old = r#"{"bus": {"name": {"1": "B", "0": "A"}, "vn_kv": {"0": 110.0, "1": 20.0}}, "f_hz": 50.0, "version": 1.4,
        "ext_grid": {"bus": {"0": 0}, "s_sc_max_mva": {"0": 3000}, "rx_max": {"0": 0.1}, "rx_min": {"0": NaN}}, "ward": {"bus": {}},
        "trafo": {"hv_bus": {"0": 0}, "lv_bus": {"0": 1}, "sn_kva": {"0": 40000}, "vsc_percent": {"0": 12}, "vscr_percent": {"0": 0.3}},
        "gen": {"bus": {"0": 1}, "p_kw": {"0": -8500}, "xdss": {"0": 0.25}, "rdss": {"0": 0.01}},
        "sgen": {"bus": {"0": 1}, "sn_kva": {"0": 2000}, "k": {"0": 5}, "rx": {"0": 0.1}, "type": {"0": "motor"}},
        "load": {"bus": {"0": 1}, "p_kw": {"0": 3000}, "q_kvar": {"0": 4000}}, "bus_geodata": {"x": {"0": 1}, "y": {"0": 2}}}"#;
    let network = new.network.as_ref().unwrap();
    assert_eq!(
        (network.generators[0].mva, network.generators[0].r_percent, network.motors.len()),
        (10.0, Some(1.0), 1)
    );
    assert_eq!(study(old.as_bytes()).network, new.network);
    // Versions 1.6.1 to 2.0 write the network as a text.
    let nested = json!({"_class": "pandapowerNet", "_object": old}).to_string();
    assert_eq!(
        current_a(&study(nested.as_bytes()), "normal", "B", ThreePhase),
        current_a(&new, "normal", "B", ThreePhase)
    );
}

#[test]
fn a_damaged_table_is_refused_by_its_name_and_its_cause() {
    let with_buses = |frame: Value| {
        json!({"_class": "pandapowerNet", "_object": {"bus": {"_object": frame.to_string()}}})
            .to_string()
            .into_bytes()
    };
    for (bytes, expected) in [
        (
            with_buses(json!({"columns": ["vn_kv"], "index": [0, 1], "data": [[20]]})),
            "bus: This pandapower file cannot be read: its index and its rows differ",
        ),
        (
            with_buses(json!({"columns": ["name", "vn_kv"], "index": [7], "data": [[20]]})),
            "index 7 has 1 values for 2 columns",
        ),
        (with_buses(json!({"columns": ["vn_kv"], "index": ["a"], "data": [[20]]})), "is no whole number"),
        (
            feeder(json!({"bus": [{"vn_kv": "20 kV"}]})),
            "Table bus, index 0: vn_kv must be a number, not \"20 kV\".",
        ),
        (
            feeder(
                json!({"bus": [{"name": "B".repeat(1 << 20), "vn_kv": 20}], "load": vec![json!({"bus": 0}); 30]}),
            ),
            "names are too long",
        ),
        (feeder(json!({}))[..200].to_vec(), "cannot be read: EOF"),
    ] {
        let message = read(&bytes, RelayRule::None).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}
