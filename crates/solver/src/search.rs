//! What every search has in common: how it ends, and how it is watched and stopped.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// What is known about an answer.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    /// Proved best.
    Optimal,
    /// The best found. It passed the checker.
    Feasible,
    /// Proved to have no answer.
    Infeasible,
    /// Stopped with nothing found.
    Unknown,
}

/// Watches a search for answers of type `T`, and stops it. Any `FnMut() -> bool` is a monitor.
pub trait Monitor<T> {
    /// Asked every few milliseconds at most. After `true` the search returns the best that it has.
    fn should_stop(&mut self) -> bool;

    /// Told of a better answer or bound while the search goes on.
    fn improved(&mut self, _best: &T) {}
}

impl<T, F: FnMut() -> bool> Monitor<T> for F {
    fn should_stop(&mut self) -> bool {
        self()
    }
}

/// The search was told to stop.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Stopped;

/// Counts work in place of time, so that a search which is not stopped always takes the same steps.
pub(crate) struct Effort<'a> {
    should_stop: &'a mut dyn FnMut() -> bool,
    spent: u64,
    next_poll: u64,
    stopped: bool,
}

impl<'a> Effort<'a> {
    /// A unit of work is about one evaluation of an operating time, so this is well under a millisecond.
    pub const POLL_INTERVAL: u64 = 100_000;

    pub fn new(should_stop: &'a mut dyn FnMut() -> bool) -> Self {
        Self { should_stop, spent: 0, next_poll: Self::POLL_INTERVAL, stopped: false }
    }

    pub fn spend(&mut self, units: usize) -> Result<(), Stopped> {
        self.spend_on_each(1, units)
    }

    /// For work that is the product of two sizes, which may not fit in wasm's `usize`.
    pub fn spend_on_each(&mut self, count: usize, units: usize) -> Result<(), Stopped> {
        self.spent += count as u64 * units as u64;
        if self.spent >= self.next_poll && !self.stopped {
            self.next_poll = self.spent + Self::POLL_INTERVAL;
            self.stopped = (self.should_stop)();
        }
        if self.stopped { Err(Stopped) } else { Ok(()) }
    }

    pub fn spent(&self) -> u64 {
        self.spent
    }
}

/// A deletion filter (Chinneck and Dravnieks, 1991): drops ever smaller runs of the items while the rest still fail.
pub(crate) fn fewest(
    mut items: Vec<usize>,
    mut fail: impl FnMut(&[usize]) -> Result<bool, Stopped>,
) -> Result<Vec<usize>, Stopped> {
    let mut run = items.len() + 1;
    while run > 1 {
        run = run.min(items.len()).div_ceil(2);
        let mut start = 0;
        while start < items.len() {
            let rest = [&items[..start], &items[items.len().min(start + run)..]].concat();
            if fail(&rest)? { items = rest } else { start += run }
        }
    }
    Ok(items)
}
