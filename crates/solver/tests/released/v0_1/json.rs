//! The JSON forms that the command's recorded answers, in `tests/released`, do not show in full.

use serde_json::{Value, json};
use tripwise_solver::coordination::{self, Limit, Remedy};
use tripwise_solver::network::FaultSite;
use tripwise_solver::{InputError, feeder, modernisation};

use crate::promise::Data;

/// Reads an object, and sees that each of its fields is written back.
#[track_caller]
fn read<T: Data>(form: Value) -> T {
    let value: T = serde_json::from_value(form.clone()).unwrap();
    let written = serde_json::to_value(&value).unwrap();
    for (name, field) in form.as_object().unwrap() {
        assert_eq!(written.get(name), Some(field), "{name} of {form}");
    }
    value
}

#[test]
fn options_keep_their_fields_and_may_leave_them_out() {
    read::<coordination::Options>(json!({"method": "ga", "seed": 3, "generations": 5}));
    read::<feeder::Options>(json!({"method": "ga", "seed": 3}));
    read::<modernisation::Options>(
        json!({"method": "vns", "by": "cost", "seed": 3, "fast_coordination": true, "normal_only": true}),
    );
    assert_eq!(read::<coordination::Options>(json!({})), Default::default());
    assert_eq!(read::<feeder::Options>(json!({})), Default::default());
    assert_eq!(read::<modernisation::Options>(json!({})), Default::default());
}

#[test]
fn limits_keep_their_form() {
    for (form, limit) in [
        (json!({"limit": "dial_range", "tms": 1.5}), Limit::DialRange { tms: 1.5 }),
        (json!({"limit": "max_primary_time", "time_s": 1.5}), Limit::MaxPrimaryTime { time_s: 1.5 }),
        (json!({"limit": "max_backup_time", "time_s": 1.5}), Limit::MaxBackupTime { time_s: 1.5 }),
        (json!({"limit": "min_primary_time", "time_s": 1.5}), Limit::MinPrimaryTime { time_s: 1.5 }),
        (json!({"limit": "instantaneous", "time_s": 1.5}), Limit::Instantaneous { time_s: 1.5 }),
        (json!({"limit": "cable_damage"}), Limit::CableDamage),
        (json!({"limit": "fixed_curve"}), Limit::FixedCurve),
        (json!({"limit": "locked"}), Limit::Locked),
        (json!({"limit": "lock_not_settable"}), Limit::LockNotSettable),
        (json!({"limit": "load", "least_pickup_a": 1.5}), Limit::Load { least_pickup_a: 1.5 }),
        (
            json!({"limit": "sensitivity", "current_a": 1.5, "lowest_pickup_a": 2.5}),
            Limit::Sensitivity { current_a: 1.5, lowest_pickup_a: 2.5 },
        ),
    ] {
        assert_eq!(read::<Limit>(form), limit);
    }
}

#[test]
fn remedies_keep_their_form() {
    for (change, to, remedy) in [
        ("cti_s", json!(1.5), Remedy::CtiS(1.5)),
        ("max_primary_s", json!(1.5), Remedy::MaxPrimaryS(1.5)),
        ("max_backup_s", json!(1.5), Remedy::MaxBackupS(1.5)),
        ("min_primary_s", json!(1.5), Remedy::MinPrimaryS(1.5)),
        ("load_margin", json!(1.5), Remedy::LoadMargin(1.5)),
        ("sensitivity_margin", json!(1.5), Remedy::SensitivityMargin(1.5)),
        ("unlock", json!(["R1"]), Remedy::Unlock(vec!["R1".into()])),
        ("scenario_off", json!("storm"), Remedy::ScenarioOff("storm".into())),
    ] {
        assert_eq!(read::<Remedy>(json!({"change": change, "to": to})), remedy);
    }
}

#[test]
fn fault_sites_keep_their_form() {
    let place = json!({"id": "A", "percent": 100.0});
    for (form, site) in [
        (json!({"bus": "A"}), FaultSite::Bus("A".into())),
        (json!({"line": place}), FaultSite::Line { id: "A".into(), percent: 100.0 }),
        (json!({"transformer": place}), FaultSite::Transformer { id: "A".into(), percent: 100.0 }),
    ] {
        assert_eq!(read::<FaultSite>(form), site);
    }
}

#[test]
fn a_stored_error_is_still_read() {
    let cause = json!({"template": "{0} is below {1}", "slots": [{"text": "R1"}, {"number": 2.5}]});
    let problem = json!({"path": "protection.relays[0].ct", "element": "R1", "cause": cause});
    let error: InputError =
        serde_json::from_value(json!({"problems": [problem], "truncated": true})).unwrap();
    assert_eq!(error.problems[0].cause.to_string(), "R1 is below 2.5");
    let written = serde_json::to_value(&error).unwrap();
    assert_eq!(written["truncated"], true);
    for name in ["path", "element", "cause"] {
        assert_eq!(written["problems"][0][name], problem[name]);
    }
}
