//! Which relays each point of a front replaces, as a grid of relays against points.

use std::collections::BTreeMap;

use tripwise_solver::modernisation::Front;
use tripwise_solver::{Phrase, phrase};

use super::front::spent;
use super::scene::{Align, FONT_PX, Ink, Rect, Scene, Target};

const MOST_LETTERS: usize = 14;
const LETTER_PX: f64 = 7.5;
const HEAD_PX: f64 = 22.0;

pub struct PriorityGrid {
    /// Each relay that some point replaces, with the indices of those points. The most often replaced is first.
    pub relays: Vec<(String, Vec<usize>)>,
    /// Each point's count or cost.
    columns: Vec<Option<f64>>,
}

impl PriorityGrid {
    pub fn new(front: &Front) -> Self {
        let mut points_of = BTreeMap::<&String, Vec<usize>>::new();
        for (index, point) in front.front.iter().enumerate() {
            point.replaced.iter().for_each(|relay| points_of.entry(relay).or_default().push(index));
        }
        let mut relays: Vec<_> =
            points_of.into_iter().map(|(relay, points)| (relay.clone(), points)).collect();
        relays.sort_by_key(|(_, points)| (usize::MAX - points.len(), points.first().copied()));
        Self { relays, columns: front.front.iter().map(|point| spent(front, point)).collect() }
    }

    /// Lays the grid out in CSS pixels. Names and figures are thinned out where they would collide.
    pub fn scene(&self, size: (f64, f64), selected: Option<usize>, say: &dyn Fn(&Phrase) -> String) -> Scene {
        let mut scene = Scene::new(size);
        let letters =
            self.relays.iter().map(|(id, _)| id.chars().count().min(MOST_LETTERS)).max().unwrap_or(0);
        let frame = Rect {
            left: 20.0 + letters as f64 * LETTER_PX,
            top: HEAD_PX,
            right: size.0 - 16.0,
            bottom: size.1 - 6.0,
        };
        if self.relays.is_empty() || frame.right <= frame.left || frame.bottom <= frame.top {
            return scene;
        }
        let width = (frame.right - frame.left) / self.columns.len() as f64;
        let height = ((frame.bottom - frame.top) / self.relays.len() as f64).min(30.0);
        let (x, y) = (
            |column: usize| frame.left + column as f64 * width,
            |row: usize| frame.top + row as f64 * height,
        );
        let bottom = y(self.relays.len());
        scene.area(Rect { bottom, ..frame }.corners(), Ink::MinorGrid);
        for (row, (id, points)) in self.relays.iter().enumerate() {
            for run in points.chunk_by(|a, b| a + 1 == *b) {
                let cells =
                    Rect { left: x(run[0]), top: y(row), right: x(run[0] + run.len()), bottom: y(row + 1) };
                scene.area(cells.corners(), Ink::Series(0));
            }
            if row % (FONT_PX / height).ceil() as usize == 0 {
                let name = id.chars().take(MOST_LETTERS).collect();
                scene.text((frame.left - 8.0, y(row) + height / 2.0), name, Ink::Text, Align::End);
                scene.line(vec![(frame.left, y(row)), (frame.right, y(row))], Ink::Paper, 1.0);
            }
        }
        let figures: Vec<_> =
            self.columns.iter().map(|spent| spent.map(|spent| say(&phrase!("{0}", spent)))).collect();
        let widest = figures.iter().flatten().map(String::len).max().unwrap_or(0) + 1;
        let every = (widest as f64 * LETTER_PX / width).ceil() as usize;
        for (column, figure) in figures.into_iter().enumerate() {
            let middle = x(column) + width / 2.0;
            if width > 5.0 {
                scene.line(vec![(x(column), frame.top), (x(column), bottom)], Ink::Paper, 1.0);
            }
            if let Some(figure) = figure.filter(|_| column % every == 0) {
                scene.text((middle, HEAD_PX / 2.0), figure, Ink::SoftText, Align::Middle);
            }
            let (left, right) = (x(column) + width / 4.0, x(column + 1) - width / 4.0);
            scene.target(Rect { left, right, bottom, ..frame }.corners().repeat(2), Target::Row(column));
        }
        if let Some(column) = selected {
            let outline = Rect { left: x(column), right: x(column + 1), bottom, ..frame };
            scene.line(outline.corners().repeat(2), Ink::Series(1), 2.5);
        }
        scene
    }
}
