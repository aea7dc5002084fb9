//! The fastest settings at which every backup still waits for its primary.

mod compromise;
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
pub(crate) mod method;
mod options;
mod outcome;
mod pickup_order;
mod points;
mod practice;
pub(crate) mod radial;
mod renewal;
mod rota;
mod share;
pub(crate) mod table;

pub(crate) use exact::{Dual, polish};
pub use explanation::{Compromise, Conflict, ConflictShape, Obstacle, Remedy};
pub use lp_file::{lp_file, lp_file_at_points};
pub(crate) use method::{search, search_below};
pub use options::{Method, Options};
pub(crate) use outcome::OPTIMALITY_GAP;
pub use outcome::{Coordination, Step};
#[doc(hidden)]
pub use share::{Joined, Share};

use self::method::{IsFeasible, search_with_points};
use self::rota::Rota;
use self::share::Sharing;
use crate::protection::Scheme;
pub use crate::protection::rules::Limit;
use crate::search::Effort;
use crate::{InputError, Monitor, Status, Study, phrase};

/// The verdict does not wait for its explanation longer than this: a second or two, and more for each relay.
const POLLS_TO_EXPLAIN: usize = 5000;
const POLLS_TO_COMPROMISE: usize = 15_000;

/// Finds settings for a study's devices. Settings are returned only if they passed the checker. If there are none, it
/// says why, what would help, and what comes nearest.
pub fn coordinate(
    study: &Study,
    options: &Options,
    monitor: &mut dyn Monitor<Coordination>,
) -> Result<Coordination, InputError> {
    coordinate_resolved(study, &Scheme::for_search(study)?, options, monitor)
}

/// The same for a caller that has the study's scheme, so that a network is not surveyed twice.
#[doc(hidden)]
pub fn coordinate_resolved(
    study: &Study,
    scheme: &Scheme,
    options: &Options,
    monitor: &mut dyn Monitor<Coordination>,
) -> Result<Coordination, InputError> {
    coordinate_on(&Rota::default(), study, scheme, options, monitor)
}

/// As [`coordinate`], by the worker with this index among so many. [`Share::join`] makes one answer of theirs.
#[doc(hidden)]
pub fn coordinate_share(
    study: &Study,
    (options, worker, workers): &(Options, usize, usize),
    monitor: &mut dyn Monitor<Share>,
) -> Result<Share, InputError> {
    let (rota, scheme) = (&Rota::new(*worker, *workers), Scheme::for_search(study)?);
    let mut sharing = Sharing { rota, monitor, is_catching_up: *worker > 0 };
    Ok(Share::new(coordinate_on(rota, study, &scheme, options, &mut sharing)?, rota))
}

fn coordinate_on(
    rota: &Rota,
    study: &Study,
    scheme: &Scheme,
    options: &Options,
    monitor: &mut dyn Monitor<Coordination>,
) -> Result<Coordination, InputError> {
    let mut answer = coordinate_scheme_on(rota, scheme, options, monitor)?;
    let Some(mut conflict) = answer.conflict.clone() else { return Ok(answer) };
    if conflict.shape != ConflictShape::Relay {
        monitor.improved(&answer);
        answer.compromise =
            within(POLLS_TO_COMPROMISE, scheme, monitor, |effort| compromise::find(scheme, effort));
    }
    monitor.improved(&answer);
    within(POLLS_TO_EXPLAIN, scheme, monitor, |effort| {
        conflict::add_refits(study, &mut conflict, is_feasible(scheme), effort)
    });
    Ok(Coordination { conflict: Some(conflict), ..answer })
}

/// The same without the compromise and the remedies that need work on site, which take long to find.
pub(crate) fn coordinate_scheme(
    scheme: &Scheme,
    options: &Options,
    monitor: &mut dyn Monitor<Coordination>,
) -> Result<Coordination, InputError> {
    coordinate_scheme_on(&Rota::default(), scheme, options, monitor)
}

fn coordinate_scheme_on(
    rota: &Rota,
    scheme: &Scheme,
    options: &Options,
    monitor: &mut dyn Monitor<Coordination>,
) -> Result<Coordination, InputError> {
    if options.method != Method::Exact {
        scheme.refuse_practice(phrase!("the published heuristics cover only the papers' model; use the exact method, or switch the rules of practice off"))?;
    }
    let (mut answer, points) = search_with_points(scheme, options, f64::INFINITY, rota, monitor);
    answer.add_reasons(scheme)?;
    Ok(explained(answer, scheme, &points, is_feasible(scheme), monitor))
}

fn is_feasible(scheme: &Scheme) -> IsFeasible {
    if scheme.practice.is_some() { practice::is_feasible } else { exact::is_scheme_feasible }
}

/// The exact method's first turn, on a table in the papers' model; `None` for anything else. That proves most small
/// tables, but does not say why one is infeasible. A program that calls only this is built without the other searches and
/// the fault calculation.
#[doc(hidden)]
pub fn coordinate_table(
    study: &Study,
    options: &Options,
    monitor: &mut dyn Monitor<Coordination>,
) -> Option<Result<Coordination, InputError>> {
    let is_plain =
        options.method == Method::Exact && study.protection.iter().all(|part| part.practice.is_none());
    let scheme = Scheme::of_table(study).filter(|_| is_plain)?;
    Some(scheme.map(|scheme| exact::begin(&scheme.with_best_high_sets(), options, monitor)))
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
        let explain = |effort: &mut Effort<'_>| conflict::explain(scheme, points, is_feasible, effort);
        answer.conflict = within(POLLS_TO_EXPLAIN, scheme, monitor, explain);
    }
    answer
}

/// Work that is stopped after so many polls, and more for each element, if the monitor has not stopped it before.
fn within<T>(
    polls: usize,
    scheme: &Scheme,
    monitor: &mut dyn Monitor<Coordination>,
    work: impl FnOnce(&mut Effort<'_>) -> T,
) -> T {
    let mut polls_left = polls + polls / 250 * scheme.elements.len();
    work(&mut Effort::new(&mut || {
        polls_left = polls_left.saturating_sub(1);
        polls_left == 0 || monitor.should_stop()
    }))
}
