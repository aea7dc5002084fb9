//! Why a study is infeasible, and what would help.

mod core;
mod obstacles;
mod refits;
mod remedies;

pub(super) use self::core::pairs;
use super::explanation::{Conflict, Remedy};
use super::method::IsFeasible;
use super::points::Point;
use crate::Study;
use crate::protection::Scheme;
use crate::search::Effort;

/// Explains a scheme that was proved infeasible, as far as there is time for. Under the rules of practice it was
/// proved so at `points`.
pub(super) fn explain(
    scheme: &Scheme,
    points: &[Point],
    is_feasible: IsFeasible,
    effort: &mut Effort<'_>,
) -> Option<Conflict> {
    let mut conflict = core::find(&scheme.with_best_high_sets(), points, effort).ok()??;
    // The remedies found before a stop are true all the same.
    let _ = remedies::find(scheme, &mut conflict, is_feasible, effort);
    Some(conflict)
}

/// Adds the remedies that need work on site, as far as there is time for.
pub(super) fn add_refits(
    study: &Study,
    conflict: &mut Conflict,
    is_feasible: IsFeasible,
    effort: &mut Effort<'_>,
) {
    let _ = refits::find(study, conflict, (is_feasible, Remedy::apply), effort);
}
