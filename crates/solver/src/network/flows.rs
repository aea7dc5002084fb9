//! The currents of one fault, everywhere in the network.

use num_complex::Complex64;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::circuit::{Circuit, Facings};
use super::data_gaps::{ElementFields, assumed, missing};
use super::equipment::{Branch, Terminal};
use super::factors::magnitude;
use super::fault::{Components, FaultType};
use super::model::Model;
use super::probe::Solved;
use super::site::{FaultOptions, FaultSite, find_end, find_point};
use super::state::{network_of, states};
use crate::study::Phases;
use crate::topology::End;
use crate::{InputError, Study, phrase};

/// A current, with its angle from phase A's voltage at the fault before it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Phasor {
    /// The magnitude.
    pub current_a: f64,
    /// Negative where it lags.
    pub angle_deg: f64,
}

/// What one fault draws, and through where.
///
/// `fault`, `branches` and `sources` give the phase that carries the most. For a three-phase fault they give phase A,
/// as if no transformer shifted it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct FaultFlows {
    /// 0 where there is no supply.
    pub fault: Phasor,
    /// The lines, two-winding transformers, reactors and switches, in that order.
    pub branches: Vec<BranchFlow>,
    /// The generators, grids, motors, converters and earthing transformers, in that order.
    pub sources: Vec<SourceFlow>,
    /// Every relay, in the order of its branch.
    pub relays: Vec<RelayCurrent>,
    /// The buses that no source reaches.
    pub unsupplied: Vec<String>,
    /// The type of the fault.
    #[serde(default, rename = "type")]
    pub fault_type: FaultType,
    /// The currents into the fault.
    #[serde(default)]
    pub fault_currents: Currents,
    /// The currents at both ends of each of `branches`, then at the three of each three-winding transformer.
    #[serde(default)]
    pub end_currents: Vec<EndCurrents>,
    /// The fault touches earth, but no neutral or capacitance gives its current a way back.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub unearthed: bool,
    /// What the network lacks for earth faults. A transformer without a vector group shifts no phase.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub missing: Vec<ElementFields>,
    /// The values that are only assumed, of the kinds that this fault uses.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub assumed: Vec<ElementFields>,
}

/// The currents at one place, by phase and by sequence.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Currents {
    /// In phase A.
    pub ia_a: f64,
    /// In phase B.
    pub ib_a: f64,
    /// In phase C.
    pub ic_a: f64,
    /// The sum of the three.
    pub residual_a: f64,
    /// The zero-sequence current.
    pub i0: Phasor,
    /// The positive-sequence current of phase A.
    pub i1: Phasor,
    /// The negative-sequence current of phase A.
    pub i2: Phasor,
}

/// The currents from a bus into a branch.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct EndCurrents {
    /// The branch's id.
    pub element: String,
    /// Which of its ends.
    pub end: Terminal,
    /// At the voltage of that end's bus.
    #[serde(flatten)]
    pub currents: Currents,
}

/// The currents from each of its buses into a branch.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct BranchFlow {
    /// The branch's id.
    pub id: String,
    /// At its `from` end.
    pub from: Phasor,
    /// At its `to` end.
    pub to: Phasor,
}

/// The current from a source into its bus.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct SourceFlow {
    /// The source's id.
    pub id: String,
    /// At the voltage of its bus.
    pub current: Phasor,
    /// What comes back to it through earth.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub residual_a: f64,
}

/// The current that a relay sees.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct RelayCurrent {
    /// Its id.
    pub relay: String,
    /// The greatest phase current; 0 if it flows against the relay's direction.
    pub current_a: f64,
    /// The residual current; 0 if it flows against the relay's direction.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub residual_a: f64,
}

/// The long lists of a [`FaultFlows`] in a form without optional or flattened fields, which can be stored as bytes.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct BranchRows(Vec<BranchFlow>, Vec<(String, Terminal, Currents)>);

impl BranchRows {
    /// Leaves those lists empty.
    pub fn take(flows: &mut FaultFlows) -> Self {
        let ends = flows.end_currents.drain(..).map(|own| (own.element, own.end, own.currents));
        Self(std::mem::take(&mut flows.branches), ends.collect())
    }

    /// Puts them back.
    pub fn restore(self, flows: FaultFlows) -> FaultFlows {
        let ends = self.1.into_iter().map(|(element, end, currents)| EndCurrents { element, end, currents });
        FaultFlows { branches: self.0, end_currents: ends.collect(), ..flows }
    }
}

fn is_zero(current_a: &f64) -> bool {
    *current_a == 0.0
}

