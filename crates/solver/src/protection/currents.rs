//! The ranges of current over which something holds.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::characteristic::just_under;

/// A verdict is sampled at this many currents to the octave, and each change of it is then bisected.
const SAMPLES_PER_OCTAVE: f64 = 24.0;
const BISECTIONS: usize = 24;

/// A range of the current through a device, in primary amperes.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct CurrentRange {
    /// Its lower end.
    pub from_a: f64,
    /// Its upper end.
    pub to_a: f64,
}

/// The ranges between two currents in which something is false, and those in which it is true.
pub(super) fn split(from_a: f64, to_a: f64, holds: impl Fn(f64) -> bool) -> [Vec<CurrentRange>; 2] {
    let mut ranges = [Vec::new(), Vec::new()];
    if from_a >= just_under(to_a) {
        return ranges;
    }
    let count = (libm::log2(to_a / from_a) * SAMPLES_PER_OCTAVE).ceil();
    let (mut start_a, mut last_a, mut verdict) = (from_a, from_a, holds(from_a));
    for step in 1..=count as u32 {
        let next_a = from_a * libm::pow(to_a / from_a, f64::from(step) / count);
        if holds(next_a) != verdict {
            let (mut low_a, mut high_a) = (last_a, next_a);
            for _ in 0..BISECTIONS {
                let middle_a = low_a.midpoint(high_a);
                if holds(middle_a) == verdict { low_a = middle_a } else { high_a = middle_a }
            }
            ranges[usize::from(verdict)].push(CurrentRange { from_a: start_a, to_a: low_a });
            (start_a, verdict) = (low_a, !verdict);
        }
        last_a = next_a;
    }
    ranges[usize::from(verdict)].push(CurrentRange { from_a: start_a, to_a });
    ranges
}
