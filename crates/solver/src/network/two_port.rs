//! An element in one sequence network, and what opening it or faulting it makes of it.

use num_complex::Complex64;

use super::factors::{ONE, ZERO};

/// Admittances per unit of 1 MVA and the nodes' voltages. A source has only its first shunt.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct TwoPort {
    pub nodes: [usize; 2],
    /// Each node's voltage over the winding's.
    pub ratios: [f64; 2],
    pub series: Complex64,
    /// From each node to earth.
    pub shunts: [Complex64; 2],
}

/// A fault on a branch acts on the rest of the network as if its current were drawn from the branch's two nodes.
#[derive(Debug, Clone, Copy)]
pub(super) struct Spot {
    /// The share of each node.
    pub drawn: [Complex64; 2],
    /// What the branch adds to the impedance between them and the fault.
    pub within: Complex64,
}

impl Spot {
    /// On the node at one side.
    pub fn at(side: usize) -> Self {
        Self { drawn: if side == 0 { [ONE, ZERO] } else { [ZERO, ONE] }, within: ZERO }
    }

    /// The effect of the fault, from those of drawing its current from each node.
    pub fn blend(&self, effects: [Complex64; 2]) -> Complex64 {
        effects[0] * self.drawn[0] + effects[1] * self.drawn[1]
    }
}

impl TwoPort {
    pub fn empty(nodes: [usize; 2]) -> Self {
        Self { nodes, ratios: [1.0; 2], series: ZERO, shunts: [ZERO; 2] }
    }

    /// The series admittance, then the shunts.
    pub fn admittances(&self) -> [Complex64; 3] {
        [self.series, self.shunts[0], self.shunts[1]]
    }

    /// The current into it at one side, when its nodes' voltages have fallen by `sags`.
    pub fn current(&self, side: usize, sags: [Complex64; 2]) -> Complex64 {
        self.series
            * (sags[1 - side] * self.ratios[1 - side] - sags[side] * self.ratios[side])
            * self.ratios[side]
            - self.shunts[side] * sags[side]
    }

    /// The same branch with ends open and a fault at `share` of its length, and how that fault draws on its nodes.
    /// There is no spot where this sequence's current cannot reach the fault. Only a line has places between its ends.
    pub fn faulted(&self, is_open: [bool; 2], share: f64) -> (Self, Option<Spot>) {
        let mut port = Self { ratios: self.ratios, ..Self::empty(self.nodes) };
        if is_open == [true; 2] {
            return (port, None);
        }
        let at_end = usize::from(share == 1.0);
        if is_open == [false; 2] && (share == 0.0 || share == 1.0) {
            return (*self, Some(Spot::at(at_end)));
        }
        let near = usize::from(is_open[0]);
        if self.series == ZERO {
            // A winding with its own path to earth, or with none.
            port.shunts[near] = self.shunts[near];
            let own = || Spot { drawn: [ZERO; 2], within: self.shunts[at_end].inv() };
            return (
                port,
                if at_end == near { Some(Spot::at(near)) } else { (self.shunts[at_end] != ZERO).then(own) },
            );
        }

        // Each piece of a line has half of its own capacitance at each of its ends.
        let shares = [share, 1.0 - share];
        let impedances = shares.map(|share| self.series.inv() * share);
        let halves = shares.map(|share| self.shunts[0] * share);
        let mut at_fault = halves[0] + halves[1];
        if is_open == [false; 2] {
            if at_fault == ZERO {
                let drawn = [shares[1], shares[0]].map(Complex64::from);
                return (*self, Some(Spot { drawn, within: self.series.inv() * (shares[1] * shares[0]) }));
            }
            port.series = (impedances[0] + impedances[1] + impedances[0] * impedances[1] * at_fault).inv();
            let drawn = [1, 0].map(|other| impedances[other] * port.series);
            port.shunts = [0, 1].map(|side| halves[side] + drawn[side] * at_fault);
            return (port, Some(Spot { drawn, within: impedances[0] * drawn[0] }));
        }
        let far = 1 - near;
        at_fault += halves[far] / (ONE + halves[far] * impedances[far]);
        let passed = (ONE + impedances[near] * at_fault).inv();
        port.shunts[near] = halves[near] + at_fault * passed;
        let mut drawn = [ZERO; 2];
        drawn[near] = passed * (self.ratios[near] / self.ratios[at_end]);
        let within = impedances[near] * passed / (self.ratios[at_end] * self.ratios[at_end]);
        (port, Some(Spot { drawn, within }))
    }

    /// The same branch with ends open, and no fault.
    pub fn opened(&self, is_open: [bool; 2]) -> Self {
        self.faulted(is_open, 0.0).0
    }
}
