//! The answer in words, with the run's controls and anything that qualifies it.

use leptos::prelude::*;
use tripwise_report::words;
use tripwise_solver::coordination::{Coordination, Method};
use tripwise_solver::{Slot, Status, phrase};

use super::State;
use super::checked::Checked;
use super::scope::answer_scope;
use super::tools::{Choices, OpenTool, ToolButtons};
use crate::app::App;
use crate::later::{Later, Part};
use crate::run::Stage;
use crate::widgets::{AnswerBar, RunControls, RunFailure, Tone, Verdict, Warnings};
use crate::words::{say, t};

#[component]
pub fn Answer() -> impl IntoView {
    let (app, state) = (App::get(), State::get());
    let control = state.run.control;
    let verdict = Memo::new(move |_| {
        let found = search_verdict(app, state);
        Verdict { headline: state.sets.about_proposal(found.headline), ..found }
    });
    let warnings = Memo::new(move |_| {
        let best = state.run.best();
        best.iter()
            .flat_map(|best| &best.warnings)
            .map(|warning| say(&words::warning(warning)))
            .collect::<Vec<_>>()
    });
    let has_conflict = Memo::new(move |_| state.run.best().is_some_and(|best| best.conflict.is_some()));
    view! {
        <AnswerBar verdict control scope=answer_scope>
            <ToolButtons />
            <RunControls control on_start=Callback::new(move |()| state.solve())>
                <Choices />
            </RunControls>
        </AnswerBar>
        <OpenTool />
        <RunFailure control />
        {move || has_conflict.get().then(|| view! { <Later part=Part::Explanation /> })}
        <Warnings warnings />
    }
}

/// What the search has found so far, whichever set is shown.
pub fn search_verdict(app: App, state: State) -> Verdict {
    match state.run.control.stage() {
        Stage::Idle if app.study().is_some() => Verdict::new(Tone::Neutral, vec![t("Computing the faults…")]),
        stage => verdict(&stage, state.run.best().as_deref(), state.checked().as_deref()),
    }
}

fn verdict(stage: &Stage, best: Option<&Coordination>, checked: Option<&Checked>) -> Verdict {
    let bare = |tone, headline| Verdict { tone, headline, details: Vec::new() };
    // A search that has only a bound so far has not "stopped with nothing".
    let best = best.filter(|best| best.status != Status::Unknown || matches!(stage, Stage::Done { .. }));
    let Some(best) = best else {
        return match stage {
            Stage::Idle => bare(Tone::Neutral, t("Open a study, or choose an example")),
            Stage::Running => bare(Tone::Neutral, t("Solving…")),
            Stage::Cancelled => bare(Tone::Caution, t("Cancelled before any settings were found")),
            Stage::Refused(_) => bare(Tone::Bad, t("This study cannot be coordinated as it stands")),
            Stage::Done { .. } | Stage::Crashed(_) => bare(Tone::Bad, t("No result")),
        };
    };
    let tone = match (best.status, checked) {
        (Status::Optimal | Status::Feasible, None) => {
            return bare(Tone::Bad, t("The solver's settings failed the check, so they are not shown"));
        }
        _ if matches!(stage, Stage::Running) => Tone::Neutral,
        (Status::Optimal, _) if best.coverage.waived.is_empty() => Tone::Good,
        (Status::Infeasible, _) => Tone::Bad,
        (Status::Optimal | Status::Feasible | Status::Unknown, _) => Tone::Caution,
    };
    let headline = say(&words::answer(best));
    let mut details = Vec::new();
    if let Some(checked) = checked {
        details
            .extend([t("This is the total primary operating time."), say(&words::verdict(&checked.audit))]);
        details.extend(checked.rounding.iter().map(say));
    }
    if best.method != Method::Exact {
        details.push(say(&phrase!("Method: {0}.", words::method(best.method))));
    }
    match (best.status, stage) {
        (Status::Unknown, _) if best.method != Method::Exact => {
            details.push(t("The exact method can tell whether any exist."))
        }
        (Status::Infeasible, Stage::Done { .. }) if best.conflict.is_none() => {
            details.push(t("There was no time to find out why: raise the time limit under Advanced."))
        }
        _ => {}
    }
    match stage {
        Stage::Running if best.status == Status::Infeasible => details.push(t("Finding out why.")),
        Stage::Cancelled if best.status == Status::Infeasible && best.conflict.is_none() => {
            details.push(t("Cancelled before the reason was found."))
        }
        Stage::Running => details.push(t("Still searching.")),
        Stage::Cancelled => details.push(t("Cancelled: this is the best found so far.")),
        Stage::Done { elapsed_s } => {
            details.push(say(&phrase!("The search took {0} s.", Slot::Fixed(*elapsed_s, 2))))
        }
        _ => {}
    }
    Verdict { tone, headline, details }
}
