//! A network in one scenario: what is joined to what, and what is alive.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use super::equipment::{Branch, Source};
use super::state::State;
use crate::problem::Ids;
use crate::study::{Bus, Direction, Network, Protection, USUAL_VOLTAGE_FACTOR};
use crate::topology::{self, End, Facing, GridPaths, Place, Topology};
use crate::{InputError, phrase};

/// Its nodes are the buses, then the star points of three-winding transformers and the normally open ends.
pub(crate) struct Circuit<'n> {
    pub network: &'n Network,
    pub is_minimum: bool,
    scenario_voltage_factor: Option<f64>,
    /// For each node, the bus whose voltage it has.
    node_buses: Vec<usize>,
    /// Numbered as in the topology.
    pub branches: Vec<Branch<'n>>,
    pub sources: Vec<Infeed<'n>>,
    pub topology: Topology,
    pub is_supplied: Vec<bool>,
    grid_paths: OnceCell<GridPaths>,
}

pub(crate) struct Infeed<'n> {
    pub source: Source<'n>,
    pub node: usize,
    /// It is in service, on a bus that has supply.
    pub runs: bool,
}

/// What a device is to a fault just in front of it, toward which it responds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Duty {
    Primary,
    /// It is non-directional, and the grid feeds that fault, but not through it. Whatever does must trip itself.
    Backfeed,
    /// It is on the low-voltage side of a transformer whose own protection clears that fault.
    UnitProtected,
}

/// The way that each device faces, where that is not into its branch.
#[derive(Default)]
pub(crate) struct Facings<'p> {
    ids: Ids<'p>,
    facings: Vec<Facing>,
}

impl<'p> Facings<'p> {
    pub fn of(protection: Option<&'p Protection>) -> Self {
        let directions = protection.into_iter().flat_map(Protection::devices);
        let turned = directions.filter_map(|(id, direction)| match direction {
            Direction::Into => None,
            Direction::Out => Some((id, Facing::Out)),
            Direction::Both => Some((id, Facing::Both)),
        });
        let (ids, facings): (Vec<_>, _) = turned.unzip();
        Self { ids: ids.into_iter().collect(), facings }
    }

    fn facing(&self, device: &str) -> Facing {
        self.ids.index_of(device).map_or(Facing::Into, |index| self.facings[index])
    }
}

