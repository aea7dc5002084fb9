//! The workspace's run, its checked result and what is selected.

use std::sync::Arc;

use leptos::prelude::*;
use tripwise_report::chart::Focus;
use tripwise_solver::Study;
use tripwise_solver::coordination::{Coordination, Options};
use tripwise_solver::protection::{Audit, PairMargin, RelaySetting, Scheme};

use crate::app::App;
use crate::run::Run;

/// Settings that have passed the checker, with what they were computed from.
pub struct Checked {
    pub study: Arc<Study>,
    pub scheme: Scheme,
    pub settings: Vec<RelaySetting>,
    pub audit: Audit,
}

impl Checked {
    /// An edit can take away what was selected.
    fn has(&self, focus: &Focus) -> bool {
        match focus {
            Focus::Pair(index) => *index < self.audit.pairs.len(),
            Focus::Relay(relay) => self.scheme.characteristic(relay, &self.settings).is_some(),
        }
    }
}

#[derive(Clone, Copy)]
pub struct State {
    app: App,
    pub run: Run<Coordination>,
    /// The method of the next run.
    pub options: RwSignal<Options>,
    /// The input of the latest run. A result is only ever read against this, never against a later study.
    input: StoredValue<Option<(Arc<Study>, Scheme)>>,
    checked: Memo<Option<Arc<Checked>>>,
    chosen: RwSignal<Option<Focus>>,
    focus: Memo<Option<Focus>>,
}

impl State {
    pub fn provide(app: App) {
        let run = Run::<Coordination>::new("coordinate");
        let input = StoredValue::new(None::<(Arc<Study>, Scheme)>);
        let check = move |_: Option<&_>| {
            let settings = run.best()?.settings.clone();
            let (study, scheme) = input.get_value()?;
            let audit = scheme.check(&settings).ok().filter(|audit| audit.violations.is_empty())?;
            Some(Arc::new(Checked { study, scheme, settings, audit }))
        };
        let checked = Memo::new_with_compare(check, |_, _| true);
        let chosen = RwSignal::new(None::<Focus>);
        let focus = Memo::new(move |_| {
            let checked = checked.get()?;
            chosen.get().filter(|focus| checked.has(focus)).or_else(|| Focus::tightest(&checked.audit))
        });
        let state = Self { app, run, options: RwSignal::default(), input, checked, chosen, focus };
        provide_context(state);

        Effect::new(move || {
            app.opened.track();
            chosen.set(None);
        });
        Effect::new(move || {
            if app.study().is_some() {
                untrack(|| state.solve());
            }
        });
    }

    pub fn get() -> Self {
        expect_context()
    }

    pub fn solve(self) {
        let Some(study) = untrack(|| self.app.study()) else { return };
        match Scheme::new(&study) {
            Ok(scheme) => {
                self.run.start(&study, &self.options.get_untracked());
                self.input.set_value(Some((study, scheme)));
            }
            Err(error) => self.run.refuse(error),
        }
    }

    pub fn checked(self) -> Option<Arc<Checked>> {
        self.checked.get()
    }

    /// What the user chose, or else the tightest pair.
    pub fn focus(self) -> Option<Focus> {
        self.focus.get()
    }

    pub fn choose(self, focus: Focus) {
        self.chosen.set(Some(focus));
    }

    /// The pair in focus, if it is a pair that is in focus.
    pub fn pair(self) -> Option<PairMargin> {
        let Focus::Pair(index) = self.focus()? else { return None };
        self.checked()?.audit.pairs.get(index).cloned()
    }

    /// The relay in focus, if it is a relay that is in focus.
    pub fn relay(self) -> Option<String> {
        let Focus::Relay(relay) = self.focus()? else { return None };
        Some(relay)
    }
}
