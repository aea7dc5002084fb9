//! The rules for a study's network.

mod failures;
mod fault_study;
mod known;
mod lines;
mod sources;
mod transformers;

use self::known::Known;
use crate::phrase;
use crate::problem::{Findings, Ids};
use crate::study::{Network, Study};

pub(super) fn inspect(study: &Study, findings: &mut Findings) {
    let Some(network) = &study.network else { return };
    inspect_voltages(network, findings);
    let mut buses = Ids::default();
    for (index, bus) in network.buses.iter().enumerate() {
        let mut place = findings.row("network.buses", index, &bus.id);
        place.declare(&mut buses, &bus.id);
        place.positive("kv", bus.kv);
        place.at_least("x", bus.x, -1e12);
        place.at_least("y", bus.y, -1e12);
    }
    let protection = study.protection.as_ref().filter(|protection| protection.faults.is_none());
    let relays = protection.map(|part| part.devices().map(|(id, _)| id).collect());
    let mut known = Known::new(network, buses, relays);
    lines::inspect_lines(&mut known, findings);
    transformers::inspect_two_winding(&mut known, findings);
    // A line and a two-winding transformer may share an id, but no other two branches.
    if network.three_winding_transformers.len() + network.reactors.len() + network.switches.len() > 0 {
        let lines = network.lines.iter().map(|line| &*line.id);
        let mut ids: Ids<'_> = lines.chain(network.transformers.iter().map(|t| &*t.id)).collect();
        transformers::inspect_three_winding(&mut known, &mut ids, findings);
        lines::inspect_reactors_and_switches(&mut known, &mut ids, findings);
    }
    transformers::inspect_earthing(&known, findings);
    sources::inspect(&known, findings);
    failures::inspect(network, findings);
    fault_study::inspect(network, findings);
}

fn inspect_voltages(network: &Network, findings: &mut Findings) {
    findings.part("network").within("voltage_factor", network.voltage_factor, 0.1..=2.0);
    findings.part("network").within("frequency_hz", network.frequency_hz, 1.0..=1000.0);
    const MOST_LEVELS: usize = 100;
    if network.voltage_levels.len() > MOST_LEVELS {
        findings
            .part("network")
            .report("voltage_levels", phrase!("there may be at most {0} levels", MOST_LEVELS));
        return;
    }
    for (index, level) in network.voltage_levels.iter().enumerate() {
        let mut place = findings.row("network.voltage_levels", index, "");
        place.positive("up_to_kv", level.up_to_kv);
        if network.voltage_levels[..index].iter().any(|other| other.up_to_kv == level.up_to_kv) {
            place.report("up_to_kv", phrase!("another level also reaches up to {0} kV", level.up_to_kv));
        }
        place.within("voltage_factor", level.voltage_factor, 0.1..=2.0);
        place.within("min_voltage_factor", level.min_voltage_factor, 0.1..=2.0);
    }
}
