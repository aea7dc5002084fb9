//! The table of faults, primaries and backups.

use num_complex::Complex64;
use serde::{Deserialize, Serialize};

use super::factors::ZERO;
use super::flows::Spot;
use super::per_unit::{PerUnit, magnitude, source_buses};
use super::{network_of, states};
use crate::study::{Backup, Fault, FaultLocation, FaultStudy, NORMAL_SCENARIO, Network};
use crate::topology::{End, Place, Walker};
use crate::{InputError, Study, phrase};

/// Of faults and their backups together, and of buses in all scenarios.
const MOST_ROWS: usize = 2_000_000;

/// A network's faults in all its scenarios.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FaultTable {
    /// As in `protection.faults`.
    pub faults: Vec<Fault>,
    /// In the normal scenario.
    pub buses: Vec<BusLevel>,
    /// The scenarios that leave buses without supply.
    pub islands: Vec<Island>,
}

/// The current of a fault on a bus.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct BusLevel {
    /// Its id.
    pub bus: String,
    /// Of a three-phase fault.
    pub current_a: f64,
}

/// The buses that no source reaches in a scenario. They have no faults in it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Island {
    /// Its name.
    pub scenario: String,
    /// Their ids.
    pub buses: Vec<String>,
}

/// Computes the faults that the network's `fault_study` asks for.
pub fn fault_table(study: &Study) -> Result<FaultTable, InputError> {
    table_of(network_of(study)?)
}

/// The network's faults or, where there is no network, the study's own list.
#[doc(hidden)]
pub fn known_faults(study: &Study) -> Result<FaultTable, InputError> {
    match (study.protection.as_ref().and_then(|protection| protection.faults.as_ref()), &study.network) {
        (Some(listed), None) => Ok(FaultTable { faults: listed.clone(), ..FaultTable::default() }),
        _ => fault_table(study),
    }
}

/// The faults of a network that has been validated.
pub(crate) fn table_of(network: &Network) -> Result<FaultTable, InputError> {
    let locations = locations(&network.fault_study);
    let scenarios = states(network).count();
    let mut table = FaultTable::default();
    for state in states(network) {
        let per_unit = PerUnit::new(network, &state)?;
        let name = &state.scenario.id;
        let is_normal = name == NORMAL_SCENARIO;
        let mut watches = watches(&per_unit, locations.len(), scenarios)?;
        let levels_a = measure(&per_unit, &mut watches)?;
        for (index, location) in locations.iter().enumerate() {
            let faults = watches.iter().filter_map(|watch| watch.fault(&per_unit, location));
            table.faults.extend(faults.map(|fault| Fault {
                scenario: (!is_normal).then(|| name.clone()),
                weight: (!is_normal || index > 0).then_some(0.0),
                ..fault
            }));
        }
        if is_normal {
            table.buses = network
                .buses
                .iter()
                .zip(levels_a)
                .map(|(bus, current_a)| BusLevel { bus: bus.id.clone(), current_a })
                .collect();
        }
        let buses = per_unit.unsupplied();
        table.islands.extend((!buses.is_empty()).then(|| Island { scenario: name.clone(), buses }));
    }
    Ok(table)
}

struct Location {
    label: String,
    /// From the relay.
    share: f64,
}

/// The first is the one whose times make up the total.
fn locations(fault_study: &FaultStudy) -> Vec<Location> {
    let has = |location| fault_study.locations.contains(&location);
    let ends = [
        (has(FaultLocation::CloseIn) || fault_study.locations.is_empty(), "close-in", 0.0),
        (has(FaultLocation::FarEnd), "far-end", 1.0),
    ];
    let ends = ends
        .into_iter()
        .filter(|end| end.0)
        .map(|(_, label, share)| Location { label: label.to_owned(), share });
    let along = fault_study
        .positions_percent
        .iter()
        .map(|percent| Location { label: format!("{percent}%"), share: percent / 100.0 });
    ends.chain(along).collect()
}

/// `ends` counts the relays and their backups in one scenario.
fn refuse_if_too_large(
    ends: usize,
    buses: usize,
    locations: usize,
    scenarios: usize,
) -> Result<(), InputError> {
    let rows = (ends as u64 * locations as u64).max(buses as u64).saturating_mul(scenarios as u64);
    if rows <= MOST_ROWS as u64 {
        return Ok(());
    }
    let cause = phrase!(
        "its {0} scenarios would make about {1} rows of faults, and the most is {2}; list only the outages that matter as scenarios",
        scenarios,
        rows as f64,
        MOST_ROWS
    );
    Err(InputError::at("network.fault_study", cause))
}

