//! What each relay sees of the chosen fault, and the order in which they would trip.

use leptos::prelude::*;
use tripwise_report::tripping::Response;
use tripwise_solver::{Slot, phrase};

use super::State;
use crate::widgets::{Cell, Column, Panel, Row, RunFailure, Table, Tone};
use crate::words::{fixed, fixed_or_dash, say, t};

#[component]
pub fn Order() -> impl IntoView {
    let state = State::get();
    let note = Signal::derive(move || {
        let Some(flows) = state.flows.best() else {
            return if state.site().is_some() {
                String::new()
            } else {
                t("Choose a bus, a line or a relay to put a fault there.")
            };
        };
        let current_a = Slot::Fixed(flows.fault.current_a, 0);
        say(&match &state.tripping.read().settings {
            _ if flows.fault.current_a == 0.0 => {
                phrase!("No current flows: in this scenario the place has no supply.")
            }
            Some(settings) => phrase!("The fault draws {0} A. Settings: {1}.", current_a, settings.clone()),
            None => {
                phrase!("The fault draws {0} A. There are no settings, proposed or in service.", current_a)
            }
        })
    });
    let row = Callback::new(move |row: usize| {
        let trip = state.tripping.read().trips.get(row)?.clone();
        let response = match trip.response {
            Response::Trips { place: 1, .. } => Cell::Badge(Tone::Bad, t("#1, first")),
            Response::Trips { place, .. } => Cell::Text(say(&phrase!("#{0}", place))),
            Response::BelowPickup => Cell::Text(t("below pickup")),
            Response::NoSetting => Cell::Text(t("no setting")),
            Response::SeesNothing => Cell::Text(t("sees nothing")),
        };
        let (current, time) = (fixed(trip.current_a, 1), fixed_or_dash(trip.time_s(), 3));
        Some(Row {
            cells: vec![Cell::Name(trip.relay), Cell::Number(current), Cell::Number(time), response],
            ..Row::default()
        })
    });
    let columns = vec![
        Column::text(t("Relay"), 64),
        Column::numeric(t("Sees (A)"), 76),
        Column::numeric(t("Time (s)"), 76),
        Column::text(t("Order"), 116),
    ];
    // The selection only lets the keyboard walk the rows, and means nothing for another fault.
    let selected = RwSignal::new(None);
    Effect::new(move || {
        state.tripping.track();
        selected.set(None);
    });
    view! {
        <Panel title=t("Order of tripping") note>
            {move || state.table.best().map(|_| view! { <RunFailure control=state.flows.control /> })}
            <Table
                name="tripping"
                label=t("Order of tripping")
                columns
                count=Signal::derive(move || state.tripping.read().trips.len())
                row
                selected=selected.into()
                reveal=Signal::stored(None)
                on_select=Callback::new(move |row| selected.set(Some(row)))
            />
            <p class="caption">{t("Times are for the initial currents, as if no breaker opened.")}</p>
        </Panel>
    }
}
