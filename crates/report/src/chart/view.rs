//! Which part of a drawing is in sight. A drawing has units of its own, with y growing downwards.

use super::scene::Point;

/// The room around a drawing that is fitted, in CSS pixels.
const MARGIN_PX: Point = (28.0, 24.0);

/// What there is to look at.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Extent {
    /// The top left corner.
    pub from: Point,
    /// The bottom right corner.
    pub to: Point,
    /// The size of a unit at the closest zoom. A fitted drawing is at most half that.
    pub largest_unit_px: Point,
    /// Whether each axis is fitted on its own, which suits a tree but not a map.
    pub stretches: bool,
    /// Kept free at the bottom, for a legend.
    pub foot_px: f64,
}

/// Where the user looks. The default shows everything.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Camera {
    centre: Option<Point>,
    /// How often the fitted size is doubled.
    doublings: f64,
}

/// A drawing as a camera sees it on a sheet of some size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct View {
    /// Of the sheet, in CSS pixels.
    pub size: Point,
    /// The present size of a unit.
    pub unit_px: Point,
    extent: Extent,
    centre: Point,
    doublings: f64,
}

impl View {
    pub fn new(extent: Extent, size: Point, camera: Camera) -> Self {
        let Extent { from, to, largest_unit_px: largest, .. } = extent;
        let fit = |room_px: f64, span: f64, largest_px: f64| {
            (room_px.max(1.0) / span.max(1e-9)).min(largest_px / 2.0).max(1e-9)
        };
        let across = fit(size.0 - 2.0 * MARGIN_PX.0, to.0 - from.0, largest.0);
        let down = fit(size.1 - extent.foot_px - 2.0 * MARGIN_PX.1, to.1 - from.1, largest.1);
        let fitted = if extent.stretches { (across, down) } else { (across.min(down), across.min(down)) };
        let doublings =
            camera.doublings.min((largest.0 / fitted.0).max(largest.1 / fitted.1).log2()).max(-1.0);
        let unit = |fitted_px: f64, largest_px: f64| (fitted_px * doublings.exp2()).min(largest_px).max(1e-9);
        let (x, y) = camera.centre.unwrap_or(((from.0 + to.0) / 2.0, (from.1 + to.1) / 2.0));
        // The drawing can never be lost off the edge.
        let centre = (x.max(from.0).min(to.0), y.max(from.1).min(to.1));
        Self {
            size,
            unit_px: (unit(fitted.0, largest.0), unit(fitted.1, largest.1)),
            extent,
            centre,
            doublings,
        }
    }

    /// The middle of the sheet, above its foot.
    pub fn middle(&self) -> Point {
        (self.size.0 / 2.0, (self.size.1 - self.extent.foot_px) / 2.0)
    }

    /// Where a point of the drawing is on the sheet.
    pub fn place(&self, (x, y): Point) -> Point {
        let (middle, unit) = (self.middle(), self.unit_px);
        (middle.0 + (x - self.centre.0) * unit.0, middle.1 + (y - self.centre.1) * unit.1)
    }

    /// The point of the drawing that lies under a pixel.
    pub fn under(&self, (x, y): Point) -> Point {
        let (middle, unit) = (self.middle(), self.unit_px);
        (self.centre.0 + (x - middle.0) / unit.0, self.centre.1 + (y - middle.1) / unit.1)
    }

    /// Whether any of the box between two pixels is on the sheet, or within `spare_px` of it.
    pub fn shows(&self, one: Point, other: Point, spare_px: f64) -> bool {
        let meets = |a: f64, b: f64, end: f64| a.max(b) >= -spare_px && a.min(b) <= end + spare_px;
        meets(one.0, other.0, self.size.0) && meets(one.1, other.1, self.size.1 - self.extent.foot_px)
    }

    /// Zooms by `factor`, and takes what lies under the pixel `from` to the pixel `to`.
    pub fn moved(&self, from: Point, to: Point, factor: f64) -> Camera {
        let camera = Camera { centre: Some(self.centre), doublings: self.doublings + factor.log2() };
        let zoomed = Self::new(self.extent, self.size, camera);
        let (held, there) = (self.under(from), zoomed.under(to));
        let centre = (self.centre.0 + held.0 - there.0, self.centre.1 + held.1 - there.1);
        Camera { centre: Some(centre), doublings: zoomed.doublings }
    }

    /// A camera on a point of the drawing, at which a unit is no smaller than a pixel.
    pub fn close_to(&self, point: Point) -> Camera {
        let closer = -self.unit_px.0.min(self.unit_px.1).log2();
        Camera { centre: Some(point), doublings: self.doublings + closer.max(0.0) }
    }

    /// A camera that brings a point of the drawing into sight, unless it is already.
    pub fn revealing(&self, point: Point) -> Option<Camera> {
        let at = self.place(point);
        (!self.shows(at, at, -8.0)).then_some(Camera { centre: Some(point), doublings: self.doublings })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SIZE: Point = (456.0, 248.0);
    const EXTENT: Extent = Extent {
        from: (0.0, 0.0),
        to: (100.0, 10.0),
        largest_unit_px: (64.0, 64.0),
        stretches: true,
        foot_px: 0.0,
    };

    #[test]
    fn a_drawing_is_fitted_with_or_without_its_shape() {
        let view = View::new(EXTENT, SIZE, Camera::default());
        assert_eq!([view.place(EXTENT.from), view.place(EXTENT.to)], [(28.0, 24.0), (428.0, 224.0)]);
        assert_eq!(
            View::new(Extent { stretches: false, ..EXTENT }, SIZE, Camera::default()).unit_px,
            (4.0, 4.0)
        );
    }

    #[test]
    fn a_zoom_holds_the_point_under_the_pointer_and_has_an_end() {
        let (view, pointer) = (View::new(EXTENT, SIZE, Camera::default()), (128.0, 84.0));
        let close = View::new(EXTENT, SIZE, view.moved(pointer, pointer, 1e6));
        assert_eq!((close.unit_px, close.under(pointer)), ((64.0, 64.0), view.under(pointer)));
        assert_eq!(close.revealing(view.under(pointer)), None);
        let revealed = View::new(EXTENT, SIZE, close.revealing((90.0, 9.0)).unwrap());
        assert_eq!(revealed.place((90.0, 9.0)), revealed.middle());
    }
}
