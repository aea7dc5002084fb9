//! The optimum of an LP file, by a plain branch-and-bound on its text, against that of the search.

use std::collections::BTreeMap;

use minilp::{ComparisonOp, OptimizationDirection, Problem, Solution, Variable};
use serde_json::{Value, json};
use tripwise_solver::Status;
use tripwise_solver::coordination::{Options, coordinate, lp_file_at_points};

use crate::support::random_chain::random_chain;
use crate::support::random_study::Dice;
use crate::support::study;

/// The terms of a sum, which is written `0 zero + 2 a - 1 b`.
fn terms<'t>(words: &[&'t str]) -> Vec<(&'t str, f64)> {
    let term = |term: &[&'t str]| (term[2], format!("{}{}", term[0], term[1]).parse().unwrap());
    words[2..].chunks(3).map(term).filter(|(_, coefficient)| *coefficient != 0.0).collect()
}

/// The linear program, and its variables that must be whole, the binary ones first.
fn read(text: &str) -> (Problem, Vec<Variable>) {
    let words =
        Vec::from_iter(text.lines().filter(|line| !line.starts_with('\\')).flat_map(str::split_whitespace));
    let between = |first: &str, last: &str| {
        let place = |word: &str| words.iter().position(|own| *own == word).unwrap();
        &words[place(first) + 1..place(last)]
    };
    let (costs, binaries) =
        (BTreeMap::from_iter(terms(between("total:", "Subject"))), between("Binary", "End"));
    let (mut problem, mut variables) = (Problem::new(OptimizationDirection::Minimize), BTreeMap::new());
    for name in words.iter().filter(|word| word.contains('_')) {
        let cost = costs.get(name).copied().unwrap_or(0.0);
        variables.entry(*name).or_insert_with(|| {
            problem.add_var(cost, (0.0, if binaries.contains(name) { 1.0 } else { f64::INFINITY }))
        });
    }
    for row in between("nothing:", "General").split(|word| word.ends_with(':')).skip(1) {
        let [sum @ .., sense, right] = row else { panic!("{row:?}") };
        let sense = match *sense {
            "<=" => ComparisonOp::Le,
            ">=" => ComparisonOp::Ge,
            _ => ComparisonOp::Eq,
        };
        let sum = terms(sum).into_iter().map(|(name, coefficient)| (variables[name], coefficient));
        problem.add_constraint(sum, sense, right.parse().unwrap());
    }
    (problem, binaries.iter().chain(between("General", "Binary")).map(|name| variables[name]).collect())
}

/// The least total under `best_s`, or else that.
fn least_s(relaxed: Solution, whole: &[Variable], best_s: f64) -> f64 {
    if relaxed.objective() >= best_s {
        return best_s;
    }
    let Some(&split) = whole.iter().find(|own| (relaxed[**own] - relaxed[**own].round()).abs() > 1e-9) else {
        return relaxed.objective();
    };
    let sides = [(ComparisonOp::Ge, relaxed[split].ceil()), (ComparisonOp::Le, relaxed[split].floor())];
    sides.into_iter().fold(best_s, |best_s, (sense, limit)| {
        let side = relaxed.clone().add_constraint([(split, 1.0)], sense, limit);
        side.map_or(best_s, |side| least_s(side, whole, best_s))
    })
}

/// Returns how many have settings. One that the search leaves open is passed over.
fn assert_agreement(studies: impl Iterator<Item = Value>) -> usize {
    let mut feasible = 0;
    for json in studies {
        let study = study(&json);
        let answer = coordinate(&study, &Options::default(), &mut || false).unwrap();
        let text = lp_file_at_points(&study, &mut || false).unwrap();
        let (problem, whole) = read(&text);
        let optimum_s =
            problem.solve().map_or(f64::INFINITY, |relaxed| least_s(relaxed, &whole, f64::INFINITY));
        match (answer.status, answer.total_time_s) {
            (Status::Optimal, Some(total_s)) => {
                assert!(
                    (optimum_s - total_s).abs() <= 2e-6 * total_s,
                    "{optimum_s}, not {total_s}, for {json}"
                );
                feasible += 1;
            }
            (Status::Infeasible, _) => assert_eq!(optimum_s, f64::INFINITY, "{json}"),
            _ => {}
        }
    }
    feasible
}

#[test]
fn chains_of_fuses_and_a_recloser_have_the_searchs_optimum() {
    let feasible = assert_agreement((0..80).map(|seed| random_chain(seed, seed % 4 > 0).0));
    assert!(feasible > 30, "{feasible}");
}

/// Three relays in a row, each with its own least time. In the papers' model that may be all that a backup waits.
fn relays_with_least_times(seed: u64) -> Value {
    let (dice, practice) = (&mut Dice::new(seed), seed.is_multiple_of(2).then(|| json!({})));
    // Where a least time ceases to be enough along a ray, the search's point is within a solver's tolerance of that corner.
    let least_times_s: &[f64] = if practice.is_some() { &[0.02, 0.07] } else { &[0.04, 0.1, 0.3] };
    let (mut models, mut relays, mut faults) = (Vec::new(), Vec::new(), Vec::new());
    for (index, id) in ["A", "B", "C"].into_iter().enumerate() {
        let size = 1.0 + index as f64 / 2.0;
        let high_set =
            dice.one_in(2).then(|| json!({"pickup_a": [10, 20, 35, 60], "time_s": dice.pick(&[0.02, 0.2])}));
        models.push(json!({"id": id, "curves": dice.some(&["iec-si", "iec-vi", "iec-ei"], 2),
            "pickup_a": [1.3 * size, 2.0 * size, 3.0 * size], "tms": {"min": 0.05, "max": 1, "step": 0.05},
            "min_time_s": size * size * dice.pick(least_times_s), "high_set": high_set}));
        relays.push(json!({"id": id, "model": id, "ct": "100/1", "load_a": 100.0 * size}));
        for current_a in [size * size * dice.between(1500, 3000), size * dice.between(400, 1000)] {
            let backups = Vec::from_iter(
                ["B", "C"].get(index).map(|next| json!({"relay": next, "current_a": current_a})),
            );
            faults.push(json!({"relay": id, "current_a": current_a, "backups": backups}));
        }
    }
    json!({"format": 1, "protection": {"cti_s": 0.3, "practice": practice, "models": models, "relays": relays, "faults": faults}})
}

#[test]
fn least_times_high_sets_and_the_order_of_pickups_are_written() {
    let feasible = assert_agreement((0..120).map(relays_with_least_times));
    assert!(feasible > 60, "{feasible}");
}
