//! Lines. OpenDSS takes their properties in order, and many of them undo earlier ones.

use std::collections::BTreeMap;

use tripwise_solver::phrase;

use super::earth::{Earth, EarthModel, capacitances};
use super::geometry::Geometry;
use super::line_code::LineCode;
use super::{Failures, MOST_CONDUCTORS, Series, SeriesKind};
use crate::network::notes::Notes;
use crate::network::opendss::script::{Object, Property, Read, Script};

const KFT_M: f64 = 304.8;
const DEFAULT_EARTH_OHM_M: f64 = 100.0;

pub struct Lines<'s> {
    script: &'s Script,
    frequency_hz: f64,
    /// The codes and geometries that have been worked out, by all that they depend on.
    known: BTreeMap<String, LineCode>,
}

#[derive(Default)]
struct State<'s> {
    code: LineCode,
    /// The line has a LineCode, whose unit stays as it is.
    has_code: bool,
    /// A geometry, or a spacing and its wires.
    geometry: Vec<&'s Property>,
    length: f64,
    /// The unit that is converted to the code's.
    unit_m: Option<f64>,
    /// The last unit that was written, even if OpenDSS has since forgotten it.
    written_unit_m: Option<f64>,
    is_switch: bool,
}

impl<'s> Lines<'s> {
    pub fn new(script: &'s Script, frequency_hz: f64) -> Self {
        Self { script, frequency_hz, known: BTreeMap::new() }
    }

    pub fn read(&mut self, line: &'s Object, notes: &mut Notes) -> Read<Series> {
        let mut state = State { length: 1.0, ..State::default() };
        for property in &line.properties {
            self.take(property, &mut state, notes)?;
        }
        if !state.geometry.is_empty() {
            state.code = self.of_geometry(line, &state.geometry, notes)?;
        }
        let State { code, length, is_switch, .. } = state;
        let mut note = |sentence| notes.add(sentence, [line.name.clone()]);
        let unit_m = state.unit_m.or(code.unit_m).or(state.written_unit_m).unwrap_or_else(|| {
            if !is_switch {
                note(phrase!("Assumed: a length without a unit is in thousands of feet, which matters to reliability alone"));
            }
            KFT_M
        });
        if !code.is_given {
            note(phrase!("Assumed: OpenDSS's default impedance, as the line has none"));
        }
        if !is_switch && line.last("length").is_none() {
            note(phrase!("Assumed: OpenDSS's default length of 1, as the line has none"));
        }
        let units = length * state.unit_m.zip(code.unit_m).map_or(1.0, |(own_m, code_m)| own_m / code_m);
        let kind = if is_switch { SeriesKind::Switch } else { SeriesKind::Line };
        Ok(Series {
            nanofarads: code.nanofarads().map(|matrix| matrix.map(|entry| entry * units)),
            length_km: length * unit_m / 1e3,
            failures: Failures::read(line, length)?,
            ..Series::new(line, kind, code.ohms(self.frequency_hz).map(|entry| entry * units))?
        })
    }

    fn take(&mut self, property: &'s Property, state: &mut State<'s>, notes: &mut Notes) -> Read<()> {
        let mut is_own = false;
        match property.name {
            "linecode" => {
                (state.code, state.has_code) = (self.of_code(property, notes)?, true);
                state.geometry.clear();
            }
            "geometry" | "spacing" => state.geometry = vec![property],
            "wires" | "cncables" | "tscables" => state.geometry.push(property),
            "length" => state.length = property.not_negative()?,
            "phases" if !state.code.has_matrix() => state.code.resize(property.count(1..=MOST_CONDUCTORS)?),
            "units" => {
                if !state.has_code {
                    state.code.unit_m = state.code.unit_m.or(state.unit_m);
                }
                state.unit_m = property.unit_m()?;
                state.written_unit_m = state.unit_m.or(state.written_unit_m);
            }
            "switch" => {
                (state.is_switch, is_own) = (property.is_yes(), property.is_yes());
                if state.is_switch {
                    (state.code, state.length) = (LineCode::of_switch(state.code.conductors), 0.001);
                }
            }
            // A copy has the original's impedances and length, but not their units.
            "like" => is_own = state.geometry.is_empty(),
            _ => is_own = state.code.take(property, self.frequency_hz)?,
        }
        if is_own {
            state.written_unit_m = state.written_unit_m.or(state.code.unit_m);
            (state.code.unit_m, state.unit_m, state.has_code) = (None, None, false);
            state.geometry.clear();
        }
        Ok(())
    }

    fn of_code(&mut self, user: &Property, notes: &mut Notes) -> Read<LineCode> {
        let object = self.script.named("linecode", &user.text, user)?;
        let properties = object.as_taken_by(user);
        let key = format!("{} {}", object.label(), properties.len());
        if let Some(code) = self.known.get(&key) {
            return Ok(code.clone());
        }
        if object.last_of(&["faultrate", "pctperm", "repair"]).is_some() {
            notes
                .add(phrase!("A line code's failure data is not used, as in OpenDSS"), [object.name.clone()]);
        }
        let code = LineCode::read(properties, self.frequency_hz)?;
        Ok(self.known.entry(key).or_insert(code).clone())
    }

    fn of_geometry(&mut self, line: &Object, properties: &[&Property], notes: &mut Notes) -> Read<LineCode> {
        let model = line.last("earthmodel").or(self.script.options.get("earthmodel"));
        let earth = Earth {
            model: model.map(EarthModel::read).transpose()?.unwrap_or_default(),
            ohm_m: line.positive("rho")?.unwrap_or(DEFAULT_EARTH_OHM_M),
            frequency_hz: self.frequency_hz,
        };
        let written = Vec::from_iter(properties.iter().flat_map(|property| [property.name, &property.text]));
        let key = format!("{} {} {}", earth.model as u8, earth.ohm_m, written.join("\n"));
        if let Some(code) = self.known.get(&key) {
            return Ok(code.clone());
        }
        let (placed, phases) = if properties[0].name == "geometry" {
            let object = self.script.named("linegeometry", &properties[0].text, properties[0])?;
            let geometry = Geometry::read(self.script, &object.properties)?;
            let (placed, phases) = geometry.placed(object)?;
            if !geometry.is_reduced && phases < placed.len() {
                notes.add(phrase!("The neutral conductor is taken as earthed all along"), [object.label()]);
            }
            (placed, phases)
        } else {
            Geometry::read(self.script, properties.iter().copied())?.placed(line)?
        };
        let code = LineCode::of_matrices(earth.impedances(&placed, phases), capacitances(&placed, phases));
        Ok(self.known.entry(key).or_insert(code).clone())
    }
}
