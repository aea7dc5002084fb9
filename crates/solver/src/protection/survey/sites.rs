//! Where the devices, the voltage levels and the power stations are, in one scenario.

use std::collections::{BTreeMap, BTreeSet};

use crate::network::{Branch, Model, Source};
use crate::topology::End;

pub(super) struct Sites<'s> {
    pub model: &'s Model<'s>,
    /// For each end of each branch.
    devices: Vec<[Option<usize>; 2]>,
    /// For each node, the part that it is joined to without a transformer.
    levels: Vec<usize>,
    /// The buses that have only generators, behind a step-up transformer, whether or not those run.
    stations: BTreeSet<usize>,
    /// The levels on the low-voltage side of a self-protected transformer, each with those transformers.
    self_protected: BTreeMap<usize, Vec<usize>>,
}

/// No two-winding transformer has so little. A regulator has, on its throughput.
const GREATEST_REGULATOR_X_PERCENT: f64 = 2.0;

/// A voltage regulator has a core for only a tenth of its throughput, and passes faults as a line does.
pub(super) fn is_regulator(model: &Model<'_>, branch: usize) -> bool {
    let [from_kv, to_kv] = model.circuit.nodes(branch).map(|node| model.circuit.bus(node).kv);
    matches!(model.circuit.branches[branch], Branch::Transformer(own) if from_kv == to_kv && own.x_percent <= GREATEST_REGULATOR_X_PERCENT)
}

impl<'s> Sites<'s> {
    pub fn new(model: &'s Model<'s>, index_of: &BTreeMap<String, usize>) -> Self {
        let (circuit, topology) = (&model.circuit, &model.circuit.topology);
        let device = |id: Option<&str>| index_of.get(id?).copied();
        let nodes = |is_kind: fn(&Source<'_>) -> bool| {
            BTreeSet::from_iter(
                circuit.sources.iter().filter(|infeed| is_kind(&infeed.source)).map(|infeed| infeed.node),
            )
        };
        let mut stations = &nodes(|source| matches!(source, Source::Generator(_) | Source::Converter(_)))
            - &nodes(|source| matches!(source, Source::Grid(_) | Source::Motor(_)));
        let loaded = BTreeSet::from_iter(circuit.network.loads.iter().map(|load| &load.bus));
        stations.retain(|node| {
            topology.ends_at(*node).iter().all(|end| circuit.branches[end.branch].is_transformer())
                && !loaded.contains(&circuit.bus(*node).id)
        });
        let levels = topology
            .parts(|branch| !circuit.branches[branch].is_transformer() || is_regulator(model, branch));
        let mut self_protected: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for (index, branch) in circuit.branches.iter().enumerate() {
            if matches!(branch, Branch::Transformer(own) if own.self_protected) {
                let [from, to] = circuit.nodes(index);
                let low = if circuit.bus(from).kv < circuit.bus(to).kv { from } else { to };
                self_protected.entry(levels[low]).or_default().push(index);
            }
        }
        Self {
            model,
            devices: circuit.branches.iter().map(|branch| branch.devices().map(device)).collect(),
            levels,
            self_protected,
            stations,
        }
    }

    pub fn device(&self, end: End) -> Option<usize> {
        self.devices[end.branch][end.side]
    }

    pub fn node(&self, end: End) -> usize {
        self.model.circuit.topology.node(end)
    }

    pub fn kv(&self, end: End) -> f64 {
        self.model.circuit.bus(self.node(end)).kv
    }

    /// Whether a transformer lies between an end and a node.
    pub fn is_beyond_transformer(&self, end: End, node: usize) -> bool {
        self.levels[self.node(end)] != self.levels[node]
    }

    /// Whether a node is behind a self-protected transformer, and an end is above that and not on it.
    pub fn is_left_to_own_fuse(&self, end: End, node: usize) -> bool {
        let transformers = self.self_protected.get(&self.levels[node]);
        transformers.is_some_and(|own| !own.contains(&end.branch))
            && self.kv(end) > self.model.circuit.bus(node).kv
    }

    /// Whether a node is a power station's, and an end is not on its step-up transformer.
    pub fn is_others_station(&self, end: End, node: usize) -> bool {
        self.stations.contains(&node) && !self.model.circuit.nodes(end.branch).contains(&node)
    }
}
