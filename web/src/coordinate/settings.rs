//! The table of each element's setting, beside its setting in the set compared with.

use leptos::prelude::*;
use tripwise_report::chart::{ElementId, Focus};
use tripwise_report::listing::settings;
use tripwise_solver::phrase;
use tripwise_solver::protection::RelaySetting;
use tripwise_solver::study::{Fuse, Setting, SettingRange, Span};

use super::State;
use super::sheet::{Element, SetKind, Sheet};
use crate::widgets::{Cell, Column, Listed, Panel, Row, Table, Tone, cells_of, columns_of};
use crate::words::{exact, fixed, has_tail, say, setting, t};

/// What a relay is set to, wherever a table shows that.
pub const SETTING_COLUMNS: [Listed<RelaySetting>; 3] = [
    Listed::text(settings::CURVE, 58),
    Listed::exact(settings::PICKUP, 70).headed(|| phrase!("Pickup (sec. A)")),
    Listed::own(settings::TIME_DIAL, 104, |set| Cell::Setting(setting(set.tms))),
];

pub fn high_set_column() -> Column {
    Listed::exact(settings::HIGH_SET, 72).headed(|| phrase!("High-set (sec. A)")).column()
}

pub fn high_set_cell(element: &Element<'_>, setting: Option<&Setting>) -> Cell {
    Cell::Number(match (element.relay.instantaneous.filter(|_| element.has_given_high_set()), setting) {
        (Some(given), _) => say(&phrase!("{0} (given)", given.pickup_a)),
        (None, Some(setting)) => setting.high_set_a.map_or_else(|| t("off"), exact),
        (None, None) => "–".to_owned(),
    })
}

/// Which of the columns that not every study needs are there.
#[derive(Clone, Copy, Default, PartialEq)]
struct Layout {
    has_earth: bool,
    has_high_sets: bool,
    has_locks: bool,
    has_fuses: bool,
    /// Every time dial is short, as none is continuous.
    is_stepped: bool,
    has_fast_curves: bool,
    compared: Option<SetKind>,
}

#[component]
pub fn Settings() -> impl IntoView {
    let state = State::get();
    let layout = Memo::new(move |_| {
        let of = |sheet: &Sheet| Layout {
            has_earth: sheet.has_earth(),
            has_high_sets: sheet.has_high_sets(),
            has_locks: sheet.elements().any(|element| element.locked)
                || sheet.fuses().iter().any(|fuse| fuse.locked),
            is_stepped: sheet
                .study
                .protection
                .iter()
                .flat_map(|part| &part.models)
                .all(|model| !matches!(model.tms, SettingRange::Span(Span { step: None, .. }))),
            has_fuses: !sheet.fuses().is_empty(),
            has_fast_curves: sheet.has_reclosers(),
            compared: state.sets.compared().map(|other| other.set),
        };
        state.sheet().as_deref().map(of).unwrap_or_default()
    });
    // A search that has found nothing yet has no rows, rather than rows of dashes.
    let count = Signal::derive(move || {
        let is_awaited = |sheet: &Sheet| sheet.set == SetKind::Proposed && sheet.settings.is_empty();
        state.sheet().filter(|sheet| !is_awaited(sheet)).map_or(0, |sheet| sheet.row_count())
    });
    let row = Callback::new(move |index: usize| {
        let sheet = state.sheet()?;
        let (id, compared) = (sheet.id_at(index)?, state.sets.compared());
        let cells = match sheet.row(index) {
            Some(element) => cells(layout.get(), &sheet, &element, compared.as_deref()),
            None => fuse_cells(layout.get(), &sheet, sheet.fuse_at(index)?, compared.as_deref()),
        };
        Some(Row { cells, related: state.pair().is_some_and(|pair| id.is_in(&pair)) })
    });
    let selected = Memo::new(move |_| state.sheet()?.row_of(&state.element()?)).into();
    let reveal = Signal::derive(move || state.sheet()?.row_of(&ElementId::primary_of(&state.pair()?)));
    let on_select = Callback::new(move |index: usize| {
        if let Some(id) = untrack(|| state.sheet()?.id_at(index)) {
            state.choose(Focus::Element(id));
        }
    });
    let note = Signal::derive(move || {
        let name = state.sets.shown().name();
        let has_tail = |sheet: &Sheet| sheet.settings.iter().any(|set| has_tail(set.tms));
        if state.sheet().is_some_and(|sheet| has_tail(&sheet)) {
            say(&phrase!("{0}. The margins hold for these time dials in full. Do not round them.", name))
        } else {
            say(&name)
        }
    });
    let table = move || {
        let columns = columns(layout.get());
        view! { <Table name="settings" label=t("Settings") columns count row selected reveal on_select /> }
    };
    view! { <Panel title=t("Settings") note>{table}</Panel> }
}

