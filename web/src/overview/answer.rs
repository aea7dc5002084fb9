//! Whether the settings shown coordinate, and the ways on from there.

use leptos::prelude::*;
use tripwise_report::overview;
use tripwise_solver::phrase;

use crate::app::{App, Workspace};
use crate::coordinate::{self, AuditScope, SetKind};
use crate::network::Overloads;
use crate::report_dialog::ReportDialog;
use crate::widgets::{AnswerBar, RunFailure, Tone, Verdict};
use crate::words::{say, t};

#[component]
pub fn Answer() -> impl IntoView {
    let (app, state) = (App::get(), coordinate::State::get());
    let control = state.run.control;
    let verdict = Memo::new(move |_| {
        let search = coordinate::search_verdict(app, state);
        let Some(sheet) = state.sheet() else { return search };
        let Some(audit) = &sheet.audit else { return search };
        let headline = say(&overview::headline(audit));
        match (sheet.set, state.run.best(), state.checked()) {
            (SetKind::Proposed, Some(best), Some(checked)) => {
                let mut details = vec![say(&overview::speed(&best))];
                details.extend(checked.rounding.iter().map(say));
                details.extend(control.is_running().then(|| t("Still searching.")));
                Verdict { headline, details, ..search }
            }
            (set, ..) => Verdict {
                tone: if audit.violations.is_empty() { Tone::Neutral } else { Tone::Bad },
                headline: say(&phrase!("{0}: {1}", set.name(), headline)),
                details: vec![state.sets.about_proposal(search.headline)],
            },
        }
    });
    view! {
        <AnswerBar verdict control scope=|| view! { <AuditScope /> }.into_any()>
            <div class="run-controls">
                <button on:click=move |_| app.workspace.set(Workspace::Coordinate)>{t("Margins and what-if")}</button>
                <button class="primary" disabled=move || app.study().is_none() on:click=move |_| ReportDialog::open()>{t("Report…")}</button>
            </div>
        </AnswerBar>
        <RunFailure control />
        <Overloads />
    }
}
