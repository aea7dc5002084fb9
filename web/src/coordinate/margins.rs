//! The table of every pair's margin, which shares its panel with fuse saving and the violations.

use leptos::prelude::*;
use tripwise_report::chart::Focus;
use tripwise_report::listing::margins;
use tripwise_solver::phrase;
use tripwise_solver::protection::PairMargin;
use tripwise_solver::study::NORMAL_SCENARIO;

use super::State;
use super::sheet::SetKind;
use crate::later::{Later, Part};
use crate::widgets::{Cell, Listed, Row, Table, Tone, cells_of, columns_of};
use crate::words::{say, t};

/// A margin this near its interval prints as equal to it.
const AT_LIMIT_S: f64 = 0.0005;

/// Where the elements are named, in a study that has both kinds.
const VERDICT_COLUMN: usize = 4;
const ELEMENT_COLUMN: usize = 2;
const ELEMENT: Listed<PairMargin> = Listed::text(margins::ELEMENT, 72);
/// An earth element backs up a fuse, so both kinds are named.
const UNLIKE_ELEMENTS: Listed<PairMargin> = Listed::text(margins::ELEMENT, 112);

const COLUMNS: [Listed<PairMargin>; 10] = [
    Listed::name(margins::PRIMARY, 62),
    Listed::name(margins::BACKUP, 58),
    Listed::own(margins::LOCATION, 112, |pair| Cell::Text(fault_name(pair))).headed(|| phrase!("Fault")),
    Listed::number(margins::MARGIN, 58, 3),
    Listed::own(margins::VERDICT, 90, verdict),
    Listed::number(margins::CTI, 52, 3),
    Listed::number(margins::PRIMARY_CURRENT, 68, 0),
    Listed::number(margins::PRIMARY_TIME, 66, 3),
    Listed::number(margins::BACKUP_CURRENT, 68, 0),
    Listed::number(margins::BACKUP_TIME, 66, 3),
];

#[derive(Clone, Copy, PartialEq)]
enum Tab {
    Margins,
    Saving,
    Violations,
}

#[component]
pub fn Margins() -> impl IntoView {
    let state = State::get();
    let count = Memo::new(move |_| state.sheet().map_or(0, |sheet| sheet.violations().len()));
    let has_saving = Memo::new(move |_| state.sheet().is_some_and(|sheet| !sheet.savings().is_empty()));
    let wanted = RwSignal::new(None);
    let shown = Memo::new(move |_| match wanted.get() {
        Some(Tab::Saving) if has_saving.get() => Tab::Saving,
        Some(Tab::Violations) if count.get() > 0 => Tab::Violations,
        // An audit starts from what is wrong, and a what-if from the margins that it moves.
        None if count.get() > 0 && state.sets.shown() == SetKind::InService => Tab::Violations,
        _ => Tab::Margins,
    });
    let table = move || match shown.get() {
        Tab::Margins => view! { <Pairs /> }.into_any(),
        Tab::Saving => view! { <Later part=Part::Saving /> }.into_any(),
        Tab::Violations => view! { <Later part=Part::Violations /> }.into_any(),
    };
    let button = move |tab: Tab| {
        let is_hidden =
            move || (tab == Tab::Saving && !has_saving.get()) || (tab == Tab::Violations && count.get() == 0);
        let label = move || match tab {
            Tab::Margins => t("Margins"),
            Tab::Saving => t("Fuse saving"),
            Tab::Violations => say(&phrase!("Violations ({0})", count.get())),
        };
        view! {
            <button
                class:bad=tab == Tab::Violations
                hidden=is_hidden
                aria-pressed=move || (shown.get() == tab).to_string()
                on:click=move |_| wanted.set(Some(tab))
            >
                {label}
            </button>
        }
    };
    view! {
        <section class="panel">
            <header class="tabs">
                {[Tab::Margins, Tab::Saving, Tab::Violations].map(button).collect_view()}
                <p>{move || say(&state.sets.shown().name())}</p>
            </header>
            {table}
        </section>
    }
}

#[component]
fn Pairs() -> impl IntoView {
    let state = State::get();
    let has_earth = Memo::new(move |_| state.sheet().is_some_and(|sheet| sheet.has_earth()));
    let has_fuses = Memo::new(move |_| state.sheet().is_some_and(|sheet| !sheet.fuses().is_empty()));
    let count = Signal::derive(move || state.sheet().map_or(0, |sheet| sheet.pairs().len()));
    let row = Callback::new(move |index: usize| {
        let sheet = state.sheet()?;
        let pair = sheet.pairs().get(index)?;
        let related = state.element().is_some_and(|element| element.is_in(pair));
        let mut cells = cells_of(&COLUMNS, pair);
        if sheet.audit.as_ref().is_some_and(|audit| margins::is_waived(audit, pair)) {
            cells[VERDICT_COLUMN] = Cell::Badge(Tone::Caution, t("Waived"));
        }
        if has_earth.get() {
            cells.insert(ELEMENT_COLUMN, ELEMENT.cell(pair));
        }
        Some(Row { cells, related })
    });
    let selected = Signal::derive(move || match state.focus()? {
        Focus::Pair(index) => Some(index),
        Focus::Element(_) => None,
    });
    let reveal = Signal::derive(move || {
        let (element, sheet) = (state.element()?, state.sheet()?);
        let pairs = || sheet.pairs().iter();
        pairs()
            .position(|pair| element.is(&pair.primary, pair.primary_element))
            .or_else(|| pairs().position(|pair| element.is_in(pair)))
    });
    let on_select = Callback::new(move |index| state.choose(Focus::Pair(index)));
    move || {
        let mut columns = columns_of(&COLUMNS);
        if has_earth.get() {
            columns.insert(ELEMENT_COLUMN, if has_fuses.get() { UNLIKE_ELEMENTS } else { ELEMENT }.column());
        }
        view! { <Table name="margins" label=t("Margins") columns count row selected reveal on_select /> }
    }
}

/// The fault's location, and its scenario unless that is the normal one.
pub fn fault_name(pair: &PairMargin) -> String {
    match (pair.location.as_str(), pair.scenario.as_str()) {
        (location, NORMAL_SCENARIO) => location.to_owned(),
        ("", scenario) => scenario.to_owned(),
        (location, scenario) => say(&phrase!("{0}, {1}", location, scenario)),
    }
}

fn verdict(pair: &PairMargin) -> Cell {
    match pair.margin_s {
        _ if pair.blind && pair.holds => Cell::Badge(Tone::Caution, t("Blind")),
        _ if !pair.holds => Cell::Badge(Tone::Bad, t("Fails")),
        Some(margin_s) if margin_s < pair.cti_s + AT_LIMIT_S => Cell::Badge(Tone::Good, t("At limit")),
        _ => Cell::Badge(Tone::Good, t("Holds")),
    }
}
