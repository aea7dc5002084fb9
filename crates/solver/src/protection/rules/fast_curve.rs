//! A recloser's fast curve is one that its model has. It rides through all that the slow curve must, and it is nowhere
//! slower than that curve, so a backup that waits for the slow shots waits for the fast ones too.

use super::envelope::{Envelope, Side, TimeBound};
use super::names::Rule;
use super::ray;
use super::service::Service;
use super::{TOLERANCE_S, high_set};
use crate::protection::characteristic::Characteristic;
use crate::study::Setting;

/// Nearer the pickup than this, no backup operates.
const FROM_MULTIPLE: f64 = 1.1;

/// A broken rule: the current, if it is about one, what was found and what is allowed.
pub(crate) type Breach = (Rule, Option<f64>, f64, f64);

/// What the fast curve must not operate within. The least primary time is for a trip that lasts.
pub(crate) fn floors(envelope: &Envelope) -> impl Iterator<Item = &TimeBound> {
    envelope.times.iter().filter(|bound| bound.side == Side::Above && bound.rule != Rule::MinPrimaryTime)
}

/// The current, up to `greatest_a`, at which the fast curve is slower than the slow one by the most.
pub(crate) fn slowest_a(fast: &Characteristic, slow: &Characteristic, greatest_a: f64) -> Option<f64> {
    let excess_s = |current_a: f64| {
        fast.time_s(current_a).zip(slow.time_s(current_a)).map_or(0.0, |(fast_s, slow_s)| fast_s - slow_s)
    };
    let corners_a = [fast.corners_a(), slow.corners_a()].concat();
    let peak = ray::peak((FROM_MULTIPLE * slow.pickup_a()).min(greatest_a), greatest_a, corners_a, excess_s);
    (peak.value > TOLERANCE_S).then_some(peak.current_a)
}

/// `slow` is the curve of the setting.
pub(crate) fn breaches(
    service: &Service<'_>,
    envelope: &Envelope,
    setting: &Setting,
    slow: &Characteristic,
) -> Vec<Breach> {
    let (Some(relay), Some(fast), Some(name)) = (service.relay(), slow.fast(), &setting.fast_curve) else {
        return Vec::new();
    };
    let (scheme, tms) = (service.scheme, setting.fast_tms.unwrap_or(1.0));
    let model = &scheme.models[relay.model];
    let mut breaches = Vec::new();
    if !model.fast_curves.iter().any(|known| scheme.curves[*known].0 == *name) {
        breaches.push((Rule::FastCurveNotSettable, None, 0.0, 0.0));
    } else if !model.fast_dials.contains(tms) {
        breaches.push((Rule::FastTmsNotSettable, None, tms, model.fast_dials.nearest(tms)));
    }
    let early = floors(envelope).filter_map(|floor| {
        let time_s = fast.time_s(floor.point.current_a).filter(|s| *s < floor.point.time_s - TOLERANCE_S)?;
        Some((Rule::FastRideThrough, Some(floor.point.current_a), time_s, floor.point.time_s))
    });
    breaches.extend(early.min_by(|a, b| (a.2 / a.3).total_cmp(&(b.2 / b.3))));
    breaches.extend(slowest_a(fast, slow, high_set::greatest_fault_a(service)).and_then(|current_a| {
        Some((Rule::FastCurve, Some(current_a), fast.time_s(current_a)?, slow.time_s(current_a)?))
    }));
    breaches
}
