//! A transformer's high-voltage device keeps under its through-fault curve (IEEE C57.109).
//!
//! With I in per unit of the rating, the thermal limit is t = 1250 / I², from 5 to the greatest through-fault I_max.
//! With frequent faults, above 500 kVA, the mechanical limit t = 2 (I_max / I)² applies from 70% of I_max, or from
//! 50% above 5 MVA.
//!
//! A link that carries inrush seldom clears the weakest of these currents in time, so for a fuse a miss is a warning.

use super::damage::{keep_under_i2t, must_operate};
use super::envelope::{Envelope, Outline};
use super::names::{Limit, Rule};
use super::service::Service;
use crate::protection::device::{ElementKind, FedTransformer};
use crate::study::CurvePoint;

const THERMAL_I2T_S: f64 = 1250.0;
const LEAST_MULTIPLE: f64 = 5.0;
const MECHANICAL_S: f64 = 2.0;
/// Behind a solidly earthed Dyn, the high-voltage side carries this share of an earth fault's current: 1 / √3.
const EARTH_FAULT_SHARE: f64 = 0.577;

pub(super) fn apply(service: &Service<'_>, envelope: &mut Envelope) {
    if service.practice().is_none() || service.element().kind != ElementKind::Phase {
        return;
    }
    let (times, pickups) = (envelope.times.len(), envelope.pickups.len());
    keep_under_curves(service, envelope);
    if service.element().fuse().is_some() {
        envelope.advised.extend(envelope.times.drain(times..));
        envelope.pickups.truncate(pickups);
    }
}

fn keep_under_curves(service: &Service<'_>, envelope: &mut Envelope) {
    let on =
        service.device().burden.transformers.iter().filter(|fed| service.scheme.scenarios[fed.scenario].1);
    let mut transformers = Vec::from_iter(on);
    // Each once, at its greatest through-fault.
    transformers.sort_by(|a, b| a.rated_a.total_cmp(&b.rated_a).then(b.through_a.total_cmp(&a.through_a)));
    transformers.dedup_by_key(|fed| (fed.rated_a, fed.frequent_faults, fed.is_solid_dyn));
    for fed in transformers.into_iter().filter(|fed| fed.through_a > LEAST_MULTIPLE * fed.rated_a) {
        // The shifted curve lies below the other, but ends sooner.
        for share in [1.0].into_iter().chain(fed.is_solid_dyn.then_some(EARTH_FAULT_SHARE)) {
            must_operate(service, envelope, share * LEAST_MULTIPLE * fed.rated_a);
            let mut points = Vec::new();
            for (root_i2t, from_a, to_a) in stretches(fed) {
                let (root_i2t, span_a) = (share * root_i2t, (share * from_a, share * to_a));
                keep_under_i2t(
                    service,
                    envelope,
                    (Rule::TransformerDamage, Limit::TransformerDamage),
                    root_i2t,
                    span_a,
                );
                let point = |current_a: f64| CurvePoint {
                    current_a,
                    time_s: (root_i2t / current_a) * (root_i2t / current_a),
                };
                points.extend([span_a.0, span_a.1].map(point));
            }
            envelope.outlines.push(Outline { rule: Rule::TransformerDamage, is_upper: true, points });
        }
    }
}

/// The parts of the curve, each as the root of its I²t and the currents between which it applies.
fn stretches(fed: &FedTransformer) -> Vec<(f64, f64, f64)> {
    let (least_a, thermal) = (LEAST_MULTIPLE * fed.rated_a, THERMAL_I2T_S.sqrt() * fed.rated_a);
    let mechanical = MECHANICAL_S.sqrt() * fed.through_a;
    if !fed.frequent_faults || fed.mva <= 0.5 || mechanical >= thermal {
        return vec![(thermal, least_a, fed.through_a)];
    }
    let knee_a = least_a.max(fed.through_a * if fed.mva > 5.0 { 0.5 } else { 0.7 });
    vec![(thermal, least_a, knee_a), (mechanical, knee_a, fed.through_a)]
}
