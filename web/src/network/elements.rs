//! The tables of the network's elements, and the tabs that choose among them and the faults.

use leptos::prelude::*;
use tripwise_report::chart::network::{Element, Kind};
use tripwise_solver::study::Network;

use super::State;
use super::faults::Faults;
use crate::widgets::{Cell, Column, Row, Table};
use crate::words::{exact, fixed_or_dash, t};

fn title(listed: Option<Kind>) -> String {
    match listed {
        Some(Kind::Bus) => t("Buses"),
        Some(Kind::Line) => t("Lines"),
        Some(Kind::Transformer) => t("Transformers"),
        Some(Kind::Generator) => t("Generators"),
        Some(Kind::Grid) => t("Grids"),
        None => t("Faults"),
    }
}

#[component]
pub fn Tables() -> impl IntoView {
    let state = State::get();
    let tab = move |listed| {
        let pressed = move || (state.listed.get() == listed).to_string();
        view! { <button aria-pressed=pressed on:click=move |_| state.listed.set(listed)>{title(listed)}</button> }
    };
    let table = move || match state.listed.get() {
        Some(kind) => elements(state, kind).into_any(),
        None => view! { <Faults /> }.into_any(),
    };
    view! {
        <section class="panel">
            <header class="tabs">{Kind::ALL.into_iter().map(Some).chain([None]).map(tab).collect_view()}</header>
            {table}
        </section>
    }
}

fn elements(state: State, kind: Kind) -> impl IntoView {
    let row = Callback::new(move |row: usize| {
        let level_a = state.table.best().and_then(|table| Some(table.buses.get(row)?.current_a));
        Some(Row {
            cells: state.read(|network| cells(network, Element(kind, row), level_a))?,
            ..Row::default()
        })
    });
    view! {
        <Table
            name="elements"
            label=title(Some(kind))
            columns=columns(kind)
            count=Signal::derive(move || state.read(|network| kind.count(network)))
            row
            selected=Signal::derive(move || state.chosen.get().filter(|chosen| chosen.0 == kind).map(|chosen| chosen.1))
            reveal=Signal::stored(None)
            on_select=Callback::new(move |row| state.choose(Element(kind, row)))
        />
    }
}

fn columns(kind: Kind) -> Vec<Column> {
    let (text, number) = (Column::text, Column::numeric);
    let branch = |name, figures: Vec<Column>| {
        let ends = vec![text(name, 64), text(t("From"), 54), text(t("To"), 54), text(t("Relays"), 84)];
        [ends, figures].concat()
    };
    match kind {
        Kind::Bus => vec![
            text(t("Bus"), 70),
            number(t("kV"), 50),
            number(t("Normal level (A)"), 120),
            number(t("(MVA)"), 70),
        ],
        Kind::Line => {
            branch(t("Line"), vec![number(t("km"), 56), number(t("R (Ω/km)"), 82), number(t("X (Ω/km)"), 82)])
        }
        Kind::Transformer => branch(
            t("Name"),
            vec![
                number(t("MVA"), 56),
                number(t("R (%)"), 56),
                number(t("X (%)"), 56),
                number(t("Rated kV"), 90),
            ],
        ),
        Kind::Generator => vec![
            text(t("Name"), 64),
            text(t("Bus"), 54),
            number(t("MVA"), 56),
            number(t("R (%)"), 56),
            number(t("X″ (%)"), 60),
            number(t("kV"), 50),
            number(t("cos φ"), 56),
            text(t("At minimum"), 96),
        ],
        Kind::Grid => vec![
            text(t("Name"), 64),
            text(t("Bus"), 54),
            number(t("Level (MVA)"), 96),
            number(t("Least (MVA)"), 96),
            number(t("R/X"), 56),
        ],
    }
}

fn cells(network: &Network, Element(kind, row): Element, level_a: Option<f64>) -> Option<Vec<Cell>> {
    let given = |value: Option<f64>| value.map_or_else(|| "–".to_owned(), exact);
    let cells = |id: &String, texts: Vec<String>, figures: &[Option<f64>]| -> Vec<Cell> {
        let figures = figures.iter().map(|figure| Cell::Number(given(*figure)));
        [Cell::Name(id.clone())].into_iter().chain(texts.into_iter().map(Cell::Text)).chain(figures).collect()
    };
    let ends = |from: &String, to: &String, relays: [&Option<String>; 2]| {
        vec![from.clone(), to.clone(), relays.map(|relay| relay.as_deref().unwrap_or("–")).join(", ")]
    };
    let (mut cells, last) = match kind {
        Kind::Bus => {
            let it = network.buses.get(row)?;
            let level_mva = level_a.map(|level_a| level_a * it.kv * 3f64.sqrt() / 1e3);
            let levels = [level_a, level_mva].map(|level| Cell::Number(fixed_or_dash(level, 1)));
            (cells(&it.id, Vec::new(), &[Some(it.kv)]), levels.into())
        }
        Kind::Line => {
            let it = network.lines.get(row)?;
            let figures = [it.length_km, it.r_ohm_per_km, it.x_ohm_per_km].map(Some);
            (cells(&it.id, ends(&it.from, &it.to, [&it.from_relay, &it.to_relay]), &figures), Vec::new())
        }
        Kind::Transformer => {
            let it = network.transformers.get(row)?;
            let figures = [Some(it.mva), it.r_percent, Some(it.x_percent)];
            let rated = Cell::Number([it.from_kv, it.to_kv].map(given).join(" / "));
            (cells(&it.id, ends(&it.from, &it.to, [&it.from_relay, &it.to_relay]), &figures), vec![rated])
        }
        Kind::Generator => {
            let it = network.generators.get(row)?;
            let figures = [Some(it.mva), it.r_percent, Some(it.x_percent), it.kv, it.power_factor];
            let at_minimum = if it.off_at_minimum { t("is off") } else { t("runs") };
            (cells(&it.id, vec![it.bus.clone()], &figures), vec![Cell::Text(at_minimum)])
        }
        Kind::Grid => {
            let it = network.grids.get(row)?;
            let figures = [Some(it.short_circuit_mva), it.min_short_circuit_mva, it.r_over_x];
            (cells(&it.id, vec![it.bus.clone()], &figures), Vec::new())
        }
    };
    cells.extend(last);
    Some(cells)
}
