//! A large network's faults are computed by a worker, and not again after an edit that cannot change them.

use std::sync::Arc;

use leptos::prelude::*;
use tripwise_job::Packed;
use tripwise_solver::protection::{NetworkFaults, Scheme};
use tripwise_solver::{InputError, Study};
use wasm_bindgen_futures::spawn_local;

use super::State;
use super::sets::Sets;
use super::sheet::Sheet;
use crate::app::App;
use crate::frames::own_frame;
use crate::run::{Run, Stage};

type Faults = Arc<Packed<NetworkFaults>>;

#[derive(Clone, Copy)]
pub struct Surveying {
    sets: Sets,
    run: Run<Packed<NetworkFaults>>,
    /// The study that the run is of.
    asked: RwSignal<Option<Arc<Study>>>,
    /// The run's result, once the settings in service have been checked with it.
    ready: RwSignal<Option<Faults>>,
}

impl Surveying {
    pub fn provide(app: App) {
        let (run, asked, ready) = (Run::new("survey"), RwSignal::new(None), RwSignal::new(None));
        let surveying = Self { sets: State::get().sets, run, asked, ready };
        provide_context(surveying);
        Effect::new(move || {
            // A study with a problem is on its way to being mended.
            let Some(study) = app.study() else { return };
            let study = Some(study).filter(|study| NetworkFaults::are_long(study));
            untrack(|| {
                match &study {
                    Some(study) if surveying.serves(study) => return,
                    Some(long) => run.start(long, &()),
                    None if asked.read().is_some() => run.clear(),
                    None => return,
                }
                ready.set(None);
                asked.set(study);
            });
        });
        Effect::new(move || {
            if let Some((faults, study)) = run.best().zip(asked.get_untracked()) {
                spawn_local(surveying.prepare(study, faults));
            }
        });
    }

    /// Makes the scheme and checks the settings in service, each in a frame of its own.
    async fn prepare(self, study: Arc<Study>, faults: Faults) {
        own_frame().await;
        let scheme = faults.0.scheme(&study);
        own_frame().await;
        let mut sheet = scheme.ok().map(|scheme| Sheet::in_service((study, scheme), Scheme::check_rules));
        own_frame().await;
        if let Some(Sheet { scheme, settings, audit: Some(audit), .. }) = &mut sheet {
            scheme.add_saving(settings, audit);
            own_frame().await;
        }
        if !self.ready.is_disposed()
            && untrack(|| self.run.best()).is_some_and(|best| Arc::ptr_eq(&best, &faults))
        {
            self.sets.prepared.set_value(sheet);
            self.ready.set(Some(faults));
        }
    }

    fn serves(self, study: &Study) -> bool {
        let serves = |asked: &Study| std::ptr::eq(asked, study) || NetworkFaults::are_shared(asked, study);
        self.asked.read().as_deref().is_some_and(serves)
    }

    /// The open study's scheme; `None` until its faults are there. It is tracked.
    pub fn scheme(study: &Study) -> Option<Result<Scheme, InputError>> {
        if !NetworkFaults::are_long(study) {
            return Some(Scheme::new(study));
        }
        let surveying = Some(expect_context::<Self>()).filter(|surveying| surveying.serves(study))?;
        match (surveying.ready.get(), surveying.run.control.stage()) {
            (Some(faults), _) => Some(match &*surveying.sets.prepared.read_value() {
                Some(sheet) if std::ptr::eq(&*sheet.study, study) => Ok(sheet.scheme.clone()),
                _ => faults.0.scheme(study),
            }),
            (_, Stage::Refused(error)) => Some(Err((*error).clone())),
            (_, Stage::Crashed(_)) => Some(Scheme::new(study)),
            (_, Stage::Idle | Stage::Running | Stage::Done { .. } | Stage::Cancelled) => None,
        }
    }
}
