//! The log-log time-current chart: primary amperes at one voltage across, seconds up.

mod axes;
mod bands;
mod legend;
#[cfg(test)]
mod tests;

use tripwise_solver::protection::{FuseSaving, Rule};
use tripwise_solver::{Phrase, Slot, phrase};

use super::labels::{Crowd, shortened};
use super::limits;
use super::log_plot::{Decades, LogPlot};
use super::scene::{Align, Ink, Point, Rect, Scene, Target, between};
use super::trace::Trace;
use crate::words;

/// One pattern for each series, so that colour is never the only signal.
const DASHES: [&[f64]; 8] = [
    &[],
    &[9.0, 4.0],
    &[12.0, 3.0, 3.0, 3.0],
    &[4.0, 3.0],
    &[18.0, 4.0],
    &[10.0, 3.0, 2.0, 3.0, 2.0, 3.0],
    &[7.0, 7.0],
    &[20.0, 3.0, 6.0, 3.0],
];
const OTHER_WIDTH: f64 = 0.9;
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
#[derive(Clone)]
pub(super) struct Margin {
    pub primary: usize,
    pub backup: usize,
    pub kept: bool,
    /// An index into the audit's pairs.
    pub pair: usize,
    /// The time that it has to spare.
    pub spare_us: i64,
}

/// Words that wait for a clear place beside one of their anchors.
struct Label {
    text: Phrase,
    anchors: Vec<Point>,
    ink: Ink,
    target: Target,
}

/// Relay curves, with faults and margins marked on them.
#[derive(Clone, Default)]
pub struct TimeCurrentChart {
    pub(super) traces: Vec<Trace>,
    pub(super) marks: Vec<Mark>,
    pub(super) margins: Vec<Margin>,
    /// Each trace that does not operate at a current that it is given, and that current.
    pub(super) unseen: Vec<(usize, f64)>,
    /// The curves of another set of settings, each with the trace that it is compared with.
    pub(super) others: Vec<(usize, Trace)>,
    pub(super) others_name: Option<Phrase>,
    /// It is of a study under the rules of practice, whose margins are the least along whole curves.
    pub(super) is_whole: bool,
    /// It has a page to itself, so every limit is named, and nothing is told by colour alone.
    pub(super) is_sheet: bool,
    /// The voltage to which all currents are referred.
    pub(super) kv: Option<f64>,
    /// The trace of a fuse that is drawn with its recloser, and where that saves it.
    pub(super) saving: Option<(usize, FuseSaving)>,
    pub(super) held_axes: Option<(Decades, Decades)>,
}

impl TimeCurrentChart {
    /// Lays the chart out in CSS pixels. `say` puts its words into the reader's language.
    pub fn scene(&self, (width, height): (f64, f64), say: &dyn Fn(&Phrase) -> String) -> Scene {
        let mut scene = Scene::new((width, height));
        let legend_bottom = self.legend(&mut scene, width, say);
        let frame = Rect {
            left: 56.0,
            top: legend_bottom + if self.is_sheet { 12.0 } else { 6.0 },
            right: width - 28.0,
            bottom: height - 46.0,
        };
        if frame.right <= frame.left || frame.bottom <= frame.top {
            return scene;
        }
        let plot = self.plot(frame);
        scene.paper = Some((frame, plot.decade_px()));
        plot.grid(&mut scene, &|value, decimals| say(&phrase!("{0}", Slot::Fixed(value, decimals))));
        scene.text((frame.centre().0, height - 14.0), say(&self.current_heading()), Ink::Text, Align::Middle);
        scene.text((15.0, frame.centre().1), say(&phrase!("Time (s)")), Ink::Text, Align::Upright);

        let place = |mark: &Mark| match self.traces[mark.trace].place(&plot, mark.current_a, mark.time_s) {
            // No delay has no logarithm, so its mark rests on the bottom edge.
            (x, _) if mark.time_s <= 0.0 => (x, frame.bottom),
            at => at,
        };
        let marks: Vec<_> = self.marks.iter().map(place).collect();
        let boxes = marks.iter().map(|&at| Rect::around(at, 10.0, 10.0)).collect();
        let mut crowd = Crowd { frame, boxes, lines: Vec::new() };
        self.shade_bands(&mut scene, &plot);
        let limits = self.draw_backdrop(&mut scene, &plot, &mut crowd);
        let saving = self.draw_saving(&mut scene, &plot, &mut crowd);
        let names = self.draw_curves(&mut scene, &plot, &mut crowd);
        let margins = self.draw_margins(&mut scene, &marks, &mut crowd);
        let faults = self.draw_faults(&mut scene, &plot, &marks);
        let stages = self.draw_loads_and_stages(&mut scene, &plot, &mut crowd);
        // The first labels get the best places. In black and white, a curve's name matters more than a limit's.
        let (first, second) = if self.is_sheet { (names, limits) } else { (limits, names) };
        for Label { text, anchors, ink, target } in
            margins.into_iter().chain(saving).chain(first).chain(second).chain(faults).chain(stages)
        {
            let text = say(&text);
            if self.is_sheet {
                if let Some((plate, leader)) = crowd.place_with_leader(&text, &anchors) {
                    scene.line(leader.into(), ink, 0.6);
                    scene.label(plate, text, ink);
                }
                continue;
            }
            // A figure that strayed up or down would be read as that of the next margin on the path.
            let is_stacked = self.margins.len() > 1 && matches!(target, Target::Row(_));
            let is_tightest = self.tightest().is_some_and(|margin| target == Target::Row(margin.pair));
            let level = is_stacked.then(|| crowd.place_near(&text, &anchors, true)).flatten();
            let plate = level
                .or_else(|| (!is_stacked || is_tightest).then(|| crowd.place(&text, &anchors)).flatten());
            if let Some(plate) = plate {
                scene.label(plate, text, ink);
                scene.target(vec![(plate.left, plate.centre().1), (plate.right, plate.centre().1)], target);
            }
        }
        scene
    }

