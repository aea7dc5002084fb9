//! The matrix of the front's points against the study's scenarios.

use leptos::prelude::*;
use tripwise_report::words;
use tripwise_solver::modernisation::{Outcome, Verdict};
use tripwise_solver::phrase;

use super::State;
use super::points::point_table;
use crate::run::Stage;
use crate::widgets::{Cell, CheckField, Column, Panel, Row, RunFailure, Tone};
use crate::words::{say, t};

#[component]
pub fn Matrix() -> impl IntoView {
    let state = State::get();
    let control = state.matrix.control;
    let scenarios = Memo::new(move |_| state.matrix.best().map(|matrix| matrix.scenarios.clone()));
    let row = Callback::new(move |index: usize| {
        let count = Cell::Name(state.run.best()?.front.get(index)?.count.to_string());
        let cells =
            std::iter::once(count).chain(state.matrix.best()?.rows.get(index)?.iter().map(cell)).collect();
        Some(Row { cells, ..Row::default() })
    });
    // The usual verdicts are short words, which leave room for more scenarios.
    let width_px = Memo::new(move |_| {
        let is_short = |outcome: &Outcome| matches!(outcome.verdict, Verdict::Holds | Verdict::Resettable);
        if state.matrix.best().is_some_and(|matrix| matrix.rows.iter().flatten().all(is_short)) {
            88
        } else {
            116
        }
    });
    let table = move || {
        let names = scenarios.get().filter(|names| !names.is_empty())?;
        let columns = names.into_iter().map(|name| Column::text(name, width_px.get()));
        let columns = std::iter::once(Column::text(t("Replaced"), 78)).chain(columns).collect();
        Some(point_table(state, "robustness", t("Robustness"), columns, row))
    };
    let note = Signal::derive(move || match control.stage() {
        Stage::Idle => t("The points are tried once the front has ended."),
        Stage::Running => t("Trying each point in each scenario…"),
        _ if scenarios.get().is_some_and(|names| names.is_empty()) => {
            t("The study has no scenario besides the normal one.")
        }
        _ => t("Each scenario is taken together with the normal state."),
    });
    let checked = Signal::derive(move || state.options.read().normal_only);
    let on_change = Callback::new(move |on| state.change(&|options| options.normal_only = on));
    view! {
        <Panel title=t("Robustness") note>
            <div class="panel-bar">
                <CheckField label=t("Plan for the normal state only") help=t("Leaves the other scenarios out of the search, so that this table shows what they would ask.") checked on_change />
                <button hidden=move || !control.is_running() on:click=move |_| control.cancel()>{t("Stop trying")}</button>
            </div>
            <RunFailure control />
            {table}
            <p class="caption">
                {t("✓ The point's settings hold. ↻ Other settings of the same relays do. ✕ No settings do. ? The search ended too soon to tell.")}
            </p>
        </Panel>
    }
}

fn cell(outcome: &Outcome) -> Cell {
    let (tone, symbol) = match outcome.verdict {
        Verdict::Holds => (Tone::Good, "✓"),
        Verdict::Resettable => (Tone::Caution, "↻"),
        Verdict::Infeasible => (Tone::Bad, "✕"),
        _ => (Tone::Neutral, "?"),
    };
    Cell::Badge(tone, say(&phrase!("{0} {1}", symbol, words::robustness(outcome.verdict))))
}
