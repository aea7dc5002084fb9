//! Lettering that takes whatever room is left, so that the names which matter most are there at every zoom.

use super::super::picture::{Drawing, LETTER_PX, LINE_PX};
use crate::chart::scene::{Align, Ink, Point, Rect, Shape};

/// What the symbols and the earlier labels cover.
#[derive(Default)]
pub(super) struct Labels(Vec<Rect>);

impl Labels {
    pub fn keep_clear(&mut self, at: Point, half_px: f64) {
        self.0.push(Rect::around(at, 2.0 * half_px, 2.0 * half_px));
    }

    /// Writes it clear of its wire and of all that came before, or leaves it out.
    pub fn write(&mut self, drawing: &mut Drawing<'_>, label: Label) {
        let Label { at: (x, y), way, gap_px, lines, ink, bold } = label;
        let letters = lines.iter().map(|line| line.chars().count()).max().unwrap_or(0);
        let (width, height) =
            ((LETTER_PX + if bold { 1.2 } else { 0.6 }) * letters as f64, LINE_PX * lines.len() as f64);
        let (dx, dy) = (gap_px + width / 2.0, gap_px + height / 2.0);
        let places = match way {
            Some(way) if way.0.abs() > 2.0 * way.1.abs() => [(0.0, -dy), (0.0, dy), (dx, -dy), (-dx, dy)],
            Some(way) if way.1.abs() > 2.0 * way.0.abs() => [(dx, 0.0), (-dx, 0.0), (dx, -dy), (-dx, dy)],
            Some(way) if way.0 * way.1 < 0.0 => [(dx, dy), (-dx, -dy), (dx, 0.0), (-dx, 0.0)],
            _ => [(dx, -dy), (-dx, dy), (-dx, -dy), (dx, dy)],
        };
        let (sheet, foot_px) = (drawing.view.size, drawing.of.wiring.foot_px());
        let is_free = |plate: &Rect| {
            let is_on_sheet = plate.left >= 0.0
                && plate.right <= sheet.0
                && plate.top >= 0.0
                && plate.bottom <= sheet.1 - foot_px;
            is_on_sheet && !self.0.iter().any(|other| other.overlaps(*plate))
        };
        let plates = places.map(|(dx, dy)| Rect::around((x + dx, y + dy), width, height));
        let Some(plate) = plates.into_iter().find(is_free).filter(|_| letters > 0) else { return };
        self.0.push(plate);
        let (x, align) = match plate.centre().0 - x {
            1.0.. => (plate.left, Align::Start),
            ..-1.0 => (plate.right, Align::End),
            _ => (x, Align::Middle),
        };
        for (row, text) in lines.into_iter().enumerate() {
            let at = (x, plate.top + LINE_PX * (row as f64 + 0.5));
            drawing.scene.shapes.push(Shape::Text { at, text, ink, align, bold: bold && row == 0 });
        }
    }
}

pub(super) struct Label {
    pub at: Point,
    /// Of the wire through that point, if there is only one.
    pub way: Option<Point>,
    pub gap_px: f64,
    pub lines: Vec<String>,
    pub ink: Ink,
    pub bold: bool,
}
