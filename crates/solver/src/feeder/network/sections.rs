//! A section for each branch of the feeders, and another beyond a device at a branch's far end.

use std::collections::BTreeSet;

use super::gear::{Catalogue, Gear};
use super::loads::Loads;
use super::rates::Rates;
use super::tree::Tree;
use crate::feeder::sites::{Outages, Site};
use crate::network::Branch;
use crate::study::{Device, DeviceKind, Failures, Feeder, Section};

#[derive(Default)]
pub(super) struct Sections {
    pub feeder: Feeder,
    pub sites: Vec<Site>,
    /// For each node on a feeder, its section and that feeder's head.
    pub of_node: Vec<Option<[usize; 2]>>,
    /// The heads that have no device.
    pub bare_heads: Vec<String>,
    /// The relays on the lines above low voltage that do not reclose.
    pub single_shots: Vec<String>,
    ids: BTreeSet<String>,
}

pub(super) struct Survey<'a> {
    pub tree: &'a Tree<'a>,
    pub catalogue: &'a Catalogue<'a>,
    pub failures: &'a Failures,
    pub loads: &'a Loads,
    pub supply: &'a [Option<Outages>],
}

impl Survey<'_> {
    /// Depth first, so that the sections of a lateral follow each other.
    pub fn sections(&self) -> Sections {
        let tree = self.tree;
        let mut all = Sections { of_node: vec![None; tree.feeds.len()], ..Sections::default() };
        let mut stack = Vec::from_iter(tree.sources.iter().rev().copied());
        while let Some(node) = stack.pop() {
            stack.extend(tree.children(node).iter().rev());
            match self.supply[node] {
                None => self.add_branch(node, &mut all),
                Some(upstream) if self.loads.are_on(node) => {
                    let id = format!("@{}", tree.network.buses[node].id);
                    all.push(Section { id, ..Section::default() }, Site { upstream, ..Site::default() });
                }
                Some(_) => continue,
            }
            if let Some((section, site)) = all.feeder.sections.last_mut().zip(all.sites.last_mut()) {
                (section.customers, section.load_kva) = (self.loads.customers[node], self.loads.kva[node]);
                site.bus = (node < tree.network.buses.len()).then_some(node);
            }
        }
        all
    }

    /// The first device that the branches into a node have at their near or far ends, with its side and its id.
    fn gear(&self, node: usize, is_far: bool) -> Option<(Gear, usize, Option<&str>)> {
        self.tree.ends(node).iter().find_map(|end| {
            let (branch, side) = (self.tree.branches[end.branch], end.side ^ usize::from(is_far));
            let gear = self.catalogue.at(branch, side, end.side).filter(|_| !branch.normally_open()[side])?;
            Some((gear, side, branch.devices()[side]))
        })
    }

    fn add_branch(&self, node: usize, all: &mut Sections) {
        let (tree, ends) = (self.tree, self.tree.ends(node));
        let (Some(parent), Some(branch)) = (tree.parent(node), tree.branch(node)) else { return };
        let rates = ends.iter().map(|end| Rates::of(tree.branches[end.branch], end.side, self.failures));
        let rates = rates.reduce(Rates::beside).unwrap_or_default();
        let far_id = || format!("{}@{}", branch.id(), branch.buses()[1 - ends[0].side]);
        let is_outer_winding = matches!(branch, Branch::Leg(..)) && ends[0].side == 1;

        let (mut near, mut far) = (self.gear(node, false), self.gear(node, true));
        if is_outer_winding || matches!(branch, Branch::Switch(_) | Branch::Reactor(_)) {
            // It never fails, so its two ends are one place.
            let opens = |(gear, ..): &(Gear, _, _)| *gear != Gear::LooksBack;
            near = near.filter(opens).or(far.take()).or(near);
        }
        if matches!(branch, Branch::Transformer(own) if own.self_protected) {
            near = near.or(Some((Gear::TripsOnce, ends[0].side, None)));
        }
        if let Branch::Switch(switch) = branch {
            let plain = (!switch.solid).then_some((Gear::Placed(DeviceKind::Switch), ends[0].side, None));
            // A declared kind is that of its relay, at whichever end that is.
            let relay = branch.devices().into_iter().zip(0..).find(|(id, _)| id.is_some());
            near = near.map(|(gear, side, id)| match relay.filter(|_| id.is_none()) {
                Some((id, side)) => (gear, side, id),
                None => (gear, side, id),
            });
            near = near.or(plain);
        }

        let above = all.of_node[parent];
        let per_km = |per_yr: f64| (rates.length_km > 0.0).then(|| per_yr / rates.length_km);
        let section = Section {
            id: if is_outer_winding { far_id() } else { branch.id().to_owned() },
            parent: above.map(|[section, _]| all.feeder.sections[section].id.clone()),
            length_km: rates.length_km,
            permanent_per_km_yr: per_km(rates.permanent_per_yr),
            temporary_per_km_yr: per_km(rates.temporary_per_yr),
            failures_per_yr: (rates.length_km == 0.0).then_some(rates.permanent_per_yr),
            repair_h: Some(rates.repair_h),
            ..Section::default()
        };
        let site = Site {
            branches: ends.iter().map(|end| end.branch).collect(),
            side: ends[0].side,
            takes_device: matches!(branch, Branch::Line(_) | Branch::Switch(_))
                && ends.len() == 1
                && !tree.is_low_voltage(node),
            stops_ties: tree.changes_voltage(node) || !tree.phases(node).covers(tree.phases(parent)),
            upstream: above
                .map_or(self.supply[parent].unwrap_or_default(), |[_, head]| all.sites[head].upstream),
            load_a: self.loads.current_a(tree, node),
            residual_a: self.loads.residual_a(tree, node),
            ..Site::default()
        };
        let head = above.map_or(all.sites.len(), |[_, head]| head);
        all.push(section, site.clone());
        all.equip(near, tree.is_low_voltage(parent));
        if far.is_some_and(|(gear, ..)| gear != Gear::LooksBack) {
            let parent = all.feeder.sections.last().map(|section| section.id.clone());
            let site = Site { is_far_end: true, stops_ties: false, ..site };
            all.push(Section { id: far_id(), parent, ..Section::default() }, site);
            all.equip(far, tree.is_low_voltage(node));
        }
        all.of_node[node] = Some([all.sites.len() - 1, head]);
    }
}

