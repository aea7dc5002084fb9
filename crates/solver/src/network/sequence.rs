//! One sequence network: its factors, made once, and its answers with a few branches changed.

use std::cell::{OnceCell, RefCell};

use num_complex::Complex64;

use super::circuit::Circuit;
use super::cuts::{Cuts, Edge, MOST_REMOVED, Severance};
use super::factors::{Column, Factors, Failure, ONE, ZERO};
use super::two_port::TwoPort;
use crate::{InputError, phrase};

pub(super) struct SequenceNetwork {
    /// The branches, then the sources.
    pub ports: Vec<TwoPort>,
    /// For each node, the part that series admittances join it to.
    pub parts: Vec<usize>,
    /// For each node, whether its part has a shunt. Any other node stands alone in the matrix.
    pub is_earthed: Vec<bool>,
    pub factors: Factors,
    pub column: RefCell<Column>,
    cuts: OnceCell<Cuts>,
}

impl SequenceNetwork {
    pub fn new(circuit: &Circuit<'_>, ports: Vec<TwoPort>) -> Result<Self, InputError> {
        let parts = circuit.topology.parts(|branch| ports[branch].series != ZERO);
        let (mut diagonal, mut has_shunt) = (vec![ZERO; parts.len()], vec![false; parts.len()]);
        for (node, shunt) in ports.iter().flat_map(|port| port.nodes.into_iter().zip(port.shunts)) {
            diagonal[node] += shunt;
            has_shunt[parts[node]] |= shunt != ZERO;
        }
        let is_earthed = Vec::from_iter(parts.iter().map(|part| has_shunt[*part]));
        (0..parts.len()).filter(|node| !is_earthed[*node]).for_each(|node| diagonal[node] = ONE);
        let joining = ports.iter().filter(|port| port.series != ZERO && is_earthed[port.nodes[0]]);
        for TwoPort { nodes, ratios, series, .. } in joining.clone() {
            (0..2).for_each(|side| diagonal[nodes[side]] += series * (ratios[side] * ratios[side]));
        }
        let entries = joining
            .map(|port| (port.nodes[0], port.nodes[1], -port.series * (port.ratios[0] * port.ratios[1])));
        let factors = Factors::new(diagonal, entries).map_err(|failure| match failure {
            Failure::Singular(node) => circuit.unsolvable_at(node),
            Failure::TooDense => InputError::at("network", phrase!("is too densely meshed to be solved")),
        })?;
        let column = RefCell::new(factors.column());
        Ok(Self { ports, parts, is_earthed, factors, column, cuts: OnceCell::new() })
    }

    pub fn cuts(&self, circuit: &Circuit<'_>) -> &Cuts {
        self.cuts.get_or_init(|| Cuts::new(&circuit.topology, &self.ports))
    }

    /// The network with some ports replaced. They may lose an admittance, but gain none that they lacked.
    pub fn altered(
        &self,
        circuit: &Circuit<'_>,
        mut changes: Vec<(usize, TwoPort)>,
    ) -> Result<Altered<'_>, InputError> {
        changes.retain(|(port, changed)| *changed != self.ports[*port]);
        let mut altered = Altered {
            base: self,
            remade: None,
            changes: Vec::new(),
            severance: Severance::default(),
            updates: Vec::new(),
            coupling: Vec::new(),
        };
        if 3 * changes.len() > MOST_REMOVED {
            let mut ports = self.ports.clone();
            changes.into_iter().for_each(|(port, changed)| ports[port] = changed);
            altered.remade = Some(Box::new(Self::new(circuit, ports)?));
            return Ok(altered);
        }
        for (port, changed) in &changes {
            let (old, new) = (self.ports[*port].admittances(), changed.admittances());
            for part in (0..3).filter(|part| old[*part] != new[*part]) {
                let TwoPort { nodes, ratios, .. } = *changed;
                let weights = [[ratios[0], -ratios[1]], [1.0, 0.0], [0.0, 1.0]][part];
                // The last edge that holds a part is left in. It carries nothing, and the matrix keeps its inverse.
                let is_left_in = !self.is_earthed[nodes[usize::from(part == 2)]]
                    || (new[part] == ZERO
                        && self.cuts(circuit).remove(
                            Edge { port: *port, part },
                            &self.ports,
                            &mut altered.severance,
                        ));
                altered.updates.extend((!is_left_in).then_some(Update {
                    nodes,
                    weights,
                    change: new[part] - old[part],
                }));
            }
        }
        altered.changes = changes;
        altered.couple();
        Ok(altered)
    }
}

