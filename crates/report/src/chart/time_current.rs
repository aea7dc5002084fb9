//! The log-log time-current chart: primary amperes across, seconds up.

use tripwise_solver::{Phrase, Slot, phrase};

use super::labels::{Crowd, shortened};
use super::limits;
use super::log_plot::{Decades, LogPlot};
use super::scene::{Align, Ink, Point, Rect, Scene, Target, between};
use super::trace::Trace;
use crate::words;

/// One pattern for each series, so that colour is never the only signal.
const DASHES: [&[f64]; 6] =
    [&[], &[9.0, 4.0], &[12.0, 3.0, 3.0, 3.0], &[4.0, 3.0], &[18.0, 4.0], &[10.0, 3.0, 2.0, 3.0, 2.0, 3.0]];
const OTHER_WIDTH: f64 = 0.9;
/// The axes do not stretch to a damage curve that outlasts this at every current shown.
const LONGEST_DAMAGE_S: f64 = 500.0;
/// With more marks than this, their figures would bury the curves; the table has them all.
const MOST_LABELLED_MARKS: usize = 3;

/// A fault as one relay sees it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Mark {
    pub trace: usize,
    pub current_a: f64,
    pub time_s: f64,
}

/// The time between two marks of one fault.
pub(super) struct Margin {
    pub primary: usize,
    pub backup: usize,
    pub kept: bool,
    /// An index into the audit's pairs.
    pub pair: usize,
}

/// Words that wait for a clear place beside one of their anchors.
struct Label {
    text: Phrase,
    anchors: Vec<Point>,
    ink: Ink,
    target: Target,
}

/// Relay curves, with faults and margins marked on them.
#[derive(Default)]
pub struct TimeCurrentChart {
    pub(super) traces: Vec<Trace>,
    pub(super) marks: Vec<Mark>,
    pub(super) margins: Vec<Margin>,
    /// Each trace that does not operate at a current that it is given, and that current.
    pub(super) unseen: Vec<(usize, f64)>,
    /// The curves of another set of settings, each with the trace that it is compared with.
    pub(super) others: Vec<(usize, Trace)>,
    pub(super) others_name: Option<Phrase>,
    pub(super) held_axes: Option<(Decades, Decades)>,
}

impl TimeCurrentChart {
    /// Lays the chart out in CSS pixels. `say` puts its words into the reader's language.
    pub fn scene(&self, (width, height): (f64, f64), say: &dyn Fn(&Phrase) -> String) -> Scene {
        let mut scene = Scene::new((width, height));
        let legend_bottom = self.legend(&mut scene, width, say);
        let frame = Rect { left: 56.0, top: legend_bottom + 6.0, right: width - 28.0, bottom: height - 46.0 };
        if frame.right <= frame.left || frame.bottom <= frame.top {
            return scene;
        }
        let plot = self.plot(frame);
        scene.paper = Some((frame, plot.decade_px()));
        plot.grid(&mut scene, &|value, decimals| say(&phrase!("{0}", Slot::Fixed(value, decimals))));
        scene.text(
            (frame.centre().0, height - 14.0),
            say(&phrase!("Current (primary A)")),
            Ink::Text,
            Align::Middle,
        );
        scene.text((15.0, frame.centre().1), say(&phrase!("Time (s)")), Ink::Text, Align::Upright);

        let place = |mark: &Mark| match plot.place(mark.current_a, mark.time_s) {
            // No delay has no logarithm, so its mark rests on the bottom edge.
            (x, _) if mark.time_s <= 0.0 => (x, frame.bottom),
            at => at,
        };
        let marks: Vec<_> = self.marks.iter().map(place).collect();
        let boxes = marks.iter().map(|&at| Rect::around(at, 10.0, 10.0)).collect();
        let mut crowd = Crowd { frame, boxes, lines: Vec::new() };
        let limits = self.draw_backdrop(&mut scene, &plot, &mut crowd);
        let names = self.draw_curves(&mut scene, &plot, &mut crowd);
        let margins = self.draw_margins(&mut scene, &marks, &mut crowd);
        let faults = self.draw_faults(&mut scene, &plot, &marks);
        // The first labels get the best places.
        for Label { text, anchors, ink, target } in
            margins.into_iter().chain(limits).chain(names).chain(faults)
        {
            let text = say(&text);
            // A figure that strayed up or down would be read as that of the next margin on the path.
            let is_stacked = self.margins.len() > 1 && matches!(target, Target::Row(_));
            let plate = if is_stacked {
                crowd.place_near(&text, &anchors, true)
            } else {
                crowd.place(&text, &anchors)
            };
            if let Some(plate) = plate {
                scene.label(plate, text, ink);
                scene.target(vec![(plate.left, plate.centre().1), (plate.right, plate.centre().1)], target);
            }
        }
        scene
    }

