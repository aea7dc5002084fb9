//! The rules for lines, reactors and switches.

use super::known::{
    END_TEMPERATURES_C, Known, inspect_assumed, inspect_impedance, inspect_phases, least_impedance,
};
use crate::phrase;
use crate::problem::{Findings, Ids, Place};
use crate::study::Line;

pub(super) fn inspect_lines(known: &mut Known<'_>, findings: &mut Findings) {
    let mut ids = Ids::default();
    for (index, line) in known.network.lines.iter().enumerate() {
        let mut place = findings.row("network.lines", index, &line.id);
        place.declare(&mut ids, &line.id);
        if let Some([from_kv, to_kv]) =
            known.inspect_ends([&line.from, &line.to], [&line.from_relay, &line.to_relay], &mut place)
        {
            place.report(
                "to",
                phrase!("the line joins {0} kV to {1} kV; only a transformer can", from_kv, to_kv),
            );
        }
        inspect_impedances(line, &mut place);
        inspect_assumed(&line.assumed, &["r0_ohm_per_km", "x0_ohm_per_km", "c0_nf_per_km"], &mut place);
        place.at_least("c0_nf_per_km", line.c0_nf_per_km, 0.0);
        place.within("end_temperature_c", line.end_temperature_c, END_TEMPERATURES_C);
        inspect_phases(&line.phases, &mut place);
    }
}

fn inspect_impedances(line: &Line, place: &mut Place<'_>) {
    let least = least_impedance(line.equivalent);
    // A series capacitor has a negative reactance.
    let sound = [
        place.at_least("length_km", line.length_km, 0.0),
        place.at_least("r_ohm_per_km", line.r_ohm_per_km, least),
        place.at_least("x_ohm_per_km", line.x_ohm_per_km, -1e12),
        place.at_least("r0_ohm_per_km", line.r0_ohm_per_km, least),
        place.at_least("x0_ohm_per_km", line.x0_ohm_per_km, -1e12),
    ];
    let is_zero = |r: f64, x: f64| sound == [true; 5] && line.length_km * (r.abs() + x.abs()) == 0.0;
    if is_zero(line.r_ohm_per_km, line.x_ohm_per_km) {
        let field = if line.length_km == 0.0 { "length_km" } else { "x_ohm_per_km" };
        place.report(field, phrase!("the line has zero impedance; give it some, or make its two buses one"));
    } else if line.r0_ohm_per_km.zip(line.x0_ohm_per_km).is_some_and(|(r0, x0)| is_zero(r0, x0)) {
        place.report(
            "x0_ohm_per_km",
            phrase!("the zero-sequence impedance is zero; leave it out if it is not known"),
        );
    }
}

pub(super) fn inspect_reactors_and_switches<'s>(
    known: &mut Known<'s>,
    ids: &mut Ids<'s>,
    findings: &mut Findings,
) {
    let network = known.network;
    let mut inspect_ends = |id: &'s str, buses: [&str; 2], relays, place: &mut Place<'_>| {
        place.declare(ids, id);
        if let Some([from_kv, to_kv]) = known.inspect_ends(buses, relays, place) {
            place.report("to", phrase!("it joins {0} kV to {1} kV; only a transformer can", from_kv, to_kv));
        }
    };
    for (index, reactor) in network.reactors.iter().enumerate() {
        let mut place = findings.row("network.reactors", index, &reactor.id);
        inspect_ends(
            &reactor.id,
            [&reactor.from, &reactor.to],
            [&reactor.from_relay, &reactor.to_relay],
            &mut place,
        );
        inspect_impedance(("r_ohm", reactor.r_ohm), ("x_ohm", reactor.x_ohm), &mut place);
    }
    for (index, switch) in network.switches.iter().enumerate() {
        let mut place = findings.row("network.switches", index, &switch.id);
        inspect_ends(
            &switch.id,
            [&switch.from, &switch.to],
            [&switch.from_relay, &switch.to_relay],
            &mut place,
        );
        inspect_phases(&switch.phases, &mut place);
        place.at_least("r_ohm", switch.r_ohm, 0.0);
        place.at_least("x_ohm", switch.x_ohm, 0.0);
    }
}
