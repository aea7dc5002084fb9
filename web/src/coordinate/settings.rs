//! The table of each relay's setting.

use leptos::prelude::*;
use tripwise_report::chart::Focus;

use super::state::{Checked, State};
use crate::widgets::{Cell, Column, Panel, Row, Table};
use crate::words::{exact, fixed, setting, t};

#[component]
pub fn Settings() -> impl IntoView {
    let state = State::get();
    let columns = vec![
        Column::text(t("Relay"), 60),
        Column::text(t("Curve"), 70),
        Column::numeric(t("Pickup (secondary A)"), 110),
        Column::text(t("Time dial (TMS)"), 110),
        Column::numeric(t("Pickup (primary A)"), 96),
        Column::text(t("CT ratio"), 80),
        Column::text(t("Model"), 136),
    ];
    let count = Signal::derive(move || state.checked().map_or(0, |checked| checked.settings.len()));
    let row = Callback::new(move |index: usize| {
        let checked = state.checked()?;
        let relay = &checked.settings.get(index)?.relay;
        let related = state.pair().is_some_and(|pair| pair.primary == *relay || pair.backup == *relay);
        Some(Row { cells: cells(&checked, index)?, related })
    });
    let row_of = move |relay: String| state.checked()?.settings.iter().position(|set| set.relay == relay);
    let selected = Memo::new(move |_| row_of(state.relay()?)).into();
    let reveal = Signal::derive(move || row_of(state.pair()?.primary));
    let on_select = Callback::new(move |index: usize| {
        if let Some(set) = untrack(|| state.checked()?.settings.get(index).cloned()) {
            state.choose(Focus::Relay(set.relay));
        }
    });
    let note = Signal::derive(move || {
        let has_tail = |checked: &Checked| checked.settings.iter().any(|set| !setting(set.tms).1.is_empty());
        if state.checked().is_some_and(|checked| has_tail(&checked)) {
            t("The margins hold for these dials in full. Do not round them.")
        } else {
            String::new()
        }
    });
    view! {
        <Panel title=t("Settings") note>
            <Table name="settings" label=t("Settings") columns count row selected reveal on_select />
        </Panel>
    }
}

fn cells(checked: &Checked, index: usize) -> Option<Vec<Cell>> {
    let set = checked.settings.get(index)?;
    let relays = &checked.study.protection.as_ref()?.relays;
    // Settings come in the study's order, so the search ends at once.
    let relay = relays.iter().skip(index).chain(relays).find(|relay| relay.id == set.relay)?;
    let curve = checked.scheme.characteristic(&set.relay, std::slice::from_ref(set))?;
    Some(vec![
        Cell::Name(set.relay.clone()),
        Cell::Text(set.curve.clone()),
        Cell::Number(exact(set.pickup_a)),
        Cell::Setting(setting(set.tms)),
        Cell::Number(fixed(curve.pickup_a(), 1)),
        Cell::Text(relay.ct.clone()),
        Cell::Text(relay.model.clone()),
    ])
}
