//! Why the element in hand is set as it is, or what is wrong with its setting.

use leptos::prelude::*;
use tripwise_report::words;

use super::State;
use super::sheet::SetKind;
use crate::words::{say, t};

#[component]
pub fn Reason() -> impl IntoView {
    let state = State::get();
    let text = move || {
        let (id, sheet) = (state.in_hand()?, state.sheet()?);
        // A reason tells why the search chose a setting, which is not true of one that it did not choose.
        if sheet.set == SetKind::Proposed {
            let reasons = sheet.scheme.reasons_for(&sheet.settings, &|setting| id.has(setting)).ok()?;
            return reasons.first().map(|(_, line)| say(line));
        }
        let broken =
            sheet.audit.as_ref()?.violations.iter().filter(|broken| id.is(&broken.relay, broken.element));
        let broken = Vec::from_iter(broken.map(|broken| say(&words::violation(broken))));
        Some(if broken.is_empty() { t("This setting breaks no rule.") } else { broken.join(" ") })
    };
    view! {
        <p>
            <strong>{move || state.in_hand().map(|id| say(&id.name()))}</strong>
            " "
            {text}
        </p>
    }
}
