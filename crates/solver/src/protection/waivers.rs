//! The pairs that are not graded, or are graded to less than their interval.

use std::collections::BTreeMap;

use crate::study::Waiver;

/// By the devices of each pair, primary first.
pub(crate) type Waivers = BTreeMap<[usize; 2], Ease>;

/// How much of a pair's grading is given up.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Ease {
    /// By which its margin may fall short. Infinite if it is not graded at all.
    pub shortfall_s: f64,
    /// It is graded only from the weakest fault that its primary must reach, and its pickups may be in any order.
    pub at_faults_only: bool,
    /// Whether the backup's phase element, and its earth element, is graded in full all the same.
    pub graded: [bool; 2],
}

impl Ease {
    pub const WHOLLY: Self = Self::at_faults(f64::INFINITY);
    pub(super) const NOT_AT_ALL: Self = Self { at_faults_only: false, ..Self::at_faults(0.0) };

    pub const fn at_faults(shortfall_s: f64) -> Self {
        Self { shortfall_s, at_faults_only: true, graded: [false; 2] }
    }

    pub(super) fn of(waiver: &Waiver) -> Self {
        Self {
            shortfall_s: waiver.shortfall_s.unwrap_or(f64::INFINITY),
            at_faults_only: waiver.at_faults_only,
            graded: [waiver.phase_graded, waiver.earth_graded],
        }
    }
}
