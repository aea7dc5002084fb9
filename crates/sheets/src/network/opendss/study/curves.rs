//! Time-current curves: the script's own, and those that OpenDSS has without their being defined.

use tripwise_solver::{Phrase, phrase};

use super::Builder;
use crate::network::opendss::script::{Object, Read};

/// Multiples and seconds, from OpenDSS (Electric Power Research Institute, BSD 3-Clause licence).
const BUILT_IN: [(&str, &[[f64; 2]]); 4] = [
    ("A", &[[1.0, 0.15], [2.5, 0.07], [4.5, 0.05], [8.0, 0.045], [14.0, 0.045]]),
    ("D", &[[1.0, 6.0], [2.5, 0.7], [4.5, 0.2], [8.0, 0.06], [14.0, 0.02]]),
    ("KLink", &[[2.0, 300.0], [2.2, 20.0], [3.0, 4.0], [4.0, 1.3], [6.0, 0.41], [30.0, 0.02]]),
    ("TLink", &[[2.0, 300.0], [2.1, 100.0], [3.0, 10.1], [4.0, 4.0], [6.0, 1.4], [22.0, 0.1], [50.0, 0.02]]),
];

pub const DEFINITE_TIME: &str = "definite-time";

/// OpenDSS's tables of the curves of IEEE C37.112, and its flat one.
const STANDARD: [(&str, &str); 4] =
    [("mod_inv", "ieee-mi"), ("very_inv", "ieee-vi"), ("ext_inv", "ieee-ei"), ("definite", DEFINITE_TIME)];

#[derive(Clone)]
pub enum Curve {
    Standard(&'static str),
    Table(Table),
}

#[derive(Clone)]
pub struct Table {
    pub name: String,
    /// Multiples and seconds. There is at least one.
    pub points: Vec<[f64; 2]>,
    pub is_built_in: bool,
}

impl Table {
    /// OpenDSS allows a curve in amperes, for a device whose multiplier is then 1.
    pub fn is_in_multiples(&self) -> bool {
        (1.0..5.0).contains(&self.points[0][0])
    }

    pub fn origin(&self) -> Option<String> {
        self.is_built_in.then(|| format!("OpenDSS, TCC_Curve.{}", self.name))
    }
}

impl Builder<'_> {
    /// The curve that a device's property names, or else its default.
    pub(super) fn curve(&mut self, device: &Object, property: &str, default: &str) -> Read<Option<Curve>> {
        let written = device.last(property);
        let name = written.map_or(default, |written| &written.text);
        if name.is_empty() || name.eq_ignore_ascii_case("none") {
            return Ok(None);
        }
        if written.is_none() {
            self.notes
                .add(phrase!("Assumed: OpenDSS's default {0}={1}", property, default), [device.label()]);
        }
        if let Some(object) = self.script.find("tcc_curve", name) {
            return self.table(object).map(|table| Some(Curve::Table(table)));
        }
        if let Some((name, id)) = STANDARD.into_iter().find(|(known, _)| known.eq_ignore_ascii_case(name)) {
            let sentence = phrase!("OpenDSS's table is replaced by the formula that it was made from");
            self.notes.add(sentence, [format!("{name} ({id})")]);
            return Ok(Some(Curve::Standard(id)));
        }
        let missing = || -> Phrase { device.error(phrase!("there is no {0} \"{1}\"", "tcc_curve", name)) };
        let (name, points) =
            BUILT_IN.into_iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).ok_or_else(missing)?;
        let sentence = phrase!(
            "OpenDSS's built-in curves are no maker's, and its KLink is up to four times too fast. Put real ones in their place"
        );
        self.notes.add(sentence, [name.to_owned()]);
        Ok(Some(Curve::Table(Table { name: name.to_owned(), points: points.to_vec(), is_built_in: true })))
    }

    fn table(&mut self, curve: &Object) -> Read<Table> {
        const MOST_POINTS: usize = 1000;
        let (currents, times) =
            (curve.required("c_array")?.numbers()?, curve.required("t_array")?.numbers()?);
        let count = curve.count("npts", 1..=MOST_POINTS)?.unwrap_or(MOST_POINTS);
        let mut points = Vec::<[f64; 2]>::new();
        let mut is_whole = currents.len().min(count) == times.len().min(count);
        for (current, time_s) in currents.into_iter().zip(times).take(count) {
            let [before, before_s] = points.last().copied().unwrap_or([0.0, f64::INFINITY]);
            let falls = current > before * (1.0 + 1e-6) && time_s > 0.0 && time_s <= before_s;
            points.extend(falls.then_some([current, time_s]));
            is_whole &= falls;
        }
        if points.is_empty() {
            return Err(curve.error(phrase!("it has no point with a current and a time above 0")));
        }
        if !is_whole {
            let sentence = phrase!(
                "Points are left out where the current does not rise, or the time rises or is missing"
            );
            self.notes.add(sentence, [curve.label()]);
        }
        Ok(Table { name: curve.name.clone(), points, is_built_in: false })
    }
}
