//! Small random chains of fuses, a recloser and what stands above it, against the checker on every setting.

use tripwise_solver::Status;
use tripwise_solver::protection::Scheme;

use super::search;
use crate::support::random_chain::{combinations, random_chain};
use crate::support::study;

#[test]
fn the_answer_agrees_with_trying_every_setting() {
    let (mut proved, mut infeasible) = (0, 0);
    for seed in 0..48 {
        let (json, menus) = random_chain(seed, seed % 4 > 0);
        let (study, scheme) = (study(&json), Scheme::new(&study(&json)).unwrap());
        let audits = combinations(&menus).into_iter().map(|settings| scheme.check(&settings).unwrap());
        let least_s = audits
            .filter(|audit| audit.violations.is_empty())
            .filter_map(|audit| audit.total_time_s)
            .reduce(f64::min);
        let answer = search(&study, u32::MAX);
        let Some(least_s) = least_s else {
            assert_eq!(answer.total_time_s, None, "{json}");
            infeasible += usize::from(answer.status == Status::Infeasible);
            continue;
        };
        let (total_s, bound_s) =
            answer.total_time_s.zip(answer.lower_bound_s).unwrap_or_else(|| panic!("{json}"));
        assert!(
            bound_s <= least_s + 1e-9 && least_s <= total_s + 1e-9,
            "{bound_s} {least_s} {total_s} {json}"
        );
        proved += usize::from(answer.status == Status::Optimal);
    }
    assert!(proved + infeasible >= 46 && proved > 20 && infeasible > 3, "{proved} {infeasible}");
}
