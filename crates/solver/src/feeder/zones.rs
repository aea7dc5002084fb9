//! Which devices act for a fault in each section, and the rules that they must keep.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::circuit::{Circuit, Devices, Node, Shares};
use super::duration::sustained_h;
use crate::study::DeviceKind;

pub(super) const MOST_FUSES_IN_SERIES: u32 = 3;

/// A rule of placement, named by how it is broken.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum PlacementRule {
    /// The section already has a device, or the substation's breaker. The second is ignored.
    SecondDevice,
    /// A fuse lies between the head and a tie.
    FuseOnMainCircuit,
    /// The nearest recloser does not reach the sectionaliser.
    SectionaliserNotReached,
    /// The nearest recloser does not reach the section, and no fuse is nearer.
    Unprotected,
    /// A fourth fuse in series.
    TooManyFuses,
    /// A recloser is fed through a fuse.
    RecloserBelowFuse,
}

/// A rule of placement, and where it is broken.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct BrokenRule {
    /// The id of the section.
    pub section: String,
    /// How it is broken.
    pub rule: PlacementRule,
}

/// A broken rule, as the searches compare them.
#[derive(Clone, Copy)]
pub(super) struct Breach {
    pub node: usize,
    pub rule: PlacementRule,
    /// That of the section.
    pub device: Option<DeviceKind>,
    /// Greater is worse: the fuses in series, or the pickup of the recloser that does not reach.
    pub extent: f64,
}

/// The nearest devices at or above a section, as nodes.
#[derive(Debug, Clone, Copy)]
pub(super) struct Zone {
    pub recloser: usize,
    /// The nearest that opens for a fault.
    pub protector: usize,
    /// The nearest of any kind.
    pub isolator: usize,
    /// The nearest fuse, if it is nearer than the recloser.
    pub fuse: Option<usize>,
    fuses_in_series: u32,
    pub is_reached: bool,
    /// A temporary fault clears itself.
    pub clears: bool,
}

impl Zone {
    /// The rate of the section's faults that reclosing does not clear.
    pub fn lasting_per_yr(&self, node: &Node) -> f64 {
        node.permanent_per_yr + if self.clears { 0.0 } else { node.temporary_per_yr }
    }
}

impl Circuit<'_> {
    /// Each section's zone. Every broken rule is told to `broken`.
    pub(super) fn zones(&self, devices: &Devices, mut broken: impl FnMut(Breach)) -> Vec<Zone> {
        let mut zones: Vec<Zone> = Vec::with_capacity(self.nodes.len());
        for (index, node) in self.nodes.iter().enumerate() {
            let at_head = Zone {
                recloser: index,
                protector: index,
                isolator: index,
                fuse: None,
                fuses_in_series: 0,
                is_reached: true,
                clears: true,
            };
            let mut zone = node.parent.map_or(at_head, |parent| zones[parent]);
            if node.is_fixed {
                zone = Zone { fuses_in_series: zone.fuses_in_series, ..at_head };
            }
            let mut require = |holds: bool, rule: PlacementRule, extent: f64| {
                if !holds {
                    broken(Breach { node: index, rule, device: devices[index], extent })
                }
            };
            if let Some(kind) = devices[index] {
                zone.isolator = index;
                zone.protector = if kind.protects() { index } else { zone.protector };
                if kind == DeviceKind::Recloser {
                    require(
                        zone.fuses_in_series == 0,
                        PlacementRule::RecloserBelowFuse,
                        zone.fuses_in_series.into(),
                    );
                    (zone.recloser, zone.fuse) = (index, None);
                } else if kind.is_fuse() {
                    (zone.fuse, zone.fuses_in_series) = (Some(index), zone.fuses_in_series + 1);
                    require(!node.is_main, PlacementRule::FuseOnMainCircuit, 0.0);
                    require(
                        zone.fuses_in_series <= MOST_FUSES_IN_SERIES,
                        PlacementRule::TooManyFuses,
                        zone.fuses_in_series.into(),
                    );
                }
            }
            let pickup_a = self.nodes[zone.recloser].pickup_a;
            zone.is_reached = pickup_a < node.min_fault_a;
            let recloses = zone.is_reached && !self.nodes[zone.recloser].trips_once;
            zone.clears =
                recloses || zone.fuse.is_some_and(|fuse| devices[fuse] == Some(DeviceKind::RepeaterFuse));
            require(
                recloses || devices[index] != Some(DeviceKind::Sectionaliser),
                PlacementRule::SectionaliserNotReached,
                pickup_a,
            );
            require(zone.is_reached || zone.fuse.is_some(), PlacementRule::Unprotected, pickup_a);
            zones.push(zone);
        }
        zones
    }

    /// The time in which the section is opened and fed through a tie, with everything below it, if it can be.
    pub(super) fn transfer_h(&self, node: usize, device: Option<DeviceKind>) -> Option<f64> {
        let node = &self.nodes[node];
        node.transfer_h.filter(|_| node.is_fixed || device.is_some_and(|kind| !kind.is_fuse()))
    }

    /// What a transfer that takes this long adds to the hours of switching. It may be negative.
    pub(super) fn delay_h(&self, transfer_h: f64) -> f64 {
        sustained_h(transfer_h) - sustained_h(self.feeder.switching_h)
    }

    /// One index in hours, with every broken rule told to `broken`: all that a search needs.
    pub(super) fn index_h(&self, devices: &Devices, shares: &Shares, broken: impl FnMut(Breach)) -> f64 {
        let zones = self.zones(devices, broken);
        // For a fault that each section's device isolates: the share that waits, and the delays of those transferred.
        let mut beyond: Vec<(f64, f64)> = shares.own.iter().map(|share| (*share, 0.0)).collect();
        let mut upstream_h = 0.0;
        for (index, node) in self.nodes.iter().enumerate().rev() {
            upstream_h += shares.own[index] * node.upstream.hours;
            let Some(parent) = node.parent else { continue };
            let (waiting, delay_h) = match self.transfer_h(index, devices[index]) {
                Some(transfer_h) => (0.0, self.delay_h(transfer_h) * shares.below[index]),
                None => beyond[index],
            };
            beyond[parent] = (beyond[parent].0 + waiting, beyond[parent].1 + delay_h);
        }
        let switching_h = sustained_h(self.feeder.switching_h);
        let hours = |(node, zone): (&Node, &Zone)| {
            let (waiting, delay_h) = beyond[zone.isolator];
            let per_fault_h = switching_h * shares.below[zone.protector]
                + (sustained_h(node.repair_h) - switching_h) * waiting
                + delay_h;
            zone.lasting_per_yr(node) * per_fault_h
        };
        // Where the corrections cancel the switching hours, rounding may leave less than none.
        self.nodes.iter().zip(&zones).map(hours).sum::<f64>().max(0.0) + upstream_h
    }
}
