//! Each device as its sheets describe it: where it stands, and what it is set to in secondary and primary amperes.

use std::collections::BTreeMap;

use tripwise_solver::protection::{ElementKind, RelaySetting};
use tripwise_solver::study::{Breaker, Direction, FuseLink, Model, Relay};
use tripwise_solver::{Phrase, Study, ct_amperes, phrase};

use super::issue::decimals;
use crate::chart::ElementId;
use crate::chart::network::{Place, Wiring};
use crate::words;

/// Where a device stands in a network.
pub(super) struct Site {
    pub kv: f64,
    pub bus: String,
    pub place: Place,
}

pub(super) struct Equipment<'s> {
    pub wiring: Wiring,
    pub sites: BTreeMap<String, Site>,
    pub relays: BTreeMap<&'s str, &'s Relay>,
    pub links: BTreeMap<&'s str, &'s FuseLink>,
    pub breakers: BTreeMap<&'s str, &'s Breaker>,
    models: BTreeMap<&'s str, &'s Model>,
    pub settings: BTreeMap<ElementId, &'s RelaySetting>,
    /// Reclosing counts only under the rules of practice.
    pub has_practice: bool,
    /// Of the secondary currents and of the time dials, so that each column lines up and loses no digit.
    pub decimals: [u8; 2],
}

/// One element of a relay, at one setting.
pub(super) struct Stages<'s> {
    pub setting: &'s RelaySetting,
    pub model: &'s Model,
    pub ct: &'s str,
    /// In secondary amperes, and its time.
    pub high_set: Option<(f64, f64)>,
    /// By the device numbers of IEEE C37.2.
    pub function: String,
}

impl Stages<'_> {
    pub fn primary_a(&self, secondary_a: f64) -> f64 {
        let [primary_a, rated_a] = ct_amperes(self.ct).unwrap_or([f64::NAN; 2]);
        secondary_a * primary_a / rated_a
    }

    pub fn curve(&self) -> Phrase {
        words::curve_title(&self.setting.curve)
    }
}

/// A primary current to a tenth of an ampere, or to a hundredth if it is small.
pub(super) fn shown_a(current_a: f64) -> f64 {
    let per_ampere = if current_a < 10.0 { 100.0 } else { 10.0 };
    (current_a * per_ampere).round() / per_ampere
}

impl<'s> Equipment<'s> {
    pub fn new(study: &'s Study, settings: &'s [RelaySetting]) -> Self {
        let wiring = Wiring::new(study);
        let buses = study.network.iter().flat_map(|network| &network.buses);
        let voltages_kv = BTreeMap::from_iter(buses.map(|bus| (bus.id.as_str(), bus.kv)));
        let site = |place: Place| {
            let (device, bus) = (wiring.device_at(place)?, wiring.buses_of(place.element)[place.spot.end()]);
            Some((device.to_owned(), Site { kv: *voltages_kv.get(bus)?, bus: bus.to_owned(), place }))
        };
        let parts = || study.protection.iter();
        let currents_a = settings.iter().flat_map(|own| own.high_set_a.into_iter().chain([own.pickup_a]));
        let given_a =
            parts().flat_map(|part| &part.relays).filter_map(|relay| Some(relay.instantaneous?.pickup_a));
        let dials = settings.iter().flat_map(|own| own.fast_tms.into_iter().chain([own.tms]));
        Self {
            sites: wiring.ends().filter_map(site).collect(),
            relays: parts().flat_map(|part| &part.relays).map(|own| (own.id.as_str(), own)).collect(),
            links: parts().flat_map(|part| &part.fuse_links).map(|own| (own.id.as_str(), own)).collect(),
            breakers: parts().flat_map(|part| &part.breakers).map(|own| (own.id.as_str(), own)).collect(),
            models: parts().flat_map(|part| &part.models).map(|own| (own.id.as_str(), own)).collect(),
            settings: settings.iter().map(|own| (ElementId::new(&own.relay, own.element), own)).collect(),
            has_practice: parts().any(|part| part.practice.is_some()),
            decimals: [
                currents_a.chain(given_a).map(decimals).fold(2, u8::max),
                dials.map(decimals).fold(2, u8::max),
            ],
            wiring,
        }
    }

    /// A table of faults does not tell which way a relay looks.
    pub fn direction(&self, relay: &Relay) -> Option<Direction> {
        self.sites.contains_key(&relay.id).then_some(relay.direction)
    }

    /// `None` for a fuse.
    pub fn stages<'a>(&'a self, setting: &'a RelaySetting) -> Option<Stages<'a>> {
        let relay = *self.relays.get(setting.relay.as_str())?;
        let earth = relay.earth.as_ref().filter(|_| setting.element == ElementKind::Earth);
        let model = *self.models.get(earth.map_or(&relay.model, |earth| &earth.model).as_str())?;
        let given =
            relay.instantaneous.filter(|_| earth.is_none()).map(|stage| (stage.pickup_a, stage.time_s));
        let high_set = setting.high_set_a.zip(model.high_set.as_ref().map(|stage| stage.time_s)).or(given);
        let n = if earth.is_some() { "N" } else { "" };
        let stages = if high_set.is_some() { format!("50{n}/51{n}") } else { format!("51{n}") };
        let is_directional = self.direction(relay).is_some_and(|direction| direction != Direction::Both);
        let mut function = if is_directional { format!("67{n} ({stages})") } else { stages };
        function.extend((relay.reclosing.is_some() && self.has_practice).then_some(", 79"));
        let ct = earth.and_then(|earth| earth.ct.as_ref()).unwrap_or(&relay.ct);
        Some(Stages { setting, model, ct, high_set, function })
    }

    pub fn link(&self, setting: &RelaySetting) -> Option<&'s FuseLink> {
        self.links.get(setting.link.as_deref()?).copied()
    }

    /// What kind of device it is.
    pub fn kind(&self, id: &str) -> Phrase {
        match self.relays.get(id) {
            Some(relay) if relay.reclosing.is_some() && self.has_practice => phrase!("Recloser"),
            Some(_) => phrase!("Relay"),
            None if self.breakers.contains_key(id) => phrase!("Breaker"),
            None if self.settings.contains_key(&ElementId::new(id, None)) => phrase!("Fuse"),
            None => phrase!("Device with a given curve"),
        }
    }
}