    /// Whether it is about earth faults.
    pub fn is_earth(&self) -> bool {
        self.traces.iter().any(|trace| trace.element.is_earth())
    }

    /// Whole curves have many marks, and on a path their words would bury it. So only the first curve's have any.
    fn is_annotated(&self, series: usize) -> bool {
        !self.is_whole || series == 0 || self.traces.len() <= 2
    }

    fn draw_loads_and_stages(&self, scene: &mut Scene, plot: &LogPlot, crowd: &mut Crowd) -> Vec<Label> {
        let mut labels = Vec::new();
        for (series, trace) in self.traces.iter().enumerate() {
            if let Some((x, y)) = limits::draw_load(trace, Ink::Series(series), scene, plot) {
                crowd.boxes.push(Rect::around((x, y - 10.0), 8.0, 20.0));
                if self.is_sheet {
                    scene.marker((x, plot.frame.top), series);
                }
                let anchors = vec![(x, y - 10.0), (x, y + if self.is_sheet { -3.0 } else { 8.0 })];
                labels
                    .extend(self.is_annotated(series).then(|| self.label(series, phrase!("load"), anchors)));
            }
            if let Some((current_a, time_s)) =
                trace.step().filter(|_| self.is_whole && self.is_annotated(series))
            {
                let (x, y) = trace.place(plot, current_a, time_s);
                let text = phrase!("{0}", if trace.element.is_earth() { "50N" } else { "50" });
                let target = Target::HighSet(trace.element.clone());
                labels.push(Label { target, ..self.label(series, text, vec![(x, y - 12.0), (x, y - 30.0)]) });
            }
        }
        labels
    }

    /// The curves compared with, and the limits that the rules set.
    fn draw_backdrop(&self, scene: &mut Scene, plot: &LogPlot, crowd: &mut Crowd) -> Vec<Label> {
        for (series, other) in &self.others {
            for run in other.edges().flat_map(|edge| plot.clip(&other.sampled_on(edge, plot))) {
                scene.line(run, Ink::Series(*series), OTHER_WIDTH);
            }
        }
        let mut labels = Vec::new();
        // Where two devices share a limit, the one that the chart is about is drawn on top.
        for (series, trace) in self.traces.iter().enumerate().rev() {
            for (index, limit) in trace.limits.iter().enumerate().rev() {
                let drawn = limits::draw(limit, trace, Ink::Series(series), scene, plot);
                let is_repeat =
                    self.is_whole && trace.limits[..index].iter().any(|other| other.rule == limit.rule);
                // Time limits are alike for every device, and their names would bury those of inrush and damage.
                let is_common =
                    matches!(limit.rule, Rule::MaxPrimaryTime | Rule::MaxBackupTime | Rule::MinPrimaryTime);
                let is_named =
                    if self.is_sheet { !is_common || series == 0 } else { self.is_annotated(series) };
                if !drawn.is_empty() && !is_repeat && is_named {
                    let device = shortened(&trace.element.relay);
                    let text = match self.is_sheet {
                        true => phrase!("{0} ({1})", words::rule(limit.rule), device),
                        false => words::limit_label(limit.rule, &device),
                    };
                    labels.push(self.label(series, text, limits::anchors(&drawn)));
                }
                if let (&[(x, y)], true) = (&drawn[..], self.is_sheet) {
                    // Hollow, so that it is not taken for a curve's marker.
                    let down = if limit.is_upper { -1.0 } else { 1.0 };
                    scene.area(
                        [(0.0, -3.2), (-3.3, 1.7), (3.3, 1.7)].map(|(dx, dy)| (x + dx, y + dy * down)).into(),
                        Ink::Paper,
                    );
                }
                match drawn[..] {
                    [arrowhead] if self.is_whole => crowd.boxes.push(Rect::around(arrowhead, 10.0, 10.0)),
                    _ => crowd.lines.push(drawn),
                }
            }
        }
        labels.reverse();
        labels
    }

