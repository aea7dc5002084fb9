//! Fronts against published figures, and against the enumeration of every set.

use std::collections::BTreeMap;

use serde_json::{Value, json};
use tripwise_solver::modernisation::{Axis, Front, Method, Options, Verdict, modernise, robustness};
use tripwise_solver::protection::check;
use tripwise_solver::{Status, Study};

use crate::support::enumeration::optimum_s;
use crate::support::random_study::{Dice, model, random_study};
use crate::support::{assert_near, example, example_json, solve, stop_after, study, verdict};

fn options(method: Method, by: Axis) -> Options {
    let mut options = Options::default();
    (options.method, options.by) = (method, by);
    options
}

fn front(study: &Study, method: Method, by: Axis) -> Front {
    modernise(study, &options(method, by), &mut || false).unwrap()
}

/// For each count: the published greedy and best totals, and the best known.
fn reference(name: &str) -> Vec<Vec<f64>> {
    let text = if name == "8-bus" {
        include_str!("support/8-bus-front.csv")
    } else {
        include_str!("support/15-bus-front.csv")
    };
    text.lines()
        .skip(1)
        .map(|line| line.split(',').skip(1).map(|cell| cell.parse().unwrap()).collect())
        .collect()
}

#[test]
fn the_8_bus_front_is_proved_at_every_count() {
    for method in [Method::Auto, Method::Exact] {
        let found = front(&example("8-bus"), method, Axis::Count);
        assert_eq!((found.front.len(), found.knee), (15, Some(5)));
        for (count, (point, row)) in found.front.iter().zip(reference("8-bus")).enumerate() {
            assert_eq!((point.count, point.replaced.len(), point.status), (count, count, Status::Optimal));
            assert_near(point.total_time_s.unwrap(), row[2], 1e-6);
        }
    }
}

#[test]
fn the_15_bus_front_is_proved_at_or_below_the_best_known() {
    let found = front(&example("15-bus"), Method::Auto, Axis::Count);
    assert_eq!(found.front.len(), 43);
    for (point, row) in found.front.iter().zip(reference("15-bus")) {
        assert!(point.total_time_s.unwrap() <= row[2] + 1e-4, "{}: {:?}", point.count, point.total_time_s);
        assert_eq!(point.status, Status::Optimal);
    }
}

/// The totals are the least at each count when all 16,384 sets are coordinated one by one.
#[test]
fn the_front_with_outages_is_proved_at_every_count() {
    let least_s = [
        17.002820, 16.540460, 16.359926, 16.199329, 16.109251, 15.948654, 15.929543, 15.812266, 15.796179,
        15.786539, 15.777763, 15.773752, 15.772817, 15.772817, 15.772817,
    ];
    let found = front(&example("8-bus-outages"), Method::Auto, Axis::Count).front;
    assert_eq!(found.len(), least_s.len());
    for (point, least_s) in found.iter().zip(least_s) {
        assert_eq!(point.status, Status::Optimal, "{}", point.count);
        assert_near(point.total_time_s.unwrap(), least_s, 1e-6);
    }
    for polls in [3, 30, 100, 200, 400] {
        let found =
            modernise(&example("8-bus-outages"), &Options::default(), &mut stop_after(polls)).unwrap();
        for (point, least_s) in found.front.iter().zip(least_s) {
            assert!(point.lower_bound_s.unwrap() <= least_s + 1e-6, "{polls}: {}", point.count);
        }
    }
}

#[test]
fn a_stopped_search_has_every_count_with_a_true_bound() {
    for polls in [1, 10, 100, 400, 1000] {
        let found = modernise(&example("15-bus"), &Options::default(), &mut stop_after(polls)).unwrap();
        assert_eq!((found.front.len(), found.complete), (43, false));
        for (point, row) in found.front.iter().zip(reference("15-bus")) {
            assert!(point.lower_bound_s.unwrap() <= row[2] + 1e-6, "{polls}: {}", point.count);
        }
    }
}

#[test]
fn the_heuristics_are_no_worse_than_the_published_greedy_method() {
    for (name, method) in
        [("8-bus", Method::Greedy), ("8-bus", Method::Ga), ("8-bus", Method::Vns), ("15-bus", Method::Greedy)]
    {
        for (point, row) in front(&example(name), method, Axis::Count).front.iter().zip(reference(name)) {
            assert!(
                point.total_time_s.unwrap() <= row[0] + 5e-5,
                "{name} {method:?} {}: {:?}",
                point.count,
                point.total_time_s
            );
        }
    }
}

