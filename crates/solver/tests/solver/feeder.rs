//! The reliability of a given layout.

use serde_json::{Value, json};
use tripwise_solver::Study;
use tripwise_solver::feeder::{PlacementRule, Supply, fault_effect, reliability};
use tripwise_solver::study::Objective;

use crate::support::random_feeder::{index_h, installed, random_feeder};
use crate::support::{assert_near, example, example_json, study};

#[test]
fn the_published_layouts_give_the_published_indices() {
    for (name, saidi_h, asidi_h) in [
        ("feeder-51-case-1", 3.556025, 4.010971),
        ("feeder-51-case-2", 3.389852, 4.288108),
        ("feeder-51-case-3", 3.556025, 4.010971),
        ("feeder-51-case-4", 3.109197, 3.849405),
        ("rbts-bus-2", 3.612587, 3.071001),
    ] {
        let found = reliability(&example(name)).unwrap();
        assert_near(found.saidi_h, saidi_h, 1e-6);
        assert_near(found.asidi_h.unwrap(), asidi_h, 1e-6);
        assert_eq!(found.broken_rules, []);
    }
    let rbts = reliability(&example("rbts-bus-2")).unwrap();
    assert_near(rbts.saifi, 0.248211, 1e-6);
    assert_near(rbts.energy_not_supplied_mwh, 37.746, 5e-4);
}

#[test]
fn indices_and_rules_agree_with_working_out_each_fault() {
    for study in (0..500).map(|seed| study(&random_feeder(seed, 14))) {
        let (found, feeder) = (reliability(&study).unwrap(), study.feeder.as_ref().unwrap());
        let (saidi_h, keeps_rules) = index_h(feeder, &installed(feeder), Objective::Saidi);
        assert_near(found.saidi_h, saidi_h, 1e-9);
        assert_near(found.asidi_h.unwrap(), index_h(feeder, &installed(feeder), Objective::Asidi).0, 1e-9);
        assert_eq!(found.broken_rules.is_empty(), keeps_rules, "{}", study.name);
    }
}

/// A main line A, B, C with a tie at C, and a lateral L from A.
fn small(devices: Value) -> Study {
    let section = |id, parent: Option<&str>| json!({"id": id, "parent": parent, "length_km": 1, "customers": 1, "load_kva": 0});
    study(&json!({"format": 1, "feeder": {
        "permanent_per_km_yr": 1, "temporary_per_km_yr": 10, "repair_h": 4, "switching_h": 1,
        "sections": [section("C", Some("B")), section("A", None), section("B", Some("A")), section("L", Some("A"))],
        "ties": [{"section": "C"}], "devices": devices,
    }}))
}

#[test]
fn a_fault_trips_some_switches_back_some_and_leaves_the_rest_waiting() {
    let study = small(json!([{"section": "B", "kind": "switch"}, {"section": "C", "kind": "switch"}]));
    let effect = fault_effect(&study, "B").unwrap();
    assert_eq!((&*effect.trips, &*effect.isolates, effect.transfers), ("A", "B", vec!["C".to_owned()]));
    assert_eq!(
        effect.supply,
        [Supply::Transferred, Supply::SwitchedBack, Supply::AwaitsRepair, Supply::SwitchedBack]
    );
}

#[test]
fn momentary_interruptions_are_those_that_end_by_reclosing() {
    let found = reliability(&small(json!([{"section": "L", "kind": "fuse"}]))).unwrap();
    let momentary: Vec<f64> = found.sections.iter().map(|section| section.momentary_interruptions).collect();
    assert_eq!((momentary, found.asidi_h), (vec![41.0, 41.0, 41.0, 40.0], None));
}

#[test]
fn broken_rules_are_listed_by_section() {
    let devices = json!([{"section": "A", "kind": "switch"}, {"section": "B", "kind": "fuse"}, {"section": "C", "kind": "recloser"}]);
    let broken = reliability(&small(devices)).unwrap().broken_rules;
    assert_eq!(
        broken.iter().map(|broken| (&*broken.section, broken.rule)).collect::<Vec<_>>(),
        [
            ("C", PlacementRule::RecloserBelowFuse),
            ("A", PlacementRule::SecondDevice),
            ("B", PlacementRule::FuseOnMainCircuit)
        ]
    );
}

#[test]
fn a_loop_a_missing_parent_and_no_customers_are_explained() {
    let message = |change: fn(&mut Value)| {
        let mut json = example_json("feeder-51-case-1");
        change(&mut json["feeder"]["sections"]);
        Study::from_json(&json.to_string()).and_then(|study| reliability(&study)).unwrap_err().to_string()
    };
    assert!(message(|sections| sections[0]["parent"] = "2".into()).contains("loop, 1 → 2 → 1"));
    assert!(
        message(|sections| sections[3]["parent"] = "X".into())
            .contains("sections[3].parent (4): there is no section \"X\"")
    );
    assert!(
        message(|sections| sections
            .as_array_mut()
            .unwrap()
            .iter_mut()
            .for_each(|s| s["customers"] = 0.into()))
        .contains("no section has customers")
    );
}
