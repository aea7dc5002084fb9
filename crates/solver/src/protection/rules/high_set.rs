//! A high-set stage trips only for faults in its own zone: pickup ≥ `overreach` × every current outside the zone,
//! beyond a transformer or to be ridden through, and pickup ≥ `least_high_set` × the element's floor.
//!
//! The lowest such pickup is the best for the element and for its backups, so a search can fix it beforehand.

use super::envelope::{Breach, Envelope};
use super::names::{Limit, Rule};
use super::service::{Duty, Role, Service};
use super::{load, ride_through};
use crate::protection::characteristic::reaches;

/// What fixes the least pickup of a high-set stage.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Cause {
    Outside(Duty),
    RideThrough(Rule, f64),
    Floor(f64),
}

pub(super) fn apply(service: &Service<'_>, envelope: &mut Envelope) {
    let Some((relay, stage)) = service.relay().and_then(|relay| Some((relay, relay.high_set?))) else {
        return;
    };
    // A given stage that waits a whole interval is graded by time, like any other.
    let is_delayed = relay.high_set_a.is_none() && stage.time_s >= service.scheme.cti_s;
    if let Some((least_a, cause)) =
        least_a(service).filter(|(least_a, _)| !is_delayed && !reaches(stage.current_a, *least_a))
    {
        let duty = if let Cause::Outside(duty) = cause { Some(duty) } else { None };
        let limit = Limit::HighSet { pickup_a: stage.current_a, least_pickup_a: least_a };
        envelope.breaches.push(Breach {
            rule: Rule::HighSet,
            limit,
            duty,
            actual: stage.current_a,
            allowed: least_a,
        });
    }
}

/// In primary amperes. `None` in the papers' model.
pub(crate) fn least_a(service: &Service<'_>) -> Option<(f64, Cause)> {
    let practice = service.practice()?;
    let outside =
        service.duties.iter().filter(|duty| duty.role != Role::Primary && service.scheme.is_on(duty.case));
    let outside = outside.map(|duty| (practice.overreach * duty.current_a, Cause::Outside(*duty)));
    let ridden = ride_through::points(service).into_iter();
    let ridden = ridden.map(|(rule, point)| {
        (practice.overreach * point.current_a, Cause::RideThrough(rule, point.current_a))
    });
    let floor_a = load::floor_a(service.scheme, service.element);
    let floor = (practice.least_high_set * floor_a, Cause::Floor(floor_a));
    outside.chain(ridden).chain([floor]).max_by(|a, b| a.0.total_cmp(&b.0))
}

/// The greatest current of the element's own faults.
pub(crate) fn greatest_fault_a(service: &Service<'_>) -> f64 {
    let own =
        service.duties.iter().filter(|duty| duty.role == Role::Primary && service.scheme.is_on(duty.case));
    own.map(|duty| duty.current_a).fold(0.0, f64::max)
}

/// The setting of the model's stage, in secondary amperes. It is off if it would see no fault, or be too fast.
pub(crate) fn best_a(service: &Service<'_>) -> Option<f64> {
    let relay = service.relay()?;
    let stage = service.scheme.models[relay.model].high_set.as_ref()?;
    let (least_a, _) = least_a(service)?;
    let first = stage.pickups.count_while(|pickup_a| !reaches(pickup_a * relay.ct_ratio, least_a));
    let is_allowed =
        first <= stage.pickups.last() && stage.time_s >= service.scheme.limits.min_primary_s.unwrap_or(0.0);
    is_allowed
        .then(|| stage.pickups.value(first))
        .filter(|pickup_a| reaches(greatest_fault_a(service), pickup_a * relay.ct_ratio))
}
