//! The table of each relay's setting, beside its setting in the set compared with.

use leptos::prelude::*;
use tripwise_report::chart::Focus;
use tripwise_report::listing::settings;
use tripwise_solver::phrase;
use tripwise_solver::protection::RelaySetting;
use tripwise_solver::study::Relay;

use super::State;
use super::sheet::{SetKind, Sheet};
use crate::widgets::{Cell, Column, Listed, Panel, Row, Table, Tone, cells_of, columns_of};
use crate::words::{fixed, say, setting, t};

/// What a relay is set to, wherever a table shows that.
pub const SETTING_COLUMNS: [Listed<RelaySetting>; 3] = [
    Listed::text(settings::CURVE, 58),
    Listed::exact(settings::PICKUP, 108),
    Listed::own(settings::TIME_DIAL, 104, |set| Cell::Setting(setting(set.tms))),
];

#[component]
pub fn Settings() -> impl IntoView {
    let state = State::get();
    let compared = Memo::new(move |_| state.sets.compared().map(|other| other.set));
    let has_locks = Memo::new(move |_| {
        state.sheet().is_some_and(|sheet| sheet.relays().iter().any(|relay| relay.locked))
    });
    // A search that has found nothing yet has no rows, rather than rows of dashes.
    let count = Signal::derive(move || {
        let is_awaited = |sheet: &Sheet| sheet.set == SetKind::Proposed && sheet.settings.is_empty();
        state.sheet().filter(|sheet| !is_awaited(sheet)).map_or(0, |sheet| sheet.relays().len())
    });
    let row = Callback::new(move |index: usize| {
        let sheet = state.sheet()?;
        let relay = sheet.relays().get(index)?;
        let related = state.pair().is_some_and(|pair| pair.primary == relay.id || pair.backup == relay.id);
        Some(Row { cells: cells(&sheet, relay, state.sets.compared().as_deref()), related })
    });
    let row_of = move |id: String| state.sheet()?.relays().iter().position(|relay| relay.id == id);
    let selected = Memo::new(move |_| row_of(state.relay()?)).into();
    let reveal = Signal::derive(move || row_of(state.pair()?.primary));
    let on_select = Callback::new(move |index: usize| {
        if let Some(id) = untrack(|| Some(state.sheet()?.relays().get(index)?.id.clone())) {
            state.choose(Focus::Relay(id));
        }
    });
    let note = Signal::derive(move || {
        let name = state.sets.shown().name();
        let has_tail = |sheet: &Sheet| sheet.settings.iter().any(|set| !setting(set.tms).1.is_empty());
        if state.sheet().is_some_and(|sheet| has_tail(&sheet)) {
            say(&phrase!("{0}. The margins hold for these time dials in full. Do not round them.", name))
        } else {
            say(&name)
        }
    });
    let table = move || {
        let columns = columns(compared.get(), has_locks.get());
        view! { <Table name="settings" label=t("Settings") columns count row selected reveal on_select /> }
    };
    view! { <Panel title=t("Settings") note>{table}</Panel> }
}

fn columns(compared: Option<SetKind>, has_locks: bool) -> Vec<Column> {
    let mut columns = vec![Column::text(t("Relay"), 62)];
    columns.extend(columns_of(&SETTING_COLUMNS));
    columns.extend(match compared {
        Some(set) => Some(Column::text(say(&phrase!("{0} (curve, pickup, time dial)", set.name())), 142)),
        None => has_locks.then(|| Column::text(t("Lock"), 76)),
    });
    columns.extend([
        Column::numeric(t("Pickup (primary A)"), 92),
        Column::text(t("CT ratio"), 68),
        Column::text(t("Model"), 78),
    ]);
    columns
}

fn cells(sheet: &Sheet, relay: &Relay, compared: Option<&Sheet>) -> Vec<Cell> {
    let dash = || "–".to_owned();
    let own = sheet.setting(&relay.id);
    let mut cells = vec![Cell::Name(relay.id.clone())];
    cells.extend(match &own {
        Some(own) => cells_of(&SETTING_COLUMNS, &RelaySetting::new(&relay.id, own.clone())),
        None => SETTING_COLUMNS.iter().map(Listed::dash).collect(),
    });
    cells.extend(match compared.map(|other| other.setting(&relay.id)) {
        _ if relay.locked => Some(Cell::Badge(Tone::Neutral, t("Locked"))),
        None => sheet.relays().iter().any(|relay| relay.locked).then(|| Cell::Text(String::new())),
        Some(None) => Some(Cell::Text(dash())),
        Some(other) if other == own => Some(Cell::Setting((String::new(), t("same")))),
        Some(Some(other)) => {
            Some(Cell::Text(say(&phrase!("{0}, {1} A, {2}", other.curve, other.pickup_a, other.tms))))
        }
    });
    let curve = sheet.scheme.characteristic(&relay.id, &sheet.settings);
    cells.extend([
        Cell::Number(curve.map_or_else(dash, |curve| fixed(curve.pickup_a(), 1))),
        Cell::Text(relay.ct.clone()),
        Cell::Text(relay.model.clone()),
    ]);
    cells
}
