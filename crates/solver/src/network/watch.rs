//! Each primary with its backups, and what they see of the faults in front of it.
//!
//! A balanced fault on a branch is a blend of those at its two nodes, so one column of the impedance matrix for each
//! node serves every device and position around it. Any other fault is probed on its own.

use num_complex::Complex64;

use super::circuit::Duty;
use super::equipment::Branch;
use super::factors::{ONE, ZERO, magnitude};
use super::fault::FaultType;
use super::impedances::Sequence;
use super::model::Model;
use super::probe::Point;
use super::reading::Flow;
use super::spurs::with_one_way_spurs;
use super::state::{MOST_ROWS, refuse_if_too_many};
use super::two_port::Spot;
use crate::InputError;
use crate::study::Phases;
use crate::topology::{End, Facing, Place, Walker};

pub(super) struct Watch {
    /// The primary's, then those of its backups, each with the way in which current passes it toward the fault.
    pub ends: Vec<(End, Facing)>,
    /// The side of the primary that its faults are on.
    pub faulted: Place,
    pub duty: Duty,
    /// At each end, when one per unit is drawn from each node of the primary's branch. Empty if faults are probed.
    currents: Vec<[Complex64; 2]>,
    /// The fall in voltage at those two nodes, likewise.
    sags: [[Complex64; 2]; 2],
}

/// Every live device, once for each way that it looks. They are not yet measured.
pub(super) fn watches(
    model: &Model<'_>,
    locations: usize,
    scenarios: usize,
) -> Result<Vec<Watch>, InputError> {
    let (circuit, topology) = (&model.circuit, &*with_one_way_spurs(model, &|_, _| true)?);
    let has_converters = !model.injections()?.currents.is_empty();
    let mut walker = Walker::new(topology, circuit.supply_nodes());
    let live = (0..circuit.branches.len()).filter(|branch| circuit.is_live(*branch));
    let (mut watches, mut count) = (Vec::new(), 0);
    for end in live.flat_map(|branch| [0, 1].map(|side| End { branch, side })) {
        let sides = [Place::Branch(end.branch), Place::Node(topology.node(end))];
        for faulted in sides.into_iter().filter(|faulted| topology.responds(end, *faulted)) {
            let duty = circuit.duty(end, faulted);
            let mut ends = if duty == Duty::Primary { walker.backups(end, faulted) } else { Vec::new() };
            ends.insert(0, (end, if faulted == sides[0] { Facing::Into } else { Facing::Out }));
            count += ends.len();
            let is_blended = !has_converters
                && !matches!(circuit.branches[end.branch], Branch::Leg(..))
                && circuit.nodes(end.branch).into_iter().all(|node| is_plain(model, node));
            // Past the limit they are only counted, for the message.
            if count <= MOST_ROWS && duty != Duty::UnitProtected {
                let currents = vec![[ZERO; 2]; if is_blended { ends.len() } else { 0 }];
                watches.push(Watch { ends, faulted, duty, currents, sags: [[ZERO; 2]; 2] });
            }
        }
    }
    let rows = (count as u64 * locations as u64).max(circuit.network.buses.len() as u64);
    refuse_if_too_many(rows, scenarios).map(|()| watches)
}

fn is_plain(model: &Model<'_>, node: usize) -> bool {
    model.phasing.phases([node; 2]) == Phases::ALL && !model.is_inside_unit(node)
}

