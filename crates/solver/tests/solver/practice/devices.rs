//! Fuses, reclosers and low-voltage breakers, on tables whose figures can be worked by hand.

use serde_json::{Value, json};
use tripwise_solver::coordination::{Limit, Remedy};
use tripwise_solver::protection::{Audit, ElementKind, RelaySetting, Rule, Scheme, WarningKind, check};
use tripwise_solver::{Status, Study};

use super::{broken, search, warns, with_rules};
use crate::support::random_chain::link;
use crate::support::{assert_near, example, example_json, verdict};

/// Each device backs up the one before it, at the same current.
fn chain(ids: &[&str], current_a: f64, mut protection: Value) -> Value {
    let fault = |(index, id): (usize, &&str)| {
        let backups =
            Vec::from_iter(ids.get(index + 1).map(|next| json!({"relay": next, "current_a": current_a})));
        json!({"relay": id, "current_a": current_a, "backups": backups})
    };
    protection["cti_s"] = json!(0.3);
    protection["faults"] = ids.iter().enumerate().map(fault).collect();
    protection["fuse_links"] = [10.0, 14.0, 15.0, 25.0, 40.0, 100.0, 140.0, 200.0, 300.0].map(link).into();
    protection["curves"] = json!([{"id": "quick", "points": [{"multiple": 1, "time_s": 0.05}]}]);
    protection["models"] = json!([
        {"id": "timer", "curves": ["definite-time"], "pickup_a": {"min": 50, "max": 500, "step": 10},
            "tms": {"min": 0.01, "max": 9, "step": 0.01}, "fast_curves": ["quick"], "fast_tms": [1, 2, 3]},
        {"id": "disc", "curves": ["definite-time"], "pickup_a": [200], "tms": {"min": 0.01, "max": 9, "step": 0.01}, "reset_s": 20}]);
    if protection["relays"].is_null() {
        protection["relays"] = json!([]);
    }
    json!({"format": 1, "protection": protection})
}

fn relay(id: &str, model: &str) -> Value {
    json!({"id": id, "model": model, "ct": "1/1", "load_a": 80})
}

/// Locked at 0.5 s, with a fast curve of 0.05 s. Each shot lasts 0.05 s longer.
fn recloser(fast_shots: u32, intervals_s: &[f64]) -> Value {
    json!({"id": "R", "model": "timer", "ct": "1/1", "load_a": 80, "locked": true,
        "setting": {"curve": "definite-time", "pickup_a": 100, "tms": 0.5, "fast_curve": "quick"},
        "reclosing": {"shots": 4, "fast_shots": fast_shots, "intervals_s": intervals_s, "interrupting_s": 0.05}})
}

fn solved(json: &Value) -> (Study, Vec<RelaySetting>) {
    let mut study = with_rules(json);
    let answer = search(&study, u32::MAX);
    assert_eq!(answer.status, Status::Optimal, "{answer:?}");
    study.apply_settings(&answer.all_settings());
    assert_eq!(Scheme::new(&study).unwrap().settings_in_service(), answer.all_settings());
    (study, answer.all_settings())
}

fn links(json: &Value) -> Vec<String> {
    solved(json).1.into_iter().filter_map(|setting| setting.link).collect()
}

fn audit(json: &Value) -> Audit {
    check(&with_rules(json)).unwrap()
}

#[test]
fn a_fuse_melts_no_sooner_than_the_one_below_clears_over_three_quarters() {
    // 1.5 / 0.75 is 2, so the rating must be √2 times as great: 14 A is too small.
    let mut json = chain(&["A", "B"], 1000.0, json!({"fuses": [{"id": "A"}, {"id": "B"}]}));
    assert_eq!(links(&json), ["10K", "15K"]);
    json["protection"]["fuses"] =
        json!([{"id": "A", "link": "10K"}, {"id": "B", "link": "14K", "links": ["15K"]}]);
    assert_eq!(broken(&audit(&json)), [(Rule::Cti, "B"), (Rule::LinkNotListed, "B")]);
}

