//! What the pointers that are down on a diagram mean: a click, a pan, a pinch or a carried item.

use tripwise_report::chart::{Point, Target};

/// A pointer that strays less than this is a click.
const SLACK_PX: f64 = 5.0;

pub enum Motion {
    /// The pointer is not down.
    Hover,
    Still,
    /// What lies at `from` goes to `to`, and grows by `factor`.
    Shift {
        from: Point,
        to: Point,
        factor: f64,
    },
    Carry(Target),
}

#[derive(Default)]
pub struct Gesture {
    pointers: Vec<(i32, Point)>,
    item: Option<Target>,
    has_moved: bool,
}

impl Gesture {
    /// `item` is what could be carried from there. A second finger makes it a pinch instead.
    pub fn press(&mut self, pointer: i32, at: Point, item: Option<Target>) {
        self.release(pointer);
        self.has_moved = !self.pointers.is_empty();
        self.item = item.filter(|_| self.pointers.is_empty());
        self.pointers.push((pointer, at));
    }

    pub fn follow(&mut self, pointer: i32, to: Point) -> Motion {
        let other = self.pointers.iter().find(|(id, _)| *id != pointer).map(|(_, at)| *at);
        let Some((_, last)) = self.pointers.iter_mut().find(|(id, _)| *id == pointer) else {
            return Motion::Hover;
        };
        self.has_moved |= apart_px(*last, to) > SLACK_PX;
        if !self.has_moved {
            return Motion::Still;
        }
        let from = std::mem::replace(last, to);
        match (other, &self.item) {
            (Some(other), _) => {
                let midway = |(x, y): Point| ((x + other.0) / 2.0, (y + other.1) / 2.0);
                let factor = apart_px(to, other).max(1.0) / apart_px(from, other).max(1.0);
                Motion::Shift { from: midway(from), to: midway(to), factor }
            }
            (None, Some(item)) => Motion::Carry(item.clone()),
            (None, None) => Motion::Shift { from, to, factor: 1.0 },
        }
    }

    /// Whether it was a click.
    pub fn release(&mut self, pointer: i32) -> bool {
        self.pointers.extract_if(.., |(id, _)| *id == pointer).count() > 0 && !self.has_moved
    }
}

fn apart_px(one: Point, other: Point) -> f64 {
    (one.0 - other.0).hypot(one.1 - other.1)
}
