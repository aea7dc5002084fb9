//! Time-current curves: the one formula that the searches and the checker share.

use std::sync::Arc;

use crate::study::{CurvePoint, CustomCurve};
use crate::{Phrase, phrase};

/// The operating time at dial 1, as a function of the multiple M of pickup. It never rises with M,
/// which the exact method relies on.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Curve {
    /// k / (M^alpha − 1) + c, as in IEC 60255-151 and IEEE C37.112.
    Inverse { k: f64, alpha: f64, c: f64 },
    /// a + b/(M−c) + d/(M−c)² + e/(M−c)³, as in GE's relays.
    Polynomial { a: f64, b: f64, c: f64, d: f64, e: f64 },
    /// One second, so that the dial is the delay.
    DefiniteTime,
    /// A maker's table, with multiples for its currents.
    Points(Arc<[CurvePoint]>),
}

/// Straight lines on log-log paper, as makers draw them; flat beyond the last point, and `None` before the first.
pub(crate) fn interpolate(points: &[CurvePoint], current_a: f64) -> Option<f64> {
    let next = points.partition_point(|point| point.current_a <= current_a);
    let low = points[next.checked_sub(1)?];
    Some(points.get(next).map_or(low.time_s, |high| {
        let share = libm::log(current_a / low.current_a) / libm::log(high.current_a / low.current_a);
        low.time_s * libm::pow(high.time_s / low.time_s, share)
    }))
}

const fn inverse(k: f64, alpha: f64, c: f64) -> Curve {
    Curve::Inverse { k, alpha, c }
}

const fn polynomial(a: f64, b: f64, c: f64, d: f64, e: f64) -> Curve {
    Curve::Polynomial { a, b, c, d, e }
}

pub(crate) const BUILT_IN: &[(&str, Curve)] = &[
    ("iec-si", inverse(0.14, 0.02, 0.0)),
    ("iec-vi", inverse(13.5, 1.0, 0.0)),
    ("iec-ei", inverse(80.0, 2.0, 0.0)),
    ("iec-lti", inverse(120.0, 1.0, 0.0)),
    ("iec-sti", inverse(0.05, 0.04, 0.0)),
    ("ieee-mi", inverse(0.0515, 0.02, 0.114)),
    ("ieee-vi", inverse(19.61, 2.0, 0.491)),
    ("ieee-ei", inverse(28.2, 2.0, 0.1217)),
    ("sel-u1", inverse(0.0104, 0.02, 0.0226)),
    ("sel-u2", inverse(5.95, 2.0, 0.18)),
    ("sel-u3", inverse(3.88, 2.0, 0.0963)),
    ("sel-u4", inverse(5.67, 2.0, 0.0352)),
    ("sel-u4-400-series", inverse(5.64, 2.0, 0.02434)),
    ("sel-u5", inverse(0.00342, 0.02, 0.00262)),
    ("us-co8", inverse(5.95, 2.0, 0.18)),
    ("us-co2", inverse(0.02394, 0.02, 0.01694)),
    ("us-co2-micom-p54x", inverse(0.16758, 0.02, 0.11858)),
    ("siemens-ansi-mi", inverse(0.0103, 0.02, 0.0228)),
    ("siemens-ansi-vi", inverse(3.922, 2.0, 0.0982)),
    ("siemens-ansi-ei", inverse(5.64, 2.0, 0.02434)),
    ("siemens-ansi-i", inverse(8.9341, 2.0938, 0.17966)),
    ("siemens-ansi-di", inverse(0.4797, 1.5625, 0.21359)),
    ("abb-ansi-ni", inverse(0.0086, 0.02, 0.0185)),
    ("abb-ltei", inverse(64.07, 2.0, 0.25)),
    ("abb-ltvi", inverse(28.55, 2.0, 0.712)),
    ("abb-lti", inverse(0.086, 0.02, 0.185)),
    ("ge-ansi-ei", polynomial(0.0399, 0.2294, 0.5, 3.0094, 0.7222)),
    ("ge-ansi-vi", polynomial(0.0615, 0.7989, 0.34, -0.284, 4.0505)),
    ("ge-ansi-ni", polynomial(0.0274, 2.2614, 0.3, -4.1899, 9.1272)),
    ("ge-ansi-mi", polynomial(0.1735, 0.6791, 0.8, -0.08, 0.1271)),
    ("ge-iac-ei", polynomial(0.004, 0.6379, 0.62, 1.7872, 0.2461)),
    ("ge-iac-vi", polynomial(0.09, 0.7955, 0.1, -1.2885, 7.9586)),
    ("ge-iac-i", polynomial(0.2078, 0.863, 0.8, -0.418, 0.1947)),
    ("ge-iac-si", polynomial(0.0428, 0.0609, 0.62, -0.001, 0.0221)),
    ("definite-time", Curve::DefiniteTime),
];

