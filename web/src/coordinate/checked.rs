//! The search's settings, once the page's own checker has passed them.

use std::sync::Arc;

use tripwise_report::settable::Settable;
use tripwise_solver::protection::{Audit, RelaySetting};
use tripwise_solver::{Phrase, Study};

use super::sheet::Subject;

/// Settings that have passed the checker, with what they were computed from.
pub struct Checked {
    pub study: Arc<Study>,
    pub settings: Vec<RelaySetting>,
    pub audit: Audit,
    /// How they differ from the search's, which had more digits than a relay takes.
    pub rounding: Option<Phrase>,
}

impl Checked {
    /// `None` if the audit does not pass them.
    pub fn new((study, _): &Subject, settings: Vec<RelaySetting>, audit: Audit) -> Option<Arc<Self>> {
        let is_passed = audit.violations.is_empty();
        is_passed.then(|| Arc::new(Self { study: study.clone(), settings, audit, rounding: None }))
    }

    /// Most reports only raise the bound, so their settings have been checked already.
    pub fn is_of(&self, (study, _): &Subject, settings: &[RelaySetting]) -> bool {
        Arc::ptr_eq(&self.study, study) && self.settings == settings
    }

    pub fn rounded((study, _): &Subject, rounded: Settable) -> Arc<Self> {
        let (rounding, Settable { settings, audit, .. }) = (Some(rounded.note()), rounded);
        Arc::new(Self { study: study.clone(), settings, audit, rounding })
    }
}
