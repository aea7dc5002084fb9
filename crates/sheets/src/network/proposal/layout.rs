//! Where a utility would have relays.

use std::collections::BTreeMap;
use std::ops::Range;

use tripwise_solver::network::{FaultTable, fault_table};
use tripwise_solver::study::Network;
use tripwise_solver::{RadialParts, Study};

use super::branches::{Kind, branches};
use super::maker::Sites;

/// Generators that give less of their bus's fault level are left to their own protection, and make no feeder meshed.
const LEAST_SOURCE_SHARE: f64 = 0.1;
/// A longer run of meshed sections is one line with tapped loads. No relays could be graded along it.
const MOST_SECTIONS: usize = 10;

/// An end that is to have a relay.
pub(super) struct Site {
    /// As [`branches`] lists them.
    pub branch: usize,
    pub side: usize,
    /// What it alone feeds or, in a mesh, the rating of its branch.
    pub load_a: Option<f64>,
    /// Of a fault on the furthest bus of its feeder.
    pub least_a: f64,
}

/// A branch, or one winding of a three-winding transformer.
struct Edge {
    branch: usize,
    kind: Kind,
    is_negative: bool,
    /// An open end and a star point are nodes after the buses.
    nodes: [usize; 2],
    /// For each of them that is a bus: that end of the branch, and its rating.
    ends: [Option<(usize, Option<f64>)>; 2],
}

struct Graph {
    edges: Vec<Edge>,
    nodes: Vec<Node>,
}

#[derive(Clone, Default)]
struct Node {
    kv: f64,
    load_kva: f64,
    /// What its own sources feed a fault on it.
    infeed_mva: f64,
    has_grid: bool,
}

/// `None` if the network cannot be solved, or is so large that an import should not wait for it.
pub(super) fn faults(study: &Study) -> Option<FaultTable> {
    const MOST_BRANCHES: usize = 40_000;
    let network = study.network.as_ref()?;
    (network.lines.len() + network.transformers.len() <= MOST_BRANCHES).then(|| fault_table(study).ok())?
}

fn amperes(mva: f64, kv: f64) -> f64 {
    1e3 * mva / (3.0_f64.sqrt() * kv)
}

impl Graph {
    fn new(network: &mut Network, sites: &Sites) -> Self {
        let index: BTreeMap<String, usize> =
            network.buses.iter().map(|bus| bus.id.clone()).zip(0..).collect();
        let mut nodes =
            Vec::from_iter(network.buses.iter().map(|bus| Node { kv: bus.kv, ..Node::default() }));
        network.loads.iter().for_each(|load| nodes[index[&load.bus]].load_kva += load.kva);
        for motor in &network.motors {
            nodes[index[&motor.bus]].load_kva +=
                100.0 * motor.kw / (motor.power_factor * motor.efficiency_percent);
        }
        for generator in &network.generators {
            nodes[index[&generator.bus]].infeed_mva += 100.0 * generator.mva / generator.x_percent.max(1.0);
        }
        network.grids.iter().for_each(|grid| nodes[index[&grid.bus]].has_grid = true);
        let mut edges = Vec::new();
        for (branch, own) in branches(network).enumerate() {
            let mut ends = Vec::from_iter(own.ends.iter().enumerate().map(|(side, end)| {
                let bus = index[&*end.bus];
                let mva = end.mva.filter(|_| !sites.unrated.contains(own.id));
                let rating_a = mva.map(|mva| amperes(mva, nodes[bus].kv)).or(sites.rating_a(own.id));
                (!end.is_open).then_some((bus, (side, rating_a)))
            }));
            let star = nodes.len();
            if ends.len() == 3 {
                ends = ends.into_iter().flat_map(|end| [end, None]).collect();
            }
            nodes.extend(ends.contains(&None).then(Node::default));
            edges.extend(ends.chunks(2).filter(|pair| *pair != [None; 2]).map(|pair| Edge {
                branch,
                kind: own.kind,
                is_negative: own.is_negative,
                nodes: [0, 1].map(|side| pair[side].map_or(star, |(bus, _)| bus)),
                ends: [0, 1].map(|side| pair[side].map(|(_, end)| end)),
            }));
        }
        Self { edges, nodes }
    }

    /// The grids and the generators that count. A part with neither is fed from all its generators.
    fn supply(&self, levels_a: &[f64]) -> (Vec<usize>, RadialParts) {
        let pairs = Vec::from_iter(self.edges.iter().map(|edge| edge.nodes));
        let counts = |node: &usize| {
            let own = &self.nodes[*node];
            let level_a = levels_a.get(*node).copied().unwrap_or(0.0);
            own.has_grid
                || own.infeed_mva > 0.0 && amperes(own.infeed_mva, own.kv) >= LEAST_SOURCE_SHARE * level_a
        };
        let mut sources = Vec::from_iter((0..self.nodes.len()).filter(counts));
        let reached = RadialParts::of(self.nodes.len(), &pairs, &sources).numbers;
        sources.extend(
            (0..self.nodes.len())
                .filter(|node| reached[*node] == usize::MAX && self.nodes[*node].infeed_mva > 0.0),
        );
        let parts = RadialParts::of(self.nodes.len(), &pairs, &sources);
        (sources, parts)
    }

    fn edges_at(&self, edges: impl Iterator<Item = usize>) -> Vec<Vec<usize>> {
        let mut at = vec![Vec::new(); self.nodes.len()];
        edges.for_each(|edge| self.edges[edge].nodes.iter().for_each(|node| at[*node].push(edge)));
        at
    }

