//! What surrounds the answer: the method, the reasons for no answer, and the panels that open on request.

mod choices;
mod compare;
mod comparing;
mod compromise;
mod conflict;
mod convergence;
mod editors;
mod library;
mod models;
mod practice;
mod ranges;
mod rules;

use leptos::prelude::*;
use tripwise_solver::coordination::Method;

pub use choices::Choices;
pub use compare::Compare;
pub use conflict::Explanation;
pub use convergence::Convergence;
pub use library::Library;
pub use rules::Rules;

use super::State;
use crate::app::App;
use crate::later::{Later, Part};
use crate::words::t;
use comparing::Comparing;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Tool {
    Rules,
    Library,
    Compare,
    Convergence,
}

/// One panel is open at most, so that the desk stays in sight.
#[derive(Clone, Copy)]
pub struct Tools {
    open: RwSignal<Option<Tool>>,
}

impl Tools {
    pub fn provide() {
        provide_context(Self { open: RwSignal::new(None) });
    }

    fn get() -> Self {
        expect_context()
    }
}

/// Needs the workspace's [`State`].
pub fn provide_comparing(app: App) {
    provide_context(Comparing::new(app, State::get()));
}

#[component]
pub fn ToolButtons() -> impl IntoView {
    let (state, open) = (State::get(), Tools::get().open);
    let button = move |(tool, label): (Tool, String)| {
        let is_open = move || open.get() == Some(tool);
        view! {
            <button
                hidden=move || tool == Tool::Convergence && state.options.read().method == Method::Exact
                aria-expanded=move || is_open().to_string()
                on:click=move |_| open.set((!untrack(is_open)).then_some(tool))
            >
                {label}
            </button>
        }
    };
    let tools = [
        (Tool::Convergence, t("Convergence")),
        (Tool::Rules, t("Rules")),
        (Tool::Library, t("Curve library")),
        (Tool::Compare, t("Compare methods")),
    ];
    view! { <div class="tool-buttons">{tools.map(button).collect_view()}</div> }
}

#[component]
pub fn OpenTool() -> impl IntoView {
    let (app, open) = (App::get(), Tools::get().open);
    let state = State::get();
    // The rules of practice take a heuristic's place with the exact method, which has no such panel.
    Effect::new(move || {
        if state.options.read().method == Method::Exact && open.get_untracked() == Some(Tool::Convergence) {
            open.set(None);
        }
    });
    move || {
        // What was typed or selected for one study means nothing in the next.
        app.opened.track();
        let part = match open.get()? {
            Tool::Rules => Part::Rules,
            Tool::Library => Part::Library,
            Tool::Compare => Part::Compare,
            Tool::Convergence => Part::Convergence,
        };
        Some(view! { <div class="tool"><Later part /></div> })
    }
}
