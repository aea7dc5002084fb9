//! Faults at one point, as a few branch ends see them.
//!
//! Make a [`Model`] once for each scenario, a [`Probe`] for each point and set of opened ends, and ask that for each
//! type and resistance. A probe solves each sequence once, along the few paths of the factors that it needs.

use std::cell::OnceCell;

use num_complex::Complex64;

use super::data_gaps::refusal;
use super::factors::{ZERO, magnitude};
use super::fault::{Components, FaultType, Thevenin};
use super::impedances::Sequence;
use super::model::Model;
use super::sequence::{Altered, SequenceNetwork};
use super::two_port::{Spot, TwoPort};
use crate::study::Phases;
use crate::topology::End;
use crate::{InputError, phrase};

/// Where a fault is.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Point {
    Node(usize),
    /// At this share of a branch from its side 0. Only a line has points between 0 and 1; those two are inside its ends.
    Along(usize, f64),
}

impl Point {
    pub fn is_at_an_end(self) -> bool {
        !matches!(self, Self::Along(_, share) if 0.0 < share && share < 1.0)
    }
}

pub(crate) struct Probe<'m> {
    pub(super) model: &'m Model<'m>,
    point: Point,
    opened: &'m [End],
    /// A source's is side 0 of its port.
    pub(super) ends: &'m [End],
    /// The node whose voltage the fault has.
    pub node: usize,
    /// Of the three sequences, then of the resistive network.
    shares: [OnceCell<Option<Shares>>; 4],
}

/// One sequence's answer to one per unit drawn by the fault.
pub(super) struct Shares {
    pub impedance: Complex64,
    /// Into the branch at each end.
    pub ends: Vec<Complex64>,
    /// How far the converters raise the voltage at the fault.
    rise: f64,
    /// What they drive into each end, turned so that the rise adds to the voltage, as IEC 60909-0 has it.
    pub driven: Vec<Complex64>,
}

/// One fault, solved.
pub(crate) struct Solved<'p> {
    pub(super) probe: &'p Probe<'p>,
    pub fault_type: FaultType,
    /// Per unit.
    pub(super) own: Components,
    /// As in the probe. Those that the fault does not use are absent.
    pub(super) shares: [Option<&'p Shares>; 4],
}

impl Model<'_> {
    /// `opened` are open as well as those that the scenario opens. `ends` are those to be read.
    pub fn probe<'m>(&'m self, point: Point, opened: &'m [End], ends: &'m [End]) -> Probe<'m> {
        let node = match point {
            Point::Node(node) => node,
            Point::Along(branch, share) => self.circuit.nodes(branch)[usize::from(share == 1.0)],
        };
        Probe { model: self, point, opened, ends, node, shares: Default::default() }
    }
}

