//! The state that all workspaces share. It is a context and not a global, as one page may hold several.

use std::sync::Arc;

use leptos::prelude::*;
use tripwise_solver::{Study, phrase};

use crate::widgets::Notice;
use crate::words::{say, t};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Workspace {
    Coordinate,
    Modernise,
    Feeder,
}

impl Workspace {
    pub const ALL: &[Self] = &[Self::Coordinate, Self::Modernise, Self::Feeder];

    /// What a link calls it, which can never change.
    pub fn name(self) -> &'static str {
        match self {
            Self::Coordinate => "coordinate",
            Self::Modernise => "modernise",
            Self::Feeder => "feeder",
        }
    }

    pub fn label(self) -> String {
        match self {
            Self::Coordinate => t("Coordinate"),
            Self::Modernise => t("Modernise"),
            Self::Feeder => t("Feeder"),
        }
    }
}

#[derive(Clone, Copy)]
pub struct App {
    /// `None` until the first study has arrived. Only [`App::edit`] writes it.
    study: RwSignal<Option<Arc<Study>>>,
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
        self.edit(|open| *open = study);
        self.opened.notify();
    }
}
