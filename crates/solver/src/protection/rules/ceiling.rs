//! A phase pickup stays near the load: pickup ≤ `max_pickup_a`, or else `max_over_load` × load.

use super::envelope::{Envelope, PickupBound};
use super::names::{Limit, Rule};
use super::service::Service;
use crate::protection::device::ElementKind;

pub(super) fn apply(service: &Service<'_>, envelope: &mut Envelope) {
    let Some(practice) = service.practice().filter(|_| service.relay().is_some()) else { return };
    let device = service.device();
    let of_load_a =
        device.load_a.filter(|load_a| *load_a > 0.0).map(|load_a| practice.max_over_load * load_a);
    if let Some(pickup_a) =
        device.max_pickup_a.or(of_load_a).filter(|_| service.element().kind == ElementKind::Phase)
    {
        let limit = Limit::Ceiling { greatest_pickup_a: pickup_a };
        envelope.pickups.push(PickupBound::AtMost { rule: Rule::Ceiling, limit, pickup_a });
    }
}
