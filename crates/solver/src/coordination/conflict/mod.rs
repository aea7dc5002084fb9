//! Why a study is infeasible, and what would help.

mod core;
mod obstacles;
mod remedies;

use super::explanation::Conflict;
use crate::protection::Scheme;
use crate::search::Effort;

/// Explains a scheme that was proved infeasible, as far as there is time for.
pub(super) fn explain(scheme: &Scheme, effort: &mut Effort<'_>) -> Option<Conflict> {
    let mut conflict = core::find(scheme, effort).ok()??;
    // The remedies found before a stop are true all the same.
    let _ = remedies::find(scheme, &mut conflict, effort);
    Some(conflict)
}
