//! The table of faults, primaries and backups.

use num_complex::Complex64;
use serde::{Deserialize, Serialize};

use super::factors::ZERO;
use super::flows::Spot;
use super::per_unit::{PerUnit, magnitude};
use super::{network_of, states};
use crate::study::{Backup, Fault, FaultLocation, FaultStudy, NORMAL_SCENARIO, Network};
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
    let mut table = FaultTable::default();
    for state in states(network) {
        let per_unit = PerUnit::new(network, &state)?;
        let name = &state.scenario.id;
        let is_normal = name == NORMAL_SCENARIO;
        if is_normal {
            refuse_if_too_large(&per_unit, locations.len())?;
        }
        let (watches, levels_a) = watch(&per_unit)?;
        for location in &locations {
            let faults = watches.iter().filter_map(|watch| watch.fault(&per_unit, location));
            table.faults.extend(faults.map(|fault| Fault {
                scenario: (!is_normal).then(|| name.clone()),
                weight: (!is_normal || location.label != CLOSE_IN).then_some(0.0),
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

const CLOSE_IN: &str = "close-in";

struct Location {
    label: String,
    /// From the relay.
    share: f64,
}

fn locations(fault_study: &FaultStudy) -> Vec<Location> {
    let has = |location| fault_study.locations.contains(&location);
    let is_default = fault_study.locations.is_empty() && fault_study.positions_percent.is_empty();
    let ends = [
        (has(FaultLocation::CloseIn) || is_default, CLOSE_IN, 0.0),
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

fn refuse_if_too_large(normal: &PerUnit<'_>, locations: usize) -> Result<(), InputError> {
    let relays_at = |ends: &Vec<(usize, usize)>| {
        ends.iter().filter(|(branch, end)| normal.branches[*branch].relays[*end].is_some()).count() as u64
    };
    let pairs: u64 = normal.ends_at.iter().map(|ends| relays_at(ends) * ends.len() as u64).sum();
    let scenarios = states(normal.network).count();
    let rows = (pairs * locations as u64).max(normal.ends_at.len() as u64).saturating_mul(scenarios as u64);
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
    ends: Vec<(usize, usize)>,
    /// For each of those ends.
    currents: Vec<[Complex64; 2]>,
    /// The fall in voltage at its own bus and at the far one.
    sags: [[Complex64; 2]; 2],
}

/// Every live relay's watch, and every bus's fault current, from one column of the impedance matrix at a time.
fn watch(per_unit: &PerUnit<'_>) -> Result<(Vec<Watch>, Vec<f64>), InputError> {
    let branches = &per_unit.branches;
    let has_relay = |(branch, end): &(usize, usize)| {
        branches[*branch].is_live && branches[*branch].relays[*end].is_some()
    };
    let mut watches = Vec::new();
    let mut watchers_of = vec![Vec::new(); per_unit.ends_at.len()];
    for (branch, end) in (0..branches.len()).flat_map(|branch| [(branch, 0), (branch, 1)]).filter(has_relay) {
        let buses = [end, 1 - end].map(|end| branches[branch].buses[end]);
        let far_ends = per_unit.ends_at[buses[0]]
            .iter()
            .filter(|(other, _)| *other != branch)
            .map(|(other, end)| (*other, 1 - end));
        let ends: Vec<_> = std::iter::once((branch, end)).chain(far_ends.filter(has_relay)).collect();
        (0..2).for_each(|side| watchers_of[buses[side]].push((watches.len(), side)));
        watches.push(Watch { currents: vec![[ZERO; 2]; ends.len()], ends, sags: [[ZERO; 2]; 2] });
    }

    let factors = per_unit.factorise()?;
    let mut column = factors.column();
    let mut levels_a = vec![0.0; watchers_of.len()];
    for (bus, watchers) in watchers_of.iter().enumerate().filter(|(bus, _)| per_unit.is_supplied[*bus]) {
        let watched = watchers.iter().flat_map(|(watch, _)| &watches[*watch].ends);
        factors.solve(bus, watched.flat_map(|(branch, _)| branches[*branch].buses), &mut column);
        let sags = |branch: usize| branches[branch].buses.map(|bus| factors.entry(&column, bus));
        for (watch, side) in watchers {
            let Watch { ends, currents, sags: own_sags } = &mut watches[*watch];
            for ((branch, end), currents) in ends.iter().zip(currents) {
                currents[*side] = branches[*branch].current(*end, sags(*branch));
            }
            let (branch, end) = ends[0];
            own_sags[*side] = [end, 1 - end].map(|end| sags(branch)[end]);
        }
        levels_a[bus] =
            per_unit.voltage_factor / magnitude(factors.entry(&column, bus)) * per_unit.base_a(bus);
        if !(0.0..1e12).contains(&levels_a[bus]) {
            return Err(per_unit.unsolvable_at(bus));
        }
    }
    Ok((watches, levels_a))
}

impl Watch {
    /// `None` if the relay sees nothing of it, or it would be inside a transformer.
    fn fault(&self, per_unit: &PerUnit<'_>, location: &Location) -> Option<Fault> {
        let own = &per_unit.branches[self.ends[0].0];
        let spot = Spot::along(own, location.share)?;
        let fault = spot.impedance(self.sags).inv() * per_unit.voltage_factor;
        let mut seen =
            self.ends.iter().zip(&self.currents).enumerate().map(|(index, ((branch, end), currents))| {
                let branch = &per_unit.branches[*branch];
                let share = spot.blend(*currents) + if index == 0 { spot.drawn[0] } else { 0.0 };
                let current_a = per_unit.seen_a(branch.buses[*end], share, fault);
                Backup { relay: branch.relays[*end].unwrap_or_default().to_owned(), current_a, cti_s: None }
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
