//! The Coordinate workspace: the answer, then settings and margins beside their time-current chart.

mod answer;
mod curves;
mod margins;
mod settings;
mod state;

use leptos::prelude::*;

pub use state::State;

use answer::Answer;
use curves::Curves;
use margins::Margins;
use settings::Settings;

#[component]
pub fn Coordinate() -> impl IntoView {
    let state = State::get();
    // The desk stays while a result is awaited, so that the page does not jump at each run.
    let has_desk = Memo::new(move |_| state.checked().is_some() || state.run.control.is_running());
    let desk = move || {
        view! {
            <div class="desk">
                <div class="data">
                    <Settings />
                    <Margins />
                </div>
                <Curves />
            </div>
        }
    };
    view! {
        <Answer />
        {move || has_desk.get().then(desk)}
    }
}
