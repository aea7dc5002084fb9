//! The currents of one fault, everywhere in the network.

use num_complex::Complex64;
use serde::{Deserialize, Serialize};

use super::factors::ZERO;
use super::per_unit::{Branch, PerUnit, magnitude};
use super::{network_of, states};
use crate::{InputError, Study, phrase};

/// Where a fault is. A position counts from the `from` end; at 0 and 100 the fault is just inside that end's relay.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum FaultSite {
    /// On the bus with this id.
    Bus(String),
    /// Along a line.
    Line {
        /// The branch's id.
        id: String,
        /// How far from its `from` end.
        percent: f64,
    },
    /// At one of its terminals: `percent` is 0 or 100.
    Transformer {
        /// The branch's id.
        id: String,
        /// How far from its `from` end.
        percent: f64,
    },
}

/// A current, with its angle from the voltage before the fault. Transformers shift no phase here.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Phasor {
    /// The magnitude.
    pub current_a: f64,
    /// Negative where it lags.
    pub angle_deg: f64,
}

/// What one fault draws, and through where.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FaultFlows {
    /// 0 where there is no supply.
    pub fault: Phasor,
    /// The lines, then the transformers.
    pub branches: Vec<BranchFlow>,
    /// The generators, then the grids.
    pub sources: Vec<SourceFlow>,
    /// Every relay, in the order of its branch.
    pub relays: Vec<RelayCurrent>,
    /// The buses that no source reaches.
    pub unsupplied: Vec<String>,
}

/// The currents from each of its buses into a branch.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct BranchFlow {
    /// Of the line or transformer.
    pub id: String,
    /// At its `from` end.
    pub from: Phasor,
    /// At its `to` end.
    pub to: Phasor,
}

/// The current from a source into its bus.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SourceFlow {
    /// Of the generator or grid.
    pub id: String,
    /// At the voltage of its bus.
    pub current: Phasor,
}

/// The current that a relay sees.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RelayCurrent {
    /// Its id.
    pub relay: String,
    /// 0 if it flows backwards through the relay.
    pub current_a: f64,
}

/// A fault on a branch acts on the rest of the network as if its current were drawn from the branch's two buses.
pub(super) struct Spot {
    /// The shares of the near bus and the far one.
    pub drawn: [f64; 2],
    /// What the branch adds to the impedance between them and the fault.
    within: Complex64,
}

impl Spot {
    /// `None` inside a transformer.
    pub fn along(branch: &Branch<'_>, share: f64) -> Option<Self> {
        let drawn = [1.0 - share, share];
        (branch.is_line || drawn.contains(&0.0))
            .then(|| Self { drawn, within: branch.admittance.inv() * (drawn[0] * drawn[1]) })
    }

    /// The effect of the fault, from those of drawing its current from the near bus and from the far one.
    pub fn blend(&self, effects: [Complex64; 2]) -> Complex64 {
        effects[0] * self.drawn[0] + effects[1] * self.drawn[1]
    }

    /// The impedance that the fault sees, from the part of the impedance matrix between the two buses.
    pub fn impedance(&self, sags: [[Complex64; 2]; 2]) -> Complex64 {
        self.blend(sags.map(|sags| self.blend(sags))) + self.within
    }
}

/// The currents of one fault in one scenario.
pub fn fault_flows(study: &Study, scenario: &str, site: &FaultSite) -> Result<FaultFlows, InputError> {
    let network = network_of(study)?;
    let state = states(network).find(|state| state.scenario.id == scenario);
    let state = state.ok_or_else(|| {
        InputError::at("network.fault_study", phrase!("there is no scenario \"{0}\"", scenario))
    })?;
    let per_unit = PerUnit::new(network, &state)?;
    let (faulted, buses, spot) = locate(&per_unit, site)?;
    let is_live = faulted.map_or(per_unit.is_supplied[buses[0]], |branch| per_unit.branches[branch].is_live);

    let factors = per_unit.factorise()?;
    let columns = buses.map(|bus| {
        let mut column = factors.column();
        factors.solve(bus, 0..network.buses.len(), &mut column);
        column
    });
    let impedance =
        spot.impedance(columns.each_ref().map(|column| buses.map(|bus| factors.entry(column, bus))));
    let fault = if is_live { impedance.inv() * per_unit.voltage_factor } else { ZERO };
    if !magnitude(fault).is_finite() {
        return Err(per_unit.unsolvable_at(buses[0]));
    }
    let sag = |bus: usize| spot.blend(columns.each_ref().map(|column| factors.entry(column, bus)));
    let phasor = |bus: usize, share: Complex64| {
        let current = share * fault;
        Phasor {
            current_a: magnitude(current) * per_unit.base_a(bus),
            angle_deg: libm::atan2(current.im, current.re).to_degrees(),
        }
    };

    let (mut branches, mut relays) = (Vec::new(), Vec::new());
    for (index, branch) in per_unit.branches.iter().enumerate() {
        let share = |end: usize| {
            branch.current(end, branch.buses.map(sag))
                + if faulted == Some(index) { spot.drawn[end] } else { 0.0 }
        };
        let shares = [0, 1].map(|end| if branch.is_live { share(end) } else { ZERO });
        let [from, to] = [0, 1].map(|end| phasor(branch.buses[end], shares[end]));
        branches.push(BranchFlow { id: branch.id.to_owned(), from, to });
        let seen = |end: usize| {
            Some(RelayCurrent {
                relay: branch.relays[end]?.to_owned(),
                current_a: per_unit.seen_a(branch.buses[end], shares[end], fault),
            })
        };
        relays.extend((0..2).filter_map(seen));
    }
    let sources = per_unit.sources.iter().map(|source| SourceFlow {
        id: source.id.to_owned(),
        current: phasor(source.bus, source.admittance * sag(source.bus)),
    });
    Ok(FaultFlows {
        fault: phasor(buses[usize::from(spot.drawn[0] == 0.0)], Complex64::new(1.0, 0.0)),
        branches,
        sources: sources.collect(),
        relays,
        unsupplied: per_unit.unsupplied(),
    })
}

/// The faulted branch if it is one, and the two buses from which the fault draws.
fn locate(per_unit: &PerUnit<'_>, site: &FaultSite) -> Result<(Option<usize>, [usize; 2], Spot), InputError> {
    let refuse = |cause| InputError::at("network", cause);
    let (id, percent) = match site {
        FaultSite::Bus(id) => {
            let bus = per_unit.network.buses.iter().position(|bus| bus.id == *id);
            let bus = bus.ok_or_else(|| refuse(phrase!("there is no bus \"{0}\"", id)))?;
            return Ok((None, [bus; 2], Spot { drawn: [1.0, 0.0], within: ZERO }));
        }
        FaultSite::Line { id, percent } | FaultSite::Transformer { id, percent } => (id, *percent),
    };
    let is_line = matches!(site, FaultSite::Line { .. });
    let index = per_unit.branches.iter().position(|branch| branch.id == id && branch.is_line == is_line);
    let index = index.ok_or_else(|| refuse(phrase!("there is no line or transformer \"{0}\"", id)))?;
    let spot =
        Spot::along(&per_unit.branches[index], percent / 100.0).filter(|_| (0.0..=100.0).contains(&percent));
    let spot = spot.ok_or_else(|| {
        refuse(phrase!("a fault is from 0% to 100% along a line, or at either end of a transformer"))
    })?;
    Ok((Some(index), per_unit.branches[index].buses, spot))
}
