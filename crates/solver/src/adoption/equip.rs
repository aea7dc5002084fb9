//! Gives each recloser and fuse of a layout a device in the study's protection.

use std::collections::{BTreeMap, BTreeSet};

use super::outcome::NewDevice;
use crate::feeder::{FeederModel, Site, relay_at};
use crate::input::ct_amperes;
use crate::phrase::some_of;
use crate::study::{
    CustomCurve, Device, DeviceKind, Direction, EarthElement, Fuse, FuseLink, Model, Protection, Reclosing,
    Relay,
};
use crate::{InputError, Phrase, Study, phrase};

/// The primary ratings that reclosers are commonly given.
const CT_RATINGS_A: [f64; 13] =
    [100.0, 150.0, 200.0, 300.0, 400.0, 500.0, 600.0, 800.0, 1000.0, 1200.0, 2000.0, 3000.0, 5000.0];
/// A CT is rated for at least this times the load, and an earth pickup as far above the residual load.
const LOAD_MARGIN: f64 = 1.25;
/// An earth pickup is also at least this share of that rating.
const EARTH_SHARE: f64 = 0.1;
/// For a study that has no protection yet.
const CTI_S: f64 = 0.3;

/// The recloser and the links for a study that has none of its own.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Stock {
    /// The model of a recloser's phase and earth elements.
    pub model: Model,
    /// The curves that it names, other than the built-in ones.
    pub curves: Vec<CustomCurve>,
    /// The links among which a fuse's is chosen.
    pub links: Vec<FuseLink>,
}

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

/// What a new recloser is like.
struct Pattern {
    relay: Relay,
    /// Of its CT; `None` if it is set in primary amperes.
    secondary_a: Option<f64>,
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
        assumptions.push(phrase!("The study had no protection, so the interval is taken as {0} s.", CTI_S));
        Protection { cti_s: CTI_S, ..Protection::default() }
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
            LOAD_MARGIN, EARTH_SHARE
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

impl Pattern {
    fn new(
        model: &str,
        earth_model: Option<&str>,
        reclosing: Option<Reclosing>,
        secondary_a: Option<f64>,
    ) -> Self {
        let earth =
            earth_model.map(|model| EarthElement { model: model.to_owned(), ..EarthElement::default() });
        let relay = Relay {
            model: model.to_owned(),
            direction: Direction::Both,
            earth,
            reclosing,
            ..Relay::default()
        };
        Self { relay, secondary_a }
    }

    fn like(own: &Relay, assumptions: &mut Vec<Phrase>) -> Self {
        let secondary_a =
            ct_amperes(&own.ct).filter(|ct| *ct != [1.0; 2]).map(|[_, secondary_a]| secondary_a);
        assumptions.push(match secondary_a {
            Some(_) => phrase!("A new recloser has the models and the sequence of {0}, and a CT chosen for its load.", &own.id),
            None => phrase!("A new recloser has the models and the sequence of {0}, and is set in primary amperes as that is.", &own.id),
        });
        Self::new(
            &own.model,
            own.earth.as_ref().map(|earth| &*earth.model),
            own.reclosing.clone(),
            secondary_a,
        )
    }

    /// A model or curve of the same name that the study has stays as it is.
    fn from_stock(stock: &Stock, protection: &mut Protection, assumptions: &mut Vec<Phrase>) -> Self {
        for curve in &stock.curves {
            if protection.curves.iter().all(|own| own.id != curve.id) {
                protection.curves.push(curve.clone());
            }
        }
        if protection.models.iter().all(|own| own.id != stock.model.id) {
            protection.models.push(stock.model.clone());
        }
        let (shots, fast_shots, interval_s, interrupting_s) = (4, 1, 2.0, 0.05);
        assumptions.push(phrase!(
            "A new recloser has the library's model {0}, which is to be confirmed, and a CT chosen for its load. It has {1} shots, of which {2} fast, {3} s apart, and interrupts in {4} s.",
            &stock.model.id,
            shots as usize,
            fast_shots as usize,
            interval_s,
            interrupting_s
        ));
        let reclosing = Reclosing {
            shots,
            fast_shots,
            intervals_s: vec![interval_s],
            interrupting_s: Some(interrupting_s),
            ..Reclosing::default()
        };
        Self::new(&stock.model.id, Some(&stock.model.id), Some(reclosing), stock.model.rated_a.or(Some(1.0)))
    }

    fn recloser(&self, id: &str, site: &Site) -> Relay {
        let rating_a = CT_RATINGS_A.into_iter().find(|rating_a| *rating_a >= LOAD_MARGIN * site.load_a);
        let rating_a = rating_a.unwrap_or((LOAD_MARGIN * site.load_a).ceil());
        let ct = self.secondary_a.map_or("1/1".to_owned(), |secondary_a| format!("{rating_a}/{secondary_a}"));
        let mut relay = Relay { id: id.to_owned(), ct, ..self.relay.clone() };
        // The rules would take half the rating of its CT, and 1/1 is none.
        relay.load_a = (site.load_a == 0.0 && self.secondary_a.is_none()).then_some(rating_a / 2.0);
        let floor_a = (EARTH_SHARE * rating_a).max(LOAD_MARGIN * site.residual_a).ceil();
        relay.earth.iter_mut().for_each(|earth| earth.min_pickup_a = Some(floor_a));
        relay
    }
}
