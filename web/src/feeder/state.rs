//! Today's layout and the proposed one, the runs that propose, and what is chosen.

use std::sync::Arc;

use leptos::prelude::*;
use tripwise_report::chart::{Camera, Tree};
use tripwise_solver::feeder::{
    FaultEffect, InvestmentFront, Layout, Options, Reliability, fault_effect, reliability,
};
use tripwise_solver::study::{Device, Feeder};
use tripwise_solver::{InputError, Study};

use super::terms;
use crate::app::{App, Workspace};
use crate::host;
use crate::run::{Run, Stage};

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
    pub feeder: Feeder,
    pub tree: Tree,
    pub reliability: Reliability,
}

impl Rated {
    fn new(study: Arc<Study>) -> Result<Arc<Self>, Arc<InputError>> {
        let (reliability, feeder) = (reliability(&study)?, study.feeder.clone().unwrap_or_default());
        Ok(Arc::new(Self { tree: Tree::new(&feeder), feeder, reliability, study }))
    }

    pub fn fault(&self, section: usize) -> Option<FaultEffect> {
        fault_effect(&self.study, &self.feeder.sections.get(section)?.id).ok()
    }

    pub fn index_of(&self, id: &str) -> Option<usize> {
        self.feeder.sections.iter().position(|section| section.id == id)
    }
}

#[derive(Clone, Copy)]
pub struct State {
    pub app: App,
    pub run: Run<Layout>,
    pub front: Run<InvestmentFront>,
    pub options: RwSignal<Options>,
    /// The seed of the latest run, which a change of the options does not start again.
    pub seed: StoredValue<u32>,
    pub picture: RwSignal<Picture>,
    pub shows_terms: RwSignal<bool>,
    pub camera: RwSignal<Camera>,
    /// By its index in the study.
    pub section: RwSignal<Option<usize>>,
    /// The point of the front that is proposed, by its cost, since indices shift as points arrive.
    pub investment: RwSignal<Option<f64>>,
    pub rating: Memo<Option<Result<Arc<Rated>, Arc<InputError>>>>,
    pub proposal: Memo<Option<Arc<Layout>>>,
    pub proposed: Memo<Option<Arc<Rated>>>,
}

impl State {
    pub fn provide(app: App) {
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
        let state = Self {
            app,
            run,
            front,
            options: RwSignal::default(),
            seed: StoredValue::new(Options::default().seed),
            picture: RwSignal::new(Picture::Outages),
            shows_terms: RwSignal::new(false),
            camera: RwSignal::default(),
            section: RwSignal::new(None),
            investment,
            rating: Memo::new(move |_| app.study().filter(|study| study.feeder.is_some()).map(Rated::new)),
            proposal,
            proposed: Memo::new(move |_| {
                let (devices, mut study) = (devices.get()?, Study::clone(&*app.study()?));
                study.feeder.as_mut()?.devices = devices;
                Rated::new(Arc::new(study)).ok()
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
            state.today().iter().for_each(|today| host::report("reliability", &today.reliability))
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
        self.app.edit(|study| study.feeder.as_mut().map_or((), |feeder| change(&mut feeder.devices)));
    }
}
