//! The greatest and least fault levels at every bus.

use leptos::prelude::*;
use tripwise_report::chart::network::{Element, Kind};
use tripwise_report::listing::network as fields;
use tripwise_report::words;
use tripwise_solver::network::BusLevels;
use tripwise_solver::{Phrase, Slot, phrase};

use super::State;
use super::listing::choosing;
use crate::widgets::{Cell, Listed, Row, RunFailure, cells_of, columns_of};
use crate::words::{say, t};

/// The extremes come first, as they are what settings are chosen by.
const COLUMNS: [Listed<BusLevels>; 9] = [
    Listed::name(fields::BUS, 64),
    Listed::number(fields::GREATEST_PHASE, 88, 0),
    Listed::number(fields::LEAST_PHASE, 88, 0),
    Listed::number(fields::GREATEST_EARTH, 88, 0),
    Listed::number(fields::LEAST_EARTH, 88, 0),
    Listed::number(fields::THREE_PHASE, 88, 0),
    Listed::number(fields::TWO_PHASE, 88, 0),
    Listed::number(fields::TWO_PHASE_EARTH, 88, 0),
    Listed::number(fields::EARTH, 76, 0),
];
const OF_EARTH: [usize; 4] = [3, 4, 7, 8];

#[component]
pub fn Levels() -> impl IntoView {
    let state = State::get();
    let row = Callback::new(move |row: usize| {
        let levels = state.levels.best()?;
        let bus = levels.buses.get(row)?;
        let mut cells = cells_of(&COLUMNS, bus);
        for column in OF_EARTH.into_iter().filter(|_| !levels.assumed.is_empty()) {
            if let Cell::Number(figure) = &mut cells[column]
                && figure.ends_with(|last: char| last.is_ascii_digit())
            {
                figure.push('*');
            }
        }
        Some(Row { cells, ..Row::default() })
    });
    let remarks = move || {
        let levels = state.levels.best()?;
        let chosen = state.chosen_element().filter(|chosen| chosen.0 == Kind::Bus);
        let origins = chosen
            .and_then(|Element(_, row)| levels.buses.get(row))
            .map(origins)
            .filter(|text| !text.is_empty());
        let scope = || {
            t(
                "The greatest and least are over all scenarios; choose a bus to see which. The four types are bolted, in the normal state.",
            )
        };
        let mark = (!levels.assumed.is_empty()).then(|| phrase!("* rests on assumed data."));
        let notes = mark.into_iter().chain(words::level_notes(&levels));
        Some(view! {
            <div class="caption remarks" tabindex="0">
                {notes.map(|note| view! { <p class="caution">{say(&note)}</p> }).collect_view()}
                <p>{origins.unwrap_or_else(scope)}</p>
            </div>
        })
    };
    view! {
        {move || state.table.best().map(|_| view! { <RunFailure control=state.levels.control /> })}
        {choosing(Kind::Bus, t("Fault levels"), columns_of(&COLUMNS), row)}
        {remarks}
    }
}

/// Which fault gives each of a bus's extremes.
fn origins(bus: &BusLevels) -> String {
    let extremes: [(Phrase, _); 4] = [
        (phrase!("Greatest phase"), &bus.greatest_phase),
        (phrase!("Least phase"), &bus.least_phase),
        (phrase!("Greatest earth"), &bus.greatest_earth),
        (phrase!("Least earth"), &bus.least_earth),
    ];
    let sentences = extremes.into_iter().filter_map(|(name, level)| {
        let level = level.as_ref()?;
        let current_a = Slot::Fixed(level.current_a, 0);
        Some(say(&phrase!(
            "{0}: {1} A ({2}, {3}).",
            name,
            current_a,
            level.fault_type.phrase(),
            &level.scenario
        )))
    });
    Vec::from_iter(sentences).join(" ")
}
