//! The table of faults, primaries and backups.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::circuit::{Duty, Facings};
use super::data_gaps::{ElementFields, assumed, missing_data};
use super::equipment::Branch;
use super::model::Model;
use super::probe::Point;
use super::state::{Island, network_of, states};
use super::watch::{Watch, measure, watches};
use crate::study::{Backup, Fault, FaultLocation, FaultStudy, NORMAL_SCENARIO, Network, Protection};
use crate::topology::{End, Facing, Place};
use crate::{InputError, Study};

/// A network's faults in all its scenarios.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct FaultTable {
    /// As in `protection.faults`.
    pub faults: Vec<Fault>,
    /// In the normal scenario.
    pub buses: Vec<BusLevel>,
    /// The scenarios that leave buses without supply.
    pub islands: Vec<Island>,
    /// The infeeds that no device of the study is set to clear.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub backfeeds: Vec<Backfeed>,
    /// What the network lacks for earth faults, if that leaves a one-phase bus with a level of 0.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub missing: Vec<ElementFields>,
    /// The values that are only assumed, of the kinds that these faults use.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub assumed: Vec<ElementFields>,
}

/// The current of a fault on a bus.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct BusLevel {
    /// Its id.
    pub bus: String,
    /// Of a three-phase fault or, on a lateral, of the greatest that its phases allow.
    pub current_a: f64,
}

/// A non-directional device through which only generators feed a fault that the grid feeds too. It is no primary
/// for that fault, so the generators' own protection must clear their infeed.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Backfeed {
    /// The device's id.
    pub relay: String,
    /// The greatest such current through it, in any scenario.
    pub current_a: f64,
}

/// Computes the faults that the network's `fault_study` asks for.
pub fn fault_table(study: &Study) -> Result<FaultTable, InputError> {
    table_of(network_of(study)?, study.protection.as_ref())
}

/// The network's faults or, where there is no network, the study's own list.
#[doc(hidden)]
pub fn known_faults(study: &Study) -> Result<FaultTable, InputError> {
    match (study.protection.as_ref().and_then(|protection| protection.faults.as_ref()), &study.network) {
        (Some(listed), None) => Ok(FaultTable { faults: listed.clone(), ..FaultTable::default() }),
        _ => fault_table(study),
    }
}

/// The faults of a network that has been validated. The protection gives the way that each device faces.
pub(crate) fn table_of(network: &Network, protection: Option<&Protection>) -> Result<FaultTable, InputError> {
    let (locations, facings) = (locations(&network.fault_study), Facings::of(protection));
    let scenarios = states(network).count();
    let mut table = FaultTable::default();
    // For each end of each branch.
    let mut backfeeds: Vec<[Option<Backfeed>; 2]> = Vec::new();
    let (mut is_balanced, mut seen_a) = (true, Vec::new());
    for state in states(network) {
        let model = Model::new(network, &facings, &state)?;
        let is_normal = state.scenario.id == NORMAL_SCENARIO;
        let mut watches = watches(&model, locations.len(), scenarios)?;
        let levels_a = measure(&model, &mut watches, is_normal)?;
        for (index, location) in locations.iter().enumerate() {
            for watch in watches.iter().filter(|watch| watch.duty == Duty::Primary) {
                for (label, point) in points(&model, watch, location, index == 0).into_iter().flatten() {
                    table.faults.extend(row(&model, watch, point, &mut seen_a)?.map(|fault| Fault {
                        location: label.to_owned(),
                        scenario: (!is_normal).then(|| state.scenario.id.clone()),
                        weight: (!is_normal || index > 0).then_some(0.0),
                        ..fault
                    }));
                }
            }
        }
        for watch in watches.iter().filter(|watch| watch.duty == Duty::Backfeed) {
            if let Some(Fault { relay, current_a, .. }) = row(&model, watch, watch.close_in(), &mut seen_a)? {
                backfeeds.resize(model.circuit.branches.len(), [None, None]);
                let End { branch, side } = watch.primary();
                let known = backfeeds[branch][side].get_or_insert(Backfeed { relay, current_a });
                known.current_a = known.current_a.max(current_a);
            }
        }
        if is_normal {
            table.missing = if levels_a.contains(&None) { missing_data(network) } else { Vec::new() };
            let levels = network.buses.iter().zip(levels_a);
            let levels =
                levels.map(|(bus, level)| BusLevel { bus: bus.id.clone(), current_a: level.unwrap_or(0.0) });
            table.buses = levels.collect();
        }
        table.islands.extend(Island::of(&state, model.circuit.unsupplied()));
        is_balanced &= !model.phasing.has_laterals();
    }
    table.backfeeds = backfeeds.into_iter().flatten().flatten().collect();
    table.assumed = assumed(network, is_balanced);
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

/// The points that a location stands for, with their labels. A device that looks out of its branch has its
/// busbar's fault in the place of the first, and a three-winding transformer has two far ends.
fn points<'l>(
    model: &Model<'_>,
    watch: &Watch,
    location: &'l Location,
    is_first: bool,
) -> [Option<(&'l str, Point)>; 2] {
    let (End { branch, side }, Location { label, share }) = (watch.primary(), location);
    match (watch.faulted, model.circuit.branches[branch]) {
        (Place::Node(_), _) => [is_first.then_some(("busbar", watch.close_in())), None],
        (_, Branch::Leg(_, leg)) if *share == 1.0 => [1, 2].map(|step| {
            let other = (leg + step) % 3;
            Some((["far-end hv", "far-end mv", "far-end lv"][other], Point::Along(branch - leg + other, 0.0)))
        }),
        (_, own) => {
            let point = Point::Along(branch, if side == 0 { *share } else { 1.0 - share });
            [(own.is_line() || *share == 0.0 || *share == 1.0).then_some((label, point)), None]
        }
    }
}

/// `None` if the primary sees nothing of the fault. `seen_a` is only room to work in.
fn row(
    model: &Model<'_>,
    watch: &Watch,
    point: Point,
    seen_a: &mut Vec<f64>,
) -> Result<Option<Fault>, InputError> {
    watch.read(model, point, seen_a)?;
    if seen_a[0] == 0.0 {
        return Ok(None);
    }
    let (circuit, own_node) = (&model.circuit, model.circuit.topology.node(watch.primary()));
    let name = |end: End| circuit.branches[end.branch].devices()[end.side].unwrap_or_default().to_owned();
    let mut backups = Vec::with_capacity(seen_a.len() - 1);
    for (&(end, _), &current_a) in watch.ends.iter().zip(&*seen_a).skip(1) {
        // As in the published tables, a backup that sees nothing is listed if it looks at the primary's bus.
        let is_facing =
            circuit.topology.site(end) == Some(Facing::Into) && circuit.nodes(end.branch).contains(&own_node);
        if current_a > 0.0 || is_facing {
            backups.push(Backup { relay: name(end), current_a, cti_s: None });
        }
    }
    Ok(Some(Fault { relay: name(watch.primary()), current_a: seen_a[0], backups, ..Fault::default() }))
}
