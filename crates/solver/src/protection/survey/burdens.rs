//! The loads, transformers and motors that each device feeds in one scenario.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::sites::{Sites, is_regulator};
use crate::network::{Branch, Duty, FaultType, Point, Shot, Source};
use crate::protection::device::{Burden, FedMotor, FedTransformer};
use crate::study::{Connection, Motor};
use crate::topology::{End, Facing, Place, RadialParts};

pub(super) struct Feeding<'f> {
    sites: &'f Sites<'f>,
    /// For each device, the transformers in its zone, by the branch of their high-voltage winding.
    in_zone: BTreeMap<End, BTreeSet<usize>>,
    /// For a device and a transformer that it alone feeds, the greatest current of a fault on the low-voltage side.
    through_a: BTreeMap<(End, usize), f64>,
    /// For each bus with one primary, that device.
    sole_primaries: BTreeMap<usize, End>,
}

/// A transformer, as it is seen from its high-voltage side.
struct Core {
    branch: usize,
    high_side: usize,
    mva: f64,
    rated_a: f64,
}

impl Core {
    fn high(&self) -> End {
        End { branch: self.branch, side: self.high_side }
    }
}

/// Amounts on nodes, summed over runs of their numbers.
struct Sums(Vec<f64>);

impl Sums {
    fn new(parts: &RadialParts, amounts: impl Iterator<Item = (usize, f64)>) -> Self {
        let mut sums = vec![0.0; parts.numbers.len() + 2];
        amounts
            .filter(|(node, _)| parts.numbers[*node] != usize::MAX)
            .for_each(|(node, amount)| sums[parts.numbers[node] + 1] += amount);
        (1..sums.len()).for_each(|number| sums[number] += sums[number - 1]);
        Self(sums)
    }

    fn of(&self, numbers: &Range<usize>) -> f64 {
        self.0[numbers.end] - self.0[numbers.start]
    }
}

fn amperes(kva: f64, kv: f64) -> f64 {
    kva / (3.0_f64.sqrt() * kv)
}

impl<'f> Feeding<'f> {
    pub fn new(sites: &'f Sites<'f>) -> Self {
        Self { sites, in_zone: BTreeMap::new(), through_a: BTreeMap::new(), sole_primaries: BTreeMap::new() }
    }

    /// The transformer that a branch is, or is a winding of.
    fn core(&self, branch: usize) -> Option<Core> {
        let kvs = [0, 1].map(|side| self.sites.kv(End { branch, side }));
        let (branch, high_side, mva, kv) = match self.sites.model.circuit.branches[branch] {
            Branch::Transformer(own) if own.impedance_only => return None,
            Branch::Transformer(_) if is_regulator(self.sites.model, branch) => return None,
            // One leg of a star is no core of its own.
            Branch::Transformer(own) if own.x_percent < 0.0 => return None,
            Branch::Transformer(own) if kvs[1] > kvs[0] => (branch, 1, own.mva, own.to_kv),
            Branch::Transformer(own) => (branch, 0, own.mva, own.from_kv),
            Branch::Leg(own, leg) => (branch - leg, 0, own.hv_mva, own.hv_kv),
            _ => return None,
        };
        let rated_a = amperes(1e3 * mva, kv.unwrap_or(self.sites.kv(End { branch, side: high_side })));
        Some(Core { branch, high_side, mva, rated_a })
    }

