//! Today's layout and the proposed one, the runs that propose, and what is chosen.

use std::sync::Arc;

use leptos::prelude::*;
use tripwise_report::chart::network::{FeederWiring, Wiring};
use tripwise_report::chart::{Camera, Point, Tree};
use tripwise_solver::adoption::Adoption;
use tripwise_solver::feeder::{FaultEffect, FeederModel, InvestmentFront, Layout, Options, Reliability};
use tripwise_solver::study::Device;
use tripwise_solver::{InputError, Study, phrase};

use super::terms;
use crate::app::{App, Notice, Workspace};
use crate::run::{Run, Stage};
use crate::{host, network};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Picture {
    Outages,
    Fault,
    Comparison,
    Investment,
    Convergence,
}

/// A layout with its figures, so that the two are never of different studies.
#[derive(PartialEq)]
pub struct Rated {
    pub study: Arc<Study>,
    pub model: FeederModel,
    pub tree: Tree,
    /// Of a network, which is drawn as in its own workspace.
    pub wiring: Option<FeederWiring>,
    pub reliability: Reliability,
}

impl Rated {
    /// `today` is the study's own model, and `network` gives its wiring.
    fn new(study: Arc<Study>, today: &FeederModel, model: FeederModel, network: Memo<Wiring>) -> Arc<Self> {
        let wiring = model.is_network().then(|| FeederWiring::new(&network.read(), today, &model));
        Arc::new(Self {
            tree: Tree::new(&model.feeder),
            reliability: model.reliability(),
            wiring,
            model,
            study,
        })
    }

    pub fn fault(&self, section: usize) -> Option<FaultEffect> {
        self.model.fault_effect(&self.model.feeder.sections.get(section)?.id).ok()
    }

    pub fn index_of(&self, id: &str) -> Option<usize> {
        self.model.feeder.sections.iter().position(|section| section.id == id)
    }
}

#[derive(Clone, Copy)]
pub struct State {
    pub app: App,
    pub run: Run<Layout>,
    pub front: Run<InvestmentFront>,
    pub adoption: Run<Adoption>,
    /// The layout of that run.
    pub adopting: StoredValue<Vec<Device>>,
    pub options: RwSignal<Options>,
    /// The seed of the latest run, which a change of the options does not start again.
    pub seed: StoredValue<u32>,
    pub picture: RwSignal<Picture>,
    pub shows_terms: RwSignal<bool>,
    pub camera: RwSignal<Camera>,
    /// Of a network's buses.
    pub positions: Memo<Vec<Point>>,
    /// By its index in the study.
    pub section: RwSignal<Option<usize>>,
    /// The point of the front that is proposed, by its cost, since indices shift as points arrive.
    pub investment: RwSignal<Option<f64>>,
    pub rating: Memo<Option<Result<Arc<Rated>, Arc<InputError>>>>,
    pub proposal: Memo<Option<Arc<Layout>>>,
    pub proposed: Memo<Option<Arc<Rated>>>,
}