/// A relay, with what happens around it when one per unit is drawn from its own bus, and from the far one.
struct Watch {
    /// Its own branch and end, then those of its backups.
    ends: Vec<End>,
    /// For each of those ends.
    currents: Vec<[Complex64; 2]>,
    /// The fall in voltage at its own bus and at the far one.
    sags: [[Complex64; 2]; 2],
}

/// Every live relay with its backups, not yet measured.
fn watches(per_unit: &PerUnit<'_>, locations: usize, scenarios: usize) -> Result<Vec<Watch>, InputError> {
    let topology = &per_unit.topology;
    let mut walker = Walker::new(topology, source_buses(&per_unit.sources));
    let live = (0..per_unit.branches.len()).filter(|branch| per_unit.branches[*branch].is_live);
    let (mut watches, mut count) = (Vec::new(), 0);
    for end in live.flat_map(|branch| [0, 1].map(|side| End { branch, side })) {
        if topology.site(end).is_some() {
            let mut ends = walker.backups(end, Place::Branch(end.branch));
            ends.insert(0, end);
            count += ends.len();
            // Past the limit they are only counted, for the message.
            if count <= MOST_ROWS {
                watches.push(Watch { currents: vec![[ZERO; 2]; ends.len()], ends, sags: [[ZERO; 2]; 2] });
            }
        }
    }
    refuse_if_too_large(count, topology.node_count(), locations, scenarios).map(|()| watches)
}

/// Fills in the watches and gives every bus's fault current, from one column of the impedance matrix at a time.
fn measure(per_unit: &PerUnit<'_>, watches: &mut [Watch]) -> Result<Vec<f64>, InputError> {
    let branches = &per_unit.branches;
    let mut watchers_of = vec![Vec::new(); per_unit.topology.node_count()];
    for (index, watch) in watches.iter().enumerate() {
        for (side, end) in [watch.ends[0], watch.ends[0].far()].into_iter().enumerate() {
            watchers_of[per_unit.topology.node(end)].push((index, side));
        }
    }

    let factors = per_unit.factorise()?;
    let mut column = factors.column();
    let mut levels_a = vec![0.0; watchers_of.len()];
    for (bus, watchers) in watchers_of.iter().enumerate().filter(|(bus, _)| per_unit.is_supplied[*bus]) {
        let watched = watchers.iter().flat_map(|(watch, _)| &watches[*watch].ends);
        factors.solve(bus, watched.flat_map(|end| branches[end.branch].buses), &mut column);
        let sags = |branch: usize| branches[branch].buses.map(|bus| factors.entry(&column, bus));
        for (watch, side) in watchers {
            let Watch { ends, currents, sags: own_sags } = &mut watches[*watch];
            for (end, currents) in ends.iter().zip(currents) {
                currents[*side] = branches[end.branch].current(end.side, sags(end.branch));
            }
            own_sags[*side] = [ends[0], ends[0].far()].map(|end| sags(end.branch)[end.side]);
        }
        levels_a[bus] =
            per_unit.voltage_factor / magnitude(factors.entry(&column, bus)) * per_unit.base_a(bus);
        if !(0.0..1e12).contains(&levels_a[bus]) {
            return Err(per_unit.unsolvable_at(bus));
        }
    }
    Ok(levels_a)
}

impl Watch {
    /// `None` if the relay sees nothing of it, or it would be inside a transformer.
    fn fault(&self, per_unit: &PerUnit<'_>, location: &Location) -> Option<Fault> {
        let own = &per_unit.branches[self.ends[0].branch];
        let spot = Spot::along(own, location.share)?;
        let fault = spot.impedance(self.sags).inv() * per_unit.voltage_factor;
        let own_bus = per_unit.topology.node(self.ends[0]);
        let mut seen =
            self.ends.iter().zip(&self.currents).enumerate().filter_map(|(index, (end, currents))| {
                let branch = &per_unit.branches[end.branch];
                let share = spot.blend(*currents) + if index == 0 { spot.drawn[0] } else { 0.0 };
                let current_a = per_unit.seen_a(branch.buses[end.side], share, fault);
                let relay = branch.relays[end.side]?;
                // As in the published tables, a backup that sees nothing is listed if its branch meets the primary's bus.
                (current_a > 0.0 || branch.buses.contains(&own_bus)).then(|| Backup {
                    relay: relay.to_owned(),
                    current_a,
                    cti_s: None,
                })
            });
        let Backup { relay, current_a, .. } = seen.next().filter(|primary| primary.current_a > 0.0)?;
        Some(Fault {
            relay,
            location: location.label.clone(),
            current_a,
            backups: seen.collect(),
            ..Fault::default()
        })
    }
}
