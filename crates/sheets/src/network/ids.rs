//! Ids for elements whose names repeat.

use std::collections::BTreeSet;

/// Takes the wanted id or, if that is taken, a numbered one.
pub(super) fn unique(taken: &mut BTreeSet<String>, wanted: &str) -> String {
    let numbered = (taken.len()..).map(|number| format!("{wanted} #{number}"));
    std::iter::once(wanted.to_owned()).chain(numbered).find(|id| taken.insert(id.clone())).unwrap_or_default()
}
