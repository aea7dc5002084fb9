//! Every fault that the rules of practice count, in one scenario, as the devices around it measure it.

use std::collections::{BTreeMap, BTreeSet};

use super::circuit::Duty;
use super::fault::FaultType;
use super::model::Model;
use super::probe::Point;
use super::reading::Reading;
use super::spurs::with_one_way_spurs;
use crate::InputError;
use crate::study::LOW_VOLTAGE_KV;
use crate::topology::{End, Facing, Place, Topology, Walker};

/// How many devices behind a primary's backups are watched, nearest first.
const MOST_FURTHER: usize = 24;

/// A device as it stands toward a fault.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Post {
    pub end: End,
    /// The way in which current passes it toward the fault.
    pub way: Facing,
    /// An index into a fault's readings.
    pub reading: usize,
    /// Nothing behind it feeds the fault but the capacitance of lines.
    pub only_charges: bool,
}

/// One of the first devices on the paths from a fault.
pub(crate) struct First {
    pub post: Post,
    pub duty: Duty,
    pub backups: Vec<Post>,
    /// The devices behind those.
    pub further: Vec<Post>,
}

/// The devices that have a part in the faults at one place.
pub(crate) struct Watchers {
    pub place: Place,
    pub firsts: Vec<First>,
    /// Where they stand, in the order of the readings.
    pub ends: Vec<End>,
}

/// Which fault it is.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Label {
    pub point: Point,
    pub fault_type: FaultType,
    pub ohm: f64,
    /// The primary that is left when the others have opened; `None` with all closed.
    pub alone: Option<End>,
}

pub(crate) struct Shot<'s> {
    pub watchers: &'s Watchers,
    pub label: Label,
    /// The node whose voltage the fault has.
    pub node: usize,
    /// It is to earth, where only capacitance leads back.
    pub is_isolated: bool,
    pub readings: &'s [Reading],
}

impl Watchers {
    /// Nothing else opens for a fault here, so its primary is always alone.
    pub fn has_one_breaker(&self) -> bool {
        self.firsts.iter().filter(|first| first.duty != Duty::Backfeed).count() == 1
    }

    pub fn primaries(&self) -> impl Iterator<Item = &First> + Clone {
        self.firsts.iter().filter(|first| first.duty == Duty::Primary)
    }
}

struct Sweeper<'m> {
    model: &'m Model<'m>,
    walker: Walker<'m>,
    /// In which each device on a spur without a source looks only away from its supply.
    supplied: &'m Topology,
    backups: BTreeMap<(End, bool), Vec<(End, Facing)>>,
}

