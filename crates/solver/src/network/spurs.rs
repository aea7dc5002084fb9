//! The branches that fault current can pass in only one way.

use std::borrow::Cow;

use super::cuts::Edge;
use super::equipment::Source;
use super::factors::ZERO;
use super::impedances::Sequence;
use super::model::Model;
use crate::InputError;
use crate::topology::{Facing, Topology};

/// The topology in which a non-directional device with nothing beyond it to feed a fault looks only away from its
/// supply. Otherwise each of a feeder's fuses would be tried as a backup of all the others.
pub(super) fn with_one_way_spurs<'m>(model: &'m Model<'_>) -> Result<Cow<'m, Topology>, InputError> {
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
    let sources = circuit
        .sources
        .iter()
        .filter(|infeed| matches!(infeed.source, Source::Converter(_) | Source::Earthing(_)));
    let neutrals = circuit.branches.iter().enumerate().filter_map(|(index, branch)| {
        let side = upstream_side(index);
        branch.windings()?[side].is_earthed.then(|| circuit.nodes(index)[1 - side])
    });
    let mut feeding =
        Vec::from_iter(sources.map(|infeed| infeed.node).chain(neutrals).map(|node| cuts.number(node)));
    feeding.sort_unstable();

    for port in (0..circuit.branches.len()).filter(|port| network.ports[*port].series != ZERO) {
        let edge = Edge { port, part: 0 };
        let beyond = cuts.beyond(edge, &network.ports);
        let first_feeding = feeding.get(feeding.partition_point(|number| *number < beyond.start));
        if cuts.is_bridge(edge) && !first_feeding.is_some_and(|number| beyond.contains(number)) {
            let sites = topology.to_mut().branches[port].sites.iter_mut().enumerate();
            for (side, site) in sites.filter(|(_, site)| **site == Some(Facing::Both)) {
                *site = Some(if side == upstream_side(port) { Facing::Into } else { Facing::Out });
            }
        }
    }
    Ok(topology)
}
