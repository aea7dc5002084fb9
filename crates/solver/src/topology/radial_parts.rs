//! What each branch alone feeds.

use std::ops::Range;

use super::graph::{Branch, End, Topology};

/// The nodes are numbered depth first from the sources, so all that hangs on one branch has a run of numbers. The
/// branches that are the only way are found by their low points (Tarjan, 1974).
pub struct RadialParts {
    /// For each node; `usize::MAX` if no source reaches it.
    pub numbers: Vec<usize>,
    /// For each branch that is the only way from the sources: its side toward them, and the nodes beyond.
    beyond: Vec<Option<(usize, Range<usize>)>>,
}

impl RadialParts {
    /// Of branches that are given by their two nodes.
    pub fn of(nodes: usize, branches: &[[usize; 2]], sources: &[usize]) -> Self {
        let branches = branches.iter().map(|&nodes| Branch { nodes, sites: [None; 2], in_service: true });
        Self::new(&Topology::new(nodes, branches.collect()), sources)
    }

    pub(crate) fn new(topology: &Topology, sources: &[usize]) -> Self {
        let count = topology.node_count();
        let (mut numbers, mut lows) = (vec![usize::MAX; count], vec![usize::MAX; count]);
        // A source is a way back to before the first node, so numbers start at 1.
        sources.iter().for_each(|source| lows[*source] = 0);
        let (mut beyond, mut next_number) = (vec![None; topology.branches.len()], 1);
        let mut path: Vec<(usize, Option<End>, usize)> = Vec::new();
        for source in sources {
            path.extend((numbers[*source] == usize::MAX).then_some((*source, None, 0)));
            while let Some((node, entry, tried)) = path.pop() {
                if tried == 0 {
                    (numbers[node], next_number) = (next_number, next_number + 1);
                }
                if let Some(&end) = topology.ends_at(node).get(tried) {
                    path.push((node, entry, tried + 1));
                    match (topology.node(end.far()), entry == Some(end)) {
                        (next, _) if numbers[next] == usize::MAX => path.push((next, Some(end.far()), 0)),
                        (next, false) => lows[node] = lows[node].min(numbers[next]),
                        (_, true) => {}
                    }
                } else if let Some(entry) = entry {
                    let parent = topology.node(entry.far());
                    if lows[node] > numbers[parent] {
                        beyond[entry.branch] = Some((1 - entry.side, numbers[node]..next_number));
                    }
                    lows[parent] = lows[parent].min(lows[node]);
                }
            }
        }
        Self { numbers, beyond }
    }

    /// The side of a branch that faces the sources, and the numbers of the nodes that have no other way to them.
    pub fn beyond(&self, branch: usize) -> Option<(usize, Range<usize>)> {
        self.beyond[branch].clone()
    }
}
