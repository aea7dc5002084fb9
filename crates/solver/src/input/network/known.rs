//! What the elements of a network refer to, and the rules that they share.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use crate::input::protection::no_relay;
use crate::problem::{Ids, Place};
use crate::study::{Network, Phases};
use crate::{Phrase, phrase};

pub(super) const END_TEMPERATURES_C: RangeInclusive<f64> = 20.0..=500.0;

pub(super) struct Known<'s> {
    pub network: &'s Network,
    buses: Ids<'s>,
    /// Only where the network gives the protection its faults.
    relays: Option<Ids<'s>>,
    placed_relays: BTreeSet<&'s str>,
}

fn no_bus(id: &str) -> Phrase {
    phrase!("there is no bus \"{0}\"", id)
}

impl<'s> Known<'s> {
    pub fn new(network: &'s Network, buses: Ids<'s>, relays: Option<Ids<'s>>) -> Self {
        Self { network, buses, relays, placed_relays: BTreeSet::new() }
    }

    pub fn bus(&self, field: &str, id: &str, place: &mut Place<'_>) -> Option<usize> {
        place.refer(field, &self.buses, id, no_bus)
    }

    pub fn place_relay(&mut self, field: &str, relay: &'s Option<String>, place: &mut Place<'_>) {
        let Some(relay) = relay else { return };
        if !self.placed_relays.insert(relay) {
            place.report(field, phrase!("{0} is already on another end", relay));
        } else if let Some(relays) = &self.relays {
            place.refer(field, relays, relay, no_relay);
        }
    }

    /// Returns the voltages of the two buses, if they differ.
    pub fn inspect_ends(
        &mut self,
        buses: [&str; 2],
        relays: [&'s Option<String>; 2],
        place: &mut Place<'_>,
    ) -> Option<[f64; 2]> {
        self.place_relay("from_relay", relays[0], place);
        self.place_relay("to_relay", relays[1], place);
        let (from, to) = (self.bus("from", buses[0], place), self.bus("to", buses[1], place));
        if from? == to? {
            place.report("to", phrase!("both ends are on bus {0}", buses[0]));
        }
        let [from_kv, to_kv] = [from?, to?].map(|bus| self.network.buses[bus].kv);
        ((from_kv - to_kv).abs() > 1e-6 * from_kv).then_some([from_kv, to_kv])
    }
}

/// A resistance and a reactance, with their fields. They may not both be 0.
pub(super) fn inspect_impedance(
    resistance: (&str, Option<f64>),
    reactance: (&str, f64),
    place: &mut Place<'_>,
) {
    let sound =
        [place.at_least(resistance.0, resistance.1, 0.0), place.at_least(reactance.0, reactance.1, 0.0)];
    if sound == [true; 2] && resistance.1.unwrap_or(0.0) + reactance.1 < 1e-6 {
        place.report(reactance.0, phrase!("the impedance is zero; it must be more"));
    }
}

/// A negative resistance is a slip, except in an equivalent.
pub(super) fn least_impedance(is_equivalent: bool) -> f64 {
    if is_equivalent { -1e12 } else { 0.0 }
}

pub(super) fn inspect_assumed(assumed: &[String], allowed: &[&str], place: &mut Place<'_>) {
    if assumed.iter().any(|field| !allowed.contains(&field.as_str())) {
        place.report("assumed", phrase!("only these can be marked as assumed: {0}", allowed.join(", ")));
    }
}

pub(super) fn inspect_phases(phases: &Option<String>, place: &mut Place<'_>) {
    if let Some(phases) = phases.as_ref().filter(|phases| Phases::parse(phases).is_none()) {
        place.report(
            "phases",
            phrase!("\"{0}\" is not a set of phases; write abc, or a lateral's, such as b or ac", phases),
        );
    }
}
