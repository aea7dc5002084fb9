//! A set of settings with the checker's verdict on it: what the tables and the chart show.

use std::collections::BTreeMap;
use std::sync::Arc;

use tripwise_report::chart::{ElementId, Focus};
use tripwise_solver::protection::{
    Audit, ElementKind, FuseSaving, PairMargin, RelaySetting, Scheme, Violation,
};
use tripwise_solver::study::{Fuse, Model, Relay, Setting};
use tripwise_solver::{InputError, Phrase, Study, phrase};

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

/// The whole check, or its first step.
type Checker = fn(&Scheme, &[RelaySetting]) -> Result<Audit, InputError>;

/// A relay's phase or earth element, as the study has it.
#[derive(Clone, Copy)]
pub struct Element<'s> {
    pub relay: &'s Relay,
    pub kind: ElementKind,
    pub model: &'s str,
    pub ct: &'s str,
    pub in_service: Option<&'s Setting>,
    pub locked: bool,
}

impl<'s> Element<'s> {
    pub fn of(relay: &'s Relay, kind: ElementKind) -> Option<Self> {
        let (model, ct, setting, locked) = if kind == ElementKind::Earth {
            let earth = relay.earth.as_ref()?;
            (&earth.model, earth.ct.as_ref().unwrap_or(&relay.ct), &earth.setting, earth.locked)
        } else {
            (&relay.model, &relay.ct, &relay.setting, relay.locked)
        };
        Some(Self { relay, kind, model, ct, in_service: setting.as_ref(), locked })
    }

    pub fn id(&self) -> ElementId {
        ElementId::new(&self.relay.id, self.kind)
    }

    /// Whether its high-set is the study's own, and no setting.
    pub fn has_given_high_set(&self) -> bool {
        self.kind == ElementKind::Phase && self.relay.instantaneous.is_some()
    }
}

pub struct Sheet {
    pub set: SetKind,
    pub study: Arc<Study>,
    pub scheme: Scheme,
    /// The elements that take a setting, each with its relay's index: a relay's phase element, then its earth element.
    /// The fuses' rows follow them.
    rows: Vec<(usize, ElementKind)>,
    /// An element can be without one.
    pub settings: Vec<RelaySetting>,
    /// `None` unless every element has a usable setting.
    pub audit: Option<Audit>,
    /// Why the checker could not take the settings.
    pub refusal: Option<InputError>,
}

impl Sheet {
    /// Settings that have been checked already, or none.
    pub fn new(
        set: SetKind,
        (study, scheme): Subject,
        settings: Vec<RelaySetting>,
        audit: Option<Audit>,
    ) -> Self {
        let mut rows = Vec::new();
        for (index, relay) in study.protection.iter().flat_map(|part| &part.relays).enumerate() {
            rows.push((index, ElementKind::Phase));
            rows.extend(
                scheme.has_element(&relay.id, ElementKind::Earth).then_some((index, ElementKind::Earth)),
            );
        }
        Self { set, study, scheme, rows, settings, audit, refusal: None }
    }

    pub fn in_service(subject: Subject, checker: Checker) -> Self {
        let settings = subject.1.settings_in_service();
        Self::check_by(checker, SetKind::InService, subject, &settings)
    }

    /// Checks those of `given` that name an element of the study. A locked one keeps its setting in service.
    pub fn check(set: SetKind, subject: Subject, given: &[RelaySetting]) -> Self {
        Self::check_by(Scheme::check, set, subject, given)
    }

