//! The data that earth faults lack, and the offer of typical values.

use leptos::prelude::*;
use tripwise_report::words;
use tripwise_solver::network::missing_data;
use tripwise_solver::phrase;

use super::State;
use crate::app::App;
use crate::widgets::{RunFailure, list};
use crate::words::{say, t};

#[component]
pub fn EarthData() -> impl IntoView {
    let (app, state) = (App::get(), State::get());
    let missing = Memo::new(move |_| state.read(missing_data));
    let assume =
        move |_| untrack(|| app.study()).into_iter().for_each(|study| state.typical.start(&study, &()));
    let notice = move || {
        let missing = Some(missing.get()).filter(|missing| !missing.is_empty())?;
        let mut items = Vec::from_iter(words::missing_data(&missing).map(|fields| say(&fields)));
        items.push(t(
            "Enter it under Edit tables. Typical values are only a guess, and stay marked as assumed.",
        ));
        Some(view! {
            <div class="notice caution earth-data">
                <div>
                    <details>
                        <summary>{say(&phrase!("Earth faults need the zero-sequence data of more elements ({0}). Phase faults do not.", missing.len()))}</summary>
                        {list(items)}
                    </details>
                </div>
                <button class="edits" on:click=assume>{t("Assume typical values")}</button>
            </div>
        })
    };
    view! { {notice} <RunFailure control=state.typical.control /> }
}
