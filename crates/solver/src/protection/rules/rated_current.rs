//! A relay's rated current is the secondary current of its CT.

use super::envelope::{Breach, Envelope};
use super::names::{Limit, Rule};
use super::service::Service;

pub(super) fn apply(service: &Service<'_>, envelope: &mut Envelope) {
    let Some(relay) = service.relay().filter(|_| service.practice().is_some()) else { return };
    let secondary_a = relay.ct_secondary_a;
    if let Some(rated_a) =
        service.scheme.models[relay.model].rated_a.filter(|rated_a| *rated_a != secondary_a)
    {
        let limit = Limit::RatedCurrent { rated_a, secondary_a };
        envelope.breaches.push(Breach {
            rule: Rule::RatedCurrent,
            limit,
            duty: None,
            actual: secondary_a,
            allowed: rated_a,
        });
    }
}
