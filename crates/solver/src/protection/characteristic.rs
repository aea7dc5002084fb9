//! When a device operates, given its setting.

use std::sync::Arc;

use crate::curve::{Curve, interpolate};
use crate::study::CurvePoint;

/// Currents closer than this, as a ratio, are equal: 0.7 A × 800/5 is 112 A, whatever rounding says.
pub(super) const SAME_CURRENT: f64 = 1e-9;

/// The time-current characteristic of a device as it is set, in primary amperes. That of a fuse or a breaker gives
/// when it has cleared, and that of a recloser its slow curve.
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
        /// A recloser's.
        fast: Option<Arc<Characteristic>>,
    },
    Table(Arc<[CurvePoint]>),
    /// An edge of a trip unit's band.
    Stages(Arc<[Stage]>),
    /// A fuse's or a breaker's.
    Band {
        earliest: Arc<Characteristic>,
        latest: Arc<Characteristic>,
        rating_a: f64,
    },
    Later(Arc<Characteristic>, f64),
}

/// From its pickup, it takes (`root_i2t` / I)², or `least_s` if that is longer.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Stage {
    pub pickup_a: f64,
    pub root_i2t: f64,
    pub least_s: f64,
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
        Self(Shape::Relay { curve, pickup_a, tms, max_multiple, least_s, high_set, fast: None })
    }

    pub(crate) fn table(points: &[CurvePoint]) -> Self {
        Self(Shape::Table(points.into()))
    }

    pub(super) fn stages(stages: Arc<[Stage]>) -> Self {
        Self(Shape::Stages(stages))
    }

    pub(super) fn band(earliest: Self, latest: Self, rating_a: f64) -> Self {
        Self(Shape::Band { earliest: earliest.into(), latest: latest.into(), rating_a })
    }

    pub(super) fn later_by(&self, time_s: f64) -> Self {
        Self(Shape::Later(self.clone().into(), time_s))
    }

    pub(crate) fn with_fast(mut self, curve: Option<Self>) -> Self {
        if let Shape::Relay { fast, .. } = &mut self.0 {
            *fast = curve.map(Arc::new);
        }
        self
    }

    /// The curve of a recloser's fast shots, if they have their own.
    pub(crate) fn fast(&self) -> Option<&Self> {
        if let Shape::Relay { fast, .. } = &self.0 { fast.as_deref() } else { None }
    }

    /// When the device is past recall, which is how long it waits for its primaries: a fuse's melting curve.
    pub(crate) fn waiting(&self) -> &Self {
        if let Shape::Band { earliest, .. } = &self.0 { earliest } else { self }
    }

    /// Of a fuse link or a breaker.
    pub(crate) fn rating_a(&self) -> Option<f64> {
        if let Shape::Band { rating_a, .. } = self.0 { Some(rating_a) } else { None }
    }

    /// The time of a relay's inverse stage at dial 1; infinite where that does not operate.
    pub(crate) fn unit_s(&self, current_a: f64) -> f64 {
        match &self.0 {
            Shape::Relay { curve, pickup_a, max_multiple, .. } if exceeds(current_a, *pickup_a) => {
                curve.unit_time_s((current_a / pickup_a).min(*max_multiple))
            }
            _ => f64::INFINITY,
        }
    }

    /// Where a relay's curve is a table, the current of its first point.
    pub(super) fn first_point_a(&self) -> Option<f64> {
        let Shape::Relay { curve: Curve::Points(points), pickup_a, .. } = &self.0 else { return None };
        points.first().map(|point| point.current_a * pickup_a)
    }

    /// Where the curve starts, in primary amperes.
    pub fn pickup_a(&self) -> f64 {
        match &self.0 {
            Shape::Relay { pickup_a, .. } => *pickup_a,
            Shape::Table(points) => points.first().map_or(f64::INFINITY, |point| point.current_a),
            Shape::Stages(stages) => stages.iter().map(|stage| stage.pickup_a).fold(f64::INFINITY, f64::min),
            Shape::Band { latest: inner, .. } | Shape::Later(inner, _) => inner.pickup_a(),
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
            Shape::Relay { curve, pickup_a, tms, max_multiple, least_s, high_set, .. } => {
                let delayed_s = exceeds(current_a, *pickup_a)
                    .then(|| tms * curve.unit_time_s((current_a / pickup_a).min(*max_multiple)));
                let high_set_s =
                    high_set.filter(|stage| reaches(current_a, stage.current_a)).map(|s| s.time_s);
                delayed_s.into_iter().chain(high_set_s).reduce(f64::min).map(|time_s| time_s.max(*least_s))
            }
            Shape::Table(points) => interpolate(points, current_a),
            Shape::Stages(stages) => {
                let started = stages.iter().filter(|stage| reaches(current_a, stage.pickup_a));
                let root_s = |stage: &Stage| stage.root_i2t / current_a;
                started.map(|stage| stage.least_s.max(root_s(stage) * root_s(stage))).reduce(f64::min)
            }
            Shape::Band { latest, .. } => latest.time_s(current_a),
            Shape::Later(inner, delay_s) => inner.time_s(current_a).map(|time_s| time_s + delay_s),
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
            Shape::Stages(stages) => {
                let corners_a = |stage: &Stage| {
                    [stage.pickup_a, stage.pickup_a.max(stage.root_i2t / stage.least_s.sqrt())]
                };
                stages.iter().flat_map(corners_a).collect()
            }
            Shape::Band { latest: inner, .. } | Shape::Later(inner, _) => inner.corners_a(),
        };
        corners.sort_by(f64::total_cmp);
        corners.dedup();
        corners
    }
}
