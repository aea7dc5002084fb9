//! Gives each recloser and fuse of a layout a device in the study's protection.

use std::collections::{BTreeMap, BTreeSet};

use super::outcome::NewDevice;
use super::stock::{CT_RATINGS_A, Pattern, Stock};
use crate::feeder::{FeederModel, relay_at};
use crate::phrase::some_of;
use crate::study::{
    Device, DeviceKind, Fuse, Protection, USUAL_CTI_S, USUAL_EARTH_PICKUP_SHARE, USUAL_LOAD_MARGIN,
};
use crate::{InputError, Phrase, Study, phrase};

/// A study whose layout is ready to be graded.
#[doc(hidden)]
#[derive(Debug, Clone, PartialEq)]
pub struct Equipped {
    pub study: Study,
    pub added: Vec<NewDevice>,
    pub assumptions: Vec<Phrase>,
    /// The layout's protective devices, by id.
    pub(super) layout: BTreeMap<String, Device>,
}

impl Equipped {
    /// What the layout added, then what was assumed.
    pub fn notes(&self) -> Vec<Phrase> {
        let first = match Vec::from_iter(self.added.iter().map(|device| &*device.id)) {
            ids if ids.is_empty() => phrase!("A layout was adopted, with no new recloser or fuse."),
            ids => phrase!("A layout was adopted, which added {0}.", some_of(&ids)),
        };
        [first].into_iter().chain(self.assumptions.iter().cloned()).collect()
    }

    /// The study, with those among its notes if there is anything to tell.
    pub fn noted(&self, say: &dyn Fn(&Phrase) -> String) -> Study {
        let mut study = self.study.clone();
        if self.added.len() + self.assumptions.len() > 0 {
            let note = Vec::from_iter(self.notes().iter().map(say)).join(" ");
            study.notes.extend((!study.notes.contains(&note)).then_some(note));
        }
        study
    }
}

