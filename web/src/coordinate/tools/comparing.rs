//! Runs every method in turn, in a worker of its own.

use std::sync::Arc;

use leptos::prelude::*;
use tripwise_report::comparison::{self, Comparison};
use tripwise_solver::Study;
use tripwise_solver::coordination::{Coordination, Options};

use super::State;
use crate::app::App;
use crate::run::Stage;
use crate::worker::{Event, Solver};

const DEFAULT_SEEDS: u32 = 10;

#[derive(Clone, Default)]
pub struct Tally {
    pub comparison: Comparison,
    pub planned: usize,
    pub ended: usize,
    /// The runs that reached the time limit.
    pub cut_short: usize,
    elapsed_s: f64,
}

/// What holds for every run of one comparison, whatever is changed on the page meanwhile.
struct Plan {
    study: Arc<Study>,
    runs: Vec<Options>,
    time_limit_s: f64,
}

#[derive(Clone, Copy)]
pub struct Comparing {
    app: App,
    state: State,
    solver: StoredValue<Option<Solver>, LocalStorage>,
    pub seeds: RwSignal<u32>,
    pub stage: RwSignal<Stage>,
    pub tally: RwSignal<Tally>,
}

impl Comparing {
    pub fn new(app: App, state: State) -> Self {
        let comparing = Self {
            app,
            state,
            solver: StoredValue::new_local(None),
            seeds: RwSignal::new(DEFAULT_SEEDS),
            stage: RwSignal::new(Stage::Idle),
            tally: RwSignal::default(),
        };
        // A comparison is true of one study only.
        Effect::new(move || {
            app.study();
            comparing.end(Stage::Idle);
            comparing.tally.set(Tally::default());
        });
        comparing
    }

    pub fn start(self) {
        let Some(study) = untrack(|| self.app.study()) else { return };
        let (chosen, control) = (self.state.options.get_untracked(), self.state.run.control);
        let mut runs = comparison::plan(chosen.seed, self.seeds.get_untracked());
        runs.iter_mut().for_each(|options| options.generations = chosen.generations);
        self.tally.set(Tally { planned: runs.len(), ..Tally::default() });
        self.stage.set(Stage::Running);
        self.solver.set_value(Some(Solver::default()));
        self.run_next(Arc::new(Plan { study, runs, time_limit_s: control.time_limit_s.get_untracked() }));
    }

    /// Ends the worker, and keeps the runs that it has finished.
    pub fn end(self, stage: Stage) {
        self.solver.set_value(None);
        self.stage.set(stage);
    }

    fn run_next(self, plan: Arc<Plan>) {
        let Tally { comparison, ended, elapsed_s, .. } = self.tally.get_untracked();
        let next = plan.runs.get(ended).filter(|_| !comparison.infeasible);
        let (Some(options), Some(solver)) = (next, self.solver.get_value()) else {
            return self.end(Stage::Done { elapsed_s });
        };
        let rest = plan.clone();
        let on_event = move |event: Event<Coordination>| match event {
            Event::Progress(_) => {}
            Event::Done { result, elapsed_s } => {
                self.tally.update(|tally| {
                    tally.comparison.add(&result, elapsed_s);
                    tally.ended += 1;
                    tally.cut_short += usize::from(elapsed_s >= rest.time_limit_s);
                    tally.elapsed_s += elapsed_s;
                });
                self.run_next(rest.clone());
            }
            Event::Refused(error) => self.end(Stage::Refused(Arc::new(error))),
            Event::Crashed(cause) => self.end(Stage::Crashed(cause)),
        };
        solver.run("coordinate", &plan.study, options, plan.time_limit_s, on_event);
    }
}
