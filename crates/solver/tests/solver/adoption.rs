//! From a layout to settings, and the best layout without a conflict.

use serde_json::{Value, json};
use tripwise_solver::adoption::{Adoption, Stock, adopt};
use tripwise_solver::feeder::{Options, place, reliability};
use tripwise_solver::protection::check;
use tripwise_solver::study::{Device, DeviceKind};
use tripwise_solver::{Status, Study};

use crate::support::{assert_near, solve, study};

/// A model on standard curves, and two made-up links.
fn stock() -> Stock {
    let link = |rating_a: f64| {
        let curve = |times: f64| json!([{"current_a": times * rating_a, "time_s": 300}, {"current_a": 3.0 * times * rating_a, "time_s": 0.5}, {"current_a": 25.0 * times * rating_a, "time_s": 0.01}]);
        json!({"id": format!("{rating_a}X"), "rating_a": rating_a, "melt": curve(2.0), "clear": curve(2.3)})
    };
    let mut stock = Stock::default();
    stock.model = serde_json::from_value(model("Stock")).unwrap();
    stock.links = serde_json::from_value(json!([link(10.0), link(25.0)])).unwrap();
    stock
}

fn model(id: &str) -> Value {
    json!({"id": id, "curves": ["iec-vi"], "pickup_a": {"min": 0.1, "max": 3, "step": 0.1}, "tms": {"min": 0.05, "max": 1.5, "step": 0.05}})
}

/// A trunk of two lines with three laterals. The longest has more load than any link can carry.
fn feeder(devices: Value) -> Value {
    let lines = [
        ("S", "M1", 2.0),
        ("M1", "M2", 3.0),
        ("M1", "Heavy", 6.0),
        ("M1", "Light", 3.0),
        ("M2", "Tail", 1.0),
    ];
    let line = |(from, to, length_km): (&str, &str, f64)| {
        json!({"id": to, "from": from, "to": to, "length_km": length_km, "r_ohm_per_km": 0.3, "x_ohm_per_km": 0.4,
            "r0_ohm_per_km": 0.5, "x0_ohm_per_km": 1.2, "from_relay": (from == "S").then_some("Head"), "phases": (to == "Light").then_some("a")})
    };
    let loads = [("M1", 300, 200), ("M2", 500, 90), ("Heavy", 900, 10), ("Light", 40, 10), ("Tail", 50, 5)];
    json!({"format": 1, "placement": {"objective": "saidi", "installed": "keep", "devices": devices},
        "protection": {"cti_s": 0.3, "models": [model("Own")], "relays": [
            {"id": "Head", "model": "Own", "ct": "200/1", "earth": {"model": "Own"}, "reclosing": {"shots": 2, "intervals_s": [5]}}]},
        "network": {"lines": lines.map(line), "buses": (["S", "M1", "M2", "Heavy", "Light", "Tail"].map(|id| json!({"id": id, "kv": 11}))),
            "grids": [{"id": "Grid", "bus": "S", "short_circuit_mva": 100, "x0_over_x1": 1}],
            "loads": loads.map(|(bus, kva, customers)| json!({"id": bus, "bus": bus, "kva": kva, "customers": customers})),
            "failures": {"permanent_per_km_yr": 0.1, "repair_h": 4, "switching_h": 1}}})
}

fn adopted(study: &Study, devices: &[Device]) -> Adoption {
    adopt(study, devices, &stock(), &mut || false).unwrap()
}

fn best_adopted(study: &Study) -> Adoption {
    adopted(study, &place(study, &Options::default(), &mut || false).unwrap().devices)
}

