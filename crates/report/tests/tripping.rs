//! The order in which relays trip for one fault.

use tripwise_report::tripping::{Response, order};
use tripwise_solver::Study;
use tripwise_solver::network::{FaultOptions, FaultSite, FaultType, fault_flows, fault_flows_with};
use tripwise_solver::protection::{ElementKind, RelaySetting, Scheme};
use tripwise_solver::study::Setting;

#[test]
fn relays_are_ordered_by_time_and_the_rest_say_why_not() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples/8-bus-network.json");
    let study = Study::from_bytes(&std::fs::read(path).unwrap()).unwrap();
    let flows = fault_flows(&study, "normal", &FaultSite::Line { id: "L1".into(), percent: 0.0 }).unwrap();
    let settings = [("R8", 1.0, 0.5), ("R1", 1.0, 0.2), ("R9", 1.0, 0.2), ("R7", 99.0, 0.1)].map(
        |(relay, pickup_a, delay_s)| {
            RelaySetting::new(relay, Setting::new("definite-time", pickup_a, delay_s))
        },
    );
    let trips = order(&flows, Some(&Scheme::new(&study).unwrap()), &settings);
    let of = |relay: &str| trips.iter().find(|trip| trip.relay == relay).unwrap().response;
    let (first, third) =
        (Response::Trips { place: 1, time_s: 0.2 }, Response::Trips { place: 3, time_s: 0.5 });
    assert_eq!(
        ["R1", "R9", "R8", "R7", "R6", "R2"].map(of),
        [first, first, third, Response::BelowPickup, Response::NoSetting, Response::SeesNothing]
    );
    assert_eq!(trips[2].relay, "R8");
}

#[test]
fn a_relay_trips_with_its_quicker_element() {
    let study = Study::from_json(include_str!("../../../examples/substation.json")).unwrap();
    let settings = [(ElementKind::Phase, 0.5), (ElementKind::Earth, 0.2)].map(|(kind, delay_s)| {
        RelaySetting::of("Feeder A", kind, Setting::new("definite-time", 0.5, delay_s))
    });
    let scheme = Scheme::new(&study).unwrap();
    for (fault_type, time_s) in [(FaultType::ThreePhase, 0.5), (FaultType::Earth, 0.2)] {
        let mut options = FaultOptions::default();
        options.fault_type = Some(fault_type);
        let site = FaultSite::Line { id: "MV-A1".into(), percent: 50.0 };
        let flows = fault_flows_with(&study, "normal", &site, &options).unwrap();
        assert_eq!(order(&flows, Some(&scheme), &settings)[0].time_s(), Some(time_s));
    }
}