/// A study with random terms, whose replacement often lacks the old relay's settings.
fn with_terms(mut json: Value, seed: u64) -> Value {
    let dice = &mut Dice::new(seed + 1_000_000);
    let mut terms = Vec::new();
    for relay in json["protection"]["relays"].as_array().unwrap() {
        let mut own = json!({"relay": relay["id"], "cost": dice.between(0, 6) * 2.5});
        if dice.one_in(8) {
            own["replace"] = dice.one_in(2).into();
        }
        terms.push(own);
    }
    terms[0]["replacement"] = json["protection"]["models"][1]["id"].clone();
    json["protection"]["models"].as_array_mut().unwrap().push(model(dice, "newest"));
    json["modernisation"] =
        json!({"replacement": "newest", "relays": terms, "phase_counts": [1, 2], "budget": 45});
    json
}

/// Every allowed set, as bits, with its cost and optimum.
fn all_sets(study: &Study, optimum_s: impl Fn(&Study) -> Option<f64>) -> Vec<(u32, f64, f64)> {
    let terms = study.modernisation.as_ref().unwrap();
    let evaluate = |bits: u32| {
        let (mut renewed, mut cost) = (study.clone(), 0.0);
        for (bit, (relay, own)) in
            renewed.protection.as_mut().unwrap().relays.iter_mut().zip(&terms.relays).enumerate()
        {
            let replaced = bits >> bit & 1 == 1;
            if own.replace == Some(!replaced) {
                return None;
            } else if replaced {
                relay.model = own.replacement.clone().unwrap_or(terms.replacement.clone());
                cost += own.cost.unwrap();
            }
        }
        Some((bits, cost, optimum_s(&renewed).unwrap_or(f64::INFINITY)))
    };
    (0..1 << terms.relays.len()).filter_map(evaluate).collect()
}

/// Returns whether the front starts after count 0.
fn agrees(study: &Study, sets: &[(u32, f64, f64)]) -> bool {
    let name = &study.name;
    let least_s = |keeps: &dyn Fn(u32, f64) -> bool| {
        sets.iter().filter(|set| keeps(set.0, set.1)).map(|set| set.2).fold(f64::INFINITY, f64::min)
    };
    let is_same = |found_s: Option<f64>, least_s: f64| {
        found_s.map_or(least_s.is_infinite(), |s| (s - least_s).abs() < 1e-6)
    };
    for method in [Method::Exact, Method::Auto, Method::Vns] {
        for point in front(study, method, Axis::Count).front {
            let least_s = least_s(&|bits, _| bits.count_ones() as usize == point.count);
            let is_proved = matches!(point.status, Status::Optimal | Status::Infeasible);
            assert!(is_proved || method == Method::Vns, "{name} {method:?}: {point:?}");
            assert!(
                !is_proved || is_same(point.total_time_s, least_s),
                "{name} {method:?}: {least_s} {point:?}"
            );
            assert!(point.lower_bound_s.unwrap_or(f64::INFINITY) <= least_s + 1e-7, "{name}: {point:?}");
            if point.total_time_s.is_some() {
                let mut renewed = study.clone();
                point.apply(&mut renewed);
                let audit = check(&renewed).unwrap();
                assert_eq!((audit.violations, audit.total_time_s), (vec![], point.total_time_s), "{name}");
            }
        }
    }
    let by_cost = front(study, Method::Exact, Axis::Cost).front;
    for budget in (0..=18).map(|step| 2.5 * f64::from(step)) {
        let bought = by_cost.iter().rfind(|point| point.cost.is_some_and(|cost| cost <= budget));
        assert!(
            is_same(bought.and_then(|point| point.total_time_s), least_s(&|_, cost| cost <= budget)),
            "{name}: {budget}"
        );
    }

    let found = front(study, Method::Auto, Axis::Count);
    if let Some(plan) = found.plan.filter(|plan| plan.status == Status::Optimal) {
        let counts: Vec<u32> = plan.phases.iter().map(|phase| phase.point.count as u32).collect();
        let firsts = sets.iter().filter(|first| first.0.count_ones() == counts[0]);
        let sums_s = firsts.map(|first| {
            first.2 + least_s(&|bits, _| bits.count_ones() == counts[1] && bits & first.0 == first.0)
        });
        let sum_s = plan.phases.iter().map(|phase| phase.point.total_time_s).sum();
        assert!(is_same(sum_s, sums_s.fold(f64::INFINITY, f64::min)), "{name}: {plan:?}");
    }
    found.front[0].status == Status::Infeasible
        && found.front.iter().any(|point| point.status == Status::Optimal)
}

#[test]
fn small_fronts_agree_with_enumeration() {
    let mut late_starts = 0;
    for seed in 0..300 {
        let mut json = with_terms(random_study(seed), seed);
        if seed % 2 == 0 {
            json["protection"]["faults"].as_array_mut().unwrap().dedup_by_key(|fault| fault["relay"].clone());
        }
        let study = study(&json);
        late_starts += usize::from(agrees(&study, &all_sets(&study, optimum_s)));
    }
    assert!(late_starts > 20, "{late_starts}");
}

