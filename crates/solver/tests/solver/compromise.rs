//! The settings that give up the fewest pairs, and the remedies that need work on site.

use std::collections::BTreeMap;

use serde_json::{Value, json};
use tripwise_solver::coordination::{Compromise, ConflictShape, Remedy};
use tripwise_solver::protection::{Audit, ElementKind, Rule, Scheme, check};
use tripwise_solver::study::{Direction, Waiver};
use tripwise_solver::{Status, Study};

use crate::support::random_chain::{combinations, random_chain};
use crate::support::random_study::random_study;
use crate::support::{assert_near, example_json, solve, stop_after, study, verdict};

/// The greatest shortfall of each failing pair; `None` if a rule on one device is broken.
fn losses_s(audit: &Audit) -> Option<BTreeMap<(String, String), f64>> {
    let mut losses_s = BTreeMap::new();
    for broken in &audit.violations {
        let primary =
            broken.primary.clone().filter(|_| matches!(broken.rule, Rule::Cti | Rule::PickupOrder))?;
        let loss_s: &mut f64 = losses_s.entry((primary, broken.relay.clone())).or_default();
        *loss_s = loss_s.max(if broken.rule == Rule::Cti { broken.limit - broken.actual } else { 0.0 });
    }
    Some(losses_s)
}

/// Its exceptions are all that it breaks, and with its waivers the study passes and has no faster settings.
fn assert_is_honest(study: &Study, compromise: &Compromise) {
    let mut accepted = study.clone();
    accepted.apply_settings(&compromise.all_settings());
    assert_eq!(check(&accepted).unwrap().violations.len(), compromise.exceptions.len());
    assert!(
        compromise.exceptions.iter().all(
            |own| !own.currents.is_empty() && own.currents.iter().all(|range| range.from_a <= range.to_a)
        )
    );
    compromise.waivers.iter().for_each(|waiver| accepted.protection.as_mut().unwrap().waive(waiver.clone()));
    let audit = check(&Study::from_json(&accepted.to_json()).unwrap()).unwrap();
    assert_eq!((audit.violations, audit.coverage.waived.len()), (vec![], compromise.pairs_given_up));
    if compromise.complete {
        assert_near(solve(&accepted).total_time_s.unwrap(), compromise.total_time_s, 1e-6);
    }
}

#[test]
fn it_equals_an_enumeration_of_fuses_and_reclosers() {
    let mut counts = [[0; 4]; 2];
    for seed in 0..70 {
        let has_practice = seed % 2 == 0;
        let (mut json, menus) = random_chain(seed, has_practice);
        json["protection"]["cti_s"] = json!([0.5, 1.5, 3.0][seed as usize % 3]);
        if seed % 5 < 3 {
            json["protection"]["fuse_links"][3]["melt"] = json["protection"]["fuse_links"][0]["melt"].clone();
            json["protection"]["fuses"][1]["load_a"] = json!(21);
        }
        let (study, answer) = (study(&json), solve(&study(&json)));
        if answer.status != Status::Infeasible {
            continue;
        }
        let scheme = Scheme::new(&study).unwrap();
        let rank = |audit: Audit| {
            let losses_s = losses_s(&audit)?;
            Some((losses_s.len(), (losses_s.values().sum::<f64>() * 1e6).round() / 1e6, audit.total_time_s?))
        };
        let ranks =
            combinations(&menus).into_iter().filter_map(|settings| rank(scheme.check(&settings).unwrap()));
        let Some((pairs, loss_s, total_s)) = ranks.min_by(|a, b| a.partial_cmp(b).unwrap()) else {
            assert_eq!(
                (answer.compromise, answer.conflict.unwrap().shape),
                (None, ConflictShape::Relay),
                "{seed}"
            );
            continue;
        };
        let compromise = answer.compromise.unwrap();
        assert_eq!((compromise.pairs_given_up, compromise.least_pairs), (pairs, pairs), "{seed}");
        assert_is_honest(&study, &compromise);
        // Under the rules of practice a breach may lie below the faults at which the loss is measured.
        if !has_practice && pairs == 1 {
            assert_near(compromise.margin_lost_s, loss_s, 2e-5);
            assert_near(compromise.total_time_s, total_s, 1e-9);
        }
        counts[usize::from(has_practice)][pairs] += 1;
    }
    assert!(counts.iter().all(|own| own[1] > 2 && own[2] > 2), "{counts:?}");
}

