//! Start, cancel, progress and the advanced choices of a run.

use leptos::ev::Event;
use leptos::prelude::*;

use crate::run::Control;
use crate::words::{exact, read_number, t};

/// A day, which also keeps the limit within what a browser's timer can count.
const LONGEST_LIMIT_S: f64 = 86_400.0;

/// `children` are the run's own choices, shown under Advanced above the time limit.
#[component]
pub fn RunControls(
    control: Control,
    on_start: Callback<()>,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    let running = Memo::new(move |_| control.is_running());
    let limit_is_bad = RwSignal::new(false);
    let on_limit = move |event: Event| {
        let limit_s = read_number(&event_target_value(&event)).filter(|&s| s > 0.0 && s <= LONGEST_LIMIT_S);
        limit_is_bad.set(limit_s.is_none());
        if let Some(limit_s) = limit_s {
            control.time_limit_s.set(limit_s);
        }
    };
    let help = move || {
        if limit_is_bad.get() {
            t("Enter a number of seconds above zero, and no more than a day.")
        } else {
            t(
                "A search that reaches the limit gives its best result, and how far from the optimum that can be.",
            )
        }
    };
    // One button for both, so that the keyboard focus survives the change.
    let on_click = move |_| if running.get_untracked() { control.cancel() } else { on_start.run(()) };
    view! {
        <div class="run-controls">
            <progress aria-label=t("Searching") hidden=move || !running.get()></progress>
            <details class="advanced">
                <summary>{t("Advanced")}</summary>
                <div>
                    {children.map(|children| children())}
                    <label>
                        {t("Time limit (s)")}
                        <input
                            inputmode="decimal"
                            value=exact(control.time_limit_s.get_untracked())
                            aria-invalid=move || limit_is_bad.get().to_string()
                            on:input=on_limit
                        />
                    </label>
                    <p aria-live="polite" class:bad=move || limit_is_bad.get()>{help}</p>
                </div>
            </details>
            <button
                class:primary=move || !running.get()
                disabled=move || limit_is_bad.get() && !running.get()
                on:click=on_click
            >
                {move || if running.get() { t("Cancel") } else { t("Solve again") }}
            </button>
        </div>
    }
}
