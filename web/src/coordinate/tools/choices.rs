//! What lies under Advanced: the method and its parameters, and the LP file.

use leptos::prelude::*;
use tripwise_report::words;
use tripwise_solver::coordination::{Method, Options};
use tripwise_solver::phrase;

use super::{State, Tool, Tools};
use crate::app::{App, Notice};
use crate::download::download;
use crate::host;
use crate::widgets::{NumberField, SeedField, SelectField};
use crate::words::{say, t, verbatim, whole_number};
use crate::worker::{Event, Solver};

const METHODS: [Method; 4] = [Method::Exact, Method::Ga, Method::Fast, Method::FastIterative];
const MOST_GENERATIONS: u32 = 100_000;

#[component]
pub fn Choices() -> impl IntoView {
    let (state, open) = (State::get(), Tools::get().open);
    let options = state.options;
    let choose = move |change: &dyn Fn(&mut Options)| {
        options.update(change);
        state.solve();
        Ok(())
    };
    let on_method = Callback::new(move |index: usize| {
        let method = METHODS[index];
        let other = open.get_untracked().filter(|tool| *tool != Tool::Convergence);
        open.set(if method == Method::Exact { other } else { Some(Tool::Convergence) });
        choose(&|options| options.method = method)
    });
    let on_seed = Callback::new(move |seed| drop(choose(&|options| options.seed = seed)));
    let on_generations = Callback::new(move |count: Option<f64>| {
        let count = count.map(|count| whole_number(count, 1..=MOST_GENERATIONS)).transpose()?;
        choose(&|options| options.generations = count)
    });
    let method = Signal::derive(move || METHODS.iter().position(|method| *method == options.read().method));
    let names = Signal::stored(METHODS.map(|method| say(&words::method(method))).to_vec());
    let seed = Signal::derive(move || options.read().seed);
    let generations = Signal::derive(move || options.read().generations.map(f64::from));
    let app = App::get();
    let has_practice = Memo::new(move |_| app.has_practice());
    let choices = move || {
        view! {
            <SelectField label=t("Method") help=t("The exact method proves its optimum. The others are published heuristics, for comparison.") options=names selected=method on_commit=on_method />
            <SeedField seed on_change=on_seed />
            <NumberField label=t("Generations (GA)") help=t("How many generations the genetic algorithm breeds. Empty: 100 up to 14 relays, and 200 above.") value=generations on_commit=on_generations when_empty=t("automatic") />
            <LpExport />
        }
    };
    move || {
        if has_practice.get() {
            let why = t(
                "The exact method is used. The published heuristics and the LP file cover only the papers' model: to have them, switch the rules of practice off under Rules.",
            );
            view! { <p class="soft">{why}</p> }.into_any()
        } else {
            choices().into_any()
        }
    }
}

#[component]
fn LpExport() -> impl IntoView {
    let app = App::get();
    // A worker of its own, so that the export neither waits for a search nor ends it.
    let writer = RwSignal::new_local(None::<Solver>);
    let export = move |_| {
        let Some(study) = untrack(|| app.study()).filter(|_| writer.read_untracked().is_none()) else {
            return;
        };
        let file_name = format!("{}.lp", app.file_name().trim_end_matches(".json"));
        let solver = Solver::default();
        solver.run("lp", &study, &(), f64::INFINITY, move |event: Event<String>| {
            let causes = match event {
                Event::Progress(_) => return,
                Event::Done { result, .. } => download(&file_name, "text/plain", result.as_bytes())
                    .err()
                    .map(|error| vec![verbatim(host::message(&error))]),
                Event::Refused(error) => Some(error.phrases()),
                Event::Crashed(cause) => Some(vec![verbatim(cause)]),
            };
            app.notice
                .set(causes.map(|causes| Notice { title: phrase!("The LP file was not made."), causes }));
            writer.try_set(None);
        });
        writer.set(Some(solver));
    };
    view! {
        <button class="lp-export" title=t("The model, for another solver to confirm the optimum") on:click=export>
            {move || if writer.read().is_some() { t("Writing the LP file…") } else { t("Export LP file") }}
        </button>
    }
}
