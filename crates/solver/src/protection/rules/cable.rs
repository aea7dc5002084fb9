//! A relay operates before its cable is damaged: t ≤ (k S / I)², the adiabatic limit of IEC 60364-4-43, from the
//! least to the greatest current that the relay must see. A cable does not cool between the shots of a recloser, so
//! each may take only its share of that time.

use super::damage::keep_under_i2t;
use super::envelope::{Envelope, Outline};
use super::names::{Limit, Rule};
use super::service::Service;
use crate::protection::device::ElementKind;
use crate::study::CurvePoint;

/// The times between which the limit is drawn.
const DRAWN_S: [f64; 2] = [1e6, 1e-6];

pub(super) fn apply(service: &Service<'_>, envelope: &mut Envelope) {
    let Some(cable) = service.device().cable.filter(|_| service.element().kind == ElementKind::Phase) else {
        return;
    };
    let shots = service.device().sequence.as_ref().map_or(1, |own| own.shots.len());
    let root_i2t = cable.k * cable.area_mm2 / (shots as f64).sqrt();
    let points = DRAWN_S.map(|time_s| CurvePoint { current_a: root_i2t / time_s.sqrt(), time_s }).to_vec();
    envelope.outlines.push(Outline { rule: Rule::CableDamage, is_upper: true, points });

    let on = service.relied_on().filter(|duty| service.scheme.is_on(duty.case));
    let span_a =
        on.fold((f64::INFINITY, 0.0_f64), |(a, b), duty| (a.min(duty.current_a), b.max(duty.current_a)));
    keep_under_i2t(service, envelope, (Rule::CableDamage, Limit::CableDamage), root_i2t, span_a);
}
