//! The phases that each node has, and how far transformers have turned them.

use std::collections::VecDeque;

use super::circuit::Circuit;
use super::equipment::Branch;
use crate::study::{Connection, NORMAL_SCENARIO, Phases};
use crate::topology::End;
use crate::{InputError, Phrase, phrase};

pub(super) struct Phasing {
    /// How far each node lags, in steps of 30°. Empty where no transformer has a vector group.
    clocks: Vec<u8>,
    /// Empty where there is no lateral.
    phases: Vec<Phases>,
}

impl Phasing {
    pub fn new(circuit: &Circuit<'_>) -> Result<Self, Phrase> {
        let has_groups = circuit.branches.iter().any(|branch| branch.windings().is_some());
        let has_laterals = circuit.branches.iter().any(|branch| lateral_phases(*branch).is_some());
        Ok(Self {
            clocks: if has_groups { clocks(circuit, &mut |_| 0)? } else { Vec::new() },
            phases: if has_laterals { phases(circuit)? } else { Vec::new() },
        })
    }

    pub fn has_laterals(&self) -> bool {
        !self.phases.is_empty()
    }

    pub fn clock(&self, node: usize) -> u8 {
        self.clocks.get(node).copied().unwrap_or(0)
    }

    /// The phases that all of these nodes have.
    pub fn phases(&self, nodes: [usize; 2]) -> Phases {
        let [first, second] = nodes.map(|node| self.phases.get(node).copied().unwrap_or(Phases::ALL));
        if first.covers(second) { second } else { first }
    }
}

pub(super) fn in_scenario(name: &str, cause: Phrase) -> InputError {
    let is_normal = name == NORMAL_SCENARIO;
    InputError::at(
        "network",
        if is_normal { cause } else { phrase!("in the scenario {0}, {1}", name, cause) },
    )
}

/// How far the other end of a branch lags this one; `None` for a transformer without a vector group.
fn lag(branch: Branch<'_>, side: usize) -> Option<u8> {
    match branch.windings() {
        Some(windings) => Some((12 + windings[1 - side].clock - windings[side].clock) % 12),
        None => (!branch.is_transformer()).then_some(0),
    }
}

/// Each node's clock number. A transformer without a vector group is crossed only when there is no other way,
/// with the lag that `guess` gives for the end at which it is entered.
pub(super) fn clocks(circuit: &Circuit<'_>, guess: &mut dyn FnMut(End) -> u8) -> Result<Vec<u8>, Phrase> {
    let topology = &circuit.topology;
    let mut clocks: Vec<Option<u8>> = vec![None; topology.node_count()];
    // The end of each node by which it was reached.
    let mut entries: Vec<Option<End>> = vec![None; clocks.len()];
    let (mut queue, mut unknown) = (VecDeque::new(), VecDeque::<End>::new());
    for root in circuit.supply_nodes().chain(0..clocks.len()) {
        if clocks[root].is_some() {
            continue;
        }
        clocks[root] = Some(0);
        queue.push_back(root);
        loop {
            while let Some(node) = queue.pop_front() {
                for &end in topology.ends_at(node) {
                    let Some(lag) = lag(circuit.branches[end.branch], end.side) else {
                        unknown.push_back(end);
                        continue;
                    };
                    let (next, clock) = (topology.node(end.far()), (clocks[node].unwrap_or(0) + lag) % 12);
                    match clocks[next] {
                        None => {
                            (clocks[next], entries[next]) = (Some(clock), Some(end.far()));
                            queue.push_back(next);
                        }
                        Some(known) if known != clock => {
                            return Err(disagreement(circuit, &entries, end, (12 + known - clock) % 12));
                        }
                        Some(_) => {}
                    }
                }
            }
            let Some(end) = unknown.pop_front() else { break };
            let (clock, next) = (clocks[topology.node(end)].unwrap_or(0), topology.node(end.far()));
            if clocks[next].is_none() {
                (clocks[next], entries[next]) = (Some((clock + guess(end)) % 12), Some(end.far()));
                queue.push_back(next);
            }
        }
    }
    Ok(clocks.into_iter().flatten().collect())
}

