//! Which set of settings the desk shows, the checker's verdict on it, and what can be done with it.

use leptos::prelude::*;
use tripwise_report::words;
use tripwise_solver::{Slot, phrase};

use super::State;
use super::scenarios::Scenarios;
use super::scope::AuditScope;
use super::sheet::{SetKind, Sheet};
use crate::report_dialog::ReportDialog;
use crate::widgets::Tone;
use crate::words::{problems, say, t};

#[component]
pub fn SetBar() -> impl IntoView {
    let state = State::get();
    let sets = state.sets;
    let choices = [SetKind::InService, SetKind::Proposed, SetKind::WhatIf].map(|set| {
        view! {
            <button
                aria-pressed=move || (sets.shown() == set).to_string()
                disabled=move || sets.sheet(set).is_none()
                on:click=move |_| sets.show(set)
            >
                {say(&set.name())}
            </button>
        }
    });
    let verdict = Memo::new(move |_| {
        let (tone, words) = match state.sheet() {
            _ if state.unchecked.read().is_some() => (Tone::Neutral, t("Not checked until the curve rests.")),
            Some(sheet) => verdict(&sheet),
            None => (Tone::Neutral, String::new()),
        };
        (tone, sets.variant().map_or(words.clone(), |title| say(&phrase!("{0}: {1}", title, words))))
    });
    let is_auditing = Memo::new(move |_| sets.is_auditing());
    let is_what_if = move || sets.shown() == SetKind::WhatIf;
    let can_apply = move || {
        state.sheet().is_some_and(|sheet| sheet.set != SetKind::InService && !sheet.settings.is_empty())
    };
    let can_repair = move || {
        !is_what_if() && sets.sheet(SetKind::InService).is_some_and(|sheet| !sheet.violations().is_empty())
    };
    view! {
        <section
            class="set-bar"
            class:what-if=is_what_if
            class:proposed=move || sets.shown() == SetKind::Proposed
            hidden=move || state.sheet().is_none()
        >
            <div class="choices" role="group" aria-label=t("Settings shown")>{choices.collect_view()}</div>
            <p aria-live="polite" class=move || verdict.read().0.class()>{move || verdict.get().1}</p>
            <Scenarios />
            <button
                hidden=move || !can_repair()
                class:primary=move || sets.shown() == SetKind::InService
                title=t("The settings in service break a rule. Finds the fewest devices to change so that every rule holds.")
                on:click=move |_| state.is_repairing.set(true)
            >
                {t("Fix with the fewest changes")}
            </button>
            <button hidden=move || !is_what_if() on:click=move |_| sets.reset()>{t("Reset")}</button>
            <button
                class="edits"
                hidden=move || !can_apply()
                title=t("Makes these the study's settings in service, in place of the present ones.")
                on:click=move |_| sets.apply()
            >
                {move || if is_what_if() { t("Apply what-if") } else { t("Apply proposal") }}
            </button>
            <button hidden=is_what_if on:click=|_| ReportDialog::open()>{t("Report…")}</button>
            {move || is_auditing.get().then(|| view! { <AuditScope /> })}
        </section>
    }
}

fn verdict(sheet: &Sheet) -> (Tone, String) {
    let Some(audit) = &sheet.audit else {
        let (relays, set) = (sheet.row_count(), sheet.settings.len());
        let why = match sheet.set {
            SetKind::Proposed => t("There is no proposal to show."),
            _ if set == relays => {
                let causes = sheet.refusal.iter().flat_map(problems).take(1).collect::<String>();
                say(&phrase!("Not checked. {0}", causes))
            }
            _ if sheet.has_earth() || !sheet.fuses().is_empty() => say(&phrase!(
                "Not checked until every element has a setting ({0} of {1} so far).",
                set,
                relays
            )),
            _ => {
                say(&phrase!("Not checked until every relay has a setting ({0} of {1} so far).", set, relays))
            }
        };
        return (Tone::Neutral, why);
    };
    let verdict = words::verdict(audit);
    let words = match (sheet.set, audit.total_time_s.map(|total_s| Slot::Fixed(total_s, 3))) {
        // The answer above says all of this, and more.
        (SetKind::Proposed, _) => {
            return (Tone::Neutral, t("To try a change, drag a curve or type a setting."));
        }
        (_, None) => verdict,
        (SetKind::InService, Some(total)) => {
            phrase!("{0} The settings in service total {1} s.", verdict, total)
        }
        (SetKind::WhatIf, Some(total)) => phrase!("{0} This what-if totals {1} s.", verdict, total),
    };
    (if audit.violations.is_empty() { Tone::Good } else { Tone::Bad }, say(&words))
}
