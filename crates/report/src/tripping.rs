//! The order in which relays would trip for one fault.

use std::collections::BTreeMap;

use tripwise_solver::network::FaultFlows;
use tripwise_solver::protection::{Characteristic, ElementKind, RelaySetting, Scheme};

/// Times closer than this differ by rounding alone, as those of two parallel lines do.
const SAME_TIME_S: f64 = 1e-9;

/// What a relay does while the fault's initial current flows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Response {
    /// `place` counts from 1, and relays that trip together share it.
    Trips {
        place: usize,
        time_s: f64,
    },
    BelowPickup,
    NoSetting,
    /// The current flows backwards, or there is none.
    SeesNothing,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Trip {
    pub relay: String,
    /// The greatest phase current, by which the phase element is timed.
    pub current_a: f64,
    pub residual_a: f64,
    pub response: Response,
}

impl Trip {
    pub fn time_s(&self) -> Option<f64> {
        let Response::Trips { time_s, .. } = self.response else { return None };
        Some(time_s)
    }
}

/// A recloser's fast curve, if it uses one, and any other device's own.
fn first_shot(
    scheme: &Scheme,
    id: &str,
    kind: ElementKind,
    settings: &[RelaySetting],
) -> Option<Characteristic> {
    let fast = scheme.fast_band(id, kind, settings).map(|band| band.earliest);
    fast.or_else(|| scheme.element_characteristic(id, kind, settings))
}

/// Every relay, at the time of its quicker element: those that trip, the fastest first, then the rest by falling current.
pub fn order(flows: &FaultFlows, scheme: Option<&Scheme>, settings: &[RelaySetting]) -> Vec<Trip> {
    let of_kind = |kind: ElementKind| {
        let like = settings.iter().filter(move |setting| setting.element == kind);
        BTreeMap::from_iter(like.map(|setting| (&setting.relay, std::slice::from_ref(setting))))
    };
    let (settings, earth_settings) = (of_kind(ElementKind::Phase), of_kind(ElementKind::Earth));
    let earth_s = |relay: &String, residual_a: f64| {
        first_shot(scheme?, relay, ElementKind::Earth, earth_settings.get(relay)?)?.time_s(residual_a)
    };
    let trips = flows.relays.iter().map(|seen| {
        let own = settings.get(&seen.relay).copied().unwrap_or_default();
        let response =
            match scheme.and_then(|scheme| first_shot(scheme, &seen.relay, ElementKind::Phase, own)) {
                _ if seen.current_a <= 0.0 && seen.residual_a <= 0.0 => Response::SeesNothing,
                Some(curve) => curve
                    .time_s(seen.current_a)
                    .into_iter()
                    .chain(earth_s(&seen.relay, seen.residual_a))
                    .reduce(f64::min)
                    .map_or(Response::BelowPickup, |time_s| Response::Trips { place: 0, time_s }),
                None => Response::NoSetting,
            };
        Trip { relay: seen.relay.clone(), current_a: seen.current_a, residual_a: seen.residual_a, response }
    });
    let mut trips: Vec<_> = trips.collect();
    let wait_s = |trip: &Trip| trip.time_s().unwrap_or(f64::INFINITY);
    trips.sort_by(|a, b| wait_s(a).total_cmp(&wait_s(b)).then(b.current_a.total_cmp(&a.current_a)));
    let mut last = (0, f64::NEG_INFINITY);
    for (index, trip) in trips.iter_mut().enumerate() {
        if let Response::Trips { place, time_s } = &mut trip.response {
            if *time_s - last.1 > SAME_TIME_S {
                last = (index + 1, *time_s);
            }
            *place = last.0;
        }
    }
    trips
}
