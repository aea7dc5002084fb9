//! The symbols of a one-line diagram. Each has a shape of its own, and none relies on colour.

use tripwise_solver::study::DeviceKind;

use crate::chart::scene::{Ink, Point, Rect, Scene};

#[derive(Clone, Copy, PartialEq)]
pub(in crate::chart) enum Symbol {
    Breaker,
    Device(DeviceKind),
    Tie,
    Fault,
    /// Around a device that opens for the fault.
    Opens,
    /// Around a device that the other layout lacks.
    Differs,
    BrokenRule,
    Forbidden,
}

impl Symbol {
    pub fn draw(self, scene: &mut Scene, (x, y): Point, radius: f64) {
        let path =
            |points: &[Point]| points.iter().map(|(dx, dy)| (x + dx * radius, y + dy * radius)).collect();
        let block = |width: f64, height: f64| Rect::around((x, y), width * radius, height * radius).corners();
        let circle = |size: f64| -> Vec<Point> {
            let corner = |k| (f64::from(k) / 16.0 * std::f64::consts::TAU).sin_cos();
            (0..=16).map(corner).map(|(sin, cos)| (x + size * sin, y + size * cos)).collect()
        };
        let width = (radius / 4.0).clamp(0.8, 1.6);
        let hollow = |scene: &mut Scene, mut points: Vec<Point>| {
            scene.area(points.clone(), Ink::Paper);
            points.extend(points.first().copied());
            scene.line(points, Ink::Text, width);
        };
        match self {
            Self::Breaker => scene.area(block(2.0, 2.0), Ink::Text),
            Self::Device(DeviceKind::Recloser) => scene.area(circle(radius * 1.1), Ink::Text),
            Self::Device(DeviceKind::Sectionaliser) => {
                hollow(scene, path(&[(-1.1, 0.0), (0.0, -1.1), (1.1, 0.0), (0.0, 1.1)]));
            }
            Self::Device(DeviceKind::Fuse) => hollow(scene, block(2.0, 1.1)),
            Self::Device(DeviceKind::RepeaterFuse) => {
                hollow(scene, block(2.0, 1.9));
                scene.area(block(2.0, 0.6), Ink::Text);
            }
            Self::Device(_) => {
                scene.area(block(2.0, 1.4), Ink::Paper);
                scene.line(path(&[(-1.0, 0.0), (0.9, -1.1)]), Ink::Text, width * 1.4);
                scene.line(path(&[(1.0, -0.45), (1.0, 0.45)]), Ink::Text, width * 1.4);
            }
            Self::Tie => hollow(scene, path(&[(-0.9, 0.8), (0.0, -0.9), (0.9, 0.8)])),
            Self::Fault => {
                let bolt = [(0.7, -1.7), (-0.9, 0.3), (-0.1, 0.3), (-0.7, 1.7), (0.9, -0.4), (0.1, -0.4)];
                scene.area(circle(radius), Ink::Paper);
                scene.area(path(&bolt), Ink::Bad);
            }
            Self::Opens => scene.line(circle(radius + 4.0), Ink::Bad, 2.0),
            Self::Differs => scene.line(circle(radius + 4.0), Ink::Series(2), 2.0),
            Self::BrokenRule => {
                scene.line(path(&[(-0.7, -0.7), (0.7, 0.7)]), Ink::Bad, 2.0);
                scene.line(path(&[(-0.7, 0.7), (0.7, -0.7)]), Ink::Bad, 2.0);
            }
            Self::Forbidden => {
                hollow(scene, circle(radius * 0.7));
                scene.line(path(&[(-0.5, 0.5), (0.5, -0.5)]), Ink::Text, width);
            }
        }
    }
}
