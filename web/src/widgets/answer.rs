//! The answer in words, at the top of every workspace.

use leptos::prelude::*;

use super::Tone;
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
/// for the end instead of reading each step.
#[component]
pub fn AnswerBar(verdict: Memo<Verdict>, control: Control, children: Children) -> impl IntoView {
    view! {
        <section class=move || format!("answer {}", verdict.read().tone.class())>
            <div role="status" aria-busy=move || control.is_running().to_string()>
                <h2>{move || verdict.read().headline.clone()}</h2>
                <p>{move || verdict.read().details.join(" ")}</p>
            </div>
            {children()}
        </section>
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
