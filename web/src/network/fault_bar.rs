//! The choice of a scenario and of a fault in it.

use leptos::prelude::*;
use tripwise_report::chart::network::{Element, Kind};
use tripwise_solver::phrase;
use tripwise_solver::study::Network;

use super::State;
use crate::widgets::{NumberField, SelectField};
use crate::words::{say, t};

/// Everything that can have a fault, with its name.
fn sites(network: &Network) -> Vec<(Element, String)> {
    let buses = network.buses.iter().map(|bus| phrase!("Bus {0}", &bus.id));
    let lines = network.lines.iter().map(|line| phrase!("Line {0}", &line.id));
    let transformers =
        network.transformers.iter().map(|transformer| phrase!("Transformer {0}", &transformer.id));
    let elements =
        Kind::ALL.into_iter().flat_map(|kind| (0..kind.count(network)).map(move |row| Element(kind, row)));
    elements.zip(buses.chain(lines).chain(transformers).map(|name| say(&name))).collect()
}

#[component]
pub fn FaultBar() -> impl IntoView {
    let state = State::get();
    let on_scenario = Callback::new(move |index: usize| {
        let name = state.scenarios.read_untracked().get(index).cloned();
        state.wanted_scenario.set(name.unwrap_or_default());
        Ok(())
    });
    let scenario = Memo::new(move |_| Some(state.scenario_index()));
    let sites = Memo::new(move |_| state.read(sites));
    let names = Signal::derive(move || sites.read().iter().map(|(_, name)| name.clone()).collect::<Vec<_>>());
    let site = Memo::new(move |_| {
        let chosen = state.chosen.get()?;
        sites.read().iter().position(|(element, _)| *element == chosen)
    });
    let on_site = Callback::new(move |index: usize| {
        let element = sites.read_untracked().get(index).map(|(element, _)| *element);
        element.into_iter().for_each(|element| state.choose(element));
        Ok(())
    });
    let position = move || {
        let Element(kind, row) = state.chosen.get()?;
        let from = state.read(|network| match kind {
            Kind::Line => Some(network.lines.get(row)?.from.clone()),
            Kind::Transformer => Some(network.transformers.get(row)?.from.clone()),
            _ => None,
        })?;
        let on_commit = Callback::new(move |percent: Option<f64>| {
            let percent = percent
                .filter(|percent| (0.0..=100.0).contains(percent))
                .ok_or_else(|| t("Enter a number from 0 to 100."))?;
            if kind == Kind::Transformer && percent % 100.0 != 0.0 {
                return Err(t("Enter 0 or 100: a transformer's fault is at one of its terminals."));
            }
            state.percent.set(percent);
            Ok(())
        });
        let value = Signal::derive(move || Some(state.percent.get()));
        let help = t("How far along the fault is, from 0 at this bus to 100 at the other.");
        Some(view! { <NumberField label=say(&phrase!("From bus {0} (%)", from)) help value on_commit /> })
    };
    view! {
        <div class="set-bar picture-bar fault-bar">
            <SelectField label=t("Scenario") help=t("The state of the network in which the fault is tried.") options=state.scenarios.into() selected=scenario.into() on_commit=on_scenario />
            <SelectField label=t("Fault at") help=t("The bus, line or transformer that has the three-phase fault.") options=names selected=site.into() on_commit=on_site prompt=t("Choose…") />
            {position}
        </div>
    }
}
