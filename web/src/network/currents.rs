//! The phase and residual currents of the fault that is tried.

use leptos::prelude::*;
use tripwise_solver::network::Currents;

use super::State;
use super::listing::walked;
use super::open_ends::feeding;
use crate::widgets::{Cell, Column, Row};
use crate::words::{fixed, t};

/// The fault itself, then each end that carries current.
#[component]
pub fn EndCurrents() -> impl IntoView {
    let state = State::get();
    let rows = Memo::new(move |_| {
        let Some(flows) = state.flows.best() else { return Vec::new() };
        let ends = feeding(state).into_iter().map(|(end, bus, currents)| (end.element, bus, currents));
        [(t("(the fault)"), String::new(), flows.fault_currents)].into_iter().chain(ends).collect()
    });
    let row = Callback::new(move |row: usize| {
        let (branch, bus, Currents { ia_a, ib_a, ic_a, residual_a, .. }) = rows.read().get(row)?.clone();
        let figures = [ia_a, ib_a, ic_a, residual_a].map(|current_a| Cell::Number(fixed(current_a, 1)));
        Some(Row {
            cells: [Cell::Name(branch), Cell::Name(bus)].into_iter().chain(figures).collect(),
            related: row == 0,
        })
    });
    let figures = [t("Phase A (A)"), t("Phase B (A)"), t("Phase C (A)"), t("Residual (A)")];
    let names = [t("Branch"), t("At bus")].map(|heading| Column::text(heading, 64));
    let columns = names.into_iter().chain(figures.map(|heading| Column::numeric(heading, 88))).collect();
    walked("currents", t("Currents"), columns, Signal::derive(move || rows.read().len()), row)
}
