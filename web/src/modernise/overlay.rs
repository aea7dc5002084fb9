//! The fronts of the other methods, found in turn once the main one has ended.

use std::sync::Arc;

use leptos::prelude::*;
use tripwise_solver::modernisation::{Front, Method};

use super::State;
use crate::run::{Run, Stage};

pub const METHODS: [Method; 5] = [Method::Auto, Method::Greedy, Method::Ga, Method::Vns, Method::Exact];

#[derive(Clone, Copy)]
pub struct Overlay {
    pub run: Run<Front>,
    is_on: RwSignal<bool>,
    ended: RwSignal<Vec<Arc<Front>>>,
}

impl Overlay {
    pub fn new() -> Self {
        Self { run: Run::new("modernise"), is_on: RwSignal::new(false), ended: RwSignal::default() }
    }

    pub fn is_on(self) -> bool {
        self.is_on.get()
    }

    pub fn switch(self, on: bool) {
        self.clear();
        self.is_on.set(on);
    }

    pub fn clear(self) {
        self.run.clear();
        self.ended.set(Vec::new());
    }

    /// Those that have ended, then the one under way.
    pub fn fronts(self) -> Vec<Arc<Front>> {
        self.ended.get().into_iter().chain(self.run.best()).collect()
    }

    /// The method whose turn it is.
    pub fn next(self, state: State) -> Option<Method> {
        let own = state.options.read().method;
        METHODS.into_iter().filter(|method| *method != own && self.is_on()).nth(self.ended.read().len())
    }

    /// Takes the next step. It is called again whenever what it reads changes.
    pub fn advance(self, state: State) {
        if matches!(self.run.control.stage(), Stage::Done { .. }) {
            self.ended.write().extend(untrack(|| self.run.best()));
            self.run.clear();
        }
        if matches!(self.run.control.stage(), Stage::Idle)
            && state.has_ended()
            && let Some((study, method)) = state.study().zip(self.next(state))
        {
            let mut options = state.options.get_untracked();
            options.method = method;
            self.run.control.time_limit_s.set(state.run.control.time_limit_s.get_untracked());
            self.run.start(&study, &options);
        }
    }
}
