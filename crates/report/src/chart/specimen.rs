//! One curve or band on log-log paper, as the library shows it.

use tripwise_solver::{Phrase, Slot, phrase};

use super::log_plot::{Decades, LogPlot};
use super::scene::{Align, Ink, Point, Rect, Scene};
use crate::library::{Item, Points};

const DOT_PX: f64 = 4.0;

/// Each given point is marked, so that it can be compared with the maker's sheet.
pub fn specimen(item: &Item, (width, height): (f64, f64), say: &dyn Fn(&Phrase) -> String) -> Scene {
    let mut scene = Scene::new((width, height));
    let frame = Rect { left: 56.0, top: 32.0, right: width - 28.0, bottom: height - 46.0 };
    let band = item.band();
    if frame.right <= frame.left || frame.bottom <= frame.top || band.iter().any(Vec::is_empty) {
        return scene;
    }
    let points = || band.iter().flatten();
    // Multiples start and end a hair off a decade, which must not cost another.
    let near_decade =
        |x: f64| Some(10f64.powf(x.log10().round())).filter(|decade| (x / decade - 1.0).abs() < 0.03);
    let across = Decades::covering(points().map(|point| near_decade(point.0).unwrap_or(point.0)));
    let plot = LogPlot { frame, across, up: Decades::covering(points().map(|point| point.1)) };
    plot.grid(&mut scene, &|value, decimals| say(&phrase!("{0}", Slot::Fixed(value, decimals))));
    let heading = match item {
        Item::Curve(_) => phrase!("Multiple of pickup"),
        _ => phrase!("Current (primary A)"),
    };
    scene.text((frame.centre().0, height - 14.0), say(&heading), Ink::Text, Align::Middle);
    scene.text((15.0, frame.centre().1), say(&phrase!("Time (s)")), Ink::Text, Align::Upright);
    let placed = |points: &Points| Vec::from_iter(points.iter().map(|&(x, time_s)| plot.place(x, time_s)));
    let edges = band.each_ref().map(|points| {
        let (points, flat_to) = (placed(points), |last: Point| (frame.right.max(last.0), last.1));
        [&[(points[0].0, frame.top)], &points[..], &[flat_to(points[points.len() - 1])]].concat()
    });
    scene.wash(plot.between(&edges[0], &edges[1]), Ink::Series(0));
    for (edge, points) in edges.iter().zip(&band) {
        plot.clip(edge).into_iter().for_each(|run| scene.line(run, Ink::Series(0), 1.5));
        for at in placed(points).into_iter().filter(|at| frame.contains(*at)) {
            scene.area(Rect::around(at, DOT_PX, DOT_PX).corners(), Ink::Text);
        }
    }
    scene
}
