//! The network's fault table, the fault that is chosen, and where the buses are drawn.

use std::sync::Arc;

use leptos::prelude::*;
use tripwise_report::chart::network::{Element, Kind, Wiring};
use tripwise_report::chart::{Camera, Point};
use tripwise_report::tripping::{self, Trip};
use tripwise_solver::network::{FaultFlows, FaultSite, FaultTable, scenario_names};
use tripwise_solver::study::{NORMAL_SCENARIO, Network, Outages};
use tripwise_solver::{Phrase, Study};

use crate::app::{App, Workspace};
use crate::coordinate;
use crate::run::Run;

/// The relays' responses to the chosen fault.
#[derive(Default, PartialEq)]
pub struct Tripping {
    /// The name of the settings used, if there are any.
    pub settings: Option<Phrase>,
    pub trips: Vec<Trip>,
}

#[derive(Clone, Copy)]
pub struct State {
    app: App,
    pub table: Run<FaultTable>,
    pub flows: Run<FaultFlows>,
    pub tripping: Memo<Tripping>,
    pub wiring: Memo<Wiring>,
    pub positions: Memo<Vec<Point>>,
    pub camera: RwSignal<Camera>,
    pub shows_options: RwSignal<bool>,
    /// The kind of element that the table lists, or `None` for the faults.
    pub listed: RwSignal<Option<Kind>>,
    pub scenarios: Memo<Vec<String>>,
    pub wanted_scenario: RwSignal<String>,
    /// A bus or a branch that is chosen has the fault.
    pub chosen: RwSignal<Option<Element>>,
    /// How far along a branch the fault is.
    pub percent: RwSignal<f64>,
}

impl State {
    /// Needs Coordinate's state, whose settings it shares.
    pub fn provide(app: App) {
        let coordinate = coordinate::State::get();
        let flows = Run::new("flows");
        let tripping = Memo::new(move |_| {
            let Some(flows) = flows.best() else { return Tripping::default() };
            let sheet = coordinate.standing_sheet();
            let settings = sheet.as_ref().map_or(&[][..], |sheet| &sheet.settings);
            Tripping {
                settings: sheet.as_ref().filter(|_| !settings.is_empty()).map(|sheet| sheet.set.name()),
                trips: tripping::order(&flows, sheet.as_ref().map(|sheet| &sheet.scheme), settings),
            }
        });
        let wiring = Memo::new(move |_| read(app, Wiring::new));
        let positions = Memo::new(move |_| {
            let (wiring, moved) = (wiring.read(), app.bus_positions.read());
            let at = |network: &Network| {
                let buses = network.buses.iter().zip(wiring.positions());
                buses.map(|(bus, at)| moved.get(&bus.id).copied().unwrap_or(at)).collect()
            };
            read(app, at)
        });
        let state = Self {
            app,
            table: Run::new("faults").reported(),
            flows,
            tripping,
            wiring,
            positions,
            camera: RwSignal::default(),
            shows_options: RwSignal::new(false),
            listed: RwSignal::new(Some(Kind::Bus)),
            scenarios: Memo::new(move |_| read(app, scenario_names)),
            wanted_scenario: RwSignal::default(),
            chosen: RwSignal::new(None),
            percent: RwSignal::new(50.0),
        };
        provide_context(state);

        Effect::new(move || {
            app.opened.track();
            state.chosen.set(None);
            state.listed.set(Some(Kind::Bus));
            state.wanted_scenario.set(String::new());
            state.camera.set(Camera::default());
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
        let fault = Memo::new(move |_| Some((state.scenario(), state.site()?)));
        Effect::new(move || match subject.get().zip(fault.get()) {
            Some((study, fault)) => flows.start(&study, &fault),
            None => flows.clear(),
        });
    }

    pub fn get() -> Self {
        expect_context()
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
        let (Element(kind, row), percent) = (self.chosen.get()?, self.percent.get());
        self.read(|network| match kind {
            Kind::Bus => Some(FaultSite::Bus(network.buses.get(row)?.id.clone())),
            Kind::Line => Some(FaultSite::Line { id: network.lines.get(row)?.id.clone(), percent }),
            Kind::Transformer => {
                Some(FaultSite::Transformer { id: network.transformers.get(row)?.id.clone(), percent })
            }
            Kind::Generator | Kind::Grid => None,
        })
    }

    /// What the scenario takes out of service.
    pub fn out(self) -> Vec<Element> {
        let (name, index) = (self.scenario(), self.scenario_index());
        self.read(|network| {
            let Some(own) = network.fault_study.scenarios.iter().find(|own| own.id == name) else {
                let line = index.checked_sub(1).filter(|_| network.fault_study.outages == Outages::Lines);
                return Vec::from_iter(line.map(|line| Element(Kind::Line, line)));
            };
            let is_out = |id: &String| own.out.contains(id);
            let generators =
                network.generators.iter().map(|it| is_out(&it.id) || own.min_generation && it.off_at_minimum);
            let kinds: [(Kind, Vec<bool>); 4] = [
                (Kind::Line, network.lines.iter().map(|it| is_out(&it.id)).collect()),
                (Kind::Transformer, network.transformers.iter().map(|it| is_out(&it.id)).collect()),
                (Kind::Generator, generators.collect()),
                (Kind::Grid, network.grids.iter().map(|it| is_out(&it.id)).collect()),
            ];
            let rows = |(kind, out): (Kind, Vec<bool>)| {
                (0..out.len()).filter(move |&row| out[row]).map(move |row| Element(kind, row))
            };
            kinds.into_iter().flat_map(rows).collect()
        })
    }

    /// Chooses an element, with the fault halfway along a line or at a transformer's first terminal.
    pub fn choose(self, element: Element) {
        if self.chosen.get_untracked() != Some(element) {
            self.put_fault(element, if element.0 == Kind::Line { 50.0 } else { 0.0 });
        }
    }

    pub fn put_fault(self, element: Element, percent: f64) {
        self.chosen.set(Some(element));
        self.percent.set(percent);
        if self.listed.get_untracked().is_some_and(|kind| kind != element.0) {
            self.listed.set(Some(element.0));
        }
    }

    /// Fixes every bus, so that the saved picture does not depend on the automatic layout.
    pub fn place(self, positions: Vec<Point>) {
        let ids: Vec<_> =
            untrack(|| self.read(|network| network.buses.iter().map(|bus| bus.id.clone()).collect()));
        self.app.bus_positions.set(ids.into_iter().zip(positions).collect());
    }
}

fn read<T: Default>(app: App, of: impl FnOnce(&Network) -> T) -> T {
    app.study().and_then(|study| study.network.as_ref().map(of)).unwrap_or_default()
}
