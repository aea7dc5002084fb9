//! The map of a generated feeder.

use std::collections::BTreeSet;

use serde_json::{Value, json};
use tripwise_solver::Study;

use super::super::{OneLine, Place, Switching, Trial, Wiring};
use super::*;
use crate::chart::Camera;
use crate::chart::scene::{Scene, Shape};
use crate::language::say;

/// Most buses hang on the one before. Each line that does not has a fuse, and the second has a recloser.
fn feeder(buses: usize) -> Value {
    let mut fuses = Vec::new();
    let line = |to: usize| {
        let from = if to.is_multiple_of(7) { to * 7919 % 10_007 % to } else { to - 1 };
        let fuse = to.is_multiple_of(7).then(|| format!("F{to}"));
        fuses.extend(fuse.iter().map(|id| json!({"id": id})));
        json!({"id": format!("L{to}"), "from": format!("B{from}"), "to": format!("B{to}"), "length_km": 0.1,
            "r_ohm_per_km": 0.3, "x_ohm_per_km": 0.4, "from_relay": fuse.or((to == 2).then(|| "Mid".to_owned()))})
    };
    let lines = Vec::from_iter((1..buses).map(line));
    let curve = |a: f64| json!([{"current_a": a, "time_s": 100}, {"current_a": 20.0 * a, "time_s": 0.01}]);
    json!({"format": 1,
        "network": {"buses": Vec::from_iter((0..buses).map(|bus| json!({"id": format!("B{bus}"), "kv": 20}))),
            "lines": lines, "grids": [{"id": "Grid", "bus": "B0", "short_circuit_mva": 200}]},
        "protection": {"cti_s": 0.3, "practice": {}, "fuses": fuses,
            "fuse_links": [{"id": "K", "rating_a": 25, "melt": curve(50.0), "clear": curve(60.0)}],
            "models": [{"id": "any", "curves": ["iec-si"], "pickup_a": [1], "tms": {"min": 0.1, "max": 1}}],
            "relays": [{"id": "Mid", "model": "any", "ct": "100/1", "reclosing": {"shots": 4, "fast_shots": 2}}]}})
}

fn wiring(json: &Value) -> Wiring {
    Wiring::new(&serde_json::from_value::<Study>(json.clone()).unwrap())
}

fn drawn(wiring: &Wiring, positions: &[Point], view: View) -> Scene {
    let (switching, trial) = (&Switching::default(), Trial::default());
    OneLine { wiring, positions, switching, unsupplied: &[], trial, say: &say }.scene(view)
}

fn texts(scene: &Scene) -> Vec<&str> {
    let texts = scene.shapes.iter().filter_map(|shape| match shape {
        Shape::Text { text, .. } => Some(text.as_str()),
        _ => None,
    });
    texts.collect()
}

#[test]
fn without_coordinates_no_two_buses_meet_and_a_trunk_is_straight() {
    let wiring = wiring(&feeder(2000));
    let at = wiring.positions();
    assert_eq!(BTreeSet::from_iter(at.iter().map(|(x, y)| (*x as i64, *y as i64))).len(), 2000);
    let tree = wiring.map.as_ref().unwrap();
    for (bus, children) in tree.children.iter().enumerate() {
        assert!(children.iter().take(3).all(|child| at[*child].0 == at[bus].0 || at[*child].1 == at[bus].1));
    }
}

#[test]
fn coordinates_keep_their_shape_and_the_buses_without_any_stand_beside() {
    let mut json = feeder(20);
    for (bus, given) in
        json["network"]["buses"].as_array_mut().unwrap().iter_mut().enumerate().take(19).skip(1)
    {
        // In degrees, and the fifth lies on the fourth.
        let step = (bus - usize::from(bus == 5)) as f64;
        (given["x"], given["y"]) = (json!(-48.0 + 0.003 * step), json!(16.0 + 0.004 * step));
    }
    let wiring = wiring(&json);
    let at = wiring.positions();
    let (dx, dy) = (at[2].0 - at[1].0, at[2].1 - at[1].1);
    assert!((dx - 0.6 * SPAN).abs() < 1e-3 && (dy - 0.8 * SPAN).abs() < 1e-3, "{dx} {dy}");
    for (bus, near) in [(0, 1), (5, 4), (19, 18)] {
        assert!((0.3 * SPAN..1.2 * SPAN).contains(&length_px([at[bus], at[near]])), "{bus}");
    }
    let moved = |id: &str| Some(at[id[1..].parse::<usize>().unwrap()]);
    assert_eq!(wiring.positions_with(moved), at);
}

#[test]
fn detail_is_dropped_from_afar_and_a_device_is_found_close_up() {
    let wiring = wiring(&feeder(2000));
    let positions = wiring.positions();
    let view = |camera| View::new(wiring.extent(&positions), (800.0, 500.0), camera);
    let whole = drawn(&wiring, &positions, view(Camera::default()));
    assert!(whole.shapes.len() < 500, "{}", whole.shapes.len());
    assert_eq!(texts(&whole), ["Mid", "Grid", "Recloser", "Fuse"]);

    let (name, place) = wiring.find(" f140").unwrap();
    assert_eq!((name, wiring.find("1999").unwrap().0, wiring.find("?")), ("F140", "B1999", None));
    let close = view(view(Camera::default()).close_to(wiring.point(place, &positions).unwrap()));
    let scene = drawn(&wiring, &positions, close);
    assert!(texts(&scene).contains(&"F140") && scene.shapes.len() < 500);
    assert!(scene.targets.iter().any(|(_, target)| Place::of_target(target) == Some(place)));
}
