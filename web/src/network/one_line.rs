//! The one-line diagram, whose buses can be moved.

use leptos::ev::KeyboardEvent;
use leptos::prelude::*;
use tripwise_report::chart::network::{Element, Kind, OneLine, Place, Switching, Trial};
use tripwise_report::chart::{Camera, Point, Target};

use super::State;
use super::builder::Builder;
use super::find::Find;
use crate::coordinate;
use crate::widgets::{Carry, Carrying, CheckField, Diagram, Panel};
use crate::words::{say, t};

/// A moved bus lands on a grid, so that busbars are easy to line up.
const GRID: f64 = 10.0;
/// Among fewer buses and branches, the eye is quicker than a search.
const LEAST_SOUGHT: usize = 40;

fn bus_of(target: &Target) -> Option<usize> {
    Place::of_target(target)
        .map(|place| place.element)
        .filter(|element| element.0 == Kind::Bus)
        .map(|element| element.1)
}

fn with_bus_at(mut positions: Vec<Point>, bus: Option<usize>, (x, y): Point) -> Vec<Point> {
    if let Some(at) = bus.and_then(|bus| positions.get_mut(bus)) {
        *at = [x, y].map(|value| (value.clamp(-1e9, 1e9) / GRID).round() * GRID).into();
    }
    positions
}

#[component]
pub fn Picture() -> impl IntoView {
    let (state, builder, coordinate) = (State::get(), Builder::get(), coordinate::State::get());
    let marked = Memo::new(move |_| Vec::from_iter(coordinate.chosen_device()));
    let carried = RwSignal::new(None::<Carry>);
    let carrying = Carrying {
        can_carry: Callback::new(|target| bus_of(&target).is_some()),
        carried,
        on_drop: Callback::new(move |carry: Carry| {
            state.place(with_bus_at(state.positions.get_untracked(), bus_of(&carry.item), carry.at));
        }),
    };
    let extent = Memo::new(move |_| state.wiring.read().extent(&state.positions.read()));
    let switching = Memo::new(move |_| {
        state.read(|network| Switching::new(network, &state.wiring.read(), &state.scenario()))
    });
    let scene = Callback::new(move |view| {
        let positions = match carried.get() {
            Some(carry) => with_bus_at(state.positions.get(), bus_of(&carry.item), carry.at),
            None => state.positions.get(),
        };
        let (table, scenario) = (state.table.best(), state.scenario());
        let island = table.iter().flat_map(|table| &table.islands).find(|island| island.scenario == scenario);
        let (flows, fault, tripping) = (state.flows.best(), state.fault.read(), state.tripping.read());
        OneLine {
            wiring: &state.wiring.read(),
            positions: &positions,
            switching: &switching.read(),
            unsupplied: island.map_or(&[], |island| &island.buses),
            trial: Trial {
                chosen: state.chosen.get(),
                opened: &fault.open_ends,
                flows: flows.as_ref().map(|flows| &flows.0),
                trips: &tripping.trips,
                marked: &marked.read(),
                hides_fault: state.is_building.get(),
            },
            say: &say,
        }
        .scene(view)
    });
    let on_choose = Callback::new(move |target: Option<Target>| {
        match (
            target.as_ref().and_then(Place::of_target),
            state.click_opens.get_untracked() && !state.is_building.get_untracked(),
        ) {
            (Some(place), true) => {
                let end = state.wiring.read_untracked().end_near(place);
                end.into_iter().for_each(|end| state.switch_end(end));
            }
            (None, true) => {}
            (Some(place), false) => state.put_fault(place),
            (None, false) => state.chosen.set(None),
        }
    });
    let reveal =
        Signal::derive(move || state.wiring.read().point(state.chosen.get()?, &state.positions.read()));
    let on_key = move |event: KeyboardEvent| {
        let (right, down) = match event.key().as_str() {
            "ArrowLeft" => (-1.0, 0.0),
            "ArrowRight" => (1.0, 0.0),
            "ArrowUp" => (0.0, -1.0),
            "ArrowDown" => (0.0, 1.0),
            "Delete" if state.is_building.get_untracked() => return builder.delete(),
            _ => return,
        };
        if let (true, Some(Element(Kind::Bus, bus)), Some((x, y))) =
            (event.shift_key(), untrack(|| state.chosen_element()), reveal.get_untracked())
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
                    description=Signal::stored(t("One-line diagram of the network. The tables list its elements, the currents and the order of tripping."))
                    file_name="one-line.svg"
                    on_choose
                    reveal
                    close_in=state.sought
                    carrying=Some(carrying)
                />
            </div>
            <div class="caption">
                <div hidden=state.is_building>
                    <CheckField
                        label=t("A click opens an end")
                        help=t("A click on a branch then opens its nearer end, or closes it again, and the fault stays where it is.")
                        checked=state.click_opens.into()
                        on_change=Callback::new(move |on| state.click_opens.set(on))
                    />
                </div>
                <Show
                    when=move || { state.wiring.read().size() >= LEAST_SOUGHT }
                    fallback=|| view! { <span>{t("Drag a bus, or choose it and press Shift with an arrow key.")}</span> }
                >
                    <Find />
                </Show>
                <button hidden=move || *automatic.read() == *state.positions.read() on:click=arrange>{t("Lay out afresh")}</button>
            </div>
        </Panel>
    }
}
