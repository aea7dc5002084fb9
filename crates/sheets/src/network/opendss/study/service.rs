//! Service transformers. Each has a fuse, which a model for power flow seldom lists.

use std::collections::{BTreeMap, BTreeSet};

use tripwise_solver::phrase;
use tripwise_solver::study::{LOW_VOLTAGE_KV, Network};

use crate::network::notes::Notes;

/// A larger transformer is a substation's.
const GREATEST_MVA: f64 = 5.0;

/// Marks as self-protected those with no device on them, nor on a line or switch that ends at them and nothing else.
pub(super) fn mark(network: &mut Network, notes: &mut Notes) {
    let kvs: BTreeMap<&str, f64> = network.buses.iter().map(|bus| (&*bus.id, bus.kv)).collect();
    let lines = network.lines.iter().map(|own| ([&own.from, &own.to], [&own.from_relay, &own.to_relay]));
    let switches =
        network.switches.iter().map(|own| ([&own.from, &own.to], [&own.from_relay, &own.to_relay]));
    let (mut guarded, mut bare) = (BTreeSet::new(), BTreeSet::new());
    for (buses, devices) in lines.chain(switches) {
        if devices.iter().any(|device| device.is_some()) { &mut guarded } else { &mut bare }.extend(buses);
    }
    for transformer in &mut network.transformers {
        let kv = |bus: &str| kvs.get(bus).copied().unwrap_or(0.0);
        let is_service = kv(&transformer.to) <= LOW_VOLTAGE_KV
            && kv(&transformer.from) > LOW_VOLTAGE_KV
            && transformer.mva <= GREATEST_MVA;
        let has_device = transformer.from_relay.is_some()
            || (guarded.contains(&transformer.from) && !bare.contains(&transformer.from));
        transformer.self_protected = is_service && !has_device;
        if transformer.self_protected {
            let sentence = phrase!(
                "Assumed: it has a fuse of its own that the files do not list, so it is marked as self-protected"
            );
            notes.add(sentence, [transformer.id.clone()]);
        }
    }
}
