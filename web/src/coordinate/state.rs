//! The workspace's run, its checked result and what is selected.

use std::sync::Arc;

use leptos::prelude::*;
use tripwise_report::chart::{ElementId, Focus};
use tripwise_report::settable::Settable;
use tripwise_solver::coordination::{Coordination, Method, Options};
use tripwise_solver::protection::{PairMargin, RelaySetting, Scheme};
use tripwise_solver::study::{Model, Setting};
use tripwise_solver::{InputError, Phrase, Study};

use super::checked::Checked;
use super::sets::Sets;
use super::sheet::{SetKind, Sheet, Subject};
use crate::app::{App, Workspace};
use crate::run::{Run, Stage};
use crate::{host, later};

/// What the checker said of a result before that was shown.
#[derive(Clone)]
struct Ahead {
    result: Arc<Coordination>,
    has_ended: bool,
    checked: Option<Arc<Checked>>,
}

#[derive(Clone, Copy)]
pub struct State {
    app: App,
    pub run: Run<Coordination>,
    /// The method of the next run.
    pub options: RwSignal<Options>,
    pub sets: Sets,
    /// Whether the fewest changes are shown in place of the desk.
    pub is_repairing: RwSignal<bool>,
    /// The open study with its scheme, which takes a fault study to make if it has a network.
    subject: Memo<Option<Result<Subject, InputError>>>,
    /// The input of the latest run. A result is only ever read against this, never against a later study.
    input: StoredValue<Option<Subject>>,
    ahead: StoredValue<Option<Ahead>>,
    checked: Memo<Option<Arc<Checked>>>,
    /// Where a dragged curve is, while the sheet shown is still of where it was.
    pub(super) unchecked: RwSignal<Option<(ElementId, Setting)>>,
    chosen: RwSignal<Option<Focus>>,
    focus: Memo<Option<Focus>>,
    /// The element last changed, until something else is chosen.
    taken: RwSignal<Option<ElementId>>,
}

impl State {
    pub fn provide(app: App) {
        let run = Run::<Coordination>::new("coordinate").reported();
        let input = StoredValue::new(None::<Subject>);
        let ahead = StoredValue::new(None::<Ahead>);
        let check = move |before: Option<&Option<Arc<Checked>>>| {
            let (best, subject, has_ended) = (run.best()?, input.get_value()?, !run.control.is_running());
            let is_of_best =
                |ahead: &Ahead| Arc::ptr_eq(&ahead.result, &best) && ahead.has_ended == has_ended;
            if let Some(ahead) = ahead.get_value().filter(is_of_best) {
                return ahead.checked;
            }
            let settings = best.all_settings();
            if let Some(rounded) =
                has_ended.then(|| Settable::of(&subject.0, &subject.1, &settings)).flatten()
            {
                return Some(Checked::rounded(&subject, rounded));
            }
            before.cloned().flatten().filter(|known| known.is_of(&subject, &settings)).or_else(|| {
                let audit = subject.1.check(&settings).ok()?;
                Checked::new(&subject, settings, audit)
            })
        };
        let checked = Memo::new_with_compare(check, |old, new| {
            old.map(|old| old.as_ref().map(Arc::as_ptr)) != new.map(|new| new.as_ref().map(Arc::as_ptr))
        });
        let chosen = RwSignal::new(None::<Focus>);
        let validate = move |_: Option<&_>| {
            app.study().and_then(|study| Some(later::scheme(&study)?.map(|scheme| (study, scheme))))
        };
        let subject = Memo::new_with_compare(validate, |_, _| true);
        let sets = Sets::new(app, subject, checked, run.control);
        let focus = Memo::new(move |_| {
            let sheet = sets.sheet(sets.shown())?;
            chosen.get().filter(|focus| sheet.has(focus)).or_else(|| sheet.first_focus())
        });
        let taken = RwSignal::new(None);
        let options = RwSignal::default();
        let is_repairing = RwSignal::new(false);
        let unchecked = RwSignal::new(None);
        let state = Self {
            app,
            run,
            options,
            sets,
            is_repairing,
            subject,
            input,
            ahead,
            checked,
            unchecked,
            chosen,
            focus,
            taken,
        };
        provide_context(state);

        // The rules of practice have other pairs and elements than the papers' model.
        let has_practice = Memo::new(move |_| app.has_practice());
        Effect::new(move || {
            app.opened.track();
            has_practice.get();
            chosen.set(None);
            taken.set(None);
        });
        Effect::new(move || {
            app.opened.track();
            is_repairing.maybe_update(std::mem::take);
        });
        Effect::new(move || {
            let has_study = subject.read().is_some();
            untrack(|| if has_study { state.solve() } else { run.clear() });
        });
        for (set, kind) in [(SetKind::InService, "check"), (SetKind::WhatIf, "what-if")] {
            Effect::new(move || {
                sets.sheet(set)
                    .iter()
                    .flat_map(|sheet| &sheet.audit)
                    .for_each(|audit| host::report(kind, audit))
            });
        }
    }

