//! The fronts of the other methods, found in turn once the main one has ended.

use std::sync::Arc;

use leptos::prelude::*;
use tripwise_solver::Study;
use tripwise_solver::modernisation::{Front, Method, Options};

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

    /// The method whose turn it is, given that of the main front.
    pub fn next(self, own: Method) -> Option<Method> {
        METHODS.into_iter().filter(|method| *method != own && self.is_on()).nth(self.ended.read().len())
    }

    /// Takes the next step. It is called again whenever what it reads changes. `study` is that of the main
    /// front, once that has ended.
    pub fn advance(self, study: Option<Arc<Study>>, mut options: Options, time_limit_s: f64) {
        if matches!(self.run.control.stage(), Stage::Done { .. }) {
            self.ended.write().extend(untrack(|| self.run.best()));
            self.run.clear();
        }
        if matches!(self.run.control.stage(), Stage::Idle)
            && let Some((study, method)) = study.zip(self.next(options.method))
        {
            options.method = method;
            self.run.control.time_limit_s.set(time_limit_s);
            self.run.start(&study, &options);
        }
    }
}
