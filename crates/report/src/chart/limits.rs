//! The limits that the rules put on a curve, as the time-current chart draws them.

use tripwise_solver::protection::{Outline, Rule};
use tripwise_solver::study::CurvePoint;

use super::log_plot::LogPlot;
use super::scene::{Ink, Point, Scene, between};
use super::trace::Trace;

const DOTS: &[f64] = &[2.5, 2.5];
const ARROW_PX: f64 = 6.0;
const LOAD_TICK_PX: f64 = 22.0;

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

/// Draws a curve from the pickup up as a dotted line, and one point as an arrowhead that points to the side on
/// which the device's curve must pass. Returns what is in view.
pub(super) fn draw(
    limit: &Outline,
    trace: &Trace,
    ink: Ink,
    scene: &mut Scene,
    plot: &LogPlot,
) -> Vec<Point> {
    let pickup_a = trace.curve.pickup_a();
    let place = |point: &CurvePoint| trace.place(plot, point.current_a, point.time_s);
    if let [point] = &limit.points[..] {
        let ((x, y), back_px) = (place(point), if limit.is_upper { -ARROW_PX } else { ARROW_PX });
        if !plot.frame.contains((x, y)) {
            return Vec::new();
        }
        if limit.rule == Rule::MotorStart {
            // The starting current flows until the motor is up to speed, and then falls to the load.
            let load_x = trace.load_a.map_or(x, |load_a| trace.place(plot, load_a, 1.0).0);
            for run in plot.clip(&[(x, plot.frame.bottom), (x, y), (load_x, y), (load_x, plot.frame.top)]) {
                scene.dashed(run, DOTS, ink, 1.0);
            }
        }
        scene.area(vec![(x, y), (x - ARROW_PX, y + 1.5 * back_px), (x + ARROW_PX, y + 1.5 * back_px)], ink);
        return vec![(x, y + back_px)];
    }
    let start = time_s(limit, pickup_a).map(|time_s| trace.place(plot, pickup_a, time_s));
    let rest = limit.points.iter().filter(|point| start.is_none() || point.current_a > pickup_a).map(place);
    let runs = plot.clip(&Vec::from_iter(start.into_iter().chain(rest)));
    runs.iter().for_each(|run| scene.dashed(run.clone(), DOTS, ink, 3.5));
    runs.concat()
}

/// Draws the load as an arrow that hangs from the top edge, and returns its tip if it is in view.
pub(super) fn draw_load(trace: &Trace, ink: Ink, scene: &mut Scene, plot: &LogPlot) -> Option<Point> {
    let (x, top) = (trace.place(plot, trace.load_a?, 1.0).0, plot.frame.top);
    let (tip, back) = ((x, top + LOAD_TICK_PX), top + LOAD_TICK_PX - 1.5 * ARROW_PX);
    plot.frame.contains(tip).then(|| {
        scene.line(vec![(x, top), (x, back)], ink, 2.0);
        scene.area(vec![tip, (x - 4.0, back), (x + 4.0, back)], ink);
        tip
    })
}

/// Where a label may stand beside what was drawn.
pub(super) fn anchors(drawn: &[Point]) -> Vec<Point> {
    let along =
        drawn.windows(2).flat_map(|two| [0.15, 0.3, 0.5, 0.7].map(|share| between(two[0], two[1], share)));
    along.chain(drawn.first().copied()).collect()
}
