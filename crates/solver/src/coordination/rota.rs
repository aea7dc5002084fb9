//! Which of a search's groups one of several workers gives its turns to.
//!
//! A busy worker cannot be told anything, so none is. Each runs the same first rounds, and so deals the groups that
//! are then open in the same way. It searches its own first, and then the others'. A group's search takes the same
//! steps wherever it runs.

use std::cell::RefCell;
use std::cmp::Reverse;

use serde::{Deserialize, Serialize};

use super::group::Member;

/// A search that ends within so many rounds is not worth another worker.
const ROUNDS_ALONE: usize = 4;

/// Where the search of one group stands.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Standing {
    pub elements: Vec<usize>,
    pub lower_s: f64,
    pub total_s: f64,
    pub is_over: bool,
}

impl Standing {
    pub fn new(members: &[Member], lower_s: f64, total_s: f64, is_over: bool) -> Self {
        Self { elements: members.iter().map(|member| member.element).collect(), lower_s, total_s, is_over }
    }
}

/// The default is that of a search which has no other workers.
#[derive(Default)]
pub(super) struct Rota {
    worker: usize,
    workers: usize,
    stage: RefCell<Stage>,
}

enum Stage {
    Alone {
        rounds: usize,
    },
    Shared {
        own: Vec<usize>,
        groups: Vec<Standing>,
    },
    /// Its groups are no longer those of the other workers.
    Left,
}

impl Default for Stage {
    fn default() -> Self {
        Self::Alone { rounds: 0 }
    }
}

impl Rota {
    /// For the worker with this index, among so many.
    pub fn new(worker: usize, workers: usize) -> Self {
        Self { worker, workers, ..Self::default() }
    }

    /// After each round. `standings` gives `None` unless the groups' settings are those of the search's answer, and
    /// their bounds add up to one for the whole.
    pub fn note(&self, standings: impl FnOnce() -> Option<Vec<Standing>>) {
        if self.workers < 2 {
            return;
        }
        let settled = || standings().filter(|groups| groups.iter().all(|group| group.total_s.is_finite()));
        self.stage.replace(match self.stage.take() {
            Stage::Alone { rounds } if rounds + 1 < ROUNDS_ALONE => Stage::Alone { rounds: rounds + 1 },
            alone @ Stage::Alone { .. } => settled().and_then(|groups| self.deal(groups)).unwrap_or(alone),
            Stage::Shared { own, .. } => {
                settled().map_or(Stage::Left, |groups| Stage::Shared { own, groups })
            }
            Stage::Left => Stage::Left,
        });
    }

    /// Deals the open groups round the workers, the largest first.
    fn deal(&self, groups: Vec<Standing>) -> Option<Stage> {
        let mut open = Vec::from_iter((0..groups.len()).filter(|group| !groups[*group].is_over));
        open.sort_by_key(|group| Reverse(groups[*group].elements.len()));
        let own = open.iter().copied().skip(self.worker).step_by(self.workers).collect();
        (open.len() > 1).then_some(Stage::Shared { own, groups })
    }

    /// Whether a group is left to another worker for now.
    pub fn skips(&self, group: usize) -> bool {
        let Stage::Shared { own, groups } = &*self.stage.borrow() else { return false };
        !own.contains(&group) && own.iter().any(|own| !groups[*own].is_over)
    }

    /// How many groups are open, while they are shared.
    pub fn open(&self) -> Option<usize> {
        let Stage::Shared { groups, .. } = &*self.stage.borrow() else { return None };
        Some(groups.iter().filter(|group| !group.is_over).count())
    }

    /// None unless they are shared.
    pub fn standings(&self) -> Vec<Standing> {
        if let Stage::Shared { groups, .. } = &*self.stage.borrow() { groups.clone() } else { Vec::new() }
    }
}
