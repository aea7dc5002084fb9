//! A validated feeder as a tree of indices.

use super::model::FeederModel;
use super::sites::Outages;
use crate::problem::Ids;
use crate::study::{Device, DeviceKind, Feeder, Objective, Section};
use crate::topology::{Branch, Limb, Topology, radial_order};

/// The device at each section's near end. One with a fixed device, as a head has its breaker, has `None` here.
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
    /// The time of the quickest tie at or below it that can carry it and everything below it.
    pub transfer_h: Option<f64>,
    /// It has a device that opens for a fault, and that no layout changes.
    pub is_fixed: bool,
    /// That device does not reclose.
    pub trips_once: bool,
    /// What faults above its head do to it.
    pub upstream: Outages,
}

/// Each section's share of the customers or of the load.
pub(super) struct Shares {
    pub own: Vec<f64>,
    /// With everything below it.
    pub below: Vec<f64>,
}

pub(super) struct Circuit<'s> {
    pub model: &'s FeederModel,
    pub feeder: &'s Feeder,
    /// In depth-first order, so a parent comes before its children.
    pub nodes: Vec<Node>,
    ids: Ids<'s>,
    node_of_row: Vec<usize>,
}

impl<'s> Circuit<'s> {
    pub fn new(model: &'s FeederModel) -> Self {
        let feeder = &model.feeder;
        let ids: Ids<'_> = feeder.sections.iter().map(|section| section.id.as_str()).collect();
        let count = feeder.sections.len();
        // Each section ends at the node of its own number, and the heads start at one more: the substation.
        let branch = |(row, section): (usize, &Section)| {
            let near = section.parent.as_ref().and_then(|parent| ids.index_of(parent)).unwrap_or(count);
            Branch { nodes: [near, row], sites: [None; 2], in_service: true }
        };
        let topology = Topology::new(count + 1, feeder.sections.iter().enumerate().map(branch).collect());
        let mut circuit = Self { model, feeder, nodes: Vec::new(), ids, node_of_row: vec![0; count] };
        for (index, Limb { branch: row, parent, end }) in
            radial_order(&topology, count).into_iter().enumerate()
        {
            let section = &feeder.sections[row];
            circuit.node_of_row[row] = index;
            circuit.nodes.push(Node {
                row,
                parent,
                end,
                permanent_per_yr: section.permanent_per_km_yr.unwrap_or(feeder.permanent_per_km_yr)
                    * section.length_km
                    + section.failures_per_yr.unwrap_or(0.0),
                temporary_per_yr: section.temporary_per_km_yr.unwrap_or(feeder.temporary_per_km_yr)
                    * section.length_km,
                repair_h: section.repair_h.unwrap_or(feeder.repair_h),
                pickup_a: feeder.ground_pickup_factor.unwrap_or(0.0) * section.load_a.unwrap_or(0.0),
                min_fault_a: feeder.ground_pickup_factor.and(section.min_fault_a).unwrap_or(f64::INFINITY),
                is_main: false,
                transfer_h: None,
                is_fixed: model.has_fixed_device(row),
                trips_once: model.sites.get(row).is_some_and(|site| site.trips_once),
                upstream: model.upstream(row),
            });
        }
        circuit.trace_ties();
        circuit
    }

    fn trace_ties(&mut self) {
        let loads_kva =
            self.sums_below(self.nodes.iter().map(|node| self.feeder.sections[node.row].load_kva).collect());
        let ties = self.feeder.ties.iter().filter_map(|tie| {
            let switching_h = tie.switching_h.unwrap_or(self.feeder.switching_h);
            Some((switching_h, tie.capacity_kva.unwrap_or(f64::INFINITY), self.node_of(&tie.section)?))
        });
        let mut ties: Vec<_> = ties.collect();
        ties.sort_by(|a, b| a.0.total_cmp(&b.0).then(b.1.total_cmp(&a.1)));
        // The quickest go first, so a tie adds nothing from where one with as much capacity has been.
        let mut capacities_kva = vec![f64::NEG_INFINITY; self.nodes.len()];
        for (switching_h, capacity_kva, start) in ties {
            let mut next = Some(start);
            while let Some(index) = next.filter(|index| capacities_kva[*index] < capacity_kva) {
                let node = &mut self.nodes[index];
                (capacities_kva[index], node.is_main) = (capacity_kva, true);
                // A load that equals the capacity must not fail by the rounding of its sum.
                let carries = capacity_kva >= loads_kva[index] * (1.0 - 1e-12);
                node.transfer_h = node.transfer_h.or(carries.then_some(switching_h));
                next = node
                    .parent
                    .filter(|_| self.model.sites.get(node.row).is_none_or(|site| !site.stops_ties));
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
            if self.nodes[node].is_fixed || devices[node].is_some() {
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
