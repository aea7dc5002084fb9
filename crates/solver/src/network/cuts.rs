//! Which nodes lose their way to earth when a few admittances are removed, found without a walk.
//!
//! Each edge outside a spanning tree gets a random label, and each edge of the tree the exclusive or of the labels
//! of the loops through it. A set of edges is then a cut if its labels cancel (Pritchard and Thurimella, 2011).
//! Among 48 edges, 128 bits cancel by chance less than once in 10²⁴.

use std::ops::Range;

use rand::{Rng, SeedableRng};

use super::factors::ZERO;
use super::two_port::TwoPort;
use crate::topology::Topology;

/// The most edges that can be removed at once.
pub(super) const MOST_REMOVED: usize = 48;

/// One of a port's [`TwoPort::admittances`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Edge {
    pub port: usize,
    pub part: usize,
}

pub(super) struct Cuts {
    /// For each port and part.
    labels: Vec<[u128; 3]>,
    /// The edge by which each node hangs in the tree, whose root is earth.
    stems: Vec<Option<Edge>>,
    /// Each node's number, up to the last of those that hang on it.
    spans: Vec<Range<usize>>,
}

/// What the removal of some edges leaves.
#[derive(Default)]
pub(super) struct Severance {
    /// For each edge, the numbers of the nodes that hang on it.
    spans: Vec<Range<usize>>,
    /// Sets of those edges, as bits, which together make up every cut among them.
    cuts: Vec<u64>,
    /// The other edges' labels after elimination, each with the set of edges that it is made of.
    basis: Vec<(u128, u64)>,
}

impl Cuts {
    pub fn new(topology: &Topology, ports: &[TwoPort]) -> Self {
        let count = topology.node_count();
        let mut stems: Vec<Option<Edge>> = vec![None; count];
        // Each node of the tree, after the one that it hangs on.
        let mut order: Vec<(usize, Option<usize>)> = Vec::new();
        for (port, TwoPort { nodes, shunts, .. }) in ports.iter().enumerate() {
            for side in (0..2).filter(|side| shunts[*side] != ZERO) {
                if stems[nodes[side]].is_none() {
                    stems[nodes[side]] = Some(Edge { port, part: 1 + side });
                    order.push((nodes[side], None));
                }
            }
        }
        let mut done = 0;
        while let Some(&(node, _)) = order.get(done) {
            for end in topology.ends_at(node).iter().filter(|end| ports[end.branch].series != ZERO) {
                let next = topology.node(end.far());
                if stems[next].is_none() {
                    stems[next] = Some(Edge { port: end.branch, part: 0 });
                    order.push((next, Some(node)));
                }
            }
            done += 1;
        }

        let mut random = rand_pcg::Pcg32::seed_from_u64(0);
        let (mut labels, mut sums) = (vec![[0; 3]; ports.len()], vec![0_u128; count]);
        for (port, own) in ports.iter().enumerate() {
            for part in (0..3).filter(|part| own.admittances()[*part] != ZERO) {
                let nodes = if part == 0 { &own.nodes[..] } else { &own.nodes[part - 1..part] };
                if nodes.iter().all(|node| stems[*node] != Some(Edge { port, part })) {
                    labels[port][part] = random.random();
                    nodes.iter().for_each(|node| sums[*node] ^= labels[port][part]);
                }
            }
        }
        let mut sizes = vec![1; count];
        for &(node, parent) in order.iter().rev() {
            stems[node].iter().for_each(|edge| labels[edge.port][edge.part] = sums[node]);
            if let Some(parent) = parent {
                (sums[parent], sizes[parent]) = (sums[parent] ^ sums[node], sizes[parent] + sizes[node]);
            }
        }
        // While its children take their numbers, a node's span ends at the next free one.
        let (mut spans, mut numbered) = (vec![0..0; count], 1);
        for &(node, parent) in &order {
            let free = parent.map_or(&mut numbered, |parent| &mut spans[parent].end);
            let start = std::mem::replace(free, *free + sizes[node]);
            spans[node] = start..start + 1;
        }
        Self { labels, stems, spans }
    }

    /// Whether no loop through earth or through other branches has this edge in it.
    pub fn is_bridge(&self, edge: Edge) -> bool {
        self.labels[edge.port][edge.part] == 0
    }

    /// The numbers of the nodes that hang on an edge.
    pub fn beyond(&self, edge: Edge, ports: &[TwoPort]) -> Range<usize> {
        let hanging = ports[edge.port].nodes.into_iter().find(|node| self.stems[*node] == Some(edge));
        hanging.map_or(0..0, |node| self.spans[node].clone())
    }

    /// From 1, and at most the count of nodes; 0 for a node with no way to earth.
    pub fn number(&self, node: usize) -> usize {
        self.spans[node].start
    }

    /// Removes an edge, and says whether that leaves some node newly without a way to earth.
    pub fn remove(&self, edge: Edge, ports: &[TwoPort], severance: &mut Severance) -> bool {
        let (mut label, mut members) = (self.labels[edge.port][edge.part], 1 << severance.spans.len());
        severance.spans.push(self.beyond(edge, ports));
        for (other_label, other_members) in &severance.basis {
            if label ^ other_label < label {
                (label, members) = (label ^ other_label, members ^ other_members);
            }
        }
        if label == 0 {
            severance.cuts.push(members)
        } else {
            severance.basis.push((label, members))
        }
        label == 0
    }
}

impl Severance {
    /// Whether the node with this number is beyond a cut: its path up the tree then crosses it an odd number of times.
    pub fn cuts_off(&self, number: impl FnOnce() -> usize) -> bool {
        if self.cuts.is_empty() {
            return false;
        }
        let number = number();
        let crossed =
            self.spans.iter().rev().fold(0, |bits, span| bits << 1 | u64::from(span.contains(&number)));
        self.cuts.iter().any(|cut| (cut & crossed).count_ones() % 2 == 1)
    }
}
