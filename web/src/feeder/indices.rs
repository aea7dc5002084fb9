//! The system's indices, today and as proposed.

use leptos::prelude::*;
use tripwise_report::words;

use super::State;
use crate::widgets::Panel;
use crate::words::{fixed_or_dash, say, t};

#[component]
pub fn Indices() -> impl IntoView {
    let state = State::get();
    let entries = move || {
        let proposed = state.proposed.get().map(|rated| words::indices(&rated.reliability));
        let entry = |(row, (name, decimals, value)): (usize, words::Index)| {
            let after =
                proposed.as_ref().map(|indices| format!(" → {}", fixed_or_dash(indices[row].2, decimals)));
            view! { <div><dt>{say(&name)}</dt><dd>{fixed_or_dash(value, decimals)}<strong>{after}</strong></dd></div> }
        };
        Some(words::indices(&state.today()?.reliability).into_iter().enumerate().map(entry).collect_view())
    };
    let note =
        Signal::derive(
            move || if state.proposed.read().is_some() { t("Today → proposed") } else { t("Today") },
        );
    view! { <Panel title=t("Indices") note><dl class="indices">{entries}</dl></Panel> }
}
