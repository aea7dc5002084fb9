//! Each element's admittances in each sequence, per unit of 1 MVA and its buses' voltages.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::circuit::Circuit;
use super::corrections::{generator_factor, transformer_factor, voltage_ratio};
use super::equipment::{Branch, Source};
use super::factors::{ZERO, magnitude};
use super::two_port::TwoPort;
use crate::study::{
    COLD_LINE_C, Connection, Generator, Grid, Line, Motor, Phases, ThreeWindingTransformer, Transformer,
    USUAL_FREQUENCY_HZ, Winding,
};

/// The rise in a conductor's resistance above 20 °C, as IEC 60909-0 takes it for copper and aluminium.
const RISE_PER_KELVIN: f64 = 0.004;
/// What stands for no impedance. It changes a current of 60 kA by a millionth, and leaves the factors eight digits.
const LEAST_OHM_PER_KV: f64 = 1e-8;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Sequence {
    Zero,
    Positive,
    Negative,
}

/// `unit_factor` replaces K_T in a power station unit. Data that a branch lacks is stood in for by whatever
/// joins the most, so that it can be seen which faults depend on it.
pub(super) fn branch_port(
    circuit: &Circuit<'_>,
    branch: usize,
    phases: Phases,
    sequence: Sequence,
    unit_factor: Option<f64>,
) -> TwoPort {
    let empty = TwoPort::empty(circuit.nodes(branch));
    let kv = circuit.bus(empty.nodes[0]).kv;
    let in_series = |r_ohm: Option<f64>, x_ohm: f64| TwoPort {
        series: admittance(Complex64::new(r_ohm.unwrap_or(0.0), x_ohm) / (kv * kv), kv),
        ..empty
    };
    match circuit.branches[branch] {
        _ if !circuit.is_live(branch) => empty,
        Branch::Line(line) => line_port(circuit, line, phases, sequence, empty),
        Branch::Transformer(transformer) => {
            let factor = unit_factor
                .or(transformer.impedance_only.then_some(1.0))
                .unwrap_or_else(|| transformer_factor(circuit, empty.nodes, transformer.x_percent / 100.0));
            transformer_port(circuit, branch, transformer, factor, sequence)
        }
        Branch::Reactor(reactor) => in_series(reactor.r_ohm, reactor.x_ohm),
        Branch::Switch(switch) => in_series(switch.r_ohm, switch.x_ohm.unwrap_or(0.0)),
        Branch::Leg(transformer, leg) => leg_port(circuit, branch, transformer, leg, sequence),
    }
}

/// Of an impedance that may be 0.
fn admittance(impedance: Complex64, kv: f64) -> Complex64 {
    let least = LEAST_OHM_PER_KV / kv;
    if magnitude(impedance) < least { Complex64::new(0.0, least).inv() } else { impedance.inv() }
}

fn percent(r_percent: Option<f64>, x_percent: f64) -> Complex64 {
    Complex64::new(r_percent.unwrap_or(0.0), x_percent) / 100.0
}

/// A neutral carries the current of all three phases.
fn neutral(r_ohm: Option<f64>, x_ohm: Option<f64>, kv: f64) -> Complex64 {
    Complex64::new(r_ohm.unwrap_or(0.0), x_ohm.unwrap_or(0.0)) * (3.0 / (kv * kv))
}

fn line_port(
    circuit: &Circuit<'_>,
    line: &Line,
    phases: Phases,
    sequence: Sequence,
    empty: TwoPort,
) -> TwoPort {
    let (network, kv) = (circuit.network, circuit.bus(empty.nodes[0]).kv);
    let (mut ohm_per_km, mut shunt) = (Complex64::new(line.r_ohm_per_km, line.x_ohm_per_km), ZERO);
    if sequence == Sequence::Zero {
        if let (Some(r0), Some(x0)) = (line.r0_ohm_per_km, line.x0_ohm_per_km) {
            ohm_per_km = Complex64::new(r0, x0);
        }
        let farads = line.c0_nf_per_km.unwrap_or(0.0) * 1e-9 * line.length_km * phases.count() as f64 / 3.0;
        shunt.im = TAU * network.frequency_hz.unwrap_or(USUAL_FREQUENCY_HZ) * farads * kv * kv / 2.0;
    }
    if let Some(hot_c) = line.end_temperature_c.or(network.fault_study.end_temperature_c)
        && circuit.is_minimum
    {
        ohm_per_km.re *= 1.0 + RISE_PER_KELVIN * (hot_c - COLD_LINE_C);
    }
    TwoPort { series: admittance(ohm_per_km * (line.length_km / (kv * kv)), kv), shunts: [shunt; 2], ..empty }
}

