//! The chosen point: its relays and settings, and the way into Coordinate.

use std::sync::Arc;

use leptos::prelude::*;
use tripwise_solver::protection::RelaySetting;
use tripwise_solver::{Slot, Study, phrase};

use super::State;
use crate::app::{App, Notice};
use crate::coordinate::{self, SETTING_COLUMNS};
use crate::widgets::{Cell, Column, Panel, Row, Table, Tone, cells_of, columns_of};
use crate::words::{say, t};

#[component]
pub fn Chosen() -> impl IntoView {
    let (app, state, coordinate) = (App::get(), State::get(), coordinate::State::get());
    let point = Memo::new(move |_| state.point().filter(|point| point.total_time_s.is_some()).map(Arc::new));
    let renewed = Memo::new(move |_| {
        let mut study = Study::clone(&*state.study()?);
        point.get()?.apply(&mut study);
        Some(Arc::new(study))
    });
    // Each relay, and whether it is replaced. Those that are come first.
    let relays = Memo::new(move |_| {
        let (study, point) = renewed.get().zip(point.get())?;
        let relays = study.protection.iter().flat_map(|protection| &protection.relays);
        let mut relays: Vec<_> =
            relays.map(|relay| (relay.clone(), point.replaced.contains(&relay.id))).collect();
        relays.sort_by_key(|(_, is_replaced)| !is_replaced);
        Some(relays)
    });
    let title = move || {
        let count = point.get()?.count;
        Some(match state.phase() {
            Some(phase) => phrase!("After phase {0}, with {1} replaced", phase + 1, count),
            None => phrase!("With {0} replaced", count),
        })
    };
    let note = Signal::derive(move || match title().zip(point.get().and_then(|point| point.total_time_s)) {
        Some((title, total_s)) => {
            say(&phrase!("{0}: {1} s. Do not round the time dials.", title, Slot::Fixed(total_s, 3)))
        }
        None if state.run.control.is_running() => t("No settings yet."),
        None => t("No settings. Choose a point that has a total."),
    });
    let open = move |_| {
        let Some(((title, study), point)) = untrack(|| title().zip(renewed.get()).zip(point.get())) else {
            return;
        };
        if let Err(error) = coordinate.open_variant(title, Study::clone(&study), point.settings.clone()) {
            app.notice
                .set(Some(Notice { title: phrase!("The point was not opened."), causes: error.phrases() }));
        }
    };
    let row = Callback::new(move |index: usize| {
        let (relay, is_replaced) = relays.read().as_ref()?.get(index)?.clone();
        let own = RelaySetting::new(&relay.id, relay.setting?);
        let action = if is_replaced { Cell::Badge(Tone::Good, t("replace")) } else { Cell::Text(t("keep")) };
        let cells = [
            vec![Cell::Name(relay.id), action],
            cells_of(&SETTING_COLUMNS, &own),
            vec![Cell::Text(relay.model)],
        ]
        .concat();
        Some(Row { cells, ..Row::default() })
    });
    let columns = [
        vec![Column::text(t("Relay"), 56), Column::text(t("Action"), 84)],
        columns_of(&SETTING_COLUMNS),
        vec![Column::text(t("Model"), 124)],
    ]
    .concat();
    let count = Signal::derive(move || relays.read().as_ref().map_or(0, Vec::len));
    let marked = RwSignal::new(None);
    let selected = Signal::derive(move || marked.get().filter(|index| *index < count.get()));
    let on_select = Callback::new(move |index| marked.set(Some(index)));
    let replaced = move || point.get().filter(|point| point.count > 0).map(|point| point.replaced.join(", "));
    view! {
        <Panel title=t("Chosen point") note>
            <div class="panel-bar">
                <p class="replaced" title=replaced>{replaced}</p>
                <button disabled=move || point.read().is_none() on:click=open>{t("Open in Coordinate")}</button>
            </div>
            <Table name="chosen" label=t("Settings of the chosen point") columns count row selected reveal=selected on_select />
        </Panel>
    }
}
