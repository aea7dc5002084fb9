//! A drag of a curve. Each move is checked, unless the checker cannot keep up: then the curve goes ahead, marked as
//! unchecked, and is checked when it rests or is let go.

use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;
use tripwise_report::chart::{ElementId, Target};
use tripwise_solver::study::Setting;

use super::State;
use super::editor::Knob;
use super::sheet::Sheet;
use crate::frames::now_ms;
use crate::widgets::Drag;

/// A drag along a continuous range stops at thousandths, as finer digits would be noise from the hand.
const DRAG_STOPS: f64 = 1e3;
/// What a frame has left for the checker, beside the tables and the chart.
const CHECK_MS: f64 = 4.0;
/// A single slow check says little about the next.
const MOST_BEHIND_MS: f64 = 20.0;
const REST: Duration = Duration::from_millis(150);

/// The sheets shown and compared.
pub type Sheets = (Arc<Sheet>, Option<Arc<Sheet>>);

#[derive(Clone, Copy)]
pub struct Dragging {
    state: State,
    /// As they were when the drag began. They keep the path and the axes still until it ends.
    pub gripped: RwSignal<Option<Sheets>>,
    /// By how much the checks of this drag have overrun their frames.
    behind_ms: StoredValue<f64>,
    timer: StoredValue<Option<TimeoutHandle>>,
}

impl Dragging {
    pub fn new(state: State) -> Self {
        on_cleanup(move || drop(state.unchecked.try_set(None)));
        Self {
            state,
            gripped: RwSignal::new(None),
            behind_ms: StoredValue::new(0.0),
            timer: StoredValue::new(None),
        }
    }

    /// `None` ends the drag.
    pub fn follow(self, drag: Option<Drag>) {
        let state = self.state;
        self.timer.get_value().iter().for_each(TimeoutHandle::clear);
        let Some(Drag { target, factors }) = drag else {
            self.catch_up();
            return self.gripped.set(None);
        };
        let (Target::Curve(element) | Target::HighSet(element)) = &target else { return };
        if self.gripped.read_untracked().is_none() {
            self.gripped.set(untrack(|| Some((state.sheet()?, state.sets.compared()))));
            self.behind_ms.set_value(0.0);
            state.take_in_hand(element.clone());
        }
        let Some(setting) = self.moved(element, matches!(target, Target::HighSet(_)), factors) else {
            return;
        };
        if self.behind_ms.get_value() <= MOST_BEHIND_MS {
            let start_ms = now_ms();
            self.set(element, &setting);
            untrack(|| state.sheet());
            let over_ms = now_ms() - start_ms - CHECK_MS;
            return self.behind_ms.update_value(|behind_ms| *behind_ms = (*behind_ms + over_ms).max(0.0));
        }
        let is_new = untrack(|| state.sheet()?.setting(element)).as_ref() != Some(&setting);
        if is_new || state.unchecked.read_untracked().is_some() {
            state.unchecked.set(Some((element.clone(), setting)));
            self.timer.set_value(set_timeout_with_handle(move || self.catch_up(), REST).ok());
        }
    }

    fn moved(self, element: &ElementId, is_high_set: bool, factors: (f64, f64)) -> Option<Setting> {
        let (sheet, _) = self.gripped.get_untracked()?;
        let (mut setting, model) = (sheet.setting(element)?, sheet.model(element)?);
        let turns: &[_] = match is_high_set && setting.high_set_a.is_some() {
            true => &[(Knob::HighSet, factors.0)],
            false => &[(Knob::Pickup, factors.0), (Knob::Dial, factors.1)],
        };
        for (knob, factor) in turns.iter().filter(|(_, factor)| *factor != 1.0) {
            knob.turn(&mut setting, model, |range, value| {
                range.snap((value * factor * DRAG_STOPS).round() / DRAG_STOPS)
            });
        }
        Some(setting)
    }

    /// An undo or another study may have put another element in hand since the drag began.
    fn set(self, element: &ElementId, setting: &Setting) {
        if untrack(|| self.state.in_hand()).as_ref() == Some(element) {
            self.state.adjust(&|own, _| own.clone_from(setting));
        }
    }

    /// Checks the curve where it is.
    fn catch_up(self) {
        if let Some((element, setting)) = self.state.unchecked.try_get_untracked().flatten() {
            self.set(&element, &setting);
            self.state.unchecked.set(None);
        }
    }
}
