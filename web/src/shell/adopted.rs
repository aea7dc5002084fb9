//! What was assumed of a layout that has just been adopted. It stays in the study's notes.

use leptos::prelude::*;
use tripwise_solver::phrase;

use crate::app::App;
use crate::widgets::list;
use crate::words::{say, t};

#[component]
pub fn AdoptedNote() -> impl IntoView {
    let app = App::get();
    move || {
        let said: Vec<String> = app.adopted.read().iter().map(say).collect();
        let (first, assumed) = said.split_first()?;
        let count = (!assumed.is_empty()).then(|| say(&phrase!("Assumed ({0})", assumed.len())));
        Some(view! {
            <div class="notice neutral">
                <div><details><summary>{first.clone()}" "{count}</summary>{list(assumed.to_vec())}</details></div>
                <button on:click=move |_| app.adopted.set(Vec::new())>{t("Dismiss")}</button>
            </div>
        })
    }
}