    pub fn count(&mut self, shot: &Shot<'_>) {
        let primaries = shot.watchers.primaries();
        let is_sole = primaries.clone().count() == 1;
        let core = match shot.watchers.place {
            Place::Branch(branch) => self.core(branch),
            Place::Node(node) => {
                return self
                    .sole_primaries
                    .extend(primaries.filter(|_| is_sole).map(|first| (node, first.post.end)));
            }
        };
        let Some(core) = core else { return };
        let high = core.high();
        for post in primaries.map(|first| first.post) {
            if !self.sites.is_beyond_transformer(post.end, self.sites.node(high)) {
                self.in_zone.entry(post.end).or_default().insert(core.branch);
                let is_through = shot.label.point != Point::Along(high.branch, high.side as f64);
                let low = self.sites.node(high.far());
                let is_others = self.sites.is_others_station(post.end, low)
                    || self.sites.is_left_to_own_fuse(post.end, low);
                if is_through
                    && !is_others
                    && shot.label.fault_type == FaultType::ThreePhase
                    && (is_sole || post.end == high)
                {
                    let known_a = self.through_a.entry((post.end, core.branch)).or_default();
                    *known_a = known_a.max(shot.readings[post.reading].seen_a(Some(post.way))[0]);
                }
            }
        }
    }

    /// Adds this scenario to each device's burden and load. Returns the motors whose start and stall are both checked.
    pub fn burden(
        &self,
        scenario: usize,
        burdens: &mut [Burden],
        loads_a: &mut [Option<f64>],
    ) -> Vec<String> {
        let (circuit, topology) = (&self.sites.model.circuit, &self.sites.model.circuit.topology);
        let running = || circuit.sources.iter().filter(|infeed| infeed.runs);
        let grids = Vec::from_iter(
            running().filter(|infeed| matches!(infeed.source, Source::Grid(_))).map(|infeed| infeed.node),
        );
        let parts = RadialParts::new(
            topology,
            &if grids.is_empty() { circuit.supply_nodes().collect() } else { grids },
        );
        let motors: Vec<(&Motor, usize)> = running()
            .filter_map(|infeed| {
                if let Source::Motor(motor) = infeed.source { Some((motor, infeed.node)) } else { None }
            })
            .collect();
        let buses: BTreeMap<&str, usize> =
            circuit.network.buses.iter().map(|bus| &*bus.id).zip(0..).collect();
        let loads = circuit.network.loads.iter().filter_map(|load| Some((*buses.get(&*load.bus)?, load.kva)));
        let demands = loads.chain(motors.iter().map(|(motor, node)| (*node, motor.rated_kva())));
        // As three-phase loads that would draw the same current in that phase.
        let demands_kva = [0, 1, 2].map(|phase| {
            let in_phase = |(node, kva): (usize, f64)| {
                let phases = self.sites.model.phases_at(node);
                phases.has(phase).then(|| (node, kva * (3.0 / phases.count() as f64)))
            };
            Sums::new(&parts, demands.clone().filter_map(in_phase))
        });
        let live = (0..circuit.branches.len()).filter(|branch| circuit.is_live(*branch));
        let cores = live.clone().filter_map(|branch| self.core(branch).filter(|core| core.branch == branch));
        // Each transformer's branch, by the number of its high-voltage node.
        let mut cores =
            Vec::from_iter(cores.map(|core| (parts.numbers[topology.node(core.high())], core.branch)));
        cores.sort_unstable();

        let mut checked_motors = Vec::new();
        for end in live.flat_map(|branch| [0, 1].map(|side| End { branch, side })) {
            let Some(device) = self.sites.device(end).filter(|_| topology.site(end).is_some()) else {
                continue;
            };
            let beyond = parts.beyond(end.branch).filter(|(near, _)| {
                topology.responds(
                    end,
                    if *near == end.side {
                        Place::Branch(end.branch)
                    } else {
                        Place::Node(topology.node(end))
                    },
                )
            });
            let beyond = beyond.map_or(0..0, |(_, beyond)| beyond);
            let is_beyond = |node: usize| beyond.contains(&parts.numbers[node]);
            let burden = &mut burdens[device];
            let demand_kva = demands_kva.iter().map(|sums| sums.of(&beyond)).fold(0.0, f64::max);
            if demand_kva > 0.0 {
                loads_a[device] =
                    Some(amperes(demand_kva, self.sites.kv(end)).max(loads_a[device].unwrap_or(0.0)));
            }
            burden.rating_a = burden.rating_a.or(self.rating_a(end));
            burden.is_plain_incomer |= topology.site(end) == Some(Facing::Both)
                && self.sites.kv(end) < self.sites.kv(end.far())
                && circuit.duty(end, Place::Branch(end.branch)) == Duty::Primary;

            let [first, last] =
                [beyond.start, beyond.end].map(|end| cores.partition_point(|core| core.0 < end));
            let in_zone = self.in_zone.get(&end).into_iter().flatten();
            let fed = cores[first..last].iter().map(|(_, branch)| branch).chain(in_zone);
            let energised_a = self.energised_a(end, fed.copied().collect());
            burden.energised_a.extend((energised_a > 0.0).then_some((scenario, energised_a)));
            for (&(_, branch), &through_a) in self.through_a.range((end, 0)..(end, usize::MAX)) {
                burden
                    .transformers
                    .extend(self.core(branch).map(|core| self.fed(&core, scenario, through_a)));
            }
            for (motor, node) in motors.iter().filter(|(_, node)| is_beyond(*node)) {
                let rated_a = amperes(motor.rated_kva(), self.sites.kv(end));
                // A device that feeds anything else cannot tell a stalled motor from its load.
                let is_own = self.sole_primaries.get(node) == Some(&end)
                    && demand_kva <= motor.rated_kva() * (1.0 + 1e-9);
                let (start_s, stall_s) = (motor.start_s, motor.stall_s.filter(|_| is_own));
                burden.motors.push(FedMotor {
                    scenario,
                    rated_a,
                    starting_a: rated_a * motor.starting_multiple,
                    start_s,
                    stall_s,
                });
                checked_motors.extend(start_s.and(stall_s).map(|_| motor.id.clone()));
            }
        }
        checked_motors
    }

