//! The table of broken rules, worst first.

use leptos::prelude::*;
use tripwise_report::chart::Focus;
use tripwise_report::words;

use super::State;
use crate::widgets::{Cell, Column, Row, Table, Tone};
use crate::words::{say, t};

#[component]
pub fn Violations() -> impl IntoView {
    let state = State::get();
    let columns = vec![Column::text(t("Rule"), 110), Column::text(t("What is wrong, worst first"), 580)];
    let count = Signal::derive(move || state.sheet().map_or(0, |sheet| sheet.violations().len()));
    let row = Callback::new(move |index: usize| {
        let sheet = state.sheet()?;
        let broken = sheet.violations().get(index)?;
        let cells = vec![
            Cell::Badge(Tone::Bad, say(&words::rule(broken.rule))),
            Cell::Text(say(&words::violation(broken))),
        ];
        Some(Row { cells, related: state.element().is_some_and(|id| id.is(&broken.relay, broken.element)) })
    });
    let focus_of = move |index: usize| {
        let sheet = state.sheet()?;
        Some(Focus::of_violation(sheet.audit.as_ref()?, sheet.violations().get(index)?))
    };
    // Several violations can share a pair or a relay, so the focus alone does not tell the row.
    let clicked = RwSignal::new(0);
    let selected = Memo::new(move |_| {
        let (index, focus) = (clicked.get(), state.focus()?);
        (focus_of(index)? == focus).then_some(index)
    })
    .into();
    let on_select = Callback::new(move |index| {
        clicked.set(index);
        untrack(|| focus_of(index)).into_iter().for_each(|focus| state.choose(focus));
    });
    let reveal = Signal::stored(None);
    view! { <Table name="violations" label=t("Violations") columns count row selected reveal on_select /> }
}
