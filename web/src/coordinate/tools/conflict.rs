//! Why nothing is feasible, and the changes that would help.

use leptos::prelude::*;
use tripwise_report::words;
use tripwise_solver::coordination::Remedy;
use tripwise_solver::phrase;

use super::State;
use super::compromise::Nearest;
use crate::app::App;
use crate::widgets::Panel;
use crate::words::{say, t};

#[component]
pub fn Explanation() -> impl IntoView {
    let (app, state) = (App::get(), State::get());
    let conflict = Memo::new(move |_| state.run.best()?.conflict.clone());
    let offer = move |remedy: Remedy| {
        let advice = say(&words::remedy(&remedy));
        let label = say(&phrase!("Apply: {0}", &advice));
        view! {
            <li>
                <button class="edits" aria-label=label on:click=move |_| app.edit(|study| remedy.apply(study))>{t("Apply")}</button>
                {advice}
            </li>
        }
    };
    let panels = move || {
        let conflict = conflict.get()?;
        let reasons =
            words::conflict(&conflict).iter().map(|reason| view! { <li>{say(reason)}</li> }).collect_view();
        let remedies = conflict.all_remedies();
        let none = remedies.is_empty();
        let note = if none { String::new() } else { t("Each was tried, and is enough by itself.") };
        let otherwise = none.then(|| view! { <li>{say(&words::no_remedy())}</li> });
        let remedies = remedies.into_iter().map(offer).collect_view();
        Some(view! {
            <div class="explanation">
                <Panel title=t("Why") note=Signal::stored(String::new())>
                    <ul class="reasons">{reasons}</ul>
                </Panel>
                <Panel title=t("What would help") note=Signal::stored(note)>
                    <ul class="remedies">{remedies}{otherwise}</ul>
                </Panel>
            </div>
        })
    };
    view! { {panels} <Nearest /> }
}
