//! The network's fault table, the fault that is chosen, and where the buses are drawn.

use std::sync::Arc;

use leptos::prelude::*;
use tripwise_job::PackedFlows;
use tripwise_report::chart::network::{Element, Kind, Place, Spot, Wiring};
use tripwise_report::chart::{Camera, ElementId, Point, Route};
use tripwise_report::tripping::{self, Trip};
use tripwise_solver::network::{BranchEnd, FaultLevels, FaultOptions, FaultSite, FaultTable, scenario_names};
use tripwise_solver::protection::Audit;
use tripwise_solver::study::{NORMAL_SCENARIO, Network};
use tripwise_solver::{Phrase, Study};
use wasm_bindgen_futures::spawn_local;

use crate::app::{App, Workspace};
use crate::run::Run;
use crate::{coordinate, frames};

/// Of buses and branches in a menu. Among more, one is found by its name.
pub const MOST_LISTED: usize = 1000;

/// The relays' responses to the chosen fault.
#[derive(Default, PartialEq)]
pub struct Tripping {
    /// The name of the settings used, if there are any.
    pub settings: Option<Phrase>,
    pub trips: Vec<Trip>,
}

/// What the upper table lists.
#[derive(Clone, Copy, PartialEq)]
pub enum Tab {
    Elements(Kind),
    Levels,
    Faults,
    Curves,
}

#[derive(Clone, Copy)]
pub struct State {
    app: App,
    coordinate: coordinate::State,
    /// Whether what is chosen is edited, and has no fault.
    pub is_building: RwSignal<bool>,
    /// The place of a device that was selected elsewhere. It waits for the side panel, so that no fault moves.
    awaited: RwSignal<Option<Place>>,
    pub table: Run<FaultTable>,
    pub levels: Run<FaultLevels>,
    pub flows: Run<PackedFlows>,
    /// The study with typical values for what it lacks.
    pub typical: Run<Study>,
    pub tripping: Memo<Tripping>,
    pub wiring: Memo<Wiring>,
    pub positions: Memo<Vec<Point>>,
    pub camera: RwSignal<Camera>,
    /// Asks the diagram to close in on what is chosen.
    pub sought: Trigger,
    pub shows_options: RwSignal<bool>,
    pub tab: RwSignal<Tab>,
    /// Whether the lower table has the currents, and not the order of tripping.
    pub shows_currents: RwSignal<bool>,
    /// Whether a click on the diagram opens or closes an end, and leaves the fault where it is.
    pub click_opens: RwSignal<bool>,
    pub scenarios: Memo<Vec<String>>,
    pub wanted_scenario: RwSignal<String>,
    /// A bus or a branch that is chosen has the fault.
    pub chosen: RwSignal<Option<Place>>,
    pub fault: RwSignal<FaultOptions>,
}

impl State {
    /// Needs Coordinate's state, whose settings it shares.
    pub fn provide(app: App) {
        let coordinate = coordinate::State::get();
        let flows = Run::<PackedFlows>::new("packed_fault");
        let tripping = Memo::new(move |_| {
            let Some(flows) = flows.best() else { return Tripping::default() };
            let sheet = coordinate.standing_sheet();
            let settings = sheet.as_ref().map_or(&[][..], |sheet| &sheet.settings);
            Tripping {
                settings: sheet.as_ref().filter(|_| !settings.is_empty()).map(|sheet| sheet.set.name()),
                trips: tripping::order(&flows, sheet.as_ref().map(|sheet| &sheet.scheme), settings),
            }
        });
        let wiring = Memo::new(move |_| app.study().map(|study| Wiring::new(&study)).unwrap_or_default());
        let positions = Memo::new(move |_| {
            let moved = app.bus_positions.read();
            wiring.read().positions_with(|bus| moved.get(bus).copied())
        });
        let state = Self {
            app,
            coordinate,
            is_building: RwSignal::new(false),
            awaited: RwSignal::new(None),
            table: Run::new("faults").reported(),
            levels: Run::new("fault_levels"),
            flows,
            typical: Run::new("with_typical_data"),
            tripping,
            wiring,
            positions,
            camera: RwSignal::default(),
            sought: Trigger::new(),
            shows_options: RwSignal::new(false),
            tab: RwSignal::new(Tab::Elements(Kind::Bus)),
            shows_currents: RwSignal::new(false),
            click_opens: RwSignal::new(false),
            scenarios: Memo::new(move |_| read(app, scenario_names)),
            wanted_scenario: RwSignal::default(),
            chosen: RwSignal::new(None),
            fault: RwSignal::default(),
        };
        provide_context(state);

        Effect::new(move || {
            app.opened.track();
            state.chosen.set(None);
            state.awaited.set(None);
            state.fault.set(FaultOptions::default());
            state.tab.set(Tab::Elements(Kind::Bus));
            state.shows_currents.set(untrack(|| app.study()).is_some_and(|study| study.protection.is_none()));
            state.click_opens.set(false);
            state.wanted_scenario.set(String::new());
            state.camera.set(Camera::default());
        });
        Effect::new(move || {
            // The first chart needs it, and has enough to do.
            if app.study().is_some_and(|study| frames::is_large(&study)) {
                spawn_local(async move {
                    frames::own_frame().await;
                    wiring.try_with_untracked(|_| ());
                });
            }
        });
        Effect::new(move || {
            let Some(device) = coordinate.chosen_device() else { return state.awaited.set(None) };
            let wiring = wiring.read_untracked();
            // A branch that is chosen stands for its device.
            let is_other = |place: &Place| {
                state.chosen.get_untracked().is_none_or(|chosen| match wiring.device_at(chosen) {
                    Some(_) => chosen != *place,
                    None => chosen.element != place.element,
                })
            };
            state.awaited.set(wiring.place_of_device(&device).filter(is_other));
        });
        Effect::new(move || {
            if let Some(place) = state.awaited.get().filter(|_| state.is_building.get()) {
                state.chosen.set(Some(place));
                state.awaited.set(None);
            }
        });
        // Nothing is computed while another workspace is open.
        let subject = Memo::new_with_compare(
            move |_| {
                app.study()
                    .filter(|study| study.network.is_some() && app.workspace.get() == Workspace::Network)
            },
            |old, new| {
                let address =
                    |study: Option<&Option<Arc<Study>>>| study.map(|study| study.as_ref().map(Arc::as_ptr));
                address(old) != address(new)
            },
        );
        Effect::new(move || match subject.get() {
            Some(study) => state.table.start(&study, &()),
            None => state.table.clear(),
        });
        let shows_levels = Memo::new(move |_| state.tab.get() == Tab::Levels);
        Effect::new(move || match subject.get().filter(|_| shows_levels.get()) {
            Some(study) => state.levels.start(&study, &()),
            None => state.levels.clear(),
        });
        Effect::new(move || {
            // Typical values must not be put into another study than the one that they were found for.
            subject.track();
            state.typical.clear();
        });
        Effect::new(move || {
            if let Some(typical) = state.typical.best() {
                untrack(|| app.edit(|study| study.network.clone_from(&typical.network)));
            }
        });
        Effect::new(move || {
            // An edit can take away an end that was opened.
            let is_gone = |end: &BranchEnd| wiring.read().bus_at(end).is_none();
            if state.fault.with(|fault| fault.open_ends.iter().any(is_gone)) {
                state.fault.write().open_ends.retain(|end| !is_gone(end));
            }
        });
        let fault = Memo::new(move |_| Some((state.scenario(), state.site()?, state.fault.get())));
        Effect::new(move || match subject.get().zip(fault.get()) {
            Some((study, fault)) => flows.start(&study, &fault),
            None => flows.clear(),
        });
    }

