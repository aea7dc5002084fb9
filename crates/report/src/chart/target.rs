//! What a click on a chart means.

use super::scene::{Point, Scene, Target, between};

/// How far a pointer may miss, in CSS pixels.
const REACH_PX: f64 = 12.0;

impl Scene {
    /// Lets `target` be chosen near the line through `points`.
    pub(super) fn target(&mut self, points: Vec<Point>, target: Target) {
        self.targets.push((points, target));
    }

    /// The width and height of a decade, if the pointer is on log-log paper.
    pub fn decade_px_at(&self, pointer: Point) -> Option<Point> {
        self.paper.filter(|(frame, _)| frame.contains(pointer)).map(|(_, decade_px)| decade_px)
    }

    /// The nearest target within reach of a pointer.
    pub fn target_at(&self, pointer: Point) -> Option<&Target> {
        let distances = self.targets.iter().flat_map(|(points, target)| {
            points.windows(2).map(move |ends| (distance(pointer, ends[0], ends[1]), target))
        });
        let nearest = distances.filter(|(px, _)| *px <= REACH_PX).min_by(|a, b| a.0.total_cmp(&b.0));
        nearest.map(|(_, target)| target)
    }
}

fn distance((x, y): Point, from: Point, to: Point) -> f64 {
    let (dx, dy) = (to.0 - from.0, to.1 - from.1);
    let along = ((x - from.0) * dx + (y - from.1) * dy) / (dx * dx + dy * dy).max(f64::MIN_POSITIVE);
    let nearest = between(from, to, along.clamp(0.0, 1.0));
    (x - nearest.0).hypot(y - nearest.1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_nearest_target_within_reach_is_chosen() {
        let mut scene = Scene::default();
        scene.target(vec![(0.0, 0.0), (100.0, 0.0)], Target::Row(0));
        scene.target(vec![(50.0, 10.0), (50.0, 10.0)], Target::Row(1));
        assert_eq!(scene.target_at((50.0, 4.0)), Some(&Target::Row(0)));
        assert_eq!(scene.target_at((50.0, 6.0)), Some(&Target::Row(1)));
        assert_eq!(scene.target_at((120.0, 0.0)), None);
    }
}