impl Probe<'_> {
    fn nodes(&self) -> [usize; 2] {
        match self.point {
            Point::Node(node) => [node; 2],
            Point::Along(branch, _) => self.model.circuit.nodes(branch),
        }
    }

    pub fn phases(&self) -> Phases {
        self.model.phasing.phases(self.nodes())
    }

    /// Whether the point has the phases for a type of fault, and the network has the data.
    pub fn allows(&self, fault_type: FaultType) -> Result<bool, InputError> {
        Ok(fault_type.fits(self.phases()) && !(fault_type.is_to_earth() && self.lacks_earth_data()?))
    }

    fn lacks_earth_data(&self) -> Result<bool, InputError> {
        let [first, second] = self.nodes();
        Ok(self.model.lacks_earth_data(first)? || self.model.lacks_earth_data(second)?)
    }

    /// The three-phase fault or, on a lateral, the one with the greatest phase current that it allows.
    pub fn greatest(&self, ohm: f64) -> Result<Solved<'_>, InputError> {
        if self.phases() == Phases::ALL {
            return self.fault(FaultType::ThreePhase, ohm);
        }
        let mut greatest =
            self.fault(if self.phases().count() == 2 { FaultType::TwoPhase } else { FaultType::Earth }, ohm)?;
        for fault_type in [FaultType::TwoPhaseEarth, FaultType::Earth] {
            if self.allows(fault_type)? {
                let other = self.fault(fault_type, ohm)?;
                greatest = if other.phase_a() > greatest.phase_a() { other } else { greatest };
            }
        }
        Ok(greatest)
    }

    /// Refuses what [`Self::allows`] does not. A fault without supply draws nothing.
    pub fn fault(&self, fault_type: FaultType, ohm: f64) -> Result<Solved<'_>, InputError> {
        let (model, phases) = (self.model, self.phases());
        if !fault_type.fits(phases) {
            let cause = phrase!(
                "there is no {0} fault on a lateral that has only phases {1}",
                fault_type.phrase(),
                phases.to_string()
            );
            return Err(InputError::at("network", cause));
        }
        let mut solved = Solved { probe: self, fault_type, own: Components::default(), shares: [None; 4] };
        let Some(positive) = self.shares(Sequence::Positive)? else { return Ok(solved) };
        solved.shares[1] = Some(positive);
        if fault_type != FaultType::ThreePhase {
            solved.shares[2] = self.shares(model.distinct(Sequence::Negative))?;
        }
        if fault_type.is_to_earth() {
            if self.lacks_earth_data()? {
                return Err(refusal(&model.circuit, &model.lacking_for(self.nodes())?));
            }
            solved.shares[0] = self.shares(Sequence::Zero)?;
            if let Some(resistive) = model.resistive()?.filter(|_| !self.ends.is_empty()) {
                solved.shares[3] = self.cached(3, || self.solve(resistive, Vec::new(), false))?;
            }
        }
        let thevenin = self.thevenin(solved.shares[0], positive, solved.shares[2]);
        let kv = model.circuit.bus(self.node).kv;
        solved.own = thevenin.currents(fault_type, ohm / (kv * kv));
        if !solved.own.0.iter().all(|current| current.norm_sqr().is_finite()) {
            return Err(model.circuit.unsolvable_at(self.node));
        }
        Ok(solved)
    }

    fn thevenin(&self, zero: Option<&Shares>, positive: &Shares, negative: Option<&Shares>) -> Thevenin {
        Thevenin {
            voltage: self.model.voltage(self.node) + positive.rise,
            positive: positive.impedance,
            negative: negative.unwrap_or(positive).impedance,
            zero: zero.map(|zero| zero.impedance),
            phases: self.phases(),
        }
    }

    /// What any fault here sees; `None` without supply.
    pub(super) fn equivalent(&self) -> Result<Option<Thevenin>, InputError> {
        let (zero, negative) =
            (self.shares(Sequence::Zero)?, self.shares(self.model.distinct(Sequence::Negative))?);
        Ok(self.shares(Sequence::Positive)?.map(|positive| self.thevenin(zero, positive, negative)))
    }

    fn cached(
        &self,
        index: usize,
        solve: impl FnOnce() -> Result<Option<Shares>, InputError>,
    ) -> Result<Option<&Shares>, InputError> {
        if let Some(known) = self.shares[index].get() {
            return Ok(known.as_ref());
        }
        let shares = solve()?;
        Ok(self.shares[index].get_or_init(|| shares).as_ref())
    }

    /// `None` where no current of this sequence can reach the fault.
    fn shares(&self, sequence: Sequence) -> Result<Option<&Shares>, InputError> {
        self.cached(sequence as usize, || {
            let around = self.model.ports_around(self.node, sequence);
            self.solve(self.model.network(sequence)?, around, sequence == Sequence::Positive)
        })
    }

    /// Adds the opened and the faulted branches to the ports that are changed already.
    fn alter(&self, network: &SequenceNetwork, changes: &mut Vec<(usize, TwoPort)>) -> Option<Spot> {
        let (faulted, mut spot) = match self.point {
            Point::Node(_) => (None, Some(Spot::at(0))),
            Point::Along(branch, share) => (Some((branch, share)), None),
        };
        let mut opened = self.opened.to_vec();
        opened.sort_unstable();
        let mut branches =
            Vec::from_iter(opened.iter().map(|end| end.branch).chain(faulted.map(|(branch, _)| branch)));
        branches.sort_unstable();
        branches.dedup();
        let earlier = changes.len();
        for branch in branches.into_iter().filter(|branch| self.model.circuit.is_live(*branch)) {
            let index =
                changes[..earlier].iter().position(|(port, _)| *port == branch).unwrap_or_else(|| {
                    changes.push((branch, network.ports[branch]));
                    changes.len() - 1
                });
            let (port, is_open) = (
                &mut changes[index].1,
                [0, 1].map(|side| opened.binary_search(&End { branch, side }).is_ok()),
            );
            match faulted {
                Some((faulted, share)) if faulted == branch => (*port, spot) = port.faulted(is_open, share),
                _ => *port = port.opened(is_open),
            }
        }
        spot
    }

    fn solve(
        &self,
        network: &SequenceNetwork,
        mut changes: Vec<(usize, TwoPort)>,
        has_converters: bool,
    ) -> Result<Option<Shares>, InputError> {
        let Some(spot) = self.alter(network, &mut changes) else { return Ok(None) };
        let altered = network.altered(&self.model.circuit, changes)?;
        let drawn =
            Vec::from_iter(self.nodes().into_iter().zip(spot.drawn).filter(|(_, share)| *share != ZERO));
        if !drawn.iter().all(|(node, _)| altered.is_earthed(*node)) {
            return Ok(None);
        }
        let pairs =
            Vec::from_iter(self.ends.iter().map(|end| network.ports[end.branch].nodes).chain([self.nodes()]));
        let sags = altered.sags(drawn, &pairs);
        let ends = self.ends.iter().zip(&sags).map(|(end, sags)| {
            let is_faulted = matches!(self.point, Point::Along(branch, _) if branch == end.branch);
            altered.port(end.branch).current(end.side, *sags)
                + if is_faulted { spot.drawn[end.side] } else { ZERO }
        });
        let impedance = spot.blend(sags[self.ends.len()]) + spot.within;
        let mut shares = Shares { impedance, ends: ends.collect(), rise: 0.0, driven: Vec::new() };
        if has_converters {
            self.add_converters(&altered, &pairs, &spot, &mut shares)?;
        }
        Ok(Some(shares))
    }

    fn add_converters(
        &self,
        altered: &Altered<'_>,
        pairs: &[[usize; 2]],
        spot: &Spot,
        shares: &mut Shares,
    ) -> Result<(), InputError> {
        let (circuit, injections) = (&self.model.circuit, self.model.injections()?);
        if injections.currents.is_empty() {
            return Ok(());
        }
        let node = |source: usize| circuit.sources[source].node;
        let rises = if altered.is_unchanged() {
            pairs.iter().map(|pair| pair.map(|node| injections.rises[node])).collect()
        } else {
            let injected = injections.currents.iter().map(|(source, current)| (node(*source), *current));
            altered.sags(injected.filter(|(node, _)| altered.is_earthed(*node)).collect(), pairs)
        };
        let rise = spot.blend(rises[self.ends.len()]);
        shares.rise = magnitude(rise);
        let turn = if shares.rise > 0.0 { rise.conj() / shares.rise } else { ZERO };
        let driven = self.ends.iter().zip(rises).map(|(end, rises)| {
            let source = end
                .branch
                .checked_sub(circuit.branches.len())
                .filter(|source| altered.is_earthed(node(*source)));
            let own = source
                .and_then(|source| injections.currents.binary_search_by_key(&source, |known| known.0).ok());
            -(altered.port(end.branch).current(end.side, rises)
                + own.map_or(ZERO, |own| injections.currents[own].1))
                * turn
        });
        shares.driven = driven.collect();
        Ok(())
    }
}
