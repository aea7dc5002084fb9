//! A validated feeder as a tree of indices.

use crate::problem::Ids;
use crate::study::{Device, DeviceKind, Feeder, Objective, Section};
use crate::topology::{Branch, Limb, Topology, radial_order};
use crate::{InputError, Study, phrase};

/// The device at each section's near end. A head has its breaker, and `None` here.
pub(super) type Devices = Vec<Option<DeviceKind>>;

pub(super) struct Node {
    /// Its index in the study.
    pub row: usize,
    pub parent: Option<usize>,
    /// It and everything below it are the nodes from its own up to this.
    pub end: usize,
    pub permanent_per_yr: f64,
    pub temporary_per_yr: f64,
    pub repair_h: f64,
    /// Of a recloser here.
    pub pickup_a: f64,
    pub min_fault_a: f64,
    /// It is on a path from a head to a tie.
    pub is_main: bool,
    /// One tie at or below it can carry it and everything below it.
    pub is_transferable: bool,
}

/// Each section's share of the customers or of the load.
pub(super) struct Shares {
    pub own: Vec<f64>,
    /// With everything below it.
    pub below: Vec<f64>,
}

pub(super) struct Circuit<'s> {
    pub feeder: &'s Feeder,
    /// In depth-first order, so a parent comes before its children.
    pub nodes: Vec<Node>,
    ids: Ids<'s>,
    node_of_row: Vec<usize>,
}

impl<'s> Circuit<'s> {
    pub fn new(study: &'s Study) -> Result<Self, InputError> {
        study.validate()?;
        let Some(feeder) = &study.feeder else {
            return Err(InputError::at("feeder", phrase!("is missing: this study has no feeder")));
        };
        if feeder.sections.iter().all(|section| section.customers == 0.0) {
            return Err(InputError::at(
                "feeder.sections",
                phrase!("no section has customers, so there is nobody to interrupt"),
            ));
        }
        let ids: Ids<'_> = feeder.sections.iter().map(|section| section.id.as_str()).collect();
        let count = feeder.sections.len();
        // Each section ends at the node of its own number, and the heads start at one more: the substation.
        let branch = |(row, section): (usize, &Section)| {
            let near = section.parent.as_ref().and_then(|parent| ids.index_of(parent)).unwrap_or(count);
            Branch { nodes: [near, row], sites: [None; 2], in_service: true }
        };
        let topology = Topology::new(count + 1, feeder.sections.iter().enumerate().map(branch).collect());
        let mut circuit = Self { feeder, nodes: Vec::new(), ids, node_of_row: vec![0; count] };
        for (index, Limb { branch: row, parent, end }) in
            radial_order(&topology, count).into_iter().enumerate()
        {
            let section = &feeder.sections[row];
            circuit.node_of_row[row] = index;
            circuit.nodes.push(Node {
                row,
                parent,
                end,
                permanent_per_yr: feeder.permanent_per_km_yr * section.length_km
                    + section.failures_per_yr.unwrap_or(0.0),
                temporary_per_yr: feeder.temporary_per_km_yr * section.length_km,
                repair_h: section.repair_h.unwrap_or(feeder.repair_h),
                pickup_a: feeder.ground_pickup_factor.unwrap_or(0.0) * section.load_a.unwrap_or(0.0),
                min_fault_a: feeder.ground_pickup_factor.and(section.min_fault_a).unwrap_or(f64::INFINITY),
                is_main: false,
                is_transferable: false,
            });
        }
        circuit.trace_ties();
        Ok(circuit)
    }

    fn trace_ties(&mut self) {
        let loads_kva =
            self.sums_below(self.nodes.iter().map(|node| self.feeder.sections[node.row].load_kva).collect());
        let mut capacities_kva = vec![f64::NEG_INFINITY; self.nodes.len()];
        for (node, tie) in self.feeder.ties.iter().filter_map(|tie| Some((self.node_of(&tie.section)?, tie)))
        {
            capacities_kva[node] = capacities_kva[node].max(tie.capacity_kva.unwrap_or(f64::INFINITY));
        }
        for index in (0..self.nodes.len()).rev() {
            let node = &mut self.nodes[index];
            node.is_main = capacities_kva[index] >= 0.0;
            // A load that equals the capacity must not fail by the rounding of its sum.
            node.is_transferable = capacities_kva[index] >= loads_kva[index] * (1.0 - 1e-12);
            if let Some(parent) = node.parent {
                capacities_kva[parent] = capacities_kva[parent].max(capacities_kva[index]);
            }
        }
    }

    /// Adds to each node's value those of everything below it.
    pub fn sums_below(&self, mut values: Vec<f64>) -> Vec<f64> {
        for (index, node) in self.nodes.iter().enumerate().rev() {
            node.parent.into_iter().for_each(|parent| values[parent] += values[index]);
        }
        values
    }

    /// `None` if the sections have none of what the index is weighted by.
    pub fn shares(&self, objective: Objective) -> Option<Shares> {
        let sections = self.nodes.iter().map(|node| &self.feeder.sections[node.row]);
        let amounts = sections
            .map(|section| if objective == Objective::Saidi { section.customers } else { section.load_kva });
        let total: f64 = amounts.clone().sum();
        let own: Vec<f64> = amounts.map(|amount| amount / total).collect();
        (total > 0.0).then(|| Shares { below: self.sums_below(own.clone()), own })
    }

    pub fn node_of(&self, id: &str) -> Option<usize> {
        self.ids.index_of(id).map(|row| self.node_of_row[row])
    }

    /// The nodes in the order of the study's sections.
    pub fn in_study_order(&self) -> impl Iterator<Item = usize> {
        self.node_of_row.iter().copied()
    }

    pub fn id(&self, node: usize) -> String {
        self.feeder.sections[self.nodes[node].row].id.clone()
    }

    pub fn children(&self, node: usize) -> impl Iterator<Item = usize> {
        let within = move |child: &usize| *child < self.nodes[node].end;
        std::iter::successors(Some(node + 1).filter(within), move |child| {
            Some(self.nodes[*child].end).filter(within)
        })
    }

    /// The listed devices on their nodes, and the nodes of those that found their place taken and are left out.
    pub fn devices(&self, listed: &[Device]) -> (Devices, Vec<usize>) {
        let (mut devices, mut crowded) = (vec![None; self.nodes.len()], Vec::new());
        for (node, device) in
            listed.iter().filter_map(|device| Some((self.node_of(&device.section)?, device)))
        {
            if self.nodes[node].parent.is_none() || devices[node].is_some() {
                crowded.push(node);
            } else {
                devices[node] = Some(device.kind);
            }
        }
        (devices, crowded)
    }

    pub fn listed(&self, devices: &Devices) -> Vec<Device> {
        self.in_study_order().filter_map(|node| Some(Device::new(self.id(node), devices[node]?))).collect()
    }
}

impl DeviceKind {
    pub(super) fn is_fuse(self) -> bool {
        matches!(self, Self::Fuse | Self::RepeaterFuse)
    }

    pub(super) fn protects(self) -> bool {
        self != Self::Switch
    }
}
