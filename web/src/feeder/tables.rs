//! The tables of sections, of changes and of the front's points.

use leptos::prelude::*;
use tripwise_report::words;

use super::state::{Picture, State};
use crate::widgets::{Cell, Column, Panel, Row, Table, Tone};
use crate::words::{exact, fixed, fixed_or_dash, say, t};

#[component]
pub fn Sections() -> impl IntoView {
    let state = State::get();
    let fault = Memo::new(move |_| {
        state.today()?.fault(state.section.get().filter(|_| state.picture.get() == Picture::Fault)?)
    });
    let has_fault = Memo::new(move |_| state.picture.get() == Picture::Fault);
    let row = Callback::new(move |index: usize| {
        let today = state.today()?;
        let (section, own) = (today.feeder.sections.get(index)?, today.reliability.sections.get(index)?);
        let device = today.feeder.devices.iter().find(|device| device.section == section.id);
        let device = match device {
            _ if section.parent.is_none() => t("Breaker"),
            Some(device) => say(&words::device(device.kind)),
            None => String::new(),
        };
        let mut cells = vec![Cell::Name(section.id.clone())];
        let is_broken = today.reliability.broken_rules.iter().any(|broken| broken.section == section.id);
        cells.push(if is_broken {
            Cell::Badge(Tone::Bad, format!("✕ {device}"))
        } else {
            Cell::Text(device)
        });
        if has_fault.get() {
            let supply = fault.read().as_ref().and_then(|fault| fault.supply.get(index).copied());
            cells.push(Cell::Number(exact(section.customers)));
            cells.push(Cell::Text(supply.map(|supply| say(&words::supply(supply))).unwrap_or_default()));
        } else {
            let values =
                [own.outage_h, own.interruptions, own.momentary_interruptions, own.energy_not_supplied_mwh];
            cells.extend(values.map(|value| Cell::Number(fixed(value, 3))));
        }
        Some(Row { cells, ..Row::default() })
    });
    let count = Signal::derive(move || state.today().map_or(0, |today| today.feeder.sections.len()));
    let on_select = Callback::new(move |index| state.section.set(Some(index)));
    let table = move || {
        let mut columns = vec![Column::text(t("Section"), 58), Column::text(t("Device"), 98)];
        columns.extend(if has_fault.get() {
            vec![Column::numeric(t("Customers"), 76), Column::text(t("Supply"), 160)]
        } else {
            vec![
                Column::numeric(t("Outage (h)"), 62),
                Column::numeric(t("Sustained"), 72),
                Column::numeric(t("Momentary"), 80),
                Column::numeric(t("Lost (MWh)"), 62),
            ]
        });
        view! { <Table name="sections" label=t("Sections") columns count row selected=state.section.into() reveal=Signal::stored(None) on_select /> }
    };
    let note = Signal::derive(move || {
        if has_fault.get() { t("After the fault") } else { t("Interruptions in a year, today") }
    });
    view! { <Panel title=t("Sections") note>{table}</Panel> }
}

#[component]
pub fn Changes() -> impl IntoView {
    let state = State::get();
    let change = move |index: usize| state.proposal.get()?.changes.get(index).cloned();
    let row = Callback::new(move |index| {
        Some(Row { cells: vec![Cell::Text(say(&words::change(&change(index)?)))], ..Row::default() })
    });
    let count = Signal::derive(move || state.proposal.get().map_or(0, |layout| layout.changes.len()));
    let section = move |index| {
        let change = change(index)?;
        state.today()?.index_of(&change.to.or(change.from)?)
    };
    let marked = RwSignal::new(None);
    let selected = Signal::derive(move || {
        marked.get().filter(|index| section(*index).is_some_and(|at| state.section.get() == Some(at)))
    });
    let on_select = Callback::new(move |index| {
        marked.set(Some(index));
        state.section.set(untrack(|| section(index)));
    });
    let columns = vec![Column::text(t("Change"), 320)];
    let note = Signal::derive(move || {
        if state.proposed.read().is_some() && count.get() == 0 { t("None") } else { t("Against today") }
    });
    view! {
        <Panel title=t("Changes") note>
            <Table name="changes" label=t("Changes") columns count row selected reveal=selected on_select />
        </Panel>
    }
}

#[component]
pub fn Points() -> impl IntoView {
    let state = State::get();
    let row = Callback::new(move |index: usize| {
        let result = state.front.best()?;
        let layout = result.front.get(index)?;
        let cells = vec![
            Cell::Name(layout.cost.map_or_else(|| "–".to_owned(), exact)),
            Cell::Number(fixed_or_dash(layout.objective_h(), 4)),
            Cell::Number(fixed_or_dash(layout.lower_bound_h, 4)),
            Cell::Number(layout.changes.len().to_string()),
            Cell::status(layout.status),
        ];
        Some(Row { cells, ..Row::default() })
    });
    let columns = vec![
        Column::text(t("Cost"), 72),
        Column::numeric(t("Index (h)"), 72),
        Column::numeric(t("Bound (h)"), 76),
        Column::numeric(t("Changes"), 68),
        Column::text(t("Status"), 104),
    ];
    let count = Signal::derive(move || state.front.best().map_or(0, |result| result.front.len()));
    let selected = Signal::derive(move || state.point());
    let on_select = Callback::new(move |index| state.choose_point(index));
    view! {
        <Panel title=t("Points") note=Signal::stored(t("Each is better than all that cost less."))>
            <Table name="investment" label=t("Points of the front") columns count row selected reveal=selected on_select />
        </Panel>
    }
}