#[test]
fn the_fewest_pairs_equal_an_enumeration_of_the_waivers_in_rings_and_meshes() {
    let mut counts = [0; 8];
    for seed in 0..500 {
        let mut json = random_study(seed);
        if seed % 2 == 0 {
            json["protection"]["practice"] = json!({"max_over_load": 20, "reach": 1.1, "least_high_set": 2});
        }
        let (study, answer) = (study(&json), solve(&study(&json)));
        let Some(conflict) = answer.conflict else { continue };
        assert_eq!(answer.compromise.is_none(), conflict.shape == ConflictShape::Relay, "{seed}");
        let Some(compromise) = answer.compromise else { continue };
        assert_is_honest(&study, &compromise);
        let faults = study.protection.as_ref().unwrap().faults.iter().flatten();
        let mut pairs = Vec::from_iter(
            faults.flat_map(|own| own.backups.iter().map(|backup| (&own.relay, &backup.relay))),
        );
        pairs.sort();
        pairs.dedup();
        let works = |set: &u32| {
            let mut waived = study.clone();
            for (_, (primary, backup)) in pairs.iter().enumerate().filter(|(index, _)| set >> index & 1 == 1)
            {
                let mut waiver = Waiver::default();
                (waiver.primary, waiver.backup) = (primary.to_string(), backup.to_string());
                waived.protection.as_mut().unwrap().waive(waiver);
            }
            verdict(&waived).total_time_s.is_some()
        };
        let fewer = (0..1_u32 << pairs.len())
            .filter(|set| set.count_ones() as usize + 1 == compromise.pairs_given_up);
        assert_eq!(
            (fewer.into_iter().find(works), compromise.least_pairs),
            (None, compromise.pairs_given_up),
            "{seed}"
        );
        counts[compromise.pairs_given_up] += 1;
    }
    assert!(counts[1] > 30 && counts[2] > 10 && counts[3] > 0, "{counts:?}");
}

fn two_relays(practice: Value) -> Study {
    study(&json!({"format": 1, "protection": {"cti_s": 0.3, "practice": practice,
        "models": [{"id": "old", "curves": ["iec-si"], "pickup_a": [1, 1.5], "tms": [0.1, 0.15, 0.2]}],
        "relays": [{"id": "Down", "model": "old", "ct": "100/1", "load_a": 80, "locked": true, "setting": {"curve": "iec-si", "pickup_a": 1, "tms": 0.2}},
            {"id": "Up", "model": "old", "ct": "100/1", "load_a": 80}],
        "faults": [{"relay": "Down", "current_a": 2000, "backups": [{"relay": "Up", "current_a": 2000}]}, {"relay": "Up", "current_a": 3000}]}}))
}

#[test]
fn an_exception_has_the_currents_at_which_the_pair_fails() {
    let time_s = |pickup_a: f64, current_a: f64| 0.2 * 0.14 / ((current_a / pickup_a).powf(0.02) - 1.0);
    let compromise = solve(&two_relays(json!({}))).compromise.unwrap();
    assert_near(compromise.margin_lost_s, 0.3 - (time_s(150.0, 2000.0) - time_s(100.0, 2000.0)), 1e-9);
    let [range] = compromise.exceptions[0].currents[..] else { panic!("{compromise:?}") };
    assert_near(time_s(150.0, range.from_a) - time_s(100.0, range.from_a), 0.3, 1e-6);
    assert_eq!((range.to_a, compromise.waivers[0].at_faults_only), (2000.0, false));
}

#[test]
fn a_conflict_of_earth_elements_leaves_the_phase_elements_graded() {
    let mut json = example_json("rural-feeder");
    let earth = &mut json["protection"]["relays"][4]["earth"];
    (earth["setting"], earth["locked"]) =
        (json!({"curve": "iec-vi", "pickup_a": 0.25, "tms": 0.22}), json!(true));
    let compromise = solve(&study(&json)).compromise.unwrap();
    assert!(
        compromise.waivers.iter().all(|own| own.phase_graded && !own.earth_graded),
        "{:?}",
        compromise.waivers
    );
    assert!(compromise.exceptions.iter().all(|own| own.element == Some(ElementKind::Earth)));
}

#[test]
fn each_remedy_on_site_works_when_it_is_applied() {
    let mut parallel = example_json("substation");
    for transformer in parallel["network"]["transformers"].as_array_mut().unwrap() {
        transformer["unit_protected"] = json!(false);
    }
    parallel["protection"]["relays"]
        .as_array_mut()
        .unwrap()
        .iter_mut()
        .filter(|own| own["id"] == "T1 incomer")
        .for_each(|own| own["direction"] = json!("out"));
    let turn = Remedy::Direction { relay: "T2 incomer".into(), direction: Direction::Out };
    for (study, expected) in [
        (two_relays(Value::Null), Remedy::Replace { relay: "Up".into(), model: None }),
        (study(&parallel), turn),
    ] {
        let remedies = solve(&study).conflict.unwrap().all_remedies();
        assert!(remedies.contains(&expected), "{remedies:?}");
        for remedy in remedies {
            let mut changed = study.clone();
            remedy.apply(&mut changed);
            let answer = tripwise_solver::coordination::coordinate(
                &changed,
                &Default::default(),
                &mut stop_after(2000),
            );
            assert!(answer.unwrap().total_time_s.is_some(), "{remedy:?}");
        }
    }
}
