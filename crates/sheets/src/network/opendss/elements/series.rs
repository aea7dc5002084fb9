//! What joins two buses of one voltage: a line, a switch, a series reactor or a series capacitor.

use std::f64::consts::TAU;

use tripwise_solver::phrase;

use super::matrix::{Complex, Matrix, complex};
use super::{MOST_CONDUCTORS, Terminal, is_phase};
use crate::network::notes::Notes;
use crate::network::opendss::script::{Object, Read};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SeriesKind {
    Line,
    Switch,
    /// A reactor or a capacitor.
    Lumped,
}

/// Those values that an element has of its own.
#[derive(Debug, Clone, Copy, Default)]
pub struct Failures {
    /// Of the whole element.
    pub per_yr: Option<f64>,
    pub permanent_share: Option<f64>,
    pub repair_h: Option<f64>,
}

impl Failures {
    /// `length` is in the element's own unit, for which its rate is.
    pub fn read(object: &Object, length: f64) -> Read<Self> {
        Ok(Self {
            per_yr: object.not_negative("faultrate")?.map(|rate| rate * length),
            permanent_share: object.not_negative("pctperm")?.map(|percent| percent.min(100.0) / 100.0),
            repair_h: object.not_negative("repair")?.filter(|hours| *hours > 0.0),
        })
    }
}

#[derive(Debug, Clone)]
pub struct Series {
    pub kind: SeriesKind,
    pub terminals: [Terminal; 2],
    /// Each conductor's node at both ends.
    pub wires: Vec<[usize; 2]>,
    /// From end to end.
    pub ohms: Matrix,
    pub nanofarads: Option<Matrix>,
    pub length_km: f64,
    pub failures: Failures,
}

impl Series {
    pub fn new(object: &Object, kind: SeriesKind, ohms: Matrix) -> Read<Self> {
        let terminals = [Terminal::of(object.required("bus1")?)?, Terminal::of(object.required("bus2")?)?];
        let wires =
            (0..ohms.order).map(|wire| terminals.each_ref().map(|end| end.node(wire, ohms.order))).collect();
        Ok(Self {
            kind,
            terminals,
            wires,
            ohms,
            nanofarads: None,
            length_km: 0.0,
            failures: Failures::default(),
        })
    }

    /// A reactor or a capacitor; `None` for a shunt that has one bus and no node to go to.
    pub fn lumped(object: &Object, frequency_hz: f64) -> Read<Option<Self>> {
        let phases = object.count("phases", 1..=MOST_CONDUCTORS)?.unwrap_or(3);
        let is_delta = object.last("conn").is_some_and(|conn| conn.text.starts_with(['d', 'D']));
        if object.last("bus2").is_none() || is_delta {
            return Ok(None);
        }
        Self::new(object, SeriesKind::Lumped, Self::lumped_ohms(object, phases, frequency_hz)?).map(Some)
    }

    pub fn lumped_ohms(object: &Object, phases: usize, frequency_hz: f64) -> Read<Matrix> {
        let is_reactor = object.class == "reactor";
        let kv = object.positive("kv")?.unwrap_or(12.47);
        let of_rating = |kvar: f64| kv * kv * 1e3 / kvar * if is_reactor { 1.0 } else { -1.0 };
        let mut ohms = Complex::new(0.0, of_rating(if is_reactor { 100.0 } else { 1200.0 }));
        let (mut zero, mut rows) = (None, [None, None]);
        for property in &object.properties {
            let sum = || Ok::<f64, _>(property.numbers()?.iter().sum());
            let pair = || property.numbers().map(|parts| complex(&parts));
            match property.name {
                "r" | "kvar" | "cuf" if !is_reactor => match (property.name, sum()?) {
                    ("r", sum) => ohms.re = sum,
                    ("kvar", sum) => ohms.im = of_rating(sum),
                    (_, sum) => ohms.im = -1e6 / (TAU * frequency_hz * sum),
                },
                "r" => ohms.re = property.number()?,
                "x" => ohms.im = property.number()?,
                "kvar" => ohms.im = of_rating(property.positive()?),
                "lmh" => ohms.im = property.number()? * 1e-3 * TAU * frequency_hz,
                "z" | "z1" => ohms = pair()?,
                "z0" => zero = Some(pair()?),
                "rmatrix" | "xmatrix" => {
                    rows[usize::from(property.name == "xmatrix")] = Some(property.rows(phases)?)
                }
                _ => {}
            }
        }
        if rows == [None, None] {
            return Ok(Matrix::of_sequences(phases, ohms, zero.unwrap_or(ohms)));
        }
        Ok(Matrix::new(phases, |row, column| {
            complex(&rows.each_ref().map(|rows| rows.as_ref().map_or(0.0, |rows| rows[row][column])))
        }))
    }

    /// Leaves the phases: neutrals are taken as earthed, and conductors that are open alone carry nothing.
    pub fn keep_phases(&mut self, open: u32, label: &str, notes: &mut Notes) {
        let closed = Vec::from_iter((0..self.wires.len()).filter(|wire| open >> wire & 1 == 0));
        let is_live = |index: &usize| self.wires[closed[*index]].into_iter().all(is_phase);
        let kept = Vec::from_iter((0..closed.len()).filter(is_live));
        if kept.len() == self.wires.len() {
            return;
        }
        if kept.len() < closed.len() {
            notes.add(phrase!("The neutral conductor is taken as earthed all along"), [label.to_owned()]);
        }
        self.ohms = self.ohms.part(&closed).reduced(&kept);
        self.nanofarads = self.nanofarads.take().map(|matrix| matrix.part(&closed).part(&kept));
        self.wires = kept.iter().map(|index| self.wires[closed[*index]]).collect();
    }

    pub fn reverse(&mut self) {
        self.terminals.reverse();
        self.wires.iter_mut().for_each(|wire| wire.reverse());
    }

    /// Takes in another line on the same nodes. Returns whether it is one.
    pub fn add_parallel(&mut self, other: &Self) -> bool {
        if [self.kind, other.kind] != [SeriesKind::Line; 2] || self.wires != other.wires {
            return false;
        }
        let ohms = self.ohms.inverse().plus(&other.ohms.inverse()).inverse();
        if !ohms.means().iter().all(|mean| mean.norm_sqr().is_finite()) {
            return false;
        }
        self.ohms = ohms;
        self.nanofarads =
            self.nanofarads.take().zip(other.nanofarads.as_ref()).map(|(own, more)| own.plus(more));
        self.add_exposure(other);
        true
    }

    /// Takes in another that joins other nodes of the same buses.
    pub fn add_phases(&mut self, other: &Self) {
        self.wires.extend(&other.wires);
        self.ohms = self.ohms.beside(&other.ohms);
        self.nanofarads =
            self.nanofarads.take().zip(other.nanofarads.as_ref()).map(|(own, more)| own.beside(more));
        if self.kind != other.kind {
            self.kind = SeriesKind::Line;
        }
        self.add_exposure(other);
    }

    fn add_exposure(&mut self, other: &Self) {
        self.length_km = self.length_km.max(other.length_km);
        self.failures.per_yr = self.failures.per_yr.map(|rate| rate + other.failures.per_yr.unwrap_or(0.0));
    }
}
