//! The time limit of a search.

use std::time::Instant;

/// A monitor that stops a search `limit_s` from now.
pub fn after(limit_s: f64) -> impl FnMut() -> bool {
    let start = Instant::now();
    move || start.elapsed().as_secs_f64() >= limit_s
}
