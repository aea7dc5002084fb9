//! The answer in words, at the top of every workspace.

use leptos::prelude::*;

use super::{Tone, list};
use crate::run::Control;

#[derive(Clone, PartialEq)]
pub struct Verdict {
    pub tone: Tone,
    pub headline: String,
    pub details: Vec<String>,
}

impl Verdict {
    /// The first of `sentences` is the headline.
    pub fn new(tone: Tone, sentences: Vec<String>) -> Self {
        let mut sentences = sentences.into_iter();
        Self { tone, headline: sentences.next().unwrap_or_default(), details: sentences.collect() }
    }
}

/// A live region, with `children` beside it. It is busy while `control` runs, so that a screen reader waits
/// for the end instead of reading each step. `scope` goes under both.
#[component]
pub fn AnswerBar(
    verdict: Memo<Verdict>,
    control: Control,
    #[prop(optional)] scope: Option<fn() -> AnyView>,
    children: Children,
) -> impl IntoView {
    view! {
        <section class=move || format!("answer {}", verdict.read().tone.class())>
            <div role="status" aria-busy=move || control.is_running().to_string()>
                <h2>{move || verdict.read().headline.clone()}</h2>
                <p>{move || verdict.read().details.join(" ")}</p>
            </div>
            {children()}
            {scope.map(|scope| scope())}
        </section>
    }
}

/// What a verdict covers, on one line until it is opened. `more` is listed under it then.
#[component]
pub fn CoverageLine(
    text: Signal<String>,
    #[prop(default = Signal::stored(Vec::new()))] more: Signal<Vec<String>>,
) -> impl IntoView {
    view! {
        <details class="coverage" hidden=move || text.read().is_empty()>
            <summary>{move || text.get()}</summary>
            {move || list(more.get())}
        </details>
    }
}

/// The button that opens and closes a panel under the answer.
#[component]
pub fn PanelSwitch(label: String, is_open: RwSignal<bool>) -> impl IntoView {
    view! {
        <button aria-expanded=move || is_open.get().to_string() on:click=move |_| is_open.update(|open| *open ^= true)>
            {label}
        </button>
    }
}
