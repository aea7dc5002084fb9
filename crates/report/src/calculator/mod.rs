//! The quick calculator: a few curves at one current, without a study.
//!
//! Its times come from the solver's own characteristics, so they are those that the checker would give.

mod link;
mod study;
#[cfg(test)]
mod tests;

use serde::Serialize;
use tripwise_solver::protection::Characteristic;
use tripwise_solver::study::USUAL_CTI_S;
use tripwise_solver::{Phrase, Slot, phrase};

use crate::chart::TimeCurrentChart;

/// More cannot be told apart on the chart.
pub const MOST_CURVES: usize = 6;
/// For a current, a time or a time dial.
pub const ACCEPTED: std::ops::RangeInclusive<f64> = 1e-3..=1e6;
/// A high-set's own time, until the user gives one.
const USUAL_HIGH_SET_S: f64 = 0.03;
/// IEC 60255-151 defines its curves up to at least this multiple, and most relays are flat from here or from 30.
const GREATEST_SURE_MULTIPLE: f64 = 20.0;
/// How many currents two curves are compared at.
const SAMPLES: u32 = 600;

/// One relay's setting, in primary amperes.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Curve {
    pub curve: String,
    pub pickup_a: f64,
    pub tms: f64,
    pub high_set_a: Option<f64>,
    pub high_set_s: f64,
}

/// Each curve backs up the one before it.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Calculator {
    pub current_a: f64,
    pub curves: Vec<Curve>,
}

impl Default for Calculator {
    fn default() -> Self {
        Self { current_a: 2000.0, curves: vec![Curve::new("iec-si", 200.0, 0.1)] }
    }
}

impl Curve {
    fn new(curve: &str, pickup_a: f64, tms: f64) -> Self {
        Self { curve: curve.to_owned(), pickup_a, tms, high_set_a: None, high_set_s: USUAL_HIGH_SET_S }
    }

    /// `None` where it does not operate.
    pub fn time_s(&self, current_a: f64) -> Option<f64> {
        self.characteristic()?.time_s(current_a)
    }

    /// The least time dial, in thousandths, at which it takes no less than `wanted_s`.
    pub fn dial_for(&self, current_a: f64, wanted_s: f64) -> Result<f64, Phrase> {
        if self.high_set_a.is_some_and(|high_set_a| high_set_a <= current_a) && self.high_set_s < wanted_s {
            return Err(phrase!("The high-set operates first at this current. Raise it, or switch it off."));
        }
        let unit_s = Self::new(&self.curve, self.pickup_a, 1.0)
            .time_s(current_a)
            .ok_or_else(|| phrase!("The current must be above the pickup."))?;
        let tms = (wanted_s / unit_s * 1e3 - 1e-9).ceil() / 1e3;
        ACCEPTED.contains(&tms).then_some(tms).ok_or_else(|| phrase!("No time dial gives that time."))
    }
}

/// What a curve is called: A, B, C.
pub fn name(index: usize) -> String {
    char::from(b'A' + (index % 26) as u8).to_string()
}

impl Calculator {
    /// Adds a backup to the last curve: at twice its pickup, and at least the usual CTI behind it where both operate.
    pub fn add_backup(&mut self) {
        let Some(last) = self.curves.last().filter(|_| self.curves.len() < MOST_CURVES) else { return };
        let mut backup = Curve::new(&last.curve, (2.0 * last.pickup_a).min(*ACCEPTED.end()), last.tms);
        let wanted_s = last.time_s(self.current_a).map(|time_s| time_s + USUAL_CTI_S);
        let tms = wanted_s.and_then(|wanted_s| backup.dial_for(self.current_a, wanted_s).ok());
        backup.tms = tms.map_or(backup.tms, |tms| (100.0 * tms - 1e-9).ceil() / 100.0);
        self.curves.push(backup);
    }

    pub fn times_s(&self) -> Vec<Option<f64>> {
        self.curves.iter().map(|curve| curve.time_s(self.current_a)).collect()
    }

    /// Each curve's time less that of the one before it; `None` unless both operate.
    pub fn margins_s(&self) -> Vec<Option<f64>> {
        self.times_s().windows(2).map(|pair| Some(pair[1]? - pair[0]?)).collect()
    }

