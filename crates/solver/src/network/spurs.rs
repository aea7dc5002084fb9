//! The branches that fault current can pass in only one way.

use std::borrow::Cow;

use super::circuit::Duty;
use super::cuts::{Cuts, Edge};
use super::equipment::{Branch, Source};
use super::factors::{ZERO, magnitude};
use super::impedances::{Sequence, branch_port, is_earthed_star};
use super::model::Model;
use crate::InputError;
use crate::topology::{End, Facing, Place, Topology};

/// An earth fault shifts the neutral by up to one per unit. This leaves as much again for resonance.
const GREATEST_NEUTRAL_SHIFT: f64 = 2.0;

/// The topology in which a non-directional device with nothing beyond it to feed a fault looks only away from its
/// supply. Otherwise each of a feeder's fuses would be tried as a backup of all the others.
///
/// The lines beyond it still return their charging current to an earth fault. `ignores` says whether the device at an
/// end does nothing at so many amperes.
pub(super) fn with_one_way_spurs<'m>(
    model: &'m Model<'_>,
    ignores: &dyn Fn(End, f64) -> bool,
) -> Result<Cow<'m, Topology>, InputError> {
    let circuit = &model.circuit;
    let mut topology = Cow::Borrowed(&circuit.topology);
    if !topology.branches.iter().any(|branch| branch.sites.contains(&Some(Facing::Both))) {
        return Ok(topology);
    }
    let network = model.network(Sequence::Positive)?;
    let cuts = network.cuts(circuit);
    let upstream_side = |branch: usize| {
        let [from, to] = circuit.nodes(branch).map(|node| cuts.number(node));
        usize::from(to < from)
    };

    // What feeds a fault without a positive-sequence admittance: converters, and the neutrals that face the supply.
    // Two earthed stars only pass on what lies beyond them.
    let sources = circuit
        .sources
        .iter()
        .filter(|infeed| matches!(infeed.source, Source::Converter(_) | Source::Earthing(_)));
    let neutrals = circuit.branches.iter().enumerate().filter_map(|(index, branch)| {
        let (side, windings) = (upstream_side(index), branch.windings()?);
        let passes_on = matches!(branch, Branch::Transformer(_)) && windings.into_iter().all(is_earthed_star);
        (windings[side].is_earthed && !passes_on).then(|| circuit.nodes(index)[1 - side])
    });
    let mut feeding =
        Vec::from_iter(sources.map(|infeed| infeed.node).chain(neutrals).map(|node| cuts.number(node)));
    feeding.sort_unstable();
    let charging = charging_before(model, cuts);

    for branch in (0..circuit.branches.len()).filter(|port| network.ports[*port].series != ZERO) {
        let edge = Edge { port: branch, part: 0 };
        let beyond = cuts.beyond(edge, &network.ports);
        let first_feeding = feeding.get(feeding.partition_point(|number| *number < beyond.start));
        if !cuts.is_bridge(edge) || first_feeding.is_some_and(|number| beyond.contains(number)) {
            continue;
        }
        let residual = 3.0 * GREATEST_NEUTRAL_SHIFT * (charging[beyond.end] - charging[beyond.start]);
        for end in [0, 1].map(|side| End { branch, side }) {
            // One that a unit protection opens marks its transformer's faults as that protection's.
            if circuit.topology.site(end) == Some(Facing::Both)
                && ignores(end, residual * circuit.base_a(circuit.topology.node(end)))
                && circuit.duty(end, Place::Branch(branch)) != Duty::UnitProtected
            {
                let way = if end.side == upstream_side(branch) { Facing::Into } else { Facing::Out };
                topology.to_mut().branches[branch].sites[end.side] = Some(way);
            }
        }
    }
    Ok(topology)
}

/// For each number of a node, the susceptance to earth of the lines that lead to those before it.
fn charging_before(model: &Model<'_>, cuts: &Cuts) -> Vec<f64> {
    let circuit = &model.circuit;
    let mut sums = vec![0.0; circuit.topology.node_count() + 2];
    for line in 0..circuit.network.lines.len() {
        let port = branch_port(circuit, line, model.branch_phases(line), Sequence::Zero, None);
        let [from, to] = port.nodes.map(|node| cuts.number(node));
        sums[from.max(to) + 1] += magnitude(port.shunts[0] + port.shunts[1]);
    }
    (1..sums.len()).for_each(|number| sums[number] += sums[number - 1]);
    sums
}
