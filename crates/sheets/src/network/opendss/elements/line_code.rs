//! A line's impedances and capacitances for a unit of length, as a LineCode or a Line gives them.

use std::f64::consts::TAU;

use super::MOST_CONDUCTORS;
use super::matrix::{Complex, Matrix};
use crate::network::opendss::script::{Property, Read};

#[derive(Clone)]
pub struct LineCode {
    pub conductors: usize,
    /// Positive and zero sequence, which count while there is no matrix.
    sequence_ohms: [Complex; 2],
    sequence_nf: Option<[f64; 2]>,
    ohms: Option<Matrix>,
    nf: Option<Matrix>,
    /// The length that the values are for.
    pub unit_m: Option<f64>,
    /// The frequency that the reactances are for.
    base_hz: Option<f64>,
    /// Something has taken the place of OpenDSS's default impedance.
    pub is_given: bool,
}

impl Default for LineCode {
    /// OpenDSS's own, which is for 1,000 ft.
    fn default() -> Self {
        Self {
            conductors: 3,
            sequence_ohms: [Complex::new(0.058, 0.1206), Complex::new(0.1784, 0.4047)],
            sequence_nf: None,
            ohms: None,
            nf: None,
            unit_m: None,
            base_hz: None,
            is_given: false,
        }
    }
}

impl LineCode {
    pub fn read(properties: &[Property], frequency_hz: f64) -> Read<Self> {
        let (mut code, mut neutral) = (Self::default(), None);
        for property in properties {
            match property.name {
                "nphases" => code.resize(property.count(1..=MOST_CONDUCTORS)?),
                "units" => code.unit_m = property.unit_m()?,
                "neutral" => neutral = property.count(0..=MOST_CONDUCTORS)?.checked_sub(1),
                "kron" if property.is_yes() && code.ohms.is_some() && code.conductors > 1 => {
                    let neutral = neutral.take().unwrap_or(code.conductors - 1);
                    let kept = Vec::from_iter((0..code.conductors).filter(|conductor| *conductor != neutral));
                    code.ohms = code.ohms.map(|ohms| ohms.reduced(&kept));
                    code.nf = code.nf.map(|nf| nf.part(&kept));
                    code.conductors = kept.len();
                }
                _ => drop(code.take(property, frequency_hz)?),
            }
        }
        Ok(code)
    }

    /// What `switch=yes` gives.
    pub fn of_switch(conductors: usize) -> Self {
        Self { conductors, sequence_ohms: [Complex::new(1.0, 1.0); 2], is_given: true, ..Self::default() }
    }

    pub fn of_matrices(ohms_per_m: Matrix, nf: Option<Matrix>) -> Self {
        let conductors = ohms_per_m.order;
        Self { conductors, ohms: Some(ohms_per_m), nf, unit_m: Some(1.0), is_given: true, ..Self::default() }
    }

    pub fn has_matrix(&self) -> bool {
        self.ohms.is_some()
    }

    pub fn resize(&mut self, conductors: usize) {
        if conductors != self.conductors {
            (self.conductors, self.ohms, self.nf) = (conductors, None, None);
        }
    }

    /// Returns whether the property is an impedance or a capacitance.
    pub fn take(&mut self, property: &Property, frequency_hz: f64) -> Read<bool> {
        let sequence = usize::from(property.name.ends_with('0'));
        match property.name {
            "r1" | "r0" => self.sequence_ohms[sequence].re = property.number()?,
            "x1" | "x0" => self.sequence_ohms[sequence].im = property.number()?,
            "c1" | "c0" | "b1" | "b0" => {
                let scale = if property.name.starts_with('b') { 1e3 / (TAU * frequency_hz) } else { 1.0 };
                self.sequence_nf.get_or_insert([3.4, 1.6])[sequence] = property.number()? * scale;
            }
            "rmatrix" | "xmatrix" | "cmatrix" => {
                let (rows, old) = (property.rows(self.conductors)?, self.written_ohms());
                self.ohms = Some(Matrix::new(self.conductors, |row, column| match property.name {
                    "rmatrix" => Complex::new(rows[row][column], old.at(row, column).im),
                    "xmatrix" => Complex::new(old.at(row, column).re, rows[row][column]),
                    _ => old.at(row, column),
                }));
                if property.name == "cmatrix" {
                    self.nf = Some(Matrix::new(self.conductors, |row, column| rows[row][column].into()));
                }
            }
            "basefreq" => {
                self.base_hz = Some(property.positive()?);
                return Ok(false);
            }
            _ => return Ok(false),
        }
        if !property.name.ends_with("matrix") {
            (self.ohms, self.nf) = (None, None);
        }
        self.is_given |= property.name.starts_with(['r', 'x']);
        Ok(true)
    }

    fn written_ohms(&self) -> Matrix {
        let [positive, zero] = self.sequence_ohms;
        self.ohms.clone().unwrap_or_else(|| Matrix::of_sequences(self.conductors, positive, zero))
    }

    pub fn ohms(&self, frequency_hz: f64) -> Matrix {
        let scale = frequency_hz / self.base_hz.unwrap_or(frequency_hz);
        self.written_ohms().map(|entry| Complex::new(entry.re, entry.im * scale))
    }

    pub fn nanofarads(&self) -> Option<Matrix> {
        let of_sequences =
            |[positive, zero]: [f64; 2]| Matrix::of_sequences(self.conductors, positive.into(), zero.into());
        self.nf.clone().or_else(|| self.sequence_nf.map(of_sequences))
    }
}