/// Shows each fault to `visit`. Where currents divide, a line has this many intervals between its faults; elsewhere
/// the currents keep their ratios along it, and its middle and its ends serve.
///
/// `ignores` says whether the device at an end does nothing at so many amperes. One that ignores all that its spur
/// could return is not watched for the faults outside that spur.
pub(crate) fn sweep(
    model: &Model<'_>,
    intervals: u32,
    ignores: &dyn Fn(End, f64) -> bool,
    visit: &mut dyn FnMut(&Shot<'_>),
) -> Result<(), InputError> {
    let circuit = &model.circuit;
    let topology = with_one_way_spurs(model, ignores)?;
    let [mut two_way, walker] =
        [&circuit.topology, &topology].map(|topology| Walker::new(topology, circuit.supply_nodes()));
    let supplied = &*with_one_way_spurs(model, &|_, _| true)?;
    let mut sweeper = Sweeper { model, walker, supplied, backups: BTreeMap::new() };
    let buses = (0..circuit.network.buses.len()).filter(|bus| circuit.is_supplied[*bus]).map(Place::Node);
    let branches = (0..circuit.branches.len()).filter(|branch| circuit.is_live(*branch)).map(Place::Branch);
    for place in buses.chain(branches) {
        let watchers = sweeper.watchers(place);
        let points = match place {
            _ if watchers.firsts.is_empty() => Vec::new(),
            Place::Node(node) => vec![Point::Node(node)],
            Place::Branch(branch) => {
                let own = circuit.branches[branch];
                let divides = two_way.primaries(place).len() > 1 || two_way.is_in_loop(branch);
                let intervals = if !own.is_line() {
                    1
                } else if divides {
                    intervals
                } else {
                    2
                };
                let shares = (0..=intervals).map(|step| f64::from(step) / f64::from(intervals));
                // A star point is no place.
                shares
                    .filter(|share| *share < 1.0 || own.terminal(1).is_some())
                    .map(|share| Point::Along(branch, share))
                    .collect()
            }
        };
        points.into_iter().try_for_each(|point| shoot(model, &watchers, point, visit))?;
    }
    Ok(())
}

/// Each type of fault at one point, with all closed and with each primary alone.
fn shoot(
    model: &Model<'_>,
    watchers: &Watchers,
    point: Point,
    visit: &mut dyn FnMut(&Shot<'_>),
) -> Result<(), InputError> {
    let primaries = Vec::from_iter(watchers.primaries().map(|first| first.post.end));
    let each_alone = primaries.iter().filter(|_| !watchers.has_one_breaker()).map(|end| Some(*end));
    let mut readings = Vec::with_capacity(watchers.ends.len());
    for alone in std::iter::once(None).chain(each_alone) {
        // A transformer's unit protection opens its low-voltage side, which is no primary.
        let opening =
            watchers.firsts.iter().filter(|first| first.duty != Duty::Backfeed).map(|first| first.post.end);
        let opened = Vec::from_iter(opening.filter(|end| alone.is_some_and(|left| left != *end)));
        let probe = model.probe(point, &opened, &watchers.ends);
        let fault_ohm = model.circuit.network.fault_study.fault_ohm;
        let resistive =
            fault_ohm.filter(|ohm| *ohm > 0.0 && model.circuit.bus(probe.node).kv > LOW_VOLTAGE_KV);
        let bolted = FaultType::ALL.map(|fault_type| (fault_type, 0.0));
        for (fault_type, ohm) in bolted.into_iter().chain(resistive.map(|ohm| (FaultType::Earth, ohm))) {
            if !probe.allows(fault_type)? {
                continue;
            }
            let solved = probe.fault(fault_type, ohm)?;
            if solved.phase_a() > 0.0 {
                readings.clear();
                readings.extend((0..watchers.ends.len()).map(|index| solved.reading(index)));
                let (label, is_isolated) = (Label { point, fault_type, ohm, alone }, solved.is_isolated());
                visit(&Shot { watchers, label, node: probe.node, is_isolated, readings: &readings });
            }
        }
    }
    Ok(())
}

impl Sweeper<'_> {
    /// The place just in front of a device, on the way to a fault.
    fn front(&self, end: End, way: Facing) -> Place {
        if way == Facing::Out {
            Place::Node(self.model.circuit.topology.node(end))
        } else {
            Place::Branch(end.branch)
        }
    }

    fn behind(&mut self, end: End, way: Facing) -> &[(End, Facing)] {
        let front = self.front(end, way);
        self.backups.entry((end, way == Facing::Out)).or_insert_with(|| self.walker.backups(end, front))
    }

    fn watchers(&mut self, place: Place) -> Watchers {
        let met = self.walker.primaries(place).to_vec();
        let mut indices: BTreeMap<End, usize> = BTreeMap::new();
        let supplied = self.supplied;
        let mut post = |(end, way): (End, Facing)| {
            let next = indices.len();
            let only_charges =
                way != Facing::Both && ![Some(way), Some(Facing::Both)].contains(&supplied.site(end));
            Post { end, way, reading: *indices.entry(end).or_insert(next), only_charges }
        };
        let mut firsts = Vec::with_capacity(met.len());
        for &(end, way) in &met {
            let duty = self.model.circuit.duty_toward(end, self.front(end, way), place);
            let mut behind = Vec::new();
            let mut backups = 0;
            if duty == Duty::Primary {
                let mut seen = BTreeSet::from_iter(met.iter().map(|(end, _)| *end));
                behind.extend(self.behind(end, way).iter().filter(|(end, _)| seen.insert(*end)));
                backups = behind.len();
                for next in 0..backups + MOST_FURTHER {
                    let Some(&(end, way)) = behind.get(next) else { break };
                    behind.extend(self.behind(end, way).iter().filter(|(end, _)| seen.insert(*end)));
                }
                behind.truncate(backups + MOST_FURTHER);
            }
            let further = behind.split_off(backups);
            let [backups, further] =
                [behind, further].map(|posts| posts.into_iter().map(&mut post).collect());
            firsts.push(First { post: post((end, way)), duty, backups, further });
        }
        let mut ends = Vec::from_iter(indices);
        ends.sort_unstable_by_key(|(_, index)| *index);
        Watchers { place, firsts, ends: ends.into_iter().map(|(end, _)| end).collect() }
    }
}

impl Label {
    /// Such as `2ph, L1 30%, R8 alone`.
    pub fn text(&self, model: &Model<'_>) -> String {
        let circuit = &model.circuit;
        let mut text = ["3ph", "2ph", "2ph-E", "1ph-E"][self.fault_type as usize].to_owned();
        if self.ohm > 0.0 {
            text += &format!(" {} Ω", self.ohm);
        }
        text += &match self.point {
            Point::Node(node) => format!(", {}", circuit.bus(node).id),
            Point::Along(branch, share) if circuit.branches[branch].is_line() => {
                format!(", {} {}%", circuit.branches[branch].id(), (share * 100.0).round())
            }
            Point::Along(branch, share) => {
                let node = circuit.nodes(branch)[usize::from(share == 1.0)];
                format!(", {} @ {}", circuit.branches[branch].id(), circuit.bus(node).id)
            }
        };
        if let Some(device) = self.alone.and_then(|end| circuit.branches[end.branch].devices()[end.side]) {
            text += &format!(", {device} alone");
        }
        text
    }
}