#[test]
fn an_adopted_layout_has_settings_that_pass_the_checker_and_the_index_that_was_promised() {
    let study = study(&feeder(json!({"recloser": 1, "fuse": 1})));
    let layout = place(&study, &Options::default(), &mut || false).unwrap();
    let devices = [Device::new("Heavy", DeviceKind::Recloser), Device::new("Light", DeviceKind::Fuse)];
    let adoption = adopted(&study, &devices);
    assert_eq!(
        json!(adoption.added),
        json!([{"id": "R-Heavy", "kind": "recloser", "section": "Heavy", "load_a": 47.3, "ct": "100/1"},
            {"id": "F-Light", "kind": "fuse", "section": "Light", "load_a": 6.3}])
    );
    assert_eq!(adoption.coordination.status, Status::Optimal);
    assert_eq!(check(&adoption.study).unwrap().violations, []);
    assert_eq!(adoption.study.protection.as_ref().unwrap().fuses[0].link.as_deref(), Some("10X"));
    assert!(
        adoption
            .assumptions
            .iter()
            .chain(&adoption.study.notes)
            .filter(|said| said.contains("model Stock"))
            .count()
            == 2
    );
    assert_near(
        reliability(&adopted(&study, &layout.devices).study).unwrap().saidi_h,
        layout.saidi_h.unwrap(),
        1e-12,
    );

    let more = [&devices[..], &[Device::new("M2", DeviceKind::Recloser)]].concat();
    let again = adopted(&adoption.study, &more);
    assert_eq!(again.added.len(), 1);
    assert!(
        again.assumptions.iter().any(|said| said.contains("sequence of R-Heavy")),
        "{:?}",
        again.assumptions
    );
}

#[test]
fn the_layout_offered_for_one_in_conflict_is_the_best_that_enumeration_can_grade() {
    let study = study(&feeder(json!({"fuse": 2})));
    let adoption = best_adopted(&study);
    assert_eq!(adoption.coordination.status, Status::Infeasible);
    let (conflict, alternative) = (adoption.conflict.unwrap(), adoption.alternative.unwrap());
    assert!(!conflict.was_there_before && !conflict.placed.is_empty(), "{conflict:?}");
    assert!(alternative.excluded.contains(&vec![Device::new("Heavy", DeviceKind::Fuse)]), "{alternative:?}");

    let fuses = ["M2", "Heavy", "Light", "Tail"].map(|section| Device::new(section, DeviceKind::Fuse));
    let layouts = (0..16_u32).filter(|set| set.count_ones() <= 2).map(|set| {
        Vec::from_iter(
            fuses.iter().zip(0..).filter(|(_, bit)| set >> bit & 1 == 1).map(|(fuse, _)| fuse.clone()),
        )
    });
    let unplaced = Study::from_json(
        &json!({"format": 1, "protection": study.protection, "network": study.network}).to_string(),
    )
    .unwrap();
    let graded = layouts
        .map(|layout| adopted(&unplaced, &layout))
        .filter(|own| own.coordination.total_time_s.is_some());
    let least_h = graded.map(|own| reliability(&own.study).unwrap().saidi_h).fold(f64::INFINITY, f64::min);
    assert_eq!(alternative.layout.status, Status::Optimal);
    assert_near(alternative.layout.saidi_h.unwrap(), least_h, 1e-12);
}

#[test]
fn a_conflict_that_was_there_before_is_not_laid_on_the_layout() {
    let mut json = feeder(json!({"recloser": 1}));
    json["protection"]["relays"][0]["max_pickup_a"] = 50.into();
    let adoption = best_adopted(&study(&json));
    assert_eq!(
        json!(adoption.conflict),
        json!({"devices": ["Head"], "placed": [], "was_there_before": true})
    );
    assert_eq!(adoption.alternative, None);
}

#[test]
fn a_device_that_is_placed_and_not_adopted_is_said_to_be_left_out() {
    let mut study = study(&feeder(json!({})));
    study
        .apply_layout(&[Device::new("Light", DeviceKind::Fuse), Device::new("M2", DeviceKind::Switch)])
        .unwrap();
    assert_eq!(solve(&study).coverage.unadopted, ["Light"]);
}

#[test]
fn a_recloser_in_primary_amperes_is_graded_with_no_load_beyond_it() {
    let mut json = feeder(json!({}));
    json["network"]["loads"].as_array_mut().unwrap().pop();
    json["protection"]["models"][0]["pickup_a"] = json!({"min": 5, "max": 600, "step": 5});
    let head = &mut json["protection"]["relays"][0];
    (head["ct"], head["reclosing"]["fast_shots"], head["earth"]["min_pickup_a"]) =
        ("1/1".into(), 1.into(), 20.into());
    let adoption = adopted(&study(&json), &[Device::new("Tail", DeviceKind::Recloser)]);
    assert_eq!(
        (adoption.coordination.status, adoption.added[0].ct.as_deref()),
        (Status::Optimal, Some("1/1"))
    );
    assert!(adoption.assumptions.iter().any(|said| said.ends_with("set for 50 A: R-Tail.")));
}
