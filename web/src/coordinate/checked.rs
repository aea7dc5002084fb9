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
    /// `None` if they fail. Most reports only raise the bound, so they may be those that were checked `before`.
    pub fn new(
        (study, scheme): &Subject,
        settings: Vec<RelaySetting>,
        before: Option<&Arc<Self>>,
    ) -> Option<Arc<Self>> {
        if let Some(known) =
            before.filter(|known| Arc::ptr_eq(&known.study, study) && known.settings == settings)
        {
            return Some(known.clone());
        }
        let audit = scheme.check(&settings).ok().filter(|audit| audit.violations.is_empty())?;
        Some(Arc::new(Self { study: study.clone(), settings, audit, rounding: None }))
    }

    pub fn rounded((study, _): &Subject, rounded: Settable) -> Arc<Self> {
        let (rounding, Settable { settings, audit, .. }) = (Some(rounded.note()), rounded);
        Arc::new(Self { study: study.clone(), settings, audit, rounding })
    }
}