    pub fn get() -> Self {
        expect_context()
    }

    /// An element's way to the source. It is tracked.
    pub fn route(self, audit: &Audit, element: &ElementId) -> Route {
        Route::of(audit, element, &self.wiring.read().remoteness())
    }

    /// Something about the network, or its default if there is none.
    pub fn read<T: Default>(self, of: impl FnOnce(&Network) -> T) -> T {
        read(self.app, of)
    }

    /// Changes the network if the study stays valid, and otherwise says why not.
    pub fn write(self, change: &dyn Fn(&mut Network)) -> Result<(), String> {
        self.app.try_edit(|study| {
            let Some(network) = &mut study.network else { return };
            let before = scenario_names(network);
            change(network);
            let after = scenario_names(network);
            // A later scenario of the same name must not start switched off.
            if let Some(protection) =
                study.protection.as_mut().filter(|protection| protection.faults.is_none())
            {
                protection.scenarios_off.retain(|off| after.contains(off) || !before.contains(off));
            }
        })
    }

    /// An edit can take away the one that was chosen, which leaves the normal one.
    pub fn scenario_index(self) -> usize {
        let wanted = self.wanted_scenario.get();
        self.scenarios.read().iter().position(|name| *name == wanted).unwrap_or(0)
    }

    pub fn scenario(self) -> String {
        let index = self.scenario_index();
        self.scenarios.read().get(index).map_or(NORMAL_SCENARIO, String::as_str).to_owned()
    }

    pub fn site(self) -> Option<FaultSite> {
        let place = self.chosen.get().filter(|_| !self.is_building.get())?;
        self.wiring.read().site(place)
    }

    pub fn chosen_element(self) -> Option<Element> {
        self.chosen.get().map(|place| place.element)
    }

    /// Chooses an element, with the fault halfway along a line or at the first end of another branch.
    pub fn choose(self, element: Element) {
        if untrack(|| self.chosen_element()) != Some(element) {
            self.put_fault(element.at(Spot::Whole));
        }
    }

    /// Chooses a place, and selects the device that is there, or else the first of its branch.
    pub fn put_fault(self, place: Place) {
        self.chosen.set(Some(place));
        self.awaited.set(None);
        let device = self.wiring.with_untracked(|wiring| {
            let spots = [place.spot, Spot::End(0), Spot::End(1)];
            spots.into_iter().find_map(|spot| wiring.device_at(place.element.at(spot))).map(str::to_owned)
        });
        device.into_iter().for_each(|device| self.coordinate.choose_device(&device));
        if matches!(self.tab.get_untracked(), Tab::Elements(kind) if kind != place.element.0) {
            self.tab.set(Tab::Elements(place.element.0));
        }
    }

    /// Opens an end for the fault that is tried, or closes it again.
    pub fn switch_end(self, end: BranchEnd) {
        self.fault.update(|fault| match fault.open_ends.iter().position(|open| *open == end) {
            Some(index) => drop(fault.open_ends.remove(index)),
            None => fault.open_ends.push(end),
        });
    }

    /// Fixes every bus, so that the saved picture does not depend on the automatic layout.
    pub fn place(self, positions: Vec<Point>) {
        let ids: Vec<_> =
            untrack(|| self.read(|network| network.buses.iter().map(|bus| bus.id.clone()).collect()));
        self.app.move_buses(ids.into_iter().zip(positions).collect());
    }
}

fn read<T: Default>(app: App, of: impl FnOnce(&Network) -> T) -> T {
    app.study().and_then(|study| study.network.as_ref().map(of)).unwrap_or_default()
}
