//! Each rule on one small works: a cable, a transformer, and a motor behind it.

use serde_json::{Value, json};
use tripwise_solver::coordination::{Limit, Method, Options, Remedy, coordinate, lp_file};
use tripwise_solver::protection::{Audit, ElementKind, RelaySetting, Rule, WarningKind, check};
use tripwise_solver::{Status, Study};

use super::{audit, broken, numerical, search, warns, with_rules};
use crate::support::{assert_near, example_json, study};

fn works() -> Value {
    let relay = |id: &str, ct: &str| json!({"id": id, "model": "m", "ct": ct, "direction": "both", "earth": {"model": "m"}});
    let line = |id: &str, from: &str, to: &str, km: f64| {
        json!({"id": id, "from": from, "to": to, "length_km": km, "r_ohm_per_km": 0.16, "x_ohm_per_km": 0.1,
            "r0_ohm_per_km": 0.6, "x0_ohm_per_km": 0.3, "from_relay": id})
    };
    json!({"format": 1,
        "protection": {"cti_s": 0.3, "practice": {}, "models": [numerical("m", 0.05)],
            "relays": [relay("Feeder", "200/1"), relay("HV", "100/1"), relay("Motor", "300/1")]},
        "network": {
            "buses": [{"id": "A", "kv": 11}, {"id": "B", "kv": 11}, {"id": "C", "kv": 0.4}, {"id": "D", "kv": 0.4}],
            "lines": [line("Feeder", "A", "B", 2.0), line("Motor", "C", "D", 0.05)],
            "transformers": [{"id": "T", "from": "B", "to": "C", "mva": 1, "x_percent": 5, "vector_group": "Dyn11", "from_relay": "HV"}],
            "grids": [{"id": "Grid", "bus": "A", "short_circuit_mva": 200, "x0_over_x1": 1}],
            "loads": [{"id": "Lights", "bus": "C", "kva": 700}, {"id": "Shop", "bus": "B", "kva": 1000}],
            "motors": [{"id": "M", "bus": "D", "kw": 144, "power_factor": 0.8, "efficiency_percent": 90,
                "starting_multiple": 6, "start_s": 4, "stall_s": 12}]}})
}

fn optimum(json: &Value) -> Vec<RelaySetting> {
    let answer = search(&study(json), 3000);
    assert!(answer.total_time_s.is_some(), "{answer:?}");
    answer.all_settings()
}

/// The audit of the optimum with one setting changed.
fn after(json: &Value, index: usize, change: impl Fn(&mut RelaySetting)) -> Audit {
    let mut settings = optimum(json);
    change(&mut settings[index]);
    audit(&study(json), &settings)
}

fn set(curve: &'static str, pickup_a: f64, tms: f64) -> impl Fn(&mut RelaySetting) {
    move |setting| (setting.curve, setting.pickup_a, setting.tms) = (curve.to_owned(), pickup_a, tms)
}

/// The current, what was found and what is allowed.
#[track_caller]
fn breach(audit: &Audit, rule: Rule, relay: &str) -> (f64, f64, f64) {
    let found = audit.violations.iter().find(|violation| violation.rule == rule && violation.relay == relay);
    let found = found.unwrap_or_else(|| panic!("{:?}", broken(audit)));
    (found.current_a.unwrap_or_default(), found.actual, found.limit)
}

const RATED_A: f64 = 52.486;
const MOTOR_A: f64 = 288.675;

#[test]
fn a_load_is_what_lies_beyond_or_else_a_rating() {
    let floor_a = |json: &Value, index, relay| {
        breach(&after(json, index, set("iec-si", 0.05, 1.0)), Rule::Load, relay).2 / 1.25
    };
    let mut json = works();
    assert_near(floor_a(&json, 0, "Feeder"), 1.9 * RATED_A, 0.01);
    assert_near(floor_a(&json, 2, "Motor"), MOTOR_A, 0.01);
    (json["network"]["loads"], json["network"]["motors"]) = (json!([]), json!([]));
    assert_near(floor_a(&json, 1, "HV"), RATED_A, 0.01);
    assert_near(floor_a(&json, 0, "Feeder"), 100.0, 1e-9);
    assert!(warns(&after(&json, 0, |_| {}), WarningKind::AssumedLoad, "Feeder"));
}

#[test]
fn inrush_and_a_motors_start_are_ridden_through() {
    let audit = after(&works(), 1, set("iec-ei", 0.6, 0.025));
    let (inrush_a, _, inrush_s) = breach(&audit, Rule::Inrush, "HV");
    assert_near(inrush_a, 12.0 * RATED_A, 0.01);
    assert_near(breach(&audit, Rule::MotorStart, "HV").0, (700.0 + 6.0 * 200.0) * RATED_A / 1e3, 0.01);
    let (start_a, _, start_s) =
        breach(&after(&works(), 2, set("iec-si", 1.25, 0.1)), Rule::MotorStart, "Motor");
    assert_near(start_a, 6.0 * MOTOR_A, 0.01);
    assert_eq!((inrush_s, start_s), (0.1, 4.0));
}

