//! A list of points as two cells.

use tripwise_solver::study::{CurvePoint, MultiplePoint};

#[derive(Default)]
pub(super) struct Points {
    pub current_a: Vec<f64>,
    pub time_s: Vec<f64>,
}

impl Points {
    pub fn of(points: &[CurvePoint]) -> Self {
        let (current_a, time_s) = points.iter().map(|point| (point.current_a, point.time_s)).unzip();
        Self { current_a, time_s }
    }

    pub fn joined(self) -> Vec<CurvePoint> {
        paired(&self.current_a, &self.time_s)
            .map(|[current_a, time_s]| CurvePoint { current_a, time_s })
            .collect()
    }
}

#[derive(Default)]
pub(super) struct Multiples {
    pub multiple: Vec<f64>,
    pub time_s: Vec<f64>,
}

impl Multiples {
    pub fn of(points: &[MultiplePoint]) -> Self {
        let (multiple, time_s) = points.iter().map(|point| (point.multiple, point.time_s)).unzip();
        Self { multiple, time_s }
    }

    pub fn joined(self) -> Vec<MultiplePoint> {
        paired(&self.multiple, &self.time_s)
            .map(|[multiple, time_s]| MultiplePoint::new(multiple, time_s))
            .collect()
    }
}

/// A missing value is 0, which a study refuses.
fn paired(first: &[f64], second: &[f64]) -> impl Iterator<Item = [f64; 2]> {
    let pair =
        move |index: usize| [first, second].map(|values| values.get(index).copied().unwrap_or_default());
    (0..first.len().max(second.len())).map(pair)
}
