//! A setting range as numbered values, so that taps, steps and continuous ranges are searched alike.

use crate::study::SettingRange;

/// Ranges are counted in billionths. Then 0.1 + 2 × 0.1 is the 0.3 that a user would type, and a
/// continuous setting has at most nine decimals, so it coordinates exactly as it is printed.
const BILLION: f64 = 1e9;
/// From here up floats are whole numbers, so adding it and taking it away rounds to the nearest.
const WHOLE: f64 = (1_u64 << 52) as f64;

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Scale {
    /// Rising, and never empty.
    Taps(Vec<f64>),
    Steps {
        first_billionths: f64,
        step_billionths: f64,
        last: u64,
    },
}

fn billionths(value: f64) -> f64 {
    let scaled = value * BILLION;
    if (scaled - scaled.round()).abs() <= scaled.abs() * 1e-15 { scaled.round() } else { scaled }
}

impl Scale {
    pub fn new(range: &SettingRange) -> Self {
        match range {
            SettingRange::Taps(taps) if taps.is_empty() => Self::only(0.0),
            SettingRange::Taps(taps) => {
                let mut taps = taps.clone();
                taps.sort_by(f64::total_cmp);
                taps.dedup();
                Self::Taps(taps)
            }
            SettingRange::Span(span) => {
                let (first_billionths, step_billionths) = match span.step {
                    Some(step) => (billionths(span.min), billionths(step)),
                    None => (billionths(span.min).ceil(), 1.0),
                };
                let steps = (billionths(span.max) - first_billionths) / step_billionths;
                if steps < 0.0 {
                    return Self::only(span.min);
                }
                Self::Steps { first_billionths, step_billionths, last: (steps + 1e-9).min(1e18) as u64 }
            }
        }
    }

    pub fn only(value: f64) -> Self {
        Self::Taps(vec![value])
    }

    pub fn is_continuous(&self) -> bool {
        matches!(self, Self::Steps { step_billionths, .. } if *step_billionths == 1.0)
    }

    /// The index of the greatest value.
    pub fn last(&self) -> u64 {
        match self {
            Self::Taps(taps) => taps.len() as u64 - 1,
            Self::Steps { last, .. } => *last,
        }
    }

    pub fn value(&self, index: u64) -> f64 {
        match self {
            Self::Taps(taps) => taps[index as usize],
            Self::Steps { first_billionths, step_billionths, .. } => {
                (first_billionths + index as f64 * step_billionths) / BILLION
            }
        }
    }

    /// The index of the least value that is at least `value`; past the last if there is none.
    pub fn first_at_least(&self, value: f64) -> u64 {
        match self {
            Self::Taps(taps) => taps.partition_point(|tap| *tap < value) as u64,
            Self::Steps { first_billionths, step_billionths, last } => {
                // Rounding can put the estimate one step off, so its own value decides.
                let nearest =
                    (((value * BILLION - first_billionths) / step_billionths + 0.5) as u64).min(*last);
                nearest + u64::from(self.value(nearest) < value)
            }
        }
    }

    /// The least value that is at least `value`; infinite if there is none.
    #[inline]
    pub fn round_up(&self, value: f64) -> f64 {
        match self {
            Self::Taps(taps) => {
                taps.get(self.first_at_least(value) as usize).copied().unwrap_or(f64::INFINITY)
            }
            // The searches' innermost step, so it stays in floats: converting to an index and back is slow.
            Self::Steps { first_billionths, step_billionths, last } => {
                let (steps, last) =
                    ((value * BILLION - first_billionths) / step_billionths, *last as i64 as f64);
                let within = if steps > last {
                    last
                } else if steps > 0.0 {
                    steps
                } else {
                    0.0
                };
                let nearest = (within + WHOLE) - WHOLE;
                let index =
                    nearest + f64::from((first_billionths + nearest * step_billionths) / BILLION < value);
                if index > last {
                    f64::INFINITY
                } else {
                    (first_billionths + index * step_billionths) / BILLION
                }
            }
        }
    }

    /// The greatest value that is at most `value`; minus infinity if there is none.
    pub fn round_down(&self, value: f64) -> f64 {
        let above = self.first_at_least(value.next_up());
        above.checked_sub(1).map_or(f64::NEG_INFINITY, |index| self.value(index))
    }

    pub fn nearest(&self, value: f64) -> f64 {
        let (below, above) = (self.round_down(value), self.round_up(value));
        if above.is_infinite() || value - below < above - value { below } else { above }
    }

    /// Whether the relay can be set to `value`, to nine decimals.
    pub fn contains(&self, value: f64) -> bool {
        (self.nearest(value) - value).abs() <= 1.0 / BILLION
    }

    /// The number of values from the least up for which `holds` is true; it must be false from there on.
    pub fn count_while(&self, holds: impl Fn(f64) -> bool) -> u64 {
        let (mut low, mut high) = (0, self.last() + 1);
        while low < high {
            let middle = low + (high - low) / 2;
            if holds(self.value(middle)) { low = middle + 1 } else { high = middle }
        }
        low
    }
}

impl SettingRange {
    /// The settable value nearest to `value`.
    #[doc(hidden)]
    pub fn snap(&self, value: f64) -> f64 {
        Scale::new(self).nearest(value)
    }

    /// The settable value that is `steps` away from `value`. A continuous range moves by 0.01.
    #[doc(hidden)]
    pub fn nudge(&self, value: f64, steps: i32) -> f64 {
        let scale = Scale::new(self);
        if scale.is_continuous() {
            return scale.nearest(value + 0.01 * f64::from(steps));
        }
        let index = scale.first_at_least(scale.nearest(value)).saturating_add_signed(steps.into());
        scale.value(index.min(scale.last()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::study::Span;

    fn span(min: f64, max: f64, step: Option<f64>) -> Scale {
        Scale::new(&SettingRange::Span(Span { min, max, step }))
    }

    #[test]
    fn steps_are_the_decimals_that_a_user_would_type() {
        let scale = span(0.1, 1.1, Some(0.1));
        assert_eq!([scale.value(2), scale.value(6), scale.value(scale.last())], [0.3, 0.7, 1.1]);
        assert_eq!([scale.round_up(0.3), scale.round_up(0.300001), scale.round_down(0.399)], [0.3, 0.4, 0.3]);
        assert_eq!([scale.round_up(1.2), scale.round_down(0.05)], [f64::INFINITY, f64::NEG_INFINITY]);
        assert_eq!([scale.round_up(-1.0), scale.round_down(f64::INFINITY)], [0.1, 1.1]);
    }

    #[test]
    fn rounding_up_gives_the_first_value_that_is_large_enough() {
        for scale in [span(0.05, 1.6, Some(0.005)), span(0.1, 1e6, None), span(0.025, 1e6, Some(1e-6))] {
            for index in (0..300).map(|part| scale.last() / 300 * part) {
                let (value, next) = (scale.value(index), scale.value(index + 1));
                let tried = [value.next_down(), value, value.next_up(), value.midpoint(next)];
                assert_eq!(tried.map(|tried| scale.round_up(tried)), [value, value, next, next]);
            }
        }
    }

    #[test]
    fn a_maximum_between_two_steps_is_not_settable() {
        let scale = span(0.5, 1.2, Some(0.5));
        assert!(scale.contains(1.0) && !scale.contains(1.2));
    }

    #[test]
    fn a_continuous_value_is_rounded_up_at_the_ninth_decimal() {
        assert_eq!(span(0.1, 1.0, None).round_up(1.0 / 3.0), 0.333333334);
    }
}
