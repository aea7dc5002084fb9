//! A network as a tree from its sources, and whether it reads better as a map of lines than as rows of busbars.

use std::collections::VecDeque;

use super::place::Kind;
pub(super) use super::wiring::Tree;
use super::wiring::Wiring;

/// With more buses than this, busbars are too small to read in any view of the whole.
const MOST_BUSBARS: usize = 400;
/// A feeder has at least so many lines that carry no device.
const LEAST_PLAIN_LINES: usize = 10;

impl Tree {
    /// `None` for a network that is drawn with busbars.
    pub fn of_map(wiring: &Wiring) -> Option<Self> {
        let is_plain = |branch: &&super::wiring::Branch| {
            branch.element.0 == Kind::Line && branch.ends.iter().all(|end| end.device.is_none())
        };
        let plain = wiring.branches.iter().filter(is_plain).count();
        let has_sections = plain >= LEAST_PLAIN_LINES && 5 * plain >= 2 * wiring.branches.len();
        let tree = Self::new(wiring);
        (wiring.buses.len() > MOST_BUSBARS || (tree.is_radial && has_sections)).then_some(tree)
    }

    fn new(wiring: &Wiring) -> Self {
        let count = wiring.buses.len();
        let mut branches_at = vec![Vec::new(); count];
        for (index, branch) in wiring.branches.iter().enumerate() {
            branch.ends.iter().for_each(|end| branches_at[end.bus].push(index));
        }
        let is_open = |branch: usize| wiring.branches[branch].ends.iter().any(|end| end.is_normally_open);
        let (mut order, mut stems, mut is_seen) = (Vec::new(), vec![None; count], vec![false; count]);
        let (mut near, mut over_open) = (VecDeque::new(), VecDeque::new());
        let (mut sources, mut others) = (wiring.supplied_buses(), 0..count);
        // An open branch is crossed only to a bus that no source reaches otherwise.
        while let Some((bus, stem)) = near
            .pop_front()
            .or_else(|| sources.next().map(|bus| (bus, None)))
            .or_else(|| over_open.pop_front())
            .or_else(|| others.next().map(|bus| (bus, None)))
        {
            if std::mem::replace(&mut is_seen[bus], true) {
                continue;
            }
            order.push(bus);
            stems[bus] = stem;
            for &branch in &branches_at[bus] {
                let onward = wiring.branches[branch].ends.iter().map(|end| (end.bus, Some((bus, branch))));
                if is_open(branch) { over_open.extend(onward) } else { near.extend(onward) }
            }
        }
        let (mut sizes, mut children) = (vec![1_usize; count], vec![Vec::new(); count]);
        for &bus in order.iter().rev() {
            children[bus].sort_by_key(|child: &usize| (std::cmp::Reverse(sizes[*child]), *child));
            if let Some((parent, _)) = stems[bus] {
                sizes[parent] += sizes[bus];
                children[parent].push(bus);
            }
        }
        let (mut spans, mut is_listed) = (Vec::new(), vec![false; wiring.branches.len()]);
        let mut pending = Vec::from_iter(order.iter().rev().copied().filter(|bus| stems[*bus].is_none()));
        while let Some(bus) = pending.pop() {
            if let Some((parent, branch)) = stems[bus]
                && !std::mem::replace(&mut is_listed[branch], true)
            {
                spans.push((branch, usize::from(wiring.branches[branch].ends[0].bus != parent)));
            }
            pending.extend(children[bus].iter().rev());
        }
        let rest = (0..wiring.branches.len()).filter(|branch| !is_listed[*branch]);
        let loops = rest.clone().filter(|branch| !is_open(*branch)).count();
        spans.extend(rest.map(|branch| (branch, 0)));
        Self { order, stems, children, spans, is_radial: 12 * loops <= count }
    }
}
