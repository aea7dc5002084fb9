//! Methods that find good sets of relays, and prove nothing.

mod crossover;
mod genetic;
mod greedy;
mod local;
mod moves;
mod vns;

pub(super) use crossover::cross_all;
pub(super) use genetic::genetic;
pub(super) use greedy::{greedy, greedy_step};
pub(super) use local::{sketch, spread};
pub(super) use moves::{singles, swaps};
pub(super) use vns::vns;
