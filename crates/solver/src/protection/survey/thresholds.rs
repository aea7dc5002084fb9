//! The least current at which each device could operate, however it is set.

use std::collections::BTreeMap;

use crate::input::ct_amperes;
use crate::study::{Breaker, CurvePoint, Protection, Relay, SettingRange};

/// In primary amperes, for each device in the order of a scheme.
pub(in crate::protection) fn thresholds_a(protection: &Protection) -> Vec<f64> {
    // Of any model, since a relay may be replaced.
    let ranges = protection.models.iter().flat_map(|model| {
        [&model.pickup_a].into_iter().chain(model.high_set.as_ref().map(|stage| &stage.pickup_a))
    });
    let secondary_a = least(ranges.map(|range| match range {
        SettingRange::Taps(taps) => least(taps.iter().copied()),
        SettingRange::Span(span) => span.min,
    }));
    let relays = protection.relays.iter().map(|relay| relay_a(relay, secondary_a));
    let fixed = protection.fixed_devices.iter().map(|device| start_a(&device.points));
    let links_a =
        BTreeMap::from_iter(protection.fuse_links.iter().map(|link| (&link.id, start_a(&link.melt))));
    let fuses = protection.fuses.iter().map(|fuse| {
        // One that names no links may carry any.
        let is_open = fuse.links.is_empty();
        let named = fuse.links.iter().chain(&fuse.link).map(|link| links_a.get(link).copied().unwrap_or(0.0));
        least(named.chain(links_a.values().copied().filter(|_| is_open)))
    });
    let breakers = protection.breakers.iter().map(breaker_a);
    relays.chain(fixed).chain(fuses).chain(breakers).collect()
}

fn least(values: impl Iterator<Item = f64>) -> f64 {
    values.fold(f64::INFINITY, f64::min)
}

fn start_a(points: &[CurvePoint]) -> f64 {
    least(points.iter().map(|point| point.current_a))
}

fn breaker_a(breaker: &Breaker) -> f64 {
    let stages = [&breaker.long_time, &breaker.short_time, &breaker.instantaneous].into_iter().flatten();
    let pickups_a =
        stages.map(|stage| stage.pickup_a * (1.0 - stage.pickup_tolerance_percent.unwrap_or(0.0) / 100.0));
    least(pickups_a).min(start_a(&breaker.no_trip))
}

fn relay_a(relay: &Relay, secondary_a: f64) -> f64 {
    let earth = relay.earth.iter().map(|earth| (earth.ct.as_ref().unwrap_or(&relay.ct), &earth.setting));
    least(earth.chain([(&relay.ct, &relay.setting)]).map(|(ct, setting)| {
        let set_a = setting.iter().flat_map(|setting| [Some(setting.pickup_a), setting.high_set_a]);
        let given_a = relay.instantaneous.map(|stage| stage.pickup_a);
        let ratio = ct_amperes(ct).map_or(0.0, |[primary_a, secondary_a]| primary_a / secondary_a);
        ratio * least(set_a.chain([given_a, Some(secondary_a)]).flatten())
    }))
}