    fn check_by(checker: Checker, set: SetKind, subject: Subject, given: &[RelaySetting]) -> Self {
        let sheet = Self::new(set, subject, Vec::new(), None);
        let given: BTreeMap<_, _> =
            given.iter().map(|setting| ((&setting.relay, setting.element), setting)).collect();
        let setting = |element: Element<'_>| match element.in_service {
            Some(kept) if element.locked => {
                Some(RelaySetting::of(&element.relay.id, element.kind, kept.clone()))
            }
            _ => given.get(&(&element.relay.id, element.kind)).map(|&setting| setting.clone()),
        };
        let link = |fuse: &Fuse| {
            let given = || given.get(&(&fuse.id, ElementKind::Phase))?.link.as_ref();
            Some(RelaySetting::of_link(&fuse.id, fuse.link.as_ref().filter(|_| fuse.locked).or_else(given)?))
        };
        let settings: Vec<_> =
            sheet.elements().filter_map(setting).chain(sheet.fuses().iter().filter_map(link)).collect();
        match checker(&sheet.scheme, &settings) {
            Ok(audit) => Self { settings, audit: Some(audit), ..sheet },
            Err(refusal) => Self { settings, refusal: Some(refusal), ..sheet },
        }
    }

    pub fn row_count(&self) -> usize {
        self.rows.len() + self.fuses().len()
    }

    pub fn fuses(&self) -> &[Fuse] {
        self.study.protection.as_ref().map_or(&[], |part| &part.fuses)
    }

    pub fn fuse_at(&self, row: usize) -> Option<&Fuse> {
        self.fuses().get(row.checked_sub(self.rows.len())?)
    }

    pub fn fuse(&self, id: &ElementId) -> Option<&Fuse> {
        self.fuse_at(self.row_of(id)?)
    }

    pub fn id_at(&self, row: usize) -> Option<ElementId> {
        self.row(row)
            .map(|element| element.id())
            .or_else(|| Some(ElementId::new(&self.fuse_at(row)?.id, None)))
    }

    pub fn link(&self, id: &ElementId) -> Option<String> {
        self.settings.iter().find(|setting| id.has(setting))?.link.clone()
    }

    /// The links that a fuse may carry, by rising rating.
    pub fn links_of(&self, fuse: &Fuse) -> Vec<String> {
        let mut links = Vec::from_iter(self.study.protection.iter().flat_map(|part| &part.fuse_links));
        links.retain(|link| fuse.links.is_empty() || fuse.links.contains(&link.id));
        links.sort_by(|a, b| a.rating_a.total_cmp(&b.rating_a));
        links.into_iter().map(|link| link.id.clone()).collect()
    }

    pub fn has_reclosers(&self) -> bool {
        self.scheme.has_practice() && self.elements().any(|element| element.relay.reclosing.is_some())
    }

    pub fn savings(&self) -> &[FuseSaving] {
        self.audit.as_ref().map_or(&[], |audit| &audit.fuse_saving)
    }

    pub fn row(&self, index: usize) -> Option<Element<'_>> {
        let (relay, kind) = *self.rows.get(index)?;
        Element::of(self.study.protection.as_ref()?.relays.get(relay)?, kind)
    }

    pub fn elements(&self) -> impl Iterator<Item = Element<'_>> {
        (0..self.rows.len()).filter_map(|index| self.row(index))
    }

    pub fn row_of(&self, id: &ElementId) -> Option<usize> {
        let of_fuse = || Some(self.rows.len() + self.fuses().iter().position(|fuse| id.is(&fuse.id, None))?);
        self.elements().position(|element| id.is(&element.relay.id, element.kind)).or_else(of_fuse)
    }

    pub fn element(&self, id: &ElementId) -> Option<Element<'_>> {
        self.row(self.row_of(id)?)
    }

    pub fn has_earth(&self) -> bool {
        self.rows.iter().any(|(_, kind)| *kind == ElementKind::Earth)
    }

    /// Whether high-sets are among what is set.
    pub fn has_high_sets(&self) -> bool {
        let has_one =
            |element: Element<'_>| element.in_service.is_some_and(|setting| setting.high_set_a.is_some());
        self.scheme.has_practice()
            || self.elements().any(has_one)
            || self.settings.iter().any(|setting| setting.high_set_a.is_some())
    }

    pub fn model(&self, id: &ElementId) -> Option<&Model> {
        let name = self.element(id)?.model;
        self.study.protection.as_ref()?.models.iter().find(|model| model.id == name)
    }

    pub fn setting(&self, id: &ElementId) -> Option<Setting> {
        self.settings
            .iter()
            .find(|setting| id.has(setting) && setting.link.is_none())
            .map(RelaySetting::setting)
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
            Focus::Element(id) => self.scheme.has_element(&id.relay, id.kind),
        }
    }

    /// The worst violation, or else the path from a fuse, or the tightest pair, or the first element that awaits a setting.
    pub fn first_focus(&self) -> Option<Focus> {
        match &self.audit {
            Some(audit) => {
                let worst = audit.violations.first().map(|worst| Focus::of_violation(audit, worst));
                let is_fuse = |id: &ElementId| self.fuses().iter().any(|fuse| id.is(&fuse.id, None));
                let of_fuse =
                    || audit.pairs.iter().map(ElementId::primary_of).find(is_fuse).map(Focus::Element);
                worst.or_else(of_fuse).or_else(|| Focus::tightest(audit))
            }
            None if self.set == SetKind::Proposed => None,
            None => (0..self.row_count())
                .filter_map(|row| self.id_at(row))
                .find(|id| !self.settings.iter().any(|setting| id.has(setting)))
                .map(Focus::Element),
        }
    }
}
