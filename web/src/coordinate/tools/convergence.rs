//! A heuristic's progress, as a table and a chart that grow while it runs.

use leptos::prelude::*;
use tripwise_report::chart::{Scene, Target, convergence, step_name};
use tripwise_report::words;

use super::State;
use crate::widgets::{Cell, ChartCanvas, Column, Panel, Row, Table};
use crate::words::{fixed_or_dash, say, t};

#[component]
pub fn Convergence() -> impl IntoView {
    let state = State::get();
    let method = Memo::new(move |_| state.options.read().method);
    let count = Signal::derive(move || state.run.best().map_or(0, |best| best.convergence.len()));
    let chosen = RwSignal::new(None::<usize>);
    let selected = Signal::derive(move || chosen.get().filter(|index| *index < count.get()));
    let row = Callback::new(move |index: usize| {
        let best = state.run.best()?;
        let step = best.convergence.get(index)?;
        let number = Cell::Name((step_name(best.method).1 + index).to_string());
        let totals =
            [step.best_s, step.mean_s, best.lower_bound_s].map(|s| Cell::Number(fixed_or_dash(s, 4)));
        Some(Row { cells: std::iter::once(number).chain(totals).collect(), ..Row::default() })
    });
    let reveal = Signal::derive(move || count.get().checked_sub(1));
    let on_select = Callback::new(move |index| chosen.set(Some(index)));
    let table = move || {
        let columns = vec![
            Column::text(say(&step_name(method.get()).0), 84),
            Column::numeric(t("Best (s)"), 76),
            Column::numeric(t("Mean (s)"), 76),
            Column::numeric(t("Bound (s)"), 76),
        ];
        view! { <Table name="convergence" label=t("Convergence") columns count row selected reveal on_select /> }
    };
    let scene =
        Callback::new(move |size| match state.run.best().filter(|best| !best.convergence.is_empty()) {
            Some(best) => convergence(&best, selected.get()).scene(size, &say),
            None => Scene::default(),
        });
    let on_choose = Callback::new(move |target| {
        if let Target::Row(index) = target {
            chosen.set(Some(index));
        }
    });
    let note = Signal::derive(move || say(&words::method(method.get())));
    view! {
        <Panel title=t("Convergence") note>
            <div class="convergence">
                {table}
                <ChartCanvas scene description=Signal::stored(t("Convergence chart")) on_choose />
            </div>
        </Panel>
    }
}
