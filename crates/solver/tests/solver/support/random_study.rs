//! Small seeded studies that use every kind of constraint.

use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;
use serde_json::{Value, json};

pub struct Dice(pub Pcg32);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(Pcg32::seed_from_u64(seed))
    }

    pub fn one_in(&mut self, odds: u32) -> bool {
        self.0.random_ratio(1, odds)
    }

    pub fn pick<T: Clone>(&mut self, from: &[T]) -> T {
        from.choose(&mut self.0).unwrap().clone()
    }

    pub fn some<T: Clone>(&mut self, from: &[T], most: usize) -> Vec<T> {
        let mut all = from.to_vec();
        all.shuffle(&mut self.0);
        all.truncate(self.0.random_range(1..=most));
        all
    }

    pub fn between(&mut self, least: u32, most: u32) -> f64 {
        self.0.random_range(least..=most).into()
    }

    /// Sets a field now and then.
    pub fn maybe(&mut self, odds: u32, object: &mut Value, field: &str, values: &[f64]) {
        if self.one_in(odds) {
            object[field] = self.pick(values).into();
        }
    }
}

pub fn model(dice: &mut Dice, id: &str) -> Value {
    let curves =
        dice.some(&["iec-si", "iec-vi", "iec-ei", "ieee-vi", "ge-iac-vi", "definite-time", "own"], 2);
    let tms = if dice.one_in(3) {
        json!(dice.some(&[0.05, 0.1, 0.15, 0.2, 0.3, 0.45, 0.7, 1.0, 2.0], 9))
    } else {
        json!({"min": 0.05, "max": dice.pick(&[0.5, 1.0, 1.5]), "step": dice.pick(&[0.05, 0.1])})
    };
    let mut model = json!({"id": id, "curves": curves, "pickup_a": dice.some(&[1.0, 1.5, 2.5, 4.0, 6.0, 10.0], 4), "tms": tms});
    dice.maybe(4, &mut model, "max_multiple", &[8.0, 20.0]);
    dice.maybe(4, &mut model, "cti_s", &[0.15, 0.4]);
    model
}

fn relay(dice: &mut Dice, id: &str, model: &Value) -> Value {
    let mut relay = json!({"id": id, "model": model["id"], "ct": dice.pick(&["200/5", "400/5", "600:5"])});
    dice.maybe(4, &mut relay, "load_a", &[60.0, 120.0, 200.0]);
    if dice.one_in(6) {
        relay["instantaneous"] =
            json!({"pickup_a": dice.between(30, 70), "time_s": dice.pick(&[0.0, 0.05, 0.6])});
    }
    if dice.one_in(6) {
        relay["cable"] = json!({"area_mm2": dice.pick(&[16.0, 25.0, 35.0]), "k": 115});
    }
    if dice.one_in(10) {
        relay["setting"] = json!({"curve": model["curves"][0], "pickup_a": model["pickup_a"][0], "tms": dice.pick(&[0.15, 0.45])});
        relay["locked"] = true.into();
    }
    relay
}

fn fault(dice: &mut Dice, primary: &str, ids: &[String]) -> Value {
    let current_a = dice.between(800, 5000);
    let mut backups = Vec::new();
    // Mostly towards the source, with enough the other way to make rings.
    for id in ids.iter().filter(|id| *id != primary) {
        if dice.one_in(if id.as_str() > primary { 2 } else { 8 }) {
            let mut backup =
                json!({"relay": id, "current_a": (current_a * dice.between(3, 100) / 100.0).round()});
            dice.maybe(8, &mut backup, "cti_s", &[0.1, 0.5]);
            backups.push(backup);
        }
    }
    let scenario = dice.pick(&["normal", "normal", "summer", "outage"]);
    let mut fault =
        json!({"relay": primary, "current_a": current_a, "scenario": scenario, "backups": backups});
    dice.maybe(3, &mut fault, "weight", &[0.0, 0.5, 3.0]);
    fault
}

pub fn random_study(seed: u64) -> Value {
    let dice = &mut Dice::new(seed);
    let models = [model(dice, "old"), model(dice, "new")];
    let ids: Vec<String> = (1..=dice.between(2, 4) as u32).map(|index| format!("R{index}")).collect();
    let mut relays = Vec::new();
    let mut faults = Vec::new();
    for id in &ids {
        let model = dice.pick(&models);
        relays.push(relay(dice, id, &model));
        for _ in 0..dice.between(1, 3) as u32 {
            faults.push(fault(dice, id, &ids));
        }
    }
    let mut limits = json!({});
    dice.maybe(4, &mut limits, "min_primary_s", &[0.04, 0.2]);
    dice.maybe(4, &mut limits, "max_primary_s", &[0.8, 2.0]);
    dice.maybe(4, &mut limits, "max_backup_s", &[2.0, 5.0]);
    dice.maybe(4, &mut limits, "load_margin", &[1.25]);
    dice.maybe(4, &mut limits, "sensitivity_margin", &[1.3, 2.0]);
    let mut protection = json!({
        "cti_s": dice.pick(&[0.2, 0.3]), "limits": limits, "models": models, "relays": relays,
        "curves": [{"id": "own", "k": 3.0, "alpha": 0.7, "c": 0.1}],
    });
    if dice.one_in(4) {
        let points = json!([{"current_a": 500, "time_s": 3.0}, {"current_a": 4000, "time_s": 0.03}]);
        protection["fixed_devices"] = json!([{"id": "F1", "points": points}]);
        faults.push(fault(dice, "F1", &ids));
        if dice.one_in(3) {
            faults[0]["backups"]
                .as_array_mut()
                .unwrap()
                .push(json!({"relay": "F1", "current_a": dice.between(300, 1500)}));
        }
    }
    if dice.one_in(4) {
        protection["scenarios_off"] = json!(["outage"]);
    }
    protection["faults"] = faults.into();
    json!({"format": 1, "name": format!("Seed {seed}"), "protection": protection})
}
