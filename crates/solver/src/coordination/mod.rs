//! The fastest settings at which every backup still waits for its primary.

mod conflict;
mod exact;
pub(crate) mod grading;
pub(crate) mod group;
mod heuristic;
mod implied;
mod lp_file;
mod menu;
mod outcome;
pub(crate) mod table;

use serde::{Deserialize, Serialize};

pub use conflict::{Conflict, ConflictShape, Limit, Obstacle, Remedy};
pub use lp_file::lp_file;
pub(crate) use outcome::OPTIMALITY_GAP;
pub use outcome::{Coordination, Step};

use crate::protection::Scheme;
use crate::search::Effort;
use crate::{InputError, Monitor, Status, Study};

/// The verdict does not wait for its explanation longer than this: a second or two, and more for each relay.
const POLLS_TO_EXPLAIN: usize = 5000;

/// How the settings are found.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// Branch-and-bound, which proves its answer.
    #[default]
    Exact,
    /// The genetic algorithm with a linear program for the dials, of da Costa et al. (2016).
    Ga,
    /// The fast coordination tool of Marques (2016).
    Fast,
    /// The same, repeated until it gains no more.
    FastIterative,
}

/// The choices of a search.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Options {
    /// How the answer is found.
    pub method: Method,
    /// For the methods that draw random numbers.
    pub seed: u32,
    /// Of the genetic algorithm. By default the paper's: 100 up to 14 relays, and 200 above.
    pub generations: Option<u32>,
}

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
