//! A relay operates before its cable is damaged: t ≤ (k S / I)², the adiabatic limit of IEC 60364-4-43, from the
//! least to the greatest current that the relay must see.

use super::envelope::{Envelope, Outline, Side, TimeBound};
use super::names::{Limit, Rule};
use super::service::Service;
use crate::protection::characteristic::just_under;
use crate::study::{Cable, CurvePoint};

/// For a three-constant curve, time × current² is log-convex, so the ends of a stretch decide. The points between
/// them are for five-constant curves.
const INTERVALS: u32 = 32;
/// The times between which the limit is drawn.
const DRAWN_S: [f64; 2] = [1e6, 1e-6];

pub(super) fn apply(service: &Service<'_>, envelope: &mut Envelope) {
    let Some(cable) = service.device().cable else { return };
    let points = DRAWN_S.map(|time_s| CurvePoint { current_a: withstood_a(cable, time_s), time_s }).to_vec();
    envelope.outlines.push(Outline { rule: Rule::CableDamage, is_upper: true, points });

    let on = service.relied_on().filter(|duty| service.scheme.is_on(duty.case));
    let span_a =
        on.fold((f64::INFINITY, 0.0_f64), |(a, b), duty| (a.min(duty.current_a), b.max(duty.current_a)));
    for (from_a, to_a) in left_to_inverse_stage(service, cable, span_a) {
        envelope.times.extend((0..=INTERVALS).map(|step| {
            let current_a = from_a * libm::pow(to_a / from_a, f64::from(step) / f64::from(INTERVALS));
            let point = CurvePoint { current_a, time_s: withstood_s(cable, current_a) };
            TimeBound {
                rule: Rule::CableDamage,
                limit: Limit::CableDamage,
                side: Side::Below,
                point,
                duty: None,
            }
        }));
    }
}

/// From its pickup until it is itself too slow, a high-set stage protects the cable.
fn left_to_inverse_stage(
    service: &Service<'_>,
    cable: Cable,
    (least_a, greatest_a): (f64, f64),
) -> impl Iterator<Item = (f64, f64)> + use<> {
    let high_set = service.relay().and_then(|relay| relay.high_set);
    let covered_a = high_set.map(|stage| stage.current_a..withstood_a(cable, stage.time_s) * (1.0 + 1e-6));
    let stretches = match covered_a.filter(|covered| !covered.is_empty()) {
        Some(covered) => {
            [(least_a, greatest_a.min(just_under(covered.start))), (least_a.max(covered.end), greatest_a)]
        }
        None => [(least_a, greatest_a), (f64::INFINITY, 0.0)],
    };
    stretches.into_iter().filter(|(from_a, to_a)| 0.0 < *from_a && from_a <= to_a)
}

fn withstood_s(cable: Cable, current_a: f64) -> f64 {
    let root_s = cable.k * cable.area_mm2 / current_a;
    root_s * root_s
}

fn withstood_a(cable: Cable, time_s: f64) -> f64 {
    cable.k * cable.area_mm2 / time_s.sqrt()
}
