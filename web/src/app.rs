//! The state that all workspaces share. It is a context and not a global, as one page may hold several.

use std::collections::BTreeMap;
use std::sync::Arc;

use leptos::prelude::*;
use tripwise_solver::{Study, phrase};

use crate::widgets::Notice;
use crate::words::{say, t};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Workspace {
    Coordinate,
    Modernise,
    Network,
    Feeder,
}

impl Workspace {
    pub const ALL: &[Self] = &[Self::Coordinate, Self::Modernise, Self::Network, Self::Feeder];

    /// What a link calls it, which can never change.
    pub fn name(self) -> &'static str {
        match self {
            Self::Coordinate => "coordinate",
            Self::Modernise => "modernise",
            Self::Network => "network",
            Self::Feeder => "feeder",
        }
    }

    pub fn label(self) -> String {
        match self {
            Self::Coordinate => t("Coordinate"),
            Self::Modernise => t("Modernise"),
            Self::Network => t("Network"),
            Self::Feeder => t("Feeder"),
        }
    }
}

#[derive(Clone, Copy)]
pub struct App {
    /// `None` until the first study has arrived. Only [`App::edit`] writes it.
    study: RwSignal<Option<Arc<Study>>>,
    /// The buses moved since the study was opened. They are kept apart from it, so that nothing is solved again.
    pub bus_positions: RwSignal<BTreeMap<String, (f64, f64)>>,
    /// What was missing, assumed or dropped, if the study was imported.
    pub import_notes: RwSignal<Vec<String>>,
    file_name: StoredValue<String>,
    /// How many studies have been asked for.
    openings: StoredValue<u64>,
    /// Fires when another study takes the place of the open one, but not when that is edited.
    pub opened: Trigger,
    pub workspace: RwSignal<Workspace>,
    /// Why the last attempt to open or save failed.
    pub notice: RwSignal<Option<Notice>>,
}

impl App {
    pub fn provide() -> Self {
        let app = Self {
            study: RwSignal::new(None),
            bus_positions: RwSignal::default(),
            import_notes: RwSignal::default(),
            file_name: StoredValue::new(String::new()),
            openings: StoredValue::new(0),
            opened: Trigger::new(),
            workspace: RwSignal::new(Workspace::Coordinate),
            notice: RwSignal::new(None),
        };
        provide_context(app);
        app
    }

    pub fn get() -> Self {
        expect_context()
    }

    pub fn study(self) -> Option<Arc<Study>> {
        self.study.get()
    }

    /// The study as it is saved, with its buses where they were moved to.
    pub fn document(self) -> Option<Study> {
        let (mut study, moved) = (Study::clone(&*self.study()?), self.bus_positions.read());
        for bus in study.network.iter_mut().flat_map(|network| &mut network.buses) {
            if let Some(&(x, y)) = moved.get(&bus.id) {
                (bus.x, bus.y) = (Some(x), Some(y));
            }
        }
        Some(study)
    }

    pub fn file_name(self) -> String {
        self.file_name.get_value()
    }

    /// The one way in which the study changes.
    pub fn edit(self, change: impl FnOnce(&mut Study)) {
        self.study.update(|study| change(Arc::make_mut(study.get_or_insert_default())));
    }

    /// Makes a change only if the study is still valid with it, and otherwise says why not.
    pub fn try_edit(self, change: impl FnOnce(&mut Study)) -> Result<(), String> {
        let present = self.study.get_untracked().unwrap_or_default();
        let mut changed = Study::clone(&present);
        change(&mut changed);
        if let Some(problem) = changed.validate().err().and_then(|error| error.problems.into_iter().next()) {
            return Err(say(&phrase!("Not applied: {0}.", problem.cause)));
        }
        if changed != *present {
            self.edit(|study| *study = changed);
        }
        Ok(())
    }

    /// Notes that a study has been asked for. The result tells whether that is still the latest request, so
    /// that a slow download cannot replace a study that was chosen after it.
    pub fn begin_opening(self) -> impl Fn() -> bool {
        self.openings.update_value(|count| *count += 1);
        let ticket = self.openings.get_value();
        move || self.openings.try_get_value() == Some(ticket)
    }

    pub fn open(self, study: Study, file_name: String) {
        self.file_name.set_value(file_name);
        self.bus_positions.set(BTreeMap::new());
        self.import_notes.set(Vec::new());
        self.edit(|open| *open = study);
        self.opened.notify();
    }
}
