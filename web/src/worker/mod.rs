//! The page's side of the worker: runs one solver job at a time off the main thread.

mod files;
mod program;
mod starter;
mod study_text;
mod thread;

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use serde::Serialize;
use serde::de::DeserializeOwned;
use tripwise_solver::Study;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::spawn_local;

pub use starter::retire_starter;
pub use study_text::note_open;
pub use thread::Event;

use program::{Module, Program};
use thread::{Message, Request, Thread};

/// How many workers one calculation may have. Each holds a copy of the study and its search.
pub fn most_at_once() -> usize {
    (leptos::prelude::window().navigator().hardware_concurrency() as usize).clamp(1, 4)
}

/// A handle to one worker, which ends when the last clone is dropped.
#[derive(Clone, Default)]
pub struct Solver(Rc<RefCell<State>>);

#[derive(Default)]
struct State {
    module: Module,
    program: Option<Program>,
    loading: bool,
    thread: Option<Thread>,
    ready: bool,
    run: Option<Run>,
}

struct Run {
    /// Taken when it is posted to the thread.
    request: Option<Request>,
    /// The same again, for the solver to answer where the starter cannot.
    retry: Option<Request>,
    listener: Rc<RefCell<Listener>>,
}

/// Fails if the result is not of the type that the caller asked for.
type Listener = dyn FnMut(Event<JsValue>) -> Result<(), serde_wasm_bindgen::Error>;

impl Solver {
    /// A worker for import and export, whose code is fetched for its first job.
    pub fn for_files() -> Self {
        Self(Rc::new(RefCell::new(State { module: Module::Files, ..State::default() })))
    }

    /// Starts a job, cancelling the one in flight. `on` is never called from within `run`, and may itself
    /// run or cancel.
    pub fn run<T: DeserializeOwned>(
        &self,
        job: &str,
        study: &Study,
        options: &impl Serialize,
        time_limit_s: f64,
        mut on: impl FnMut(Event<T>) + 'static,
    ) {
        self.cancel();
        let listener = move |event| {
            on(match event {
                Event::Progress(best) => Event::Progress(serde_wasm_bindgen::from_value(best)?),
                Event::Done { result, elapsed_s } => {
                    Event::Done { result: serde_wasm_bindgen::from_value(result)?, elapsed_s }
                }
                Event::Refused(error) => Event::Refused(error),
                Event::Crashed(cause) => Event::Crashed(cause),
            });
            Ok(())
        };
        let study = study_text::of(study);
        let options = serde_json::to_string(options).unwrap_or_default();
        if self.0.borrow().module != Module::Files {
            self.change_to(if starter::suits(job, &study, &options) {
                Module::Starter
            } else {
                Module::Solver
            });
        }
        let request =
            Request { job: job.to_owned(), study, options, time_limit_s, files: js_sys::Array::new() };
        let retry = (self.0.borrow().module == Module::Starter).then(|| request.clone());
        self.0.borrow_mut().run =
            Some(Run { request: Some(request), retry, listener: Rc::new(RefCell::new(listener)) });
        self.advance_soon();
    }

    /// Sends files along with the job that has just been started.
    fn attach(&self, files: &[web_sys::File]) {
        if let Some(request) = self.0.borrow_mut().run.as_mut().and_then(|run| run.request.as_mut()) {
            request.files = files.iter().collect();
        }
    }

    /// Ends the run in flight, if any. It reports nothing more, so its last `Progress` is its best result.
    pub fn cancel(&self) {
        let run = self.0.borrow_mut().run.take();
        // A busy worker reads no messages: the only way to stop it is to replace it.
        if run.is_some_and(|run| run.request.is_none()) {
            self.end_thread();
            self.advance_soon();
        }
    }

    fn change_to(&self, module: Module) {
        if self.0.borrow().module != module {
            self.0.replace(State { module, ..State::default() });
        }
    }

    fn advance_soon(&self) {
        let state = Rc::downgrade(&self.0);
        spawn_local(async move { Self::resume(&state, |_| Ok(())) });
    }

    /// Where everything asynchronous comes back in: applies `step`, then moves on or reports the failure.
    fn resume(state: &Weak<RefCell<State>>, step: impl FnOnce(&Self) -> Result<(), String>) {
        if let Some(solver) = state.upgrade().map(Self)
            && let Err(cause) = step(&solver).and_then(|()| solver.advance())
        {
            solver.fail(cause);
        }
    }

    /// Takes the next step of: load the program, start a thread, post the request.
    fn advance(&self) -> Result<(), String> {
        let weak = Rc::downgrade(&self.0);
        let state = &mut *self.0.borrow_mut();
        match (&state.program, &state.thread) {
            (None, _) if !state.loading => {
                state.loading = true;
                let module = state.module;
                spawn_local(async move {
                    let program = Program::load(module).await;
                    Self::resume(&weak, |solver| {
                        let mut state = solver.0.borrow_mut();
                        if state.module == module {
                            state.loading = false;
                            state.program = Some(program?);
                        }
                        Ok(())
                    });
                });
            }
            (Some(program), None) => {
                let receive = move |message| Self::resume(&weak, |solver| solver.receive(message));
                state.thread = Some(Thread::start(program, receive)?);
            }
            (_, Some(thread)) if state.ready => {
                if let Some(request) = state.run.as_mut().and_then(|run| run.request.take()) {
                    thread.post(&request)?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn receive(&self, message: Result<Message, String>) -> Result<(), String> {
        let event = match message? {
            Message::Ready => {
                self.0.borrow_mut().ready = true;
                return Ok(());
            }
            Message::Event(event) => event,
        };
        let is_short = matches!(&event, Event::Done { result, .. } if starter::falls_short(result));
        let unanswered = self.0.borrow_mut().run.take_if(|run| is_short && run.retry.is_some());
        if let Some(Run { retry, listener, .. }) = unanswered {
            retire_starter();
            self.change_to(Module::Solver);
            self.0.borrow_mut().run = Some(Run { request: retry, retry: None, listener });
            return Ok(());
        }
        let Some(listener) = self.0.borrow().run.as_ref().map(|run| run.listener.clone()) else {
            return Ok(());
        };
        // A finished run is cleared first, so that a listener that starts another keeps the idle thread.
        let finished = self.0.borrow_mut().run.take_if(|_| !matches!(event, Event::Progress(_)));
        listener.borrow_mut()(event).map_err(|error| {
            if finished.is_some() {
                self.0.borrow_mut().run = finished;
            }
            format!("the solver's result cannot be read: {error}")
        })
    }

    /// The replacement is left to the next run, so that a worker that cannot start is not retried for ever.
    fn fail(&self, cause: String) {
        self.end_thread();
        let run = self.0.borrow_mut().run.take();
        if let Some(run) = run {
            // A crash carries no result, so there is nothing that could fail to convert.
            let _ = run.listener.borrow_mut()(Event::Crashed(cause));
        }
    }

    fn end_thread(&self) {
        let mut state = self.0.borrow_mut();
        state.thread = None;
        state.ready = false;
    }
}
