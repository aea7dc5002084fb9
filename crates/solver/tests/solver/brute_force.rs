//! `optimal` and `infeasible` against enumeration.

use serde_json::{Value, json};
use tripwise_solver::Status;
use tripwise_solver::coordination::{Options, coordinate};

use crate::support::enumeration::optimum_s;
use crate::support::random_study::{Dice, random_study};
use crate::support::{solve, stop_after, study};

/// Whether the study is feasible.
fn agrees(json: &Value) -> bool {
    let study = study(json);
    let answer = solve(&study);
    let Some(expected_s) = optimum_s(&study) else {
        assert_eq!(answer.status, Status::Infeasible, "{json}");
        return false;
    };
    assert_eq!(answer.status, Status::Optimal, "{json}");
    let total_s = answer.total_time_s.unwrap();
    assert!((total_s - expected_s).abs() < 1e-8, "{total_s}, not {expected_s}, for {json}");
    assert!(answer.lower_bound_s.unwrap() <= total_s);
    true
}

fn with_models(seed: u64, relays: usize, change: impl Fn(&mut Value)) -> Option<Value> {
    let mut json = random_study(seed);
    json["protection"]["models"].as_array_mut().unwrap().iter_mut().for_each(change);
    (json["protection"]["relays"].as_array().unwrap().len() <= relays).then_some(json)
}

#[test]
fn small_studies_with_every_kind_of_constraint() {
    let feasible = (0..3000).filter(|seed| agrees(&random_study(*seed))).count();
    assert!((600..2400).contains(&feasible), "{feasible} are feasible, which tests one side too little");
}

#[test]
fn ranges_with_so_many_pickups_that_they_are_searched_in_bands() {
    let fine = |model: &mut Value| model["pickup_a"] = json!({"min": 1, "max": 10, "step": 0.03});
    let feasible = (0..300).filter_map(|seed| with_models(seed, 2, fine)).filter(agrees).count();
    assert!(feasible > 30, "{feasible}");
}

#[test]
fn outages_whose_pairs_often_imply_one_another() {
    let with_outages = |seed: u64| {
        let (mut json, dice) = (random_study(seed), &mut Dice::new(seed + 1_000_000));
        let faults = json["protection"]["faults"].as_array_mut().unwrap();
        for mut fault in [faults.clone(), faults.clone()].concat() {
            let mut vary = |seen: &mut Value| {
                seen["current_a"] =
                    (seen["current_a"].as_f64().unwrap() * dice.pick(&[0.9, 1.0, 1.2])).into();
                seen.as_object_mut().unwrap().remove("cti_s").filter(|_| dice.one_in(2))
            };
            vary(&mut fault);
            for backup in fault["backups"].as_array_mut().unwrap() {
                backup["cti_s"] = vary(backup).into();
            }
            fault["weight"] = 0.into();
            faults.push(fault);
        }
        json
    };
    let feasible = (0..1000).map(with_outages).filter(agrees).count();
    assert!(feasible > 150, "{feasible}");
}

#[test]
fn continuous_ranges_are_no_worse_than_any_grid_within_them() {
    let mut compared = 0;
    for seed in 0..300 {
        let ranges = |pickup_step: Option<f64>, tms_step: Option<f64>| {
            with_models(seed, 3, move |model| {
                model["pickup_a"] = json!({"min": 1, "max": 10, "step": pickup_step});
                model["tms"] = json!({"min": 0.05, "max": 1, "step": tms_step});
            })
        };
        let Some(mut grid) = ranges(Some(1.5), Some(0.05)) else { continue };
        let mut free = ranges(None, None).unwrap();
        // A load moves the lowest pickup off the grid, and with it the pairs that are blind.
        for json in [&mut grid, &mut free] {
            json["protection"]["limits"]["load_margin"] = 0.into();
        }
        let Some(grid_s) = optimum_s(&study(&grid)) else { continue };
        let options = Options::default();
        let monitor = &mut stop_after(300);
        let answer = coordinate(&study(&free), &options, monitor).unwrap();
        assert!(answer.lower_bound_s.unwrap() <= grid_s + 1e-9, "{free}");
        assert!(
            answer.total_time_s.is_some_and(|s| s <= grid_s * (1.0 + 1e-6) + 1e-7),
            "{answer:?} {grid_s} {free}"
        );
        compared += 1;
    }
    assert!(compared > 50, "{compared}");
}
