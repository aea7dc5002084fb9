//! A network in its normal state, as the ways by which supply reaches each bus.

use std::collections::BTreeMap;

use crate::network::Branch;
use crate::study::{LOW_VOLTAGE_KV, Network, Phases};
use crate::topology::{self, End, Topology};
use crate::{Phrase, phrase};

/// The nodes are the buses, then a star point for each three-winding transformer, then each open end.
pub(super) struct Tree<'n> {
    pub network: &'n Network,
    pub branches: Vec<Branch<'n>>,
    pub topology: Topology,
    pub buses: BTreeMap<&'n str, usize>,
    pub sources: Vec<usize>,
    /// The nodes that have supply, each after the one that feeds it.
    pub order: Vec<usize>,
    /// How each node is fed; `None` without supply.
    pub feeds: Vec<Option<Feed>>,
    /// The branches that give a node a second way to a source, other than those of a bank.
    pub closers: Vec<usize>,
    kvs: Vec<f64>,
}

#[derive(Clone)]
pub(super) struct Feed {
    /// The near ends of the branch that feeds the node, and of those in a bank with it. Empty at a source.
    pub ends: Vec<End>,
    pub phases: Phases,
    pub children: Vec<usize>,
}

pub(super) fn own_phases(branch: Branch<'_>) -> Option<Phases> {
    if let Branch::Line(line) = branch { Phases::parse(line.phases.as_ref()?) } else { None }
}

/// Whether a branch between the same two buses as `first` is one with it, as are a bank's regulators, the wire that
/// takes a phase past them, and the one-phase lines of different phases.
fn joins_bank(branch: Branch<'_>, first: Branch<'_>, phases: Phases) -> bool {
    let is_partial = |line| own_phases(line).is_some_and(|own| own != Phases::ALL);
    match (branch.is_line(), first.is_line()) {
        (true, true) => own_phases(branch).is_some_and(|own| !own.meets(phases)),
        (true, false) => is_partial(branch),
        (false, true) => is_partial(first),
        (false, false) => true,
    }
}

impl<'n> Tree<'n> {
    /// The network must have been validated.
    pub fn new(network: &'n Network) -> Self {
        let branches = Branch::all(network);
        let buses: BTreeMap<&str, usize> = network.buses.iter().map(|bus| &*bus.id).zip(0..).collect();
        let mut kvs: Vec<f64> = network.buses.iter().map(|bus| bus.kv).collect();
        let mut joins = Vec::with_capacity(branches.len());
        for branch in &branches {
            let mut nodes = branch.buses().map(|id| buses[id]);
            for side in 0..2 {
                let is_star = side == 1 && matches!(branch, Branch::Leg(..));
                if branch.normally_open()[side] || is_star && matches!(branch, Branch::Leg(_, 0)) {
                    kvs.push(kvs[nodes[side]]);
                }
                if branch.normally_open()[side] || is_star {
                    nodes[side] = kvs.len() - 1;
                }
            }
            joins.push(topology::Branch { nodes, sites: [None; 2], in_service: true });
        }
        let topology = Topology::new(kvs.len(), joins);
        let mut sources: Vec<usize> = network.grids.iter().map(|grid| buses[&*grid.bus]).collect();
        if sources.is_empty() {
            // Of the generators in one part, the first stands for its supply.
            let (parts, mut firsts) = (topology.parts(|_| true), BTreeMap::new());
            for node in network.generators.iter().map(|generator| buses[&*generator.bus]) {
                firsts.entry(parts[node]).or_insert(node);
            }
            sources.extend(firsts.values());
        }
        sources.sort_unstable();
        sources.dedup();
        let (order, feeds, closers) = (sources.clone(), vec![None; kvs.len()], Vec::new());
        let mut tree = Self { network, branches, topology, buses, sources, order, feeds, closers, kvs };
        tree.spread();
        tree
    }

