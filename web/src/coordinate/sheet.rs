//! A set of settings with the checker's verdict on it: what the tables and the chart show.

use std::collections::BTreeMap;
use std::sync::Arc;

use tripwise_report::chart::Focus;
use tripwise_solver::protection::{Audit, PairMargin, RelaySetting, Scheme, Violation};
use tripwise_solver::study::{Model, Relay, Setting};
use tripwise_solver::{Phrase, Study, phrase};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SetKind {
    InService,
    Proposed,
    WhatIf,
}

impl SetKind {
    pub fn name(self) -> Phrase {
        match self {
            Self::InService => phrase!("In service"),
            Self::Proposed => phrase!("Proposed"),
            Self::WhatIf => phrase!("What-if"),
        }
    }
}

/// A study with its validated scheme.
pub type Subject = (Arc<Study>, Scheme);

/// Settings that have passed the checker, with what they were computed from.
pub struct Checked {
    pub study: Arc<Study>,
    pub settings: Vec<RelaySetting>,
    pub audit: Audit,
}

pub struct Sheet {
    pub set: SetKind,
    pub study: Arc<Study>,
    pub scheme: Scheme,
    /// In the study's order. A relay can be without one.
    pub settings: Vec<RelaySetting>,
    /// `None` unless every relay has a usable setting.
    pub audit: Option<Audit>,
}

impl Sheet {
    /// Checks those of `given` that name a relay of the study. A locked relay keeps its setting in service.
    pub fn check(set: SetKind, (study, scheme): Subject, given: &[RelaySetting]) -> Self {
        let given: BTreeMap<_, _> = given.iter().map(|setting| (&setting.relay, setting)).collect();
        let setting = |relay: &Relay| match &relay.setting {
            Some(kept) if relay.locked => Some(RelaySetting::new(&relay.id, kept.clone())),
            _ => given.get(&relay.id).map(|&setting| setting.clone()),
        };
        let settings: Vec<_> =
            study.protection.iter().flat_map(|part| &part.relays).filter_map(setting).collect();
        let audit = scheme.check(&settings).ok();
        Self { set, study, scheme, settings, audit }
    }

    pub fn relays(&self) -> &[Relay] {
        self.study.protection.as_ref().map_or(&[], |protection| &protection.relays)
    }

    pub fn relay(&self, id: &str) -> Option<&Relay> {
        self.relays().iter().find(|relay| relay.id == id)
    }

    pub fn model(&self, relay: &str) -> Option<&Model> {
        let id = &self.relay(relay)?.model;
        self.study.protection.as_ref()?.models.iter().find(|model| model.id == *id)
    }

    pub fn setting(&self, relay: &str) -> Option<Setting> {
        self.settings.iter().find(|setting| setting.relay == relay).map(RelaySetting::setting)
    }

    pub fn pairs(&self) -> &[PairMargin] {
        self.audit.as_ref().map_or(&[], |audit| &audit.pairs)
    }

    pub fn violations(&self) -> &[Violation] {
        self.audit.as_ref().map_or(&[], |audit| &audit.violations)
    }

    /// An edit can take away what was selected.
    pub fn has(&self, focus: &Focus) -> bool {
        match focus {
            Focus::Pair(index) => *index < self.pairs().len(),
            Focus::Relay(id) => self.relay(id).is_some() || self.scheme.characteristic(id, &[]).is_some(),
        }
    }

    /// The worst violation, or else the tightest pair, or else the first relay that awaits a setting.
    pub fn first_focus(&self) -> Option<Focus> {
        match &self.audit {
            Some(audit) => {
                let worst = audit.violations.first().map(|worst| Focus::of_violation(audit, worst));
                worst.or_else(|| Focus::tightest(audit))
            }
            None if self.set == SetKind::Proposed => None,
            None => {
                let unset = self.relays().iter().find(|relay| self.setting(&relay.id).is_none());
                unset.map(|relay| Focus::Relay(relay.id.clone()))
            }
        }
    }
}
