//! The checker and the curves.

use serde_json::json;
use tripwise_solver::protection::{Rule, WarningKind, check};

use crate::support::{assert_near, example, example_json, study};

#[test]
fn the_published_far_end_settings_pass_with_eight_blind_pairs() {
    let audit = check(&example("15-bus-far-end")).unwrap();
    assert_near(audit.total_time_s.unwrap(), 20.906274, 1e-6);
    assert_eq!(audit.violations, []);
    assert_eq!(audit.warnings.iter().filter(|warning| warning.kind == WarningKind::BlindPair).count(), 8);
}

#[test]
fn the_times_in_makers_manuals_are_reproduced_to_their_digits() {
    for line in include_str!("support/manual-times.csv").lines().skip(1) {
        let [curve, multiple, printed] = line.split(',').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let audit = check(&study(&json!({"format": 1, "protection": {
            "cti_s": 0.3,
            "models": [{"id": "m", "curves": [curve], "pickup_a": [1], "tms": [1]}],
            "relays": [{"id": "R", "model": "m", "ct": "1/1", "setting": {"curve": curve, "pickup_a": 1, "tms": 1}}],
            "faults": [{"relay": "R", "current_a": multiple.parse::<f64>().unwrap()}],
        }})));
        let decimals = printed.split_once('.').unwrap().1.len();
        assert_eq!(format!("{:.decimals$}", audit.unwrap().total_time_s.unwrap()), printed, "{line}");
    }
}

#[test]
fn violations_come_worst_first_and_count_against_their_scenario() {
    let relay = |id, pickup_a, tms| json!({"id": id, "model": "m", "ct": "100/1", "setting": {"curve": "iec-vi", "pickup_a": pickup_a, "tms": tms}});
    let audit = check(&study(&json!({"format": 1, "protection": {
        "cti_s": 0.3,
        "models": [{"id": "m", "curves": ["iec-vi"], "pickup_a": [1, 2], "tms": {"min": 0.1, "max": 1, "step": 0.1}}],
        "relays": [relay("A", 1, 0.1), relay("B", 1, 0.2), relay("C", 2, 0.15)],
        "faults": [
            {"relay": "A", "current_a": 1000, "backups": [{"relay": "B", "current_a": 1000}]},
            {"relay": "A", "current_a": 105, "scenario": "weak"},
            {"relay": "C", "current_a": 150, "weight": 0, "scenario": "weak"},
        ],
    }})))
    .unwrap();
    let rules: Vec<Rule> = audit.violations.iter().map(|violation| violation.rule).collect();
    assert_eq!(rules, [Rule::PrimarySensitivity, Rule::Cti, Rule::TmsNotSettable]);
    assert_near(audit.violations[1].actual, 0.15, 1e-12);
    assert_eq!(audit.scenarios.iter().map(|verdict| verdict.violations).collect::<Vec<_>>(), [1, 1]);
    let kinds: Vec<_> = audit.warnings.iter().map(|warning| warning.kind).collect();
    assert_eq!(kinds, [WarningKind::MarginalPickup, WarningKind::NoPair, WarningKind::NoLoad]);
}

#[test]
fn a_relay_without_a_setting_is_named() {
    let mut json = example_json("15-bus-far-end");
    json["protection"]["relays"][4].as_object_mut().unwrap().remove("setting");
    assert!(check(&study(&json)).unwrap_err().to_string().starts_with("protection.relays[4].setting (R5)"));
}
