//! A relay carries its load: pickup ≥ `load_margin` × load.

use super::envelope::{Envelope, PickupBound};
use super::names::{Limit, Rule};
use super::service::Service;
use crate::protection::characteristic::reaches;
use crate::protection::device::Stages;
use crate::protection::scheme::Scheme;

pub(super) fn apply(service: &Service<'_>, envelope: &mut Envelope) {
    let pickup_a = least_pickup_a(service.scheme, service.element);
    if pickup_a > 0.0 {
        let limit = Limit::Load { least_pickup_a: pickup_a };
        envelope.pickups.push(PickupBound::AtLeast { rule: Rule::Load, limit, pickup_a });
    }
}

fn least_pickup_a(scheme: &Scheme, element: usize) -> f64 {
    scheme.device_of(element).load_a.unwrap_or(0.0) * scheme.limits.load_margin.unwrap_or(1.0)
}

/// The lowest pickup that an element could have if it were not locked, in primary amperes.
pub(super) fn lowest_pickup_a(scheme: &Scheme, element: usize) -> f64 {
    let relay = match &scheme.elements[element].stages {
        Stages::Tabulated(tables) => return tables.clearing.pickup_a(),
        Stages::Relay(relay) => relay,
    };
    let (pickups, least_a) = (&scheme.models[relay.model].pickups, least_pickup_a(scheme, element));
    let first = if least_a > 0.0 {
        pickups.count_while(|pickup_a| !reaches(pickup_a * relay.ct_ratio, least_a))
    } else {
        0
    };
    if first <= pickups.last() { pickups.value(first) * relay.ct_ratio } else { least_a }
}
