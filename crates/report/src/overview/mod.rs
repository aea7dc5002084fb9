//! A study at a glance: its verdict, and each device's setting in primary amperes.

mod still;

use std::collections::{BTreeMap, BTreeSet};

use tripwise_solver::coordination::Coordination;
use tripwise_solver::protection::{Audit, ElementKind, RelaySetting, Scheme};
use tripwise_solver::{Phrase, Study, phrase};

use crate::chart::{ElementId, Focus};
use crate::words::{self, Judgement};

pub use still::still;

pub const COLUMNS: usize = 6;

pub fn headings() -> [Phrase; COLUMNS] {
    [
        phrase!("Device"),
        phrase!("Element"),
        phrase!("Curve"),
        phrase!("Pickup (A)"),
        phrase!("Time dial"),
        phrase!("High-set (A)"),
    ]
}

/// As the study lists its devices, each with its phase element first.
pub fn in_order(study: &Study, mut settings: Vec<RelaySetting>) -> Vec<RelaySetting> {
    let devices = study.protection.iter().flat_map(|part| part.devices());
    let places = BTreeMap::from_iter(devices.enumerate().map(|(place, (id, _))| (id, place)));
    settings.sort_by_key(|own| (places.get(own.relay.as_str()).copied(), own.element));
    settings
}

/// The cells of one setting, under [`headings`].
pub fn cells(study: &Study, scheme: &Scheme, setting: &RelaySetting) -> [Phrase; COLUMNS] {
    let text = |text: &str| phrase!("{0}", text);
    if let Some(link) = &setting.link {
        return [text(&setting.relay), phrase!("fuse"), text(link), text(""), text(""), text("")];
    }
    let curve = scheme.element_characteristic(&setting.relay, setting.element, std::slice::from_ref(setting));
    let ratio = curve.map(|curve| curve.pickup_a() / setting.pickup_a);
    let primary = |secondary_a: f64| {
        ratio.map_or(text("–"), |ratio| phrase!("{0}", (secondary_a * ratio * 1e2).round() / 1e2))
    };
    let mut relays = study.protection.iter().flat_map(|part| &part.relays);
    let is_earth = setting.element == ElementKind::Earth;
    let given = relays.find(|relay| relay.id == setting.relay).and_then(|relay| relay.instantaneous);
    let high_set_a = given.filter(|_| !is_earth).map(|stage| stage.pickup_a).or(setting.high_set_a);
    [
        text(&setting.relay),
        if is_earth { phrase!("earth 51N") } else { phrase!("phase 51") },
        text(&setting.curve),
        primary(setting.pickup_a),
        phrase!("{0}", setting.tms),
        high_set_a.map_or_else(|| phrase!("off"), primary),
    ]
}

/// Only whole curves, with no pair left out, earn the report's word "coordinated" here.
pub fn headline(audit: &Audit) -> Phrase {
    let is_whole = audit.coverage.practice.is_some() && audit.pairs.iter().all(|pair| pair.is_graded());
    match Judgement::of(audit) {
        earned @ (Judgement::Whole | Judgement::AtFaultsStudied) if is_whole => {
            phrase!("{0}. {1}", earned.word(), words::verdict(audit))
        }
        _ => words::verdict(audit),
    }
}

pub fn speed(result: &Coordination) -> Phrase {
    phrase!("Total primary operating time: {0}", words::answer(result))
}

/// What a verdict covers, after the number of its warnings.
pub fn scope(audit: &Audit) -> Phrase {
    match audit.warnings.len() {
        0 => words::coverage(&audit.coverage),
        count => phrase!("Warnings ({0}). {1}", count, words::coverage(&audit.coverage)),
    }
}

/// The element whose path stands for `focus`.
pub fn element_of(audit: &Audit, focus: &Focus) -> Option<ElementId> {
    match focus {
        Focus::Element(element) => Some(element.clone()),
        Focus::Pair(index) => audit.pairs.get(*index).map(ElementId::primary_of),
    }
}

/// Before the user has chosen: the first device that backs up no other, so that its path is a whole one.
pub fn first_element(study: &Study, audit: &Audit) -> Option<ElementId> {
    let primaries = BTreeSet::from_iter(audit.pairs.iter().map(|pair| pair.primary.as_str()));
    let backups = BTreeSet::from_iter(audit.pairs.iter().map(|pair| pair.backup.as_str()));
    let mut devices = study.protection.iter().flat_map(|part| part.devices());
    let (device, _) = devices.find(|(id, _)| primaries.contains(id) && !backups.contains(id))?;
    Some(ElementId::new(device, None)).filter(|_| audit.violations.is_empty())
}

pub fn settings_note(set: Phrase) -> Phrase {
    phrase!("{0}, in primary amperes", set)
}

pub fn path_note(element: &ElementId) -> Phrase {
    phrase!("{0} to the source", element.name())
}
