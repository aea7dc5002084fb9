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
}

impl Ease {
    pub const WHOLLY: Self = Self { shortfall_s: f64::INFINITY, at_faults_only: true };
    pub(super) const NOT_AT_ALL: Self = Self { shortfall_s: 0.0, at_faults_only: false };

    pub(super) fn of(waiver: &Waiver) -> Self {
        waiver
            .shortfall_s
            .map_or(Self::WHOLLY, |shortfall_s| Self { shortfall_s, at_faults_only: waiver.at_faults_only })
    }
}
