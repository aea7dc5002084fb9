//! The time-current chart of what is selected, whose curves can be dragged.

use leptos::ev::KeyboardEvent;
use leptos::prelude::*;
use tripwise_report::chart::{ElementId, Focus, GradingPath, Scene, Target, TimeCurrentChart};
use tripwise_report::words;
use tripwise_solver::phrase;
use tripwise_solver::protection::{Audit, ElementKind, RelaySetting};

use super::State;
use super::dragging::{Dragging, Sheets};
use super::editor::{Editor, Knob};
use super::margins::fault_name;
use super::sheet::SetKind;
use crate::later;
use crate::widgets::{ChartCanvas, Handling};
use crate::words::{say, t};

/// If it `is_plain`, its curves can be chosen but not changed.
#[component]
pub fn Curves(#[prop(optional)] is_plain: bool) -> impl IntoView {
    let state = State::get();
    let subject = Signal::derive(move || match (state.pair(), state.element()) {
        (Some(pair), _) => {
            let (primary, backup) = (ElementId::primary_of(&pair).name(), ElementId::backup_of(&pair).name());
            say(&match fault_name(&pair).as_str() {
                "" => phrase!("{0} backed up by {1}", primary, backup),
                fault => phrase!("{0} backed up by {1} ({2})", primary, backup, fault),
            })
        }
        (_, Some(element)) => say(&phrase!("{0} on its grading path", element.name())),
        _ => t("No settings yet"),
    });
    let note = Signal::derive(move || say(&phrase!("{0}: {1}", state.sets.shown().name(), subject.get())));
    let dragging = Dragging::new(state);
    let gripped = dragging.gripped;
    let path = Memo::new(move |_| {
        let (sheet, unchecked) =
            (gripped.get().map(|(first, _)| first).or_else(|| state.sheet())?, Audit::default());
        let audit = sheet.audit.as_ref().unwrap_or(&unchecked);
        // Only a network knows where its source is.
        Some(match (state.focus()?, later::parts().filter(|_| sheet.study.network.is_some())) {
            (Focus::Element(element), Some(parts)) => (parts.path_to_source)(audit, &element),
            (focus, _) => GradingPath::new(audit, &focus),
        })
    });
    let chart_of = move |(sheet, compared): Sheets| {
        let (path, unchecked) = (path.get()?, Audit::default());
        let audit = sheet.audit.as_ref().unwrap_or(&unchecked);
        let chart =
            TimeCurrentChart::along(&sheet.scheme, &sheet.settings, audit, &path).referred(&sheet.study);
        let Some(other) = compared else { return Some(chart) };
        // Doubling every curve of a path would bury it. A what-if changes only a few.
        let only = state.element().filter(|_| sheet.set != SetKind::WhatIf);
        let mut settings = other.settings.clone();
        settings.retain(|setting| only.as_ref().is_none_or(|element| element.has(setting)));
        Some(chart.beside(other.set.name(), &other.scheme, &settings))
    };
    let chart_memo = |sheets: Box<dyn Fn() -> Option<Sheets> + Send + Sync>| {
        Memo::new_with_compare(move |_| chart_of(sheets()?), |_, _| true)
    };
    let shown = chart_memo(Box::new(move || Some((state.sheet()?, state.sets.compared()))));
    let first = chart_memo(Box::new(move || gripped.get()));
    let scene = Callback::new(move |size| {
        let Some(mut chart) = shown.get() else { return Scene::default() };
        if let Some(((id, setting), sheet)) = state.unchecked.get().zip(state.sheet()) {
            chart = chart.unchecked_at(&sheet.scheme, RelaySetting::of(&id.relay, id.kind, setting));
        }
        if let Some(first) = &*first.read() {
            chart = chart.on_axes_of(first);
        }
        chart.scene(size, &say)
    });
    let on_choose = Callback::new(move |target: Target| state.choose(target.into()));
    let can_drag = Callback::new(move |target: Target| {
        let (Target::Curve(id) | Target::HighSet(id)) = target else { return false };
        untrack(|| state.sheet())
            .is_some_and(|sheet| sheet.element(&id).is_some_and(|element| !element.locked))
    });
    let on_drag = Callback::new(move |drag| dragging.follow(drag));
    let on_key = Callback::new(move |event: KeyboardEvent| match event.key().as_str() {
        "ArrowUp" => Knob::Dial.step(state, 1, &event),
        "ArrowDown" => Knob::Dial.step(state, -1, &event),
        "ArrowRight" => Knob::Pickup.step(state, 1, &event),
        "ArrowLeft" => Knob::Pickup.step(state, -1, &event),
        _ => {}
    });
    let description = Signal::derive(move || {
        say(&phrase!(
            "{0}: time-current chart. The tables of settings and margins have its figures.",
            subject.get()
        ))
    });
    let handling = Handling { can_drag, on_drag, on_key };
    view! {
        <section class="panel curves">
            <header>
                <h2>{t("Time-current curves")}</h2>
                <Kinds element=Signal::derive(move || state.element().or_else(|| Some(ElementId::backup_of(&state.pair()?)))) />
                <p title=note>{note}</p>
            </header>
            <ChartCanvas scene description on_choose handling=(!is_plain).then_some(handling) />
            {(!is_plain).then(|| view! { <Editor /> })}
        </section>
    }
}

/// Changes between the phase and the earth chart, of the same relay if it has both elements.
#[component]
pub fn Kinds(element: Signal<Option<ElementId>>) -> impl IntoView {
    let state = State::get();
    let shown = move || element.get();
    let show = move |kind: ElementKind| {
        let Some(sheet) = untrack(|| state.sheet()) else { return };
        let same = untrack(shown).map(|id| ElementId { kind, ..id }).filter(|id| sheet.element(id).is_some());
        let first = || sheet.elements().find(|element| element.kind == kind).map(|element| element.id());
        same.or_else(first).into_iter().for_each(|id| state.choose(Focus::Element(id)));
    };
    let buttons = [ElementKind::Phase, ElementKind::Earth].map(
        |kind| {
            let pressed = move || shown().is_some_and(|id| id.kind == kind).to_string();
            view! { <button aria-pressed=pressed on:click=move |_| show(kind)>{say(&words::element(kind))}</button> }
        },
    );
    view! { <div class="kinds" hidden=move || state.sheet().is_none_or(|sheet| !sheet.has_earth())>{buttons.collect_view()}</div> }
}
