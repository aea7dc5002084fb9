//! One device's curve on the time-current chart.

use tripwise_solver::protection::{Characteristic, Outline, RelaySetting, Scheme};

use super::element::ElementId;
use super::log_plot::LogPlot;
use super::scene::Point;

const SAMPLES: u32 = 160;
/// How far to the side of a pickup or a step the curve is sampled, as a share of its current.
const HAIR: f64 = 1e-6;

/// The characteristic of an element at its setting, or of a fixed device. Currents are its own primary amperes.
#[derive(Clone)]
pub(super) struct Trace {
    pub element: ElementId,
    /// Of a band, the upper edge: by then it has cleared.
    pub curve: Characteristic,
    /// The lower edge of a band: a fuse's melting, a breaker's no-trip limit or a recloser's response.
    pub earliest: Option<Characteristic>,
    /// The response and the clearing of a recloser's fast shots.
    pub fast: Option<[Characteristic; 2]>,
    /// It is no fuse or breaker, so it has elements, and a step in its curve is a high-set.
    pub is_relay: bool,
    /// The voltage at which it measures.
    pub kv: Option<f64>,
    /// The chart's amperes for one of its own.
    pub scale: f64,
    /// Its greatest fault, at which the curve ends.
    pub end_a: Option<f64>,
    pub load_a: Option<f64>,
    /// What the rules ask of it.
    pub limits: Vec<Outline>,
}

impl Trace {
    pub fn new(element: ElementId, curve: Characteristic) -> Self {
        let (earliest, fast, limits) = (None, None, Vec::new());
        Self {
            element,
            curve,
            earliest,
            fast,
            is_relay: true,
            kv: None,
            scale: 1.0,
            end_a: None,
            load_a: None,
            limits,
        }
    }

    /// `None` if it needs a setting, and has none.
    pub fn of(element: &ElementId, scheme: &Scheme, settings: &[RelaySetting]) -> Option<Self> {
        let (id, kind) = (element.relay.as_str(), element.kind);
        let Some(band) = scheme.band(id, kind, settings) else {
            return Some(Self::new(element.clone(), scheme.element_characteristic(id, kind, settings)?));
        };
        Some(Self {
            earliest: Some(band.earliest).filter(|earliest| *earliest != band.latest),
            fast: scheme.fast_band(id, kind, settings).map(|fast| [fast.earliest, fast.latest]),
            is_relay: settings.iter().any(|setting| element.has(setting) && setting.link.is_none()),
            ..Self::new(element.clone(), band.latest)
        })
    }

    /// Puts it where another trace of its element is.
    pub fn align_with(&mut self, other: &Self) {
        (self.kv, self.scale, self.end_a) = (other.kv, other.scale, other.end_a);
    }

    /// Its main curve, and then any others.
    pub fn edges(&self) -> impl Iterator<Item = &Characteristic> {
        [&self.curve].into_iter().chain(&self.earliest).chain(self.fast.iter().flatten())
    }

    /// The sampled edges of each band that has a width.
    pub fn bands(&self, plot: &LogPlot) -> Vec<[Vec<Point>; 2]> {
        let slow = self.earliest.iter().map(|earliest| [earliest, &self.curve]);
        let bands = slow.chain(self.fast.iter().map(<[_; 2]>::each_ref).filter(|[one, other]| one != other));
        bands.map(|edges| edges.map(|edge| self.sampled_on(edge, plot))).collect()
    }

    pub fn place(&self, plot: &LogPlot, current_a: f64, time_s: f64) -> Point {
        plot.place(current_a * self.scale, time_s)
    }

    /// A curve that no fault reaches is drawn whole, or it could be neither seen nor dragged back.
    fn cut_a(&self) -> f64 {
        self.end_a.filter(|end_a| self.curve.time_s(*end_a).is_some()).unwrap_or(f64::INFINITY)
    }

    /// The current and time at the foot of the drop to its high-set stage.
    pub fn step(&self) -> Option<(f64, f64)> {
        self.curve
            .corners_a()
            .into_iter()
            .filter(|current_a| self.is_relay && *current_a <= self.cut_a())
            .find_map(|current_a| {
                let (before_s, time_s) =
                    (self.curve.time_s(current_a * (1.0 - HAIR))?, self.curve.time_s(current_a)?);
                (before_s > time_s * 1.01).then_some((current_a, time_s))
            })
    }

    /// The curve from just above pickup to its end or the plot's right edge, sampled most finely where it is steep.
    pub fn sampled(&self, plot: &LogPlot) -> Vec<Point> {
        self.sampled_on(&self.curve, plot)
    }

    /// The same for any of its edges.
    pub fn sampled_on(&self, curve: &Characteristic, plot: &LogPlot) -> Vec<Point> {
        let (pickup_a, end_a) = (curve.pickup_a(), self.cut_a().min(plot.across.end() / self.scale));
        let most = end_a / pickup_a - 1.0;
        let sample =
            |step| pickup_a * (1.0 + HAIR * (most / HAIR).powf(f64::from(step) / f64::from(SAMPLES)));
        let corners =
            curve.corners_a().into_iter().flat_map(|current_a| [current_a * (1.0 - HAIR), current_a]);
        let mut currents: Vec<f64> = (0..SAMPLES)
            .map(sample)
            .chain(corners)
            .filter(|current_a| *current_a < end_a)
            .chain([end_a])
            .collect();
        currents.sort_by(f64::total_cmp);
        // An instantaneous stage of no delay has no logarithm: it leaves through the bottom.
        let place = |current_a| Some(self.place(plot, current_a, curve.time_s(current_a)?.max(1e-15)));
        let mut points: Vec<Point> = currents.into_iter().filter_map(place).collect();
        // A curve that starts at a finite time, as definite time does, drops to it from the top.
        if let Some(&(x, y)) = points.first() {
            points.insert(0, (x, y.min(plot.frame.top)));
        }
        points
    }

    /// The sampled curve in two parts: down to the top of its high-set's drop, and on from there.
    pub fn stages(&self, plot: &LogPlot) -> [Vec<Point>; 2] {
        let mut inverse = self.sampled(plot);
        let drop_x =
            self.step().map_or(f64::INFINITY, |(current_a, _)| self.place(plot, current_a, 1.0).0 - 0.01);
        let top = inverse.partition_point(|point| point.0 < drop_x);
        let high_set = inverse[top..].to_vec();
        inverse.truncate(top + 1);
        [inverse, high_set]
    }
}
