//! Modernisation under the rules, against the coordination of every set.

use serde_json::json;
use tripwise_solver::Status;
use tripwise_solver::modernisation::{Options, modernise};
use tripwise_solver::protection::check;

use super::{numerical, search};
use crate::support::{assert_near, study};

#[test]
fn each_point_is_the_best_of_its_count_and_values_the_high_sets() {
    let relay = |id: usize| json!({"id": format!("R{id}"), "model": "disc", "ct": "400/1", "load_a": 300 - 80 * id, "earth": {"model": "disc"}});
    let line = |id: usize| {
        json!({"id": format!("L{id}"), "from": id.to_string(), "to": (id + 1).to_string(), "length_km": 3, "r_ohm_per_km": 0.2,
            "x_ohm_per_km": 0.35, "r0_ohm_per_km": 0.4, "x0_ohm_per_km": 1.4, "from_relay": format!("R{id}")})
    };
    let disc = json!({"id": "disc", "curves": ["iec-si"], "pickup_a": [0.1, 0.15, 0.2, 0.5, 0.75, 1, 1.5],
        "tms": {"min": 0.1, "max": 1, "step": 0.05}, "cti_s": 0.4});
    let mut new = numerical("new", 0.1);
    new["pickup_a"] = disc["pickup_a"].clone();
    let json = json!({"format": 1, "modernisation": {"replacement": "new", "earth_replacement": "new"},
        "protection": {"cti_s": 0.3, "practice": {}, "models": [disc, new], "relays": [relay(0), relay(1), relay(2)]},
        "network": {"buses": (0..4).map(|id| json!({"id": id.to_string(), "kv": 11})).collect::<Vec<_>>(),
            "lines": [line(0), line(1), line(2)], "grids": [{"id": "Grid", "bus": "0", "short_circuit_mva": 250, "x0_over_x1": 1}]}});
    let mut least_s = [f64::INFINITY; 4];
    for set in 0..8_u32 {
        let mut replaced = json.clone();
        for relay in (0..3).filter(|relay| set >> relay & 1 == 1) {
            let relay = &mut replaced["protection"]["relays"][relay];
            (relay["model"], relay["earth"]["model"]) = ("new".into(), "new".into());
        }
        let count = set.count_ones() as usize;
        least_s[count] = least_s[count].min(search(&study(&replaced), u32::MAX).total_time_s.unwrap());
    }
    let front = modernise(&study(&json), &Options::default(), &mut || false).unwrap().front;
    assert_eq!(front.len(), 4);
    for (point, least_s) in front.iter().zip(least_s) {
        assert_eq!(point.status, Status::Optimal);
        assert_near(point.total_time_s.unwrap(), least_s, 1e-6);
        assert_eq!(
            point.all_settings().iter().filter(|setting| setting.high_set_a.is_some()).count(),
            2 * point.count
        );
        let mut applied = study(&json);
        point.apply(&mut applied);
        assert_eq!(check(&applied).unwrap().violations, []);
    }
}
