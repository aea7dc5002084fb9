//! The published heuristics. They choose curves and pickups, and a linear program sets the dials.

mod dials;
mod fast;
mod genetic;
mod trials;

use self::trials::Trials;
use super::{Coordination, Method, Options, exact};
use crate::Monitor;
use crate::protection::Scheme;
use crate::search::Effort;

pub(super) fn coordinate(
    scheme: &Scheme,
    options: &Options,
    monitor: &mut dyn Monitor<Coordination>,
) -> Coordination {
    // The bound only labels the answer: the heuristic never sees it.
    let lower_s = exact::quick_bound_s(scheme, &mut Effort::new(&mut || monitor.should_stop()));
    let mut trials = Trials::new(scheme, options, lower_s, monitor);
    if lower_s.is_finite() && trials.has_genes() {
        // A stopped search still answers with its best.
        let _ = match options.method {
            Method::Ga => genetic::search(&mut trials, options),
            method => fast::search(&mut trials, method == Method::FastIterative),
        };
    }
    trials.answer()
}
