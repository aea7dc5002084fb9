//! All methods side by side on the open study.

use leptos::prelude::*;
use tripwise_report::{comparison, words};
use tripwise_solver::phrase;

use super::comparing::Comparing;
use super::comparing::Tally;
use crate::run::Stage;
use crate::widgets::{Cell, Column, NumberField, Panel, Row, Table};
use crate::words::{fixed, fixed_or_dash, problems, say, t, whole_number};

const MOST_SEEDS: u32 = 1000;

#[component]
pub fn Compare() -> impl IntoView {
    let comparing = expect_context::<Comparing>();
    let (stage, tally) = (comparing.stage, comparing.tally);
    let running = Memo::new(move |_| matches!(stage.get(), Stage::Running));
    let rows = Memo::new(move |_| tally.read().comparison.rows());
    let columns = vec![
        Column::text(t("Method"), 190),
        Column::numeric(t("Best total (s)"), 90),
        Column::numeric(t("Gap (%)"), 70),
        Column::numeric(t("Median (s)"), 90),
        Column::numeric(t("Worst (s)"), 90),
        Column::numeric(t("Optimal runs"), 90),
        Column::numeric(t("Median run time (ms)"), 140),
    ];
    let count = Signal::derive(move || rows.read().len());
    let row = Callback::new(move |index: usize| {
        Some(Row { cells: cells(rows.read().get(index)?), ..Row::default() })
    });
    let chosen = RwSignal::new(None);
    let on_select = Callback::new(move |index| chosen.set(Some(index)));
    let seeds = Signal::derive(move || Some(comparing.seeds.get().into()));
    let on_seeds = Callback::new(move |count: Option<f64>| {
        whole_number(count.unwrap_or_default(), 1..=MOST_SEEDS).map(|count| comparing.seeds.set(count))
    });
    let on_click =
        move |_| if running.get_untracked() { comparing.end(Stage::Cancelled) } else { comparing.start() };
    view! {
        <Panel title=t("Compare methods") note=Signal::stored(t("Each run has the time limit under Advanced."))>
            <div class="compare-bar">
                <NumberField label=t("Seeds of the GA") help=t("How many times the genetic algorithm is run, each time with the next seed, such as 10.") value=seeds on_commit=on_seeds />
                <button class:primary=move || !running.get() on:click=on_click>
                    {move || if running.get() { t("Cancel comparison") } else { t("Run comparison") }}
                </button>
                <progress
                    aria-label=t("Comparing")
                    hidden=move || !running.get()
                    max=move || tally.read().planned.max(1).to_string()
                    value=move || tally.read().ended.to_string()
                ></progress>
                <p role="status" aria-busy=move || running.get().to_string()>
                    {move || status(stage.get(), &tally.read()).join(" ")}
                </p>
            </div>
            <Table name="comparison" label=t("Comparison") columns count row selected=chosen.into() reveal=Signal::stored(None) on_select />
        </Panel>
    }
}

fn status(stage: Stage, tally: &Tally) -> Vec<String> {
    let mut sentences = match stage {
        Stage::Idle => vec![t("Runs every method on this study. The settings below stay as they are.")],
        Stage::Running => vec![say(&phrase!("Run {0} of {1}.", tally.ended + 1, tally.planned))],
        Stage::Cancelled => {
            vec![say(&phrase!("Cancelled after {0} of {1} runs.", tally.ended, tally.planned))]
        }
        Stage::Done { .. } => vec![t("Finished.")],
        Stage::Refused(error) => problems(&error),
        Stage::Crashed(cause) => vec![say(&phrase!("The solver crashed: {0}", cause))],
    };
    sentences.extend(tally.comparison.basis().as_ref().map(say));
    if tally.cut_short > 0 {
        sentences.push(say(&phrase!("Runs stopped by the time limit: {0}.", tally.cut_short)));
    }
    sentences
}

fn cells(row: &comparison::Row) -> Vec<Cell> {
    vec![
        Cell::Name(say(&words::method(row.method))),
        Cell::Number(fixed_or_dash(row.best_s, 4)),
        // Rounded up, so that a gap is never understated.
        Cell::Number(fixed_or_dash(row.gap.map(|gap| (gap * 1e5).ceil() / 1e3), 3)),
        Cell::Number(fixed_or_dash(row.median_s, 4)),
        Cell::Number(fixed_or_dash(row.worst_s, 4)),
        Cell::Number(say(&phrase!("{0} of {1}", row.optimal_runs, row.runs))),
        Cell::Number(fixed(row.median_elapsed_s * 1e3, 0)),
    ]
}
