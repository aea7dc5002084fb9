//! A search that several workers share.

use serde_json::{Value, json};
use tripwise_solver::coordination::{Coordination, Options, Share, coordinate, coordinate_share};
use tripwise_solver::protection::Scheme;
use tripwise_solver::{Monitor, Status, Study};

use crate::support::random_study::Dice;
use crate::support::{example, example_json, solve, stop_after, study};

const TOO_EASY: &str = "the search ends before it is shared, so this test needs a harder study";

/// Copies of a study that share no pair, each with faults or loads of its own.
fn side_by_side(mut json: Value, copies: usize, seed: u64) -> Study {
    let mut dice = Dice::new(seed);
    let scales = Vec::from_iter((0..copies).map(|_| 1.0 + dice.between(0, 100) / 1000.0));
    for part in ["protection", "network"] {
        for (key, list) in json.get_mut(part).and_then(Value::as_object_mut).into_iter().flatten() {
            if let Some(rows) = list.as_array().filter(|_| key != "models") {
                let copy = |(index, scale)| rows.iter().map(move |row| copied("", row, index, scale));
                *list = scales.iter().copied().enumerate().flat_map(copy).collect();
            }
        }
    }
    study(&json)
}

fn copied(key: &str, value: &Value, index: usize, scale: f64) -> Value {
    match (key, value) {
        (
            "id" | "relay" | "bus" | "from" | "to" | "hv" | "lv" | "from_relay" | "to_relay",
            Value::String(id),
        ) => {
            json!(format!("{index}.{id}"))
        }
        ("current_a" | "load_a", _) => json!(value.as_f64().unwrap() * scale),
        (_, Value::Array(rows)) => rows.iter().map(|row| copied(key, row, index, scale)).collect(),
        (_, Value::Object(fields)) => Value::Object(
            fields.iter().map(|(key, own)| (key.clone(), copied(key, own, index, scale))).collect(),
        ),
        _ => value.clone(),
    }
}

/// Keeps each report with the number of polls before it, which stands in for a clock.
#[derive(Default)]
struct Log {
    polls: usize,
    reports: Vec<(usize, Share)>,
}

impl Monitor<Share> for Log {
    fn should_stop(&mut self) -> bool {
        self.polls += 1;
        false
    }

    fn improved(&mut self, best: &Share) {
        self.reports.push((self.polls, best.clone()));
    }
}

/// Joins the workers' reports as they would arrive. Each answer on the way must be sound, and the last that of one worker.
/// It is false if the search ended too soon to be shared.
fn is_shared_alike(study: &Study, workers: usize) -> bool {
    let (scheme, options) = (Scheme::new(study).unwrap(), Options::default());
    let alone = coordinate(study, &options, &mut stop_after(100_000)).unwrap();
    assert_eq!(alone.status, Status::Optimal);
    let (mut arrivals, mut first_end) = (Vec::new(), usize::MAX);
    for worker in 0..workers {
        let mut log = Log::default();
        let last = coordinate_share(study, &(options.clone(), worker, workers), &mut log).unwrap();
        assert_eq!(last.answer, alone);
        first_end = first_end.min(log.polls);
        arrivals.extend(log.reports.into_iter().map(|(polls, share)| (polls, worker, share)));
    }
    arrivals.sort_by_key(|(polls, ..)| *polls);
    let mut latest = vec![None; workers];
    for (polls, worker, share) in &arrivals {
        latest[*worker] = Some(share);
        let shares = Vec::from_iter(latest.iter().flatten().copied());
        let Some(mut joined) = Share::join(&shares, &scheme, &options) else { continue };
        let Coordination { total_time_s, lower_bound_s, .. } = joined.answer;
        assert_eq!(scheme.check(&joined.answer.all_settings()).unwrap().violations, []);
        assert!(lower_bound_s <= alone.total_time_s.map(|total_s| total_s * (1.0 + 1e-9)));
        assert!(shares.iter().all(|own| {
            own.answer.total_time_s.is_none_or(|own_s| total_time_s.unwrap() <= own_s * (1.0 + 1e-9))
        }));
        if joined.is_over {
            joined.answer.add_reasons(&scheme).unwrap();
            assert_eq!(joined.answer, alone);
            assert!(*polls < first_end);
            return true;
        }
    }
    false
}

#[test]
fn workers_together_give_the_answer_of_one_sooner() {
    assert!(is_shared_alike(&side_by_side(example_json("mesh-200-weighted"), 2, 1), 2), "{TOO_EASY}");
}

#[test]
fn so_they_do_under_the_rules_of_practice() {
    assert!(is_shared_alike(&side_by_side(example_json("8-bus-practice"), 2, 1), 2), "{TOO_EASY}");
}

#[test]
fn the_bounds_of_other_groups_are_not_added_up() {
    let (study, options) = (side_by_side(example_json("mesh-200-weighted"), 2, 1), Options::default());
    let share = coordinate_share(&study, &(options.clone(), 0, 2), &mut || false).unwrap();
    let optimum_s = share.answer.total_time_s.unwrap();
    // The same groups in the other order, neither of them ended, and a bound that is a tenth short.
    let mut stored = serde_json::to_value(&share).unwrap();
    stored["answer"]["lower_bound_s"] = json!(0.9 * optimum_s);
    for group in stored["groups"].as_array_mut().unwrap() {
        (group["is_over"], group["lower_s"]) =
            (json!(false), json!(0.9 * group["lower_s"].as_f64().unwrap()));
    }
    let one: Share = serde_json::from_value(stored.clone()).unwrap();
    assert!(one.open_groups() > 1, "{TOO_EASY}");
    stored["groups"].as_array_mut().unwrap().reverse();
    let other: Share = serde_json::from_value(stored).unwrap();
    let joined = Share::join(&[&one, &other], &Scheme::new(&study).unwrap(), &options).unwrap();
    assert!((joined.answer.lower_bound_s.unwrap() - 0.9 * optimum_s).abs() < 1e-6);
}

#[test]
fn a_quick_search_asks_for_no_other_worker() {
    let (study, mut log) = (side_by_side(example_json("8-bus"), 3, 1), Log::default());
    let last = coordinate_share(&study, &(Options::default(), 0, 4), &mut log).unwrap();
    assert_eq!(last.answer, solve(&study));
    assert!(log.reports.iter().all(|(_, share)| share.open_groups() == 0));
}

#[test]
fn a_worker_that_is_stopped_before_it_has_settings_joins_to_nothing() {
    let (study, options) = (example("mesh-200-weighted"), Options::default());
    let share = coordinate_share(&study, &(options.clone(), 1, 2), &mut stop_after(1)).unwrap();
    assert_eq!(share.answer.status, Status::Unknown);
    assert!(Share::join(&[&share], &Scheme::new(&study).unwrap(), &options).is_none());
}
