//! One device's curve on the time-current chart.

use tripwise_solver::protection::{Characteristic, Outline};

use super::log_plot::LogPlot;
use super::scene::Point;

const SAMPLES: u32 = 160;

/// The characteristic of a relay at its setting, or of a fixed device.
pub(super) struct Trace {
    pub name: String,
    /// Primary amperes.
    pub pickup_a: f64,
    /// The currents at which the curve has a step or a corner.
    pub corners_a: Vec<f64>,
    pub time_s: Box<dyn Fn(f64) -> Option<f64>>,
    /// What the curve was made from, to tell whether another setting gives the same one.
    pub characteristic: Option<Characteristic>,
    /// What the rules ask of it.
    pub limits: Vec<Outline>,
}

impl Trace {
    pub fn new(name: &str, curve: Characteristic) -> Self {
        Self {
            name: name.to_owned(),
            pickup_a: curve.pickup_a(),
            corners_a: curve.corners_a(),
            characteristic: Some(curve.clone()),
            time_s: Box::new(move |current_a| curve.time_s(current_a)),
            limits: Vec::new(),
        }
    }

    /// The current and time at the foot of each drop to an instantaneous stage.
    pub fn steps(&self) -> impl Iterator<Item = (f64, f64)> {
        self.corners_a.iter().filter_map(|&current_a| {
            let (before_s, time_s) = ((self.time_s)(current_a * (1.0 - 1e-6))?, (self.time_s)(current_a)?);
            (before_s > time_s * 1.01).then_some((current_a, time_s))
        })
    }

    /// The curve from just above pickup to the plot's right edge, sampled most finely where it is steep.
    pub fn sampled(&self, plot: &LogPlot) -> Vec<Point> {
        let (least, most) = (1e-6f64, plot.across.end() / self.pickup_a - 1.0);
        let sample =
            |step| self.pickup_a * (1.0 + least * (most / least).powf(f64::from(step) / f64::from(SAMPLES)));
        let corners = self.corners_a.iter().flat_map(|&current_a| [current_a * (1.0 - least), current_a]);
        let mut currents: Vec<f64> = (0..=SAMPLES).map(sample).chain(corners).collect();
        currents.sort_by(f64::total_cmp);
        // An instantaneous stage of no delay has no logarithm: it leaves through the bottom.
        let place = |current_a| Some(plot.place(current_a, (self.time_s)(current_a)?.max(1e-15)));
        let mut points: Vec<Point> = currents.into_iter().filter_map(place).collect();
        // A curve that starts at a finite time, as definite time does, drops to it from the top.
        if let Some(&(x, y)) = points.first() {
            points.insert(0, (x, y.min(plot.frame.top)));
        }
        points
    }
}
