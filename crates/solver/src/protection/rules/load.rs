//! Every pickup has a floor. A phase element carries its load: pickup ≥ `load_margin` × load. An earth element
//! stays above the CTs' errors: pickup ≥ `min_pickup_a`, or else `earth_pickup_share` × the CT's rating. For a fuse
//! or a breaker it is the rating that carries the load.

use super::envelope::{Envelope, PickupBound};
use super::names::{Limit, Rule};
use super::service::Service;
use crate::protection::characteristic::reaches;
use crate::protection::device::ElementKind;
use crate::protection::scheme::Scheme;

pub(super) fn apply(service: &Service<'_>, envelope: &mut Envelope) {
    let pickup_a = floor_a(service.scheme, service.element);
    if pickup_a > 0.0 {
        let (rule, limit) = match service.element().kind {
            _ if service.relay().is_none() => (Rule::Rating, Limit::Rating { least_rating_a: pickup_a }),
            ElementKind::Phase => (Rule::Load, Limit::Load { least_pickup_a: pickup_a }),
            ElementKind::Earth => (Rule::EarthFloor, Limit::EarthFloor { least_pickup_a: pickup_a }),
        };
        envelope.pickups.push(PickupBound::AtLeast { rule, limit, pickup_a });
    }
}

/// In primary amperes.
pub(crate) fn floor_a(scheme: &Scheme, element: usize) -> f64 {
    match (scheme.elements[element].kind, scheme.elements[element].relay(), &scheme.practice) {
        (ElementKind::Earth, Some(relay), Some(practice)) => {
            relay.min_pickup_a.unwrap_or(practice.earth_pickup_share * relay.ct_ratio * relay.ct_secondary_a)
        }
        _ => scheme.device_of(element).load_a.unwrap_or(0.0) * scheme.limits.load_margin.unwrap_or(1.0),
    }
}

/// The lowest pickup that an element could have if it were not locked, in primary amperes.
pub(super) fn lowest_pickup_a(scheme: &Scheme, element: usize) -> f64 {
    let least_a = floor_a(scheme, element);
    let Some(relay) = scheme.elements[element].relay() else {
        let tables = scheme.tables(element);
        let carrying =
            tables.iter().filter(|(_, curve)| curve.rating_a().is_none_or(|own_a| reaches(own_a, least_a)));
        return carrying
            .chain(tables.last())
            .map(|(_, curve)| curve.pickup_a())
            .fold(f64::INFINITY, f64::min);
    };
    let pickups = &scheme.models[relay.model].pickups;
    let first = if least_a > 0.0 {
        pickups.count_while(|pickup_a| !reaches(pickup_a * relay.ct_ratio, least_a))
    } else {
        0
    };
    if first <= pickups.last() { pickups.value(first) * relay.ct_ratio } else { least_a }
}
