//! The fastest settings at which every backup still waits for its primary.

mod conflict;
mod duty;
mod exact;
mod explanation;
pub(crate) mod grading;
pub(crate) mod group;
mod heuristic;
mod implied;
mod lp_file;
mod menu;
mod options;
mod outcome;
pub(crate) mod table;

pub use explanation::{Conflict, ConflictShape, Obstacle, Remedy};
pub use lp_file::lp_file;
pub use options::{Method, Options};
pub(crate) use outcome::OPTIMALITY_GAP;
pub use outcome::{Coordination, Step};

use crate::protection::Scheme;
pub use crate::protection::rules::Limit;
use crate::search::Effort;
use crate::{InputError, Monitor, Status, Study};

/// The verdict does not wait for its explanation longer than this: a second or two, and more for each relay.
const POLLS_TO_EXPLAIN: usize = 5000;

/// Finds settings for a study's relays. Settings are returned only if they passed the checker.
pub fn coordinate(
    study: &Study,
    options: &Options,
    monitor: &mut dyn Monitor<Coordination>,
) -> Result<Coordination, InputError> {
    let scheme = Scheme::new(study)?;
    let mut answer = search(&scheme, options, monitor);
    if answer.status == Status::Infeasible {
        monitor.improved(&answer);
        let mut polls_left = POLLS_TO_EXPLAIN + 20 * scheme.elements.len();
        let should_stop = &mut || {
            polls_left = polls_left.saturating_sub(1);
            polls_left == 0 || monitor.should_stop()
        };
        answer.conflict = conflict::explain(&scheme, &mut Effort::new(should_stop));
    }
    Ok(answer)
}

/// The exact method, for settings with a total below `cutoff_s` only. It proves no bound above that.
pub(crate) fn search_below(
    scheme: &Scheme,
    cutoff_s: f64,
    monitor: &mut dyn Monitor<Coordination>,
) -> Coordination {
    exact::coordinate(scheme, &Options::default(), cutoff_s, monitor)
}

pub(crate) fn search(
    scheme: &Scheme,
    options: &Options,
    monitor: &mut dyn Monitor<Coordination>,
) -> Coordination {
    match options.method {
        Method::Exact => exact::coordinate(scheme, options, f64::INFINITY, monitor),
        Method::Ga | Method::Fast | Method::FastIterative => heuristic::coordinate(scheme, options, monitor),
    }
}
