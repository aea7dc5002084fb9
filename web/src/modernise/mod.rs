//! The Modernise workspace: the answer, then the front's points and the chosen one beside a picture.

mod answer;
mod chosen;
mod overlay;
mod phases;
mod pictures;
mod points;
mod robustness;
mod state;
mod terms;

use leptos::prelude::*;
use tripwise_solver::modernisation::Axis;

pub use state::State;

use crate::app::App;
use crate::widgets::{RunFailure, SelectField, choice_button};
use crate::words::t;
use answer::Answer;
use chosen::Chosen;
use phases::Phases;
use pictures::{FrontChart, Priority};
use points::Points;
use robustness::Matrix;
use state::Picture;
use terms::{Start, Terms};

#[component]
pub fn Modernise() -> impl IntoView {
    let (app, state) = (App::get(), State::get());
    let has_terms = Memo::new(move |_| app.study().is_some_and(|study| study.modernisation.is_some()));
    move || if has_terms.get() { planner(app, state).into_any() } else { view! { <Start /> }.into_any() }
}

fn planner(app: App, state: State) -> impl IntoView {
    let terms = move || {
        // What was typed or selected for one study means nothing in the next.
        app.opened.track();
        state.shows_terms.get().then(|| view! { <Terms /> })
    };
    let picture = move || match state.picture.get() {
        Picture::Front => view! { <FrontChart /> }.into_any(),
        Picture::Priority => view! { <Priority /> }.into_any(),
        Picture::Phases => view! { <Phases /> }.into_any(),
        Picture::Robustness => view! { <Matrix /> }.into_any(),
    };
    view! {
        <Answer />
        {terms}
        <RunFailure control=state.run.control />
        <PictureBar />
        <div class="desk modernise">
            {picture}
            <div class="data">
                <Chosen />
                <Points />
            </div>
        </div>
    }
}

#[component]
fn PictureBar() -> impl IntoView {
    const AXES: [Axis; 2] = [Axis::Count, Axis::Cost];
    let state = State::get();
    let button = move |(picture, label): (Picture, String)| choice_button(state.picture, picture, label);
    let pictures = [
        (Picture::Front, t("Front")),
        (Picture::Priority, t("Priority")),
        (Picture::Phases, t("Phases")),
        (Picture::Robustness, t("Robustness")),
    ];
    let options = Signal::stored(vec![t("Relays replaced"), t("Cost")]);
    let selected = Signal::derive(move || AXES.iter().position(|axis| *axis == state.options.read().by));
    let on_commit = Callback::new(move |index: usize| {
        state.change(&|options| options.by = AXES[index]);
        Ok(())
    });
    view! {
        <div class="set-bar picture-bar">
            <div class="choices" role="group" aria-label=t("Picture")>{pictures.map(button).collect_view()}</div>
            <SelectField label=t("Time against") help=t("Whether each point is the fastest for a number of relays, or for a sum of money.") options selected on_commit />
        </div>
    }
}
