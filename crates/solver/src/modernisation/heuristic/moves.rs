//! The neighbours of a set of relays.

use crate::modernisation::planner::Move;

/// Every way to take one relay out of a set and put another in.
pub(in crate::modernisation) fn swaps(inside: &[usize], outside: &[usize]) -> Vec<Move> {
    inside.iter().flat_map(|out| outside.iter().map(|into| (*out, Some(*into)))).collect()
}

pub(in crate::modernisation) fn singles(relays: &[usize]) -> Vec<Move> {
    relays.iter().map(|relay| (*relay, None)).collect()
}
