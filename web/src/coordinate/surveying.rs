//! A large network's faults are surveyed by a worker, and not again after an edit that cannot change them.

use std::sync::Arc;

use leptos::prelude::*;
use tripwise_solver::protection::{Scheme, Survey};
use tripwise_solver::{InputError, Study};

use crate::app::App;
use crate::run::{Run, Stage};

#[derive(Clone, Copy)]
pub struct Surveying {
    run: Run<Survey>,
    /// The study that the run is of.
    asked: RwSignal<Option<Arc<Study>>>,
}

impl Surveying {
    pub fn provide(app: App) {
        let surveying = Self { run: Run::new("survey"), asked: RwSignal::new(None) };
        provide_context(surveying);
        Effect::new(move || {
            // A study with a problem is on its way to being mended.
            let Some(study) = app.study() else { return };
            let study = Some(study).filter(|study| Survey::is_long(study));
            untrack(|| match &study {
                Some(study) if surveying.serves(study) => {}
                Some(long) => {
                    surveying.run.start(long, &());
                    surveying.asked.set(study.clone());
                }
                None if surveying.asked.write().take().is_some() => surveying.run.clear(),
                None => {}
            });
        });
    }

    fn serves(self, study: &Study) -> bool {
        self.asked.read().as_ref().is_some_and(|asked| Survey::is_shared(asked, study))
    }

    /// The open study's scheme; `None` until its survey is there. It is tracked.
    pub fn scheme(study: &Study) -> Option<Result<Scheme, InputError>> {
        if !Survey::is_long(study) {
            return Some(Scheme::new(study));
        }
        let surveying = Some(expect_context::<Self>()).filter(|surveying| surveying.serves(study))?;
        match surveying.run.control.stage() {
            Stage::Done { .. } => Some(surveying.run.best()?.scheme(study)),
            Stage::Refused(error) => Some(Err((*error).clone())),
            Stage::Crashed(_) => Some(Scheme::new(study)),
            Stage::Idle | Stage::Running | Stage::Cancelled => None,
        }
    }
}
