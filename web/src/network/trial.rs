//! The results of the fault that is tried: what it draws, what that rests on, and a table.

use leptos::prelude::*;
use tripwise_report::words;
use tripwise_solver::network::FaultFlows;
use tripwise_solver::phrase;

use super::State;
use super::currents::EndCurrents;
use super::tripping::Order;
use crate::app::Notice;
use crate::run::Stage;
use crate::widgets::{NoticeBox, RunFailure, choice_button};
use crate::words::{say, t};

#[component]
pub fn Trial() -> impl IntoView {
    let state = State::get();
    let tab = move |is_currents: bool, title: String| choice_button(state.shows_currents, is_currents, title);
    let drawn = move || match (state.flows.best(), state.site()) {
        (Some(flows), _) => drawn(state, &flows),
        (None, Some(_)) => String::new(),
        (None, None) => t("Choose a bus, a line or a relay to put a fault there."),
    };
    // What is wrong with the whole network is said once, above.
    let failure = move || {
        state.table.best().map(|_| match state.flows.control.stage() {
            Stage::Refused(error) => {
                let notice =
                    Notice { title: phrase!("This fault cannot be computed:"), causes: error.phrases() };
                view! { <NoticeBox notice /> }.into_any()
            }
            _ => view! { <RunFailure control=state.flows.control /> }.into_any(),
        })
    };
    let table = move || match state.shows_currents.get() {
        true => view! { <EndCurrents /> }.into_any(),
        false => view! { <Order /> }.into_any(),
    };
    let remarks = move || {
        let flows = state.flows.best();
        // The missing data has a notice of its own.
        let notes = flows.iter().flat_map(|flows| {
            let missing = Vec::from_iter(words::missing_data(&flows.missing));
            words::fault_notes(flows).into_iter().filter(move |note| !missing.contains(note))
        });
        let notes = notes.map(|note| view! { <p class="caution">{say(&note)}</p> }).collect_view();
        let scope = match (
            state.shows_currents.get(),
            flows.is_some_and(|flows| flows.fault_currents.residual_a > 0.0),
        ) {
            (true, _) => t("Ends that carry no current are not listed."),
            (false, true) => t("Each time is that of the relay's quicker element, for the initial currents."),
            (false, false) => t("Times are for the initial currents, as if no breaker opened."),
        };
        view! { {notes} <p>{scope}</p> }
    };
    view! {
        <section class="panel">
            <header class="tabs">{tab(false, t("Order of tripping"))}{tab(true, t("Currents"))}</header>
            <p class="drawn">{drawn}</p>
            {failure}
            {table}
            <div class="caption remarks" tabindex="0">{remarks}</div>
        </section>
    }
}

fn drawn(state: State, flows: &FaultFlows) -> String {
    if flows.fault.current_a == 0.0 && !flows.unearthed {
        return t("No current flows: the place has no supply.");
    }
    let settings = match &state.tripping.read().settings {
        Some(settings) => phrase!("Settings: {0}.", settings.clone()),
        None => phrase!("There are no settings, proposed or in service."),
    };
    let assumed = (!flows.assumed.is_empty()).then(|| phrase!("That rests on assumed data."));
    Vec::from_iter([Some(words::fault_drawn(flows)), assumed, Some(settings)].iter().flatten().map(say))
        .join(" ")
}
