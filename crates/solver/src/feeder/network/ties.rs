//! The normally open points through which one feeder can take over from another.

use super::sections::Sections;
use super::tree::{Tree, own_phases};
use crate::network::Branch;
use crate::study::Tie;

#[derive(Default)]
pub(super) struct Ties<'n> {
    pub ties: Vec<Tie>,
    /// The open points that restore nothing, because both their sides are on one feeder.
    pub within_a_feeder: Vec<&'n str>,
    /// Those with no supply beyond them.
    pub unsupplied: Vec<&'n str>,
    /// Those that have fewer phases than the line on one side.
    pub lacking_phases: Vec<&'n str>,
}

impl<'n> Ties<'n> {
    pub fn new(tree: &Tree<'n>, sections: &Sections) -> Self {
        let mut all = Self::default();
        for (index, &branch) in tree.branches.iter().enumerate() {
            let buses = branch.buses().map(|id| tree.buses[id]);
            let nodes = tree.topology.branches[index].nodes;
            // A line that is open at one end is live up to there.
            let sides = match branch.normally_open() {
                [false, false] => continue,
                [true, true] => buses,
                [true, false] => [buses[0], nodes[0]],
                [false, true] => [nodes[1], buses[1]],
            };
            let (switching_h, capacity_kva, phases) = match branch {
                Branch::Line(line) => (line.tie_switching_h, line.tie_capacity_kva, own_phases(branch)),
                Branch::Switch(switch) => (switch.tie_switching_h, switch.tie_capacity_kva, None),
                _ => (None, None, None),
            };
            for [own, other] in [sides, [sides[1], sides[0]]] {
                let Some([section, head]) = sections.of_node[own] else { continue };
                let is_supplied = tree.feeds[other].is_some();
                let mut brought = phases.into_iter().chain(is_supplied.then(|| tree.phases(other)));
                // Its own time or capacity says that it stands for a neighbour which the network does not have.
                let left_out = if !is_supplied && switching_h.or(capacity_kva).is_none() {
                    &mut all.unsupplied
                } else if sections.of_node[other].is_some_and(|[_, other]| other == head) {
                    &mut all.within_a_feeder
                } else if brought.any(|brought| brought.count() < tree.phases(own).count()) {
                    &mut all.lacking_phases
                } else {
                    let section = sections.feeder.sections[section].id.clone();
                    all.ties.push(Tie { section, capacity_kva, switching_h });
                    continue;
                };
                left_out.extend((left_out.last() != Some(&branch.id())).then_some(branch.id()));
            }
        }
        all
    }
}
