//! Start, cancel, progress and the advanced choices of a run.

use leptos::ev::{Event, MouseEvent};
use leptos::prelude::*;
use tripwise_solver::phrase;

use super::{NoticeBox, NumberField, Tip, close_on_escape, labelled};
use crate::app::Notice;
use crate::run::{Control, Stage};
use crate::words::{exact, read_number, t, verbatim, whole_number};

/// A day, which also keeps the limit within what a browser's timer can count.
const LONGEST_LIMIT_S: f64 = 86_400.0;

/// `children` are the run's own choices, shown under Advanced above the time limit.
#[component]
pub fn RunControls(
    control: Control,
    on_start: Callback<()>,
    #[prop(default = t("Solve again"))] start_label: String,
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
    let help = t(
        "The longest that a search may run, in seconds, such as 10. It then gives its best result, and how far from the optimum that can be.",
    );
    let refusal = Signal::derive(move || {
        limit_is_bad.get().then(|| t("Enter a number of seconds above zero, and no more than a day."))
    });
    let tip = Tip::new();
    let limit = view! {
        <input
            inputmode="decimal"
            value=exact(control.time_limit_s.get_untracked())
            aria-invalid=move || limit_is_bad.get().to_string()
            aria-describedby=tip.described_by()
            on:input=on_limit
        />
    };
    // One button for both, so that the keyboard focus survives the change.
    // Pressing it ends the typing in a field, which can start a run: it must still do what it said when pressed.
    let was_running = StoredValue::new(false);
    let on_click = move |event: MouseEvent| {
        let by_pointer = event.detail() > 0;
        let cancels = if by_pointer { was_running.get_value() } else { running.get_untracked() };
        if cancels { control.cancel() } else { on_start.run(()) }
    };
    view! {
        <div class="run-controls">
            <progress aria-label=t("Searching") hidden=move || !running.get()></progress>
            <details class="advanced" on:keydown=close_on_escape>
                <summary>{t("Advanced")}</summary>
                <div>
                    {children.map(|children| children())}
                    {labelled(t("Time limit (s)"), help, tip, limit.into_any(), refusal)}
                </div>
            </details>
            <button
                class:primary=move || !running.get()
                disabled=move || limit_is_bad.get() && !running.get()
                on:pointerdown=move |_| was_running.set_value(running.get_untracked())
                on:click=on_click
            >
                {move || if running.get() { t("Cancel") } else { start_label.clone() }}
            </button>
        </div>
    }
}

#[component]
pub fn SeedField(seed: Signal<u32>, on_change: Callback<u32>) -> impl IntoView {
    let help = t(
        "A whole number that starts the heuristics' random choices, such as 1. A run that ends in time gives the same result for the same seed.",
    );
    let value = Signal::derive(move || Some(seed.get().into()));
    let on_commit = Callback::new(move |seed: Option<f64>| {
        whole_number(seed.unwrap_or_default(), 0..=u32::MAX).map(|seed| on_change.run(seed))
    });
    view! { <NumberField label=t("Seed") help value on_commit /> }
}

/// Why a run was refused or crashed, while that is so.
#[component]
pub fn RunFailure(control: Control) -> impl IntoView {
    move || {
        let notice = match control.stage() {
            Stage::Refused(error) => {
                Notice { title: phrase!("Correct these errors in the study:"), causes: error.phrases() }
            }
            Stage::Crashed(cause) => Notice {
                title: phrase!(
                    "The solver crashed. Your study is safe, and solving again starts a new solver."
                ),
                causes: vec![verbatim(cause)],
            },
            _ => return None,
        };
        Some(view! { <NoticeBox notice /> })
    }
}
