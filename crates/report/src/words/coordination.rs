//! The answer of a coordination.

use tripwise_solver::coordination::{Coordination, Method};
use tripwise_solver::{Phrase, Status, phrase};

use super::waiver::with_waivers;
use super::{bound, percent, seconds, unworded};

/// The total and what is proved about it, such as "8.427 s, proved optimal."
pub fn answer(result: &Coordination) -> Phrase {
    let total = seconds(result.total_time_s.unwrap_or_default());
    let ended = |claim| with_waivers(claim, &result.coverage);
    match result.status {
        Status::Optimal => ended(phrase!("{0} s, proved optimal", total)),
        Status::Feasible => phrase!(
            "{0} The optimum is at least {1} s, a gap of {2}%.",
            ended(phrase!("{0} s, the best found", total)),
            bound(result.lower_bound_s.unwrap_or_default()),
            percent(result.gap().unwrap_or(1.0))
        ),
        Status::Infeasible => ended(phrase!("Proved infeasible: no settings meet every rule")),
        Status::Unknown => phrase!("Stopped before any settings were found. Some may still exist."),
    }
}

/// The name of a method.
pub fn method(method: Method) -> Phrase {
    match method {
        Method::Ga => phrase!("GA with LP"),
        Method::Fast => phrase!("Fast coordination"),
        Method::FastIterative => phrase!("Fast coordination, iterative"),
        Method::Exact => phrase!("Exact"),
        _ => unworded(),
    }
}
