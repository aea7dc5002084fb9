//! The rules for the faults and scenarios of a network.

use std::collections::BTreeMap;

use super::known::END_TEMPERATURES_C;
use crate::problem::{Findings, Ids, Place};
use crate::study::{NORMAL_SCENARIO, Network, Outages, outage_name};
use crate::{Phrase, phrase};

pub(super) fn inspect(network: &Network, findings: &mut Findings) {
    let fault_study = &network.fault_study;
    let mut place = findings.part("network.fault_study");
    for (index, position) in fault_study.positions_percent.iter().enumerate() {
        place.within(format_args!("positions_percent[{index}]"), *position, 0.0..=100.0);
    }
    place.at_least("fault_ohm", fault_study.fault_ohm, 0.0);
    place.within("end_temperature_c", fault_study.end_temperature_c, END_TEMPERATURES_C);
    if fault_study.scenarios.is_empty() {
        return;
    }

    let (elements, open_points) = (Elements::of(all_ids(network)), Elements::of(normally_open(network)));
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
        let absent = |id: &str| phrase!("there is no line, transformer, generator or grid \"{0}\"", id);
        elements.refer("out", &scenario.out, absent, &mut place);
        let absent = |id: &str| phrase!("there is no normally open switch, line or transformer \"{0}\"", id);
        open_points.refer("closed", &scenario.closed, absent, &mut place);
        let out: Ids<'_> = scenario.out.iter().map(String::as_str).collect();
        if let Some(id) = scenario.closed.iter().find(|id| out.index_of(id).is_some()) {
            place.report("closed", phrase!("{0} is both out and closed", id));
        }
    }
}

fn all_ids(network: &Network) -> impl Iterator<Item = &String> {
    (network.lines.iter().map(|line| &line.id))
        .chain(network.transformers.iter().map(|transformer| &transformer.id))
        .chain(network.three_winding_transformers.iter().map(|transformer| &transformer.id))
        .chain(network.earthing_transformers.iter().map(|transformer| &transformer.id))
        .chain(network.reactors.iter().map(|reactor| &reactor.id))
        .chain(network.switches.iter().map(|switch| &switch.id))
        .chain(network.generators.iter().map(|generator| &generator.id))
        .chain(network.grids.iter().map(|grid| &grid.id))
        .chain(network.motors.iter().map(|motor| &motor.id))
        .chain(network.converters.iter().map(|converter| &converter.id))
}

fn normally_open(network: &Network) -> impl Iterator<Item = &String> {
    (network.lines.iter().filter(|line| line.from_open || line.to_open).map(|line| &line.id))
        .chain(network.transformers.iter().filter(|t| t.from_open || t.to_open).map(|t| &t.id))
        .chain(network.switches.iter().filter(|switch| switch.open).map(|switch| &switch.id))
}

/// Ids of several lists, which may repeat between them.
struct Elements<'s> {
    ids: Ids<'s>,
    uses: BTreeMap<&'s str, u32>,
}

impl<'s> Elements<'s> {
    fn of(ids: impl Iterator<Item = &'s String>) -> Self {
        let mut uses: BTreeMap<&str, u32> = BTreeMap::new();
        ids.for_each(|id| *uses.entry(id).or_default() += 1);
        Self { ids: uses.keys().copied().collect(), uses }
    }

    fn refer(&self, field: &str, named: &[String], absent: fn(&str) -> Phrase, place: &mut Place<'_>) {
        for (index, id) in named.iter().enumerate() {
            if place.refer(format_args!("{field}[{index}]"), &self.ids, id, absent).is_some()
                && self.uses[id.as_str()] > 1
            {
                let cause = phrase!("\"{0}\" is the id of more than one element; rename one", id);
                place.report(format_args!("{field}[{index}]"), cause);
            }
        }
    }
}
