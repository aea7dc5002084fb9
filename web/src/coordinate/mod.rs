//! The Coordinate workspace: the answer, then settings and margins beside their time-current chart.

mod answer;
mod checked;
mod crew;
mod curves;
mod dragging;
mod editor;
mod kept_what_if;
mod margins;
mod reason;
mod reclosing;
mod repair;
mod saving;
mod scenarios;
mod scope;
mod set_bar;
mod sets;
mod settings;
mod sheet;
mod state;
mod surveying;
pub mod tools;
mod violations;

use leptos::prelude::*;

pub use answer::search_verdict;
pub use crew::search;
pub use curves::{Curves, Kinds};
pub use kept_what_if::{KEY as WHAT_IF_KEY, keep_what_if};
pub use reason::Reason;
pub use reclosing::Reclosing;
pub use repair::{Repair, Repairing};
pub use saving::Saving;
pub use scope::{AuditScope, answer_scope};
pub use settings::{SETTING_COLUMNS, high_set_cell, high_set_column};
pub use sheet::{Element, SetKind};
pub use state::State;
pub use surveying::Surveying;
pub use tools::Tools;
pub use violations::Violations;

use crate::later::{Later, Part};
use crate::words::t;
use answer::Answer;
use margins::Margins;
use set_bar::SetBar;
use settings::Settings;

#[component]
pub fn Coordinate() -> impl IntoView {
    let state = State::get();
    // The desk stays while a result is awaited, so that the page does not jump at each run.
    let has_desk = Memo::new(move |_| {
        let has_proposal = state.checked().is_some() || state.run.control.is_running();
        state.sheet().is_some_and(|sheet| sheet.set != SetKind::Proposed || has_proposal)
    });
    let has_reasons = Memo::new(move |_| state.sheet().is_some_and(|sheet| sheet.scheme.has_practice()));
    // Asked for only once there are settings, so that its download does not hold up the first result.
    let has_reason = Memo::new(move |_| has_reasons.get() && state.in_hand().is_some());
    let desk = move || {
        view! {
            <div class="desk" class:unchecked=move || state.unchecked.read().is_some()>
                <div class="data">
                    <Settings />
                    <Margins />
                </div>
                <Curves />
            </div>
            <div class="reason" role="note" tabindex="0" aria-label=t("Reason for the setting") hidden=move || !has_reasons.get()>
                {move || has_reason.get().then(|| view! { <Later part=Part::Reason /> })}
            </div>
        }
    };
    move || match state.is_repairing.get() {
        true => view! { <Later part=Part::Repair /> }.into_any(),
        false => view! {
            <Answer />
            <SetBar />
            {move || has_desk.get().then(desk)}
        }
        .into_any(),
    }
}