#[test]
fn a_link_carries_its_load_rides_through_and_clears_before_damage() {
    let fuse = |own: Value| chain(&["A"], 1000.0, json!({"fuses": [own]}));
    assert_eq!(links(&fuse(json!({"id": "A", "load_a": 12.5}))), ["25K"]);
    // 40K melts in 0.25 s at 400 A, and 25K in 0.098 s.
    let inrush = json!([{"current_a": 400, "time_s": 0.1}]);
    assert_eq!(links(&fuse(json!({"id": "A", "ride_through": inrush}))), ["40K"]);
    let json =
        fuse(json!({"id": "A", "ride_through": inrush, "damage": [{"current_a": 400, "time_s": 0.37}]}));
    let conflict = search(&with_rules(&json), u32::MAX).conflict.unwrap();
    let limits = Vec::from_iter(conflict.obstacles.iter().map(|obstacle| obstacle.limit));
    assert!(limits.contains(&Limit::Damage { current_a: 400.0, time_s: 0.37 }), "{limits:?}");

    let json = fuse(json!({"id": "A", "load_a": 12.5, "link": "15K", "locked": true}));
    assert_eq!(broken(&audit(&json)), [(Rule::Rating, "A")]);
    assert!(
        search(&with_rules(&json), u32::MAX)
            .conflict
            .unwrap()
            .remedies
            .contains(&Remedy::Unlock(vec!["A".into()]))
    );
}

#[test]
fn a_relay_waits_less_behind_a_fuse_than_a_fuse_does_behind_a_relay() {
    let parts =
        json!({"fuses": [{"id": "A", "links": ["25K"]}, {"id": "C"}], "relays": [relay("B", "timer")]});
    let mut json = chain(&["A", "B", "C"], 1000.0, parts);
    // The relay operates from its pickup, so it takes the highest: 25K clears 240 A in 0.407 s.
    let (_, settings) = solved(&json);
    assert_eq!((settings[0].pickup_a, settings[0].tms), (240.0, 0.56));
    // 0.86 s at 1,000 A: 200K melts in 1 s, and 140K in 0.49 s.
    assert_eq!(settings[2].link.as_deref(), Some("200K"));
    json["protection"]["practice"] = json!({"fuse_cti_s": 0.05});
    assert_eq!(solved(&json).1[0].tms, 0.46);
}

#[test]
fn a_disc_keeps_part_of_its_travel_between_shots() {
    let dial = |model: &str, fast_shots: u32, intervals_s: &[f64]| {
        let relays = json!({"relays": [recloser(fast_shots, intervals_s), relay("D", model)]});
        let mut study = with_rules(&chain(&["R", "D"], 1000.0, relays));
        let mut settings = search(&study, u32::MAX).all_settings();
        let tms = settings[1].tms;
        settings[1].tms -= 0.01;
        study.apply_settings(&settings);
        assert_eq!(broken(&check(&study).unwrap()), [(Rule::Cti, "D")]);
        tms
    };
    // One slow shot, its interrupting time and the interval.
    assert_eq!(dial("timer", 0, &[2.0]), 0.85);
    // Four shots of 0.55 s, less 2 / 20 at each of three rests.
    assert_eq!(dial("disc", 0, &[2.0]), 2.2);
    // It returns fully after each fast shot of 0.1 s.
    assert_eq!(dial("disc", 2, &[2.0]), 1.3);
    assert_eq!(dial("disc", 2, &[0.0, 0.0, 2.0]), 1.5);
    assert_eq!(dial("disc", 0, &[30.0]), 0.85);
}

#[test]
fn a_fuse_above_a_recloser_keeps_its_heat() {
    let parts = json!({"relays": [recloser(2, &[2.0])], "fuses": [{"id": "F"}]});
    let mut json = chain(&["R", "F"], 1000.0, parts);
    // 0.1 + 0.1 + 0.55 + 0.55 + 0.3 s, and 200K melts in 1 s.
    assert_eq!(links(&json), ["300K"]);
    json["protection"]["practice"] = json!({"fuse_cooling_s": 1});
    assert_eq!(links(&json), ["200K"]);
}

#[test]
fn a_fuse_is_saved_while_the_fast_shots_take_three_quarters_of_its_melting_time() {
    let saving = |fast_shots: u32, scheme: &str| {
        let mut above = recloser(fast_shots, &[2.0]);
        above["reclosing"]["fuse_scheme"] = json!(scheme);
        let audit = audit(&chain(
            &["F", "R"],
            1000.0,
            json!({"relays": [above], "fuses": [{"id": "F", "link": "40K"}]}),
        ));
        let [entry] = &audit.fuse_saving[..] else { panic!("{audit:?}") };
        let rounded = [&entry.saved, &entry.blows_first].map(|ranges| {
            Vec::from_iter(ranges.iter().map(|range| [range.from_a.round(), range.to_a.round()]))
        });
        (rounded, warns(&audit, WarningKind::FuseNotSaved, "F"))
    };
    // 0.75 × (200 / I)² = 0.1 s at 548 A, and 0.2 s at 387 A. The recloser starts at 100 A.
    assert_eq!(saving(1, "saving"), ([vec![[100.0, 548.0]], vec![[80.0, 100.0], [548.0, 1000.0]]], true));
    assert_eq!(saving(2, "saving").0[0], [[100.0, 387.0]]);
    assert_eq!(saving(2, "blowing"), ([vec![], vec![[80.0, 1000.0]]], false));
}

