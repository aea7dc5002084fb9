//! The user's own scenarios.

use leptos::prelude::*;
use tripwise_solver::phrase;
use tripwise_solver::study::Scenario;

use super::State;
use super::switch::switch;
use crate::widgets::{NumberField, TextField, help_on};
use crate::words::{say, t};

#[component]
pub fn Scenarios() -> impl IntoView {
    let state = State::get();
    let count = Memo::new(move |_| state.read(|network| network.fault_study.scenarios.len()));
    let add = move |_| {
        let taken = state.scenarios.get_untracked();
        let mut names = (1..=taken.len() + 1).map(|number| say(&phrase!("Scenario {0}", number)));
        let mut scenario = Scenario::default();
        scenario.id = names.find(|name| !taken.contains(name)).unwrap_or_default();
        // A scenario with a new name and nothing out is always valid.
        let _ = state.write(&|network| network.fault_study.scenarios.push(scenario.clone()));
    };
    view! {
        {move || (0..count.get()).map(|index| fields(state, index)).collect_view()}
        <div class="fields"><button on:click=add>{t("Add a scenario")}</button></div>
    }
}

fn ids(text: &str) -> Vec<String> {
    text.split(',').map(str::trim).filter(|id| !id.is_empty()).map(str::to_owned).collect()
}

fn fields(state: State, index: usize) -> impl IntoView {
    let own =
        move || state.read(|network| network.fault_study.scenarios.get(index).cloned()).unwrap_or_default();
    let write = move |change: &dyn Fn(&mut Scenario)| {
        state.write(&|network| network.fault_study.scenarios.get_mut(index).into_iter().for_each(change))
    };
    let on_name = Callback::new(move |name: String| {
        let was_shown = untrack(|| state.scenario() == own().id);
        write(&|own| own.id = name.trim().to_owned())?;
        if was_shown {
            state.wanted_scenario.set(name.trim().to_owned());
        }
        Ok(())
    });
    let on_out = Callback::new(move |text: String| write(&|own| own.out = ids(&text)));
    let on_closed = Callback::new(move |text: String| write(&|own| own.closed = ids(&text)));
    let on_factor = Callback::new(move |factor| write(&|own| own.voltage_factor = factor));
    let minimum = switch(
        state,
        t("Minimum generation"),
        "scenarios.min_generation",
        Callback::new(move |()| own().min_generation),
        move |network, on| {
            network.fault_study.scenarios.get_mut(index).into_iter().for_each(|own| own.min_generation = on);
        },
    );
    let remove = move |_| {
        // Taking a scenario away cannot make the study invalid.
        let _ = state.write(&|network| drop(network.fault_study.scenarios.drain(index..=index)));
    };
    view! {
        <div class="fields" role="group" aria-label=move || own().id>
            <TextField label=t("Scenario's name") help=help_on("scenarios.id") value=Signal::derive(move || own().id) on_commit=on_name />
            <TextField
                label=t("Elements out, with commas") help=help_on("scenarios.out")
                value=Signal::derive(move || own().out.join(", "))
                on_commit=on_out
                placeholder=t("none")
            />
            <TextField
                label=t("Open points closed, with commas") help=help_on("scenarios.closed")
                value=Signal::derive(move || own().closed.join(", "))
                on_commit=on_closed
                placeholder=t("none")
            />
            <NumberField
                label=t("Its voltage factor") help=help_on("scenarios.voltage_factor")
                value=Signal::derive(move || own().voltage_factor)
                on_commit=on_factor
                when_empty=t("the network's")
            />
            {minimum}
            <button on:click=remove>{t("Remove")}</button>
        </div>
    }
}