pub(super) fn is_earthed_star(winding: Winding) -> bool {
    winding.is_earthed && winding.connection == Connection::Star
}

fn transformer_port(
    circuit: &Circuit<'_>,
    branch: usize,
    transformer: &Transformer,
    factor: f64,
    sequence: Sequence,
) -> TwoPort {
    let nodes = circuit.nodes(branch);
    let bus_kvs = nodes.map(|node| circuit.bus(node).kv);
    let kvs = [transformer.from_kv.unwrap_or(bus_kvs[0]), transformer.to_kv.unwrap_or(bus_kvs[1])];
    let mut port = TwoPort { ratios: [0, 1].map(|side| bus_kvs[side] / kvs[side]), ..TwoPort::empty(nodes) };
    let scale = factor / transformer.mva;
    let of = |impedance| admittance(impedance, bus_kvs[0].max(bus_kvs[1]));
    if sequence != Sequence::Zero {
        return TwoPort { series: of(percent(transformer.r_percent, transformer.x_percent) * scale), ..port };
    }
    let r0_percent = transformer.r0_percent.or(transformer.r_percent);
    let own = percent(r0_percent, transformer.x0_percent.unwrap_or(transformer.x_percent)) * scale;
    let Some(windings) = circuit.branches[branch].windings() else {
        return TwoPort { series: of(own), shunts: [of(own); 2], ..port };
    };
    let neutrals = [
        neutral(transformer.from_neutral_ohm, transformer.from_neutral_x_ohm, kvs[0]),
        neutral(transformer.to_neutral_ohm, transformer.to_neutral_x_ohm, kvs[1]),
    ];
    if windings.into_iter().all(is_earthed_star) {
        return TwoPort { series: of(own + neutrals[0] + neutrals[1]), ..port };
    }
    for side in (0..2).filter(|side| windings[*side].is_earthed) {
        // A zigzag balances its own ampere-turns; a star needs a delta to do so.
        let is_balanced = windings[side].connection == Connection::Zigzag
            || windings[1 - side].connection == Connection::Delta;
        let magnetising = transformer.magnetising_x0_percent.map(|x| percent(r0_percent, x) * scale);
        if let Some(own) = if is_balanced { Some(own) } else { magnetising } {
            port.shunts[side] = of(own + neutrals[side]) * (port.ratios[side] * port.ratios[side]);
        }
    }
    port
}

fn leg_port(
    circuit: &Circuit<'_>,
    branch: usize,
    t: &ThreeWindingTransformer,
    leg: usize,
    sequence: Sequence,
) -> TwoPort {
    let buses = [0, 1, 2].map(|winding| circuit.nodes(branch - leg + winding)[0]);
    let ratings = [t.hv_mva, t.mv_mva, t.lv_mva];
    // Each pair of windings, by the one that is not in it.
    let pairs = [
        ([1, 2], t.mv_lv_r_percent, t.mv_lv_x_percent, t.mv_lv_r0_percent, t.mv_lv_x0_percent),
        ([0, 2], t.hv_lv_r_percent, t.hv_lv_x_percent, t.hv_lv_r0_percent, t.hv_lv_x0_percent),
        ([0, 1], t.hv_mv_r_percent, t.hv_mv_x_percent, t.hv_mv_r0_percent, t.hv_mv_x0_percent),
    ];
    let pairs = pairs.map(|(pair, r, x, r0, x0)| {
        let own = if sequence == Sequence::Zero { percent(r0.or(r), x0.unwrap_or(x)) } else { percent(r, x) };
        let factor = transformer_factor(circuit, pair.map(|winding| buses[winding]), x / 100.0);
        own * (factor / ratings[pair[0]].min(ratings[pair[1]]))
    });
    let own = (pairs[(leg + 1) % 3] + pairs[(leg + 2) % 3] - pairs[leg]) / 2.0;
    let bus_kv = circuit.bus(buses[leg]).kv;
    let kv = [t.hv_kv, t.mv_kv, t.lv_kv][leg].unwrap_or(bus_kv);
    let port = TwoPort { ratios: [bus_kv / kv, 1.0], ..TwoPort::empty(circuit.nodes(branch)) };
    let of = |impedance| admittance(impedance, circuit.bus(buses[0]).kv);
    match circuit.branches[branch].windings().map(|windings| windings[0]) {
        _ if sequence != Sequence::Zero => TwoPort { series: of(own), ..port },
        None => TwoPort { series: of(own), shunts: [ZERO, of(pairs[leg])], ..port },
        Some(winding) if winding.connection == Connection::Delta => {
            TwoPort { shunts: [ZERO, of(own)], ..port }
        }
        Some(winding) if winding.is_earthed => {
            let neutral_ohm = [t.hv_neutral_ohm, t.mv_neutral_ohm, t.lv_neutral_ohm][leg];
            TwoPort { series: of(own + neutral(neutral_ohm, None, kv)), ..port }
        }
        Some(_) => port,
    }
}

