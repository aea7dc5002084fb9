//! The three sets of settings (in service, proposed, what-if), which of them is shown, and what changes them.

use std::sync::Arc;

use leptos::prelude::*;
use tripwise_report::chart::ElementId;
use tripwise_solver::protection::{RelaySetting, Scheme};
use tripwise_solver::{InputError, Phrase, phrase};

use super::checked::Checked;
use super::sheet::{SetKind, Sheet, Subject};
use crate::app::App;
use crate::run::Control;
use crate::words::say;

/// Settings that are being tried out. They are no part of the study until they are applied.
#[derive(Clone)]
pub(super) struct Trial {
    pub settings: Vec<RelaySetting>,
    /// The set that it started from, and is compared with.
    pub origin: SetKind,
    /// The title and the study of a variant, for which the settings are meant in place of the open study.
    pub variant: Option<(Phrase, Subject)>,
}

#[derive(Clone, Copy)]
pub struct Sets {
    app: App,
    in_service: Memo<Option<Arc<Sheet>>>,
    /// The sheet in service of a study that is about to be shown, if that was checked beforehand.
    pub(super) prepared: StoredValue<Option<Sheet>>,
    proposed: Memo<Option<Arc<Sheet>>>,
    what_if: Memo<Option<Arc<Sheet>>>,
    pub(super) trial: RwSignal<Option<Trial>>,
    wanted: RwSignal<Option<SetKind>>,
    /// The set to show when the next study opens.
    next: StoredValue<Option<SetKind>>,
    shown: Memo<SetKind>,
}

fn sheet_memo(sheet: impl Fn() -> Option<Sheet> + Send + Sync + 'static) -> Memo<Option<Arc<Sheet>>> {
    Memo::new_with_compare(move |_| sheet().map(Arc::new), |_, _| true)
}

impl Sets {
    pub fn new(
        app: App,
        subject: Memo<Option<Result<Subject, InputError>>>,
        checked: Memo<Option<Arc<Checked>>>,
        control: Control,
    ) -> Self {
        let prepared = StoredValue::new(None::<Sheet>);
        let in_service = sheet_memo(move || {
            let (study, scheme) = subject.read().as_ref()?.as_ref().ok()?.clone();
            let known = prepared.write_value().take().filter(|sheet| Arc::ptr_eq(&sheet.study, &study));
            Some(known.unwrap_or_else(|| Sheet::in_service((study, scheme), Scheme::check)))
        });
        let subject = move || in_service.get().map(|sheet| (sheet.study.clone(), sheet.scheme.clone()));
        let proposed = sheet_memo(move || {
            let (study, scheme) = subject()?;
            let checked = checked.get().filter(|checked| Arc::ptr_eq(&checked.study, &study));
            let (settings, audit) =
                checked.map(|found| (found.settings.clone(), found.audit.clone())).unzip();
            Some(Sheet::new(SetKind::Proposed, (study, scheme), settings.unwrap_or_default(), audit))
        });
        let trial = RwSignal::new(None::<Trial>);
        let what_if = sheet_memo(move || {
            let Trial { settings, variant, .. } = trial.get()?;
            let subject = variant.map(|(_, subject)| subject).or_else(subject)?;
            Some(Sheet::check(SetKind::WhatIf, subject, &settings))
        });
        let wanted = RwSignal::new(None);
        let shown = Memo::new(move |_| {
            let has_none = checked.read().is_none() && !control.is_running();
            let has_service = in_service.get().is_some_and(|sheet| !sheet.settings.is_empty());
            let wanted = wanted.get().filter(|set| *set != SetKind::WhatIf || trial.read().is_some());
            wanted.unwrap_or(if has_none && has_service { SetKind::InService } else { SetKind::Proposed })
        });
        let next = StoredValue::new(None);
        Effect::new(move || {
            app.opened.track();
            trial.set(None);
            wanted.set(next.write_value().take());
        });
        // A variant was derived from the study as it was then, and applying it would undo the edit.
        Effect::new(move || {
            app.study();
            trial.maybe_update(|trial| trial.take_if(|trial| trial.variant.is_some()).is_some());
        });
        Self { app, in_service, prepared, proposed, what_if, trial, wanted, next, shown }
    }