/// With each device's first backup alone, and only if that comes after it.
fn made_radial(mut json: Value) -> Value {
    let mut backups = BTreeMap::new();
    for fault in json["protection"]["faults"].as_array_mut().unwrap() {
        let primary = fault["relay"].to_string();
        fault["backups"].as_array_mut().unwrap().retain(|backup| {
            let id = backup["relay"].to_string();
            id > primary && *backups.entry(primary.clone()).or_insert(id.clone()) == id
        });
    }
    json
}

#[test]
fn radial_fronts_agree_with_enumeration() {
    let mut late_starts = 0;
    for seed in 1000..1400 {
        let study = study(&with_terms(made_radial(random_study(seed)), seed));
        late_starts += usize::from(agrees(&study, &all_sets(&study, optimum_s)));
    }
    assert!(late_starts > 10, "{late_starts}");
}

#[test]
fn fronts_over_bands_of_pickups_agree_with_branching_on_every_set() {
    let mut feasible = 0;
    for seed in 2000..2140 {
        let mut json =
            with_terms(if seed < 2060 { made_radial(random_study(seed)) } else { random_study(seed) }, seed);
        for model in &mut json["protection"]["models"].as_array_mut().unwrap()[1..] {
            model["pickup_a"] = json!({"min": 1, "max": 10, "step": 0.05});
            model["tms"] = json!({"min": 0.05, "max": 1.5, "step": 0.01});
        }
        let study = study(&json);
        let sets = all_sets(&study, |renewed| verdict(renewed).total_time_s);
        feasible += usize::from(sets.iter().any(|set| set.2.is_finite()));
        agrees(&study, &sets);
    }
    assert!(feasible > 40, "{feasible}");
}

#[test]
fn meshed_fronts_agree_with_coordinating_every_set() {
    for seed in 0..12 {
        let mut json = with_terms(example_json("8-bus"), seed);
        if seed >= 10 {
            json["protection"]["faults"] = example_json("8-bus-outages")["protection"]["faults"].take();
        }
        json["name"] = format!("Seed {seed}").into();
        json["protection"]["cti_s"] = (0.2 + 0.1 * (seed % 5) as f64).into();
        json["protection"]["models"][2] = json!({"id": "newest", "curves": ["iec-si", "iec-vi"], "pickup_a": [1, 2, 3, 4], "tms": {"min": 0.12, "max": 2}});
        for (index, own) in json["modernisation"]["relays"].as_array_mut().unwrap().iter_mut().enumerate() {
            own["replace"] = if (index as u64 + seed) % 14 < if seed < 10 { 8 } else { 4 } {
                Value::Null
            } else {
                false.into()
            };
        }
        let study = study(&json);
        agrees(&study, &all_sets(&study, |renewed| solve(renewed).total_time_s));
    }
}

#[test]
fn a_plan_loses_where_the_best_sets_are_not_nested() {
    let mut json = example_json("8-bus");
    json["modernisation"]["phase_counts"] = json!([1, 1]);
    let plan = front(&study(&json), Method::Auto, Axis::Count).plan.unwrap();
    assert_eq!(plan.status, Status::Optimal);
    assert!(plan.phases[1].point.replaced.contains(&plan.phases[0].added[0]));
    assert!(plan.phases.iter().any(|phase| phase.loss_s.unwrap() > 1e-3));
}

#[test]
fn the_fast_tool_gives_a_front_that_is_no_better_than_the_optimum() {
    let mut json = example_json("8-bus");
    json["modernisation"]["relays"] =
        (4..=14).map(|relay| json!({"relay": format!("R{relay}"), "replace": false})).collect();
    let mut thesis = options(Method::Greedy, Axis::Count);
    thesis.fast_coordination = true;
    let found = modernise(&study(&json), &thesis, &mut || false).unwrap().front;
    for (point, best) in found.iter().zip(front(&study(&json), Method::Exact, Axis::Count).front) {
        assert!(
            (0.999_999..1.05).contains(&(point.total_time_s.unwrap() / best.total_time_s.unwrap())),
            "{point:?}"
        );
    }
}

#[test]
fn settings_for_the_normal_state_must_be_re_set_for_outages() {
    let mut json = example_json("8-bus-outages");
    json["protection"]["models"] = example_json("8-bus")["protection"]["models"].take();
    json["modernisation"] = json!({"replacement": "digital", "relays": (3..=14).map(|relay| json!({"relay": format!("R{relay}"), "replace": false})).collect::<Value>()});
    let study = study(&json);
    for (normal_only, verdict) in [(true, Verdict::Resettable), (false, Verdict::Holds)] {
        let mut options = Options::default();
        options.normal_only = normal_only;
        let points = modernise(&study, &options, &mut || false).unwrap().front;
        let matrix = robustness(&study, &points, &mut || false).unwrap();
        assert_eq!((matrix.scenarios.len(), matrix.rows.len()), (7, 3));
        assert!(matrix.rows[0].iter().all(|outcome| outcome.verdict == verdict), "{matrix:?}");
    }
}
