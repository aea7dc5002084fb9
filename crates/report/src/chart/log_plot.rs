//! Log-log paper: axes snapped to decades, the grid, and clipping.

use super::scene::{Align, Ink, Point, Rect, Scene, between};

/// No axis reaches beyond ten to this power, or its inverse, whatever a study holds.
const FURTHEST_DECADE: f64 = 12.0;

/// A logarithmic axis from one power of ten to a higher one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Decades {
    first: i32,
    last: i32,
}

impl Decades {
    /// The fewest whole decades that hold every positive, finite value.
    pub fn covering(values: impl Iterator<Item = f64>) -> Self {
        let logs = values.map(f64::log10).filter(|log| log.is_finite());
        let (low, high) = logs
            .fold(None, |ends: Option<(f64, f64)>, log| {
                Some(ends.map_or((log, log), |(low, high)| (low.min(log), high.max(log))))
            })
            .unwrap_or((0.0, 1.0));
        let first = low.floor().clamp(-FURTHEST_DECADE, FURTHEST_DECADE - 1.0) as i32;
        Self { first, last: (high.ceil().min(FURTHEST_DECADE) as i32).max(first + 1) }
    }

    pub fn end(self) -> f64 {
        10f64.powi(self.last)
    }

    fn count(self) -> f64 {
        f64::from(self.last - self.first)
    }

    fn share(self, value: f64) -> f64 {
        (value.log10() - f64::from(self.first)) / self.count()
    }

    /// Every grid line, as its leading digit and its power of ten.
    fn lines(self) -> impl Iterator<Item = (u8, i32)> {
        (self.first..self.last)
            .flat_map(|power| (1..10).map(move |digit| (digit, power)))
            .chain([(1, self.last)])
    }
}

/// Two logarithmic axes on a rectangle.
#[derive(Clone, Copy, Debug)]
pub(super) struct LogPlot {
    pub frame: Rect,
    pub across: Decades,
    pub up: Decades,
}

impl LogPlot {
    pub fn place(&self, x: f64, y: f64) -> Point {
        let Rect { left, top, right, bottom } = self.frame;
        (left + (right - left) * self.across.share(x), bottom - (bottom - top) * self.up.share(y))
    }

    /// The width and height of a decade.
    pub fn decade_px(&self) -> Point {
        let Rect { left, top, right, bottom } = self.frame;
        ((right - left) / self.across.count(), (bottom - top) / self.up.count())
    }

    /// Draws the grid and its figures. `figure` writes a value with a number of decimals.
    pub fn grid(&self, scene: &mut Scene, figure: &dyn Fn(f64, u8) -> String) {
        let Rect { left, top, right, bottom } = self.frame;
        // A one-pixel line is sharp only along the middle of a pixel.
        let sharp = |at: f64| at.floor() + 0.5;
        for major in [false, true] {
            let ink = if major { Ink::MajorGrid } else { Ink::MinorGrid };
            for (axis, across, length, room) in
                [(self.across, true, right - left, 170.0), (self.up, false, bottom - top, 90.0)]
            {
                for (digit, power) in axis.lines().filter(|&(digit, _)| (digit == 1) == major) {
                    let value = f64::from(digit) * 10f64.powi(power);
                    let (x, y) = self.place(value, value);
                    let (line, at, align) = if across {
                        (vec![(sharp(x), top), (sharp(x), bottom)], (x, bottom + 13.0), Align::Middle)
                    } else {
                        (vec![(left, sharp(y)), (right, sharp(y))], (left - 7.0, y), Align::End)
                    };
                    scene.line(line, ink, 1.0);
                    if major || (matches!(digit, 2 | 5) && length / axis.count() >= room) {
                        scene.text(at, figure(value, (-power).max(0) as u8), Ink::SoftText, align);
                    }
                }
            }
        }
    }