    /// `None` while the study cannot be read as a scheme, and for a what-if that has not been begun.
    pub fn sheet(self, set: SetKind) -> Option<Arc<Sheet>> {
        match set {
            SetKind::InService => self.in_service.get(),
            SetKind::Proposed => self.proposed.get(),
            SetKind::WhatIf => self.what_if.get(),
        }
    }

    pub fn shown(self) -> SetKind {
        self.shown.get()
    }

    pub fn show(self, set: SetKind) {
        self.wanted.set(Some(set));
    }

    pub fn show_in_service_once_open(self) {
        self.next.set_value(Some(SetKind::InService));
    }

    /// The search's headline, marked as such while another set is shown: what it proves is not true of that set.
    pub fn about_proposal(self, headline: String) -> String {
        if self.shown() == SetKind::Proposed { headline } else { say(&phrase!("Proposal: {0}", headline)) }
    }

    /// Whether the desk shows the settings in service, or a what-if that began from them.
    pub fn is_auditing(self) -> bool {
        match self.shown() {
            SetKind::WhatIf => {
                self.trial.read().as_ref().is_some_and(|trial| trial.origin == SetKind::InService)
            }
            shown => shown == SetKind::InService,
        }
    }

    /// The set that stands beside the one shown, if it has any settings.
    pub fn compared(self) -> Option<Arc<Sheet>> {
        let other = match self.shown() {
            SetKind::InService => SetKind::Proposed,
            SetKind::Proposed => SetKind::InService,
            SetKind::WhatIf => self.trial.read().as_ref()?.origin,
        };
        self.sheet(other).filter(|sheet| !sheet.settings.is_empty())
    }

    /// The title of the variant, while one is shown.
    pub fn variant(self) -> Option<String> {
        let title = say(&self.trial.read().as_ref()?.variant.as_ref()?.0);
        (self.shown() == SetKind::WhatIf).then_some(title)
    }

    pub(super) fn try_variant(self, title: Phrase, subject: Subject, settings: Vec<RelaySetting>) {
        self.trial.set(Some(Trial { settings, origin: SetKind::InService, variant: Some((title, subject)) }));
        self.show(SetKind::WhatIf);
    }

    /// Changes an element in the what-if, which starts as a copy of the set shown if there is none yet.
    pub fn try_setting(self, element: &ElementId, setting: RelaySetting) {
        let Some(from) = untrack(|| self.sheet(self.shown())) else { return };
        self.trial.update(|trial| {
            let begin = || Trial { settings: from.settings.clone(), origin: from.set, variant: None };
            let settings = &mut trial.get_or_insert_with(begin).settings;
            settings.retain(|other| !element.has(other));
            settings.push(setting);
        });
        self.show(SetKind::WhatIf);
    }

    /// Discards the what-if.
    pub fn reset(self) {
        self.wanted.set(self.trial.with_untracked(|trial| trial.as_ref().map(|trial| trial.origin)));
        self.trial.set(None);
    }

    /// Makes the set shown the settings in service.
    pub fn apply(self) {
        let Some(sheet) = untrack(|| self.sheet(self.shown())) else { return };
        let mut study = (*sheet.study).clone();
        study.apply_settings(&sheet.settings);
        if sheet.set == SetKind::WhatIf {
            self.trial.set(None);
        }
        self.app.edit(|open| *open = study);
        self.show(SetKind::InService);
    }

    pub fn lock(self, id: &ElementId, locked: bool) {
        self.app.edit(|study| {
            let fuses = study.protection.iter_mut().flat_map(|protection| &mut protection.fuses);
            fuses
                .filter(|fuse| fuse.id == id.relay)
                .for_each(|fuse| fuse.locked = locked && fuse.link.is_some());
            let mut relays = study.protection.iter_mut().flat_map(|protection| &mut protection.relays);
            let Some(relay) = relays.find(|relay| relay.id == id.relay) else { return };
            match &mut relay.earth {
                Some(earth) if id.is_earth() => earth.locked = locked && earth.setting.is_some(),
                _ => relay.locked = locked && relay.setting.is_some(),
            }
        });
    }

    pub fn switch_scenario(self, scenario: &str, on: bool) {
        self.app.edit(|study| {
            if let Some(protection) = &mut study.protection {
                protection.scenarios_off.retain(|off| off != scenario);
                protection.scenarios_off.extend((!on).then(|| scenario.to_owned()));
            }
        });
    }
}
