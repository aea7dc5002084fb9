//! A script's objects as electrical quantities.

mod conductors;
mod earth;
mod geometry;
mod line_code;
mod lines;
mod matrix;
mod series;
mod source;
mod terminal;
mod transformer;

pub use lines::Lines;
pub use matrix::{Complex, magnitude};
pub use series::{Failures, Series, SeriesKind};
pub use source::{SQRT_3, Source};
pub use terminal::{Terminal, is_phase};
pub use transformer::{Unit, Winding};

/// Of one element. Four circuits on a tower have 14.
const MOST_CONDUCTORS: usize = 16;
