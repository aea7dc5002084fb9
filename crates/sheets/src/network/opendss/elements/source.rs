//! The circuit's source, and other voltage sources.

use tripwise_solver::phrase;

use super::matrix::{Complex, complex};
use super::{MOST_CONDUCTORS, Terminal};
use crate::network::notes::Notes;
use crate::network::opendss::script::{Object, Read};

pub const SQRT_3: f64 = 1.732_050_807_568_877_2;

pub struct Source {
    pub terminal: Terminal,
    /// Between phases.
    pub kv: f64,
    pub per_unit: f64,
    pub is_one_phase: bool,
    /// Positive and zero sequence.
    pub ohms: [Complex; 2],
}

impl Source {
    pub fn read(object: &Object, notes: &mut Notes) -> Read<Self> {
        let mut or_default = |name: &'static str, default: f64| {
            if object.last(name).is_none() {
                notes.add(phrase!("Assumed: OpenDSS's default {0}={1}", name, default), [object.label()]);
            }
            object.positive(name).map(|value| value.unwrap_or(default))
        };
        let is_one_phase = object.count("phases", 1..=MOST_CONDUCTORS)? == Some(1);
        let base_kv = or_default("basekv", 115.0)?;
        let kv = if is_one_phase { base_kv * SQRT_3 } else { base_kv };
        let forms = ["mvasc3", "mvasc1", "isc3", "isc1", "r1", "x1", "r0", "x0", "z1", "z0", "puz1", "puz0"];
        let form = object.last_of(&forms).map_or("mvasc3", |property| property.name);
        let ohms = if form.contains("sc") {
            // The impedance that limits the current in a phase to each fault level.
            let [three_phase, earth] = if form.starts_with("mva") {
                [or_default("mvasc3", 2000.0)?, or_default("mvasc1", 2100.0)?]
                    .map(|mva| base_kv * base_kv / mva)
            } else {
                [or_default("isc3", 10_041.0)?, or_default("isc1", 10_543.0)?].map(|a| kv * 1e3 / SQRT_3 / a)
            };
            let [positive, zero] = [or_default("x1r1", 4.0)?, or_default("x0r0", 3.0)?]
                .map(|x_over_r| Complex::new(1.0, x_over_r) / libm::hypot(1.0, x_over_r));
            // |2 Z1 + Z0| is three times the earth fault's impedance.
            let along = 2.0 * three_phase * (positive * zero.conj()).re;
            let size = (along * along + 9.0 * earth * earth - 4.0 * three_phase * three_phase).sqrt() - along;
            if size > 0.0 {
                [positive * three_phase, zero * size]
            } else {
                let sentence = phrase!("Its two fault levels do not fit together, so Z0 is taken to be Z1");
                notes.add(sentence, [object.label()]);
                [positive * three_phase; 2]
            }
        } else if form.contains('z') {
            let is_per_unit = form.starts_with("pu");
            let base_ohm = if is_per_unit { base_kv * base_kv / or_default("basemva", 100.0)? } else { 1.0 };
            let positive = object.required(if is_per_unit { "puz1" } else { "z1" })?;
            let zero = object.last(if is_per_unit { "puz0" } else { "z0" }).unwrap_or(positive);
            [positive.numbers()?, zero.numbers()?].map(|parts| complex(&parts) * base_ohm)
        } else {
            let mut part =
                |name, default| object.not_negative(name)?.map_or_else(|| or_default(name, default), Ok);
            [
                Complex::new(part("r1", 1.6038)?, part("x1", 6.4151)?),
                Complex::new(part("r0", 1.796)?, part("x0", 5.3881)?),
            ]
        };
        if is_one_phase {
            notes.add(phrase!("One phase, taken as three"), [object.label()]);
        }
        Ok(Self {
            terminal: object.last("bus1").map_or_else(|| Ok(Terminal::at("sourcebus")), Terminal::of)?,
            kv,
            is_one_phase,
            per_unit: object.positive("pu")?.unwrap_or(1.0),
            ohms: if is_one_phase { [ohms[0]; 2] } else { ohms },
        })
    }
}
