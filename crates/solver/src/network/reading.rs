//! What the elements at a branch end measure.

use crate::topology::Facing;

/// A current below this share of the fault's is the rounding error of one that is 0.
const NEGLIGIBLE: f64 = 1e-7;

/// Which way the fault's current passes an end, as an ideal directional element knows it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Flow {
    /// From the node into the branch.
    Into,
    Out,
    /// Next to nothing passes.
    Neither,
}

impl Flow {
    /// Of a share of the fault's current, counted into the branch.
    pub(super) fn of(share: f64) -> Self {
        match share {
            _ if share > NEGLIGIBLE => Self::Into,
            _ if share < -NEGLIGIBLE => Self::Out,
            _ => Self::Neither,
        }
    }

    /// What a device sees of a current that flows this way: 0 if it looks the other way. It is rounded to a hundredth
    /// of an ampere, so that a table which is printed and read again is the same table.
    pub fn seen_a(self, facing: Option<Facing>, current_a: impl FnOnce() -> f64) -> f64 {
        match (facing, self) {
            (Some(Facing::Both), _) | (Some(Facing::Into), Self::Into) | (Some(Facing::Out), Self::Out) => {
                (current_a() * 100.0).round() / 100.0
            }
            _ => 0.0,
        }
    }
}

/// What the elements at one end measure, in amperes at its voltage.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Reading {
    /// The greatest of the three.
    pub phase_a: f64,
    pub residual_a: f64,
    pub phase_flow: Flow,
    pub earth_flow: Flow,
}

impl Reading {
    /// What the phase and the earth element of a device that faces this way measure.
    pub fn seen_a(&self, facing: Option<Facing>) -> [f64; 2] {
        [self.phase_flow.seen_a(facing, || self.phase_a), self.earth_flow.seen_a(facing, || self.residual_a)]
    }
}
