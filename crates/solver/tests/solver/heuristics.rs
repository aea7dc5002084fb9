//! The published heuristics.

use tripwise_solver::Study;
use tripwise_solver::coordination::{Coordination, Method, Options, coordinate};

use crate::support::random_study::random_study;
use crate::support::{assert_near, example, solve, study};

fn run(study: &Study, method: Method, seed: u32, generations: Option<u32>) -> Coordination {
    let mut options = Options::default();
    (options.method, options.seed, options.generations) = (method, seed, generations);
    coordinate(study, &options, &mut || false).unwrap()
}

#[test]
fn the_genetic_algorithm_reaches_the_published_optima() {
    for (name, seed, optimum_s, generations) in
        [("8-bus", 0, 8.427123, 100), ("8-bus", 1, 8.427123, 100), ("15-bus", 0, 12.214928, 200)]
    {
        let answer = run(&example(name), Method::Ga, seed, None);
        assert_near(answer.total_time_s.unwrap(), optimum_s, 1e-5);
        assert_eq!(answer.convergence.len(), generations + 1);
        assert!(answer.convergence.is_sorted_by_key(|step| -step.best_s.unwrap_or(f64::INFINITY)));
    }
}

#[test]
fn a_seed_decides_the_run() {
    let with_seed = |seed| run(&example("15-bus-stepped"), Method::Ga, seed, Some(3));
    assert_eq!(with_seed(7), with_seed(7));
    assert_ne!(with_seed(7).settings, with_seed(8).settings);
}

#[test]
fn fast_coordination_is_as_good_as_published() {
    for (name, published_s) in [("8-bus", 8.4272), ("15-bus", 12.3804)] {
        let [plain_s, iterative_s] = [Method::Fast, Method::FastIterative]
            .map(|method| run(&example(name), method, 0, None).total_time_s.unwrap());
        assert!(iterative_s <= plain_s && plain_s <= published_s, "{name}: {plain_s}, {iterative_s}");
    }
}

#[test]
fn heuristics_never_beat_the_optimum_and_nearly_always_find_settings() {
    let (mut feasible, mut found) = (0, 0);
    for seed in 0..200 {
        let study = study(&random_study(seed));
        let optimum_s = solve(&study).total_time_s;
        for method in [Method::Ga, Method::Fast] {
            let total_s = run(&study, method, 0, Some(2)).total_time_s;
            assert!(total_s.unwrap_or(f64::INFINITY) >= optimum_s.unwrap_or(f64::INFINITY) - 1e-9, "{seed}");
            feasible += usize::from(optimum_s.is_some());
            found += usize::from(total_s.is_some());
        }
    }
    assert!(found * 10 >= feasible * 9, "{found} of {feasible}");
}
