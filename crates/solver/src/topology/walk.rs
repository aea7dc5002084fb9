//! Who clears a fault, and who backs it up.
//!
//! Walk outward from the fault. The first device on each path that responds to current toward the fault is a
//! primary, and what was passed on the way is the faulted part. Walk on from behind a primary, never back into the
//! faulted part: the next such devices are its backups. Both walks pass through plain branches, and through
//! devices that look the other way.

use super::graph::{End, Facing, Place, Topology};

/// What lies beyond a branch, seen from the sources. It lets a walk skip the radial parts that cannot matter.
#[derive(Clone, Copy, PartialEq)]
enum Span {
    /// The branch is in a loop.
    Meshed,
    /// The branch is the only way between its nodes.
    Only,
    /// The same, and no device beyond its end on this side could respond to current flowing back through it.
    DeadEnd(usize),
}

/// Makes many walks on one topology, each in time that grows with what it passes and not with the whole.
pub(crate) struct Walker<'t> {
    topology: &'t Topology,
    spans: Vec<Span>,
    /// The places passed: the faulted part, then the part behind the primary.
    passed: Vec<Passed>,
    /// For each node and then each branch, its position among those passed.
    positions: Vec<Option<usize>>,
    /// For each node and then each branch, which of `known_primaries` are its own. Empty until one is asked for.
    zones: Vec<Option<usize>>,
    known_primaries: Vec<Vec<(End, Facing)>>,
}

#[derive(Clone, Copy)]
struct Passed {
    place: Place,
    /// The position of the last place that every path here goes through.
    gate: usize,
}

impl<'t> Walker<'t> {
    /// The `sources` only make the walks shorter.
    pub fn new(topology: &'t Topology, sources: impl Iterator<Item = usize>) -> Self {
        let positions = vec![None; topology.place_count()];
        let spans = spans(topology, sources);
        Self {
            topology,
            spans,
            passed: Vec::new(),
            positions,
            zones: Vec::new(),
            known_primaries: Vec::new(),
        }
    }

    /// The backups of the device at `primary`, for a fault just in front of it, on its side `faulted`. They are in
    /// the order of their branches, each with the way in which the fault's current passes it on its path here.
    ///
    /// Where a plain path bypasses the primary, the devices behind it must open too. They still count as its backups.
    pub fn backups(&mut self, primary: End, faulted: Place) -> Vec<(End, Facing)> {
        let (topology, behind) = (self.topology, self.topology.across(primary, faulted));
        self.forget();
        // The second walk can meet the faulted part only round a loop.
        self.spread(faulted, |span, _, _, beyond| span == Span::Meshed && beyond != behind);
        let first = self.passed.len();
        self.spread(behind, leads_anywhere);
        let is_primary = |end: End, beyond: Place| {
            self.position(beyond).is_some_and(|at| at < first) && topology.responds(end, beyond)
        };
        let found =
            self.first_devices(first).filter(|(end, beyond)| *end != primary && !is_primary(*end, *beyond));
        with_ways(found)
    }

    /// The first devices on the paths from a fault, in the order of their branches, each with its way.
    pub fn primaries(&mut self, faulted: Place) -> &[(End, Facing)] {
        self.zones.resize(self.topology.place_count(), None);
        let zone = self.zones[self.topology.index(faulted)].unwrap_or_else(|| self.add_zone(faulted));
        &self.known_primaries[zone]
    }

    /// One walk serves all the places that are joined to its start with no device and no loop between.
    fn add_zone(&mut self, start: Place) -> usize {
        let (topology, zone) = (self.topology, self.known_primaries.len());
        self.forget();
        self.spread(start, leads_anywhere);
        self.known_primaries.push(with_ways(self.first_devices(0)));
        let mut pending = vec![start];
        while let Some(place) = pending.pop() {
            if self.zones[topology.index(place)].replace(zone).is_none() {
                let is_plain = |end: &End| topology.site(*end).is_none() && !self.is_in_loop(end.branch);
                pending.extend(topology.exits(place).filter(is_plain).map(|end| topology.across(end, place)));
            }
        }
        zone
    }

    pub fn is_in_loop(&self, branch: usize) -> bool {
        self.spans[branch] == Span::Meshed
    }

    fn forget(&mut self) {
        while let Some(Passed { place, .. }) = self.passed.pop() {
            let index = self.topology.index(place);
            self.positions[index] = None;
        }
    }