    /// Breadth first, so that a loop is closed as far from the sources as it can be.
    fn spread(&mut self) {
        let feed = |ends, phases| Some(Feed { ends, phases, children: Vec::new() });
        self.sources.iter().for_each(|source| self.feeds[*source] = feed(Vec::new(), Phases::ALL));
        let (mut is_taken, mut next) = (vec![false; self.branches.len()], 0);
        while let Some(&node) = self.order.get(next) {
            next += 1;
            let (mut children, supply) = (Vec::new(), self.phases(node));
            for &end in self.topology.ends_at(node) {
                if std::mem::replace(&mut is_taken[end.branch], true) {
                    continue;
                }
                let (far, branch) = (self.topology.node(end.far()), self.branches[end.branch]);
                let phases = own_phases(branch).unwrap_or(supply);
                let is_beside = self.parent(far) == Some(node);
                match &mut self.feeds[far] {
                    None => {
                        self.feeds[far] = feed(vec![end], phases);
                        self.order.push(far);
                        children.push(far);
                    }
                    Some(bank)
                        if is_beside
                            && joins_bank(branch, self.branches[bank.ends[0].branch], bank.phases) =>
                    {
                        bank.ends.push(end);
                        bank.phases = bank.phases.with(phases);
                    }
                    Some(_) => self.closers.push(end.branch),
                }
            }
            self.feeds[node].iter_mut().for_each(|feed| feed.children = std::mem::take(&mut children));
        }
    }

    pub fn ends(&self, node: usize) -> &[End] {
        self.feeds[node].as_ref().map_or(&[], |feed| &feed.ends)
    }

    pub fn children(&self, node: usize) -> &[usize] {
        self.feeds[node].as_ref().map_or(&[], |feed| &feed.children)
    }

    pub fn phases(&self, node: usize) -> Phases {
        self.feeds[node].as_ref().map_or(Phases::NONE, |feed| feed.phases)
    }

    pub fn parent(&self, node: usize) -> Option<usize> {
        self.ends(node).first().map(|end| self.topology.node(*end))
    }

    /// The first of the branches that feed a node.
    pub fn branch(&self, node: usize) -> Option<Branch<'n>> {
        self.ends(node).first().map(|end| self.branches[end.branch])
    }

    pub fn kv(&self, node: usize) -> f64 {
        self.kvs[node]
    }

    pub fn is_low_voltage(&self, node: usize) -> bool {
        self.kvs[node] <= LOW_VOLTAGE_KV
    }

    /// Whether a node has another voltage than the one that feeds it. A regulator leaves it as it is.
    pub fn changes_voltage(&self, node: usize) -> bool {
        self.parent(node).is_some_and(|parent| (self.kvs[parent] / self.kvs[node] - 1.0).abs() > 0.1)
    }

    /// Says which branches make the loop that one of the `closers` closes.
    pub fn name_loop(&self, closer: usize) -> Phrase {
        const MOST_NAMED: usize = 12;
        let [mut one, mut other] = self.topology.branches[closer]
            .nodes
            .map(|node| Vec::from_iter(std::iter::successors(Some(node), |node| self.parent(*node))));
        let has_one_source = one.last() == other.last();
        while one.last().is_some() && one.last() == other.last() {
            one.pop();
            other.pop();
        }
        let ids = |nodes: Vec<usize>| nodes.into_iter().filter_map(|node| Some(self.branch(node)?.id()));
        let mut ids: Vec<&str> =
            ids(one).rev().chain([self.branches[closer].id()]).chain(ids(other)).collect();
        ids.dedup();
        if ids.len() > MOST_NAMED {
            ids.splice(MOST_NAMED / 2..ids.len() - MOST_NAMED / 2, ["…"]);
        }
        let (ids, closer) = (ids.join(" → "), self.branches[closer].id());
        if has_one_source {
            phrase!(
                "{0} closes the loop {1}; a feeder is radial, so make one point of it normally open",
                closer,
                ids
            )
        } else {
            phrase!(
                "{0} joins two sources, along {1}; a feeder is radial, so make one point of that way normally open",
                closer,
                ids
            )
        }
    }
}
