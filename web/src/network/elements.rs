//! The tables of the network's elements, and the tabs that choose among them, the fault levels and the faults.

use leptos::prelude::*;
use tripwise_report::chart::network::Kind;
use tripwise_sheets::Value;

use super::State;
use super::faults::Faults;
use super::levels::Levels;
use super::listing::choosing;
use super::state::Tab;
use crate::app::App;
use crate::widgets::{Cell, Column, Row, choice_button};
use crate::words::{decimal, exact, fixed_or_dash, say, t};

type Entered = &'static tripwise_sheets::Table;

#[component]
pub fn Tables() -> impl IntoView {
    let state = State::get();
    // The key of each kind that the network has.
    let kinds = Memo::new(move |_| {
        state.read(|network| {
            let lists = Kind::ALL.into_iter().map(|kind| (kind, kind.list(network)));
            Vec::from_iter(lists.filter(|(_, (_, count))| *count > 0).map(|(kind, (key, _))| (kind, key)))
        })
    });
    let entered = move |kind| tripwise_sheets::Table::named(kinds.read().iter().find(|own| own.0 == kind)?.1);
    let button = move |(tab, title): (Tab, String)| choice_button(state.tab, tab, title);
    let tabs = move || {
        let elements = Kind::ALL
            .into_iter()
            .filter_map(|kind| Some((Tab::Elements(kind), say(&entered(kind)?.label()))));
        [(Tab::Levels, t("Fault levels")), (Tab::Faults, t("Faults")), (Tab::Curves, t("Curves"))]
            .into_iter()
            .chain(elements)
            .map(button)
            .collect_view()
    };
    let table = move || match state.tab.get() {
        Tab::Elements(Kind::Bus) => buses(state),
        Tab::Elements(kind) => entered(kind).map(|table| elements(kind, table)).into_any(),
        Tab::Levels => view! { <Levels /> }.into_any(),
        Tab::Faults => view! { <Faults /> }.into_any(),
        Tab::Curves => ().into_any(),
    };
    view! {
        <section class="panel">
            <header class="tabs">{tabs}</header>
            {table}
        </section>
    }
}

fn buses(state: State) -> AnyView {
    let columns = vec![
        Column::text(t("Bus"), 70),
        Column::numeric(t("kV"), 50),
        Column::numeric(t("Normal level (A)"), 120),
        Column::numeric(t("(MVA)"), 70),
    ];
    let row = Callback::new(move |row: usize| {
        let bus = state.read(|network| network.buses.get(row).cloned())?;
        let level_a = state.table.best().and_then(|table| Some(table.buses.get(row)?.current_a));
        let level_mva = level_a.map(|level_a| level_a * bus.kv * 3f64.sqrt() / 1e3);
        let [level_a, level_mva] = [level_a, level_mva].map(|level| Cell::Number(fixed_or_dash(level, 1)));
        let cells = vec![Cell::Name(bus.id), Cell::Number(exact(bus.kv)), level_a, level_mva];
        Some(Row { cells, ..Row::default() })
    });
    choosing(Kind::Bus, t("Buses"), columns, row)
}

/// The columns of the entered table that are in use.
fn elements(kind: Kind, table: Entered) -> AnyView {
    let app = App::get();
    let rows = Memo::new(move |_| app.study().map(|study| table.rows(&study)).unwrap_or_default());
    let used = Memo::new(move |_| {
        let is_used = |column: &usize| {
            rows.read().iter().any(|row| !matches!(row[*column], Value::Empty | Value::Flag(false)))
        };
        Vec::from_iter((0..table.columns.len()).filter(is_used))
    });
    let row = Callback::new(move |row: usize| {
        let row = rows.read().get(row)?.clone();
        let cell = |&column: &usize| match table.columns[column].worded(&row[column], &say) {
            Value::Text(id) if column == 0 => Cell::Name(id),
            Value::Texts(texts) => Cell::Name(texts.join(", ")),
            value if table.columns[column].quantity().is_some() => Cell::Number(value.show(decimal())),
            value => Cell::Text(value.show(decimal())),
        };
        Some(Row { cells: used.read().iter().map(cell).collect(), ..Row::default() })
    });
    let column = move |column: usize| {
        let column = &table.columns[column];
        let heading = say(&column.label());
        // A long heading takes two lines.
        let width_px = (4 * heading.chars().count() as u32 + 28).max(72);
        if column.quantity().is_some() {
            Column::numeric(heading, width_px)
        } else {
            Column::text(heading, width_px)
        }
    };
    let view = move || choosing(kind, say(&table.label()), used.get().into_iter().map(column).collect(), row);
    view.into_any()
}
