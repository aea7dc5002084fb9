//! What reaches each bus from the sources. OpenDSS numbers a bus's nodes as it likes and gives it no voltage, so both
//! the phases and the voltage are found by a walk.

use std::collections::VecDeque;

use super::{Circuit, Kind, Link};

/// A set of phases, with a bit for each.
pub const ALL_PHASES: u8 = 0b111;
/// A winding's voltage that is this near to a known level is of that level.
const SAME_LEVEL: f64 = 0.03;

#[derive(Debug, Clone, Copy, Default)]
pub struct BusSupply {
    /// The phases of nodes 1 to 3.
    pub nodes: [u8; 3],
    /// Those of its nodes, and any that it is given so that the buses beyond it have theirs.
    pub phases: u8,
    /// The nominal voltage. It is 0 where the bus is not reached.
    pub kv: f64,
    /// The voltage with no load.
    pub idle_kv: f64,
    /// Something that is normally open lies between it and every source.
    pub is_dead: bool,
    /// The bus before it on the way from the source.
    pub parent: Option<usize>,
    /// The nearest bus with three phases on the way to the source.
    pub root: usize,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Way {
    /// It is the way from the source to the bus at this end.
    Feeds(usize),
    /// Both its buses are fed some other way, or not at all.
    Closes,
}

pub struct Supply {
    pub buses: Vec<BusSupply>,
    pub ways: Vec<Way>,
}

impl Supply {
    /// `bases_kv` are the script's voltage levels.
    pub fn new(circuit: &Circuit<'_>, bases_kv: Vec<f64>) -> Self {
        let mut ends = vec![Vec::new(); circuit.buses.len()];
        for (index, link) in circuit.links.iter().enumerate() {
            (0..2).for_each(|side| ends[link.buses[side]].push((index, side)));
        }
        let mut supply = Self {
            buses: vec![BusSupply::default(); ends.len()],
            ways: vec![Way::Closes; circuit.links.len()],
        };
        let mut levels = Levels(bases_kv);
        // The ends still to be crossed: those with three phases first, then two, then one, then the open ones.
        let mut queues = [const { VecDeque::new() }; 4];
        let enqueue = |queues: &mut [VecDeque<(usize, usize)>; 4], bus: usize| {
            for &(index, side) in &ends[bus] {
                let link = &circuit.links[index];
                let rank = if link.open == [false; 2] { 3 - wire_count(link, side) } else { 3 };
                queues[rank].push_back((index, side));
            }
        };
        for (_, bus, source) in &circuit.sources {
            if supply.buses[*bus].kv == 0.0 {
                let (kv, idle_kv) = (levels.nominal(source.kv, 0.001), source.kv * source.per_unit);
                supply.buses[*bus] = BusSupply { nodes: [1, 2, 4], kv, idle_kv, ..BusSupply::default() };
                enqueue(&mut queues, *bus);
            }
        }
        let mut order = Vec::new();
        while let Some((index, side)) = queues.iter_mut().find_map(VecDeque::pop_front) {
            let link = &circuit.links[index];
            let (near, far) = (supply.buses[link.buses[side]], &mut supply.buses[link.buses[1 - side]]);
            let is_dead = near.is_dead || link.open != [false; 2];
            let carried = carried(link, side, &near);
            if (is_dead && far.kv > 0.0 && !far.is_dead)
                || (0..3).all(|node| carried[node] == 0 || far.nodes[node] != 0)
            {
                continue;
            }
            if far.kv == 0.0 {
                (far.kv, far.idle_kv, far.is_dead) = (near.kv, near.idle_kv, is_dead);
                if let Kind::Bank(bank) | Kind::Tertiary(bank) = &link.kind
                    && !bank.is_regulator()
                {
                    let (own, other) = (bank.sides[side], bank.sides[1 - side]);
                    far.kv = levels.nominal(other.rated_kv, SAME_LEVEL);
                    far.idle_kv *= other.rated_kv * other.tap / (own.rated_kv * own.tap);
                }
                far.parent = Some(link.buses[side]);
                supply.ways[index] = Way::Feeds(1 - side);
                order.push((link.buses[side], link.buses[1 - side]));
            }
            far.nodes =
                [0, 1, 2].map(|node| if far.nodes[node] == 0 { carried[node] } else { far.nodes[node] });
            enqueue(&mut queues, link.buses[1 - side]);
        }
        for (index, bus) in supply.buses.iter_mut().enumerate() {
            (bus.phases, bus.root) = (bus.own_phases(), index);
        }
        for &(near, far) in order.iter().rev() {
            if !supply.buses[far].is_dead {
                supply.buses[near].phases |= supply.buses[far].phases;
            }
        }
        for &(near, far) in &order {
            if supply.buses[far].phases != ALL_PHASES {
                supply.buses[far].root = supply.buses[near].root;
            }
        }
        supply
    }
}

impl BusSupply {
    pub fn own_phases(&self) -> u8 {
        self.nodes.iter().fold(0, |all, phases| all | phases)
    }

    pub fn of_node(&self, node: usize) -> u8 {
        self.nodes.get(node.wrapping_sub(1)).copied().unwrap_or(0)
    }
}

impl Link<'_> {
    /// The phases that it has at both of its buses.
    pub fn phases_between(&self, from: &BusSupply, to: &BusSupply) -> u8 {
        let live = self.wires().iter().filter(|wire| to.of_node(wire[1]) != 0);
        live.fold(0, |phases, wire| phases | from.of_node(wire[0]))
    }
}

fn wire_count(link: &Link<'_>, side: usize) -> usize {
    (1..=3).filter(|node| link.wires().iter().any(|wire| wire[side] == *node)).count()
}

/// The phases that a link brings from one end to each node at the other.
fn carried(link: &Link<'_>, side: usize, near: &BusSupply) -> [u8; 3] {
    [1, 2, 3].map(|node| {
        let wires = link.wires().iter().filter(|wire| wire[1 - side] == node);
        wires.fold(0, |phases, wire| phases | near.of_node(wire[side]))
    })
}

struct Levels(Vec<f64>);

impl Levels {
    /// More than any network has, and fewer than the solver allows.
    const MOST: usize = 90;

    fn nominal(&mut self, kv: f64, tolerance: f64) -> f64 {
        let distance = |level: &f64| (level / kv - 1.0).abs();
        let nearest =
            self.0.iter().take(Self::MOST).copied().min_by(|a, b| distance(a).total_cmp(&distance(b)));
        nearest.filter(|level| distance(level) <= tolerance).unwrap_or_else(|| {
            let level = format!("{kv:.3e}").parse().unwrap_or(kv);
            self.0.push(level);
            level
        })
    }
}
