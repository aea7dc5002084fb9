//! Small studies that are easily judged wrongly, each with its right verdict.

use serde_json::{Value, json};
use tripwise_solver::Status;
use tripwise_solver::coordination::{Coordination, Limit, Remedy};
use tripwise_solver::protection::{Audit, Rule, Scheme, WarningKind, check};

use crate::support::{assert_near, solve, study, verdict_json};

fn optimum(json: &Value) -> (Coordination, Audit) {
    let answer = solve(&study(json));
    assert_eq!(answer.status, Status::Optimal);
    let audit = Scheme::new(&study(json)).unwrap().check(&answer.settings).unwrap();
    (answer, audit)
}

fn assert_graded(audit: &Audit, primary: &str, backup: &str) {
    let pairs: Vec<_> =
        audit.pairs.iter().filter(|pair| pair.primary == primary && pair.backup == backup).collect();
    assert!(!pairs.is_empty() && pairs.iter().all(|pair| pair.margin_s.unwrap() >= 0.3 - 1e-9), "{pairs:?}");
}

fn warned_of(answer: &Coordination, kind: WarningKind) -> Vec<&str> {
    answer
        .warnings
        .iter()
        .filter(|warning| warning.kind == kind)
        .flat_map(|w| &w.relays)
        .map(|id| &**id)
        .collect()
}

#[test]
fn a_plain_section_does_not_cut_the_chain() {
    let (answer, audit) = optimum(&verdict_json("pair-relay-two-buses-up"));
    assert_graded(&audit, "Recloser", "Head");
    assert_eq!((answer.coverage.faults, answer.coverage.pairs, answer.coverage.unpaired.len()), (4, 2, 0));
    assert_near(audit.pairs[0].backup_time_s.unwrap(), 0.422, 5e-4);
    assert_graded(&optimum(&verdict_json("chain-cut-by-plain-section")).1, "R3", "R1");
}

#[test]
fn nor_does_a_transformer_without_relays() {
    let mut json = verdict_json("chain-cut-by-plain-section");
    let network = &mut json["network"];
    network["lines"].as_array_mut().unwrap().remove(1);
    network["transformers"] = json!([{"id": "T", "from": "B", "to": "C", "mva": 20, "x_percent": 8}]);
    [2, 3].into_iter().for_each(|bus| network["buses"][bus]["kv"] = 6.6.into());
    let audit = optimum(&json).1;
    assert_graded(&audit, "R3", "R1");
    assert_near(audit.pairs[0].backup_current_a / audit.pairs[0].primary_current_a, 0.6, 1e-4);
}

#[test]
fn a_blind_backup_that_operates_must_wait() {
    let (answer, audit) = optimum(&verdict_json("blind-backup-trips-first"));
    assert_graded(&audit, "Down", "Up");
    assert_near(answer.total_time_s.unwrap(), 0.05 + 0.35 + 0.65, 1e-9);

    let audit = check(&study(&verdict_json("blind-backup-audit-idmt"))).unwrap();
    let [breach] = &audit.violations[..] else { panic!("{:?}", audit.violations) };
    assert_eq!(
        (breach.rule, &*breach.relay, audit.pairs[0].blind, audit.pairs[0].holds),
        (Rule::Cti, "Up", true, false)
    );
    assert_near(breach.actual, -1.45, 0.005);
}

#[test]
fn a_blind_backup_may_instead_be_set_above_the_current() {
    let mut json = verdict_json("blind-backup-trips-first");
    json["protection"]["faults"].as_array_mut().unwrap().pop();
    let (answer, audit) = optimum(&json);
    assert_eq!((audit.pairs[1].backup_time_s, audit.pairs[1].holds), (None, true));
    assert_near(answer.total_time_s.unwrap(), 0.05 + 0.35 + 0.05, 1e-9);
}

#[test]
fn positions_are_further_faults() {
    let mut json = verdict_json("positions-drop-close-in");
    let answer = optimum(&json).0;
    assert_eq!(answer.coverage.locations, ["close-in", "50%"]);
    json["network"]["fault_study"]["locations"] = json!(["close-in"]);
    assert_eq!(optimum(&json).0, answer);
    json["network"]["fault_study"]["locations"] = json!(["far-end"]);
    assert!(answer.total_time_s.unwrap() > 0.5 && optimum(&json).0.total_time_s.unwrap() > 0.5);
}

#[test]
fn a_high_set_stage_alone_can_back_up() {
    let mut json = verdict_json("instantaneous-only-backup");
    let audit = optimum(&json).1;
    assert_eq!(
        (audit.pairs[0].backup_time_s, audit.pairs[0].blind, audit.pairs[0].holds),
        (Some(0.5), false, true)
    );
    json["protection"]["relays"][1]["instantaneous"]["time_s"] = 0.2.into();
    assert_eq!(solve(&study(&json)).status, Status::Infeasible);
}

#[test]
fn a_lock_is_blamed_when_it_is_the_cause_and_only_then() {
    let limits = |json: &Value| {
        let conflict = solve(&study(json)).conflict.unwrap();
        (conflict.obstacles.iter().map(|obstacle| obstacle.limit).collect::<Vec<_>>(), conflict.remedies)
    };
    let mut json = verdict_json("locked-blind-backup");
    let too_high = Limit::LockedTooHigh { current_a: 300.0, pickup_a: 500.0 };
    assert_eq!(limits(&json).0, [Limit::Locked, too_high]);
    json["protection"]["models"][0]["tms"] = json!([0.1, 0.5]);
    assert_eq!(limits(&json).1, [Remedy::Unlock(vec!["B".into()])]);

    let relay = &mut json["protection"]["relays"][1];
    (relay["load_a"], relay["setting"]["pickup_a"]) = (200.into(), 1.into());
    assert_eq!(
        limits(&json).0,
        [Limit::Locked, Limit::LockedTooLow { least_pickup_a: 200.0, pickup_a: 100.0 }]
    );
    json["protection"]["relays"][1]["load_a"] = 900.into();
    assert_eq!(limits(&json).0, [Limit::Load { least_pickup_a: 900.0 }]);
}

#[test]
fn what_the_settings_rest_on_is_warned_of() {
    let answer = optimum(&verdict_json("incomer-left-ungraded")).0;
    assert_eq!((warned_of(&answer, WarningKind::NoPair), answer.warnings.len()), (vec!["Incomer"], 1));
    assert_eq!(answer.coverage.unpaired, ["Incomer"]);

    let answer = optimum(&verdict_json("network-defaults-no-load")).0;
    assert_eq!(warned_of(&answer, WarningKind::NoLoad), ["R1", "R2", "R3"]);

    let answer = optimum(&verdict_json("wrong-ct")).0;
    let [warning] = &answer.warnings[..] else { panic!("{:?}", answer.warnings) };
    assert_eq!((warning.kind, warning.time_s), (WarningKind::ImpossibleTime, answer.total_time_s));
}
