//! Settings under the rules of practice.

mod dense_sweep;
mod devices;
mod enumeration;
mod laterals;
mod published;
mod random_devices;
mod replacements;
mod rules;
mod verdicts;

use serde_json::{Value, json};
use tripwise_solver::Study;
use tripwise_solver::coordination::{Coordination, Options, coordinate};
use tripwise_solver::protection::{Audit, RelaySetting, Rule, Scheme, WarningKind};

use crate::support::{stop_after, study};

fn with_rules(json: &Value) -> Study {
    let mut json = json.clone();
    if json["protection"]["practice"].is_null() {
        json["protection"]["practice"] = json!({});
    }
    study(&json)
}

fn search(study: &Study, polls: u32) -> Coordination {
    coordinate(study, &Options::default(), &mut stop_after(polls)).unwrap()
}

fn audit(study: &Study, settings: &[RelaySetting]) -> Audit {
    Scheme::new(study).unwrap().check(settings).unwrap()
}

fn broken(audit: &Audit) -> Vec<(Rule, &str)> {
    audit.violations.iter().map(|violation| (violation.rule, &*violation.relay)).collect()
}

fn warns(audit: &Audit, kind: WarningKind, relay: &str) -> bool {
    audit.warnings.iter().any(|warning| warning.kind == kind && warning.relay == relay)
}

fn numerical(id: &str, least_pickup_a: f64) -> Value {
    json!({"id": id, "curves": ["iec-si", "iec-vi", "iec-ei"], "pickup_a": {"min": least_pickup_a, "max": 4, "step": 0.05},
        "tms": {"min": 0.025, "max": 1.5, "step": 0.025}, "max_multiple": 30, "min_time_s": 0.03, "rated_a": 1,
        "high_set": {"pickup_a": {"min": 0.5, "max": 40, "step": 0.05}, "time_s": 0.03}})
}