    /// Passes all that can be reached from `start` without meeting a device that responds, or an earlier walk.
    fn spread(&mut self, start: Place, may_cross: impl Fn(Span, End, Place, Place) -> bool) {
        let (topology, first) = (self.topology, self.passed.len());
        let ways_on = |place: Place| topology.exits(place).filter(move |end| !topology.responds(*end, place));
        self.pass(start, first);
        let (mut next, mut has_loop) = (first, false);
        while let Some(&Passed { place, gate }) = self.passed.get(next) {
            for end in ways_on(place) {
                let beyond = topology.across(end, place);
                match self.position(beyond) {
                    None if may_cross(self.spans[end.branch], end, place, beyond) => self.pass(beyond, next),
                    known => has_loop |= known.is_some_and(|at| at > first && at != gate),
                }
            }
            next += 1;
        }
        // The gates are the dominators, by the iteration of Cooper, Harvey and Kennedy (2001).
        while std::mem::take(&mut has_loop) {
            for from in first..self.passed.len() {
                let place = self.passed[from].place;
                for end in ways_on(place) {
                    if let Some(to) = self.position(topology.across(end, place)).filter(|to| *to > first) {
                        let gate = self.common_gate(from, self.passed[to].gate);
                        has_loop |= std::mem::replace(&mut self.passed[to].gate, gate) != gate;
                    }
                }
            }
        }
    }

    fn common_gate(&self, mut a: usize, mut b: usize) -> usize {
        while a != b {
            (a, b) = (a.min(b), self.passed[a.max(b)].gate);
        }
        a
    }

    /// The devices that end the paths of the walk that began at `first`, each with the place behind it. One that
    /// looks the other way is not met again by turning round in front of it.
    fn first_devices(&self, first: usize) -> impl Iterator<Item = (End, Place)> {
        self.passed[first..].iter().flat_map(move |&Passed { place, gate }| {
            let met = self.topology.exits(place).filter(move |end| self.topology.responds(*end, place));
            met.map(move |end| (end, self.topology.across(end, place)))
                .filter(move |(_, beyond)| self.position(*beyond) != Some(gate))
        })
    }

    fn pass(&mut self, place: Place, gate: usize) {
        let index = self.topology.index(place);
        self.positions[index] = Some(self.passed.len());
        self.passed.push(Passed { place, gate });
    }

    fn position(&self, place: Place) -> Option<usize> {
        self.positions[self.topology.index(place)]
    }
}

fn leads_anywhere(span: Span, end: End, from: Place, _: Place) -> bool {
    matches!(from, Place::Node(_)) || span != Span::DeadEnd(end.side)
}

/// From devices with the places behind them.
fn with_ways(found: impl Iterator<Item = (End, Place)>) -> Vec<(End, Facing)> {
    let way = |behind| if matches!(behind, Place::Node(_)) { Facing::Into } else { Facing::Out };
    let mut devices = Vec::with_capacity(8);
    found.for_each(|(end, behind)| devices.push((end, way(behind))));
    devices.sort_unstable_by_key(|(end, _)| *end);
    devices.dedup_by(|later, kept| {
        kept.1 = if later.0 == kept.0 { Facing::Both } else { kept.1 };
        later.0 == kept.0
    });
    devices
}

