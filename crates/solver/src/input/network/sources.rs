//! The rules for what stands on one bus.

use super::known::{Known, inspect_assumed, inspect_impedance};
use crate::phrase;
use crate::problem::{Findings, Ids};

pub(super) fn inspect(known: &Known<'_>, findings: &mut Findings) {
    inspect_generators(known, findings);
    let mut ids = Ids::default();
    for (index, grid) in known.network.grids.iter().enumerate() {
        let mut place = findings.row("network.grids", index, &grid.id);
        place.declare(&mut ids, &grid.id);
        known.bus("bus", &grid.bus, &mut place);
        place.positive("short_circuit_mva", grid.short_circuit_mva);
        place.positive("min_short_circuit_mva", grid.min_short_circuit_mva);
        place.at_least("r_over_x", grid.r_over_x, 0.0);
        place.at_least("min_r_over_x", grid.min_r_over_x, 0.0);
        place.positive("x0_over_x1", grid.x0_over_x1);
        place.positive("min_x0_over_x1", grid.min_x0_over_x1);
        place.at_least("r0_over_x0", grid.r0_over_x0, 0.0);
        place.at_least("min_r0_over_x0", grid.min_r0_over_x0, 0.0);
        inspect_assumed(&grid.assumed, &["x0_over_x1", "r0_over_x0"], &mut place);
    }
    let mut ids = Ids::default();
    for (index, motor) in known.network.motors.iter().enumerate() {
        let mut place = findings.row("network.motors", index, &motor.id);
        place.declare(&mut ids, &motor.id);
        known.bus("bus", &motor.bus, &mut place);
        place.positive("kw", motor.kw);
        place.within("power_factor", motor.power_factor, 0.1..=1.0);
        place.within("efficiency_percent", motor.efficiency_percent, 10.0..=100.0);
        place.within("starting_multiple", motor.starting_multiple, 1.0..=30.0);
        place.positive("kv", motor.kv);
        place.at_least("r_over_x", motor.r_over_x, 0.0);
        place.positive("start_s", motor.start_s);
        place.positive("stall_s", motor.stall_s);
    }
    let mut ids = Ids::default();
    for (index, converter) in known.network.converters.iter().enumerate() {
        let mut place = findings.row("network.converters", index, &converter.id);
        place.declare(&mut ids, &converter.id);
        known.bus("bus", &converter.bus, &mut place);
        place.positive("mva", converter.mva);
        place.within("fault_multiple", converter.fault_multiple, 0.0..=30.0);
    }
    let mut ids = Ids::default();
    for (index, load) in known.network.loads.iter().enumerate() {
        let mut place = findings.row("network.loads", index, &load.id);
        place.declare(&mut ids, &load.id);
        known.bus("bus", &load.bus, &mut place);
        place.at_least("kva", load.kva, 0.0);
        place.at_least("customers", load.customers, 0.0);
    }
}

fn inspect_generators(known: &Known<'_>, findings: &mut Findings) {
    let network = known.network;
    let (mut ids, mut transformers, mut in_units) =
        (Ids::default(), None, vec![false; network.transformers.len()]);
    for (index, generator) in network.generators.iter().enumerate() {
        let mut place = findings.row("network.generators", index, &generator.id);
        place.declare(&mut ids, &generator.id);
        known.bus("bus", &generator.bus, &mut place);
        place.positive("mva", generator.mva);
        inspect_impedance(("r_percent", generator.r_percent), ("x_percent", generator.x_percent), &mut place);
        place.positive("x2_percent", generator.x2_percent);
        place.positive("x0_percent", generator.x0_percent);
        place.at_least("neutral_ohm", generator.neutral_ohm, 0.0);
        place.positive("kv", generator.kv);
        place.within("power_factor", generator.power_factor, 0.0..=1.0);
        place.within("voltage_range_percent", generator.voltage_range_percent, 0.0..=50.0);

        let Some(id) = &generator.unit_transformer else { continue };
        let transformers =
            transformers.get_or_insert_with(|| Ids::from_iter(network.transformers.iter().map(|t| &*t.id)));
        let absent = |id: &str| phrase!("there is no two-winding transformer \"{0}\"", id);
        let Some(index) = place.refer("unit_transformer", transformers, id, absent) else { continue };
        if ![&network.transformers[index].from, &network.transformers[index].to].contains(&&generator.bus) {
            place.report("unit_transformer", phrase!("{0} has no winding on the generator's bus", id));
        } else if std::mem::replace(&mut in_units[index], true) {
            place.report("unit_transformer", phrase!("{0} is already in a unit with another generator", id));
        }
    }
}
