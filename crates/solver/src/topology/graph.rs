//! Nodes, the branches between them, and a device site at each end of each branch.

/// The way in which current must flow through its site for a device to respond.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Facing {
    /// From its node into its branch.
    Into,
    /// From its branch into its node.
    Out,
    Both,
}

/// One end of a branch: side 0 is its `from` end.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct End {
    pub branch: usize,
    pub side: usize,
}

/// Where a fault can be. Each end of a branch lies between that branch and a node.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Place {
    Node(usize),
    Branch(usize),
}

/// A line, a transformer or a section.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Branch {
    pub nodes: [usize; 2],
    /// The device at each end, if there is one.
    pub sites: [Option<Facing>; 2],
    pub in_service: bool,
}

/// One switching state. Branches keep their numbers whether or not they are in service.
#[derive(Debug, Clone)]
pub(crate) struct Topology {
    pub branches: Vec<Branch>,
    /// The ends of the branches in service, node by node and in the order of their branches.
    ends: Vec<End>,
    /// Where each node's ends start, and where the last node's stop.
    first_ends: Vec<usize>,
}

impl Topology {
    pub fn new(nodes: usize, branches: Vec<Branch>) -> Self {
        let node = |end: &End| branches[end.branch].nodes[end.side];
        let in_service = (0..branches.len()).filter(|branch| branches[*branch].in_service);
        let all = in_service.flat_map(|branch| [0, 1].map(|side| End { branch, side }));
        let mut first_ends = vec![0; nodes + 1];
        all.clone().for_each(|end| first_ends[node(&end) + 1] += 1);
        (0..nodes).for_each(|node| first_ends[node + 1] += first_ends[node]);
        let (mut ends, mut next) = (vec![End { branch: 0, side: 0 }; first_ends[nodes]], first_ends.clone());
        for end in all {
            ends[next[node(&end)]] = end;
            next[node(&end)] += 1;
        }
        Self { branches, ends, first_ends }
    }

    pub fn node_count(&self) -> usize {
        self.first_ends.len() - 1
    }

    pub fn place_count(&self) -> usize {
        self.node_count() + self.branches.len()
    }

    /// The nodes come first, then the branches.
    pub fn index(&self, place: Place) -> usize {
        match place {
            Place::Node(node) => node,
            Place::Branch(branch) => self.node_count() + branch,
        }
    }

    pub fn node(&self, end: End) -> usize {
        self.branches[end.branch].nodes[end.side]
    }

    pub fn site(&self, end: End) -> Option<Facing> {
        self.branches[end.branch].sites[end.side]
    }

    pub fn ends_at(&self, node: usize) -> &[End] {
        &self.ends[self.first_ends[node]..self.first_ends[node + 1]]
    }

    /// The ways out of a place.
    pub fn exits(&self, place: Place) -> impl Iterator<Item = End> {
        let indices = match place {
            Place::Node(node) => self.first_ends[node]..self.first_ends[node + 1],
            Place::Branch(_) => 0..2,
        };
        indices.map(move |index| match place {
            Place::Node(_) => self.ends[index],
            Place::Branch(branch) => End { branch, side: index },
        })
    }

    /// The place on the other side of an end.
    pub fn across(&self, end: End, from: Place) -> Place {
        match from {
            Place::Node(_) => Place::Branch(end.branch),
            Place::Branch(_) => Place::Node(self.node(end)),
        }
    }

    /// Whether an end has a device that responds to current flowing through it into `toward`.
    pub fn responds(&self, end: End, toward: Place) -> bool {
        matches!(
            (self.site(end), toward),
            (Some(Facing::Both), _)
                | (Some(Facing::Into), Place::Branch(_))
                | (Some(Facing::Out), Place::Node(_))
        )
    }

    /// For each node, whether branches in service join it to one of `sources`.
    pub fn reached_from(&self, sources: impl IntoIterator<Item = usize>) -> Vec<bool> {
        let mut is_reached = vec![false; self.node_count()];
        let mut stack = Vec::from_iter(sources);
        while let Some(node) = stack.pop() {
            if !std::mem::replace(&mut is_reached[node], true) {
                stack.extend(self.ends_at(node).iter().map(|end| self.node(end.far())));
            }
        }
        is_reached
    }

    /// For each node, the first node that it is joined to by the branches in service which `joins` accepts.
    pub fn parts(&self, joins: impl Fn(usize) -> bool) -> Vec<usize> {
        let mut parts = vec![usize::MAX; self.node_count()];
        let mut stack = Vec::new();
        for first in 0..parts.len() {
            stack.push(first);
            while let Some(node) = stack.pop() {
                if parts[node] == usize::MAX {
                    parts[node] = first;
                    let ends = self.ends_at(node).iter().filter(|end| joins(end.branch));
                    stack.extend(ends.map(|end| self.node(end.far())));
                }
            }
        }
        parts
    }
}

impl End {
    /// The other end of its branch.
    pub fn far(self) -> Self {
        Self { side: 1 - self.side, ..self }
    }
}
