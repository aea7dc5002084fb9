//! Squared paper: axes that end on round figures, and the grid.

use super::scene::{Align, Ink, Point, Rect, Scene};

/// Values that differ by less than this share are drawn as level.
const LEAST_SPREAD: f64 = 1e-5;

/// A linear axis, from `first` to `last` times its `step`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Ruler {
    first: f64,
    last: f64,
    step: f64,
}

impl Ruler {
    /// About `divisions` steps of 1, 2 or 5 times a power of ten that hold every finite value, after
    /// Heckbert (1990). No step is finer than `least_step`.
    pub fn covering(values: impl Iterator<Item = f64>, divisions: f64, least_step: f64) -> Self {
        let ends = values.filter(|value| value.is_finite()).map(|value| (value, value));
        let (mut low, mut high) = ends.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or((0.0, 1.0));
        if high - low <= LEAST_SPREAD * high.abs() {
            let room = if high == 0.0 { 1.0 } else { high.abs() / 100.0 };
            (low, high) = (if low == 0.0 { low } else { low - room }, high + room);
        }
        let rough = ((high - low) / divisions.max(2.0)).max(least_step);
        let power = 10f64.powf(rough.log10().floor());
        let step = [1.0, 2.0, 5.0].into_iter().find(|digit| digit * power >= rough).unwrap_or(10.0) * power;
        Self { first: (low / step).floor(), last: (high / step).ceil(), step }
    }

    fn share(self, value: f64) -> f64 {
        (value / self.step - self.first) / (self.last - self.first)
    }

    /// Each grid line's value, and its text as `figure` writes it with a number of decimals.
    pub fn figures(self, figure: &dyn Fn(f64, u8) -> String) -> Vec<(f64, String)> {
        let decimals = (-self.step.log10() - 1e-9).ceil() as u8;
        let values = (0..=(self.last - self.first) as u8).map(|k| (self.first + f64::from(k)) * self.step);
        values.map(|value| (value, figure(value, decimals))).collect()
    }
}

/// Two linear axes on a rectangle.
pub(super) struct LinearPlot {
    pub frame: Rect,
    pub across: Ruler,
    pub up: Ruler,
}

impl LinearPlot {
    pub fn place(&self, x: f64, y: f64) -> Point {
        let Rect { left, top, right, bottom } = self.frame;
        (left + (right - left) * self.across.share(x), bottom - (bottom - top) * self.up.share(y))
    }

    pub fn grid(&self, scene: &mut Scene, figure: &dyn Fn(f64, u8) -> String) {
        let Rect { left, top, right, bottom } = self.frame;
        for (value, text) in self.across.figures(figure) {
            let x = self.place(value, 0.0).0.floor() + 0.5;
            scene.line(vec![(x, top), (x, bottom)], Ink::MinorGrid, 1.0);
            scene.text((x, bottom + 13.0), text, Ink::SoftText, Align::Middle);
        }
        for (value, text) in self.up.figures(figure) {
            let y = self.place(0.0, value).1.floor() + 0.5;
            scene.line(vec![(left, y), (right, y)], Ink::MinorGrid, 1.0);
            scene.text((left - 7.0, y), text, Ink::SoftText, Align::End);
        }
        scene.line(
            vec![(left + 0.5, top), (left + 0.5, bottom + 0.5), (right, bottom + 0.5)],
            Ink::MajorGrid,
            1.0,
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn figures(values: &[f64], least_step: f64) -> String {
        let ruler = Ruler::covering(values.iter().copied(), 4.0, least_step);
        let figures = ruler.figures(&|value, decimals| format!("{value:.*}", usize::from(decimals)));
        figures.into_iter().map(|(_, text)| text).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn an_axis_ends_on_round_figures() {
        assert_eq!(figures(&[8.43, 9.1], 0.0), "8.4 8.6 8.8 9.0 9.2");
        assert_eq!(figures(&[0.0, 2.0], 1.0), "0 1 2");
    }

    #[test]
    fn level_or_missing_values_still_give_an_axis() {
        assert_eq!(figures(&[7.0], 1.0), "6 7 8");
        assert_eq!(figures(&[0.0], 1.0), "0 1");
        assert_eq!(figures(&[f64::NAN, f64::INFINITY], 0.0), "0.0 0.5 1.0");
    }
}
