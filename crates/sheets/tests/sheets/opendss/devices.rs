//! Relays, reclosers and fuses.

use super::{assert_notes, import, mill_road_files, study};

const LINES: &str = "New Line.l a b\nNew Line.m b c\n";

#[test]
fn mill_roads_devices_have_their_settings_in_service() {
    let protection = import(&mill_road_files()).unwrap().protection.unwrap();
    let [relay, _, recloser] = &protection.relays[..] else { panic!("{:?}", protection.relays) };
    let (phase, earth) =
        (relay.setting.as_ref().unwrap(), relay.earth.as_ref().unwrap().setting.as_ref().unwrap());
    assert_eq!(
        (&*phase.curve, phase.pickup_a, phase.tms, phase.high_set_a),
        ("ieee-vi", 600.0, 1.0, Some(6000.0))
    );
    assert_eq!((earth.pickup_a, earth.tms), (240.0, 2.0));
    let sequences = [relay, recloser].map(|it| it.reclosing.as_ref().unwrap());
    let sequences = sequences.map(|it| (it.shots, it.fast_shots, it.intervals_s.clone()));
    assert_eq!(sequences, [(3, 0, vec![2.0, 15.0]), (4, 1, vec![1.0, 2.0, 5.0])]);
    let setting = recloser.setting.as_ref().unwrap();
    assert_eq!((&*setting.curve, setting.fast_curve.as_deref()), ("TCC Slow", Some("TCC A")));
    let links = Vec::from_iter(protection.fuses.iter().filter_map(|fuse| fuse.link.as_deref()));
    assert_eq!(links, ["65 KLink", "40 KLink", "40 KLink", "40 TLink", "25 TLink", "25 TLink"]);
    let link = protection.fuse_links.iter().find(|link| link.id == "65 KLink").unwrap();
    assert_eq!((link.melt[0].current_a, link.melt[0].time_s, link.origin.is_some()), (130.0, 300.0, true));
}

#[test]
fn a_curve_in_amperes_gives_the_pickup() {
    let protection = study(&format!(
        "{LINES}New TCC_Curve.amps 2 (200 2000) (10 0.1)\nNew Relay.r Line.l PhaseCurve=amps\n\
         New Fuse.f Line.m FuseCurve=amps Delay=0.02"
    ))
    .protection
    .unwrap();
    assert_eq!(protection.relays[0].setting.as_ref().unwrap().pickup_a, 200.0);
    assert_eq!(protection.curves[0].points[1].multiple, 10.0);
    let [link] = &protection.fuse_links[..] else { panic!("{:?}", protection.fuse_links) };
    assert_eq!((link.rating_a, link.melt[1].time_s, link.clear[1].time_s), (100.0, 0.1, 0.12));
}

#[test]
fn a_relays_delay_is_its_definite_time() {
    let script = format!("{LINES}New Relay.r Line.l 2 PhaseCurve=ext_inv PhaseTrip=333 Delay=0.4 Shots=1");
    let study = study(&script);
    assert_eq!(study.network.unwrap().lines[0].to_relay.as_deref(), Some("r"));
    let relay = &study.protection.unwrap().relays[0];
    let setting = relay.setting.as_ref().unwrap();
    assert_eq!((&*setting.curve, setting.pickup_a, setting.tms), ("definite-time", 333.0, 0.4));
    assert!(relay.reclosing.is_none());
}

#[test]
fn a_device_that_has_no_place_is_listed() {
    let study = study(&format!(
        "{LINES}New Relay.volts Line.l type=voltage\nNew Fuse.one Line.l\nNew Fuse.two Line.l\nNew Fuse.lost Line.x\n\
         New Relay.earth Line.m GroundCurve=very_inv"
    ));
    assert_notes(&study, "Skipped, as it is no overcurrent relay", "relay.volts");
    assert_notes(&study, "Skipped, as another device is already in its place", "fuse.two");
    assert_notes(&study, "Skipped, as it is on no line", "fuse.lost");
    assert_notes(&study, "Skipped, as it has no phase curve", "relay.earth");
    assert_notes(&study, "Assumed: OpenDSS's default ratedcurrent=1", "fuse.one");
    assert_eq!(study.protection.unwrap().devices().count(), 1);
}