    /// The summed rated current of those of these transformers that a device energises, in the phase with the most.
    fn energised_a(&self, end: End, fed: BTreeSet<usize>) -> f64 {
        let mut phases_a = [0.0; 3];
        for core in fed.into_iter().filter_map(|branch| self.core(branch)) {
            let [high, low] = [core.high(), core.high().far()].map(|end| self.sites.node(end));
            if !self.sites.is_beyond_transformer(end, high) && !self.sites.is_others_station(end, low) {
                let phases = self.sites.model.branch_phases(core.branch);
                (0..3).filter(|phase| phases.has(*phase)).for_each(|phase| phases_a[phase] += core.rated_a);
            }
        }
        phases_a.into_iter().fold(0.0, f64::max)
    }

    /// Of the winding that a device is on.
    fn rating_a(&self, end: End) -> Option<f64> {
        let mva = match self.sites.model.circuit.branches[end.branch] {
            Branch::Transformer(own) => own.mva,
            Branch::Leg(own, leg) => [own.hv_mva, own.mv_mva, own.lv_mva][leg],
            _ => return None,
        };
        Some(amperes(1e3 * mva, self.sites.kv(end)))
    }

    fn fed(&self, core: &Core, scenario: usize, through_a: f64) -> FedTransformer {
        let branch = self.sites.model.circuit.branches[core.branch];
        let (frequent_faults, neutral_ohms) = match branch {
            Branch::Transformer(own) if core.high_side == 0 => {
                (own.frequent_faults, [own.to_neutral_ohm, own.to_neutral_x_ohm])
            }
            Branch::Transformer(own) => (own.frequent_faults, [own.from_neutral_ohm, own.from_neutral_x_ohm]),
            Branch::Leg(own, _) => (own.frequent_faults, [None; 2]),
            _ => (false, [None; 2]),
        };
        let is_solid_dyn = branch.windings().is_some_and(|windings| {
            windings[core.high_side].connection == Connection::Delta
                && windings[1 - core.high_side].is_earthed
                && neutral_ohms.iter().flatten().all(|ohm| *ohm == 0.0)
        });
        FedTransformer {
            scenario,
            mva: core.mva,
            rated_a: core.rated_a,
            through_a,
            frequent_faults,
            is_solid_dyn,
        }
    }
}
