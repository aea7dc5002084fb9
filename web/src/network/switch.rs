//! A check box that changes the network.

use leptos::prelude::*;
use tripwise_solver::study::Network;

use super::State;
use crate::widgets::{CheckField, help_on};

/// A switch for something in the network. A refusal is shown below it, and puts it back.
pub fn switch(
    state: State,
    label: String,
    help_key: &'static str,
    is_on: Callback<(), bool>,
    set: impl Fn(&mut Network, bool) + Send + Sync + 'static,
) -> AnyView {
    let refusal = RwSignal::new(None::<String>);
    let on_change = Callback::new(move |on| {
        let cause = state.write(&|network| set(network, on)).err();
        // Setting the refusal makes the switch anew, which would cost it the keyboard focus.
        if cause.is_some() || refusal.read_untracked().is_some() {
            refusal.set(cause);
        }
    });
    let field = move || {
        view! {
            <div class="field-switch">
                <CheckField label=label.clone() help=help_on(help_key) checked=Signal::derive(move || is_on.run(())) on_change />
                {refusal.get().map(|cause| view! { <p role="alert">{cause}</p> })}
            </div>
        }
    };
    field.into_any()
}