    pub fn get() -> Self {
        expect_context()
    }

    pub fn solve(self) {
        let Some(subject) = self.subject.get_untracked() else { return };
        match subject {
            Ok((study, scheme)) => {
                if scheme.has_practice() && self.options.read_untracked().method != Method::Exact {
                    self.options.write().method = Method::Exact;
                }
                if later::if_loaded(|parts| (parts.search)(study.clone(), scheme.clone())).is_none() {
                    self.run.start(&study, &self.options.get_untracked());
                }
                self.input.set_value(Some((study, scheme)));
            }
            Err(error) => self.run.refuse(error),
        }
    }

    /// Shows a result of the search in flight, with its settings as they were checked. With a time, it is the last.
    pub(super) fn show(self, result: Coordination, checked: Option<Arc<Checked>>, elapsed_s: Option<f64>) {
        let result = Arc::new(result);
        self.ahead.set_value(Some(Ahead { result: result.clone(), has_ended: elapsed_s.is_some(), checked }));
        self.run.show(result);
        elapsed_s.into_iter().for_each(|elapsed_s| self.run.end(Stage::Done { elapsed_s }));
    }

    /// The search's result, if it is of the study as it now is.
    pub fn current_result(self) -> Option<Arc<Coordination>> {
        self.run.best().filter(|_| self.input.get_value().map(|(study, _)| study) == self.app.study())
    }

    /// Whether the search of the study as it now is has ended, or cannot start.
    pub fn is_settled(self) -> bool {
        let (is_running, input) = (self.run.control.is_running(), self.input.get_value());
        let is_input = |(study, _): &Subject| input.is_some_and(|(own, _)| Arc::ptr_eq(&own, study));
        self.subject
            .read()
            .as_ref()
            .is_some_and(|own| own.is_err() || (!is_running && own.as_ref().is_ok_and(is_input)))
    }

    /// The proposal, whichever set is shown.
    pub fn checked(self) -> Option<Arc<Checked>> {
        self.checked.get()
    }

    /// The set of settings that the desk shows.
    pub fn sheet(self) -> Option<Arc<Sheet>> {
        self.sets.sheet(self.sets.shown())
    }

    /// The proposed settings if there are any, and otherwise those in service.
    pub fn standing_sheet(self) -> Option<Arc<Sheet>> {
        let proposed = self.sets.sheet(SetKind::Proposed).filter(|sheet| !sheet.settings.is_empty());
        proposed.or_else(|| self.sets.sheet(SetKind::InService))
    }

    /// What the user chose, or else the worst violation or the tightest pair.
    pub fn focus(self) -> Option<Focus> {
        self.focus.get()
    }

    pub fn has_choice(self) -> bool {
        self.chosen.read().is_some()
    }

    pub fn choose(self, focus: Focus) {
        self.chosen.set(Some(focus));
        self.taken.set(None);
    }

    /// Chooses its earth element while an earth element is in focus, and otherwise its phase element.
    pub fn choose_device(self, device: &str) {
        let like =
            untrack(|| self.element()).map(|chosen| Focus::Element(ElementId::new(device, chosen.kind)));
        let like = like.filter(|like| untrack(|| self.sheet()).is_some_and(|sheet| sheet.has(like)));
        self.choose(like.unwrap_or_else(|| Focus::Element(ElementId::new(device, None))));
    }