#[test]
fn the_fast_curve_is_the_fastest_that_rides_through() {
    let mut own = recloser(2, &[2.0]);
    own["ride_through"] = json!([{"current_a": 600, "time_s": 0.08}]);
    let mut json = chain(&["R"], 1000.0, json!({"relays": [own]}));
    assert_eq!(broken(&audit(&json)), [(Rule::FastRideThrough, "R")]);
    assert_eq!(
        search(&with_rules(&json), u32::MAX).conflict.unwrap().obstacles[0].limit,
        Limit::LockedFastCurve
    );

    json["protection"]["relays"][0]["locked"] = json!(false);
    // The slow curve of 0.08 s is then faster than any fast one that rides through.
    assert_eq!(solved(&json).1[0].fast_curve, None);
    json["protection"]["limits"] = json!({"min_primary_s": 0.3});
    let (study, settings) = solved(&json);
    assert_eq!((settings[0].fast_curve.as_deref(), settings[0].fast_tms), (Some("quick"), Some(2.0)));
    let band = Scheme::new(&study).unwrap().fast_band("R", ElementKind::Phase, &settings).unwrap();
    assert_near(band.latest.time_s(1000.0).unwrap() - band.earliest.time_s(1000.0).unwrap(), 0.05, 1e-12);

    json["protection"]["relays"][0]["setting"]["fast_tms"] = json!(11);
    assert_eq!(broken(&audit(&json)), [(Rule::FastCurve, "R"), (Rule::FastTmsNotSettable, "R")]);
}

#[test]
fn a_relay_waits_for_the_upper_edge_of_a_breakers_band() {
    let breaker = |id: &str, scale: f64| {
        json!({"id": id, "long_time": {"pickup_a": 20.0 * scale, "time_s": 2, "at_multiple": 6, "time_tolerance_percent": 20},
            "short_time": {"pickup_a": 100.0 * scale, "time_s": 0.1 * scale, "pickup_tolerance_percent": 10, "time_tolerance_percent": 30},
            "instantaneous": {"pickup_a": 500.0 * scale, "time_s": 0.03, "pickup_tolerance_percent": 10}})
    };
    let json =
        chain(&["Q", "B"], 1000.0, json!({"breakers": [breaker("Q", 1.0)], "relays": [relay("B", "timer")]}));
    let (study, settings) = solved(&json);
    assert_eq!(settings[0].tms, 0.28);
    let band = Scheme::new(&study).unwrap().band("Q", ElementKind::Phase, &[]).unwrap();
    for (current_a, earliest_s, latest_s) in
        [(60.0, 6.4, 9.6), (100.0, 0.07, 3.456), (500.0, 0.001, 0.13), (550.0, 0.001, 0.03)]
    {
        assert_near(band.earliest.time_s(current_a).unwrap(), earliest_s, 1e-9);
        assert_near(band.latest.time_s(current_a).unwrap(), latest_s, 1e-9);
    }
    // Two bands must not overlap, as they do once both instantaneous stages start.
    let pair = |current_a| {
        chain(&["Q", "M"], current_a, json!({"breakers": [breaker("Q", 1.0), breaker("M", 2.0)]}))
    };
    assert_eq!(broken(&audit(&pair(850.0))), []);
    assert_eq!(broken(&audit(&pair(950.0))), [(Rule::Cti, "M")]);
}

#[test]
fn a_curve_with_an_origin_is_named_until_it_is_confirmed() {
    let mut json = chain(&["A"], 1000.0, json!({"fuses": [{"id": "A", "link": "10K"}]}));
    for index in [0, 1] {
        json["protection"]["fuse_links"][index]["origin"] = json!("a catalogue");
    }
    let named = |json: &Value| {
        audit(json)
            .warnings
            .into_iter()
            .find(|warning| warning.kind == WarningKind::UnconfirmedCurve)
            .map(|own| own.relays)
    };
    assert_eq!(named(&json), Some(vec!["10K".to_owned()]));
    json["protection"]["fuse_links"][0]["confirmed"] = json!(true);
    assert_eq!(named(&json), None);
}