    /// The curves compared with, and the limits that the rules set.
    fn draw_backdrop(&self, scene: &mut Scene, plot: &LogPlot, crowd: &mut Crowd) -> Vec<Label> {
        for (series, other) in &self.others {
            for run in plot.clip(&other.sampled(plot)) {
                scene.line(run, Ink::Series(*series), OTHER_WIDTH);
            }
        }
        let mut labels = Vec::new();
        for (series, trace) in self.traces.iter().enumerate() {
            for limit in &trace.limits {
                let drawn = limits::draw(limit, trace.pickup_a, Ink::Series(series), scene, plot);
                if !drawn.is_empty() {
                    let text = words::limit_label(limit.rule, &shortened(&trace.name));
                    labels.push(self.label(series, text, limits::anchors(&drawn)));
                    crowd.lines.push(drawn);
                }
            }
        }
        labels
    }

    fn draw_curves(&self, scene: &mut Scene, plot: &LogPlot, crowd: &mut Crowd) -> Vec<Label> {
        let mut labels = Vec::new();
        for (series, trace) in self.traces.iter().enumerate() {
            let runs = plot.clip(&trace.sampled(plot));
            // Curves stand furthest apart at the top, near their pickups.
            let anchors = runs.iter().flatten().copied().skip(3).step_by(3).collect();
            labels.push(self.label(series, phrase!("{0}", shortened(&trace.name)), anchors));
            for run in runs {
                stroke(scene, run.clone(), series);
                scene.target(run.clone(), Target::Element(trace.name.clone()));
                crowd.lines.push(run);
            }
        }
        labels
    }

    fn draw_margins(&self, scene: &mut Scene, marks: &[Point], crowd: &mut Crowd) -> Vec<Label> {
        let mut labels = Vec::new();
        for margin in &self.margins {
            let (primary, backup) = (marks[margin.primary], marks[margin.backup]);
            if crowd.frame.contains(primary) && crowd.frame.contains(backup) {
                let ink = if margin.kept { Ink::Text } else { Ink::Bad };
                let foot = dimension(scene, primary, backup, ink);
                crowd.lines.push(vec![primary, foot, backup]);
                scene.target(vec![foot, backup], Target::Row(margin.pair));
                let margin_s = self.marks[margin.backup].time_s - self.marks[margin.primary].time_s;
                labels.push(Label {
                    text: phrase!("Δt {0} s", Slot::Fixed(margin_s, 3)),
                    anchors: [0.5, 0.25, 0.75].map(|share| between(foot, backup, share)).to_vec(),
                    ink,
                    target: Target::Row(margin.pair),
                });
            }
        }
        labels
    }

