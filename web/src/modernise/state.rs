//! The workspace's runs, and the point that is chosen.

use std::sync::Arc;

use leptos::prelude::*;
use tripwise_report::chart::spent;
use tripwise_solver::Study;
use tripwise_solver::modernisation::{Front, Options, Point, Robustness};

use super::overlay::Overlay;
use crate::app::{App, Workspace};
use crate::run::{Run, Stage};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Picture {
    Front,
    Priority,
    Phases,
    Robustness,
}

#[derive(Clone, Copy)]
enum Choice {
    /// By its count or cost, since the indices of a front by cost shift as points arrive.
    Point(Option<f64>),
    Phase(usize),
}

#[derive(Clone, Copy)]
pub struct State {
    app: App,
    pub run: Run<Front>,
    pub matrix: Run<Robustness>,
    pub overlay: Overlay,
    pub options: RwSignal<Options>,
    pub picture: RwSignal<Picture>,
    pub shows_terms: RwSignal<bool>,
    /// The study of the latest run. A result is only ever read against this, never against a later study.
    input: RwSignal<Option<Arc<Study>>>,
    choice: RwSignal<Option<Choice>>,
}

impl State {
    pub fn provide(app: App) {
        let state = Self {
            app,
            run: Run::new("modernise").reported(),
            matrix: Run::new("robustness"),
            overlay: Overlay::new(),
            options: RwSignal::default(),
            picture: RwSignal::new(Picture::Front),
            shows_terms: RwSignal::new(false),
            input: RwSignal::new(None),
            choice: RwSignal::new(None),
        };
        provide_context(state);

        Effect::new(move || {
            app.opened.track();
            state.choice.set(None);
            // Leaving outages out is a decision about one study.
            if state.options.read_untracked().normal_only {
                state.options.write().normal_only = false;
                untrack(|| state.renew());
            }
        });
        Effect::new(move || {
            app.workspace.track();
            let study = app.study();
            if !study.zip(state.input.get_untracked()).is_some_and(|(now, then)| Arc::ptr_eq(&now, &then)) {
                untrack(|| state.renew());
            }
        });
        Effect::new(move || {
            let is_due = state.picture.get() == Picture::Robustness
                && matches!(state.matrix.control.stage(), Stage::Idle)
                && state.has_ended();
            if is_due && let Some((study, front)) = state.study().zip(state.run.best()) {
                state.matrix.control.time_limit_s.set(state.run.control.time_limit_s.get_untracked());
                state.matrix.start(&study, &front.front);
            }
        });
        Effect::new(move || {
            let study = state.study().filter(|_| state.has_ended());
            state.overlay.advance(study, state.options.get(), state.run.control.time_limit_s.get_untracked());
        });
    }

    pub fn get() -> Self {
        expect_context()
    }

    /// A front is costly, so it is sought only while the workspace is open.
    fn renew(self) {
        if self.app.workspace.get() == Workspace::Modernise { self.solve() } else { self.clear() }
    }

    fn clear(self) {
        self.run.clear();
        self.matrix.clear();
        self.overlay.clear();
        self.input.set(None);
    }

    pub fn solve(self) {
        self.clear();
        if let Some(study) = untrack(|| self.app.study()).filter(|study| study.modernisation.is_some()) {
            if untrack(|| self.app.has_practice()) && self.options.read_untracked().fast_coordination {
                self.options.write().fast_coordination = false;
            }
            self.run.start(&study, &self.options.get_untracked());
            self.input.set(Some(study));
        }
    }

    /// Solves again with other options.
    pub fn change(self, change: &dyn Fn(&mut Options)) {
        let by = self.options.read_untracked().by;
        self.options.update(change);
        if self.options.read_untracked().by != by {
            self.choice.set(None);
        }
        self.solve();
    }

    /// The study that the front is of.
    pub fn study(self) -> Option<Arc<Study>> {
        self.input.get()
    }

    /// Whether the front will change no more.
    pub fn has_ended(self) -> bool {
        matches!(self.run.control.stage(), Stage::Done { .. } | Stage::Cancelled)
    }

    /// How many relays must be replaced.
    pub fn required(self) -> usize {
        let study = self.study();
        let relays = study.iter().flat_map(|study| &study.modernisation).flat_map(|terms| &terms.relays);
        relays.filter(|relay| relay.replace == Some(true)).count()
    }

    pub fn choose(self, index: usize) {
        let place =
            untrack(|| self.run.best()).and_then(|front| Some(spent(&front, front.front.get(index)?)));
        self.choice.set(place.map(Choice::Point));
    }

    pub fn choose_phase(self, index: usize) {
        self.choice.set(Some(Choice::Phase(index)));
    }

    /// The index of the chosen phase, if it is a phase that is chosen.
    pub fn phase(self) -> Option<usize> {
        let Choice::Phase(index) = self.choice.get()? else { return None };
        (index < self.run.best()?.plan.as_ref()?.phases.len()).then_some(index)
    }

    /// The index of the chosen point of the front: the user's, or else the knee or the first with settings.
    pub fn index(self) -> Option<usize> {
        let front = self.run.best().filter(|_| self.phase().is_none())?;
        let chosen = match self.choice.get() {
            Some(Choice::Point(place)) => front.front.iter().position(|point| spent(&front, point) == place),
            _ => None,
        };
        chosen.or(front.knee).or_else(|| front.front.iter().position(|point| point.total_time_s.is_some()))
    }

    /// The chosen point, of the front or of the plan.
    pub fn point(self) -> Option<Point> {
        let front = self.run.best()?;
        match self.phase() {
            Some(phase) => Some(front.plan.as_ref()?.phases.get(phase)?.point.clone()),
            None => front.front.get(self.index()?).cloned(),
        }
    }
}