/// Names the branches of the loop that `closing` closes.
fn disagreement(circuit: &Circuit<'_>, entries: &[Option<End>], closing: End, steps: u8) -> Phrase {
    let topology = &circuit.topology;
    let [mut first, mut second] = [closing, closing.far()].map(|end| {
        let back = |entry: &End| entries[topology.node(entry.far())];
        Vec::from_iter(std::iter::successors(entries[topology.node(end)], back).map(|entry| entry.branch))
    });
    while !first.is_empty() && first.last() == second.last() {
        first.pop();
        second.pop();
    }
    let around =
        first.into_iter().rev().chain([closing.branch]).chain(second).map(|index| circuit.branches[index]);
    let mut around = Vec::from_iter(around);
    around.dedup_by_key(|branch| branch.id());
    let named = |branch: &Branch<'_>| match branch {
        Branch::Transformer(transformer) => {
            Some(format!("{} ({})", transformer.id, transformer.vector_group.as_ref()?))
        }
        Branch::Leg(transformer, _) => {
            Some(format!("{} ({})", transformer.id, transformer.vector_group.as_ref()?))
        }
        _ => None,
    };
    phrase!(
        "the phase shifts of {0} disagree by {1}° round the loop {2}; correct a vector group, or open the loop",
        Vec::from_iter(around.iter().filter_map(named)).join(", "),
        30 * usize::from(steps.min(12 - steps)),
        Vec::from_iter(around.iter().map(|branch| branch.id())).join(", ")
    )
}

/// Those of a branch that names them.
fn named_phases(branch: Branch<'_>) -> Option<Phases> {
    let phases = match branch {
        Branch::Line(line) => &line.phases,
        Branch::Transformer(transformer) => &transformer.phases,
        Branch::Switch(switch) => &switch.phases,
        _ => return None,
    };
    Phases::parse(phases.as_ref()?)
}

fn lateral_phases(branch: Branch<'_>) -> Option<Phases> {
    named_phases(branch).filter(|phases| *phases != Phases::ALL)
}

/// The sequence networks stay uncoupled only while a lateral has one supply, and nothing on it drives a current.
fn phases(circuit: &Circuit<'_>) -> Result<Vec<Phases>, Phrase> {
    let topology = &circuit.topology;
    let parts = topology.parts(|branch| lateral_phases(circuit.branches[branch]).is_none());
    let mut is_whole = vec![false; parts.len()];
    circuit.supply_nodes().for_each(|node| is_whole[parts[node]] = true);
    let mut phases =
        Vec::from_iter(parts.iter().map(|part| if is_whole[*part] { Phases::ALL } else { Phases::NONE }));
    // For each node, the one with all three phases on which it hangs.
    let mut roots = Vec::from_iter(0..parts.len());
    let mut queue = VecDeque::from_iter((0..parts.len()).filter(|node| phases[*node] == Phases::ALL));
    let mut is_crossed = vec![false; circuit.branches.len()];
    while let Some(node) = queue.pop_front() {
        for &end in topology.ends_at(node) {
            let (branch, next) = (circuit.branches[end.branch], topology.node(end.far()));
            if std::mem::replace(&mut is_crossed[end.branch], true) {
                continue;
            }
            let (own, bus) = (named_phases(branch).unwrap_or(phases[node]), &circuit.bus(node).id);
            if !phases[node].covers(own) {
                let (own, supply) = (own.to_string(), phases[node].to_string());
                return Err(phrase!(
                    "{0} has phases {1}, but its supply at bus {2} has only {3}",
                    branch.id(),
                    own,
                    bus,
                    supply
                ));
            }
            // One unit between two phases passes no earth current, as an unearthed star does not.
            let keeps_phases = branch.windings().is_none_or(|[first, second]| {
                [first, second].iter().all(|it| it.connection == Connection::Star && it.clock == 0)
                    && first.is_earthed == second.is_earthed
                    && (first.is_earthed || own.count() == 2)
            });
            if own != Phases::ALL && !keeps_phases {
                return Err(needs_all(branch.id(), bus, own));
            }
            if phases[next] == Phases::NONE {
                (phases[next], roots[next]) = (own, roots[node]);
                queue.push_back(next);
            } else if own != Phases::ALL && (phases[next] != own || roots[next] != roots[node]) {
                return Err(phrase!(
                    "{0} has only phases {1}, and is fed from both ends; a lateral must have one supply, and no generator",
                    branch.id(),
                    own.to_string()
                ));
            }
        }
    }
    let is_misplaced = |node: usize| phases[node] != Phases::ALL;
    if let Some(infeed) = circuit.sources.iter().find(|infeed| infeed.runs && is_misplaced(infeed.node)) {
        let (id, bus) = infeed.source.id_and_bus();
        return Err(needs_all(id, bus, phases[infeed.node]));
    }
    // Whatever has no supply carries nothing, so it may be asked for any fault.
    Ok(phases.into_iter().map(|phases| if phases == Phases::NONE { Phases::ALL } else { phases }).collect())
}

fn needs_all(element: &str, bus: &str, phases: Phases) -> Phrase {
    phrase!("{0} needs three phases, but bus {1} has only {2}", element, bus, phases.to_string())
}
