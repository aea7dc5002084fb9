//! Explanations of infeasibility.

use serde_json::{Value, json};
use tripwise_solver::Status;
use tripwise_solver::coordination::{Conflict, ConflictShape, Limit, Remedy, coordinate};

use crate::support::enumeration::optimum_s;
use crate::support::random_study::random_study;
use crate::support::{example_json, solve, stop_after, study};

fn conflict(json: &Value) -> Conflict {
    solve(&study(json)).conflict.unwrap_or_else(|| panic!("{json}"))
}

#[test]
fn a_chain_is_given_in_order_with_its_limit_and_the_largest_interval() {
    let fault = |primary, backup| json!({"relay": primary, "current_a": 900, "backups": [{"relay": backup, "current_a": 900}]});
    let found = conflict(&json!({"format": 1, "protection": {
        "cti_s": 0.4,
        "limits": {"max_backup_s": 0.8},
        "models": [{"id": "m", "curves": ["definite-time"], "pickup_a": [1], "tms": {"min": 0.1, "max": 5}}],
        "relays": (["C", "A", "Spur", "B"].map(|id| json!({"id": id, "model": "m", "ct": "100/1"}))),
        "faults": [fault("A", "B"), fault("B", "C"), fault("Spur", "C")],
    }}));
    assert_eq!((found.shape, found.relays.join("")), (ConflictShape::Chain, "ABC".to_owned()));
    assert_eq!(
        (&*found.obstacles[0].relay, found.obstacles[0].limit),
        ("C", Limit::MaxBackupTime { time_s: 0.8 })
    );
    assert_eq!(found.remedies, [Remedy::CtiS(0.35), Remedy::MaxBackupS(0.9)]);
}

#[test]
fn the_largest_interval_of_a_meshed_system_is_met_and_the_next_is_not() {
    let mut json = example_json("8-bus");
    json["protection"]["cti_s"] = 3.into();
    let Remedy::CtiS(largest_s) = conflict(&json).remedies[0] else { panic!() };
    for (cti_s, status) in [(largest_s, Status::Optimal), (largest_s + 0.001, Status::Infeasible)] {
        json["protection"]["cti_s"] = cti_s.into();
        assert_eq!(solve(&study(&json)).status, status);
    }
}

#[test]
fn every_infeasible_study_has_an_obstacle_and_every_remedy_works() {
    let (mut shapes, mut remedies) = (Vec::new(), 0);
    for infeasible in (0..400).map(|seed| study(&random_study(seed))) {
        let answer = solve(&infeasible);
        assert_eq!(answer.conflict.is_some(), answer.status == Status::Infeasible);
        let Some(conflict) = answer.conflict else { continue };
        assert!(!conflict.obstacles.is_empty(), "{}", infeasible.name);
        shapes.push(conflict.shape);
        for remedy in &conflict.all_remedies() {
            let mut mended = infeasible.clone();
            remedy.apply(&mut mended);
            // The typical relay has too many settings to enumerate.
            let is_typical = matches!(remedy, Remedy::Replace { model: None, .. });
            let total_s = if is_typical {
                coordinate(&mended, &Default::default(), &mut stop_after(1000)).unwrap().total_time_s
            } else {
                optimum_s(&mended)
            };
            assert!(total_s.is_some(), "{}: {remedy:?}", infeasible.name);
            remedies += 1;
        }
    }
    assert!(remedies > 50, "{remedies}");
    assert!(
        [ConflictShape::Relay, ConflictShape::Chain, ConflictShape::Ring]
            .iter()
            .all(|shape| shapes.contains(shape))
    );
}
