//! The fault study in words, with what qualifies it, and the start for a study that has no network.

use leptos::prelude::*;
use tripwise_report::words;
use tripwise_solver::network::FaultTable;
use tripwise_solver::{Slot, phrase};

use super::State;
use crate::app::{App, Workspace};
use crate::opening::examples;
use crate::run::Stage;
use crate::widgets::{AnswerBar, PanelSwitch, Tone, Verdict, Warnings, list};
use crate::words::{say, t};

#[component]
pub fn Start() -> impl IntoView {
    let app = App::get();
    view! {
        <section class="answer neutral">
            <div role="status">
                <h2>{t("This study has no network")}</h2>
                <p>
                    {t("A network gives the fault currents and the backups of every relay, outages included. Enter it under Edit tables, or open a pandapower JSON file or a MATPOWER case.")}
                </p>
            </div>
            <button class="edits" on:click=move |_| examples::choose(app, "8-bus-network")>{t("Open the 8-bus network")}</button>
        </section>
    }
}

#[component]
pub fn Answer() -> impl IntoView {
    let (app, state) = (App::get(), State::get());
    let control = state.table.control;
    let verdict = Memo::new(move |_| match (state.table.best(), control.stage()) {
        (Some(table), _) => summary(&table, state.scenarios.read().len(), state.wiring.read().has_laterals()),
        (_, Stage::Idle | Stage::Running) => Verdict::new(Tone::Neutral, vec![t("Computing the faults…")]),
        _ => Verdict::new(Tone::Bad, vec![t("The faults of this network cannot be computed as it stands")]),
    });
    view! {
        <AnswerBar verdict control>
            <div class="run-controls">
                <PanelSwitch label=t("Fault study") is_open=state.shows_options />
                <button class="primary" on:click=move |_| app.workspace.set(Workspace::Coordinate)>
                    {t("Coordinate the relays")}
                </button>
            </div>
        </AnswerBar>
    }
}

fn summary(table: &FaultTable, scenarios: usize, has_laterals: bool) -> Verdict {
    let headline = match (table.faults.len(), scenarios) {
        (0, _) => phrase!("No relay sees a fault"),
        (1, _) => phrase!("One fault"),
        (faults, 1) => phrase!("{0} faults in the normal state", faults),
        (faults, _) => phrase!("{0} faults in {1} scenarios", faults, scenarios),
    };
    let mut levels: Vec<_> = table.buses.iter().filter(|level| level.current_a > 0.0).collect();
    levels.sort_by(|a, b| a.current_a.total_cmp(&b.current_a));
    let range = levels.first().zip(levels.last()).map(|(least, most)| {
        let [least_a, most_a] = [least, most].map(|level| Slot::Fixed(level.current_a, 0));
        say(&if has_laterals {
            phrase!("In the normal state, fault levels run from {0} A at bus {1} to {2} A at bus {3}. They are three-phase, except on laterals.", least_a, &least.bus, most_a, &most.bus)
        } else {
            phrase!("In the normal state, three-phase fault levels run from {0} A at bus {1} to {2} A at bus {3}.", least_a, &least.bus, most_a, &most.bus)
        })
    });
    let has_warnings = !table.islands.is_empty() || !table.backfeeds.is_empty();
    let tone = if table.faults.is_empty() || has_warnings { Tone::Caution } else { Tone::Good };
    Verdict { tone, headline: say(&headline), details: range.into_iter().collect() }
}

/// The study's notes, its own faults, and the warnings of the fault table.
#[component]
pub fn Remarks() -> impl IntoView {
    let (app, state) = (App::get(), State::get());
    let study_notes = Memo::new(move |_| app.study().map(|study| study.notes.clone()).unwrap_or_default());
    let kept_notes = move || {
        let notes = Some(study_notes.get()).filter(|notes| !notes.is_empty())?;
        let title = say(&phrase!("Study notes ({0})", notes.len()));
        Some(
            view! { <div class="notice neutral study-notes"><div><details><summary>{title}</summary>{list(notes)}</details></div></div> },
        )
    };
    let own_faults = move || {
        let count = app.study()?.protection.as_ref()?.faults.as_ref()?.len();
        let refusal = RwSignal::new(None);
        let discard = move |_| {
            let outcome = app.try_edit(|study| {
                if let Some(protection) = &mut study.protection {
                    protection.faults = None;
                    protection.scenarios_off.clear();
                }
            });
            refusal.try_set(outcome.err());
        };
        Some(view! {
            <div class="notice caution own-faults">
                <div>
                    {say(&phrase!("The study also lists faults of its own ({0}). Coordinate and Modernise use those, and not the ones shown here.", count))}
                    <p role="alert"><strong>{move || refusal.get()}</strong></p>
                </div>
                <button on:click=discard>{t("Replace them with the network's")}</button>
            </div>
        })
    };
    let warnings = Memo::new(move |_| {
        let Some(table) = state.table.best() else { return Vec::new() };
        let warnings = table.islands.iter().map(words::island).chain(words::table_notes(&table));
        warnings.map(|warning| say(&warning)).collect()
    });
    view! { {kept_notes} {own_faults} <Warnings warnings /> }
}
