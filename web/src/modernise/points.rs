//! The table of the front's points.

use leptos::prelude::*;
use tripwise_report::chart::spent;
use tripwise_report::words;
use tripwise_solver::modernisation::{Axis, Front, Point};

use super::State;
use crate::widgets::{Cell, Column, Panel, Row, Table, Tone};
use crate::words::{exact, fixed_or_dash, say, t};

#[component]
pub fn Points() -> impl IntoView {
    let state = State::get();
    let others =
        Memo::new(move |_| state.overlay.fronts().iter().map(|other| other.method).collect::<Vec<_>>());
    let row = Callback::new(move |index: usize| {
        let front = state.run.best()?;
        let point = front.front.get(index)?;
        let mut cells = vec![Cell::Name(point.count.to_string()), cost(point), time(point.total_time_s)];
        let place = spent(&front, point);
        cells.extend(state.overlay.fronts().iter().map(|other| time(total_at(other, place))));
        cells.extend([
            time(point.lower_bound_s),
            if point.count < state.required() && front.by == Axis::Count {
                Cell::Badge(Tone::Neutral, t("too few"))
            } else {
                Cell::status(point.status)
            },
            Cell::Text(if front.knee == Some(index) { t("knee") } else { String::new() }),
        ]);
        Some(Row { cells, ..Row::default() })
    });
    let table = move || {
        let mut columns = vec![
            Column::text(t("Replaced"), 72),
            Column::numeric(t("Cost"), 64),
            Column::numeric(t("Total (s)"), 72),
        ];
        columns.extend(
            others.get().into_iter().map(|method| Column::numeric(say(&words::front_method(method)), 72)),
        );
        columns.extend([
            Column::numeric(t("Bound (s)"), 80),
            Column::text(t("Status"), 104),
            Column::text(t("Note"), 48),
        ]);
        point_table(state, "front", t("Points of the front"), columns, row)
    };
    let note = Signal::stored(t("Total primary operating time, with the relays set afresh."));
    view! { <Panel title=t("Points") note>{table}</Panel> }
}

/// A table with a row for each point of the front, which follows and makes the choice.
pub fn point_table(
    state: State,
    name: &'static str,
    label: String,
    columns: Vec<Column>,
    row: Callback<usize, Option<Row>>,
) -> impl IntoView {
    let count = Signal::derive(move || state.run.best().map_or(0, |front| front.front.len()));
    let selected = Memo::new(move |_| state.index()).into();
    let on_select = Callback::new(move |index| state.choose(index));
    view! { <Table name label columns count row selected reveal=Signal::stored(None) on_select /> }
}

/// What another front offers for the same count, or for no more money.
fn total_at(front: &Front, place: Option<f64>) -> Option<f64> {
    front.front.iter().rfind(|point| spent(front, point) <= place)?.total_time_s
}

pub fn time(time_s: Option<f64>) -> Cell {
    Cell::Number(fixed_or_dash(time_s, 4))
}

pub fn cost(point: &Point) -> Cell {
    Cell::Number(point.cost.map_or_else(|| "–".to_owned(), exact))
}
