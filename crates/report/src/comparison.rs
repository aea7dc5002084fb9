//! The methods of coordination side by side on one study.

use serde::Serialize;
use tripwise_solver::coordination::{Coordination, Method, Options};
use tripwise_solver::protection::Coverage;
use tripwise_solver::{Phrase, Slot, Status, phrase};

use crate::words::with_waivers;

const METHODS: [Method; 4] = [Method::Exact, Method::Fast, Method::FastIterative, Method::Ga];

/// The runs that a comparison needs: one of each method, and `seeds` of the genetic algorithm.
pub fn plan(first_seed: u32, seeds: u32) -> Vec<Options> {
    let runs = |method| {
        (0..if method == Method::Ga { seeds } else { 1 }).map(move |run| {
            let mut options = Options::default();
            (options.method, options.seed) = (method, first_seed.wrapping_add(run));
            options
        })
    };
    METHODS.into_iter().flat_map(runs).collect()
}

/// Why a study with the rules of practice has no comparison.
pub fn refusal() -> Phrase {
    phrase!(
        "the published heuristics cover only the papers' model, so there is nothing to compare; switch the rules of practice off to compare the methods"
    )
}

/// The runs that have ended.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Comparison {
    runs: Vec<Run>,
    /// The greatest bound that any run proved.
    pub lower_bound_s: Option<f64>,
    /// Some run met that bound, so it is the optimum.
    pub proved: bool,
    /// Some run proved that there are no settings.
    pub infeasible: bool,
    /// What the runs are about.
    coverage: Coverage,
}

#[derive(Debug, Clone, Copy, PartialEq)]
struct Run {
    method: Method,
    total_s: Option<f64>,
    elapsed_s: f64,
}

/// One method's runs. A run that found nothing ranks last, and makes its figure `None`.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
pub struct Row {
    pub method: Method,
    pub runs: usize,
    /// The runs that came within a millionth of the bound.
    pub optimal_runs: usize,
    pub best_s: Option<f64>,
    pub median_s: Option<f64>,
    pub worst_s: Option<f64>,
    /// How far the best is above the bound, as a share of the best.
    pub gap: Option<f64>,
    #[serde(skip)]
    pub median_elapsed_s: f64,
}

impl Comparison {
    /// Runs may end in any order.
    pub fn add(&mut self, answer: &Coordination, elapsed_s: f64) {
        self.runs.push(Run { method: answer.method, total_s: answer.total_time_s, elapsed_s });
        self.coverage.clone_from(&answer.coverage);
        self.infeasible |= answer.status == Status::Infeasible;
        let bounds_s = self.lower_bound_s.into_iter().chain(answer.lower_bound_s);
        self.lower_bound_s = bounds_s.reduce(f64::max).filter(|_| !self.infeasible);
        self.proved |= answer.status == Status::Optimal;
    }

    /// What the gaps are measured to; `None` before the first run.
    pub fn basis(&self) -> Option<Phrase> {
        if self.infeasible {
            return Some(with_waivers(
                phrase!("Proved infeasible: no settings meet every rule"),
                &self.coverage,
            ));
        }
        let bound = Slot::Fixed(self.lower_bound_s?, 6);
        Some(if self.proved {
            with_waivers(phrase!("Gaps are to the optimum, {0} s", bound), &self.coverage)
        } else {
            phrase!("Gaps are to the lower bound, {0} s.", bound)
        })
    }

    /// A row for each method that has a run.
    pub fn rows(&self) -> Vec<Row> {
        let gap = |total_s: f64| {
            let bound_s = self.lower_bound_s.filter(|_| total_s.is_finite())?;
            // Continuous dials are rounded at the ninth decimal, which is no gap.
            Some(if total_s - bound_s > 1e-6 * total_s { 1.0 - bound_s / total_s } else { 0.0 })
        };
        let row = |runs: &[Run]| {
            let totals_s = sorted(runs.iter().map(|run| run.total_s.unwrap_or(f64::INFINITY)));
            let found = |total_s: f64| total_s.is_finite().then_some(total_s);
            Row {
                method: runs[0].method,
                runs: runs.len(),
                optimal_runs: totals_s.iter().filter(|total_s| gap(**total_s) == Some(0.0)).count(),
                best_s: found(totals_s[0]),
                median_s: found(median(&totals_s)),
                worst_s: found(totals_s[runs.len() - 1]),
                gap: gap(totals_s[0]),
                median_elapsed_s: median(&sorted(runs.iter().map(|run| run.elapsed_s))),
            }
        };
        let runs_of =
            |method| self.runs.iter().copied().filter(|run| run.method == method).collect::<Vec<_>>();
        METHODS.map(runs_of).iter().filter(|runs| !runs.is_empty()).map(|runs| row(runs)).collect()
    }
}

fn sorted(values: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values
}

fn median(sorted: &[f64]) -> f64 {
    sorted[(sorted.len() - 1) / 2].midpoint(sorted[sorted.len() / 2])
}
