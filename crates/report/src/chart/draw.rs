//! The one place where a scene meets plotters, whichever backend is behind it.

use plotters::prelude::{Color, DrawingBackend, FontDesc, FontFamily, FontStyle, FontTransform, RGBColor};
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::scene::{Align, FONT, FONT_PX, Ink, Point, Scene, Shape, WASH_OPACITY};

impl Scene {
    /// Draws the scene with `scale` backend units to a CSS pixel, in the colours that `palette` gives.
    ///
    /// Plotters takes whole coordinates only, so curves are smooth only when the scale is a few times the
    /// screen's and the backend shrinks the picture again.
    ///
    /// # Errors
    /// The backend's own message, if it fails.
    pub fn draw(
        &self,
        backend: &mut impl DrawingBackend,
        scale: f64,
        palette: &mut dyn FnMut(Ink) -> [u8; 3],
    ) -> Result<(), String> {
        let place = |&(x, y): &Point| ((x * scale).round() as i32, (y * scale).round() as i32);
        let mut colour = |ink: &Ink| {
            let [red, green, blue] = palette(*ink);
            RGBColor(red, green, blue)
        };
        for shape in &self.shapes {
            match shape {
                Shape::Line { points, ink, width } => {
                    let stroke = colour(ink).stroke_width((width * scale).round().max(1.0) as u32);
                    backend.draw_path(points.iter().map(place), &stroke)
                }
                Shape::Area { points, ink } => {
                    backend.fill_polygon(points.iter().map(place), &colour(ink).filled())
                }
                Shape::Wash { points, ink } => {
                    backend.fill_polygon(points.iter().map(place), &colour(ink).mix(WASH_OPACITY).filled())
                }
                Shape::Text { at, text, ink, align, bold } => {
                    let weight = if *bold { FontStyle::Bold } else { FontStyle::Normal };
                    let (anchor, turn) = match align {
                        Align::Start => (HPos::Left, FontTransform::None),
                        Align::Middle => (HPos::Center, FontTransform::None),
                        Align::End => (HPos::Right, FontTransform::None),
                        Align::Upright => (HPos::Center, FontTransform::Rotate270),
                    };
                    let font = FontDesc::new(FontFamily::Name(FONT), FONT_PX * scale, weight).transform(turn);
                    let style = font.color(&colour(ink)).pos(Pos::new(anchor, VPos::Center));
                    backend.draw_text(text, &style, place(at))
                }
            }
            .map_err(|error| error.to_string())?;
        }
        backend.present().map_err(|error| error.to_string())
    }
}