impl State {
    /// Needs the Network workspace's state, whose diagram it shares.
    pub fn provide(app: App) {
        let network = network::State::get();
        let run = Run::<Layout>::new("place").reported();
        let front = Run::<InvestmentFront>::new("investment");
        let investment = RwSignal::new(None);
        let proposal = Memo::new(move |_| match investment.get() {
            None => run.best(),
            cost => front.best()?.front.iter().rfind(|layout| layout.cost <= cost).cloned().map(Arc::new),
        });
        // A better bound alone must not redraw the diagrams.
        let devices = Memo::new(move |_| {
            Some(proposal.get().filter(|layout| layout.saidi_h.is_some())?.devices.clone())
        });
        let rating = Memo::new(move |_| {
            let study = app.study().filter(|study| study.has_feeder())?;
            Some(
                FeederModel::new(&study)
                    .map(|model| Rated::new(study, &model, model.clone(), network.wiring))
                    .map_err(Arc::new),
            )
        });
        let state = Self {
            app,
            run,
            front,
            options: RwSignal::default(),
            seed: StoredValue::new(Options::default().seed),
            picture: RwSignal::new(Picture::Outages),
            shows_terms: RwSignal::new(false),
            camera: RwSignal::default(),
            positions: network.positions,
            section: RwSignal::new(None),
            investment,
            adoption: Run::new("adopt"),
            adopting: StoredValue::default(),
            rating,
            proposal,
            proposed: Memo::new(move |_| {
                let (devices, today) = (devices.get()?, rating.get()?.ok()?);
                Some(Rated::new(
                    today.study.clone(),
                    &today.model,
                    today.model.with_devices(&devices),
                    network.wiring,
                ))
            }),
        };
        provide_context(state);

        Effect::new(move || {
            app.opened.track();
            state.picture.set(Picture::Outages);
            state.camera.set(Camera::default());
            state.section.set(None);
            let is_only_a_feeder = |study: Arc<Study>| {
                study.feeder.is_some() && study.protection.is_none() && study.network.is_none()
            };
            if untrack(|| app.study()).is_some_and(is_only_a_feeder) {
                app.workspace.set(Workspace::Feeder);
            }
        });
        Effect::new(move || {
            // A large network is not reduced at every edit in another workspace.
            if app.study().is_some_and(|study| study.feeder.is_some())
                || app.workspace.get() == Workspace::Feeder
            {
                state.today().iter().for_each(|today| host::report("reliability", &today.reliability))
            }
        });
        // Any settings show that a layout can be graded. Coordinate then finds the best.
        Effect::new(move || {
            if state.adoption.best().is_some_and(|adoption| adoption.coordination.total_time_s.is_some()) {
                untrack(|| state.adopt(&state.adopting.get_value()));
            }
        });
        Effect::new(move || {
            devices.track();
            untrack(|| state.adoption.clear());
        });
        // A proposal is only ever shown with the study that it was made for.
        Effect::new(move || {
            app.study();
            untrack(|| state.forget());
        });
        Effect::new(move || {
            let is_due =
                state.picture.get() == Picture::Investment && app.workspace.get() == Workspace::Feeder;
            if is_due && matches!(front.control.stage(), Stage::Idle) && terms::has_costs(app) {
                untrack(|| state.find_front());
            }
        });
    }

    pub fn get() -> Self {
        expect_context()
    }

    pub fn today(self) -> Option<Arc<Rated>> {
        self.rating.get()?.ok()
    }

    fn forget(self) {
        self.run.clear();
        self.front.clear();
        self.adoption.clear();
        self.investment.set(None);
        if matches!(self.picture.get(), Picture::Comparison | Picture::Convergence) {
            self.picture.set(Picture::Outages);
        }
    }

    pub fn optimise(self) {
        let Some(study) = untrack(|| self.app.study()) else { return };
        if study.placement.is_none() {
            self.shows_terms.set(true);
        }
        let mut study = Study::clone(&study);
        study.placement = Some(untrack(|| terms::read(self.app)));
        self.investment.set(None);
        self.seed.set_value(self.options.read_untracked().seed);
        self.run.start(&study, &self.options.get_untracked());
        self.picture.set(Picture::Comparison);
    }

    pub fn find_front(self) {
        if let Some(study) = untrack(|| self.app.study()) {
            self.investment.set(None);
            self.front.control.time_limit_s.set(self.run.control.time_limit_s.get_untracked());
            self.front.start(&study, &());
        }
    }

    /// The index of the point of the front that is proposed.
    pub fn point(self) -> Option<usize> {
        let cost = self.investment.get()?;
        self.front.best()?.front.iter().rposition(|layout| layout.cost <= Some(cost))
    }

    pub fn choose_point(self, index: usize) {
        self.investment.set(untrack(|| self.front.best()).and_then(|result| result.front.get(index)?.cost));
    }

    pub fn equip(self, change: impl FnOnce(&mut Vec<Device>)) {
        let Some(today) = untrack(|| self.today()) else { return };
        let (mut study, mut devices) = (Study::clone(&today.study), today.model.feeder.devices.clone());
        change(&mut devices);
        match study.apply_layout(&devices) {
            Ok(()) => self.app.edit(|open| *open = study),
            Err(error) => {
                let title = phrase!("The devices were not changed:");
                self.app.notice.set(Some(Notice { title, causes: error.phrases() }));
            }
        }
    }
}