    fn draw_curves(&self, scene: &mut Scene, plot: &LogPlot, crowd: &mut Crowd) -> Vec<Label> {
        let mut labels = Vec::new();
        for (series, trace) in self.traces.iter().enumerate() {
            let runs = plot.clip(&trace.sampled(plot));
            // Curves stand furthest apart at the top, near their pickups.
            let anchors = runs.iter().flatten().copied().skip(3).step_by(3).collect();
            labels.push(self.label(series, phrase!("{0}", shortened(&trace.element.relay)), anchors));
            for run in runs {
                stroke(scene, run.clone(), series, self.line_width(series));
                crowd.lines.push(run);
            }
            labels.extend(self.draw_edges(series, scene, plot, crowd));
            // A recloser is dragged by its slow curve alone.
            for run in trace
                .earliest
                .iter()
                .filter(|_| trace.step().is_none())
                .flat_map(|edge| plot.clip(&trace.sampled_on(edge, plot)))
            {
                scene.target(run, Target::Curve(trace.element.clone()));
            }
            for (stage, target) in trace.stages(plot).iter().zip([Target::Curve, Target::HighSet]) {
                plot.clip(stage).into_iter().for_each(|run| scene.target(run, target(trace.element.clone())));
            }
        }
        labels
    }

    /// Of whole curves, the margin with the least time to spare.
    fn tightest(&self) -> Option<&Margin> {
        self.margins.iter().min_by_key(|margin| margin.spare_us).filter(|_| self.is_whole)
    }

    fn draw_margins(&self, scene: &mut Scene, marks: &[Point], crowd: &mut Crowd) -> Vec<Label> {
        let mut labels = Vec::new();
        for margin in &self.margins {
            // Curves that cross near a pickup are furthest out of order above the top edge.
            let in_sight = |(x, y): Point| (x, if self.is_whole { y.max(crowd.frame.top) } else { y });
            let (primary, backup) = (in_sight(marks[margin.primary]), in_sight(marks[margin.backup]));
            if crowd.frame.contains(primary) && crowd.frame.contains(backup) {
                let is_tightest = self.tightest().is_some_and(|tightest| tightest.pair == margin.pair);
                let ink = if margin.kept { Ink::Text } else { Ink::Bad };
                let foot = dimension(scene, primary, backup, ink);
                crowd.lines.push(vec![primary, foot, backup]);
                scene.target(vec![foot, backup], Target::Row(margin.pair));
                let margin_s = self.marks[margin.backup].time_s - self.marks[margin.primary].time_s;
                let text = phrase!("Δt {0} s", Slot::Fixed(margin_s, 3));
                let anchors = [0.5, 0.25, 0.75].map(|share| between(foot, backup, share));
                let label = Label {
                    text: if is_tightest { phrase!("{0}, tightest", text) } else { text },
                    anchors: anchors.map(|(x, y)| (x, y.max(crowd.frame.top + 9.0))).to_vec(),
                    ink,
                    target: Target::Row(margin.pair),
                };
                labels.insert(if is_tightest { 0 } else { labels.len() }, label);
            }
        }
        labels
    }

    fn draw_faults(&self, scene: &mut Scene, plot: &LogPlot, marks: &[Point]) -> Vec<Label> {
        let mut labels = Vec::new();
        for &(series, current_a) in &self.unseen {
            let x = self.traces[series].place(plot, current_a, 1.0).0;
            let (top, bottom) = ((x, plot.frame.top), (x, plot.frame.bottom));
            scene.dashed(vec![top, bottom], &[2.0, 3.0], Ink::Series(series), 1.25);
            let anchors = [0.9, 0.8, 0.7].map(|share| between(top, bottom, share)).to_vec();
            labels.push(self.label(series, phrase!("{0} A: not seen", Slot::Fixed(current_a, 0)), anchors));
        }
        for (mark, &at) in self.marks.iter().zip(marks).filter(|(_, at)| plot.frame.contains(**at)) {
            scene.marker(at, mark.trace);
            if marks.len() <= MOST_LABELLED_MARKS {
                let (current, time) = (Slot::Fixed(mark.current_a, 0), Slot::Fixed(mark.time_s, 3));
                let text = match self.traces[mark.trace].kv.filter(|kv| Some(*kv) != self.kv) {
                    Some(kv) => phrase!("{0} A at {1} kV, {2} s", current, kv, time),
                    None => phrase!("{0} A, {1} s", current, time),
                };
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
        let target = Target::Curve(self.traces[series].element.clone());
        Label { text, anchors, ink: Ink::Series(series), target }
    }
}

fn stroke(scene: &mut Scene, points: Vec<Point>, series: usize, width: f64) {
    scene.dashed(points, DASHES[series % DASHES.len()], Ink::Series(series), width);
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
