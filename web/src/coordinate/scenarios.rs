//! The switch of each scenario, with the verdict on the set shown.

use leptos::prelude::*;
use tripwise_solver::protection::ScenarioVerdict;
use tripwise_solver::{Slot, phrase};

use super::State;
use crate::widgets::{Tone, close_on_escape};
use crate::words::{say, t};

#[component]
pub fn Scenarios() -> impl IntoView {
    let state = State::get();
    let names = Memo::new(move |_| {
        state.sheet().map(|sheet| sheet.scheme.scenarios_with_faults()).unwrap_or_default()
    });
    let off = Memo::new(move |_| {
        state
            .sheet()
            .and_then(|sheet| Some(sheet.study.protection.as_ref()?.scenarios_off.clone()))
            .unwrap_or_default()
    });
    let count_on = Memo::new(move |_| names.read().iter().filter(|name| !off.read().contains(name)).count());
    let all_on = move || count_on.get() == names.read().len();
    let row = move |name: String| {
        let name = StoredValue::new(name);
        let verdict = Memo::new(move |_| {
            let sheet = state.sheet().filter(|_| state.unchecked.read().is_none())?;
            let mut verdicts = sheet.audit.iter().flat_map(|audit| &audit.scenarios);
            verdicts.find(|verdict| verdict.scenario == *name.read_value()).map(describe)
        });
        let verdict = move || {
            verdict.get().map(|(tone, badge, detail)| {
                view! { <span class=format!("badge {}", tone.class())>{badge}</span><span class="soft">{detail}</span> }
            })
        };
        view! {
            <li>
                <label>
                    <input
                        type="checkbox"
                        aria-describedby="scenarios-help"
                        prop:checked=move || !off.read().contains(&name.read_value())
                        disabled=move || state.sets.variant().is_some()
                        on:change=move |event| state.switch_scenario(&name.get_value(), event_target_checked(&event))
                    />
                    {name.get_value()}
                </label>
                {verdict}
            </li>
        }
    };
    view! {
        <details class="scenarios" hidden=move || all_on() && names.read().len() == 1 on:keydown=close_on_escape>
            <summary class:caution=move || !all_on()>
                {move || say(&phrase!("Scenarios ({0} of {1} on)", count_on.get(), names.read().len()))}
            </summary>
            <div>
                <ul><For each=move || names.get() key=String::clone children=row /></ul>
                <p class="soft" id="scenarios-help">{t("A scenario that is off sets no constraint, but still gets its verdict here.")}</p>
            </div>
        </details>
    }
}

fn describe(verdict: &ScenarioVerdict) -> (Tone, String, String) {
    let (tone, badge) = match verdict.violations {
        0 => (Tone::Good, t("Holds")),
        1 => (Tone::Bad, t("1 violation")),
        count => (Tone::Bad, say(&phrase!("{0} violations", count))),
    };
    let detail = match (verdict.least_margin_s.map(|least_s| Slot::Fixed(least_s, 3)), verdict.blind_pairs) {
        (Some(least), 0) => say(&phrase!("least margin {0} s", least)),
        (Some(least), blind) => say(&phrase!("least margin {0} s, {1} blind", least, blind)),
        (None, 0) => String::new(),
        (None, blind) => say(&phrase!("{0} blind", blind)),
    };
    (tone, badge, detail)
}
