//! The fewest changes to the settings in service. It takes the place of the workspace's desk while it is open.

mod front;
mod state;
mod steps;

use leptos::html::Button;
use leptos::prelude::*;
use tripwise_report::words;
use tripwise_sheets::Decimal;
use tripwise_solver::Status;

pub use state::Repairing;

use super::State;
use super::sheet::SetKind;
use super::tools::Explanation;
use crate::app::App;
use crate::export::{Export, Subject};
use crate::run::Stage;
use crate::widgets::{AnswerBar, CoverageLine, RunControls, RunFailure, Tone, Verdict, Warnings};
use crate::words::{decimal, say, t};
use front::Front;
use steps::{BeforeAndAfter, Steps};

#[component]
pub fn Repair() -> impl IntoView {
    let (state, repairing) = (State::get(), Repairing::get());
    let control = repairing.run.control;
    let verdict = Memo::new(move |_| verdict(repairing));
    let work = Memo::new(move |_| repairing.work());
    let warnings = Memo::new(move |_| {
        let after = repairing.after.get();
        let warnings = after.iter().flat_map(|after| &after.audit).flat_map(|audit| &audit.warnings);
        Vec::from_iter(warnings.map(|warning| say(&words::warning(warning))))
    });
    let has_changes = Memo::new(move |_| repairing.after.read().is_some());
    let is_infeasible =
        Memo::new(move |_| repairing.run.best().is_some_and(|best| best.status == Status::Infeasible));
    let back = NodeRef::<Button>::new();
    // The button that led here is gone.
    back.on_load(|back| _ = back.focus());
    let close = move |_| {
        state.sets.show(SetKind::InService);
        state.is_repairing.set(false);
    };
    let desk = move || {
        let step = RwSignal::new(0);
        view! {
            <Actions has_work=Signal::derive(move || work.read().as_ref().is_some_and(|work| !work.steps.is_empty())) />
            <div class="desk repair">
                <div class="data">
                    <Steps work step />
                    <Front />
                </div>
                <BeforeAndAfter work step />
            </div>
        }
    };
    view! {
        <AnswerBar verdict control scope>
            <button node_ref=back on:click=close>{t("Back to the audit")}</button>
            <RunControls control on_start=Callback::new(move |()| repairing.solve()) />
        </AnswerBar>
        <RunFailure control />
        {move || is_infeasible.get().then(|| view! { <Explanation /> })}
        <Warnings warnings />
        {move || has_changes.get().then(desk)}
    }
}

fn scope() -> AnyView {
    let repairing = Repairing::get();
    let text = Signal::derive(move || {
        let Some(best) = repairing.run.best() else { return String::new() };
        let model = best.coverage.practice.is_none().then(|| words::papers_model(None));
        Vec::from_iter(model.iter().chain([&words::coverage(&best.coverage)]).map(say)).join(" ")
    });
    view! { <div class="scope"><CoverageLine text /></div> }.into_any()
}

fn verdict(repairing: Repairing) -> Verdict {
    let stage = repairing.run.control.stage();
    let best = repairing
        .run
        .best()
        .filter(|best| best.status != Status::Unknown || matches!(stage, Stage::Done { .. }));
    let Some((best, before)) = best.zip(repairing.before.get()) else {
        return match stage {
            Stage::Idle | Stage::Running => {
                Verdict::new(Tone::Neutral, vec![t("Finding the fewest changes…")])
            }
            Stage::Cancelled => {
                Verdict::new(Tone::Caution, vec![t("Cancelled before any settings were found")])
            }
            _ => Verdict::new(Tone::Bad, vec![t("No result")]),
        };
    };
    if best.fewest.is_some() && repairing.after.read().is_none() {
        return Verdict::new(
            Tone::Bad,
            vec![t("The solver's settings failed the check, so they are not shown")],
        );
    }
    let front = repairing.front.best();
    let (status, sentences) = match front.as_ref().and_then(|found| found.front.get(repairing.point()?)) {
        Some(point) => (point.status, words::change_point(point, &best.coverage)),
        None => (best.status, words::repair(&best, &before.study)),
    };
    let mut sentences = Vec::from_iter(sentences.iter().map(say));
    let tone = match status {
        _ if matches!(stage, Stage::Running) => {
            sentences.push(t("Still searching."));
            Tone::Neutral
        }
        Status::Optimal if best.coverage.waived.is_empty() => Tone::Good,
        Status::Infeasible => Tone::Bad,
        _ => Tone::Caution,
    };
    Verdict::new(tone, sentences)
}

#[component]
fn Actions(has_work: Signal<bool>) -> impl IntoView {
    let (repairing, export) = (Repairing::get(), Export::new(App::get().notice));
    let file = move |label: String, subject, csv: Option<Decimal>| {
        let on_click = move |_| {
            if let Some(before) = repairing.before.get_untracked() {
                export.write_of(subject, csv, &before.study, untrack(|| repairing.results()));
            }
        };
        view! { <button disabled=move || export.is_busy.get() || !has_work.get() on:click=on_click>{label}</button> }
    };
    let note = move || match repairing.is_applied() {
        true => t("These changes are now in the study. Undo takes them back."),
        false => t("Settings need an engineer's review before they go into service."),
    };
    view! {
        <section class="set-bar proposed">
            <p class="neutral" aria-live="polite">{note}</p>
            {file(t("Change sheet, to print"), Subject::ChangeSheet, None)}
            {file(t("As xlsx"), Subject::ChangeTables, None)}
            {file(t("As CSV files"), Subject::ChangeTables, Some(decimal()))}
            <button class="edits primary" disabled=move || repairing.is_applied() || !has_work.get() on:click=move |_| repairing.apply()>
                {t("Apply the changes")}
            </button>
        </section>
    }
}
