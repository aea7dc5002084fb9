//! When a relay or fixed device operates, given its setting.

use std::sync::Arc;

use crate::curve::{Curve, interpolate};
use crate::study::CurvePoint;

/// Currents closer than this, as a ratio, are equal: 0.7 A × 800/5 is 112 A, whatever rounding says.
pub(super) const SAME_CURRENT: f64 = 1e-9;

/// The time-current characteristic of a set relay or a fixed device, in primary amperes.
#[derive(Debug, Clone, PartialEq)]
pub struct Characteristic(Shape);

#[derive(Debug, Clone, PartialEq)]
enum Shape {
    Relay {
        curve: Curve,
        pickup_a: f64,
        tms: f64,
        max_multiple: f64,
        least_s: f64,
        high_set: Option<CurvePoint>,
    },
    Table(Arc<[CurvePoint]>),
}

/// Whether a current starts a time-delayed stage.
pub(crate) fn exceeds(current_a: f64, pickup_a: f64) -> bool {
    current_a > pickup_a * (1.0 + SAME_CURRENT)
}

pub(super) fn reaches(current_a: f64, threshold_a: f64) -> bool {
    current_a >= threshold_a * (1.0 - SAME_CURRENT)
}

/// The greatest current that does not reach a threshold.
pub(crate) fn just_under(threshold_a: f64) -> f64 {
    threshold_a * (1.0 - 2.0 * SAME_CURRENT)
}

impl Characteristic {
    pub(super) fn relay(
        curve: Curve,
        pickup_a: f64,
        tms: f64,
        max_multiple: f64,
        least_s: f64,
        high_set: Option<CurvePoint>,
    ) -> Self {
        Self(Shape::Relay { curve, pickup_a, tms, max_multiple, least_s, high_set })
    }

    pub(crate) fn table(points: &[CurvePoint]) -> Self {
        Self(Shape::Table(points.into()))
    }

    /// Where the curve starts, in primary amperes.
    pub fn pickup_a(&self) -> f64 {
        match &self.0 {
            Shape::Relay { pickup_a, .. } => *pickup_a,
            Shape::Table(points) => points.first().map_or(f64::INFINITY, |point| point.current_a),
        }
    }

    /// The least current at which it operates.
    pub(crate) fn start_a(&self) -> f64 {
        let just_over_a = self.pickup_a() * (1.0 + 3.0 * SAME_CURRENT);
        match &self.0 {
            Shape::Relay { high_set: Some(stage), .. } => just_over_a.min(stage.current_a),
            _ => just_over_a,
        }
    }

    /// The operating time; `None` where it does not operate.
    pub fn time_s(&self, current_a: f64) -> Option<f64> {
        match &self.0 {
            Shape::Relay { curve, pickup_a, tms, max_multiple, least_s, high_set } => {
                let delayed_s = exceeds(current_a, *pickup_a)
                    .then(|| tms * curve.unit_time_s((current_a / pickup_a).min(*max_multiple)));
                let high_set_s =
                    high_set.filter(|stage| reaches(current_a, stage.current_a)).map(|s| s.time_s);
                delayed_s.into_iter().chain(high_set_s).reduce(f64::min).map(|time_s| time_s.max(*least_s))
            }
            Shape::Table(points) => interpolate(points, current_a),
        }
    }

    /// The currents at which the curve has a step or a corner, rising. A chart draws through them.
    #[doc(hidden)]
    pub fn corners_a(&self) -> Vec<f64> {
        let mut corners: Vec<f64> = match &self.0 {
            Shape::Relay { curve, pickup_a, max_multiple, high_set, .. } => {
                let flat_from_a = Some(pickup_a * max_multiple).filter(|current| current.is_finite());
                curve
                    .corners()
                    .map(|multiple| multiple * pickup_a)
                    .chain(flat_from_a)
                    .chain(high_set.map(|stage| stage.current_a))
                    .collect()
            }
            Shape::Table(points) => points.iter().map(|point| point.current_a).collect(),
        };
        corners.sort_by(f64::total_cmp);
        corners
    }
}