#[test]
fn a_transformers_fuse_rides_through_inrush_and_a_miss_of_its_curve_is_a_warning() {
    let mut json = example_json("rural-feeder");
    json["protection"]["fuses"].as_array_mut().unwrap().push(json!({"id": "TF"}));
    let network = &mut json["network"];
    network["buses"].as_array_mut().unwrap().push(json!({"id": "LV", "kv": 0.48}));
    network["transformers"]
        .as_array_mut()
        .unwrap()
        .push(json!({"id": "Pad", "from": "M1", "to": "LV", "mva": 0.75,
        "x_percent": 5, "vector_group": "Dyn1", "from_relay": "TF"}));
    let answer = search(&with_rules(&json), 3000);
    // It is rated 31.4 A, so its load needs 39.2 A.
    assert_eq!(answer.fuses.last().unwrap().link, "40K");
    assert!(
        answer
            .warnings
            .iter()
            .any(|own| own.kind == WarningKind::FuseMissesTransformerCurve && own.relay == "TF")
    );
    json["protection"]["fuses"][7] = json!({"id": "TF", "load_a": 5});
    json["network"]["transformers"][1]["mva"] = json!(1);
    let answer = search(&with_rules(&json), 3000);
    assert!(
        answer.reasons.last().unwrap().text.contains("where transformer inrush needs 0.1 s"),
        "{:?}",
        answer.reasons
    );
}

#[test]
fn the_faults_behind_a_self_protected_transformer_are_left_to_its_own_fuse() {
    let mut json = example_json("rural-feeder");
    let network = &mut json["network"];
    network["buses"].as_array_mut().unwrap().push(json!({"id": "LV", "kv": 0.48}));
    network["transformers"]
        .as_array_mut()
        .unwrap()
        .push(json!({"id": "Pole", "from": "M1", "to": "LV", "mva": 0.05,
        "x_percent": 4, "vector_group": "Dyn1"}));
    assert_eq!(verdict(&with_rules(&json)).status, Status::Infeasible);
    json["network"]["transformers"][1]["self_protected"] = json!(true);
    let answer = search(&with_rules(&json), u32::MAX);
    assert_near(
        answer.total_time_s.unwrap(),
        search(&example("rural-feeder"), u32::MAX).total_time_s.unwrap(),
        1e-3,
    );
    assert_eq!(answer.coverage.practice.unwrap().self_protected, ["Pole"]);
}

#[test]
fn a_regulator_counts_as_a_line() {
    let mut json = example_json("rural-feeder");
    let network = &mut json["network"];
    network["buses"].as_array_mut().unwrap().push(json!({"id": "Regulated", "kv": 13.8}));
    network["transformers"]
        .as_array_mut()
        .unwrap()
        .push(json!({"id": "Regulator", "from": "L9", "to": "Regulated", "mva": 5,
        "x_percent": 0.01, "vector_group": "YNyn0"}));
    assert_eq!(search(&with_rules(&json), 3000).fuses.last().unwrap().link, "25K");
}

#[test]
fn bad_devices_are_refused_by_name() {
    let problem = |parts: Value, edit: fn(&mut Value)| {
        let mut json = chain(&["A"], 1000.0, parts);
        edit(&mut json["protection"]);
        Study::from_json(&json.to_string()).unwrap_err().problems[0].path.clone()
    };
    assert_eq!(problem(json!({"fuses": [{"id": "A", "link": "9K"}]}), |_| {}), "protection.fuses[0].link");
    assert_eq!(problem(json!({"breakers": [{"id": "A"}]}), |_| {}), "protection.breakers[0].long_time");
    let exchange = |part: &mut Value| {
        let link = &mut part["fuse_links"][0];
        (link["melt"], link["clear"]) = (link["clear"].clone(), link["melt"].clone());
    };
    assert_eq!(problem(json!({"fuses": [{"id": "A"}]}), exchange), "protection.fuse_links[0].clear");
    assert_eq!(
        problem(json!({"relays": [recloser(5, &[2.0])]}), |_| {}),
        "protection.relays[0].reclosing.fast_shots"
    );
}

#[test]
fn a_check_in_two_steps_gives_the_audit_of_one() {
    let mut above = recloser(1, &[2.0]);
    above["reclosing"]["fuse_scheme"] = json!("saving");
    let protection = json!({"relays": [above], "fuses": [{"id": "F", "link": "40K"}]});
    let scheme = Scheme::new(&with_rules(&chain(&["F", "R"], 1000.0, protection))).unwrap();
    let settings = scheme.settings_in_service();
    let mut audit = scheme.check_rules(&settings).unwrap();
    scheme.add_saving(&settings, &mut audit);
    assert!(warns(&audit, WarningKind::FuseNotSaved, "F"));
    assert_eq!(audit, scheme.check(&settings).unwrap());
}