fn columns(
    Layout { has_earth, has_high_sets, has_locks, has_fuses, is_stepped, has_fast_curves, compared }: Layout,
) -> Vec<Column> {
    let mut columns = vec![Column::text(if has_fuses { t("Device") } else { t("Relay") }, 62)];
    columns.extend(has_earth.then(|| Column::text(t("Element"), 82)));
    columns.extend(columns_of(&SETTING_COLUMNS));
    let curve = 1 + usize::from(has_earth);
    if has_fuses || has_fast_curves {
        columns[curve] = Column::text(if has_fuses { t("Curve or link") } else { t("Curve") }, 76);
    }
    if is_stepped {
        columns[curve + 2] = Column::text(t("Time dial"), 66);
    }
    columns.extend(has_high_sets.then(high_set_column));
    columns.extend(has_fast_curves.then(|| Column::text(t("Fast curve, time dial"), 96)));
    columns.extend(match compared {
        Some(set) if has_high_sets => {
            Some(Column::text(say(&phrase!("{0} (curve, pickup, time dial, high-set)", set.name())), 190))
        }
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

fn cells(layout: Layout, sheet: &Sheet, element: &Element<'_>, compared: Option<&Sheet>) -> Vec<Cell> {
    let (id, dash) = (element.id(), || "–".to_owned());
    let own = sheet.setting(&id);
    let mut cells = vec![Cell::Name(id.relay.clone())];
    cells.extend(
        layout.has_earth.then(|| Cell::Text(if id.is_earth() { t("earth 51N") } else { t("phase 51") })),
    );
    cells.extend(match &own {
        Some(own) => cells_of(&SETTING_COLUMNS, &RelaySetting::of(&id.relay, id.kind, own.clone())),
        None => SETTING_COLUMNS.iter().map(Listed::dash).collect(),
    });
    cells.extend(layout.has_high_sets.then(|| high_set_cell(element, own.as_ref())));
    cells.extend(
        layout.has_fast_curves.then(|| Cell::Text(own.as_ref().and_then(fast_curve).unwrap_or_default())),
    );
    cells.extend(match compared.map(|other| other.setting(&id)) {
        _ if element.locked => Some(Cell::Badge(Tone::Neutral, t("Locked"))),
        None => layout.has_locks.then(|| Cell::Text(String::new())),
        Some(None) => Some(Cell::Text(dash())),
        Some(other) if other == own => Some(Cell::Setting((String::new(), t("same")))),
        Some(Some(other)) => {
            let mut inverse = phrase!("{0}, {1} A, {2}", &other.curve, other.pickup_a, other.tms);
            if let Some(high_set_a) = other.high_set_a {
                inverse = phrase!("{0}, {1} A", inverse, high_set_a);
            }
            Some(Cell::Text(say(&match fast_curve(&other) {
                Some(fast) => phrase!("{0}; {1}", inverse, fast),
                None => inverse,
            })))
        }
    });
    let curve = sheet.scheme.element_characteristic(&id.relay, id.kind, &sheet.settings);
    cells.extend([
        Cell::Number(curve.map_or_else(dash, |curve| fixed(curve.pickup_a(), 1))),
        Cell::Text(element.ct.to_owned()),
        if element.relay.proposed {
            Cell::Badge(Tone::Caution, t("Proposed"))
        } else {
            Cell::Text(element.model.to_owned())
        },
    ]);
    cells
}

fn fast_curve(setting: &Setting) -> Option<String> {
    Some(say(&phrase!("{0}, {1}", setting.fast_curve.as_ref()?, setting.fast_tms.unwrap_or(1.0))))
}

/// A fuse has its link in the place of a curve, and nothing else to set.
fn fuse_cells(layout: Layout, sheet: &Sheet, fuse: &Fuse, compared: Option<&Sheet>) -> Vec<Cell> {
    let (id, blank) = (ElementId::new(&fuse.id, None), || Cell::Number(String::new()));
    let (own, or_dash) = (sheet.link(&id), |link: Option<String>| link.unwrap_or_else(|| "–".to_owned()));
    let mut cells = vec![Cell::Name(fuse.id.clone())];
    cells.extend(layout.has_earth.then(|| Cell::Text(t("fuse"))));
    cells.push(Cell::Name(or_dash(own.clone())));
    cells.resize_with(
        cells.len() + 2 + usize::from(layout.has_high_sets) + usize::from(layout.has_fast_curves),
        blank,
    );
    cells.extend(match compared.map(|other| other.link(&id)) {
        _ if fuse.locked => Some(Cell::Badge(Tone::Neutral, t("Locked"))),
        None => layout.has_locks.then(blank),
        Some(other) if other == own && own.is_some() => Some(Cell::Setting((String::new(), t("same")))),
        Some(other) => Some(Cell::Text(or_dash(other))),
    });
    let curve = sheet.scheme.characteristic(&fuse.id, &sheet.settings);
    cells.extend([Cell::Number(or_dash(curve.map(|curve| fixed(curve.pickup_a(), 1)))), blank(), blank()]);
    cells
}