/// Fills in the watches, and gives each node's fault current if that is wanted; `None` where the data is missing.
pub(super) fn measure(
    model: &Model<'_>,
    watches: &mut [Watch],
    wants_levels: bool,
) -> Result<Vec<Option<f64>>, InputError> {
    let (circuit, network) = (&model.circuit, model.network(Sequence::Positive)?);
    let mut watchers_of = vec![Vec::new(); circuit.topology.node_count()];
    for (index, watch) in watches.iter().enumerate().filter(|(_, watch)| !watch.currents.is_empty()) {
        for (side, node) in circuit.nodes(watch.primary().branch).into_iter().enumerate() {
            watchers_of[node].push((index, side));
        }
    }
    let (factors, ports, rises) = (&network.factors, &network.ports, &model.injections()?.rises);
    let (mut column, mut watched) = (factors.column(), Vec::new());
    let mut levels_a = vec![Some(0.0); watchers_of.len()];
    for (node, watchers) in watchers_of.iter().enumerate() {
        if !circuit.is_supplied[node] || (watchers.is_empty() && !wants_levels) {
            continue;
        }
        watched.clear();
        for (watch, _) in watchers {
            watched.extend(watches[*watch].ends.iter().map(|(end, _)| ports[end.branch].nodes));
        }
        factors.solve(&[(node, ONE)], watched.as_flattened(), &mut column);
        let sags = |branch: usize| ports[branch].nodes.map(|node| factors.entry(&column, node));
        for (watch, side) in watchers {
            let Watch { ends, currents, sags: own_sags, .. } = &mut watches[*watch];
            for ((end, _), currents) in ends.iter().zip(currents) {
                currents[*side] = ports[end.branch].current(end.side, sags(end.branch));
            }
            own_sags[*side] = sags(ends[0].0.branch);
        }
        if node >= circuit.network.buses.len() {
            continue;
        }
        levels_a[node] = if is_plain(model, node) {
            let voltage = model.voltage(node) + rises.get(node).copied().map_or(0.0, magnitude);
            Some(voltage / magnitude(factors.entry(&column, node)) * circuit.base_a(node))
        } else {
            let probe = model.probe(Point::Node(node), &[], &[]);
            let is_known = probe.allows(FaultType::TwoPhase)? || probe.allows(FaultType::Earth)?;
            is_known.then(|| probe.greatest(0.0).map(|solved| solved.phase_a())).transpose()?
        };
        if levels_a[node].is_some_and(|level_a| !(0.0..1e12).contains(&level_a)) {
            return Err(circuit.unsolvable_at(node));
        }
    }
    Ok(levels_a)
}

impl Watch {
    pub fn primary(&self) -> End {
        self.ends[0].0
    }

    pub fn close_in(&self) -> Point {
        match self.faulted {
            Place::Node(node) => Point::Node(node),
            Place::Branch(branch) => Point::Along(branch, self.primary().side as f64),
        }
    }

    /// Gives what the device at each end sees of the greatest bolted fault at a point.
    pub fn read(&self, model: &Model<'_>, point: Point, seen_a: &mut Vec<f64>) -> Result<(), InputError> {
        seen_a.clear();
        if self.currents.is_empty() {
            let ends = Vec::from_iter(self.ends.iter().map(|(end, _)| *end));
            let probe = model.probe(point, &[], &ends);
            let solved = probe.greatest(0.0)?;
            seen_a.extend(self.ends.iter().enumerate().map(|(index, (_, way))| {
                let reading = solved.reading(index);
                reading.phase_flow.seen_a(Some(*way), || reading.phase_a)
            }));
            return Ok(());
        }
        let (circuit, own) = (&model.circuit, self.primary());
        let port = &model.network(Sequence::Positive)?.ports[own.branch];
        let (spot, faulted, node) = match point {
            Point::Node(node) => (None, None, node),
            Point::Along(branch, share) => {
                (port.faulted([false; 2], share).1, Some(branch), port.nodes[usize::from(share == 1.0)])
            }
        };
        let spot = spot.unwrap_or(Spot::at(own.side));
        let fault =
            (spot.blend(self.sags.map(|sags| spot.blend(sags))) + spot.within).inv() * model.voltage(node);
        seen_a.extend(self.ends.iter().zip(&self.currents).map(|((end, way), currents)| {
            let share =
                spot.blend(*currents) + if faulted == Some(end.branch) { spot.drawn[end.side] } else { ZERO };
            Flow::of(share.re)
                .seen_a(Some(*way), || magnitude(share * fault) * circuit.base_a(circuit.topology.node(*end)))
        }));
        Ok(())
    }
}