/// The names of the built-in curves.
pub fn curve_names<'a>() -> impl Iterator<Item = &'a str> {
    BUILT_IN.iter().map(|(name, _)| *name)
}

impl Curve {
    /// The time at dial 1, for a multiple above 1.
    pub fn unit_time_s(&self, multiple: f64) -> f64 {
        match *self {
            Self::Inverse { k, alpha, c } => k / (libm::pow(multiple, alpha) - 1.0) + c,
            Self::Polynomial { a, b, c, d, e } => {
                let x = 1.0 / (multiple - c);
                a + x * (b + x * (d + x * e))
            }
            Self::DefiniteTime => 1.0,
            // A table says nothing between the pickup and its first point. There it rises as 1 / (M − 1), as the
            // formulas do.
            Self::Points(ref points) => interpolate(points, multiple)
                .unwrap_or_else(|| points[0].time_s * (points[0].current_a - 1.0) / (multiple - 1.0)),
        }
    }

    /// The multiples at which it has a corner.
    pub fn corners(&self) -> impl Iterator<Item = f64> {
        let points = if let Self::Points(points) = self { &points[..] } else { &[] };
        points.iter().map(|point| point.current_a).filter(|multiple| *multiple > 1.0)
    }

    /// A curve from the user's constants or points, or the field at fault and the cause.
    pub fn custom(given: &CustomCurve) -> Result<Self, (&'static str, Phrase)> {
        let constant = |field: &'static str, value: Option<f64>, least: f64, most: f64| match value {
            None => Err((field, phrase!("is missing"))),
            Some(value) if (least..=most).contains(&value) => Ok(value),
            Some(value) => Err((field, phrase!("must be from {0} to {1}, not {2}", least, most, value))),
        };
        let or_zero = |value: Option<f64>| value.or(Some(0.0));
        let is_polynomial = [given.a, given.b, given.d, given.e].iter().any(Option::is_some);
        if !given.points.is_empty() {
            if is_polynomial || given.k.or(given.alpha).or(given.c).is_some() {
                return Err(("points", phrase!("give either points or constants")));
            }
            let points = given
                .points
                .iter()
                .map(|point| CurvePoint { current_a: point.multiple, time_s: point.time_s });
            return Ok(Self::Points(points.collect()));
        }
        if !is_polynomial {
            return Ok(inverse(
                constant("k", given.k, 1e-6, 1e6)?,
                constant("alpha", given.alpha, 1e-3, 10.0)?,
                constant("c", or_zero(given.c), 0.0, 1e6)?,
            ));
        }
        if given.k.or(given.alpha).is_some() {
            return Err(("k", phrase!("give either k, alpha and c, or a, b, c, d and e")));
        }
        let a = constant("a", or_zero(given.a), 0.0, 1e6)?;
        let b = constant("b", given.b, 1e-6, 1e6)?;
        let c = constant("c", or_zero(given.c), -1e3, 1.0)?;
        let d = constant("d", or_zero(given.d), -1e6, 1e6)?;
        let e = constant("e", or_zero(given.e), -1e6, 1e6)?;
        // The slope is −(b x² + 2 d x + 3 e) / x⁴ with x = M − c; this is where that parabola is lowest.
        let x = (-d / b).max(1.0 - c);
        if b * x * x + 2.0 * d * x + 3.0 * e < 0.0 {
            return Err(("d", phrase!("with these constants the time would rise with the current")));
        }
        Ok(polynomial(a, b, c, d, e))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_built_in_curve_is_positive_and_never_rises() {
        for (name, curve) in BUILT_IN {
            let times: Vec<f64> = (1..1000).map(|step| curve.unit_time_s(1.01_f64.powi(step))).collect();
            assert!(times.windows(2).all(|pair| pair[0] >= pair[1] && pair[1] > 0.0), "{name}");
        }
    }
}
