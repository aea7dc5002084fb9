//! Keeps the open study in the browser after each change, and brings it back.

use std::collections::VecDeque;

use leptos::ev::pagehide;
use leptos::prelude::*;
use tripwise_editor::{Entered, Summary};
use tripwise_solver::phrase;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::spawn_local;

use super::storage;
use crate::app::{App, Notice, Origin, Workspace};
use crate::opening::address;
use crate::widgets::{TYPING_KEY, commit_focused};
use crate::words::{t, verbatim};
use crate::{frames, host, later, tab};

/// The tab's copy of a study that was not yet in the browser's storage when the page was left.
const UNSAVED_KEY: &str = "tripwise-unsaved";

#[derive(Clone, PartialEq)]
pub enum Keeping {
    Nothing,
    Writing,
    Kept,
    Failed(String),
}

struct Save {
    /// Which of the studies opened in this tab it is of.
    serial: u64,
    summary: Summary,
    entered: Entered,
}

#[derive(Clone, Copy)]
pub struct Autosave {
    app: App,
    pub keeping: RwSignal<Keeping>,
    /// The first is being written.
    queue: StoredValue<VecDeque<Option<Save>>>,
    /// The record that the next save of that study follows.
    own: StoredValue<Option<(u64, String)>>,
}

impl Autosave {
    pub fn provide(app: App) -> Self {
        let keeping = RwSignal::new(Keeping::Nothing);
        let autosave = Self { app, keeping, queue: StoredValue::default(), own: StoredValue::default() };
        provide_context(autosave);
        if host::is_embedded() {
            return autosave;
        }
        Effect::new(move || {
            let Some(entered) = app.entered() else { return };
            if app.is_only_here() {
                untrack(|| autosave.save(&entered));
            } else if app.is_example() {
                storage::set_tab_keys(&[]);
                keeping.set(Keeping::Nothing);
            }
        });
        // A write to IndexedDB may not end once the page is being left, but one to the tab's own storage does.
        let listener = window_event_listener(pagehide, move |_| {
            let before = untrack(|| app.study());
            let is_changed = commit_focused() && untrack(|| app.study()) != before;
            let is_unsaved = untrack(|| app.is_only_here() && (is_changed || keeping.get() != Keeping::Kept));
            let text = is_unsaved.then(|| untrack(|| app.saved_text())).flatten();
            let copy = text.map(|text| [named_study(), app.file_name(), text].join("\n"));
            if app.serial() > 0 {
                tab::set_item(UNSAVED_KEY, &copy.unwrap_or_default());
            }
        });
        on_cleanup(move || listener.remove());
        spawn_local(autosave.rescue());
        autosave
    }

    /// Opens the tab's copy, if it has one. It starts after the address has been followed, and so prevails.
    async fn rescue(self) {
        let (app, copy) = (self.app, tab::item(UNSAVED_KEY).unwrap_or_default());
        if tab::item(TYPING_KEY).is_some() {
            later::start_loading();
        }
        let [came_from, file_name, text] = Vec::from_iter(copy.splitn(3, '\n'))[..] else { return };
        if !["", came_from].contains(&&*named_study()) {
            return;
        }
        let (is_latest, keys) = (app.begin_opening(), storage::tab_keys());
        let all = storage::summaries().await.unwrap_or_default();
        let read = later::with(|parts| (parts.read_stored)(text)).await.filter(|_| is_latest());
        if let Some(Ok(entered)) = read {
            app.open_entered(entered, file_name.to_owned());
            let follows = keys.into_iter().find(|key| all.iter().any(|summary| summary.key == *key));
            self.own.set_value(follows.map(|key| (app.serial(), key)));
            tab::set_item(UNSAVED_KEY, "");
        }
    }

    pub fn get() -> Self {
        expect_context()
    }

    fn save(self, entered: &Entered) {
        let (app, saved_ms) = (self.app, js_sys::Date::now());
        let summary = Summary {
            key: format!("{saved_ms}-{}", js_sys::Math::random()),
            name: entered.study.name.clone(),
            file_name: app.file_name(),
            workspace: app.workspace.get().name().to_owned(),
            saved_ms,
            is_finished: entered.is_finished(),
        };
        let serial = app.serial();
        let is_idle = self.queue.with_value(VecDeque::is_empty);
        self.queue.update_value(|queue| {
            queue.retain(|waiting| waiting.as_ref().is_none_or(|save| save.serial != serial));
            queue.push_back(Some(Save { serial, summary, entered: entered.clone() }));
        });
        if !matches!(self.keeping.get(), Keeping::Failed(_)) {
            self.keeping.set(Keeping::Writing);
        }
        if is_idle {
            spawn_local(self.write_queue());
        }
    }

