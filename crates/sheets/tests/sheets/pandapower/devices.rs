//! pandapower's own relays and fuses, and the ids of release 0.1.

use serde_json::{Value, json};
use tripwise_sheets::RelayRule;
use tripwise_solver::protection::{ElementKind, Scheme};

use super::{assert_noted, feeder, file, line, read, study};

#[test]
fn each_kind_of_device_keeps_pandapowers_times() {
    let study = study(&file("guarded.json"));
    let scheme = Scheme::new(&study).unwrap();
    let settings = scheme.settings_in_service();
    let references: Vec<(usize, f64, f64)> =
        serde_json::from_slice(&file("guarded.references.json")).unwrap();
    let ids = ["L1 @ B0", "L2 @ B1", "L3 @ B2", "L4 @ B3", "L5 @ B4"];
    for &(device, current_a, theirs_s) in &references {
        let curve = match scheme.band(ids[device], ElementKind::Phase, &settings) {
            Some(band) => band.earliest,
            None => scheme.characteristic(ids[device], &settings).unwrap(),
        };
        let ours_s = curve.time_s(current_a).unwrap();
        assert!(
            (ours_s / theirs_s - 1.0).abs() < 0.01,
            "{}, {current_a} A: {ours_s}, not {theirs_s}",
            ids[device]
        );
    }
    assert!((0..ids.len()).all(|device| references.iter().filter(|row| row.0 == device).count() >= 4));
    let link = &study.protection.unwrap().fuse_links[0];
    assert_eq!((&*link.id, link.melt[0].current_a, link.clear[0].current_a), ("HV 100A", 300.0, 600.0));
}

#[test]
fn a_fuse_stands_on_its_line_with_its_link() {
    let study = study(&file("protection-table.json"));
    assert_noted(&study, &["own relays and fuses", "both melting and clearing"]);
    let protection = study.protection.unwrap();
    assert_eq!(study.network.unwrap().lines[0].from_relay.as_ref(), Some(&protection.fuses[0].id));
    assert_eq!(
        (protection.fuses[0].link.as_deref(), protection.fuse_links[0].rating_a),
        (Some("Siemens NH-2-315"), 315.0)
    );
}

fn device(class: &str, switch: usize) -> Value {
    let fields = json!({"switch_index": switch, "oc_relay_type": "DTOC", "I_g": 0.4, "t_g": 0.5, "I_gg": 3, "t_gg": 0.07});
    json!({"object": {"_class": class, "_object": fields.to_string()}})
}

#[test]
fn a_relay_keeps_a_coupler_apart_and_every_device_left_out_is_named() {
    let mut off = device("OCRelay", 1);
    off["in_service"] = false.into();
    let study = study(&feeder(json!({
        "switch": [{"name": "Coupler", "bus": 2, "element": 3, "et": "b"}, {"bus": 1, "element": 0, "et": "l"}],
        "protection": [device("OCRelay", 0), device("OCRelay", 0), device("Distance", 1), device("OCRelay", 9), off]})));
    assert_eq!(study.network.as_ref().unwrap().switches[0].from_relay.as_deref(), Some("Coupler @ C"));
    assert_noted(
        &study,
        &[
            "in its place: protection 1 (OCRelay).",
            "can be read: protection 2 (Distance).",
            "network: protection 3 (OCRelay).",
            "switched off: protection 4 (OCRelay).",
        ],
    );
}

#[test]
fn what_release_0_1_named_keeps_its_id() {
    let bytes = feeder(json!({
        "line": [line("L", 0, 3), line("L", 0, 1), line("L", 2, 3), line("L", 1, 2)],
        "switch": [{"bus": 3, "element": 0, "et": "l", "closed": false}, {"name": "L", "bus": 1, "element": 2, "et": "b", "z_ohm": 0.1}],
        "load": [{"name": "Grid", "bus": 1}], "ext_grid": [{"name": "L", "bus": 0}]}));
    let network = read(&bytes, RelayRule::EveryEnd).unwrap().network.unwrap();
    let ids = network.lines[1..3]
        .iter()
        .flat_map(|line| [Some(&line.id), line.from_relay.as_ref(), line.to_relay.as_ref()]);
    assert_eq!(
        Vec::from_iter(ids.flatten()),
        ["L #1", "L #1 @ A", "L #1 @ B", "L #4", "L #4 @ B", "L #4 @ D"]
    );
    assert_eq!((&*network.lines[2].from, &*network.grids[0].id), ("C", "L #8"));
}
