//! A number that takes effect as it is typed. A text that is no value is taken back on leaving the field.

use leptos::ev::{Event, FocusEvent, KeyboardEvent};
use leptos::prelude::*;

use super::{Tip, labelled};
use crate::words::{exact, read_number, t};

/// What is in such a field.
#[derive(Clone, Copy)]
pub struct LiveText {
    pub text: RwSignal<String>,
    value: Signal<Option<f64>>,
    accepts: fn(f64) -> bool,
    may_be_off: bool,
}

impl LiveText {
    pub fn new(value: Signal<Option<f64>>, accepts: fn(f64) -> bool, may_be_off: bool) -> Self {
        let live = Self { text: RwSignal::default(), value, accepts, may_be_off };
        live.show_value();
        // "0.20" stays as it is typed, though its value prints as 0.2.
        Effect::new(move || {
            if Some(value.get()) != untrack(|| live.typed()) {
                live.show_value();
            }
        });
        live
    }

    /// The value that the text stands for, if any. An empty one may stand for "off".
    pub fn typed(self) -> Option<Option<f64>> {
        match self.text.read().trim() {
            "" => self.may_be_off.then_some(None),
            text => read_number(text).filter(|typed| (self.accepts)(*typed)).map(Some),
        }
    }

    fn show_value(self) {
        self.text.set(self.value.get_untracked().map(exact).unwrap_or_default());
    }
}

#[component]
pub fn LiveField(
    label: String,
    help: String,
    live: LiveText,
    on_value: Callback<Option<f64>>,
    refusal: Signal<Option<String>>,
    #[prop(default = Signal::stored(false))] disabled: Signal<bool>,
    #[prop(optional)] on_key: Option<Callback<KeyboardEvent>>,
    #[prop(optional)] selects_on_focus: bool,
) -> impl IntoView {
    let on_input = move |event: Event| {
        live.text.set(event_target_value(&event));
        untrack(|| live.typed()).into_iter().for_each(|typed| on_value.run(typed));
    };
    let on_focus = move |event: FocusEvent| {
        if selects_on_focus {
            event_target::<web_sys::HtmlInputElement>(&event).select();
        }
    };
    let tip = Tip::new();
    let input = view! {
        <input
            inputmode="decimal"
            autocomplete="off"
            placeholder=live.may_be_off.then(|| t("off"))
            disabled=disabled
            prop:value=move || live.text.get()
            aria-label=label.clone()
            aria-invalid=move || refusal.read().is_some().to_string()
            aria-describedby=tip.described_by()
            on:input=on_input
            on:keydown=move |event| on_key.into_iter().for_each(|on_key| on_key.run(event.clone()))
            on:focus=on_focus
            on:blur=move |_| if live.text.try_get_untracked().is_some() { live.show_value() }
        />
    };
    labelled(label, help, tip, input.into_any(), refusal)
}