/// The settings in service stay as they are, and new devices have none.
#[doc(hidden)]
pub fn equip(study: &Study, devices: &[Device], stock: &Stock) -> Result<Equipped, InputError> {
    if study.feeder.is_some() {
        let cause = phrase!(
            "a layout is graded on a network with failure data, and a feeder of sections has no impedances"
        );
        return Err(InputError::at("feeder", cause));
    }
    if study.protection.as_ref().is_some_and(|protection| protection.faults.is_some()) {
        let cause = phrase!(
            "a table of faults knows nothing of new devices; remove it, so that the network gives the faults"
        );
        return Err(InputError::at("protection.faults", cause));
    }
    let before = FeederModel::new(study)?;
    let mut study = study.clone();
    let own_recloser = study
        .protection
        .iter()
        .flat_map(|protection| &protection.relays)
        .find(|relay| relay.reclosing.as_ref().is_some_and(|reclosing| reclosing.fast_shots > 0));
    let own_recloser = own_recloser.cloned();
    study.apply_layout(devices)?;
    let model = FeederModel::new(&study)?;
    let mut assumptions = Vec::new();
    let protection = study.protection.get_or_insert_with(|| {
        assumptions
            .push(phrase!("The study had no protection, so the interval is taken as {0} s.", USUAL_CTI_S));
        Protection { cti_s: USUAL_CTI_S, ..Protection::default() }
    });
    protection.practice.get_or_insert_with(|| {
        assumptions.push(phrase!("The rules of practice are switched on, with their default figures."));
        Default::default()
    });

    let kinds: BTreeMap<&str, DeviceKind> =
        model.feeder.devices.iter().map(|own| (&*own.section, own.kind)).collect();
    let mut ids: BTreeSet<String> = protection.devices().map(|(id, _)| id.to_owned()).collect();
    let (mut added, mut layout, mut pattern, mut bare_heads) =
        (Vec::new(), BTreeMap::new(), None, Vec::new());
    for (section, site) in model.feeder.sections.iter().zip(&model.sites) {
        let kind = match kinds.get(&*section.id) {
            Some(kind @ (DeviceKind::Recloser | DeviceKind::Fuse | DeviceKind::RepeaterFuse)) => *kind,
            _ => {
                let is_bare = section.parent.is_none() && site.device.is_none() && !site.branches.is_empty();
                bare_heads.extend(is_bare.then_some(&*section.id));
                continue;
            }
        };
        let letter = if kind == DeviceKind::Recloser { 'R' } else { 'F' };
        let mut id = site.device.clone().unwrap_or_else(|| format!("{letter}-{}", section.id));
        if site.device.is_none() {
            while !ids.insert(id.clone()) {
                id.push('\'');
            }
            let load_a = (site.load_a * 10.0).ceil() / 10.0;
            let mut ct = None;
            if kind == DeviceKind::Recloser {
                let pattern = pattern.get_or_insert_with(|| match &own_recloser {
                    Some(own) => Pattern::like(own, &mut assumptions),
                    None => Pattern::from_stock(stock, protection, &mut assumptions),
                });
                let recloser = pattern.recloser(&id, site);
                ct = Some(recloser.ct.clone());
                protection.relays.push(recloser);
            } else {
                protection.fuses.push(Fuse { id: id.clone(), ..Fuse::default() });
            }
            if let Some(relay) = study.network.as_mut().and_then(|network| relay_at(network, site)) {
                *relay = Some(id.clone());
            }
            added.push(NewDevice { id: id.clone(), kind, section: section.id.clone(), load_a, ct });
        }
        layout.insert(id, Device::new(&section.id, kind));
    }

    if added.iter().any(|device| device.kind != DeviceKind::Recloser) {
        let is_own = !protection.fuse_links.is_empty();
        if !is_own {
            protection.fuse_links.clone_from(&stock.links);
        }
        let links = some_of(&Vec::from_iter(protection.fuse_links.iter().map(|link| &*link.id)));
        assumptions.push(match is_own {
            true => phrase!("A new fuse may have any of the study's links: {0}.", links),
            false => phrase!(
                "A new fuse may have any of these links from the library, which are to be confirmed: {0}.",
                links
            ),
        });
    }
    if pattern.is_some_and(|pattern| pattern.relay.earth.is_some()) {
        assumptions.push(phrase!(
            "A new recloser's earth pickup is at least {0} times the residual current of its one-phase loads, and {1} times the rating of a CT for its load. Both loads are those of the normal state.",
            USUAL_LOAD_MARGIN, USUAL_EARTH_PICKUP_SHARE
        ));
    }
    let unloaded = added.iter().filter(|device| device.kind == DeviceKind::Recloser && device.load_a == 0.0);
    let unloaded = Vec::from_iter(unloaded.map(|device| &*device.id));
    assumptions.extend((!unloaded.is_empty()).then(|| {
        phrase!(
            "These have no load beyond them, and are set for {0} A: {1}.",
            CT_RATINGS_A[0] / 2.0,
            some_of(&unloaded)
        )
    }));
    assumptions.extend(remarks(&before, &model, &bare_heads));
    if protection.devices().next().is_none() {
        return Err(InputError::at("devices", phrase!("the layout has no recloser or fuse to grade")));
    }
    study.validate()?;
    Ok(Equipped { study, added, assumptions, layout })
}

/// What the grading leaves out, and what the layout did to the devices that were there.
fn remarks(before: &FeederModel, after: &FeederModel, bare_heads: &[&str]) -> Vec<Phrase> {
    fn places(model: &FeederModel) -> BTreeMap<&str, (&[usize], usize)> {
        let places =
            model.sites.iter().map(|site| Some((site.device.as_deref()?, (&*site.branches, site.side))));
        places.flatten().collect()
    }
    let (old, new, mut said) = (places(before), places(after), Vec::new());
    let mut say = |ids: Vec<&str>, sentence: fn(Phrase) -> Phrase| {
        said.extend((!ids.is_empty()).then(|| sentence(some_of(&ids))));
    };
    let moved = old.iter().filter(|(id, place)| new.get(*id).is_some_and(|now| now != *place));
    say(moved.map(|(id, _)| *id).collect(), |ids| {
        phrase!(
            "These have moved, and lose the loads, limits, locks and waivers of their old places: {0}.",
            ids
        )
    });
    say(old.keys().copied().filter(|id| !new.contains_key(id)).collect(), |ids| {
        phrase!("These are no part of the layout, and have left the study: {0}.", ids)
    });
    let of_kind =
        |kind| after.feeder.devices.iter().filter(|own| own.kind == kind).map(|own| &*own.section).collect();
    say(of_kind(DeviceKind::RepeaterFuse), |ids| {
        phrase!("A repeater fuse is graded as one link, in sections {0}.", ids)
    });
    say(of_kind(DeviceKind::Sectionaliser), |ids| {
        phrase!("A sectionaliser has no curve, and its count is not set, in sections {0}.", ids)
    });
    say(bare_heads.to_vec(), |ids| {
        phrase!("There is no relay at the start of {0}, so nothing is graded against a breaker there.", ids)
    });
    said
}
