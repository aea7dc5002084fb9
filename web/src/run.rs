//! One kind of calculation in the worker, as signals.

use std::any::Any;
use std::rc::Rc;
use std::sync::Arc;

use leptos::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;
use tripwise_solver::{InputError, Study};

use crate::host;
use crate::worker::{Event, Solver};

const DEFAULT_TIME_LIMIT_S: f64 = 10.0;

#[derive(Clone)]
pub enum Stage {
    Idle,
    Running,
    Done { elapsed_s: f64 },
    Cancelled,
    Refused(Arc<InputError>),
    Crashed(String),
}

/// The part of a run that does not depend on what it computes, so that its controls are compiled once.
#[derive(Clone, Copy)]
pub struct Control {
    solver: StoredValue<Solver, LocalStorage>,
    /// Whatever else works for the run in flight, until it is dropped.
    crew: StoredValue<Option<Rc<dyn Any>>, LocalStorage>,
    stage: RwSignal<Stage>,
    pub time_limit_s: RwSignal<f64>,
}

impl Control {
    pub fn stage(self) -> Stage {
        self.stage.get()
    }

    pub fn is_running(self) -> bool {
        matches!(self.stage(), Stage::Running)
    }

    /// Stops the run in flight, keeping its best result so far.
    pub fn cancel(self) {
        if untrack(|| self.is_running()) {
            self.enter(Stage::Cancelled, None);
        }
    }

    fn enter(self, stage: Stage, crew: Option<Rc<dyn Any>>) {
        self.solver.with_value(Solver::cancel);
        self.crew.set_value(crew);
        self.stage.set(stage);
    }
}

/// A calculation with a worker of its own, and the best `T` that it has given.
pub struct Run<T> {
    pub control: Control,
    method: &'static str,
    best: RwSignal<Option<Arc<T>>>,
}

impl<T> Clone for Run<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Run<T> {}

impl<T: DeserializeOwned + Send + Sync + 'static> Run<T> {
    /// It starts no worker until it is needed.
    pub fn new(method: &'static str) -> Self {
        let control = Control {
            solver: StoredValue::new_local(Solver::default()),
            crew: StoredValue::new_local(None),
            stage: RwSignal::new(Stage::Idle),
            time_limit_s: RwSignal::new(DEFAULT_TIME_LIMIT_S),
        };
        Self { control, method, best: RwSignal::new(None) }
    }

    /// An embedding page is told of each result that this run ends with.
    pub fn reported(self) -> Self
    where
        T: Serialize,
    {
        Effect::new(move || {
            if let (Stage::Done { .. }, Some(result)) = (self.control.stage(), self.best.get_untracked()) {
                host::report(self.method, &*result);
            }
        });
        self
    }

    pub fn best(self) -> Option<Arc<T>> {
        self.best.get()
    }

    /// Ends the run in flight and its result, because the study now cannot be run.
    pub fn refuse(self, error: InputError) {
        self.clear();
        self.control.stage.set(Stage::Refused(Arc::new(error)));
    }

    /// Ends the run in flight and forgets its result.
    pub fn clear(self) {
        self.control.cancel();
        self.best.set(None);
        self.control.stage.set(Stage::Idle);
    }

    /// Ends any run in flight, and gives its worker for the next. The caller then has to `show` results and to `end` it.
    pub fn begin(self, crew: Option<Rc<dyn Any>>) -> Solver {
        self.best.set(None);
        self.control.enter(Stage::Running, crew);
        self.control.solver.get_value()
    }

    pub fn show(self, best: Arc<T>) {
        self.best.try_set(Some(best));
    }

    pub fn end(self, stage: Stage) {
        self.control.enter(stage, None);
    }

    /// Starts afresh, in place of any run in flight.
    pub fn start(self, study: &Study, options: &impl Serialize) {
        let Control { stage, time_limit_s, .. } = self.control;
        let keep = move |result| self.show(Arc::new(result));
        let on_event = move |event| {
            let end = match event {
                Event::Progress(result) => return keep(result),
                Event::Done { result, elapsed_s } => {
                    keep(result);
                    Stage::Done { elapsed_s }
                }
                Event::Refused(error) => Stage::Refused(Arc::new(error)),
                Event::Crashed(cause) => Stage::Crashed(cause),
            };
            stage.try_set(end);
        };
        self.begin(None).run::<T>(self.method, study, options, time_limit_s.get_untracked(), on_event);
    }
}
