//! The order in which relays trip for one fault.

use tripwise_report::tripping::{Response, order};
use tripwise_solver::Study;
use tripwise_solver::network::{FaultSite, fault_flows};
use tripwise_solver::protection::{RelaySetting, Scheme};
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
