//! The two ways in which this workspace's tables select.

use leptos::prelude::*;
use tripwise_report::chart::network::{Element, Kind};

use super::State;
use crate::widgets::{Column, Row, Table};

type Rows = Callback<usize, Option<Row>>;

/// A row for each element of a kind, which chooses it.
pub fn choosing(kind: Kind, label: String, columns: Vec<Column>, row: Rows) -> AnyView {
    let state = State::get();
    let chosen = move || state.chosen_element().filter(|chosen| chosen.0 == kind).map(|chosen| chosen.1);
    view! {
        <Table
            name="elements"
            label
            columns
            count=Signal::derive(move || state.read(|network| kind.list(network).1))
            row
            selected=Signal::derive(chosen)
            reveal=Signal::stored(None)
            on_select=Callback::new(move |row| state.choose(Element(kind, row)))
        />
    }
    .into_any()
}

/// Results of the fault that is tried. The selection only lets the keyboard walk the rows, and means nothing for
/// another fault.
pub fn walked(
    name: &'static str,
    label: String,
    columns: Vec<Column>,
    count: Signal<usize>,
    row: Rows,
) -> AnyView {
    let (state, selected) = (State::get(), RwSignal::new(None));
    Effect::new(move || {
        state.flows.best();
        selected.set(None);
    });
    let on_select = Callback::new(move |row| selected.set(Some(row)));
    view! { <Table name label columns count row selected=selected.into() reveal=Signal::stored(None) on_select /> }
        .into_any()
}