    fn draw_faults(&self, scene: &mut Scene, plot: &LogPlot, marks: &[Point]) -> Vec<Label> {
        let mut labels = Vec::new();
        for &(series, current_a) in &self.unseen {
            let x = plot.place(current_a, 1.0).0;
            let (top, bottom) = ((x, plot.frame.top), (x, plot.frame.bottom));
            scene.dashed(vec![top, bottom], &[2.0, 3.0], Ink::Series(series), 1.25);
            let anchors = [0.9, 0.8, 0.7].map(|share| between(top, bottom, share)).to_vec();
            labels.push(self.label(series, phrase!("{0} A: not seen", Slot::Fixed(current_a, 0)), anchors));
        }
        for (mark, &at) in self.marks.iter().zip(marks).filter(|(_, at)| plot.frame.contains(**at)) {
            scene.marker(at, mark.trace);
            if marks.len() <= MOST_LABELLED_MARKS {
                let text =
                    phrase!("{0} A, {1} s", Slot::Fixed(mark.current_a, 0), Slot::Fixed(mark.time_s, 3));
                labels.push(self.label(
                    mark.trace,
                    text,
                    [0.0, 10.0, -10.0, 24.0, -24.0].map(|dy| (at.0, at.1 + dy)).to_vec(),
                ));
            }
        }
        labels
    }

    /// A label that belongs to a trace.
    fn label(&self, series: usize, text: Phrase, anchors: Vec<Point>) -> Label {
        let target = Target::Element(self.traces[series].name.clone());
        Label { text, anchors, ink: Ink::Series(series), target }
    }

    /// Axes that hold every pickup, mark and instantaneous stage, and the foot of each damage curve, with
    /// room above the marks for the curves' shape.
    pub(super) fn axes(&self) -> (Decades, Decades) {
        let traces = || self.traces.iter().chain(self.others.iter().map(|(_, trace)| trace));
        let marks = self.marks.iter().map(|mark| (mark.current_a, mark.time_s));
        let points: Vec<_> = marks.chain(self.traces.iter().flat_map(Trace::steps)).collect();
        let pickups = traces().map(|trace| trace.pickup_a * 0.95);
        let currents = points.iter().map(|(current_a, _)| current_a * 1.05);
        let unseen = self.unseen.iter().map(|&(_, current_a)| current_a);
        let across = Decades::covering(pickups.chain(currents).chain(unseen));
        let times = points.iter().flat_map(|(_, time_s)| [time_s * 0.8, time_s * 3.0]);
        let damage = traces()
            .flat_map(|trace| &trace.limits)
            .filter_map(|limit| Some(limits::time_s(limit, across.end())? * 2.0));
        let damage = damage.filter(|time_s| (5.0..LONGEST_DAMAGE_S).contains(time_s));
        (across, Decades::covering(times.chain(damage).chain([0.5, 5.0])))
    }

    fn plot(&self, frame: Rect) -> LogPlot {
        let (across, up) = self.held_axes.unwrap_or_else(|| self.axes());
        LogPlot { frame, across, up }
    }

    /// Draws the legend along the top and returns where it ends.
    fn legend(&self, scene: &mut Scene, width: f64, say: &dyn Fn(&Phrase) -> String) -> f64 {
        let mut next = (56.0, 10.0);
        // Writes an entry's name, and returns where its line starts and where the entry ends.
        let mut entry = |scene: &mut Scene, name: String| {
            let length = 62.0 + name.chars().count() as f64 * 7.0;
            let (x, y) = if next.0 > 56.0 && next.0 + length > width { (56.0, next.1 + 18.0) } else { next };
            scene.text((x + 50.0, y), name, Ink::Text, Align::Start);
            next = (x + length, y);
            (x, y, next.0 - 12.0)
        };
        for (series, trace) in self.traces.iter().enumerate() {
            let (x, y, end) = entry(scene, shortened(&trace.name));
            stroke(scene, vec![(x, y), (x + 44.0, y)], series);
            scene.marker((x + 22.0, y), series);
            scene.target(vec![(x, y), (end, y)], Target::Element(trace.name.clone()));
        }
        if let Some(name) = &self.others_name {
            let (x, y, _) = entry(scene, say(name));
            scene.line(vec![(x, y), (x + 44.0, y)], Ink::SoftText, OTHER_WIDTH);
        }
        next.1 + 9.0
    }
}

