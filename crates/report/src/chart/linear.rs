//! A chart of series on linear axes, such as a search's convergence or a front of trade-offs.

use tripwise_solver::{Phrase, Slot, phrase};

use super::linear_plot::{LinearPlot, Ruler};
use super::scene::{Align, Ink, Point, Rect, Scene, Target};

/// One pattern for each series, so that colour is never the only signal.
const DASHES: [&[f64]; 4] = [&[], &[7.0, 4.0], &[2.0, 3.0], &[10.0, 3.0, 2.0, 3.0]];
/// An estimate, so that the layout needs no font.
const LETTER_PX: f64 = 7.0;

pub struct Axis {
    pub title: Phrase,
    /// It counts something, so its figures are whole numbers.
    pub whole: bool,
}

/// How a series is drawn.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Line,
    Markers,
    MarkedLine,
    /// A ring around each point, to pick out points of another series.
    Ring,
}

#[derive(Clone, Copy)]
pub struct Datum {
    pub x: f64,
    pub y: f64,
    /// The row of the chart's table that a click on it chooses.
    pub row: Option<usize>,
}

pub struct Series {
    pub name: Phrase,
    pub style: Style,
    pub data: Vec<Datum>,
}

/// A shaded stretch between two lines.
pub struct Band {
    pub name: Phrase,
    /// Each an x, with the lower and the upper y there.
    pub spans: Vec<[f64; 3]>,
}

/// A series takes its colour, dashes and marker from its place in the list, also when an earlier one is empty.
pub struct LinearChart {
    pub across: Axis,
    pub up: Axis,
    pub series: Vec<Series>,
    pub band: Option<Band>,
    /// The row whose points are picked out.
    pub selected: Option<usize>,
}

impl LinearChart {
    /// Lays the chart out in CSS pixels. `say` puts its words into the reader's language.
    pub fn scene(&self, (width, height): (f64, f64), say: &dyn Fn(&Phrase) -> String) -> Scene {
        let mut scene = Scene::new((width, height));
        let figure = |value, decimals| say(&phrase!("{0}", Slot::Fixed(value, decimals)));
        let (top, bottom) = (self.legend(&mut scene, say) + 8.0, height - 44.0);
        let least_step = |axis: &Axis| if axis.whole { 1.0 } else { 0.0 };
        let up = Ruler::covering(self.values().map(|(_, y)| y), (bottom - top) / 30.0, least_step(&self.up));
        let letters = up.figures(&figure).iter().map(|(_, text)| text.chars().count()).max().unwrap_or(0);
        let frame = Rect { left: 36.0 + letters as f64 * LETTER_PX, top, right: width - 24.0, bottom };
        if frame.right <= frame.left || bottom <= top {
            return scene;
        }
        let divisions = (frame.right - frame.left) / 56.0;
        let across = Ruler::covering(self.values().map(|(x, _)| x), divisions, least_step(&self.across));
        let plot = LinearPlot { frame, across, up };

        if let Some(Band { spans, .. }) = self.band() {
            let lower = spans.iter().map(|&[x, low, _]| plot.place(x, low));
            let upper = spans.iter().rev().map(|&[x, _, high]| plot.place(x, high));
            scene.area(lower.chain(upper).collect(), Ink::MinorGrid);
        }
        plot.grid(&mut scene, &figure);
        scene.text((frame.centre().0, height - 12.0), say(&self.across.title), Ink::Text, Align::Middle);
        scene.text((15.0, frame.centre().1), say(&self.up.title), Ink::Text, Align::Upright);
        // The first series matters most, so it lies on top.
        for (number, series) in self.series.iter().enumerate().rev() {
            self.draw_series(&mut scene, &plot, number, series);
        }
        scene
    }

    fn band(&self) -> Option<&Band> {
        self.band.as_ref().filter(|band| !band.spans.is_empty())
    }

    fn values(&self) -> impl Iterator<Item = Point> {
        let spans = self.band.iter().flat_map(|band| &band.spans);
        let data = self.series.iter().flat_map(|series| &series.data).map(|datum| (datum.x, datum.y));
        data.chain(spans.flat_map(|&[x, low, high]| [(x, low), (x, high)]))
    }

