//! The Feeder workspace: the answer, then a picture of the feeder beside its indices and a table.

mod adopt;
mod answer;
mod charts;
mod diagrams;
mod editor;
mod indices;
mod state;
mod tables;
mod terms;

use leptos::prelude::*;

pub use state::State;
use tripwise_solver::phrase;
use tripwise_solver::study::Failures;

use crate::app::{App, Notice};
use crate::opening::examples;
use crate::widgets::{NoticeBox, RunFailure, choice_button};
use crate::words::t;
use adopt::{AdoptButton, Refusal};
use answer::{Answer, Reasons};
use charts::{Convergence, Investment};
use diagrams::{Comparison, Today};
use indices::Indices;
use state::Picture;
use tables::{Changes, Points, Sections};
use terms::Terms;

#[component]
pub fn Feeder() -> impl IntoView {
    let state = State::get();
    let standing =
        Memo::new(move |_| state.rating.get().map(|rating| rating.err().map(|error| error.phrases())));
    move || {
        match standing.get() {
        Some(None) => desk(state).into_any(),
        Some(Some(causes)) => {
            view! { <NoticeBox notice=Notice { title: phrase!("Correct these errors in the study:"), causes } /> }
                .into_any()
        }
        None => start(state.app).into_any(),
    }
    }
}

/// Of an overhead line.
fn typical_failures() -> Failures {
    let mut failures = Failures::default();
    (failures.permanent_per_km_yr, failures.temporary_per_km_yr) = (0.1, 0.25);
    (failures.repair_h, failures.switching_h) = (4.0, 1.0);
    failures
}

fn start(app: App) -> impl IntoView {
    let has_loads = move || {
        app.study().is_some_and(|study| study.network.iter().any(|network| !network.loads.is_empty()))
    };
    let give_failures = move |_| {
        app.edit(|study| {
            study.network.iter_mut().for_each(|network| network.failures = Some(typical_failures()))
        });
        app.shows_tables.set(true);
    };
    view! {
        <section class="answer neutral">
            <div role="status">
                <h2>{move || if has_loads() { t("This network has no failure data") } else { t("This study has no feeder") }}</h2>
                <p>{t("Here you see a radial feeder's reliability, and where reclosers, fuses and switches improve it most. Open a study with a feeder, or enter its sections under Edit tables.")}</p>
                <p hidden=move || !has_loads()>{t("A radial network with loads is a feeder once it has failure data. Enter your own in place of the typical figures.")}</p>
            </div>
            <button class="edits primary" hidden=move || !has_loads() on:click=give_failures>{t("Give the network failure data")}</button>
            <button class="edits" on:click=move |_| examples::choose(app, "feeder-51-upgrade")>{t("Open an example feeder")}</button>
        </section>
    }
}

fn desk(state: State) -> impl IntoView {
    let terms = move || {
        // What was typed for one study means nothing in the next.
        state.app.opened.track();
        state.shows_terms.get().then(|| view! { <Terms /> })
    };
    // Outages and a fault are one diagram, which keeps the focus between them.
    let kind = Memo::new(move |_| {
        Some(state.picture.get()).filter(|picture| *picture != Picture::Fault).unwrap_or(Picture::Outages)
    });
    let picture = move || match kind.get() {
        Picture::Outages | Picture::Fault => view! { <Today /> }.into_any(),
        Picture::Comparison => view! { <Comparison /> }.into_any(),
        Picture::Investment => view! { <Investment /> }.into_any(),
        Picture::Convergence => view! { <Convergence /> }.into_any(),
    };
    let table = move || match kind.get() {
        Picture::Outages | Picture::Fault => view! { <Sections /> }.into_any(),
        Picture::Comparison | Picture::Convergence => view! { <Changes /> }.into_any(),
        Picture::Investment => view! { <Points /> }.into_any(),
    };
    view! {
        <Answer />
        {terms}
        <RunFailure control=state.run.control />
        <Reasons />
        <Refusal />
        <PictureBar />
        <div class="desk feeder">
            {picture}
            <div class="data">
                <Indices />
                {table}
            </div>
        </div>
    }
}

#[component]
fn PictureBar() -> impl IntoView {
    let state = State::get();
    let has_generations =
        Memo::new(move |_| state.run.best().is_some_and(|best| !best.convergence.is_empty()));
    let button = move |(picture, label): (Picture, String)| choice_button(state.picture, picture, label);
    let pictures = [
        (Picture::Outages, t("Outages")),
        (Picture::Fault, t("Fault")),
        (Picture::Comparison, t("Before and after")),
        (Picture::Investment, t("Investment")),
    ];
    let has_changes = move || {
        state.proposal.get().is_some_and(|layout| layout.saidi_h.is_some() && !layout.changes.is_empty())
    };
    let is_network = Memo::new(move |_| state.today().is_some_and(|today| today.model.is_network()));
    let apply = move |_| {
        if let Some(proposed) = state.proposed.get_untracked() {
            state.equip(|devices| devices.clone_from(&proposed.model.feeder.devices));
        }
    };
    view! {
        <div class="set-bar picture-bar feeder-bar">
            <div class="choices" role="group" aria-label=t("Picture")>
                {pictures.map(button).collect_view()}
                {move || has_generations.get().then(|| button((Picture::Convergence, t("Convergence"))))}
            </div>
            <button hidden=move || !has_changes() || is_network.get() on:click=apply>{t("Apply the proposal")}</button>
            {move || is_network.get().then(|| view! { <AdoptButton /> })}
        </div>
    }
}