impl<'n> Circuit<'n> {
    /// The network must have been validated.
    pub fn new(network: &'n Network, facings: &Facings<'_>, state: &State) -> Result<Self, InputError> {
        if network.generators.is_empty() && network.grids.is_empty() {
            return Err(InputError::at(
                "network",
                phrase!("has no source, so no fault current flows; add a grid or a generator"),
            ));
        }
        let bus_ids: Ids<'_> = network.buses.iter().map(|bus| bus.id.as_str()).collect();
        let bus = |id: &str| bus_ids.index_of(id).unwrap_or_default();
        let scenario = &state.scenario;
        let [out, closed]: [BTreeSet<&str>; 2] =
            [&scenario.out, &scenario.closed].map(|ids| ids.iter().map(String::as_str).collect());

        let branches = Branch::all(network);
        let mut node_buses = Vec::from_iter(0..network.buses.len());
        let mut joined: Vec<topology::Branch> = Vec::with_capacity(branches.len());
        for (index, branch) in branches.iter().enumerate() {
            let mut nodes = branch.buses().map(bus);
            let mut sites = branch.devices().map(|device| device.map(|id| facings.facing(id)));
            let mut add_node = |bus: usize| {
                node_buses.push(bus);
                node_buses.len() - 1
            };
            if let Branch::Leg(_, leg) = branch {
                nodes[1] = if *leg == 0 { add_node(nodes[1]) } else { joined[index - 1].nodes[1] };
            }
            let is_open = branch.normally_open().map(|is_open| is_open && !closed.contains(branch.id()));
            for side in (0..2).filter(|side| is_open[*side]) {
                (nodes[side], sites[side]) = (add_node(nodes[side]), None);
            }
            let in_service = state.line_out != Some(index) && !out.contains(branch.id());
            joined.push(topology::Branch { nodes, sites, in_service });
        }
        let topology = Topology::new(node_buses.len(), joined);

        let infeed = |source: Source<'n>| {
            let (id, at) = source.id_and_bus();
            let runs = !out.contains(id) && (!scenario.min_generation || source.runs_at_minimum());
            Infeed { source, node: bus(at), runs }
        };
        let mut sources: Vec<Infeed<'n>> = Source::all(network).map(infeed).collect();
        let is_supplied = topology.reached_from(supply_nodes(&sources));
        sources.iter_mut().for_each(|infeed| infeed.runs &= is_supplied[infeed.node]);
        Ok(Self {
            network,
            is_minimum: scenario.min_generation,
            scenario_voltage_factor: scenario.voltage_factor,
            node_buses,
            branches,
            sources,
            topology,
            is_supplied,
            grid_paths: OnceCell::new(),
        })
    }

    /// The nodes of the grids and generators that run, grids first.
    pub fn supply_nodes(&self) -> impl Iterator<Item = usize> {
        supply_nodes(&self.sources)
    }

    pub fn nodes(&self, branch: usize) -> [usize; 2] {
        self.topology.branches[branch].nodes
    }

    /// It is in service and supplied.
    pub fn is_live(&self, branch: usize) -> bool {
        self.topology.branches[branch].in_service && self.is_supplied[self.nodes(branch)[0]]
    }

    /// The bus that a node is, or whose voltage it has.
    pub fn bus(&self, node: usize) -> &'n Bus {
        &self.network.buses[self.node_buses[node]]
    }

    /// The amperes of one per unit at a node. The base is 1 MVA.
    pub fn base_a(&self, node: usize) -> f64 {
        1e3 / (3.0_f64.sqrt() * self.bus(node).kv)
    }

    /// The voltage factors at a node: that of this scenario, and that of a maximum study.
    pub fn voltage_factors(&self, node: usize) -> [f64; 2] {
        let levels = self.network.voltage_levels.iter().filter(|level| self.bus(node).kv <= level.up_to_kv);
        let level = levels.min_by(|a, b| a.up_to_kv.total_cmp(&b.up_to_kv));
        let greatest = level
            .map(|level| level.voltage_factor)
            .or(self.network.voltage_factor)
            .unwrap_or(USUAL_VOLTAGE_FACTOR);
        let least = level.and_then(|level| level.min_voltage_factor).filter(|_| self.is_minimum);
        [self.scenario_voltage_factor.or(least).unwrap_or(greatest), greatest]
    }

    pub fn unsupplied(&self) -> Vec<String> {
        let buses = self.network.buses.iter().zip(&self.is_supplied);
        buses.filter(|(_, supplied)| !**supplied).map(|(bus, _)| bus.id.clone()).collect()
    }

    /// The duty of the device at `end` for a fault at `faulted`, which is on one side of it.
    pub fn duty(&self, end: End, faulted: Place) -> Duty {
        self.duty_toward(end, faulted, faulted)
    }

    /// The same for a fault that may be further off, by way of the place in `front` of the device.
    pub fn duty_toward(&self, end: End, front: Place, faulted: Place) -> Duty {
        let [kv, far_kv] = [end, end.far()].map(|end| self.bus(self.topology.node(end)).kv);
        let is_unit_protected = match self.branches[end.branch] {
            Branch::Transformer(transformer) => {
                transformer.unit_protected && (kv < far_kv || (kv == far_kv && end.side == 1))
            }
            Branch::Leg(transformer, leg) => transformer.unit_protected && leg > 0,
            _ => false,
        };
        if is_unit_protected && faulted == Place::Branch(end.branch) {
            return Duty::UnitProtected;
        }
        let grids =
            self.sources.iter().filter(|infeed| infeed.runs && matches!(infeed.source, Source::Grid(_)));
        let paths = || GridPaths::new(&self.topology, grids.map(|infeed| infeed.node));
        let is_backfeed = self.topology.site(end) == Some(Facing::Both)
            && self.grid_paths.get_or_init(paths).bypass(&self.topology, end, front);
        if is_backfeed { Duty::Backfeed } else { Duty::Primary }
    }

    pub fn unsolvable_at(&self, node: usize) -> InputError {
        let cause = phrase!(
            "the impedances at bus {0} cancel, or differ too widely in size, so its fault current cannot be found",
            &self.bus(node).id
        );
        InputError::at("network", cause)
    }
}

fn supply_nodes(sources: &[Infeed<'_>]) -> impl Iterator<Item = usize> {
    sources.iter().rev().filter(|infeed| infeed.runs && infeed.source.supplies()).map(|infeed| infeed.node)
}
