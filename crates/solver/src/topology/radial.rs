//! The radial view: branches in the order in which supply reaches them.

use super::graph::Topology;

/// A branch in the radial order.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Limb {
    pub branch: usize,
    /// The position of the branch that feeds it; `None` at the source.
    pub parent: Option<usize>,
    /// It and everything that it feeds are the positions from its own up to this.
    pub end: usize,
}

/// Depth first from a source, so a branch comes before those that it feeds. One that closes a loop is left out.
pub(crate) fn radial_order(topology: &Topology, source: usize) -> Vec<Limb> {
    let mut limbs: Vec<Limb> = Vec::with_capacity(topology.branches.len());
    let mut is_fed = vec![false; topology.node_count()];
    is_fed[source] = true;
    let mut stack: Vec<_> = topology.ends_at(source).iter().rev().map(|end| (*end, None)).collect();
    while let Some((near, parent)) = stack.pop() {
        let node = topology.node(near.far());
        if !std::mem::replace(&mut is_fed[node], true) {
            stack.extend(topology.ends_at(node).iter().rev().map(|end| (*end, Some(limbs.len()))));
            limbs.push(Limb { branch: near.branch, parent, end: limbs.len() + 1 });
        }
    }
    for position in (0..limbs.len()).rev() {
        if let Limb { parent: Some(parent), end, .. } = limbs[position] {
            limbs[parent].end = limbs[parent].end.max(end);
        }
    }
    limbs
}
