//! The symbols of a one-line diagram, `scale` times their usual size.

use crate::chart::scene::{Ink, Point, Scene};

pub(super) struct Pen {
    pub ink: Ink,
    pub width: f64,
    pub scale: f64,
}

impl Pen {
    fn around(&self, (x, y): Point, offsets: impl IntoIterator<Item = Point>) -> Vec<Point> {
        offsets.into_iter().map(|(dx, dy)| (x + dx * self.scale, y + dy * self.scale)).collect()
    }

    fn circle(&self, centre: Point, radius: f64) -> Vec<Point> {
        let angles = (0..=24).map(|step| f64::from(step) / 24.0 * std::f64::consts::TAU);
        self.around(centre, angles.map(|angle| (radius * angle.cos(), radius * angle.sin())))
    }

    fn outline(&self, scene: &mut Scene, points: Vec<Point>, fill: Ink) {
        scene.area(points.clone(), fill);
        scene.line(points, self.ink, self.width);
    }

    /// Two windings, along the direction of its branch.
    pub fn transformer(&self, scene: &mut Scene, at: Point, (dx, dy): Point) {
        let step = 5.5 / dx.hypot(dy).max(1e-9);
        let centres = self.around(at, [(-dx * step, -dy * step), (dx * step, dy * step)]);
        let windings: Vec<_> = centres.into_iter().map(|centre| self.circle(centre, 9.0)).collect();
        windings.iter().for_each(|winding| scene.area(winding.clone(), Ink::Paper));
        windings.into_iter().for_each(|winding| scene.line(winding, self.ink, self.width));
    }

    pub fn generator(&self, scene: &mut Scene, at: Point) {
        self.outline(scene, self.circle(at, 11.0), Ink::Paper);
        let wave = (-6..=6).map(f64::from).map(|x| (x, 3.0 * (x / 6.0 * std::f64::consts::PI).sin()));
        scene.line(self.around(at, wave), self.ink, self.width);
    }

    pub fn grid(&self, scene: &mut Scene, at: Point) {
        let scaled = |corners: [Point; 5]| self.around(at, corners.map(|(x, y)| (10.0 * x, 10.0 * y)));
        self.outline(
            scene,
            scaled([(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0)]),
            Ink::Paper,
        );
        scene.line(scaled([(0.0, -1.0), (1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)]), self.ink, 1.0);
        scene.line(scaled([(-1.0, -1.0), (1.0, 1.0), (1.0, -1.0), (-1.0, 1.0), (-1.0, -1.0)]), self.ink, 1.0);
    }

    /// An arrowhead that points the way the relay looks.
    pub fn relay(&self, scene: &mut Scene, at: Point, down: f64, fill: Ink) {
        let corners = [(-5.5, -5.0), (5.5, -5.0), (0.0, 6.0), (-5.5, -5.0)];
        self.outline(scene, self.around(at, corners.map(|(x, y)| (x, y * down))), fill);
    }

    pub fn fault(&self, scene: &mut Scene, at: Point) {
        let bolt =
            [(5.0, -14.0), (-8.0, 3.0), (-1.0, 3.0), (-5.0, 14.0), (8.0, -3.0), (1.0, -3.0), (5.0, -14.0)];
        scene.line(self.around(at, bolt), Ink::Paper, 4.0);
        self.outline(scene, self.around(at, bolt), self.ink);
    }
}