/// A change of rank one: `change` times the square of a weighted sum of two nodes' voltages.
struct Update {
    nodes: [usize; 2],
    weights: [f64; 2],
    change: Complex64,
}

impl Update {
    fn drawing(&self, current: Complex64) -> [(usize, Complex64); 2] {
        [0, 1].map(|side| (self.nodes[side], current * self.weights[side]))
    }
}

/// Solved by compensation (Alsaç, Stott and Tinney, 1983), or factorised anew where the changes are many.
pub(super) struct Altered<'s> {
    base: &'s SequenceNetwork,
    remade: Option<Box<SequenceNetwork>>,
    changes: Vec<(usize, TwoPort)>,
    severance: Severance,
    updates: Vec<Update>,
    /// The factors L U of the matrix that couples the updates, in one.
    coupling: Vec<Vec<Complex64>>,
}

impl Altered<'_> {
    fn network(&self) -> &SequenceNetwork {
        self.remade.as_deref().unwrap_or(self.base)
    }

    pub fn is_unchanged(&self) -> bool {
        self.remade.is_none() && self.changes.is_empty()
    }

    pub fn port(&self, port: usize) -> &TwoPort {
        let changed = self.changes.iter().find(|(index, _)| *index == port);
        changed.map_or(&self.network().ports[port], |(_, changed)| changed)
    }

    pub fn is_earthed(&self, node: usize) -> bool {
        let number = || self.base.cuts.get().map_or(0, |cuts| cuts.number(node));
        self.network().is_earthed[node] && !self.severance.cuts_off(number)
    }

    /// What drawing these currents from the unchanged network puts across each update.
    fn across_updates(&self, drawn: &[(usize, Complex64)]) -> Vec<Complex64> {
        let (factors, column) = (&self.base.factors, &mut self.base.column.borrow_mut());
        factors.solve(drawn, &Vec::from_iter(self.updates.iter().flat_map(|update| update.nodes)), column);
        let across = |Update { nodes, weights, .. }: &Update| {
            factors.entry(column, nodes[0]) * weights[0] + factors.entry(column, nodes[1]) * weights[1]
        };
        self.updates.iter().map(across).collect()
    }

    /// Each step of the elimination makes one change to a network that stays whole, so it needs no pivoting.
    fn couple(&mut self) {
        let mut rows =
            Vec::from_iter(self.updates.iter().map(|update| self.across_updates(&update.drawing(ONE))));
        self.updates.iter().enumerate().for_each(|(index, update)| rows[index][index] += update.change.inv());
        for pivot in 0..rows.len() {
            let (above, below) = rows.split_at_mut(pivot + 1);
            for row in below {
                row[pivot] /= above[pivot][pivot];
                for column in pivot + 1..row.len() {
                    row[column] = row[column] - row[pivot] * above[pivot][column];
                }
            }
        }
        self.coupling = rows;
    }

    /// How far the voltage falls at these pairs of nodes, when currents are drawn from nodes that are earthed.
    pub fn sags(&self, mut drawn: Vec<(usize, Complex64)>, pairs: &[[usize; 2]]) -> Vec<[Complex64; 2]> {
        if !self.updates.is_empty() {
            let mut currents = self.across_updates(&drawn);
            let less = |currents: &[Complex64], row: usize, columns: std::ops::Range<usize>| {
                columns
                    .fold(currents[row], |rest, column| rest - self.coupling[row][column] * currents[column])
            };
            let count = currents.len();
            (0..count).for_each(|row| currents[row] = less(&currents, row, 0..row));
            for row in (0..count).rev() {
                currents[row] = less(&currents, row, row + 1..count) / self.coupling[row][row];
            }
            drawn.extend(
                self.updates.iter().zip(currents).flat_map(|(update, current)| update.drawing(-current)),
            );
        }
        let (factors, column) = (&self.network().factors, &mut self.network().column.borrow_mut());
        factors.solve(&drawn, pairs.as_flattened(), column);
        pairs.iter().map(|pair| pair.map(|node| factors.entry(column, node))).collect()
    }
}