/// The currents of a bolted three-phase fault in one scenario; on a lateral, of the greatest that its phases allow.
pub fn fault_flows(study: &Study, scenario: &str, site: &FaultSite) -> Result<FaultFlows, InputError> {
    fault_flows_with(study, scenario, site, &FaultOptions::default())
}

/// The currents of a fault of any type and resistance in one scenario, with any ends open.
pub fn fault_flows_with(
    study: &Study,
    scenario: &str,
    site: &FaultSite,
    options: &FaultOptions,
) -> Result<FaultFlows, InputError> {
    let network = network_of(study)?;
    let state = states(network).find(|state| state.scenario.id == scenario);
    let state = state.ok_or_else(|| {
        InputError::at("network.fault_study", phrase!("there is no scenario \"{0}\"", scenario))
    })?;
    if !(0.0..=1e12).contains(&options.ohm) {
        return Err(InputError::at(
            "",
            phrase!("A fault's resistance must be 0 or more, not {0}.", options.ohm),
        ));
    }
    let model = Model::new(network, &Facings::of(study.protection.as_ref()), &state)?;
    let circuit = &model.circuit;
    let point = find_point(circuit, site)?;
    let opened = options.open_ends.iter().map(|end| find_end(circuit, end)).collect::<Result<Vec<_>, _>>()?;

    // Both ends of each branch, then each source.
    let count = circuit.branches.len();
    let ends = (0..2 * count).map(|index| End { branch: index / 2, side: index % 2 });
    let ends = Vec::from_iter(
        ends.chain((0..circuit.sources.len()).map(|source| End { branch: count + source, side: 0 })),
    );
    let probe = model.probe(point, &opened, &ends);
    let solved = match options.fault_type {
        Some(fault_type) => probe.fault(fault_type, options.ohm)?,
        None => probe.greatest(options.ohm)?,
    };
    Ok(flows(circuit, &solved, &ends[..2 * count]))
}

fn flows(circuit: &Circuit<'_>, solved: &Solved<'_>, ends: &[End]) -> FaultFlows {
    let is_balanced = solved.fault_type == FaultType::ThreePhase;
    let greatest = |index: usize| {
        let (currents, phases) = solved.currents(index);
        if is_balanced { solved.unshifted(index).0[1] } else { currents.greatest(phases) }
    };
    let two_ended =
        circuit.branches.iter().enumerate().filter(|(_, branch)| !matches!(branch, Branch::Leg(..)));
    let branches = two_ended.map(|(index, branch)| BranchFlow {
        id: branch.id().to_owned(),
        from: phasor(greatest(2 * index)),
        to: phasor(greatest(2 * index + 1)),
    });
    let sources = (ends.len()..).zip(&circuit.sources).map(|(index, infeed)| SourceFlow {
        id: infeed.source.id_and_bus().0.to_owned(),
        current: phasor(-greatest(index)),
        residual_a: currents(solved.currents(index)).residual_a,
    });
    let relays = ends.iter().enumerate().filter_map(|(index, end)| {
        let relay = circuit.branches[end.branch].devices()[end.side]?.to_owned();
        let [current_a, residual_a] = solved.reading(index).seen_a(circuit.topology.site(*end));
        Some(RelayCurrent { relay, current_a, residual_a })
    });
    let end_currents = ends.iter().enumerate().filter_map(|(index, end)| {
        let branch = circuit.branches[end.branch];
        let end = branch.terminal(end.side)?;
        Some(EndCurrents { element: branch.id().to_owned(), end, currents: currents(solved.currents(index)) })
    });
    let (own, phases) = solved.own_currents();
    FaultFlows {
        fault: Phasor { current_a: solved.phase_a(), ..phasor(own.greatest(phases)) },
        branches: branches.collect(),
        sources: sources.collect(),
        relays: relays.collect(),
        unsupplied: circuit.unsupplied(),
        fault_type: solved.fault_type,
        fault_currents: currents((own, phases)),
        end_currents: end_currents.collect(),
        unearthed: solved.is_unearthed(),
        missing: missing(circuit.branches.iter().copied()),
        assumed: assumed(circuit.network, is_balanced),
    }
}

/// Less than this is the rounding error of a current that is 0.
const LEAST_A: f64 = 1e-5;

fn phasor(current: Complex64) -> Phasor {
    let current_a = magnitude(current);
    if current_a < LEAST_A {
        return Phasor::default();
    }
    Phasor { current_a, angle_deg: libm::atan2(current.im, current.re).to_degrees() }
}

fn currents((components, phases): (Components, Phases)) -> Currents {
    let [ia_a, ib_a, ic_a] = components.in_phases(phases).map(|current| phasor(current).current_a);
    let [i0, i1, i2] = components.0.map(phasor);
    Currents { ia_a, ib_a, ic_a, residual_a: 3.0 * i0.current_a, i0, i1, i2 }
}
