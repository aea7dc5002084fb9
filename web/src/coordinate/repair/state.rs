//! The search for the fewest changes, its front, and the changes that are chosen.

use std::sync::Arc;

use leptos::prelude::*;
use tripwise_report::document::Results;
use tripwise_solver::Study;
use tripwise_solver::protection::RelaySetting;
use tripwise_solver::repair::{ChangeFront, ChangePoint, Repair, Work};

use crate::app::App;
use crate::coordinate::State;
use crate::coordinate::sheet::{SetKind, Sheet};
use crate::run::{Run, Stage};

#[derive(Clone, Copy)]
pub struct Repairing {
    app: App,
    state: State,
    pub(super) run: Run<Repair>,
    pub(super) front: Run<ChangeFront>,
    /// For the chosen point of the front.
    order: Run<Work>,
    /// The settings in service from which the search began. They outlast applying the changes, and so does the sheet.
    pub(super) before: RwSignal<Option<Arc<Sheet>>>,
    /// The chosen settings, if they pass the checker.
    pub(super) after: Memo<Option<Arc<Sheet>>>,
    /// The `count` of the point chosen on the front. Without one, the fewest changes are shown.
    pub(super) count: RwSignal<Option<usize>>,
    /// The study as applying left it.
    applied: RwSignal<Option<Arc<Study>>>,
}

impl Repairing {
    pub fn provide(app: App) {
        let (run, front) = (Run::<Repair>::new("repair"), Run::<ChangeFront>::new("change_front"));
        let (before, count) = (RwSignal::new(None::<Arc<Sheet>>), RwSignal::new(None));
        let settings: Memo<Option<Vec<RelaySetting>>> = Memo::new(move |_| {
            let found = front.best();
            let point =
                found.iter().flat_map(|found| &found.front).find(|point| Some(point.count) == count.get());
            point
                .map(ChangePoint::all_settings)
                .or_else(|| Some(run.best().filter(|best| best.fewest.is_some())?.all_settings()))
        });
        let check = move |_: Option<&_>| {
            let (before, settings) = (before.get()?, settings.get()?);
            let audit = before.scheme.check(&settings).ok().filter(|audit| audit.violations.is_empty())?;
            let subject = (before.study.clone(), before.scheme.clone());
            Some(Arc::new(Sheet::new(SetKind::Proposed, subject, settings, Some(audit))))
        };
        let after = Memo::new_with_compare(check, |_, _| true);
        let (state, order, applied) = (State::get(), Run::new("work_to"), RwSignal::new(None));
        let this = Self { app, state, run, front, order, before, after, count, applied };
        provide_context(this);

        Effect::new(move || {
            let (is_open, sheet) = (state.is_repairing.get(), state.sets.sheet(SetKind::InService));
            untrack(|| {
                let is_known = this.is_current() || this.is_applied();
                if is_open && !is_known && sheet.is_some() {
                    this.solve();
                } else if !is_known || (!is_open && (run.control.is_running() || this.is_applied())) {
                    this.forget();
                } else if !is_open {
                    front.control.cancel();
                }
            });
        });
        Effect::new(move || {
            if matches!(run.control.stage(), Stage::Done { .. })
                && let Some(after) = after.get_untracked()
            {
                front.control.time_limit_s.set(run.control.time_limit_s.get_untracked());
                front.start(&after.study, &());
            }
        });
        Effect::new(move || match after.get().filter(|_| count.get().is_some()) {
            Some(after) => order.start(&after.study, &after.settings),
            None => order.clear(),
        });
    }

    pub fn get() -> Self {
        expect_context()
    }

    fn is_current(self) -> bool {
        self.before.get().is_some_and(|before| Some(&before.study) == self.app.study().as_ref())
    }

    pub(super) fn is_applied(self) -> bool {
        self.applied.get().is_some_and(|applied| Some(applied) == self.app.study())
    }

    fn forget(self) {
        self.run.clear();
        self.front.clear();
        self.before.set(None);
        self.count.set(None);
        self.applied.set(None);
    }

    pub(super) fn solve(self) {
        self.forget();
        if let Some(sheet) = untrack(|| self.state.sets.sheet(SetKind::InService)) {
            self.run.start(&sheet.study, &());
            self.before.set(Some(sheet));
        }
    }

    /// The place on the front of the chosen point.
    pub(super) fn point(self) -> Option<usize> {
        let count = self.count.get()?;
        self.front.best()?.front.iter().position(|point| point.count == count)
    }

    pub(super) fn work(self) -> Option<Work> {
        self.after.get()?;
        match self.point() {
            Some(_) => self.order.best().as_deref().cloned(),
            None => Some(self.run.best()?.work.clone()),
        }
    }

    /// Puts the chosen settings in service, as one step of undo.
    pub(super) fn apply(self) {
        let Some(after) = self.after.get_untracked() else { return };
        // A better answer would no longer be the one that was applied.
        self.run.control.cancel();
        self.front.control.cancel();
        self.app.edit(|study| study.apply_settings(&after.settings));
        self.applied.set(untrack(|| self.app.study()));
    }

    pub(super) fn results(self) -> Results {
        Results {
            repair: self.run.best().as_deref().cloned(),
            change_front: self.front.best().as_deref().cloned(),
            change_point: self.point(),
            ..Results::default()
        }
    }

    /// For the report: nothing unless they are changes to the study as it now is.
    pub fn current_results(self) -> Results {
        if self.is_current() && self.after.read().is_some() { self.results() } else { Results::default() }
    }
}