    /// The trip times and the margins, in one line.
    pub fn answer(&self) -> Phrase {
        let timed = |(index, time_s): (usize, Option<f64>)| match time_s {
            Some(time_s) => phrase!("{0} trips in {1} s", name(index), Slot::Fixed(time_s, 3)),
            None => phrase!("{0} does not trip", name(index)),
        };
        let times = self.times_s().into_iter().enumerate().map(timed);
        let times = times.reduce(|all, next| phrase!("{0}; {1}", all, next));
        phrase!("At {0} A, {1}.", self.current_a, times.unwrap_or_else(|| phrase!("{0}", "–")))
    }

    /// The margin between each curve and its backup.
    pub fn margins(&self) -> Vec<Phrase> {
        let margin = |(index, margin_s): (usize, Option<f64>)| {
            let margin = Slot::Fixed(margin_s?, 3);
            Some(phrase!("The margin from {0} to {1} is {2} s.", name(index), name(index + 1), margin))
        };
        self.margins_s().into_iter().enumerate().filter_map(margin).collect()
    }

    /// What the figures at one current do not show.
    pub fn warnings(&self) -> Vec<Phrase> {
        let curves = self.characteristics();
        let mut warnings = Vec::new();
        for (index, pair) in curves.windows(2).enumerate() {
            warnings.extend(out_of_order_a(&pair[0], &pair[1], self.current_a).map(|current_a| {
                let (backup, current) = (name(index + 1), Slot::Fixed(current_a, 0));
                phrase!(
                    "At {0} A, {1} trips no later than {2}, which it backs up.",
                    current,
                    backup,
                    name(index)
                )
            }));
        }
        let is_short = |margin_s: f64| margin_s < USUAL_CTI_S - 0.0005;
        warnings.extend(
            self.margins_s()
                .into_iter()
                .flatten()
                .any(is_short)
                .then(|| phrase!("A margin is under the usual CTI of {0} s.", USUAL_CTI_S)),
        );
        for (index, curve) in self.curves.iter().enumerate() {
            let multiple = self.current_a / curve.pickup_a;
            let is_inverse =
                curve.curve != "definite-time" && curve.high_set_a.is_none_or(|a| a > self.current_a);
            warnings.extend((is_inverse && multiple > GREATEST_SURE_MULTIPLE).then(|| {
                phrase!(
                    "{0} is at {1} times its pickup. Most relays get no faster beyond 20 or 30 times, so a real one may be slower.",
                    name(index),
                    Slot::Fixed(multiple, 1)
                )
            }));
        }
        warnings
    }

    pub fn chart(&self) -> TimeCurrentChart {
        let named = self.characteristics().into_iter().enumerate().map(|(index, curve)| (name(index), curve));
        TimeCurrentChart::at_current(named, self.current_a)
    }

    fn characteristics(&self) -> Vec<Characteristic> {
        self.curves.iter().map_while(Curve::characteristic).collect()
    }
}

/// The greatest current, of those tried up to `top_a`, at which the backup does not wait for its primary.
fn out_of_order_a(primary: &Characteristic, backup: &Characteristic, top_a: f64) -> Option<f64> {
    let mut corners_a = [primary.corners_a(), backup.corners_a(), vec![backup.pickup_a()]].concat();
    let least_a = corners_a.iter().fold(top_a, |least_a, corner_a| least_a.min(*corner_a));
    corners_a = corners_a.into_iter().flat_map(|corner_a| [corner_a * 0.999, corner_a * 1.001]).collect();
    let sample = |step| top_a * (least_a / top_a).powf(f64::from(step) / f64::from(SAMPLES));
    let is_out_of_order = |current_a: &f64| {
        let (primary_s, backup_s) = (primary.time_s(*current_a), backup.time_s(*current_a));
        *current_a <= top_a && backup_s.is_some_and(|backup_s| primary_s.is_none_or(|s| backup_s <= s))
    };
    (0..=SAMPLES).map(sample).chain(corners_a).filter(is_out_of_order).max_by(f64::total_cmp)
}