    /// The pair in focus, if it is a pair that is in focus.
    pub fn pair(self) -> Option<PairMargin> {
        let Focus::Pair(index) = self.focus()? else { return None };
        self.sheet()?.pairs().get(index).cloned()
    }

    /// The element in focus, if it is an element that is in focus.
    pub fn element(self) -> Option<ElementId> {
        let Focus::Element(element) = self.focus()? else { return None };
        Some(element)
    }

    /// The device that the user last chose. Unlike the focus, it does not change with the results.
    pub fn chosen_device(self) -> Option<String> {
        match (self.taken.get(), self.chosen.get()?) {
            (Some(element), _) | (None, Focus::Element(element)) => Some(element.relay),
            _ => untrack(|| self.in_hand()).map(|element| element.relay),
        }
    }

    /// The element that typing and the arrow keys change: the one last changed or in focus, or a pair's backup.
    pub fn in_hand(self) -> Option<ElementId> {
        self.taken.get().or_else(|| self.element()).or_else(|| Some(ElementId::backup_of(&self.pair()?)))
    }

    /// Also holds the focus and the set shown, which would otherwise follow the result of the change.
    pub fn take_in_hand(self, element: ElementId) {
        self.chosen.set(self.focus.get_untracked());
        self.sets.show(untrack(|| self.sets.shown()));
        self.taken.set(Some(element));
    }

    /// Tries a change to the element in hand. One that has no setting starts from its model's lowest.
    pub fn adjust(self, change: &dyn Fn(&mut Setting, &Model)) {
        let Some((id, sheet)) = untrack(|| self.in_hand().zip(self.sheet())) else { return };
        let (Some(element), Some(model)) = (sheet.element(&id), sheet.model(&id)) else { return };
        let before = sheet.setting(&id);
        if element.locked || (before.is_none() && sheet.set == SetKind::Proposed) {
            return;
        }
        let mut setting = before.clone().unwrap_or_else(|| {
            let curve = model.curves.first().cloned().unwrap_or_default();
            Setting::new(curve, model.pickup_a.snap(0.0), model.tms.snap(0.0))
        });
        change(&mut setting, model);
        if before.as_ref() != Some(&setting) {
            self.take_in_hand(id.clone());
            self.sets.try_setting(&id, RelaySetting::of(&id.relay, id.kind, setting));
        }
    }

    /// Tries another link in the fuse in hand. `choose` is given those that it may carry, and the one that it has.
    pub fn relink(self, choose: impl FnOnce(Vec<String>, Option<&String>) -> Option<String>) {
        let Some((id, sheet)) = untrack(|| self.in_hand().zip(self.sheet())) else { return };
        let before = sheet.link(&id);
        let is_awaited = before.is_none() && sheet.set == SetKind::Proposed;
        let Some(fuse) = sheet.fuse(&id).filter(|fuse| !fuse.locked && !is_awaited) else { return };
        if let Some(link) =
            choose(sheet.links_of(fuse), before.as_ref()).filter(|link| Some(link) != before.as_ref())
        {
            self.take_in_hand(id.clone());
            self.sets.try_setting(&id, RelaySetting::of_link(&id.relay, link));
        }
    }

    /// Locks or unlocks the element in hand.
    pub fn lock(self, locked: bool) {
        if let Some(element) = untrack(|| self.in_hand()) {
            self.take_in_hand(element.clone());
            self.sets.lock(&element, locked);
        }
    }

    pub fn switch_scenario(self, scenario: &str, on: bool) {
        // Pairs are numbered among the scenarios that are on, so the number would name another pair.
        self.chosen.update(|chosen| drop(chosen.take_if(|focus| matches!(focus, Focus::Pair(_)))));
        self.taken.set(None);
        self.sets.switch_scenario(scenario, on);
    }

    /// Goes to this workspace and shows `settings` on a variant of the open study, as a what-if named
    /// `title`. The open study stays as it is, unless the user applies the what-if.
    pub fn open_variant(
        self,
        title: Phrase,
        study: Study,
        settings: Vec<RelaySetting>,
    ) -> Result<(), InputError> {
        let scheme = Scheme::new(&study)?;
        self.sets.try_variant(title, (Arc::new(study), scheme), settings);
        self.is_repairing.set(false);
        self.app.workspace.set(Workspace::Coordinate);
        Ok(())
    }
}
