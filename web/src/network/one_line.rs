//! The one-line diagram, whose buses can be moved.

use leptos::ev::KeyboardEvent;
use leptos::prelude::*;
use tripwise_report::chart::network::{Element, Kind, OneLine};
use tripwise_report::chart::{Camera, Point, Target};

use super::State;
use crate::widgets::{Carry, Carrying, Diagram, Panel};
use crate::words::{say, t};

/// A moved bus lands on a grid, so that busbars are easy to line up.
const GRID: f64 = 10.0;

fn bus_of(target: &Target) -> Option<usize> {
    Element::of_target(target).filter(|element| element.0 == Kind::Bus).map(|element| element.1)
}

fn with_bus_at(mut positions: Vec<Point>, bus: Option<usize>, (x, y): Point) -> Vec<Point> {
    if let Some(at) = bus.and_then(|bus| positions.get_mut(bus)) {
        *at = [x, y].map(|value| (value.clamp(-1e9, 1e9) / GRID).round() * GRID).into();
    }
    positions
}

#[component]
pub fn Picture() -> impl IntoView {
    let state = State::get();
    let carried = RwSignal::new(None::<Carry>);
    let carrying = Carrying {
        can_carry: Callback::new(|target| bus_of(&target).is_some()),
        carried,
        on_drop: Callback::new(move |carry: Carry| {
            state.place(with_bus_at(state.positions.get_untracked(), bus_of(&carry.item), carry.at));
        }),
    };
    let extent = Memo::new(move |_| state.wiring.read().extent(&state.positions.read()));
    let scene = Callback::new(move |view| {
        let positions = match carried.get() {
            Some(carry) => with_bus_at(state.positions.get(), bus_of(&carry.item), carry.at),
            None => state.positions.get(),
        };
        let (table, scenario) = (state.table.best(), state.scenario());
        let island = table.iter().flat_map(|table| &table.islands).find(|island| island.scenario == scenario);
        OneLine {
            wiring: &state.wiring.read(),
            positions: &positions,
            chosen: state.chosen.get(),
            fault_percent: state.site().map(|_| state.percent.get()),
            out: &state.out(),
            unsupplied: island.map_or(&[], |island| &island.buses),
            trips: &state.tripping.read().trips,
            say: &say,
        }
        .scene(view)
    });
    let on_choose = Callback::new(move |target: Option<Target>| match &target {
        Some(Target::Element(relay)) => {
            let place = state.wiring.read_untracked().relay_place(relay);
            place.into_iter().for_each(|(branch, percent, _)| state.put_fault(branch, percent));
        }
        Some(target) => Element::of_target(target).into_iter().for_each(|element| state.choose(element)),
        None => state.chosen.set(None),
    });
    let reveal =
        Signal::derive(move || state.wiring.read().centre(state.chosen.get()?, &state.positions.read()));
    let on_key = move |event: KeyboardEvent| {
        let (right, down) = match event.key().as_str() {
            "ArrowLeft" => (-1.0, 0.0),
            "ArrowRight" => (1.0, 0.0),
            "ArrowUp" => (0.0, -1.0),
            "ArrowDown" => (0.0, 1.0),
            _ => return,
        };
        if let (true, Some(Element(Kind::Bus, bus)), Some((x, y))) =
            (event.shift_key(), state.chosen.get_untracked(), reveal.get_untracked())
        {
            // The diagram would otherwise pan.
            event.stop_propagation();
            event.prevent_default();
            state.place(with_bus_at(
                state.positions.get_untracked(),
                Some(bus),
                (x + 2.0 * GRID * right, y + 2.0 * GRID * down),
            ));
        }
    };
    let automatic = Memo::new(move |_| state.wiring.read().arrange());
    let arrange = move |_| {
        state.place(automatic.get_untracked());
        state.camera.set(Camera::default());
    };
    view! {
        <Panel title=t("One-line diagram") note=Signal::stored(String::new())>
            <div class="one-line" on:keydown:capture=on_key>
                <Diagram
                    extent=Callback::new(move |_| extent.get())
                    camera=state.camera
                    scene
                    description=Signal::stored(t("One-line diagram of the network. The tables list its elements and the order of tripping."))
                    file_name="one-line.svg"
                    on_choose
                    reveal
                    carrying=Some(carrying)
                />
            </div>
            <p class="caption">
                <span>{t("An arrowhead is a relay. Drag a bus, or choose it and press Shift with an arrow key.")}</span>
                <button hidden=move || *automatic.read() == *state.positions.read() on:click=arrange>{t("Lay out afresh")}</button>
            </p>
        </Panel>
    }
}
