//! What is not modelled is named.

use serde_json::json;
use tripwise_solver::protection::{WarningKind, check};

use super::{assert_noted, feeder, file, study};

#[test]
fn what_changes_currents_is_named_with_the_buses_that_have_them() {
    let study = study(&feeder(json!({
        "ward": [{"name": "Town", "bus": 2, "pz_mw": 1}], "storage": [{"name": "Idle", "bus": 3}],
        "motor": [{"name": "Fan", "bus": 1, "pn_mech_mw": 1}], "sgen": [{"name": "Roof", "bus": 0, "p_mw": 1}],
        "flywheel": [{"bus": 1}], "shunt": [{"name": "Bank", "bus": 1}], "controller": [{"order": 0}], "res_bus": [{"vm_pu": 1}]})));
    assert_noted(
        &study,
        &[
            "so have no faults: D.",
            "ward is not modelled: Town. It affects the currents at these buses, nearest first: C, B, A.",
            "storage is not modelled: Idle.\n",
            "motor lacks usable short-circuit data: Fan. It affects the currents at these buses, nearest first: B, A, C.",
            "1.2 times the rated: Roof. It affects",
            "may change the fault currents: flywheel. It affects",
            "plays no part in fault currents: Bank.",
            "Tables that are not read: controller.",
            "unearthed: Grid. It affects the earth faults",
            "are not computed: AB, BC.",
            "the least currents are not studied",
        ],
    );
}

#[test]
fn a_value_that_is_no_number_is_named() {
    let study = study(&feeder(
        json!({"ext_grid": [{"bus": 0, "s_sc_max_mva": "300", "rx_max": "0,2", "s_sc_min_mva": 100}]}),
    ));
    assert_eq!(study.network.as_ref().unwrap().grids[0].short_circuit_mva, 300.0);
    assert_noted(&study, &["true or false: ext_grid[0].rx_max.", "No rx_min", "are too high: AB, BC."]);
}

#[test]
fn every_answer_warns_of_buses_without_supply() {
    let mut cut = study(&file("guarded.json"));
    let warned = |study: &_| {
        let warnings = check(study).unwrap().warnings.into_iter();
        Vec::from_iter(
            warnings
                .filter(|warning| warning.kind == WarningKind::UnsuppliedBuses)
                .flat_map(|warning| warning.relays),
        )
    };
    assert!(warned(&cut).is_empty());
    cut.network.as_mut().unwrap().lines[3].to_open = true;
    assert_eq!(warned(&cut), ["B4", "B5"]);
    assert_eq!(warned(&cut.with_practice()), ["B4", "B5"]);
}
