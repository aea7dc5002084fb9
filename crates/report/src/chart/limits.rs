//! The limits that the rules put on a curve, as the time-current chart draws them.

use tripwise_solver::protection::Outline;
use tripwise_solver::study::CurvePoint;

use super::log_plot::LogPlot;
use super::scene::{Ink, Point, Scene, between};

const DOTS: &[f64] = &[2.5, 2.5];
const ARROW_PX: f64 = 6.0;

/// The time of a limit that is a curve, at a current within it.
pub(super) fn time_s(limit: &Outline, current_a: f64) -> Option<f64> {
    let [low, high] =
        limit.points.windows(2).find(|two| (two[0].current_a..=two[1].current_a).contains(&current_a))?
    else {
        return None;
    };
    let share = (current_a / low.current_a).ln() / (high.current_a / low.current_a).ln();
    Some(low.time_s * (high.time_s / low.time_s).powf(share))
}

/// Draws a curve from `pickup_a` up as a dotted line, and one point as an arrowhead that points to the side on
/// which the device's curve must pass. Returns what is in view.
pub(super) fn draw(
    limit: &Outline,
    pickup_a: f64,
    ink: Ink,
    scene: &mut Scene,
    plot: &LogPlot,
) -> Vec<Point> {
    let place = |point: &CurvePoint| plot.place(point.current_a, point.time_s);
    if let [point] = &limit.points[..] {
        let ((x, y), back_px) = (place(point), if limit.is_upper { -ARROW_PX } else { ARROW_PX });
        if !plot.frame.contains((x, y)) {
            return Vec::new();
        }
        scene.area(vec![(x, y), (x - ARROW_PX, y + 1.5 * back_px), (x + ARROW_PX, y + 1.5 * back_px)], ink);
        return vec![(x, y + back_px)];
    }
    let start = time_s(limit, pickup_a).map(|time_s| plot.place(pickup_a, time_s));
    let rest = limit.points.iter().filter(|point| start.is_none() || point.current_a > pickup_a).map(place);
    let runs = plot.clip(&Vec::from_iter(start.into_iter().chain(rest)));
    runs.iter().for_each(|run| scene.dashed(run.clone(), DOTS, ink, 3.5));
    runs.concat()
}

/// Where a label may stand beside what was drawn.
pub(super) fn anchors(drawn: &[Point]) -> Vec<Point> {
    let along =
        drawn.windows(2).flat_map(|two| [0.15, 0.3, 0.5, 0.7].map(|share| between(two[0], two[1], share)));
    along.chain(drawn.first().copied()).collect()
}