/// Finds the bridges by their low points (Tarjan, 1974), without recursion.
fn spans(topology: &Topology, sources: impl Iterator<Item = usize>) -> Vec<Span> {
    const UNSEEN: usize = usize::MAX;
    let count = topology.node_count();
    let mut spans = vec![Span::Meshed; topology.branches.len()];
    let (mut orders, mut lows, mut may_respond) = (vec![UNSEEN; count], vec![0; count], vec![false; count]);
    let mut seen = 0;
    // Each node on the path, the end by which it was entered, and how many of its ends have been tried.
    let mut path: Vec<(usize, Option<End>, usize)> = Vec::new();
    for root in sources.chain(0..count) {
        path.extend((orders[root] == UNSEEN).then_some((root, None, 0)));
        while let Some((node, entry, tried)) = path.pop() {
            if tried == 0 {
                (orders[node], lows[node], seen) = (seen, seen, seen + 1);
            }
            if let Some(&end) = topology.ends_at(node).get(tried) {
                path.push((node, entry, tried + 1));
                let next = topology.node(end.far());
                if orders[next] == UNSEEN {
                    path.push((next, Some(end.far()), 0));
                } else if entry != Some(end) {
                    lows[node] = lows[node].min(orders[next]);
                    may_respond[node] = true;
                }
            } else if let Some(entry) = entry {
                let parent = topology.node(entry.far());
                if lows[node] > orders[parent] {
                    spans[entry.branch] =
                        if may_respond[node] { Span::Only } else { Span::DeadEnd(entry.side) };
                }
                lows[parent] = lows[parent].min(lows[node]);
                may_respond[parent] |= may_respond[node]
                    || topology.responds(entry, Place::Branch(entry.branch))
                    || topology.responds(entry.far(), Place::Node(parent));
            }
        }
    }
    spans
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};

    use super::*;
    use crate::topology::graph::Branch;

    fn topology(nodes: usize, branches: &[(usize, usize, Option<Facing>, Option<Facing>)]) -> Topology {
        let branch =
            |&(from, to, near, far)| Branch { nodes: [from, to], sites: [near, far], in_service: true };
        Topology::new(nodes, branches.iter().map(branch).collect())
    }

    fn backups_of(topology: &Topology, branch: usize) -> Vec<(usize, usize)> {
        let found =
            Walker::new(topology, [0].into_iter()).backups(End { branch, side: 0 }, Place::Branch(branch));
        found.iter().map(|(end, _)| (end.branch, end.side)).collect()
    }

    const INTO: Option<Facing> = Some(Facing::Into);

    #[test]
    fn the_walk_passes_plain_branches_and_devices_that_look_away() {
        let chain =
            topology(5, &[(0, 1, INTO, None), (1, 2, None, None), (2, 3, None, INTO), (3, 4, INTO, None)]);
        assert_eq!(backups_of(&chain, 3), [(0, 0)]);
    }

    #[test]
    fn an_incomer_that_looks_out_backs_up_the_feeders() {
        let station = topology(3, &[(0, 1, INTO, Some(Facing::Out)), (1, 2, INTO, None)]);
        assert_eq!(backups_of(&station, 1), [(0, 1)]);
    }

    #[test]
    fn a_primary_of_the_same_fault_is_no_backup() {
        for facing in [INTO, Some(Facing::Both)] {
            // Two lines from node 1 to node 2, which a second source feeds through the last branch.
            let branches = [(0, 1, INTO, None), (1, 2, INTO, None), (1, 2, facing, None), (3, 2, INTO, None)];
            assert_eq!(backups_of(&topology(4, &branches), 1), [(0, 0)]);
        }
    }

    #[test]
    fn a_feeder_with_a_ring_beyond_it_is_no_backup_of_its_neighbour() {
        let branches = [
            (0, 1, INTO, None),
            (1, 2, INTO, None),
            (1, 3, INTO, None),
            (3, 4, None, None),
            (3, 4, None, None),
        ];
        assert_eq!(backups_of(&topology(5, &branches), 1), [(0, 0)]);
    }

    #[test]
    fn a_device_that_a_plain_path_bypasses_is_a_backup_and_so_is_the_next() {
        let branches = [(0, 1, INTO, None), (1, 2, INTO, None), (1, 2, None, None), (2, 3, INTO, None)];
        assert_eq!(backups_of(&topology(4, &branches), 3), [(0, 0), (1, 0)]);
    }

    #[test]
    fn skipping_radial_parts_changes_nothing() {
        let random = &mut rand_pcg::Pcg32::seed_from_u64(1);
        let sites = [None, None, None, INTO, INTO, Some(Facing::Out), Some(Facing::Both)];
        for _ in 0..2000 {
            let nodes = random.random_range(2..12);
            let branch = |index: usize| {
                let to = index % (nodes - 1) + 1;
                let [near, far] = [0, 1].map(|_| sites[random.random_range(0..sites.len())]);
                (random.random_range(0..to), to, near, far)
            };
            let topology = topology(nodes, &Vec::from_iter((0..nodes - 1 + nodes % 3).map(branch)));
            let mut quick = Walker::new(&topology, [nodes / 2].into_iter());
            let mut plain = Walker::new(&topology, std::iter::empty());
            plain.spans.fill(Span::Meshed);
            for (node, end) in
                (0..nodes).flat_map(|node| topology.ends_at(node).iter().map(move |end| (node, *end)))
            {
                for faulted in [Place::Node(node), Place::Branch(end.branch)] {
                    assert_eq!(quick.backups(end, faulted), plain.backups(end, faulted), "{topology:?}");
                    assert_eq!(quick.primaries(faulted), plain.primaries(faulted), "{topology:?}");
                }
            }
        }
    }
}
