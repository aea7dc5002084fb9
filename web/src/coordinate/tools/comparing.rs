//! Runs every method, sharing the runs among workers of its own.

use std::sync::Arc;

use leptos::prelude::*;
use tripwise_report::comparison::{self, Comparison};
use tripwise_solver::Study;
use tripwise_solver::coordination::{Coordination, Options};

use super::State;
use crate::app::App;
use crate::run::Stage;
use crate::worker::{self, Event, Solver};

const DEFAULT_SEEDS: u32 = 10;

#[derive(Clone, Default)]
pub struct Tally {
    pub comparison: Comparison,
    pub planned: usize,
    started: usize,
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
    workers: StoredValue<Vec<Solver>, LocalStorage>,
    pub seeds: RwSignal<u32>,
    pub stage: RwSignal<Stage>,
    pub tally: RwSignal<Tally>,
}

impl Comparing {
    pub fn new(app: App, state: State) -> Self {
        let comparing = Self {
            app,
            state,
            workers: StoredValue::new_local(Vec::new()),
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
        self.workers.set_value((0..worker::most_at_once()).map(|_| Solver::default()).collect());
        // The exact method runs alone, since the others are not needed if it proves the study infeasible.
        self.run_next(0, Arc::new(Plan { study, runs, time_limit_s: control.time_limit_s.get_untracked() }));
    }

    /// Ends the workers, and keeps the runs that they have finished.
    pub fn end(self, stage: Stage) {
        self.workers.set_value(Vec::new());
        self.stage.set(stage);
    }

    fn run_next(self, worker: usize, plan: Arc<Plan>) {
        let next = plan.runs.get(self.tally.read_untracked().started);
        let solver = self.workers.read_value().get(worker).cloned();
        let (Some(options), Some(solver)) = (next, solver) else { return };
        self.tally.write_untracked().started += 1;
        let rest = plan.clone();
        let on_event = move |event: Event<Coordination>| match event {
            Event::Progress(_) => {}
            Event::Done { result, elapsed_s } => self.carry_on(worker, &rest, &result, elapsed_s),
            Event::Refused(error) => self.end(Stage::Refused(Arc::new(error))),
            Event::Crashed(cause) => self.end(Stage::Crashed(cause)),
        };
        solver.run("coordinate", &plan.study, options, plan.time_limit_s, on_event);
    }

    fn carry_on(self, worker: usize, plan: &Arc<Plan>, result: &Coordination, elapsed_s: f64) {
        self.tally.update(|tally| {
            tally.comparison.add(result, elapsed_s);
            tally.ended += 1;
            tally.cut_short += usize::from(elapsed_s >= plan.time_limit_s);
            tally.elapsed_s += elapsed_s;
        });
        let Tally { comparison, planned, ended, elapsed_s, .. } = self.tally.get_untracked();
        if ended == planned || comparison.infeasible {
            return self.end(Stage::Done { elapsed_s });
        }
        let idle = if ended == 1 { 0..worker::most_at_once() } else { worker..worker + 1 };
        idle.for_each(|worker| self.run_next(worker, plan.clone()));
    }
}