#[test]
fn a_stall_and_a_transformers_through_fault_are_cleared_in_time() {
    let (_, actual_s, stall_s) =
        breach(&after(&works(), 2, set("iec-ei", 2.5, 1.0)), Rule::MotorStall, "Motor");
    assert_near(actual_s, 80.0 / ((6.0 * MOTOR_A / 750.0).powi(2) - 1.0) + 0.06, 1e-3);
    assert_near(stall_s, 12.0, 1e-9);
    // The 0.577 of an earth fault at five times the rating, which the transformer stands for 50 s.
    let (current_a, _, limit_s) =
        breach(&after(&works(), 1, set("iec-ei", 1.4, 0.5)), Rule::TransformerDamage, "HV");
    assert_near(current_a, 0.577 * 5.0 * RATED_A, 0.01);
    assert_near(limit_s, 50.0, 1e-6);

    let slow = |json: &Value| after(json, 1, set("iec-si", 0.6, 0.7));
    let mut json = works();
    assert!(!broken(&slow(&json)).contains(&(Rule::TransformerDamage, "HV")));
    json["network"]["transformers"][0]["frequent_faults"] = true.into();
    assert_near(breach(&slow(&json), Rule::TransformerDamage, "HV").2, 2.0, 1e-6);
}

#[test]
fn given_points_a_given_ceiling_and_the_rated_current_are_kept() {
    let settings = optimum(&works());
    let changed = |field: &str, value: Value| {
        let mut json = works();
        json["protection"]["relays"][0][field] = value;
        (audit(&study(&json), &settings), json)
    };
    for (field, value, rule) in [
        ("ride_through", json!([{"current_a": 900, "time_s": 6}]), Rule::RideThrough),
        ("damage", json!([{"current_a": 110, "time_s": 100}]), Rule::DamageNotSeen),
        ("damage", json!([{"current_a": 500, "time_s": 0.3}]), Rule::Damage),
        ("max_pickup_a", json!(100), Rule::Ceiling),
        ("ct", json!("1000/5"), Rule::RatedCurrent),
    ] {
        let (audit, json) = changed(field, value);
        breach(&audit, rule, "Feeder");
        let expected = if rule == Rule::RideThrough { Status::Optimal } else { Status::Infeasible };
        assert_eq!(search(&study(&json), u32::MAX).status, expected, "{rule:?}");
    }
}

#[test]
fn earth_elements_and_high_sets_are_checked_and_go_into_service() {
    let low = after(&works(), 3, set("iec-si", 0.05, 1.0));
    let floor = low.violations.iter().find(|violation| violation.rule == Rule::EarthFloor).unwrap();
    assert_eq!((&*floor.relay, floor.element, floor.limit), ("Feeder", Some(ElementKind::Earth), 20.0));
    breach(&after(&works(), 1, |setting| setting.high_set_a = Some(10.0)), Rule::HighSet, "HV");
    breach(&after(&works(), 1, |setting| setting.high_set_a = Some(20.01)), Rule::HighSetNotSettable, "HV");

    let (mut study, settings) = (study(&works()), optimum(&works()));
    study.apply_settings(&settings);
    assert_eq!(check(&Study::from_json(&study.to_json()).unwrap()).unwrap(), audit(&study, &settings));
}

#[test]
fn without_zero_sequence_data_the_answer_says_that_earth_faults_are_left_out() {
    let mut json = works();
    json["network"]["transformers"][0]["vector_group"] = Value::Null;
    json["network"]["lines"]
        .as_array_mut()
        .unwrap()
        .iter_mut()
        .for_each(|line| line["x0_ohm_per_km"] = Value::Null);
    let answer = search(&study(&json), 3000);
    let covered = answer.coverage.practice.unwrap();
    assert_eq!((covered.earth_faults, covered.missing.len(), answer.earth_settings.len()), (false, 3, 0));
    assert!(answer.warnings.iter().any(|warning| warning.kind == WarningKind::EarthNotStudied));
}

#[test]
fn a_waived_pair_is_not_graded_and_the_device_behind_it_still_keeps_its_turn() {
    let mut json = works();
    json["protection"]["practice"] =
        json!({"waivers": [{"primary": "HV", "backup": "Feeder", "reason": "agreed"}]});
    json["protection"]["relays"][2]["ride_through"] = json!([{"current_a": 20_000, "time_s": 0.5}]);
    json["network"]["motors"][0]["stall_s"] = Value::Null;
    let answer = search(&study(&json), u32::MAX);
    assert_eq!(answer.coverage.waived, [["HV", "Feeder"]]);
    let mut settings = answer.all_settings();
    assert!(audit(&study(&json), &settings).pairs.iter().all(|pair| pair.backup != "Feeder"));
    settings[0].tms /= 2.0;
    breach(&audit(&study(&json), &settings), Rule::OutOfTurn, "Feeder");
}

#[test]
fn parallel_transformers_without_unit_protection_are_named() {
    let mut json = example_json("substation");
    json["network"]["transformers"]
        .as_array_mut()
        .unwrap()
        .iter_mut()
        .for_each(|own| own["unit_protected"] = false.into());
    let conflict = search(&study(&json), u32::MAX).conflict.unwrap();
    assert!(
        conflict.obstacles.iter().any(|obstacle| obstacle.limit == Limit::ParallelIncomer),
        "{conflict:?}"
    );
}

#[test]
fn every_remedy_works() {
    let mut json = works();
    json["protection"]["practice"]["reach"] = 16.into();
    let remedies = search(&study(&json), u32::MAX).conflict.unwrap().remedies;
    assert!(remedies.iter().any(|remedy| matches!(remedy, Remedy::Reach(_))), "{remedies:?}");
    for remedy in remedies {
        let mut changed = study(&json);
        remedy.apply(&mut changed);
        assert!(search(&changed, 3000).total_time_s.is_some(), "{remedy:?}");
    }
}

#[test]
fn the_heuristics_and_the_lp_file_say_that_they_cover_only_the_papers_model() {
    let (study, mut options) = (with_rules(&works()), Options::default());
    options.method = Method::Ga;
    for error in [coordinate(&study, &options, &mut || false).unwrap_err(), lp_file(&study).unwrap_err()] {
        assert!(error.to_string().contains("only the papers' model"), "{error}");
    }
}
