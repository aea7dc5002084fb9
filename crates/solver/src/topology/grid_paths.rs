//! Through which ends a grid can feed each place.

use super::graph::{End, Place, Topology};

/// The blocks, or biconnected parts, of the graph whose vertices are the places and one common source behind all
/// grids (Hopcroft and Tarjan, 1973). A grid feeds a place only through the block by which the search entered it.
pub(crate) struct GridPaths {
    /// For each place, when the search reached it, from 1; 0 if no grid does.
    orders: Vec<usize>,
    /// For each place, the block of the way by which it was entered.
    blocks: Vec<usize>,
}

impl GridPaths {
    pub fn new(topology: &Topology, grid_nodes: impl Iterator<Item = usize>) -> Self {
        let count = topology.place_count();
        let (mut orders, mut lows) = (vec![0; count], vec![usize::MAX; count]);
        let roots = Vec::from_iter(grid_nodes);
        roots.iter().for_each(|node| lows[*node] = 0);
        // Each place in the order reached, with the one that it was reached from.
        let mut reached: Vec<(usize, Option<usize>)> = Vec::new();
        let mut stack = Vec::from_iter(roots.iter().map(|node| (Place::Node(*node), None)));
        while let Some((place, parent)) = stack.pop() {
            let index = topology.index(place);
            if orders[index] > 0 {
                continue;
            }
            reached.push((index, parent));
            orders[index] = reached.len();
            for next in topology.exits(place).map(|end| topology.across(end, place)) {
                match orders[topology.index(next)] {
                    0 => stack.push((next, Some(index))),
                    order => lows[index] = lows[index].min(order),
                }
            }
        }
        for (index, parent) in reached.iter().rev() {
            parent.iter().for_each(|parent| lows[*parent] = lows[*parent].min(lows[*index]));
        }
        let mut blocks = vec![0; count];
        for (index, parent) in reached {
            let shared = parent.filter(|parent| lows[index] < orders[*parent]);
            blocks[index] = shared.map_or(index, |parent| blocks[parent]);
        }
        Self { orders, blocks }
    }

    /// Whether a grid feeds a fault at `faulted`, but by no path through `end`, which is one of that place's.
    pub fn bypass(&self, topology: &Topology, end: End, faulted: Place) -> bool {
        let [behind, faulted] = [topology.across(end, faulted), faulted].map(|place| topology.index(place));
        self.orders[behind] > self.orders[faulted] && self.blocks[behind] != self.blocks[faulted]
    }
}
