//! The reliability of a given layout.

use serde_json::{Value, json};
use tripwise_solver::Study;
use tripwise_solver::feeder::{PlacementRule, Supply, fault_effect, reliability};
use tripwise_solver::study::Objective;

use crate::support::random_feeder::{installed, random_feeder, work_out};
use crate::support::{assert_near, example, example_json, study, verdict_json};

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
        let [by_customers, by_load] = [Objective::Saidi, Objective::Asidi]
            .map(|objective| work_out(feeder, &installed(feeder), objective));
        let load_mw = feeder.sections.iter().map(|section| section.load_kva).sum::<f64>() / 1e3;
        assert_near(found.saidi_h, by_customers.hours, 1e-9);
        assert_near(found.saifi, by_customers.sustained, 1e-9);
        assert_near(found.maifi_e, by_customers.momentary, 1e-9);
        assert_near(found.asidi_h.unwrap(), by_load.hours, 1e-9);
        assert_near(found.asifi.unwrap(), by_load.sustained, 1e-9);
        assert_near(found.energy_not_supplied_mwh, by_load.hours * load_mw, 1e-9);
        assert_eq!(found.caidi_h.is_some(), by_customers.sustained > 0.0, "{}", study.name);
        let broken = found.broken_rules.iter().map(|broken| (broken.section.parse().unwrap(), broken.rule));
        assert!(broken.eq(by_customers.breaches.iter().map(|breach| (breach.0, breach.1))), "{}", study.name);
    }
}

#[test]
fn switching_in_five_minutes_or_less_is_momentary() {
    let with_switching = |switching_h: f64| {
        let mut json = verdict_json("one-minute-switching");
        json["feeder"]["switching_h"] = switching_h.into();
        study(&json)
    };
    for switching_h in [0.0, 1.0 / 60.0, 0.0833, 0.08333333, 5.0 / 60.0, 0.08333334] {
        let study = with_switching(switching_h);
        let found = reliability(&study).unwrap();
        assert_near(found.saifi, 0.19, 1e-12);
        assert_near(found.maifi_e, 0.81, 1e-12);
        assert_near(found.saidi_h, 0.76, 1e-12);
        assert_near(found.caidi_h.unwrap(), 4.0, 1e-12);
        assert_eq!(fault_effect(&study, "b").unwrap().momentary, [Supply::SwitchedBack]);
        assert_eq!(fault_effect(&study, "a").unwrap().momentary, []);
    }
    let a_second_more = with_switching(301.0 / 3600.0);
    assert_near(reliability(&a_second_more).unwrap().saifi, 1.0, 1e-12);
    assert_eq!(fault_effect(&a_second_more, "b").unwrap().momentary, []);
}

#[test]
fn a_quick_transfer_and_a_quick_repair_are_momentary() {
    let mut study = small(json!([{"section": "C", "kind": "switch"}]));
    let feeder = study.feeder.as_mut().unwrap();
    (feeder.switching_h, feeder.sections[2].repair_h) = (0.05, Some(0.08));
    assert_eq!(fault_effect(&study, "A").unwrap().momentary, [Supply::Transferred]);
    assert_eq!(fault_effect(&study, "B").unwrap().momentary, [Supply::Transferred, Supply::AwaitsRepair]);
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
