//! The benchmark's hard studies. Each gets a limit in counted work, so the results are the same on every machine.

use serde_json::{Value, json};
use tripwise_solver::Status;
use tripwise_solver::coordination::{coordinate, coordinate_table};
use tripwise_solver::modernisation::modernise;

use crate::support::{assert_near, example, solve, stop_after, study};

fn hard(name: &str) -> Value {
    let path = format!("{}/../../bench/hard/{name}.json", env!("CARGO_MANIFEST_DIR"));
    serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap()
}

#[test]
fn many_curves_and_continuous_pickups_are_proved() {
    for (name, optimum_s) in [("8-bus-eight-curves", 6.888004), ("four-relays-continuous", 0.809909)] {
        let found = coordinate(&study(&hard(name)), &Default::default(), &mut stop_after(5000)).unwrap();
        assert_eq!(found.status, Status::Optimal, "{name}");
        assert_near(found.total_time_s.unwrap(), optimum_s, 1e-6);
    }
}

#[test]
fn the_first_turn_proves_a_small_table_and_only_bounds_a_hard_one() {
    let first_turn = |study| coordinate_table(study, &Default::default(), &mut || false).unwrap().unwrap();
    let (small, hard) = (example("8-bus-outages"), study(&hard("8-bus-eight-curves")));
    let (begun, ended) = (first_turn(&small), solve(&small));
    assert_eq!((begun.status, begun.settings), (Status::Optimal, ended.settings));
    let begun = first_turn(&hard);
    assert!(begun.status != Status::Optimal && begun.lower_bound_s.unwrap() < 6.888, "{begun:?}");
}

#[test]
fn a_meshed_front_with_three_faults_for_each_relay_is_proved() {
    let original = study(&hard("15-bus-three-faults"));
    let front = modernise(&original, &Default::default(), &mut stop_after(30_000)).unwrap().front;
    for point in &front {
        assert_eq!(point.status, Status::Optimal, "{}", point.count);
        let mut renewed = original.clone();
        point.apply(&mut renewed);
        assert_near(point.total_time_s.unwrap(), solve(&renewed).total_time_s.unwrap(), 1e-5);
    }
    let relays = &original.protection.as_ref().unwrap().relays;
    let singles_s = (0..relays.len()).filter_map(|relay| {
        let mut renewed = original.clone();
        renewed.protection.as_mut().unwrap().relays[relay].model = "digital".into();
        solve(&renewed).total_time_s
    });
    assert_near(front[1].total_time_s.unwrap(), singles_s.fold(f64::INFINITY, f64::min), 1e-5);
}

#[test]
fn a_front_of_many_relays_comes_near_its_bound() {
    let mut json = hard("mesh-200");
    let kept = json["protection"]["relays"].as_array().unwrap()[70..].iter();
    json["modernisation"]["relays"] =
        kept.map(|relay| json!({"relay": relay["id"], "replace": false})).collect();
    for point in modernise(&study(&json), &Default::default(), &mut stop_after(8000)).unwrap().front {
        let share = point.lower_bound_s.unwrap() / point.total_time_s.unwrap();
        assert!(share > 0.995, "{}: {share}", point.count);
    }
}
