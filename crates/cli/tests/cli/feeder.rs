use crate::support::{changed, example, scratch, tripwise};

#[test]
fn reliability_has_the_promised_fields() {
    let found = tripwise(&["reliability", &example("rbts-bus-2"), "--json"]).json();
    for (field, expected) in [("saidi_h", 3.612587), ("asidi_h", 3.071001), ("saifi", 0.248211)] {
        assert!((found[field].as_f64().unwrap() - expected).abs() < 1e-6, "{field}");
    }
}

#[test]
fn a_fault_is_described() {
    let printed = tripwise(&["reliability", &example("rbts-bus-2"), "--fault", "S4"]).stdout;
    assert!(printed.contains("section S1 trips") && printed.contains("Fed through a tie    S7"), "{printed}");
}

#[test]
fn an_applied_layout_has_the_index_that_was_promised() {
    let placed =
        tripwise(&["place", &example("feeder-200"), "--json", "--apply", &scratch("placed.json")]).json();
    assert!(
        placed["status"] == "optimal"
            && placed["lower_bound_h"] == placed["saidi_h"]
            && placed["devices"][0]["kind"].is_string()
    );
    assert_eq!(
        tripwise(&["reliability", &scratch("placed.json"), "--json"]).json()["saidi_h"],
        placed["saidi_h"]
    );
}

#[test]
fn too_few_devices_are_exit_code_1_with_the_reason() {
    let study = changed("feeder-51-case-1", "few.json", |study| {
        study["placement"]["devices"] = serde_json::json!({})
    });
    let run = tripwise(&["place", &study]);
    assert!(run.code == 1 && run.stdout.contains("need a nearer recloser or a fuse"), "{}", run.stdout);
}

#[test]
fn every_answer_says_what_it_covers_and_a_layout_warns_of_old_breaches() {
    let study = changed("feeder-51-upgrade", "fused.json", |study| {
        study["feeder"]["devices"]
            .as_array_mut()
            .unwrap()
            .push(serde_json::json!({"section": "15", "kind": "fuse"}));
        study["feeder"]["switching_h"] = 0.05.into();
        study["placement"]["devices"] = serde_json::json!({"switch": 1});
    });
    let warning = "- Already so today: Section 15 has a fuse, but is on the way to a tie.";
    for (arguments, said) in [
        (&["reliability"][..], "Covers permanent and temporary faults"),
        (&["reliability", "--fault", "7"], "Switched back: five minutes or less"),
        (&["place"], warning),
        (&["place", "--front"], warning),
    ] {
        let run = tripwise(&[arguments, &[&study]].concat());
        assert_eq!(run.code, 0);
        for part in [said, "(sections: 51, ties: ", "Left out: the grading of device settings"] {
            assert_eq!(run.stdout.matches(part).count(), 1, "{part}\n{}", run.stdout);
        }
    }
}

#[test]
fn the_investment_front_falls_as_it_costs_more() {
    let study = changed("feeder-51-case-2", "costs.json", |study| {
        study["placement"] = serde_json::json!({"objective": "saidi", "installed": "keep", "devices": {"recloser": 1, "switch": 2}, "costs": {"recloser": 10, "switch": 1}});
    });
    let front = tripwise(&["place", &study, "--front", "--json"]).json()["front"].take();
    let points = front.as_array().unwrap();
    assert!(
        points.len() > 2 && points.is_sorted_by_key(|point| -point["saidi_h"].as_f64().unwrap()),
        "{front}"
    );
}

/// The second lateral has more load than any link of the library can carry.
fn network(copy: &str) -> String {
    let line = |(from, to, length_km): (&str, &str, f64)| serde_json::json!({"id": to, "from": from, "to": to, "length_km": length_km, "r_ohm_per_km": 0.3, "x_ohm_per_km": 0.4});
    let loads = [("M", 300, 200), ("Light", 400, 20), ("Heavy", 3000, 5)];
    let study = serde_json::json!({"format": 1, "network": {
        "buses": (["S", "M", "Light", "Heavy"].map(|id| serde_json::json!({"id": id, "kv": 11}))),
        "lines": ([("S", "M", 1.0), ("M", "Light", 2.0), ("M", "Heavy", 3.0)].map(line)),
        "grids": [{"id": "Grid", "bus": "S", "short_circuit_mva": 100}],
        "loads": loads.map(|(bus, kva, customers)| serde_json::json!({"id": bus, "bus": bus, "kva": kva, "customers": customers})),
        "failures": {"permanent_per_km_yr": 0.1, "repair_h": 4, "switching_h": 1}}});
    std::fs::write(scratch(copy), study.to_string()).unwrap();
    scratch(copy)
}

#[test]
fn a_bare_network_gets_devices_from_the_library_with_settings_that_pass_the_audit() {
    let (study, graded) = (network("bare.json"), scratch("graded.json"));
    let run = tripwise(&[
        "adopt",
        &study,
        "--add",
        "recloser",
        "--add",
        "fuse",
        "--avoid-conflicts",
        "--apply",
        &graded,
    ]);
    for said in ["A breaker that recloses is assumed", "R-Heavy", "kyle-", "F-Light", "to be confirmed"] {
        assert!(run.code == 0 && run.stdout.contains(said), "{said}\n{}{}", run.stdout, run.stderr);
    }
    assert_eq!(tripwise(&["check", &graded]).code, 0);
}

#[test]
fn a_layout_in_conflict_is_exit_code_1_with_another_on_offer() {
    let study = network("conflict.json");
    let run = tripwise(&["adopt", &study, "--add", "fuse"]);
    for said in ["The devices in conflict: F-Heavy.", "Fuse: add at section Light.", "Fuse at Heavy"] {
        assert!(run.code == 1 && run.stdout.contains(said), "{said}\n{}{}", run.stdout, run.stderr);
    }
    let adopted = tripwise(&["adopt", &study, "--add", "fuse", "--avoid-conflicts", "--json"]).json();
    assert_eq!(adopted["coordination"]["fuses"][0]["fuse"], "F-Light");
}
