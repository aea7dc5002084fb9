//! The impedance correction factors of IEC 60909-0:2016.

use super::circuit::Circuit;
use super::equipment::{Branch, Source};
use crate::study::{Generator, Transformer};

const USUAL_POWER_FACTOR: f64 = 0.85;
/// The c_max of table 1.
const USUAL_GREATEST_VOLTAGE_FACTOR: f64 = 1.1;

/// A generator and its transformer, which are corrected as one.
pub(super) struct Unit {
    pub source: usize,
    pub branch: usize,
    /// K_S, or K_SO without an on-load tap changer: of both, for a fault outside the unit.
    pub factor: f64,
    /// K_G,S or K_G,SO: of the generator, for a fault between the two. The transformer is then not corrected.
    pub inside_factor: f64,
    /// The generator's rated voltage over that of its bus. Such a fault is driven by the former.
    pub voltage_ratio: f64,
}

fn c_max(circuit: &Circuit<'_>, node: usize) -> f64 {
    Some(circuit.voltage_factors(node)[1]).filter(|c| *c > 1.0).unwrap_or(USUAL_GREATEST_VOLTAGE_FACTOR)
}

/// K_T of two windings with this reactance between them. It belongs to maximum currents alone.
pub(super) fn transformer_factor(circuit: &Circuit<'_>, nodes: [usize; 2], x_per_unit: f64) -> f64 {
    if !circuit.network.iec_60909 || circuit.is_minimum {
        return 1.0;
    }
    let low_side = usize::from(circuit.bus(nodes[1]).kv <= circuit.bus(nodes[0]).kv);
    0.95 * c_max(circuit, nodes[low_side]) / (1.0 + 0.6 * x_per_unit.abs())
}

/// The generator's rated voltage over that of its bus.
pub(super) fn voltage_ratio(circuit: &Circuit<'_>, generator: &Generator, node: usize) -> f64 {
    generator.kv.map_or(1.0, |rated_kv| rated_kv / circuit.bus(node).kv)
}

fn sin_phi(generator: &Generator) -> f64 {
    let cos_phi = generator.power_factor.unwrap_or(USUAL_POWER_FACTOR);
    (1.0 - cos_phi * cos_phi).sqrt()
}

/// 1 + p_G.
fn raised(generator: &Generator) -> f64 {
    1.0 + generator.voltage_range_percent.unwrap_or(0.0) / 100.0
}

/// K_G of a generator on its own.
pub(super) fn generator_factor(circuit: &Circuit<'_>, generator: &Generator, node: usize) -> f64 {
    if !circuit.network.iec_60909 {
        return 1.0;
    }
    let ratio = voltage_ratio(circuit, generator, node) * raised(generator);
    c_max(circuit, node) / ratio / (1.0 + generator.x_percent / 100.0 * sin_phi(generator))
}

/// The power station units whose generator runs and whose transformer is in service, in the order of their sources.
pub(super) fn units(circuit: &Circuit<'_>) -> Vec<Unit> {
    let running =
        circuit.sources.iter().enumerate().filter(|(_, infeed)| infeed.runs && circuit.network.iec_60909);
    let units = running.filter_map(|(source, infeed)| {
        let Source::Generator(generator) = infeed.source else { return None };
        let id = generator.unit_transformer.as_ref()?;
        circuit.topology.ends_at(infeed.node).iter().find_map(|end| match circuit.branches[end.branch] {
            Branch::Transformer(transformer) if transformer.id == *id => {
                Some(unit(circuit, (source, generator), (end.branch, transformer), end.side))
            }
            _ => None,
        })
    });
    units.collect()
}

/// `side` is the transformer's toward the generator.
fn unit(
    circuit: &Circuit<'_>,
    (source, generator): (usize, &Generator),
    (branch, transformer): (usize, &Transformer),
    side: usize,
) -> Unit {
    let nodes = circuit.nodes(branch);
    let (c, voltage_ratio) = (c_max(circuit, nodes[side]), voltage_ratio(circuit, generator, nodes[side]));
    let [low, high] = [side, 1 - side].map(|side| {
        [transformer.from_kv, transformer.to_kv][side].map_or(1.0, |kv| kv / circuit.bus(nodes[side]).kv)
    });
    // U_nQ / U_rG × U_rTLV / U_rTHV
    let ratio = low / high / voltage_ratio;
    let divisor = |x_percent: f64| 1.0 + x_percent.abs() / 100.0 * sin_phi(generator);
    let alone = c / divisor(generator.x_percent);
    let (factor, inside_factor) = if transformer.on_load_taps {
        (ratio * ratio * c / divisor(generator.x_percent - transformer.x_percent), alone)
    } else {
        let tapped = 1.0 - transformer.off_load_tap_percent.unwrap_or(0.0) / 100.0;
        (ratio * tapped * alone / raised(generator), alone / raised(generator))
    };
    Unit { source, branch, factor, inside_factor, voltage_ratio }
}
