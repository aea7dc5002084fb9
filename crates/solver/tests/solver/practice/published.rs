//! Four networks with settings from an independent program, which are sound but not the fastest.

use std::path::Path;

use serde_json::Value;
use tripwise_solver::Status;
use tripwise_solver::protection::{ElementKind, FuseSetting, RelaySetting, Scheme};

use super::{audit, search};
use crate::support::{assert_near, example};

const NAMES: [&str; 4] = ["substation", "ring", "8-bus-practice", "rural-feeder"];

fn reference(name: &str) -> (f64, Vec<RelaySetting>) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join(format!("tests/solver/practice/references/{name}.settings.json"));
    let json: Value = serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap();
    let list = |key: &str| {
        serde_json::from_value::<Option<Vec<RelaySetting>>>(json[key].clone()).unwrap().unwrap_or_default()
    };
    let earth = list("earth_settings")
        .into_iter()
        .map(|set| RelaySetting::of(&set.relay, ElementKind::Earth, set.setting()));
    let fuses = serde_json::from_value::<Option<Vec<FuseSetting>>>(json["fuses"].clone()).unwrap();
    let links = fuses.into_iter().flatten().map(|fuse| RelaySetting::of_link(fuse.fuse, fuse.link));
    (json["total_time_s"].as_f64().unwrap(), list("settings").into_iter().chain(earth).chain(links).collect())
}

#[test]
fn the_reference_settings_pass_with_their_totals() {
    for name in NAMES {
        let (total_s, settings) = reference(name);
        let audit = audit(&example(name), &settings);
        assert_eq!(audit.violations, [], "{name}");
        assert_near(audit.total_time_s.unwrap(), total_s, 5e-4 * total_s);
    }
}

#[test]
fn the_search_beats_them_with_a_bound_and_sets_no_higher_high_set() {
    for name in NAMES {
        let ((reference_s, settings), answer) = (reference(name), search(&example(name), 3000));
        let (total_s, bound_s) = (answer.total_time_s.unwrap(), answer.lower_bound_s.unwrap());
        assert!(
            0.7 * total_s < bound_s && bound_s <= total_s && total_s < reference_s,
            "{name}: {bound_s} {total_s}"
        );
        assert_eq!(answer.reasons.len(), settings.len());
        assert!(
            answer.all_settings().iter().zip(&settings).all(|(ours, theirs)| ours.link == theirs.link),
            "{name}"
        );
        // The ring's reference keeps four of them clear of the inrush of a step-up transformer that is not theirs.
        let others = answer
            .all_settings()
            .into_iter()
            .zip(settings)
            .filter(|(ours, theirs)| ours.high_set_a != theirs.high_set_a);
        let are_lower = Vec::from_iter(
            others
                .map(|(ours, theirs)| ours.high_set_a.unwrap() < theirs.high_set_a.unwrap_or(f64::INFINITY)),
        );
        assert_eq!(are_lower, vec![true; if name == "ring" { 4 } else { 0 }], "{name}");
    }
}

#[test]
fn every_dial_above_the_lowest_binds_and_its_reason_names_what_a_step_less_breaks() {
    let study = example("substation");
    let (scheme, answer) = (Scheme::new(&study).unwrap(), search(&study, u32::MAX));
    assert_eq!(answer.status, Status::Optimal);
    let mut lowered_count = 0;
    for (index, reason) in
        answer.reasons.iter().enumerate().filter(|(_, reason)| !reason.text.contains(": the model's lowest."))
    {
        let mut lowered = answer.all_settings();
        lowered[index].tms -= if reason.relay == "Spur" { 0.025 } else { 0.005 };
        let violations = scheme.check(&lowered).unwrap().violations;
        let is_named = |primary: &Option<String>| reason.text.contains(primary.as_deref().unwrap_or("needs"));
        assert!(
            violations
                .iter()
                .all(|broken| broken.relay == reason.relay && broken.element == Some(reason.element))
        );
        assert!(violations.iter().any(|broken| is_named(&broken.primary)), "{reason:?} {violations:?}");
        lowered_count += 1;
    }
    assert!(lowered_count > 12, "{lowered_count}");
}

#[test]
fn lowering_a_binding_dial_of_the_references_is_caught() {
    for name in NAMES {
        let (scheme, (_, settings)) = (Scheme::new(&example(name)).unwrap(), reference(name));
        for index in (0..settings.len()).filter(|index| settings[*index].tms > 0.05) {
            let mut lowered = settings.clone();
            // Two of them have a step to spare.
            lowered[index].tms -= if name == "ring" { 0.01 } else { 0.005 };
            assert_ne!(scheme.check(&lowered).unwrap().violations, [], "{name}: {:?}", settings[index]);
        }
    }
}
