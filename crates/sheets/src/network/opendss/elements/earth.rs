//! The impedances of conductors whose current returns through the earth.

use std::f64::consts::{PI, SQRT_2, TAU};

use tripwise_solver::phrase;

use super::conductors::Conductor;
use super::matrix::{Complex, Matrix, magnitude};
use crate::network::opendss::script::{Property, Read};

const MU_0: f64 = 4e-7 * PI;
const EPSILON_0_NF_PER_M: f64 = 8.854e-3;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum EarthModel {
    /// The first terms of Carson's series (1926).
    Carson,
    FullCarson,
    /// A return plane at a complex depth (Deri and others, 1981), with the conductors' skin effect.
    #[default]
    Deri,
}

impl EarthModel {
    pub fn read(property: &Property) -> Read<Self> {
        match property.text.to_ascii_lowercase().chars().next() {
            Some('c') => Ok(Self::Carson),
            Some('f') => Ok(Self::FullCarson),
            Some('d') => Ok(Self::Deri),
            _ => Err(property.error(phrase!("the earth model must be Carson, FullCarson or Deri"))),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Earth {
    pub model: EarthModel,
    pub ohm_m: f64,
    pub frequency_hz: f64,
}

#[derive(Clone, Copy)]
pub struct Placed {
    pub conductor: Conductor,
    pub x_m: f64,
    pub height_m: f64,
}

impl Placed {
    fn distance_m(&self, other: &Self) -> f64 {
        libm::hypot(self.x_m - other.x_m, self.height_m - other.height_m)
    }

    /// Across and down, to the other's image in the earth's surface.
    fn to_image_m(self, other: &Self) -> [f64; 2] {
        [self.x_m - other.x_m, self.height_m.abs() + other.height_m.abs()]
    }
}

impl Earth {
    /// Ohms per metre of the first `phases` conductors, with the others and the screens earthed.
    pub fn impedances(self, placed: &[Placed], phases: usize) -> Matrix {
        let screens = (0..phases).filter_map(|index| Some((index, Some(placed[index].conductor.screen?))));
        let all = Vec::from_iter((0..placed.len()).map(|index| (index, None)).chain(screens));
        let matrix = Matrix::new(all.len(), |row, column| {
            let ((first, screen), (second, _)) = (all[row], all[column]);
            let (own, other) = (&placed[first], &placed[second]);
            let (ohm_per_m, distance_m) = match screen {
                Some(screen) if row == column => (screen.ohm_per_m, screen.gmr_m),
                Some(screen) if first == second => (0.0, screen.radius_m),
                None if row == column => (self.resistance(&own.conductor), own.conductor.gmr_m),
                _ => (0.0, own.distance_m(other)),
            };
            let logarithm = self.log_return_distance(own.to_image_m(other)) - libm::log(distance_m);
            logarithm * Complex::new(0.0, self.frequency_hz * MU_0) + ohm_per_m
        });
        matrix.reduced(&Vec::from_iter(0..phases))
    }

    /// The logarithm of the complex distance, in metres, at which the current returns.
    fn log_return_distance(self, [across_m, down_m]: [f64; 2]) -> Complex {
        let skin_m = (self.ohm_m / (TAU * self.frequency_hz * MU_0)).sqrt();
        let carson = Complex::new(libm::log(1.85138 * skin_m), -PI / 4.0);
        match self.model {
            EarthModel::Carson => carson,
            EarthModel::FullCarson => carson + Complex::new(1.0, 1.0) * (SQRT_2 / 3.0 * down_m / skin_m),
            EarthModel::Deri => {
                let down = Complex::new(1.0, -1.0) * (SQRT_2 * skin_m) + down_m;
                let square = down * down + across_m * across_m;
                Complex::new(libm::log(magnitude(square)), libm::atan2(square.im, square.re)) / 2.0
            }
        }
    }

    fn resistance(self, conductor: &Conductor) -> f64 {
        if self.model != EarthModel::Deri || conductor.dc_ohm_per_m == 0.0 {
            return conductor.ac_ohm_per_m;
        }
        // A round wire has R z I₀(z) / 2 I₁(z), and the ratio of Bessel functions is a continued fraction.
        let square = Complex::new(0.0, 2.0 * self.frequency_hz * MU_0 / conductor.dc_ohm_per_m);
        let fraction =
            (1..60).rev().fold(Complex::from(120.0), |tail, term| square / tail + f64::from(2 * term));
        conductor.dc_ohm_per_m * fraction.re / 2.0
    }
}

/// Nanofarads per metre of the first `phases` conductors. `None` where the dimensions do not give them.
pub fn capacitances(placed: &[Placed], phases: usize) -> Option<Matrix> {
    let matrix = if placed[0].conductor.screen.is_some() {
        let own: Option<Vec<f64>> =
            placed[..phases].iter().map(|it| it.conductor.screen?.insulation).collect();
        let own = own?;
        Matrix::new(phases, |row, column| if row == column { own[row].into() } else { Complex::default() })
    } else {
        let potentials = Matrix::new(placed.len(), |row, column| {
            let (own, other) = (&placed[row], &placed[column]);
            let [across_m, down_m] = own.to_image_m(other);
            let distance_m = if row == column { own.conductor.radius_m } else { own.distance_m(other) };
            libm::log(libm::hypot(across_m, down_m) / distance_m).into()
        });
        potentials.reduced(&Vec::from_iter(0..phases)).inverse()
    };
    Some(matrix.map(|entry| entry * (TAU * EPSILON_0_NF_PER_M))).filter(|it| it.means()[0].re > 0.0)
}
