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
