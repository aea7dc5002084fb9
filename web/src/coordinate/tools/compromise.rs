//! The settings that come nearest where none keep every rule, with the exceptions that may be accepted as waivers.

use std::sync::Arc;

use leptos::prelude::*;
use tripwise_report::chart::{Focus, Scene, TimeCurrentChart};
use tripwise_report::words;
use tripwise_solver::coordination::Compromise;
use tripwise_solver::phrase;
use tripwise_solver::protection::Violation;
use tripwise_solver::study::Waiver;

use super::State;
use super::editors::Editor;
use crate::coordinate::sheet::{SetKind, Sheet};
use crate::widgets::{ChartCanvas, Panel};
use crate::words::{say, t};

#[component]
pub fn Nearest() -> impl IntoView {
    let state = State::get();
    let found = Memo::new(move |_| state.current_result()?.compromise.clone());
    let why_none = move || {
        let result = state.current_result().filter(|result| result.compromise.is_none())?;
        let text = match state.run.control.is_running() {
            true => t("Looking for a compromise…"),
            false => say(&words::no_compromise(result.conflict.as_ref())),
        };
        Some(view! { <p class="no-compromise soft" role="status">{text}</p> })
    };
    let shown = move || {
        let (found, service) = (found.get()?, state.sets.sheet(SetKind::InService)?);
        let sheet = Sheet::check(
            SetKind::WhatIf,
            (service.study.clone(), service.scheme.clone()),
            &found.all_settings(),
        );
        // As any answer of the worker's, it is shown only if the page's own checker agrees.
        let is_confirmed = sheet.audit.is_some() && sheet.violations().len() == found.exceptions.len();
        is_confirmed.then(|| view! { <Found found sheet=Arc::new(sheet) /> })
    };
    view! { {why_none} {shown} }
}

fn is_of(waiver: &Waiver, broken: &Violation) -> bool {
    broken.relay == waiver.backup && broken.primary.as_ref() == Some(&waiver.primary)
}

#[component]
fn Found(found: Compromise, sheet: Arc<Sheet>) -> impl IntoView {
    let (state, chosen) = (State::get(), RwSignal::new(0));
    let [headline, figures] = words::compromise(&found).map(|sentence| say(&sentence));
    let item = |(index, waiver): (usize, &Waiver)| {
        let exceptions = found.exceptions.iter().filter(|broken| is_of(waiver, broken));
        let pair = format!("{} → {}", waiver.primary, waiver.backup);
        view! {
            <li on:click=move |_| chosen.set(index)>
                <button aria-pressed=move || (chosen.get() == index).to_string()>{pair}</button>
                {exceptions.map(|broken| view! { <p>{say(&words::exception(broken))}</p> }).collect_view()}
                <Acceptance waiver=waiver.clone() />
            </li>
        }
    };
    let items = found.waivers.iter().enumerate().map(item).collect_view();
    let (found, sheet) = (StoredValue::new(found), StoredValue::new(sheet));
    let exception = Memo::new(move |_| {
        let found = found.read_value();
        let waiver = found.waivers.get(chosen.get())?;
        found.exceptions.iter().find(|broken| is_of(waiver, broken)).cloned()
    });
    let scene = Callback::new(move |size| {
        let sheet = sheet.get_value();
        let (Some(audit), Some(broken)) = (&sheet.audit, exception.get()) else { return Scene::default() };
        let chart = TimeCurrentChart::new(
            &sheet.scheme,
            &sheet.settings,
            audit,
            &Focus::of_violation(audit, &broken),
        );
        chart.referred(&sheet.study).scene(size, &say)
    });
    let description = Signal::derive(move || {
        exception.get().map_or_else(String::new, |broken| {
            say(&phrase!("Exception: {0} → {1}", broken.primary.unwrap_or_default(), broken.relay))
        })
    });
    let try_out = move |_| {
        let sheet = sheet.get_value();
        state.is_repairing.set(false);
        state.sets.try_variant(
            phrase!("Compromise"),
            (sheet.study.clone(), sheet.scheme.clone()),
            sheet.settings.clone(),
        );
    };
    view! {
        <div class="compromise">
            <Panel title=headline note=Signal::stored(figures)>
                <ol class="cases" aria-label=t("Exceptions")>{items}</ol>
                <p class="caption"><button on:click=try_out>{t("Show its settings as a what-if")}</button></p>
            </Panel>
            <Panel title=t("Compromise") note=description>
                <ChartCanvas scene description on_choose=Callback::new(drop) />
            </Panel>
        </div>
    }
}

#[component]
fn Acceptance(waiver: Waiver) -> impl IntoView {
    let (editor, reason, refusal) = (Editor::get(), RwSignal::new(String::new()), RwSignal::new(None));
    let label = say(&phrase!("Reason for waiving {0} → {1}", &waiver.primary, &waiver.backup));
    let effect = say(&phrase!("Once waived: {0}", words::waiver(&waiver)));
    let accept = Callback::new(move |()| {
        let mut waiver = waiver.clone();
        waiver.reason = reason.get_untracked().trim().to_owned();
        refusal.try_set(match waiver.reason.is_empty() {
            true => Some(t("Give the reason. The report lists it on its first page.")),
            false => editor.write(|part| part.waive(waiver)).err(),
        });
    });
    view! {
        <div class="acceptance edits">
            <input
                aria-label=label
                placeholder=t("Reason")
                autocomplete="off"
                aria-invalid=move || refusal.read().is_some().to_string()
                on:input=move |event| reason.set(event_target_value(&event))
                on:keydown=move |event| if event.key() == "Enter" && !event.is_composing() { accept.run(()) }
            />
            <button on:click=move |_| accept.run(())>{t("Accept as a waiver")}</button>
            {move || refusal.get().map(|refusal: String| view! { <p class="bad" role="alert">{refusal}</p> })}
            <p class="soft">{effect}</p>
        </div>
    }
}