impl Sections {
    /// A line and a transformer may have one id, which the later of them then has with a mark.
    fn push(&mut self, mut section: Section, site: Site) {
        while !self.ids.insert(section.id.clone()) {
            section.id.push('\'');
        }
        self.feeder.sections.push(section);
        self.sites.push(site);
    }

    /// Gives the last section its device. Where no device can be placed, one that opens for a fault is fixed.
    fn equip(&mut self, gear: Option<(Gear, usize, Option<&str>)>, is_low_voltage: bool) {
        let Some((section, site)) = self.feeder.sections.last().zip(self.sites.last_mut()) else { return };
        let is_head = section.parent.is_none();
        if let Some((_, side, id)) = gear {
            site.side =
                if site.branches.len() == 1 { side } else { site.side ^ usize::from(site.is_far_end) };
            site.device = id.map(str::to_owned);
        }
        match gear.map(|(gear, ..)| gear) {
            None | Some(Gear::LooksBack | Gear::Placed(DeviceKind::Switch)) if is_head => {
                self.bare_heads.push(section.id.clone());
            }
            None => {}
            Some(Gear::LooksBack) => site.takes_device = false,
            Some(Gear::Placed(kind)) if !is_head && (site.takes_device || kind == DeviceKind::Switch) => {
                self.feeder.devices.push(Device::new(&section.id, kind));
            }
            Some(gear) => {
                site.is_fixed = true;
                site.trips_once =
                    !matches!(gear, Gear::Placed(DeviceKind::Recloser | DeviceKind::RepeaterFuse));
                if gear == Gear::TripsOnce && !is_low_voltage && (is_head || site.takes_device) {
                    self.single_shots.extend(site.device.clone());
                }
            }
        }
    }
}