    /// The parts of a placed line that lie in the frame. Plotters would move outside points to the edge,
    /// which bends a curve.
    pub fn clip(&self, points: &[Point]) -> Vec<Vec<Point>> {
        let mut runs: Vec<Vec<Point>> = Vec::new();
        for (from, to) in points.windows(2).filter_map(|ends| clip_segment(self.frame, ends[0], ends[1])) {
            match runs.last_mut() {
                Some(run) if run.last() == Some(&from) => run.push(to),
                _ => runs.push(vec![from, to]),
            }
        }
        runs
    }

    /// The outline of what lies in the frame between two placed lines that run the same way. Sutherland and
    /// Hodgman (1974).
    pub fn between(&self, one: &[Point], other: &[Point]) -> Vec<Point> {
        let Rect { left, top, right, bottom } = self.frame;
        let mut outline = Vec::from_iter(one.iter().chain(other.iter().rev()).copied());
        outline.retain(|(x, y)| x.is_finite() && y.is_finite());
        for side in 0..4 {
            let depth = |(x, y): Point| [x - left, y - top, right - x, bottom - y][side];
            let corners = std::mem::take(&mut outline);
            for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
                outline.extend((depth(from) >= 0.0).then_some(from));
                if (depth(from) >= 0.0) != (depth(to) >= 0.0) {
                    outline.push(between(from, to, depth(from) / (depth(from) - depth(to))));
                }
            }
        }
        outline
    }
}

/// Liang and Barsky (1984).
pub(super) fn clip_segment(frame: Rect, from: Point, to: Point) -> Option<(Point, Point)> {
    let (dx, dy) = (to.0 - from.0, to.1 - from.1);
    if !(dx.is_finite() && dy.is_finite()) {
        return None;
    }
    let (mut enter, mut leave) = (0f64, 1f64);
    for (outwards, room) in [
        (-dx, from.0 - frame.left),
        (dx, frame.right - from.0),
        (-dy, from.1 - frame.top),
        (dy, frame.bottom - from.1),
    ] {
        if outwards < 0.0 {
            enter = enter.max(room / outwards);
        } else if outwards > 0.0 {
            leave = leave.min(room / outwards);
        } else if room < 0.0 {
            return None;
        }
    }
    // An end that is not cut stays the same number, so that the next segment joins it.
    let end = if leave < 1.0 { between(from, to, leave) } else { to };
    (enter < leave).then(|| (between(from, to, enter), end))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn plot() -> LogPlot {
        LogPlot {
            frame: Rect { left: 0.0, top: 0.0, right: 200.0, bottom: 200.0 },
            across: Decades::covering([130.0, 8000.0].into_iter()),
            up: Decades::covering([0.25, 3.0].into_iter()),
        }
    }

    #[test]
    fn axes_snap_to_decades() {
        assert_eq!(plot().across, Decades { first: 2, last: 4 });
        assert_eq!(plot().place(1000.0, 10.0), (100.0, 0.0));
    }

    #[test]
    fn values_without_a_logarithm_are_left_out() {
        let odd = [0.0, -1.0, f64::NAN, f64::INFINITY];
        assert_eq!(Decades::covering(odd.into_iter()), Decades { first: 0, last: 1 });
        assert_eq!(Decades::covering([1e-300, 1e300].into_iter()), Decades { first: -12, last: 12 });
    }

    #[test]
    fn a_band_is_cut_along_the_frame() {
        let outline = plot().between(&[(0.0, 100.0), (100.0, 300.0)], &[(0.0, 50.0), (100.0, 150.0)]);
        assert_eq!(outline, [(0.0, 100.0), (50.0, 200.0), (100.0, 200.0), (100.0, 150.0), (0.0, 50.0)]);
    }

    #[test]
    fn clipping_keeps_the_slope() {
        let runs = plot().clip(&[(0.0, -100.0), (100.0, 100.0), (300.0, 150.0), (400.0, 150.0)]);
        assert_eq!(runs, [vec![(50.0, 0.0), (100.0, 100.0), (200.0, 125.0)]]);
    }
}
