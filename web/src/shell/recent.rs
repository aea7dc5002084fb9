//! The studies that the browser keeps, and whether the open one is among them.

use leptos::prelude::*;
use tripwise_editor::Summary;
use tripwise_solver::phrase;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::spawn_local;

use super::autosave::{Autosave, Keeping, why};
use super::storage;
use crate::words::{say, t};

#[component]
pub fn Recent(is_shown: RwSignal<bool>) -> impl IntoView {
    let autosave = Autosave::get();
    let found = RwSignal::new(None::<Result<Vec<Summary>, String>>);
    let look = move || async move {
        drop(found.try_set(Some(storage::summaries().await.map_err(|error| why(&error)))))
    };
    Effect::new(move || {
        autosave.keeping.track();
        spawn_local(look());
    });
    // Deleting cannot be undone, so it takes a second press.
    let doomed = RwSignal::new(String::new());
    let item = move |summary: Summary| {
        let name =
            if summary.name.trim().is_empty() { summary.file_name.clone() } else { summary.name.clone() };
        let when = String::from(
            js_sys::Date::new(&summary.saved_ms.into()).to_locale_string("default", &JsValue::UNDEFINED),
        );
        let note = if summary.is_finished { when } else { say(&phrase!("{0}, unfinished", when)) };
        let key = StoredValue::new(summary.key.clone());
        let is_doomed = move || doomed.get() == key.get_value();
        let on_delete = move |_| {
            let key = key.get_value();
            if !is_doomed() {
                return doomed.set(key);
            }
            spawn_local(async move {
                if storage::delete(&key).await.is_ok() && storage::tab_keys().first() == Some(&key) {
                    storage::set_tab_keys(&[]);
                    autosave.keeping.try_set(Keeping::Nothing);
                }
                look().await;
            });
        };
        let on_open = move |_| {
            autosave.open_recent(summary.clone());
            is_shown.set(false);
        };
        view! {
            <li>
                <button class="name" on:click=on_open>{name}</button>
                <span class="soft">{note}</span>
                <button on:click=on_delete>{move || if is_doomed() { t("Delete for good") } else { t("Delete") }}</button>
            </li>
        }
    };
    let content = move || {
        found.get().map(|found| match found {
            Ok(all) if !all.is_empty() => {
                view! { <ul>{all.into_iter().map(item).collect_view()}</ul> }.into_any()
            }
            other => {
                let words = other
                    .err()
                    .unwrap_or_else(|| t("None yet. A study is kept here once you open or change it."));
                view! { <p class="caption">{words}</p> }.into_any()
            }
        })
    };
    view! {
        <section class="panel recent" aria-label=t("Recent studies")>
            <header>
                <h2>{t("Recent studies")}</h2>
                <button on:click=move |_| is_shown.set(false)>{t("Close")}</button>
            </header>
            {content}
        </section>
    }
}

#[component]
pub fn KeepingNote() -> impl IntoView {
    let keeping = Autosave::get().keeping;
    let words = move || match keeping.get() {
        Keeping::Nothing => String::new(),
        Keeping::Writing => t("Storing…"),
        Keeping::Kept => t("Kept in this browser"),
        Keeping::Failed(_) => t("Not kept"),
    };
    view! { <span class="keeping">{words}</span> }
}

#[component]
pub fn KeepingFailure() -> impl IntoView {
    let keeping = Autosave::get().keeping;
    let cause =
        Memo::new(move |_| if let Keeping::Failed(cause) = keeping.get() { Some(cause) } else { None });
    move || cause.get().map(|cause| view! { <div class="notice caution lasting" role="alert">{cause}</div> })
}