    async fn write_queue(self) {
        while let Some(save) = self.queue.try_update_value(|queue| queue.front_mut()?.take()).flatten() {
            let Save { serial, summary, entered } = save;
            let follows = self.own.get_value().filter(|(own, _)| *own == serial).map(|(_, key)| key);
            if serial == self.app.serial() {
                // A reload may come before the write ends, or after it.
                storage::set_tab_keys(&[&summary.key, follows.as_deref().unwrap_or_default()]);
            }
            // Opening has enough to do in its frames. An edit does not wait, since the tab may be closing.
            if follows.is_none() && frames::is_large(&entered.study) {
                frames::own_frame().await;
            }
            let text = entered.to_json(&entered.document());
            let outcome = storage::add(&summary, &text, follows.as_deref()).await;
            let is_last =
                self.queue.try_update_value(|queue| queue.pop_front().is_some() && queue.is_empty());
            match outcome {
                _ if is_last.is_none() => return,
                Err(error) => self.keeping.set(Keeping::Failed(why(&error))),
                Ok(()) => {
                    self.own.set_value(Some((serial, summary.key)));
                    if serial == self.app.serial() {
                        // The address must no longer lead back to the example that this came from.
                        address::forget_study();
                        self.keeping.set(if is_last == Some(true) {
                            Keeping::Kept
                        } else {
                            Keeping::Writing
                        });
                    }
                }
            }
        }
    }

    /// After a reload, opens what this tab had open. Whether there is anything to look for.
    pub fn recover(self, otherwise: impl FnOnce() + 'static) -> bool {
        let keys = storage::tab_keys();
        if keys.is_empty() || host::is_embedded() {
            return false;
        }
        let is_latest = self.app.begin_opening();
        spawn_local(async move {
            let all = storage::summaries().await.unwrap_or_default();
            let found = keys.iter().find_map(|key| all.iter().find(|summary| summary.key == *key));
            if !is_latest() {
                return;
            }
            match found {
                Some(summary) if self.open(summary).await => {
                    self.own.set_value(Some((self.app.serial(), summary.key.clone())));
                }
                _ if self.app.serial() > 0 => {}
                _ => {
                    otherwise();
                    let title =
                        phrase!("The study that this tab had open was not found. Look for it under Recent.");
                    self.app.notice.set(Some(Notice { title, causes: Vec::new() }));
                }
            }
        });
        true
    }

    /// Opens a study from the list. Changes to it go to a new record, as another tab may have it open.
    pub fn open_recent(self, summary: Summary) {
        spawn_local(async move {
            let workspace = Workspace::named(&summary.workspace)
                .map(|kept| if kept == Workspace::Calculator { Workspace::Overview } else { kept });
            if let (true, Some(workspace)) = (self.open(&summary).await, workspace) {
                self.app.workspace.set(workspace);
            }
        });
    }

    async fn open(self, summary: &Summary) -> bool {
        let (app, is_latest) = (self.app, self.app.begin_opening());
        let Some(read_stored) = later::with(|parts| parts.read_stored).await else { return false };
        let read = match storage::text(&summary.key).await {
            _ if !is_latest() => return false,
            Err(error) => Err(vec![verbatim(host::message(&error))]),
            Ok(None) => Err(vec![phrase!("Another tab has changed or deleted it.")]),
            Ok(Some(text)) => read_stored(&text).map_err(|error| error.phrases()),
        };
        if read.as_ref().is_ok_and(|entered| frames::is_large(&entered.study)) {
            frames::own_frame().await;
            if !is_latest() {
                return false;
            }
        }
        let title = phrase!("The study was not opened, and nothing has changed.");
        app.notice.set(read.as_ref().err().map(|causes| Notice { title, causes: causes.clone() }));
        let Ok(entered) = read else { return false };
        app.expect(Origin::Storage);
        app.open_entered(entered, summary.file_name.clone());
        address::forget_study();
        storage::set_tab_keys(&[&summary.key]);
        self.keeping.set(Keeping::Kept);
        true
    }
}

/// The example or the shared study that the address names, or nothing.
fn named_study() -> String {
    address::get("example").or_else(|| address::get("study")).unwrap_or_default()
}

pub fn why(error: &JsValue) -> String {
    let name = js_sys::Reflect::get(error, &"name".into()).ok().and_then(|name| name.as_string());
    if name.as_deref() == Some("QuotaExceededError") {
        t(
            "The browser's storage is full, so changes are not being kept. Save the study to a file, or delete some recent ones.",
        )
    } else {
        t(
            "The browser refuses storage here, so changes are not being kept. Save the study to a file before you leave.",
        )
    }
}
