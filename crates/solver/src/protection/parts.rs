//! A study's models, links, devices and elements, as its [`Scheme`](super::Scheme) holds them.

use std::sync::Arc;

use super::bands;
use super::characteristic::Characteristic;
use super::device::{
    Burden, Device, Element, ElementKind, FuseLinks, HighSetRange, RelayModel, RelayStages, Sequence, Shot,
    Stages,
};
use super::practice::Practice;
use super::scale::Scale;
use super::scheme::Unconfirmed;
use crate::input::ct_amperes;
use crate::problem::Ids;
use crate::study::{CurvePoint, Fuse, FuseScheme, Protection, Relay, Setting};

pub(super) fn models(protection: &Protection, curve_ids: &Ids<'_>) -> Option<Arc<[RelayModel]>> {
    let indices = |names: &[String]| {
        let mut curves = Vec::new();
        for name in names {
            curves.extend(Some(curve_ids.index_of(name)?).filter(|curve| !curves.contains(curve)));
        }
        Some(curves)
    };
    let models = protection.models.iter().map(|model| {
        let has_fast_curves = !model.fast_curves.is_empty();
        let fast_dials = model.fast_tms.as_ref().or((!has_fast_curves).then_some(&model.tms));
        let min_time_s = protection.practice.as_ref().and(model.min_time_s).unwrap_or(0.0);
        let high_set = model.high_set.as_ref();
        Some(RelayModel {
            min_time_s,
            rated_a: model.rated_a,
            high_set: high_set.map(|stage| HighSetRange {
                pickups: Scale::new(&stage.pickup_a),
                time_s: stage.time_s.max(min_time_s),
            }),
            curves: indices(&model.curves)?,
            fast_curves: indices(if has_fast_curves { &model.fast_curves } else { &model.curves })?,
            fast_dials: fast_dials.map_or(Scale::only(1.0), Scale::new),
            reset_s: model.reset_s,
            pickups: Scale::new(&model.pickup_a),
            dials: Scale::new(&model.tms),
            max_multiple: model.max_multiple.unwrap_or(f64::INFINITY),
            cti_s: model.cti_s,
        })
    });
    models.collect()
}

pub(super) fn links(protection: &Protection) -> Arc<[(String, Characteristic)]> {
    protection.fuse_links.iter().map(|link| (link.id.clone(), bands::of_link(link))).collect()
}

pub(super) fn unconfirmed(protection: &Protection) -> Unconfirmed {
    let name = |id: &String, origin: &Option<String>, confirmed: bool| {
        (origin.is_some() && !confirmed).then(|| id.clone())
    };
    Unconfirmed {
        curves: protection
            .curves
            .iter()
            .filter_map(|own| name(&own.id, &own.origin, own.confirmed))
            .collect(),
        links: protection
            .fuse_links
            .iter()
            .filter_map(|own| name(&own.id, &own.origin, own.confirmed))
            .collect(),
        breakers: protection
            .breakers
            .iter()
            .filter_map(|own| name(&own.id, &own.origin, own.confirmed))
            .collect(),
    }
}

fn sequence(protection: &Protection, relay: &Relay) -> Option<Sequence> {
    let (given, practice) = relay.reclosing.as_ref().zip(protection.practice.as_ref())?;
    let shot = |index: u32| Shot {
        is_fast: index < given.fast_shots && given.fuse_scheme == FuseScheme::Saving,
        rest_s: given.intervals_s.get(index as usize).or(given.intervals_s.last()).copied().unwrap_or(0.0),
    };
    Some(Sequence {
        shots: (0..given.shots).map(shot).collect(),
        interrupting_s: given.interrupting_s,
        clearing_s: given.interrupting_s.unwrap_or(Practice::new(practice).breaker_s),
        has_fast_curves: given.fast_shots > 0,
    })
}

