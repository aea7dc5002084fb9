//! All that the rules ask of one element, in a form that knows no rule.

use std::ops::Range;

use super::names::{Limit, Rule};
use super::service::Duty;
use crate::protection::characteristic::{Characteristic, exceeds, reaches};
use crate::protection::scale::Scale;
use crate::study::CurvePoint;

#[derive(Debug, Default)]
pub(crate) struct Envelope {
    pub pickups: Vec<PickupBound>,
    pub times: Vec<TimeBound>,
    /// Limits of which a miss is only a warning.
    pub advised: Vec<TimeBound>,
    /// What is wrong whatever the inverse stage is set to.
    pub breaches: Vec<Breach>,
    /// The whole curves on which some of the `times` lie.
    pub outlines: Vec<Outline>,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Breach {
    pub rule: Rule,
    pub limit: Limit,
    pub duty: Option<Duty>,
    pub actual: f64,
    pub allowed: f64,
}

/// A bound on the pickup of the inverse stage, or on the first current of a clearing curve; a lower bound is on
/// the rating of a fuse or a breaker. Currents are primary amperes.
#[derive(Debug, Clone, Copy)]
pub(crate) enum PickupBound {
    AtLeast {
        rule: Rule,
        limit: Limit,
        pickup_a: f64,
    },
    AtMost {
        rule: Rule,
        limit: Limit,
        pickup_a: f64,
    },
    /// The duty's current is above the pickup, and at least `margin` times it.
    Sees {
        rule: Rule,
        duty: Duty,
        margin: f64,
    },
}

/// The side of a point on which an element's curve must pass.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    /// It has not yet operated.
    Above,
    /// It has operated.
    Below,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct TimeBound {
    pub rule: Rule,
    pub limit: Limit,
    pub side: Side,
    pub point: CurvePoint,
    /// What has been taken off the limit's own time to give the point's: a breaker's time.
    pub allowance_s: f64,
    /// The fault that it is about. Of a rule's bounds that have none, only the worst breach is reported.
    pub duty: Option<Duty>,
}

/// A limit as a chart shows it: a curve, straight between its points on log-log paper, or one point.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
#[doc(hidden)]
pub struct Outline {
    pub rule: Rule,
    /// The device must be faster than it, not slower.
    pub is_upper: bool,
    /// By rising primary current.
    pub points: Vec<CurvePoint>,
}

impl Envelope {
    pub(super) fn clear(&mut self) {
        self.pickups.clear();
        self.times.clear();
        self.advised.clear();
        self.breaches.clear();
        self.outlines.clear();
    }

    /// The indices of the pickups, in secondary amperes, that keep every bound.
    pub fn allowed(&self, pickups: &Scale, ct_ratio: f64) -> Range<u64> {
        let [lower, upper] = [true, false].map(|is_lower| self.tightest(is_lower));
        let allows = |bound: &PickupBound, pickup_a: f64| bound.allows(pickup_a * ct_ratio);
        lower.map_or(0, |bound| pickups.count_while(|pickup_a| !allows(bound, pickup_a)))
            ..upper
                .map_or(pickups.last() + 1, |bound| pickups.count_while(|pickup_a| allows(bound, pickup_a)))
    }

    /// The greatest lower bound on the pickup, or the least upper one.
    pub fn tightest(&self, is_lower: bool) -> Option<&PickupBound> {
        let bounds = self.pickups.iter().filter(|bound| bound.is_lower() == is_lower);
        let by_pickup = |a: &&PickupBound, b: &&PickupBound| a.pickup_a().total_cmp(&b.pickup_a());
        if is_lower { bounds.max_by(by_pickup) } else { bounds.min_by(by_pickup) }
    }

    /// The bounds on one side, less those that a neighbour of the same rule implies. No curve rises
    /// with the current, so among equal times only the least current binds from below, and the greatest from above.
    pub fn binding(&self, side: Side, matters: impl Fn(&TimeBound) -> bool) -> Vec<TimeBound> {
        let mut kept: Vec<TimeBound> = Vec::new();
        for bound in self.times.iter().filter(|bound| bound.side == side && matters(bound)) {
            let is_level =
                |other: &&mut TimeBound| other.rule == bound.rule && other.point.time_s == bound.point.time_s;
            match kept.last_mut().filter(is_level) {
                Some(other) if (bound.point.current_a < other.point.current_a) == (side == Side::Below) => {
                    *other = *bound
                }
                Some(_) => {}
                None => kept.push(*bound),
            }
        }
        kept
    }
}

impl PickupBound {
    pub fn allows(&self, pickup_a: f64) -> bool {
        match *self {
            Self::AtLeast { pickup_a: least_a, .. } => reaches(pickup_a, least_a),
            Self::AtMost { pickup_a: greatest_a, .. } => reaches(greatest_a, pickup_a),
            Self::Sees { duty, margin, .. } => sees(duty.current_a, pickup_a, margin),
        }
    }

    pub fn allows_curve(&self, curve: &Characteristic) -> bool {
        self.allows(self.measured_a(curve))
    }

    /// What it bounds, of a device with this curve.
    pub fn measured_a(&self, curve: &Characteristic) -> f64 {
        curve.rating_a().filter(|_| self.is_lower()).unwrap_or(curve.pickup_a())
    }

    pub fn pickup_a(&self) -> f64 {
        match *self {
            Self::AtLeast { pickup_a, .. } | Self::AtMost { pickup_a, .. } => pickup_a,
            Self::Sees { duty, margin, .. } => duty.current_a / margin,
        }
    }

    /// It rules out low pickups, not high ones.
    pub fn is_lower(&self) -> bool {
        matches!(self, Self::AtLeast { .. })
    }
}

/// Whether an inverse stage with this pickup can be relied on to see a current.
pub(super) fn sees(current_a: f64, pickup_a: f64, margin: f64) -> bool {
    exceeds(current_a, pickup_a) && reaches(current_a, pickup_a * margin)
}