fn stroke(scene: &mut Scene, points: Vec<Point>, series: usize) {
    scene.dashed(points, DASHES[series % DASHES.len()], Ink::Series(series), 2.0);
}

/// Carries the primary's time across to the backup's current, and measures from there to the backup's
/// time. Returns the foot of the measure.
fn dimension(scene: &mut Scene, primary: Point, backup: Point, ink: Ink) -> Point {
    let (x, foot) = (backup.0, primary.1);
    scene.dashed(vec![primary, (x, foot)], &[2.0, 3.0], Ink::SoftText, 1.0);
    scene.line(vec![(x, foot), backup], ink, 1.25);
    scene.line(vec![(x - 5.0, foot), (x + 5.0, foot)], ink, 1.25);
    if (foot - backup.1).abs() > 24.0 {
        let down = (foot - backup.1).signum();
        for (tip, back) in [(foot, -7.0 * down), (backup.1 + 6.0 * down, 7.0 * down)] {
            scene.area(vec![(x, tip), (x - 3.0, tip + back), (x + 3.0, tip + back)], ink);
        }
    }
    (x, foot)
}

#[cfg(test)]
mod tests {
    use super::super::scene::Shape;
    use super::*;

    fn pair() -> TimeCurrentChart {
        let trace = |name: &str, pickup_a: f64| Trace {
            name: name.into(),
            pickup_a,
            corners_a: Vec::new(),
            characteristic: None,
            limits: Vec::new(),
            time_s: Box::new(move |current_a| Some(2.0 / (current_a / pickup_a - 1.0))),
        };
        let mark = |trace, current_a, time_s| Mark { trace, current_a, time_s };
        TimeCurrentChart {
            traces: vec![trace("R1", 400.0), trace("R2", 500.0)],
            marks: vec![mark(0, 4400.0, 0.2), mark(1, 2500.0, 0.5)],
            margins: vec![Margin { primary: 0, backup: 1, kept: true, pair: 7 }],
            ..Default::default()
        }
    }

    #[test]
    fn each_mark_lies_on_its_own_curve() {
        let chart = pair();
        let plot = chart.plot(Rect::around((250.0, 200.0), 500.0, 400.0));
        for mark in &chart.marks {
            let (x, y) = plot.place(mark.current_a, mark.time_s);
            let curve = plot.clip(&chart.traces[mark.trace].sampled(&plot)).concat();
            assert!(curve[0].1.abs() < 1e-6, "the curve enters at the top edge");
            let ends = curve.windows(2).find(|ends| ends[1].0 >= x).unwrap();
            let on_curve = ends[0].1 + (ends[1].1 - ends[0].1) * (x - ends[0].0) / (ends[1].0 - ends[0].0);
            assert!((on_curve - y).abs() < 0.1);
        }
    }

    #[test]
    fn a_label_chooses_what_it_names() {
        let scene = pair().scene((600.0, 500.0), &Phrase::to_string);
        let chosen_by = |wanted: &str| {
            scene.shapes.iter().find_map(|shape| match shape {
                Shape::Text { at, text, bold: true, .. } if text == wanted => scene.target_at(*at),
                _ => None,
            })
        };
        assert_eq!(chosen_by("R2"), Some(&Target::Element("R2".into())));
        assert_eq!(chosen_by("Δt 0.300 s"), Some(&Target::Row(7)));
    }

    #[test]
    fn curves_and_the_margin_are_labelled_even_on_a_phone() {
        let scene = pair().scene((368.0, 400.0), &Phrase::to_string);
        for wanted in ["R1", "R2", "Δt 0.300 s", "4400 A, 0.200 s"] {
            let is_label =
                |shape: &Shape| matches!(shape, Shape::Text { text, bold: true, .. } if text == wanted);
            assert!(scene.shapes.iter().any(is_label), "{wanted}");
        }
    }
}
