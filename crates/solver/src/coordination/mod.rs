//! The fastest settings at which every backup still waits for its primary.

mod conflict;
mod duty;
mod exact;
mod explanation;
mod fast_shots;
pub(crate) mod grading;
pub(crate) mod group;
mod heuristic;
mod implied;
mod lp_file;
mod menu;
mod options;
mod outcome;
mod points;
mod practice;
pub(crate) mod table;

pub use explanation::{Conflict, ConflictShape, Obstacle, Remedy};
pub use lp_file::lp_file;
pub use options::{Method, Options};
pub(crate) use outcome::OPTIMALITY_GAP;
pub use outcome::{Coordination, Step};

use self::conflict::IsFeasible;
use crate::protection::Scheme;
pub use crate::protection::rules::Limit;
use crate::search::Effort;
use crate::{InputError, Monitor, Status, Study, phrase};

/// The verdict does not wait for its explanation longer than this: a second or two, and more for each relay.
const POLLS_TO_EXPLAIN: usize = 5000;

/// Finds settings for a study's relays. Settings are returned only if they passed the checker.
pub fn coordinate(
    study: &Study,
    options: &Options,
    monitor: &mut dyn Monitor<Coordination>,
) -> Result<Coordination, InputError> {
    let scheme = Scheme::new(study)?;
    if options.method != Method::Exact {
        scheme.refuse_practice(phrase!("the published heuristics cover only the papers' model; use the exact method, or switch the rules of practice off"))?;
    }
    let (mut answer, points) = search_with_points(&scheme, options, f64::INFINITY, monitor);
    if answer.total_time_s.is_some() {
        answer.reasons =
            scheme.reasons(&answer.all_settings())?.into_iter().map(|(reason, _)| reason).collect();
    }
    let is_feasible: IsFeasible =
        if scheme.practice.is_some() { practice::is_feasible } else { exact::is_scheme_feasible };
    Ok(explained(answer, &scheme, &points, is_feasible, monitor))
}

/// The exact method alone, on a table in the papers' model; `None` for anything else. A program that calls only this
/// is built without the other searches and the fault calculation.
#[doc(hidden)]
pub fn coordinate_table(
    study: &Study,
    options: &Options,
    monitor: &mut dyn Monitor<Coordination>,
) -> Option<Result<Coordination, InputError>> {
    let is_plain =
        options.method == Method::Exact && study.protection.iter().all(|part| part.practice.is_none());
    Some(Scheme::of_table(study).filter(|_| is_plain)?.map(|scheme| {
        let answer = exact::coordinate(&scheme.with_best_high_sets(), options, f64::INFINITY, monitor);
        explained(answer, &scheme, &[], exact::is_scheme_feasible, monitor)
    }))
}

/// The answer with its conflict, if it is infeasible.
fn explained(
    mut answer: Coordination,
    scheme: &Scheme,
    points: &[points::Point],
    is_feasible: IsFeasible,
    monitor: &mut dyn Monitor<Coordination>,
) -> Coordination {
    if answer.status == Status::Infeasible {
        monitor.improved(&answer);
        let mut polls_left = POLLS_TO_EXPLAIN + 20 * scheme.elements.len();
        let should_stop = &mut || {
            polls_left = polls_left.saturating_sub(1);
            polls_left == 0 || monitor.should_stop()
        };
        answer.conflict = conflict::explain(scheme, points, is_feasible, &mut Effort::new(should_stop));
    }
    answer
}

/// The exact method, for settings with a total below `cutoff_s` only. It proves no bound above that.
pub(crate) fn search_below(
    scheme: &Scheme,
    cutoff_s: f64,
    monitor: &mut dyn Monitor<Coordination>,
) -> Coordination {
    search_with_points(scheme, &Options::default(), cutoff_s, monitor).0
}

pub(crate) fn search(
    scheme: &Scheme,
    options: &Options,
    monitor: &mut dyn Monitor<Coordination>,
) -> Coordination {
    search_with_points(scheme, options, f64::INFINITY, monitor).0
}

/// Also gives the points at which a search under the rules of practice graded.
fn search_with_points(
    scheme: &Scheme,
    options: &Options,
    cutoff_s: f64,
    monitor: &mut dyn Monitor<Coordination>,
) -> (Coordination, Vec<points::Point>) {
    if scheme.practice.is_some() {
        let mut search = practice::Search::new(scheme);
        return (search.run(options, cutoff_s, monitor), search.points);
    }
    let scheme = &scheme.with_best_high_sets();
    match options.method {
        Method::Exact => (exact::coordinate(scheme, options, cutoff_s, monitor), Vec::new()),
        Method::Ga | Method::Fast | Method::FastIterative => {
            (heuristic::coordinate(scheme, options, monitor), Vec::new())
        }
    }
}
