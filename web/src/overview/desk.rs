//! The diagram, the chart and the table, which all show and choose the one selected device.

use leptos::prelude::*;
use tripwise_report::chart::network::{OneLine, Place, Spot, Switching, Trial};
use tripwise_report::chart::{Camera, ElementId, Focus, GradingPath, Scene, Target, TimeCurrentChart};
use tripwise_report::overview;
use tripwise_solver::phrase;
use tripwise_solver::protection::Audit;
use tripwise_solver::study::NORMAL_SCENARIO;

use crate::app::App;
use crate::coordinate::{Kinds, State};
use crate::network;
use crate::widgets::{Cell, ChartCanvas, Column, Diagram, Panel, Row, Table};
use crate::words::{say, t};

#[component]
pub fn Desk() -> impl IntoView {
    let (app, state, network) = (App::get(), State::get(), network::State::get());
    let element = Memo::new(move |_| {
        let (sheet, unchecked) = (state.sheet()?, Audit::default());
        let audit = sheet.audit.as_ref().unwrap_or(&unchecked);
        let first = (!state.has_choice()).then(|| overview::first_element(&sheet.study, audit)).flatten();
        first.or_else(|| overview::element_of(audit, &state.focus()?))
    });
    let path = Memo::new(move |_| {
        let (sheet, unchecked) = (state.sheet()?, Audit::default());
        Some(network.route(sheet.audit.as_ref().unwrap_or(&unchecked), &element.get()?).path())
    });
    let has_network = Memo::new(move |_| app.study().is_some_and(|study| study.network.is_some()));
    let has_devices = Memo::new(move |_| app.study().is_some_and(|study| study.protection.is_some()));
    view! {
        <div class="desk overview">
            {move || has_network.get().then(|| view! { <OneLineDiagram element path /> })}
            {move || has_devices.get().then(|| view! { <Path element path /><Settings element /> })}
        </div>
    }
}

fn chart(state: State, path: Memo<Option<GradingPath>>) -> Option<TimeCurrentChart> {
    let (sheet, unchecked) = (state.sheet()?, Audit::default());
    let audit = sheet.audit.as_ref().unwrap_or(&unchecked);
    Some(TimeCurrentChart::along(&sheet.scheme, &sheet.settings, audit, &path.get()?).referred(&sheet.study))
}

#[component]
fn OneLineDiagram(element: Memo<Option<ElementId>>, path: Memo<Option<GradingPath>>) -> impl IntoView {
    let (state, network) = (State::get(), network::State::get());
    let marked = Memo::new(move |_| {
        let chart = chart(state, path);
        Vec::from_iter(chart.iter().flat_map(TimeCurrentChart::elements).map(|element| element.relay.clone()))
    });
    let switching =
        Memo::new(move |_| network.read(|own| Switching::new(own, &network.wiring.read(), NORMAL_SCENARIO)));
    let scene = Callback::new(move |view| {
        OneLine {
            wiring: &network.wiring.read(),
            positions: &network.positions.read(),
            switching: &switching.read(),
            unsupplied: &[],
            trial: Trial { marked: &marked.read(), ..Trial::default() },
            say: &say,
        }
        .scene(view)
    });
    let on_choose = Callback::new(move |target: Option<Target>| {
        let wiring = network.wiring.read_untracked();
        let Some(place) = target.as_ref().and_then(Place::of_target) else { return };
        // A click on a branch means its device.
        let device = [place.spot, Spot::End(0), Spot::End(1)]
            .into_iter()
            .find_map(|spot| wiring.device_at(place.element.at(spot)));
        device.into_iter().for_each(|device| state.choose_device(device));
    });
    let reveal = Signal::derive(move || {
        let wiring = network.wiring.read();
        wiring.point(wiring.place_of_device(&element.get()?.relay)?, &network.positions.read())
    });
    view! {
        <Panel title=t("One-line diagram") note=Signal::stored(String::new())>
            <Diagram
                extent=Callback::new(move |_| network.wiring.read().extent(&network.positions.read()))
                camera=RwSignal::new(Camera::default())
                scene
                description=Signal::stored(t("One-line diagram of the network. The table of settings lists its devices."))
                file_name="one-line.svg"
                on_choose
                reveal
            />
        </Panel>
    }
}

#[component]
fn Path(element: Memo<Option<ElementId>>, path: Memo<Option<GradingPath>>) -> impl IntoView {
    let state = State::get();
    let note = Signal::derive(move || {
        element.get().map_or_else(|| t("No settings yet"), |own| say(&overview::path_note(&own)))
    });
    let scene = Callback::new(move |size| {
        chart(state, path).map_or_else(Scene::default, |chart| chart.scene(size, &say))
    });
    let description = Signal::derive(move || {
        say(&phrase!(
            "{0}: time-current chart. The tables of settings and margins have its figures.",
            note.get()
        ))
    });
    view! {
        <section class="panel curves">
            <header>
                <h2>{t("Time-current curves")}</h2>
                <Kinds element=element.into() />
                <p title=note>{note}</p>
            </header>
            <ChartCanvas scene description on_choose=Callback::new(move |target: Target| state.choose(target.into())) />
        </section>
    }
}

#[component]
fn Settings(element: Memo<Option<ElementId>>) -> impl IntoView {
    let state = State::get();
    let settings = Memo::new(move |_| {
        state
            .sheet()
            .map(|sheet| overview::in_order(&sheet.study, sheet.settings.clone()))
            .unwrap_or_default()
    });
    let row = Callback::new(move |index: usize| {
        let sheet = state.sheet()?;
        let cells =
            overview::cells(&sheet.study, &sheet.scheme, settings.read().get(index)?).map(|cell| say(&cell));
        let kinds = [Cell::Name, Cell::Text, Cell::Text, Cell::Number, Cell::Number, Cell::Number];
        Some(Row {
            cells: kinds.into_iter().zip(cells).map(|(kind, cell)| kind(cell)).collect(),
            related: false,
        })
    });
    let [device, kind, curve, pickup, dial, high_set] = overview::headings().map(|heading| say(&heading));
    let columns = vec![
        Column::text(device, 62),
        Column::text(kind, 78),
        Column::text(curve, 56),
        Column::numeric(pickup, 56),
        Column::numeric(dial, 52),
        Column::numeric(high_set, 60),
    ];
    let selected = Signal::derive(move || {
        let element = element.get()?;
        settings.read().iter().position(|own| element.has(own))
    });
    let on_select = Callback::new(move |index: usize| {
        let chosen = settings.read_untracked().get(index).map(|own| ElementId::new(&own.relay, own.element));
        chosen.into_iter().for_each(|element| state.choose(Focus::Element(element)));
    });
    let count = Signal::derive(move || settings.read().len());
    view! {
        <Panel title=t("Settings") note=Signal::derive(move || say(&overview::settings_note(state.sets.shown().name())))>
            <Table name="overview" label=t("Settings") columns count row selected reveal=selected on_select />
        </Panel>
    }
}
