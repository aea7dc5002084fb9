//! With its breaker's time added, a phase element has operated before the study's `damage` points, and before a
//! stalled motor is harmed. The rules for cables and transformers give their curves through this file too.

use super::envelope::{Envelope, PickupBound, Side, TimeBound};
use super::names::{Limit, Rule};
use super::service::Service;
use crate::protection::characteristic::just_under;
use crate::protection::device::ElementKind;
use crate::study::CurvePoint;

/// For a three-constant curve, time × current² is log-convex, so the ends of a stretch decide. The points between
/// them are for five-constant curves.
const INTERVALS: u32 = 32;

pub(super) fn apply(service: &Service<'_>, envelope: &mut Envelope) {
    if service.practice().is_none() || service.element().kind != ElementKind::Phase {
        return;
    }
    let burden = &service.device().burden;
    let motors = burden.motors.iter().filter(|motor| service.scheme.scenarios[motor.scenario].1);
    let stalls = motors.filter_map(|motor| {
        Some((Rule::MotorStall, CurvePoint { current_a: motor.starting_a, time_s: motor.stall_s? }))
    });
    for (rule, point) in burden.damage.iter().map(|point| (Rule::Damage, *point)).chain(stalls) {
        let limit = Limit::Damage { current_a: point.current_a, time_s: point.time_s };
        must_operate(service, envelope, point.current_a);
        envelope.times.push(bound(service, rule, limit, point));
    }
}

/// A relay's breaker takes this long, or a recloser. The curve of any other device includes its own.
fn breaker_s(service: &Service<'_>) -> f64 {
    let of_relay_s =
        service.practice().filter(|_| service.relay().is_some()).map(|practice| practice.breaker_s);
    service.device().sequence.as_ref().map(|own| own.clearing_s).or(of_relay_s).unwrap_or(0.0)
}

fn bound(service: &Service<'_>, rule: Rule, limit: Limit, point: CurvePoint) -> TimeBound {
    let allowance_s = breaker_s(service);
    TimeBound {
        rule,
        limit,
        side: Side::Below,
        point: CurvePoint { time_s: point.time_s - allowance_s, ..point },
        allowance_s,
        duty: None,
    }
}

/// The element operates at a current that does damage.
pub(super) fn must_operate(service: &Service<'_>, envelope: &mut Envelope, current_a: f64) {
    if service.element().high_set_s(current_a).is_infinite() {
        let limit = Limit::Ceiling { greatest_pickup_a: current_a };
        envelope.pickups.push(PickupBound::AtMost {
            rule: Rule::DamageNotSeen,
            limit,
            pickup_a: just_under(just_under(current_a)),
        });
    }
}

/// The element keeps under t = (`root_i2t` / I)² between two currents.
pub(super) fn keep_under_i2t(
    service: &Service<'_>,
    envelope: &mut Envelope,
    (rule, limit): (Rule, Limit),
    root_i2t: f64,
    (least_a, greatest_a): (f64, f64),
) {
    // From its pickup until it is itself too slow, a high-set stage keeps the limit.
    let too_slow_a = |stage: CurvePoint| root_i2t / (stage.time_s + breaker_s(service)).sqrt() * (1.0 + 1e-6);
    let covered_a =
        service.relay().and_then(|relay| relay.high_set).map(|stage| stage.current_a..too_slow_a(stage));
    let stretches = match covered_a.filter(|covered| !covered.is_empty()) {
        Some(covered) => {
            [(least_a, greatest_a.min(just_under(covered.start))), (least_a.max(covered.end), greatest_a)]
        }
        None => [(least_a, greatest_a), (f64::INFINITY, 0.0)],
    };
    for (from_a, to_a) in stretches.into_iter().filter(|(from_a, to_a)| 0.0 < *from_a && from_a <= to_a) {
        let even_a = (0..=INTERVALS)
            .map(|step| from_a * libm::pow(to_a / from_a, f64::from(step) / f64::from(INTERVALS)));
        // A table is straight between its points on log-log paper, as the limit is, so its corners decide.
        let tables = service.scheme.tables(service.element);
        let corners_a = tables.iter().flat_map(|(_, curve)| curve.corners_a()).map(just_under);
        envelope.times.extend(
            even_a.chain(corners_a.filter(|corner_a| (from_a..to_a).contains(corner_a))).map(|current_a| {
                let root_s = root_i2t / current_a;
                bound(service, rule, limit, CurvePoint { current_a, time_s: root_s * root_s })
            }),
        );
    }
}