    /// The buses that are the star point of a three-winding transformer, which a file gives as three branches.
    fn star_points(&self) -> Vec<bool> {
        let at = self.edges_at(0..self.edges.len());
        let is_star = |(own, edges): (&Node, Vec<usize>)| {
            let count =
                |is_so: fn(&Edge) -> bool| edges.iter().filter(|edge| is_so(&self.edges[**edge])).count();
            let is_bare = own.load_kva + own.infeed_mva == 0.0 && !own.has_grid && edges.len() == 3;
            is_bare
                && count(|edge| edge.kind == Kind::Transformer) >= 2
                && (own.kv == 1.0 || count(|edge| edge.is_negative) > 0)
        };
        self.nodes.iter().zip(at).map(is_star).collect()
    }

    /// The nodes on meshed branches, but for those within a long run. Supply enters a mesh at the `entries`.
    fn meshed_stations(&self, meshed: &[usize], entries: impl Iterator<Item = usize>) -> Vec<bool> {
        let at = self.edges_at(meshed.iter().copied());
        let is_through = |edges: &Vec<usize>| {
            edges.len() == 2 && edges.iter().all(|edge| self.edges[*edge].kind != Kind::Transformer)
        };
        let mut is_within = Vec::from_iter(at.iter().map(is_through));
        entries.for_each(|node| is_within[node] = false);
        let mut is_station = Vec::from_iter(at.iter().map(|edges| !edges.is_empty()));
        for first in 0..at.len() {
            let (mut run, mut pending) = (Vec::new(), vec![first]);
            while let Some(node) = pending.pop() {
                if std::mem::take(&mut is_within[node]) {
                    run.push(node);
                    pending.extend(at[node].iter().flat_map(|edge| self.edges[*edge].nodes));
                }
            }
            run.iter().filter(|_| run.len() >= MOST_SECTIONS).for_each(|node| is_station[*node] = false);
        }
        is_station
    }
}

/// In the order of the branches, then of their ends.
pub(super) fn usual_ends(study: &mut Study, sites: &Sites) -> Vec<Site> {
    let mut levels_a =
        Vec::from_iter(faults(study).iter().flat_map(|table| &table.buses).map(|bus| bus.current_a));
    let Some(network) = &mut study.network else { return Vec::new() };
    let graph = Graph::new(network, sites);
    let (sources, parts) = graph.supply(&levels_a);
    let is_live = |edge: &usize| parts.numbers[graph.edges[*edge].nodes[0]] != usize::MAX;
    let live = (0..graph.edges.len()).filter(is_live);
    let meshed = Vec::from_iter(live.clone().filter(|edge| parts.beyond(*edge).is_none()));
    // Each with its side toward the sources and what lies beyond it, from the sources outward.
    let mut radial: Vec<(&Edge, usize, Range<usize>)> = live
        .filter_map(|edge| parts.beyond(edge).map(|(near, beyond)| (&graph.edges[edge], near, beyond)))
        .collect();
    radial.sort_by_key(|(_, _, beyond)| beyond.start);

    let entries = radial.iter().map(|(edge, near, _)| edge.nodes[1 - near]).chain(sources.iter().copied());
    let mut is_station = graph.meshed_stations(&meshed, entries);
    sources.iter().for_each(|source| is_station[*source] = true);
    for (edge, near, _) in &radial {
        let is_in_station =
            edge.kind == Kind::Transformer || edge.kind == Kind::Link && is_station[edge.nodes[*near]];
        is_station[edge.nodes[1 - near]] |= is_in_station;
    }
    levels_a.resize(graph.nodes.len(), f64::INFINITY);
    for (edge, near, _) in radial.iter().rev().filter(|(edge, ..)| edge.kind != Kind::Transformer) {
        levels_a[edge.nodes[*near]] = levels_a[edge.nodes[*near]].min(levels_a[edge.nodes[1 - near]]);
    }
    // The load of the nodes with lower numbers.
    let mut before_kva = vec![0.0; graph.nodes.len() + 2];
    for (node, number) in graph.nodes.iter().zip(&parts.numbers).filter(|(_, number)| **number != usize::MAX)
    {
        before_kva[number + 1] = node.load_kva;
    }
    (1..before_kva.len()).for_each(|number| before_kva[number] += before_kva[number - 1]);

    let is_star = graph.star_points();
    let site = |edge: &Edge, at: usize, fed_kva: f64, least_a: f64| {
        let ((side, rating_a), node) = (edge.ends[at]?, edge.nodes[at]);
        let fed_a = Some(amperes(fed_kva / 1e3, graph.nodes[node].kv)).filter(|_| fed_kva > 1e-3);
        let (is_wanted, load_a) = match edge.kind {
            Kind::Transformer => (true, rating_a.into_iter().chain(fed_a).reduce(f64::max)),
            Kind::Line => (is_station[node], fed_a.or(rating_a)),
            Kind::Link => (false, None),
        };
        (is_wanted && !is_star[node]).then_some(Site { branch: edge.branch, side, load_a, least_a })
    };
    let in_meshes =
        meshed.iter().flat_map(|edge| [0, 1].map(|at| site(&graph.edges[*edge], at, 0.0, f64::INFINITY)));
    let at_heads = radial.iter().map(|(edge, near, beyond)| {
        let [from_kv, to_kv] = [*near, 1 - near].map(|side| graph.nodes[edge.nodes[side]].kv);
        let referred = if to_kv > 0.0 { to_kv / from_kv } else { 1.0 };
        site(
            edge,
            *near,
            before_kva[beyond.end] - before_kva[beyond.start],
            levels_a[edge.nodes[1 - near]] * referred,
        )
    });
    let mut all = Vec::from_iter(in_meshes.chain(at_heads).flatten());
    all.sort_by_key(|site| (site.branch, site.side));
    all
}
