//! Small seeded chains of two fuses, a recloser and what stands above it, with every setting that each may have.

use serde_json::{Value, json};
use tripwise_solver::protection::RelaySetting;
use tripwise_solver::study::Setting;

use super::random_study::Dice;

const RATINGS_A: [f64; 7] = [10.0, 15.0, 25.0, 40.0, 140.0, 200.0, 300.0];
const DIALS: [f64; 4] = [0.1, 0.2, 0.5, 1.0];

/// With every setting that each device may have, from the fault upward.
pub fn random_chain(seed: u64, has_practice: bool) -> (Value, Vec<Vec<RelaySetting>>) {
    let dice = &mut Dice::new(seed);
    let (mut fuses, mut relays, mut models, mut menus) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    let mut fuse = |id: &str, ratings_a: &[f64], load_a: f64| {
        let links = Vec::from_iter(ratings_a.iter().map(|rating_a| format!("{rating_a}K")));
        fuses.push(json!({"id": id, "links": links, "load_a": load_a}));
        Vec::from_iter(links.iter().map(|link| RelaySetting::of_link(id, link)))
    };
    let mut relay = |id: &str, curve: &str, pickups_a: [f64; 2], more: Value, reset_s: Option<f64>| {
        models.push(json!({"id": id, "curves": [curve], "pickup_a": pickups_a, "tms": DIALS, "fast_curves": ["quick"], "reset_s": reset_s}));
        relays.push(
            json!({"id": id, "model": id, "ct": "1/1", "load_a": pickups_a[0] / 1.5, "reclosing": more}),
        );
        let each = |pickup_a| DIALS.map(|tms| RelaySetting::new(id, Setting::new(curve, pickup_a, tms)));
        Vec::from_iter(pickups_a.into_iter().flat_map(each))
    };
    menus.push(fuse("A", &RATINGS_A[..2], dice.between(4, 10)));
    menus.push(fuse("B", &RATINGS_A[1..4], dice.between(8, 22)));
    let reclosing = json!({"shots": dice.pick(&[2, 3, 4]), "fast_shots": dice.pick(&[0, 0, 1, 2]),
        "intervals_s": [dice.pick(&[0.0, 0.5, 2.0]), dice.pick(&[1.0, 10.0])], "interrupting_s": dice.pick(&[Some(0.04), None])});
    let has_fast_shots = has_practice && reclosing["fast_shots"] != 0;
    menus.push(relay("R", dice.pick(&["iec-ei", "iec-vi"]), [90.0, dice.between(100, 170)], reclosing, None));
    let with_fast = menus[2].clone().into_iter().filter(|_| has_fast_shots).map(|mut setting| {
        setting.fast_curve = Some("quick".into());
        setting
    });
    menus[2].extend(with_fast);
    menus.push(match dice.one_in(3) {
        true => fuse("T", &RATINGS_A[4..], 100.0),
        false => relay(
            "T",
            dice.pick(&["iec-si", "iec-vi"]),
            [150.0, 250.0],
            Value::Null,
            dice.pick(&[Some(5.0), Some(30.0), None]),
        ),
    });
    let (ids, greatest_a) = (["A", "B", "R", "T"], dice.between(500, 1900));
    let faults = (0..4).flat_map(|index| {
        [greatest_a * (1.0 + index as f64 / 10.0), 150.0 * (2 + index) as f64].map(|current_a| {
            let backups =
                Vec::from_iter(ids.get(index + 1).map(|next| json!({"relay": next, "current_a": current_a})));
            json!({"relay": ids[index], "current_a": current_a, "backups": backups})
        })
    });
    let quick =
        json!({"id": "quick", "points": [{"multiple": 1, "time_s": 0.15}, {"multiple": 10, "time_s": 0.02}]});
    let practice = has_practice.then(|| json!({"fuse_cooling_s": dice.pick(&[Some(1.5), None])}));
    let protection = json!({"cti_s": 0.2, "practice": practice, "curves": [quick], "models": models, "relays": relays,
        "fuse_links": RATINGS_A.map(link), "fuses": fuses, "faults": Vec::from_iter(faults)});
    (json!({"format": 1, "protection": protection}), menus)
}

pub fn combinations(menus: &[Vec<RelaySetting>]) -> Vec<Vec<RelaySetting>> {
    menus.iter().fold(vec![Vec::new()], |sets, menu| {
        sets.iter()
            .flat_map(|set| menu.iter().map(|next| [&set[..], std::slice::from_ref(next)].concat()))
            .collect()
    })
}

/// It melts after (50 × rating / I)² / 100 s from twice its rating, and takes half as long again to clear.
pub fn link(rating_a: f64) -> Value {
    let curve = |factor: f64| {
        [2.0, 500.0].map(|m: f64| json!({"current_a": m * rating_a, "time_s": factor * 25.0 / (m * m)}))
    };
    json!({"id": format!("{rating_a}K"), "rating_a": rating_a, "melt": curve(1.0), "clear": curve(1.5)})
}
