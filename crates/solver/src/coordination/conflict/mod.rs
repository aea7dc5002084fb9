//! Why a study is infeasible, and what would help.

mod core;
mod obstacles;
mod remedies;

pub(super) use self::remedies::IsFeasible;
use super::explanation::Conflict;
use super::points::Point;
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