    fn draw_series(&self, scene: &mut Scene, plot: &LinearPlot, number: usize, series: &Series) {
        let finite = series.data.iter().filter(|datum| datum.x.is_finite() && datum.y.is_finite());
        let placed: Vec<_> = finite.map(|datum| (plot.place(datum.x, datum.y), datum.row)).collect();
        if series.style == Style::Ring {
            return placed.iter().for_each(|(at, _)| ring(scene, *at, 10.0, number));
        }
        if series.style != Style::Markers && placed.len() > 1 {
            stroke(scene, placed.iter().map(|(at, _)| *at).collect(), number);
        }
        for &(at, row) in &placed {
            let is_selected = row.is_some() && row == self.selected;
            if is_selected {
                scene.dashed(vec![at, (at.0, plot.frame.bottom)], &[2.0, 3.0], Ink::Text, 1.0);
                scene.dashed(vec![at, (plot.frame.left, at.1)], &[2.0, 3.0], Ink::Text, 1.0);
            }
            if is_selected || series.style != Style::Line || placed.len() == 1 {
                scene.marker(at, number);
            }
            if let Some(row) = row {
                scene.target(vec![at, at], Target::Row(row));
            }
        }
    }

    /// Returns where the legend ends below.
    fn legend(&self, scene: &mut Scene, say: &dyn Fn(&Phrase) -> String) -> f64 {
        const LEFT: f64 = 12.0;
        let drawn = self.series.iter().enumerate().filter(|(_, series)| !series.data.is_empty());
        let entries = drawn.map(|(number, series)| (&series.name, Some((number, series.style))));
        let (mut x, mut y) = (LEFT, 10.0);
        for (name, key) in entries.chain(self.band().map(|band| (&band.name, None))) {
            let name = say(name);
            let length = 46.0 + name.chars().count() as f64 * LETTER_PX;
            if x > LEFT && x + length > scene.size.0 {
                (x, y) = (LEFT, y + 18.0);
            }
            match key {
                None => scene.area(Rect::around((x + 14.0, y), 28.0, 12.0).corners(), Ink::MinorGrid),
                Some((number, Style::Ring)) => ring(scene, (x + 20.0, y), 7.0, number),
                Some((number, style)) => {
                    if style != Style::Markers {
                        stroke(scene, vec![(x, y), (x + 28.0, y)], number);
                    }
                    if style != Style::Line {
                        scene.marker((x + 14.0, y), number);
                    }
                }
            }
            scene.text((x + 34.0, y), name, Ink::Text, Align::Start);
            x += length;
        }
        y + 9.0
    }
}

fn stroke(scene: &mut Scene, points: Vec<Point>, number: usize) {
    scene.dashed(points, DASHES[number % DASHES.len()], Ink::Series(number), 2.0);
}

fn ring(scene: &mut Scene, (x, y): Point, radius: f64, number: usize) {
    let corner = |k| {
        let (sin, cos) = (f64::from(k) / 24.0 * std::f64::consts::TAU).sin_cos();
        (x + radius * sin, y + radius * cos)
    };
    scene.line((0..=24).map(corner).collect(), Ink::Series(number), 2.0);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_finite_point_can_be_clicked_where_its_values_put_it() {
        let datum = |(row, (x, y))| Datum { x, y, row: Some(row) };
        let data = [(0.0, 9.0), (1.0, f64::NAN), (4.0, 7.0)].into_iter().enumerate().map(datum).collect();
        let axis = || Axis { title: phrase!("Cost"), whole: true };
        let series = vec![Series { name: phrase!("Front"), style: Style::MarkedLine, data }];
        let chart = LinearChart { across: axis(), up: axis(), series, band: None, selected: None };
        let scene = chart.scene((400.0, 300.0), &Phrase::to_string);
        assert_eq!(scene.targets.len(), 2);
        assert_eq!(scene.target_at((43.0, 27.0)), Some(&Target::Row(0)));
        assert_eq!(scene.target_at((376.0, 256.0)), Some(&Target::Row(2)));
        assert!(chart.scene((0.0, 0.0), &Phrase::to_string).targets.is_empty());
    }
}
