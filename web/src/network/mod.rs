//! The Network workspace: the fault study's answer, then the one-line diagram beside its tables.

mod answer;
mod currents;
mod earth_data;
mod elements;
mod fault_bar;
mod faults;
mod find;
mod levels;
mod listing;
mod one_line;
mod open_ends;
mod options;
mod scenarios;
mod state;
mod switch;
mod trial;
mod tripping;

use leptos::prelude::*;

pub use state::State;

use crate::app::App;
use crate::widgets::RunFailure;
use answer::{Answer, Remarks, Start};
use earth_data::EarthData;
use elements::Tables;
use fault_bar::FaultBar;
use one_line::Picture;
use options::Options;
use trial::Trial;

#[component]
pub fn Network() -> impl IntoView {
    let (app, state) = (App::get(), State::get());
    let has_network = Memo::new(move |_| state.read(|_| true));
    let options = move || {
        // What was typed for one study means nothing in the next.
        app.opened.track();
        state.shows_options.get().then(|| view! { <Options /> })
    };
    move || {
        if !has_network.get() {
            return view! { <Start /> }.into_any();
        }
        view! {
            <Answer />
            {options}
            <RunFailure control=state.table.control />
            <Remarks />
            <EarthData />
            <FaultBar />
            <div class="desk network">
                <Picture />
                <div class="data">
                    <Tables />
                    <Trial />
                </div>
            </div>
        }
        .into_any()
    }
}
