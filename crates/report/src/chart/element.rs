//! What has a curve: an element of a relay, or a fixed device.

use tripwise_solver::Phrase;
use tripwise_solver::protection::{ElementKind, PairMargin, RelaySetting};

use crate::words;

/// A device's id, and which of its elements is meant. A fixed device has only a phase element.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ElementId {
    pub relay: String,
    pub kind: ElementKind,
}

impl ElementId {
    /// Results in the papers' model name no kind, since it has only phase elements.
    pub fn new(relay: &str, kind: impl Into<Option<ElementKind>>) -> Self {
        Self { relay: relay.to_owned(), kind: kind.into().unwrap_or_default() }
    }

    pub fn primary_of(pair: &PairMargin) -> Self {
        Self::new(&pair.primary, pair.primary_element)
    }

    pub fn backup_of(pair: &PairMargin) -> Self {
        Self::new(&pair.backup, pair.element)
    }

    pub fn is(&self, relay: &str, kind: impl Into<Option<ElementKind>>) -> bool {
        self.relay == relay && self.kind == kind.into().unwrap_or_default()
    }

    pub fn is_in(&self, pair: &PairMargin) -> bool {
        self.is(&pair.primary, pair.primary_element) || self.is(&pair.backup, pair.element)
    }

    pub fn has(&self, setting: &RelaySetting) -> bool {
        self.is(&setting.relay, setting.element)
    }

    pub fn is_earth(&self) -> bool {
        self.kind == ElementKind::Earth
    }

    /// A phase element goes by its device's id alone.
    pub fn name(&self) -> Phrase {
        words::element_name(&self.relay, Some(self.kind))
    }
}
