//! All methods side by side on the open study.

use leptos::prelude::*;
use tripwise_report::comparison;
use tripwise_report::listing::comparison::{BEST, GAP, MEDIAN, METHOD, OPTIMAL_RUNS, RUN_TIME, WORST};
use tripwise_solver::phrase;

use super::comparing::Comparing;
use super::comparing::Tally;
use crate::app::App;
use crate::run::Stage;
use crate::widgets::{Listed, NumberField, Panel, Row, Table, cells_of, columns_of};
use crate::words::{problems, say, t, whole_number};

const MOST_SEEDS: u32 = 1000;

const COLUMNS: [Listed<comparison::Row>; 7] = [
    Listed::name(METHOD, 190),
    Listed::number(BEST, 90, 4),
    Listed::number(GAP, 70, 3),
    Listed::number(MEDIAN, 90, 4),
    Listed::number(WORST, 90, 4),
    Listed::exact(OPTIMAL_RUNS, 90),
    Listed::number(RUN_TIME, 140, 0),
];

#[component]
pub fn Compare() -> impl IntoView {
    let app = App::get();
    let has_practice = Memo::new(move |_| app.has_practice());
    move || {
        if !has_practice.get() {
            return view! { <Comparison /> }.into_any();
        }
        let note = t(
            "The published heuristics cover only the papers' model, so there is nothing to compare. To run them, switch the rules of practice off under Rules.",
        );
        view! { <Panel title=t("Compare methods") note=Signal::stored(note)>""</Panel> }.into_any()
    }
}

#[component]
fn Comparison() -> impl IntoView {
    let comparing = expect_context::<Comparing>();
    let (stage, tally) = (comparing.stage, comparing.tally);
    let running = Memo::new(move |_| matches!(stage.get(), Stage::Running));
    let rows = Memo::new(move |_| tally.read().comparison.rows());
    let columns = columns_of(&COLUMNS);
    let count = Signal::derive(move || rows.read().len());
    let row = Callback::new(move |index: usize| {
        Some(Row { cells: cells_of(&COLUMNS, rows.read().get(index)?), ..Row::default() })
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
