//! The rules for a study's network.

use std::collections::{BTreeMap, BTreeSet};

use super::protection::no_relay;
use crate::problem::{Findings, Ids, Place};
use crate::study::{NORMAL_SCENARIO, Network, Outages, Study, outage_name};
use crate::{Phrase, phrase};

/// Below this a branch is a closed switch, and would swamp the others in the admittance matrix.
const LEAST_OHMS: f64 = 1e-7;

fn no_bus(id: &str) -> Phrase {
    phrase!("there is no bus \"{0}\"", id)
}

/// What the elements refer to.
struct Known<'s> {
    network: &'s Network,
    buses: Ids<'s>,
    /// Only where the network gives the protection its faults.
    relays: Option<Ids<'s>>,
    placed_relays: BTreeSet<&'s str>,
}

pub(super) fn inspect(study: &Study, findings: &mut Findings) {
    let Some(network) = &study.network else { return };
    findings.part("network").within("voltage_factor", network.voltage_factor, 0.1..=2.0);
    let mut buses = Ids::default();
    for (index, bus) in network.buses.iter().enumerate() {
        let mut place = findings.row("network.buses", index, &bus.id);
        place.declare(&mut buses, &bus.id);
        place.positive("kv", bus.kv);
        place.at_least("x", bus.x, -1e12);
        place.at_least("y", bus.y, -1e12);
    }
    let protection = study.protection.as_ref().filter(|protection| protection.faults.is_none());
    let relays = protection.map(|part| {
        part.relays.iter().map(|r| &*r.id).chain(part.fixed_devices.iter().map(|d| &*d.id)).collect()
    });
    let mut known = Known { network, buses, relays, placed_relays: BTreeSet::new() };
    known.inspect_branches(findings);
    known.inspect_sources(findings);
    inspect_fault_study(network, findings);
}

impl<'s> Known<'s> {
    fn inspect_branches(&mut self, findings: &mut Findings) {
        let mut ids = Ids::default();
        for (index, line) in self.network.lines.iter().enumerate() {
            let mut place = findings.row("network.lines", index, &line.id);
            place.declare(&mut ids, &line.id);
            let ends =
                self.inspect_ends([&line.from, &line.to], [&line.from_relay, &line.to_relay], &mut place);
            if let Some([from_kv, to_kv]) =
                ends.filter(|[from_kv, to_kv]| (from_kv - to_kv).abs() > 1e-6 * from_kv)
            {
                place.report(
                    "to",
                    phrase!("the line joins {0} kV to {1} kV; only a transformer can", from_kv, to_kv),
                );
            }
            // A series capacitor has a negative reactance.
            let sound = [
                place.at_least("length_km", line.length_km, 0.0),
                place.at_least("r_ohm_per_km", line.r_ohm_per_km, 0.0),
                place.at_least("x_ohm_per_km", line.x_ohm_per_km, -1e12),
            ];
            if sound == [true; 3]
                && line.length_km * (line.r_ohm_per_km + line.x_ohm_per_km.abs()) < LEAST_OHMS
            {
                let field = if line.length_km == 0.0 { "length_km" } else { "x_ohm_per_km" };
                place.report(
                    field,
                    phrase!("the line has zero impedance; give it some, or make its two buses one"),
                );
            }
        }
        let mut ids = Ids::default();
        for (index, transformer) in self.network.transformers.iter().enumerate() {
            let mut place = findings.row("network.transformers", index, &transformer.id);
            place.declare(&mut ids, &transformer.id);
            self.inspect_ends(
                [&transformer.from, &transformer.to],
                [&transformer.from_relay, &transformer.to_relay],
                &mut place,
            );
            inspect_rating(transformer.mva, transformer.r_percent, transformer.x_percent, &mut place);
            place.positive("from_kv", transformer.from_kv);
            place.positive("to_kv", transformer.to_kv);
        }
    }

