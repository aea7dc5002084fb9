//! The time-current chart of what is selected.

use leptos::prelude::*;
use tripwise_report::chart::{Scene, Target, TimeCurrentChart};
use tripwise_solver::phrase;

use super::State;
use super::margins::fault_name;
use crate::widgets::{ChartCanvas, Panel};
use crate::words::{say, t};

#[component]
pub fn Curves() -> impl IntoView {
    let state = State::get();
    let subject = Signal::derive(move || match (state.pair(), state.relay()) {
        (Some(pair), _) => say(&match fault_name(&pair).as_str() {
            "" => phrase!("{0} backed up by {1}", &pair.primary, &pair.backup),
            fault => phrase!("{0} backed up by {1} ({2})", &pair.primary, &pair.backup, fault),
        }),
        (_, Some(relay)) => say(&phrase!("{0} and the relays graded most tightly with it", relay)),
        _ => t("No settings yet"),
    });
    let scene = Callback::new(move |size| match (state.checked(), state.focus()) {
        (Some(checked), Some(focus)) => {
            TimeCurrentChart::new(&checked.scheme, &checked.settings, &checked.audit, &focus)
                .scene(size, &say)
        }
        _ => Scene::default(),
    });
    let on_choose = Callback::new(move |target: Target| state.choose(target.into()));
    view! {
        <Panel title=t("Time-current curves") note=subject>
            <ChartCanvas scene description=subject on_choose />
            <p class="caption">
                {t("Each mark is a fault at the current its relay sees. Click a curve or Δt to select it.")}
            </p>
        </Panel>
    }
}