pub(super) fn devices(protection: &Protection) -> Arc<[Device]> {
    let device = |id: &String, load_a: Option<f64>| Device { id: id.clone(), load_a, ..Device::default() };
    let burden = |ride_through: &[CurvePoint], damage: &[CurvePoint]| Burden {
        ride_through: ride_through.to_vec(),
        damage: damage.to_vec(),
        ..Burden::default()
    };
    let relays = protection.relays.iter().map(|relay| Device {
        is_proposed: relay.proposed,
        max_pickup_a: relay.max_pickup_a,
        cable: relay.cable,
        burden: burden(&relay.ride_through, &relay.damage),
        sequence: sequence(protection, relay),
        ..device(&relay.id, relay.load_a)
    });
    let fixed = protection.fixed_devices.iter().map(|fixed| device(&fixed.id, None));
    let fuses = protection.fuses.iter().map(|fuse| Device {
        cable: fuse.cable,
        burden: burden(&fuse.ride_through, &fuse.damage),
        ..device(&fuse.id, fuse.load_a)
    });
    let breakers = protection.breakers.iter().map(|breaker| device(&breaker.id, breaker.load_a));
    relays.chain(fixed).chain(fuses).chain(breakers).collect()
}

fn fuse_links(protection: &Protection, link_ids: &Ids<'_>, fuse: &Fuse) -> Option<FuseLinks> {
    let mut choices: Vec<usize> = match fuse.links.is_empty() {
        true => (0..protection.fuse_links.len()).collect(),
        false => fuse.links.iter().map(|id| link_ids.index_of(id)).collect::<Option<_>>()?,
    };
    let rating_a = |link: &usize| protection.fuse_links[*link].rating_a;
    choices.sort_by(|a, b| rating_a(a).total_cmp(&rating_a(b)).then(a.cmp(b)));
    choices.dedup();
    let in_service = fuse.link.as_ref().and_then(|id| link_ids.index_of(id));
    Some(FuseLinks { choices: choices.into(), in_service, locked: fuse.locked })
}

pub(super) fn elements(protection: &Protection) -> Option<Arc<[Element]>> {
    let model_ids: Ids<'_> = protection.models.iter().map(|model| model.id.as_str()).collect();
    let stages = |relay: &Relay, model: &str, ct: &str, setting: &Option<Setting>, locked: bool| {
        let [primary_a, ct_secondary_a] = ct_amperes(ct)?;
        Some(RelayStages {
            model: model_ids.index_of(model)?,
            ct_ratio: primary_a / ct_secondary_a,
            ct_secondary_a,
            min_pickup_a: None,
            in_service: setting.clone(),
            locked,
            high_set: None,
            high_set_a: None,
            keeps_high_set: false,
            has_fast_shots: sequence(protection, relay).is_some_and(|own| own.has_fast_shots()),
        })
    };
    let relays = protection.relays.iter().map(|relay| {
        let own = stages(relay, &relay.model, &relay.ct, &relay.setting, relay.locked)?;
        let given = relay
            .instantaneous
            .map(|stage| CurvePoint { current_a: stage.pickup_a * own.ct_ratio, time_s: stage.time_s });
        Some(Stages::Relay(RelayStages { high_set: given, ..own }))
    });
    let fixed = protection
        .fixed_devices
        .iter()
        .map(|device| Some(Stages::Fixed(Characteristic::table(&device.points))));
    let link_ids: Ids<'_> = protection.fuse_links.iter().map(|link| link.id.as_str()).collect();
    let fuses = protection.fuses.iter().map(|fuse| fuse_links(protection, &link_ids, fuse).map(Stages::Fuse));
    let breakers =
        protection.breakers.iter().map(|breaker| Some(Stages::Breaker(bands::of_breaker(breaker))));
    let phase = relays
        .chain(fixed)
        .chain(fuses)
        .chain(breakers)
        .zip(0..)
        .map(|(stages, device)| Some(Element { device, kind: ElementKind::Phase, stages: stages? }));
    let earths = protection
        .relays
        .iter()
        .zip(0..)
        .filter_map(|(relay, device)| Some((relay, relay.earth.as_ref()?, device)));
    let earth = earths.map(|(relay, earth, device)| {
        let own = stages(
            relay,
            &earth.model,
            earth.ct.as_ref().unwrap_or(&relay.ct),
            &earth.setting,
            earth.locked,
        )?;
        Some(Element {
            device,
            kind: ElementKind::Earth,
            stages: Stages::Relay(RelayStages { min_pickup_a: earth.min_pickup_a, ..own }),
        })
    });
    phase.chain(earth).collect()
}
