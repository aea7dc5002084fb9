//! The computed faults of the chosen scenario, with a row for each backup.

use leptos::prelude::*;
use tripwise_report::chart::network::Element;

use super::State;
use crate::widgets::{Cell, Column, Row, Table};
use crate::words::{fixed, fixed_or_dash, t};

#[component]
pub fn Faults() -> impl IntoView {
    let state = State::get();
    let rows = Memo::new(move |_| {
        let (table, scenario) = (state.table.best(), state.scenario());
        let faults = table.iter().flat_map(|table| table.faults.iter().enumerate());
        let faults = faults.filter(|(_, fault)| fault.scenario_name() == scenario);
        faults
            .flat_map(|(index, fault)| (0..fault.backups.len().max(1)).map(move |backup| (index, backup)))
            .collect::<Vec<_>>()
    });
    let fault_of = move |row: usize| {
        let (fault, backup) = *rows.read().get(row)?;
        Some((state.table.best()?.faults.get(fault)?.clone(), backup))
    };
    let site_of = move |row: usize| -> Option<(Element, f64)> {
        let (fault, _) = fault_of(row)?;
        let (branch, relay_percent, far_bus) = state.wiring.read().relay_place(&fault.relay)?;
        let along =
            fault.location.strip_suffix('%').and_then(|percent| percent.parse().ok()).unwrap_or(0.0_f64);
        Some(if fault.location == "far-end" {
            (far_bus, 0.0)
        } else {
            (branch, (relay_percent - along).abs())
        })
    };
    let is_shown = move |row| {
        site_of(row)
            .is_some_and(|site| Some(site) == state.chosen.get().map(|chosen| (chosen, state.percent.get())))
    };
    let row = Callback::new(move |row: usize| {
        let (fault, backup) = fault_of(row)?;
        let backup = fault.backups.get(backup);
        let cells = vec![
            Cell::Name(fault.relay.clone()),
            Cell::Text(fault.location.clone()),
            Cell::Number(fixed(fault.current_a, 1)),
            Cell::Name(backup.map_or("–", |backup| &backup.relay).to_owned()),
            Cell::Number(fixed_or_dash(backup.map(|backup| backup.current_a), 1)),
        ];
        Some(Row { cells, related: is_shown(row) })
    });
    let picked = RwSignal::new(None);
    let on_select = Callback::new(move |row: usize| {
        picked.set(Some(row));
        untrack(|| site_of(row)).into_iter().for_each(|(element, percent)| state.put_fault(element, percent));
    });
    let columns = vec![
        Column::text(t("Primary"), 70),
        Column::text(t("Location"), 76),
        Column::numeric(t("Sees (A)"), 76),
        Column::text(t("Backup"), 68),
        Column::numeric(t("Sees (A)"), 76),
    ];
    let selected = Memo::new(move |_| picked.get().filter(|&row| is_shown(row)));
    view! {
        <Table
            name="faults"
            label=t("Faults")
            columns
            count=Signal::derive(move || rows.read().len())
            row
            selected=selected.into()
            reveal=Signal::stored(None)
            on_select
        />
    }
}
