//! Methods that find good sets of relays, and prove nothing.

mod genetic;
mod greedy;
mod local;
mod vns;

pub(super) use genetic::genetic;
pub(super) use greedy::{greedy, greedy_step};
pub(super) use local::{sketch, spread};
pub(super) use vns::vns;

use super::planner::Move;

/// Every way to take one relay out of a set and put another in.
pub(super) fn swaps(inside: &[usize], outside: &[usize]) -> Vec<Move> {
    inside.iter().flat_map(|out| outside.iter().map(|into| (*out, Some(*into)))).collect()
}

pub(super) fn singles(relays: &[usize]) -> Vec<Move> {
    relays.iter().map(|relay| (*relay, None)).collect()
}