/// `unit_factor` replaces K_G in a power station unit.
pub(super) fn source_port(
    circuit: &Circuit<'_>,
    source: usize,
    sequence: Sequence,
    unit_factor: Option<f64>,
) -> TwoPort {
    let infeed = &circuit.sources[source];
    let (node, kv) = (infeed.node, circuit.bus(infeed.node).kv);
    let impedance = match infeed.source {
        _ if !infeed.runs => None,
        Source::Generator(generator) => {
            let factor = unit_factor.unwrap_or_else(|| generator_factor(circuit, generator, node));
            generator_impedance(generator, factor, voltage_ratio(circuit, generator, node), kv, sequence)
        }
        Source::Grid(grid) => grid_impedance(circuit, grid, node, sequence),
        Source::Motor(motor) => (sequence != Sequence::Zero).then(|| motor_impedance(motor, kv)),
        Source::Converter(_) => None,
        Source::Earthing(transformer) => (sequence == Sequence::Zero).then(|| {
            Complex64::new(transformer.r0_ohm.unwrap_or(0.0), transformer.x0_ohm) / (kv * kv)
                + neutral(transformer.neutral_ohm, transformer.neutral_x_ohm, kv)
        }),
    };
    TwoPort {
        shunts: [impedance.map_or(ZERO, |impedance| impedance.inv()), ZERO],
        ..TwoPort::empty([node; 2])
    }
}

fn generator_impedance(
    generator: &Generator,
    factor: f64,
    ratio: f64,
    kv: f64,
    sequence: Sequence,
) -> Option<Complex64> {
    let own = |x_percent: Option<f64>| {
        percent(generator.r_percent, x_percent.unwrap_or(generator.x_percent))
            * (factor * ratio * ratio / generator.mva)
    };
    match sequence {
        Sequence::Positive => Some(own(None)),
        Sequence::Negative => Some(own(generator.x2_percent)),
        Sequence::Zero => {
            generator.neutral_ohm.map(|ohm| own(generator.x0_percent) + neutral(Some(ohm), None, kv))
        }
    }
}

fn grid_impedance(circuit: &Circuit<'_>, grid: &Grid, node: usize, sequence: Sequence) -> Option<Complex64> {
    let least = |value: Option<f64>| value.filter(|_| circuit.is_minimum);
    let mva = least(grid.min_short_circuit_mva).unwrap_or(grid.short_circuit_mva);
    let direction = Complex64::new(least(grid.min_r_over_x).or(grid.r_over_x).unwrap_or(0.0), 1.0);
    let positive = direction * (circuit.voltage_factors(node)[0] / mva / magnitude(direction));
    if sequence != Sequence::Zero {
        return Some(positive);
    }
    let r0_over_x0 = least(grid.min_r0_over_x0).or(grid.r0_over_x0).unwrap_or(direction.re);
    least(grid.min_x0_over_x1)
        .or(grid.x0_over_x1)
        .map(|ratio| Complex64::new(r0_over_x0, 1.0) * (ratio * positive.im))
}

fn motor_impedance(motor: &Motor, bus_kv: f64) -> Complex64 {
    let kv = motor.kv.unwrap_or(bus_kv);
    let usual_r_over_x = match (kv > 1.0, motor.kw >= 1000.0) {
        (false, _) => 0.42,
        (true, false) => 0.15,
        (true, true) => 0.1,
    };
    let direction = Complex64::new(motor.r_over_x.unwrap_or(usual_r_over_x), 1.0);
    let starting_mva = motor.starting_multiple * motor.rated_kva() / 1e3;
    direction * (kv * kv / (bus_kv * bus_kv) / starting_mva / magnitude(direction))
}
