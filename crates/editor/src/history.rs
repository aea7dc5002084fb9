//! The steps that undo and redo go through.

use std::collections::VecDeque;

use tripwise_solver::Study;

use crate::entered::Entered;

const MOST_STEPS: usize = 200;
/// Each step holds a whole study, so a huge one gets fewer steps.
const MOST_ELEMENTS: usize = 1_000_000;

#[derive(Default)]
pub struct History {
    past: VecDeque<Entered>,
    future: Vec<Entered>,
}

impl History {
    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    /// Notes what a change is about to replace.
    pub fn record(&mut self, replaced: Entered) {
        let steps = (MOST_ELEMENTS / (elements(&replaced.study) + 1)).clamp(2, MOST_STEPS);
        self.future.clear();
        self.past.push_back(replaced);
        self.past.drain(..self.past.len().saturating_sub(steps));
    }

    pub fn undo(&mut self, present: Entered) -> Option<Entered> {
        self.past.pop_back().inspect(|_| self.future.push(present))
    }

    pub fn redo(&mut self, present: Entered) -> Option<Entered> {
        self.future.pop().inspect(|_| self.past.push_back(present))
    }
}

fn elements(study: &Study) -> usize {
    let protection = study.protection.as_ref();
    protection.map_or(0, |part| part.devices().count() + part.faults.as_ref().map_or(0, Vec::len))
        + study.network.as_ref().map_or(0, |part| part.buses.len() + part.lines.len())
        + study.feeder.as_ref().map_or(0, |part| part.sections.len())
}
