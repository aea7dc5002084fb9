//! The time limit of a search.

use std::time::Instant;

use tripwise_solver::Monitor;

/// A monitor that stops a search when its time is up.
pub struct Deadline {
    start: Instant,
    limit_s: f64,
}

impl Deadline {
    pub fn after(limit_s: f64) -> Self {
        Self { start: Instant::now(), limit_s }
    }

    pub fn share_used(&self) -> f64 {
        if self.limit_s > 0.0 { self.start.elapsed().as_secs_f64() / self.limit_s } else { 1.0 }
    }
}

impl<T> Monitor<T> for Deadline {
    fn should_stop(&mut self) -> bool {
        self.share_used() >= 1.0
    }
}
