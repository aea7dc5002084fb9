//! Typical cables, overhead lines and transformers.

use tripwise_solver::study::LOW_VOLTAGE_KV;
use tripwise_solver::{Phrase, phrase};

const MEDIUM_KV: f64 = 52.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Conductor {
    is_cable: bool,
    metal: &'static str,
    area_mm2: f64,
    pub r_ohm_per_km: f64,
    pub x_ohm_per_km: f64,
    pub rating_a: f64,
}

const fn cable(metal: &'static str, [area_mm2, r_ohm_per_km, x_ohm_per_km, rating_a]: [f64; 4]) -> Conductor {
    Conductor { is_cable: true, metal, area_mm2, r_ohm_per_km, x_ohm_per_km, rating_a }
}

const fn overhead(figures: [f64; 4]) -> Conductor {
    Conductor { is_cable: false, ..cable("ACSR", figures) }
}

// The figures are those of pandapower's standard types (BSD-3-Clause), for 50 Hz.

/// NAYY cables.
const LOW: &[Conductor] = &[
    cable("Al", [50.0, 0.642, 0.083, 142.0]),
    cable("Al", [120.0, 0.225, 0.08, 242.0]),
    cable("Al", [150.0, 0.208, 0.08, 270.0]),
    overhead([48.0, 0.5939, 0.3, 210.0]),
    overhead([94.0, 0.306, 0.29, 350.0]),
];
/// NA2XS2Y cables for 12/20 kV, and lines for 20 kV.
const MEDIUM: &[Conductor] = &[
    cable("Al", [70.0, 0.443, 0.132, 220.0]),
    cable("Al", [95.0, 0.313, 0.132, 252.0]),
    cable("Al", [120.0, 0.253, 0.119, 283.0]),
    cable("Al", [150.0, 0.206, 0.116, 319.0]),
    cable("Al", [185.0, 0.161, 0.117, 362.0]),
    cable("Al", [240.0, 0.122, 0.112, 421.0]),
    overhead([34.0, 0.8342, 0.382, 170.0]),
    overhead([48.0, 0.5939, 0.372, 210.0]),
    overhead([70.0, 0.4132, 0.36, 290.0]),
    overhead([94.0, 0.306, 0.35, 350.0]),
    overhead([122.0, 0.2376, 0.344, 410.0]),
    overhead([149.0, 0.194, 0.337, 470.0]),
    overhead([243.0, 0.1188, 0.32, 645.0]),
];
/// N2XS(FL)2Y cables and lines for 110 kV.
const HIGH: &[Conductor] = &[
    cable("Cu", [185.0, 0.099, 0.156, 457.0]),
    cable("Cu", [300.0, 0.06, 0.144, 588.0]),
    overhead([149.0, 0.194, 0.41, 470.0]),
    overhead([243.0, 0.1188, 0.39, 645.0]),
    overhead([490.0, 0.059, 0.37, 960.0]),
];

/// The one of three that suits low, medium or high voltage.
pub(super) fn by_class<T>(kv: f64, [low, medium, high]: [T; 3]) -> T {
    match kv {
        ..=LOW_VOLTAGE_KV => low,
        ..=MEDIUM_KV => medium,
        _ => high,
    }
}

impl Conductor {
    pub fn all_for(kv: f64) -> &'static [Self] {
        by_class(kv, [LOW, MEDIUM, HIGH])
    }

    pub(super) fn usual_for(kv: f64) -> Self {
        by_class(kv, [LOW[2], MEDIUM[4], HIGH[3]])
    }

    pub(super) fn overhead(kv: f64, area_mm2: f64) -> Self {
        let found = Self::all_for(kv).iter().find(|own| !own.is_cable && own.area_mm2 == area_mm2);
        found.copied().unwrap_or(Self::usual_for(kv))
    }

    /// The one that a line has the figures of.
    pub fn with(kv: f64, r_ohm_per_km: f64, x_ohm_per_km: f64) -> Option<Self> {
        let is_it = |own: &&Self| (own.r_ohm_per_km, own.x_ohm_per_km) == (r_ohm_per_km, x_ohm_per_km);
        Self::all_for(kv).iter().find(is_it).copied()
    }

    pub fn name(&self) -> Phrase {
        match self.is_cable {
            true => phrase!("Cable, {0} mm² {1}, {2} A", self.area_mm2, self.metal, self.rating_a),
            false => phrase!("Overhead, {0} mm² {1}, {2} A", self.area_mm2, self.metal, self.rating_a),
        }
    }
}

/// The usual ratings of transformers.
pub const RATINGS_MVA: [f64; 24] = [
    0.1, 0.16, 0.25, 0.315, 0.4, 0.5, 0.63, 0.8, 1.0, 1.25, 1.6, 2.0, 2.5, 4.0, 5.0, 6.3, 10.0, 12.5, 16.0,
    20.0, 25.0, 31.5, 40.0, 63.0,
];

/// A transformer's X and R in per cent. X is the least impedance that IEC 60076-5 recognises (second hand), and R a
/// rule of thumb.
pub(super) fn impedance_percent(mva: f64) -> [f64; 2] {
    match mva {
        ..=0.63 => [4.0, 1.2],
        ..=1.25 => [5.0, 1.0],
        ..=2.5 => [6.0, 0.9],
        ..=6.3 => [7.0, 0.7],
        ..=25.0 => [8.0, 0.5],
        ..=40.0 => [10.0, 0.4],
        ..=63.0 => [11.0, 0.3],
        _ => [12.5, 0.3],
    }
}

/// The voltage of the far side of a new transformer, and its rating in MVA.
pub(super) fn usual_transformer(kv: f64) -> [f64; 2] {
    match kv {
        ..=LOW_VOLTAGE_KV => [11.0, 1.0],
        ..=24.0 => [0.4, 1.0],
        ..=72.5 => [11.0, 10.0],
        _ => [33.0, 40.0],
    }
}