    /// Returns the voltages of the two buses.
    fn inspect_ends(
        &mut self,
        buses: [&str; 2],
        relays: [&'s Option<String>; 2],
        place: &mut Place<'_>,
    ) -> Option<[f64; 2]> {
        for (field, relay) in ["from_relay", "to_relay"].into_iter().zip(relays) {
            let Some(relay) = relay else { continue };
            if !self.placed_relays.insert(relay) {
                place.report(field, phrase!("{0} is already on another end", relay));
            } else if let Some(relays) = &self.relays {
                place.refer(field, relays, relay, no_relay);
            }
        }
        let (from, to) = (
            place.refer("from", &self.buses, buses[0], no_bus),
            place.refer("to", &self.buses, buses[1], no_bus),
        );
        if from? == to? {
            place.report("to", phrase!("both ends are on bus {0}", buses[0]));
        }
        Some([from?, to?].map(|bus| self.network.buses[bus].kv))
    }

    fn inspect_sources(&self, findings: &mut Findings) {
        let mut ids = Ids::default();
        for (index, generator) in self.network.generators.iter().enumerate() {
            let mut place = findings.row("network.generators", index, &generator.id);
            place.declare(&mut ids, &generator.id);
            place.refer("bus", &self.buses, &generator.bus, no_bus);
            inspect_rating(generator.mva, generator.r_percent, generator.x_percent, &mut place);
            place.positive("kv", generator.kv);
            place.within("power_factor", generator.power_factor, 0.0..=1.0);
        }
        let mut ids = Ids::default();
        for (index, grid) in self.network.grids.iter().enumerate() {
            let mut place = findings.row("network.grids", index, &grid.id);
            place.declare(&mut ids, &grid.id);
            place.refer("bus", &self.buses, &grid.bus, no_bus);
            place.positive("short_circuit_mva", grid.short_circuit_mva);
            place.positive("min_short_circuit_mva", grid.min_short_circuit_mva);
            place.at_least("r_over_x", grid.r_over_x, 0.0);
        }
    }
}

fn inspect_rating(mva: f64, r_percent: Option<f64>, x_percent: f64, place: &mut Place<'_>) {
    place.positive("mva", mva);
    let sound = [place.at_least("r_percent", r_percent, 0.0), place.at_least("x_percent", x_percent, 0.0)];
    if sound == [true; 2] && r_percent.unwrap_or(0.0) + x_percent < 1e-6 {
        place.report("x_percent", phrase!("the impedance is zero; it must be more"));
    }
}

fn inspect_fault_study(network: &Network, findings: &mut Findings) {
    let fault_study = &network.fault_study;
    for (index, position) in fault_study.positions_percent.iter().enumerate() {
        findings.part("network.fault_study").within(
            format_args!("positions_percent[{index}]"),
            *position,
            0.0..=100.0,
        );
    }
    let branches =
        network.lines.iter().map(|line| &*line.id).chain(network.transformers.iter().map(|t| &*t.id));
    let sources = network
        .generators
        .iter()
        .map(|generator| &*generator.id)
        .chain(network.grids.iter().map(|grid| &*grid.id));
    let mut uses: BTreeMap<&str, u32> = BTreeMap::new();
    branches.chain(sources).for_each(|id| *uses.entry(id).or_default() += 1);
    let elements: Ids<'_> = uses.keys().copied().collect();

    let outages: Vec<String> = network
        .lines
        .iter()
        .filter(|_| fault_study.outages == Outages::Lines)
        .map(|line| outage_name(&line.id))
        .collect();
    let mut names: Ids<'_> = outages.iter().map(String::as_str).chain([NORMAL_SCENARIO]).collect();
    for (index, scenario) in fault_study.scenarios.iter().enumerate() {
        let mut place = findings.row("network.fault_study.scenarios", index, &scenario.id);
        place.declare(&mut names, &scenario.id);
        place.within("voltage_factor", scenario.voltage_factor, 0.1..=2.0);
        for (index, id) in scenario.out.iter().enumerate() {
            let absent = |id: &str| phrase!("there is no line, transformer, generator or grid \"{0}\"", id);
            if place.refer(format_args!("out[{index}]"), &elements, id, absent).is_some()
                && uses[id.as_str()] > 1
            {
                place.report(
                    format_args!("out[{index}]"),
                    phrase!("\"{0}\" is the id of more than one element; rename one", id),
                );
            }
        }
    }
}
