//! The state that all workspaces share.

use std::collections::BTreeMap;
use std::sync::Arc;

use leptos::prelude::*;
use tripwise_editor::{Entered, History};
use tripwise_sheets::Part;
use tripwise_solver::{Phrase, Study, phrase};

use crate::words::{say, sentence, t};
use crate::worker;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Workspace {
    Overview,
    Coordinate,
    Modernise,
    Network,
    Feeder,
    Calculator,
}

impl Workspace {
    pub const ALL: &[Self] =
        &[Self::Overview, Self::Coordinate, Self::Modernise, Self::Network, Self::Feeder, Self::Calculator];

    /// What a link calls it, which can never change.
    pub fn name(self) -> &'static str {
        match self {
            Self::Overview => "overview",
            Self::Coordinate => "coordinate",
            Self::Modernise => "modernise",
            Self::Network => "network",
            Self::Feeder => "feeder",
            Self::Calculator => "calculator",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|workspace| workspace.name() == name)
    }

    /// Those that a new study starts with.
    pub fn parts(self) -> &'static [Part] {
        match self {
            Self::Overview | Self::Calculator => &[],
            Self::Coordinate => &[Part::Protection],
            Self::Modernise => &[Part::Protection, Part::Modernisation],
            Self::Network => &[Part::Network, Part::Protection],
            Self::Feeder => &[Part::Feeder],
        }
    }

    pub fn label(self) -> String {
        match self {
            Self::Overview => t("Overview"),
            Self::Coordinate => t("Coordinate"),
            Self::Modernise => t("Modernise"),
            Self::Network => t("Network"),
            Self::Feeder => t("Feeder"),
            Self::Calculator => t("Calculator"),
        }
    }
}

/// Something that went wrong, and each of its causes.
#[derive(Clone, PartialEq)]
pub struct Notice {
    pub title: Phrase,
    pub causes: Vec<Phrase>,
}

/// Where an opened study came from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    User,
    Example,
    Storage,
}

#[derive(Clone, Copy)]
pub struct App {
    /// `None` until the first study has arrived.
    entered: RwSignal<Option<Entered>>,
    study: Memo<Option<Arc<Study>>>,
    pub history: RwSignal<History>,
    /// Whether the tables are shown in place of the workspace's results.
    pub shows_tables: RwSignal<bool>,
    /// The open study's number among those opened, and its origin.
    origin: StoredValue<(u64, Origin)>,
    /// The origin of the study that was last asked for.
    expected: StoredValue<Origin>,
    /// The buses moved since the study was opened.
    pub bus_positions: Memo<Arc<BTreeMap<String, (f64, f64)>>>,
    /// What the latest change added and assumed, if it adopted a layout.
    pub adopted: RwSignal<Vec<Phrase>>,
    file_name: StoredValue<String>,
    /// How many studies have been asked for.
    openings: StoredValue<u64>,
    /// Fires when another study takes the place of the open one, but not when that is edited.
    pub opened: Trigger,
    /// Is called just before that, with the study that is to open.
    pub on_opening: StoredValue<fn(App, &Study)>,
    pub workspace: RwSignal<Workspace>,
    /// The calculator's values, as a link gives them.
    pub calculator: RwSignal<String>,
    /// Why the last attempt to open or save failed.
    pub notice: RwSignal<Option<Notice>>,
    /// The user may look, solve and try settings, but neither change the study nor open another.
    pub is_read_only: RwSignal<bool>,
    /// Whether a new release is on offer.
    pub has_update: RwSignal<bool>,
    /// Whether the browser has stored the whole site.
    pub works_offline: RwSignal<bool>,
}

impl App {
    pub fn provide() -> Self {
        let entered = RwSignal::new(None::<Entered>);
        let study = Memo::new_with_compare(
            move |_| entered.get().filter(Entered::is_finished).map(|entered| entered.study),
            |old, new| {
                old.and_then(Option::as_ref).map(Arc::as_ptr) != new.and_then(Option::as_ref).map(Arc::as_ptr)
            },
        );
        let app = Self {
            entered,
            study,
            history: RwSignal::default(),
            shows_tables: RwSignal::new(false),
            origin: StoredValue::new((0, Origin::Example)),
            expected: StoredValue::new(Origin::User),
            bus_positions: Memo::new(move |_| entered.get().unwrap_or_default().moved),
            adopted: RwSignal::default(),
            file_name: StoredValue::new(String::new()),
            openings: StoredValue::new(0),
            opened: Trigger::new(),
            on_opening: StoredValue::new(|_, _| ()),
            workspace: RwSignal::new(Workspace::Coordinate),
            calculator: RwSignal::default(),
            notice: RwSignal::new(None),
            is_read_only: RwSignal::new(false),
            has_update: RwSignal::new(false),
            works_offline: RwSignal::new(false),
        };
        provide_context(app);
        app
    }

    pub fn get() -> Self {
        expect_context()
    }

    /// All that was entered, finished or not.
    pub fn entered(self) -> Option<Entered> {
        self.entered.get()
    }

