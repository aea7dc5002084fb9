//! Goes to a device, a bus or a branch by its name.

use leptos::prelude::*;
use tripwise_solver::phrase;

use super::State;
use crate::widgets::TextField;
use crate::words::{say, t};

#[component]
pub fn Find() -> impl IntoView {
    let state = State::get();
    // The whole name of what was found, for as long as that is chosen.
    let found = RwSignal::new(None);
    let value = Signal::derive(move || {
        let chosen = state.chosen_element();
        found.get().filter(|(_, element)| chosen == Some(*element)).map(|(name, _)| name).unwrap_or_default()
    });
    let on_commit = Callback::new(move |text: String| {
        if text.trim().is_empty() {
            return Ok(());
        }
        let best = state.wiring.read_untracked().find(&text).map(|(name, place)| (name.to_owned(), place));
        let (name, place) =
            best.ok_or_else(|| say(&phrase!("Nothing has \"{0}\" in its name.", text.trim())))?;
        found.set(Some((name, place.element)));
        state.put_fault(place);
        state.sought.notify();
        Ok(())
    });
    let help = t(
        "The name of a device, a bus or a branch, or a part of it. The diagram goes there, and the fault is put there.",
    );
    view! { <div class="find"><TextField label=t("Find") help value on_commit /></div> }
}
