//! How the Rules panel reads and writes the study.

use tripwise_solver::study::{Model, Protection};

use crate::app::App;

/// The study's relays and their rules, as the fields of this panel read and write them.
#[derive(Clone, Copy)]
pub struct Editor(App);

impl Editor {
    pub fn get() -> Self {
        Self(App::get())
    }

    pub fn read<T>(self, part: impl FnOnce(&Protection) -> Option<T>) -> Option<T> {
        part(self.0.study()?.protection.as_ref()?)
    }

    pub fn write(self, change: impl FnOnce(&mut Protection)) -> Result<(), String> {
        self.0.try_edit(|study| change(study.protection.get_or_insert_default()))
    }
}

/// One model of the study.
#[derive(Clone, Copy)]
pub struct ModelEditor {
    pub editor: Editor,
    pub index: usize,
}

impl ModelEditor {
    pub fn model(self) -> Model {
        self.editor.read(|part| part.models.get(self.index).cloned()).unwrap_or_default()
    }

    pub fn write(self, change: impl FnOnce(&mut Model)) -> Result<(), String> {
        self.editor.write(|part| part.models.get_mut(self.index).map_or((), change))
    }
}
