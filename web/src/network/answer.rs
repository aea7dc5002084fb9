//! The fault study in words, with what qualifies it, and the start for a study that has no network.

use leptos::prelude::*;
use tripwise_editor::build;
use tripwise_report::{overview, words};
use tripwise_solver::network::FaultTable;
use tripwise_solver::study::Protection;
use tripwise_solver::{Slot, phrase};

use super::State;
use crate::app::{App, Workspace};
use crate::coordinate;
use crate::opening::{examples, templates};
use crate::report_dialog::ReportDialog;
use crate::run::Stage;
use crate::widgets::{AnswerBar, PanelSwitch, RunFailure, Tone, Verdict, Warnings, list};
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
            <button class="edits primary" on:click=move |_| templates::open(app, "")>{t("Build a new network")}</button>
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
                <Modes />
                <PanelSwitch label=t("Fault study") is_open=state.shows_options />
                <button class="primary" on:click=move |_| app.workspace.set(Workspace::Coordinate)>
                    {t("Coordinate the relays")}
                </button>
            </div>
        </AnswerBar>
    }
}

/// Changes between building the network and trying a fault on it.
#[component]
fn Modes() -> impl IntoView {
    let is_building = State::get().is_building;
    let mode = move |builds: bool, label: String| {
        let pressed = move || (is_building.get() == builds).to_string();
        // The focus finds the button that is made in its place by its label.
        view! { <button aria-label=label.clone() aria-pressed=pressed on:click=move |_| is_building.set(builds)>{label.clone()}</button> }
    };
    view! { <div class="modes edits">{mode(true, t("Build"))}{mode(false, t("Try a fault"))}</div> }
}

/// While the network is built: whether its devices can be graded.
#[component]
pub fn SettingsAnswer() -> impl IntoView {
    let (app, state, report) = (App::get(), coordinate::State::get(), ReportDialog::get());
    let verdict = Memo::new(move |_| {
        let (study, search) = (app.study(), coordinate::search_verdict(app, state));
        let mut devices = study.iter().flat_map(|study| &study.protection).flat_map(Protection::devices);
        match (state.checked(), state.run.best()) {
            _ if devices.next().is_none() => Verdict::new(
                Tone::Neutral,
                vec![t("No device yet"), t("Add a feeder or a transformer, which comes with its relays.")],
            ),
            (Some(checked), Some(best)) => Verdict {
                headline: say(&overview::headline(&checked.audit)),
                details: vec![say(&overview::speed(&best))],
                ..search
            },
            (None, Some(best)) if best.conflict.is_some() => {
                Verdict { details: vec![t("Coordinate says why, and what would help.")], ..search }
            }
            _ => search,
        }
    });
    view! {
        <AnswerBar verdict control=state.run.control scope=coordinate::answer_scope>
            <div class="run-controls">
                <Modes />
                <button on:click=move |_| app.workspace.set(Workspace::Coordinate)>{t("Show the settings")}</button>
                <button class="primary" on:click=move |_| report.is_open.set(true)>{t("Report…")}</button>
            </div>
        </AnswerBar>
    }
}

/// What qualifies that answer.
#[component]
pub fn SettingsRemarks() -> impl IntoView {
    let run = coordinate::State::get().run;
    let warnings = Memo::new(move |_| {
        Vec::from_iter(run.best().iter().flat_map(|best| &best.warnings).map(|own| say(&words::warning(own))))
    });
    view! { <RunFailure control=run.control /><Overloads /><Warnings warnings /> }
}

#[component]
pub fn Overloads() -> impl IntoView {
    let app = App::get();
    let text = Memo::new(move |_| build::overloads(&*app.study()?));
    move || {
        text.get()
            .map(|text| view! { <div class="notice caution" role="alert"><strong>{text}</strong></div> })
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
        // While the network is built, the search's warnings stand for these.
        let Some(table) = state.table.best().filter(|_| !state.is_building.get()) else { return Vec::new() };
        let warnings = table.islands.iter().map(words::island).chain(words::table_notes(&table));
        warnings.map(|warning| say(&warning)).collect()
    });
    view! { {kept_notes} {own_faults} <Warnings warnings /> }
}
