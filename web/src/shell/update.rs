//! The offer of a new release. Nothing reloads until it is taken.

use leptos::prelude::*;

use super::autosave::{Autosave, Keeping};
use crate::app::App;
use crate::host;
use crate::words::t;

#[component]
pub fn UpdateOffer() -> impl IntoView {
    let (app, keeping) = (App::get(), Autosave::get().keeping);
    let is_at_risk = move || matches!(keeping.get(), Keeping::Failed(_));
    let words = move || {
        if is_at_risk() {
            t("A new release is ready. Save the study to a file first: this browser is not keeping it.")
        } else {
            t("A new release is ready. Updating reloads the page: the study is kept, a what-if is not.")
        }
    };
    let offer = move || {
        view! {
            <div class="notice neutral update" role="status">
                <div>{words}</div>
                <button disabled=move || keeping.get() == Keeping::Writing on:click=|_| host::get().update()>
                    {move || if is_at_risk() { t("Update and close the study") } else { t("Update") }}
                </button>
                <button on:click=move |_| app.has_update.set(false)>{t("Later")}</button>
            </div>
        }
    };
    move || app.has_update.get().then(offer)
}
