//! Dragging a line across log-log paper.

use leptos::ev::{KeyboardEvent, PointerEvent};
use leptos::prelude::*;
use tripwise_report::chart::Target;

/// A pointer that strays less than this along an axis has not moved along it, so that a click is no drag,
/// and a drag upwards leaves the other setting alone.
const SLACK_PX: f64 = 5.0;

pub struct Drag {
    pub target: Target,
    /// By how much the values across and up have been multiplied since the drag began.
    pub factors: (f64, f64),
}

/// How the lines of a chart are moved.
#[derive(Clone, Copy)]
pub struct Handling {
    pub can_drag: Callback<Target, bool>,
    /// Told of each move, and of the end with `None`.
    pub on_drag: Callback<Option<Drag>>,
    /// Told of the keys pressed on the chart, which stand in for dragging.
    pub on_key: Callback<KeyboardEvent>,
}

/// A pointer that is down on a line.
#[derive(Clone)]
pub(super) struct Grip {
    pub target: Target,
    pub has_moved: bool,
    pointer: i32,
    from: (i32, i32),
    decade_px: (f64, f64),
}

impl Grip {
    pub fn new(target: Target, event: &PointerEvent, decade_px: (f64, f64)) -> Self {
        let from = (event.client_x(), event.client_y());
        Self { target, has_moved: false, pointer: event.pointer_id(), from, decade_px }
    }

    /// `None` until the pointer has first left its slack.
    pub fn follow(&mut self, event: &PointerEvent) -> Option<Drag> {
        if event.pointer_id() != self.pointer {
            return None;
        }
        let factor = |moved_px: i32, decade_px: f64| {
            let moved_px = f64::from(moved_px);
            10f64.powf((moved_px - moved_px.clamp(-SLACK_PX, SLACK_PX)) / decade_px)
        };
        let factors = (
            factor(event.client_x() - self.from.0, self.decade_px.0),
            factor(self.from.1 - event.client_y(), self.decade_px.1),
        );
        self.has_moved |= factors != (1.0, 1.0);
        self.has_moved.then(|| Drag { target: self.target.clone(), factors })
    }
}
