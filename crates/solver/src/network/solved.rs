//! The currents of a fault that a [`Probe`](super::probe::Probe) has solved.

use num_complex::Complex64;

use super::factors::{ZERO, magnitude};
use super::fault::Components;
use super::probe::Solved;
use super::reading::{Flow, Reading};
use crate::study::Phases;

impl Solved<'_> {
    /// In amperes, with the phases that they flow in.
    pub(super) fn own_currents(&self) -> (Components, Phases) {
        (self.own.scaled(self.probe.model.circuit.base_a(self.probe.node)), self.probe.phases())
    }

    /// The greatest phase current in the fault itself.
    pub fn phase_a(&self) -> f64 {
        magnitude(self.own.greatest(self.probe.phases())) * self.probe.model.circuit.base_a(self.probe.node)
    }

    /// Whether it has supply and touches earth, but no path leads back from there.
    pub(super) fn is_unearthed(&self) -> bool {
        self.fault_type.is_to_earth() && self.shares[1].is_some() && self.shares[0].is_none()
    }

    /// Whether it touches earth, and nothing but capacitance leads back.
    pub(super) fn is_isolated(&self) -> bool {
        self.fault_type.is_to_earth()
            && self.shares[0].is_none_or(|zero| zero.impedance.im < -zero.impedance.re)
    }

    fn share(&self, sequence: usize, index: usize) -> Complex64 {
        self.shares[sequence].map_or(ZERO, |shares| shares.ends[index])
    }

    fn driven(&self, index: usize) -> Complex64 {
        self.shares[1].and_then(|positive| positive.driven.get(index).copied()).unwrap_or(ZERO)
    }

    /// Into the probe's end with this index, in amperes and as if no transformer shifted the phase.
    pub(super) fn unshifted(&self, index: usize) -> Components {
        let mut currents = [0, 1, 2].map(|sequence| self.share(sequence, index) * self.own.0[sequence]);
        currents[1] += self.driven(index);
        Components(currents).scaled(self.probe.model.circuit.base_a(self.nodes(index)[0]))
    }

    /// The end's own node first.
    fn nodes(&self, index: usize) -> [usize; 2] {
        let (circuit, end) = (&self.probe.model.circuit, self.probe.ends[index]);
        match end.branch.checked_sub(circuit.branches.len()) {
            None => [end, end.far()].map(|end| circuit.topology.node(end)),
            Some(source) => [circuit.sources[source].node; 2],
        }
    }

    /// Into the probe's end with this index, in amperes, with the phases that they flow in.
    pub(super) fn currents(&self, index: usize) -> (Components, Phases) {
        let (phasing, nodes) = (&self.probe.model.phasing, self.nodes(index));
        let lag = 12 + phasing.clock(nodes[0]) - phasing.clock(self.probe.node);
        (self.unshifted(index).lagged(lag), phasing.phases(nodes))
    }

    /// At the probe's end with this index.
    pub fn reading(&self, index: usize) -> Reading {
        let (currents, phases) = self.currents(index);
        let zero = self.share(0, index);
        let earth_share =
            self.shares[3].map_or(zero.re, |sides| magnitude(zero).copysign(sides.ends[index].re));
        // The part of the end's phase currents that is in step with the fault's, whatever transformers lie between.
        let weights = self.own.0.map(|current| current.norm_sqr());
        let shares = [earth_share, self.share(1, index).re, self.share(2, index).re];
        let in_step = (0..3).map(|sequence| weights[sequence] * shares[sequence]).sum::<f64>();
        let phase_flow = match (Flow::of(in_step / weights.iter().sum::<f64>()), self.shares[1]) {
            (Flow::Neither, Some(positive)) => Flow::of((self.driven(index) * positive.impedance).re),
            (flow, _) => flow,
        };
        Reading {
            phase_a: magnitude(currents.greatest(phases)),
            residual_a: currents.residual(),
            phase_flow,
            earth_flow: Flow::of(earth_share),
        }
    }
}
