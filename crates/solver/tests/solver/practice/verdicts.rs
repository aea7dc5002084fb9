//! Optima of the papers' model that could not go into service: the audit finds each fault, and the search mends it.

use serde_json::{Value, json};
use tripwise_solver::Status;
use tripwise_solver::coordination::{Coordination, Limit};
use tripwise_solver::protection::{Audit, Rule, WarningKind, check, pairs_failing_practice};

use super::{audit, broken, search, warns, with_rules};
use crate::support::{assert_near, example_json, solve, study, verdict_json};

/// The audit of the papers' optimum.
fn papers(json: &Value) -> Audit {
    audit(&with_rules(json), &solve(&study(json)).settings)
}

fn sound(json: &Value) -> (Coordination, Audit) {
    let answer = search(&with_rules(json), 1500);
    assert!(matches!(answer.status, Status::Optimal | Status::Feasible), "{answer:?}");
    let audit = audit(&with_rules(json), &answer.all_settings());
    assert_eq!(audit.violations, []);
    (answer, audit)
}

fn conflict(json: &Value) -> Vec<(String, Limit)> {
    let answer = search(&with_rules(json), u32::MAX);
    assert_eq!(answer.status, Status::Infeasible);
    answer.conflict.unwrap().obstacles.into_iter().map(|obstacle| (obstacle.relay, obstacle.limit)).collect()
}

#[test]
fn a_relay_that_crosses_its_fuse() {
    let json = verdict_json("relay-before-fuse");
    let audit = papers(&json);
    let crossing = audit.violations.iter().find(|violation| violation.rule == Rule::Cti).unwrap();
    assert!(crossing.actual < -0.5 && crossing.current_a.unwrap() < 600.0, "{crossing:?}");
    sound(&json);
}

#[test]
fn pickups_far_above_the_load() {
    let json = verdict_json("plant");
    let audit = papers(&json);
    assert!(["Transformer", "Motor"].iter().all(|relay| broken(&audit).contains(&(Rule::Ceiling, relay))));
    assert!(sound(&json).0.settings[1].pickup_a * 150.0 <= 3.0 * 105.0);
}

#[test]
fn a_zone_that_goes_on_beyond_the_first_line() {
    let json = verdict_json("reach-zone-beyond-first-line");
    let audit = papers(&json);
    assert_eq!(broken(&audit), [(Rule::PrimarySensitivity, "Head")]);
    assert_near(audit.violations[0].actual, 336.0 * 0.866, 1.0);
    assert!(matches!(conflict(&json)[..], [(_, Limit::Load { .. }), (_, Limit::Sensitivity { .. })]));
}

#[test]
fn a_healthy_feeder_does_not_trip_on_its_backfeed() {
    let mut json = verdict_json("non-directional-backfeed");
    let directional = solve(&study(&json)).settings;
    json["protection"]["relays"]
        .as_array_mut()
        .unwrap()
        .iter_mut()
        .for_each(|relay| relay["direction"] = "both".into());
    assert!(broken(&audit(&with_rules(&json), &directional)).contains(&(Rule::Cti, "Feeder B")));
    let audit = sound(&json).1;
    assert!(audit.pairs.iter().any(|pair| pair.primary == "Feeder A" && pair.backup == "Feeder B"));
    assert!(warns(&audit, WarningKind::Backfeed, "Feeder B"));
    assert!(solve(&study(&json)).warnings.iter().any(|warning| warning.kind == WarningKind::Backfeed));
}

#[test]
fn an_incomer_is_graded_once_it_looks_out() {
    let mut json = verdict_json("incomer-left-ungraded");
    assert!(warns(&papers(&json), WarningKind::NoPair, "Incomer"));
    json["protection"]["relays"][1]["direction"] = "out".into();
    let pairs = Vec::from_iter(sound(&json).1.pairs.into_iter().map(|pair| [pair.primary, pair.backup]));
    assert_eq!(pairs, [["Incomer", "HV"], ["Feeder", "Incomer"]]);
}

#[test]
fn a_high_set_without_margin() {
    let json = verdict_json("high-set-without-margin");
    assert!(broken(&papers(&json)).contains(&(Rule::HighSet, "Up")));
    assert_eq!(
        conflict(&json),
        [("Up".to_owned(), Limit::HighSet { pickup_a: 4040.0, least_pickup_a: 5200.0 })]
    );
}

#[test]
fn a_cable_that_the_breaker_is_too_slow_for() {
    let json = verdict_json("cable-without-breaker");
    assert_eq!(check(&study(&json)).unwrap().violations, []);
    let audit = check(&with_rules(&json)).unwrap();
    assert_eq!(broken(&audit), [(Rule::CableDamage, "R")]);
    assert_near(audit.violations[0].actual, audit.total_time_s.unwrap() + 0.06, 1e-9);
    sound(&json);
}

#[test]
fn a_curve_relied_on_far_above_twenty_times_its_pickup() {
    let mut json = verdict_json("flat-above-20");
    assert!(
        warns(&papers(&json), WarningKind::NoFlatTop, "Down")
            && warns(&sound(&json).1, WarningKind::NoFlatTop, "Down")
    );
    json["protection"]["models"][0]["max_multiple"] = 20.into();
    assert!(!warns(&sound(&json).1, WarningKind::NoFlatTop, "Down"));
}

#[test]
fn a_backup_that_picks_up_below_its_primary() {
    let json = example_json("radial-plant");
    let audit = papers(&json);
    let order = audit
        .violations
        .iter()
        .find(|violation| violation.rule == Rule::PickupOrder && violation.relay == "Grid")
        .unwrap();
    assert_eq!((order.primary.as_deref(), order.actual, order.limit.round()), (Some("Main"), 1200.0, 1540.0));
    assert!(broken(&audit).contains(&(Rule::Cti, "Grid")));
    let answer = search(&with_rules(&json), u32::MAX);
    assert!(
        answer.status == Status::Optimal
            || answer.conflict.is_some_and(|conflict| !conflict.obstacles.is_empty())
    );
}

#[test]
fn pairs_that_fail_once_the_remote_end_opens() {
    let mut json = example_json("8-bus-network");
    let (failing, pairs) = pairs_failing_practice(&study(&json), &solve(&study(&json)).settings).unwrap();
    assert!(failing >= 16 && pairs == 20, "{failing} of {pairs}");
    assert!(papers(&json).pairs.iter().filter(|pair| pair.margin_s.unwrap() < 0.0).count() >= 2);
    // With no loads given, each is half its CT's rating, and the installed relays have no pickup so high.
    assert!(matches!(conflict(&json)[..], [(_, Limit::Load { .. })]));
    for relay in json["protection"]["relays"].as_array_mut().unwrap() {
        (relay["load_a"], relay["model"]) = (json!(200), json!("digital"));
    }
    sound(&json);
}