    /// The study to calculate with: `None` while it has a problem, so that no result outlives its inputs.
    pub fn study(self) -> Option<Arc<Study>> {
        self.study.get()
    }

    /// Whether the study is under the rules of practice.
    pub fn has_practice(self) -> bool {
        self.study()
            .is_some_and(|study| study.protection.as_ref().is_some_and(|part| part.practice.is_some()))
    }

    /// The study as it is saved, with its buses where they were moved to. It may be unfinished.
    pub fn document(self) -> Option<Study> {
        Some(self.entered()?.document())
    }

    /// The document as text, with the tables that are unfinished.
    pub fn saved_text(self) -> Option<String> {
        Some(self.entered()?.to_json(&self.document()?))
    }

    pub fn serial(self) -> u64 {
        self.origin.get_value().0
    }

    pub fn is_example(self) -> bool {
        self.origin.get_value().1 == Origin::Example
    }

    /// Whether the open study came from the user, and not from the examples or the browser's storage.
    pub fn is_users(self) -> bool {
        self.origin.get_value().1 == Origin::User
    }

    pub fn was_asked_for_a_study(self) -> bool {
        self.openings.get_value() > 0
    }

    /// Whether the study is more than an unchanged copy of an example or of a stored one.
    pub fn is_only_here(self) -> bool {
        let is_edited = self.history.with(|history| history.can_undo() || history.can_redo());
        let is_moved = !self.bus_positions.read().is_empty();
        is_edited || is_moved || self.is_users()
    }

    pub fn file_name(self) -> String {
        self.file_name.get_value()
    }

    /// Changes the study, as one step of undo.
    pub fn edit(self, change: impl FnOnce(&mut Study)) {
        let present = self.entered.get_untracked().unwrap_or_default();
        let mut study = Study::clone(&present.study);
        change(&mut study);
        if study != *present.study {
            self.enter(|entered| entered.with_study(study));
        }
    }

    /// The one way in which what was entered changes.
    pub fn enter(self, change: impl FnOnce(&Entered) -> Entered) {
        if let Err(title) = self.may_edit() {
            return self.notice.set(Some(Notice { title, causes: Vec::new() }));
        }
        let present = self.entered.get_untracked().unwrap_or_default();
        self.show(change(&present));
        self.history.write().record(present);
    }

    /// Puts buses in other places, as one step of undo. A read-only study allows that too.
    pub fn move_buses(self, positions: BTreeMap<String, (f64, f64)>) {
        if let Some(present) = self.entered.get_untracked().filter(|present| *present.moved != positions) {
            self.entered.set(Some(present.with_moved(positions)));
            self.history.write().record(present);
        }
    }

    fn may_edit(self) -> Result<(), Phrase> {
        if self.is_read_only.get_untracked() { Err(phrase!("This study is read-only.")) } else { Ok(()) }
    }

    pub fn undo(self) {
        self.travel(History::undo);
    }

    pub fn redo(self) {
        self.travel(History::redo);
    }

    fn travel(self, step: fn(&mut History, Entered) -> Option<Entered>) {
        if self.may_edit().is_err() {
            return;
        }
        let reached =
            self.entered.get_untracked().and_then(|present| step(&mut self.history.write(), present));
        reached.into_iter().for_each(|entered| self.show(entered));
    }

    fn show(self, entered: Entered) {
        self.adopted.set(Vec::new());
        if !entered.is_finished() {
            self.shows_tables.set(true);
        }
        worker::note_open(&entered.study);
        self.entered.set(Some(entered));
    }

    /// Makes a change only if the study is still valid with it, and otherwise says why not.
    pub fn try_edit(self, change: impl FnOnce(&mut Study)) -> Result<(), String> {
        self.may_edit().map_err(|cause| say(&cause))?;
        let mut changed = Study::clone(&self.entered.get_untracked().unwrap_or_default().study);
        change(&mut changed);
        if let Some(problem) = changed.validate().err().and_then(|error| error.problems.into_iter().next()) {
            return Err(sentence(&phrase!("Not applied: {0}.", problem.cause)));
        }
        self.edit(|study| *study = changed);
        Ok(())
    }

    /// Notes that a study has been asked for. The result tells whether that is still the latest request, so
    /// that a slow download cannot replace a study that was chosen after it.
    pub fn begin_opening(self) -> impl Fn() -> bool {
        self.expect(Origin::User);
        self.openings.update_value(|count| *count += 1);
        let ticket = self.openings.get_value();
        move || self.openings.try_get_value() == Some(ticket)
    }

    /// Says where the study that was last asked for comes from.
    pub fn expect(self, origin: Origin) {
        self.expected.set_value(origin);
    }

    pub fn open(self, study: Study, file_name: String) {
        self.open_entered(Entered::new(study), file_name);
    }

    pub fn open_entered(self, entered: Entered, file_name: String) {
        self.origin.set_value((self.serial() + 1, self.expected.get_value()));
        self.expect(Origin::User);
        self.history.set(History::default());
        self.shows_tables.set(false);
        self.file_name.set_value(file_name);
        self.on_opening.get_value()(self, &entered.study);
        self.show(entered);
        self.opened.notify();
    }
}
