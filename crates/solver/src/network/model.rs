//! A circuit's three sequence networks, each factorised when it is first needed.

use std::cell::OnceCell;

use num_complex::Complex64;

use super::circuit::{Circuit, Facings};
use super::corrections::{Unit, units};
use super::cuts::Edge;
use super::equipment::Source;
use super::factors::{ONE, ZERO, magnitude};
use super::impedances::{Sequence, branch_port, source_port};
use super::phasing::{Phasing, in_scenario};
use super::sequence::SequenceNetwork;
use super::state::State;
use super::two_port::TwoPort;
use crate::InputError;
use crate::study::{Network, Phases};

type Lazy<T> = OnceCell<Result<T, InputError>>;

fn forced<T>(lazy: &Lazy<T>, make: impl FnOnce() -> Result<T, InputError>) -> Result<&T, InputError> {
    lazy.get_or_init(make).as_ref().map_err(Clone::clone)
}

/// A network in one scenario, ready for any number of faults.
pub(crate) struct Model<'n> {
    pub circuit: Circuit<'n>,
    pub(super) phasing: Phasing,
    units: Vec<Unit>,
    /// For each node, the part that it is joined to without a transformer. Empty where there is no unit.
    levels: Vec<usize>,
    has_own_negative: bool,
    sequences: [Lazy<SequenceNetwork>; 3],
    resistive: Lazy<Option<SequenceNetwork>>,
    injections: Lazy<Injections>,
    lacks_earth_data: Lazy<Vec<bool>>,
}

/// What the converters do to the positive-sequence network.
#[derive(Default)]
pub(super) struct Injections {
    /// Each one's source, and its current. That lags by the angle of the impedance at its own bus.
    pub currents: Vec<(usize, Complex64)>,
    /// How far they raise each node's voltage. Empty where none runs.
    pub rises: Vec<Complex64>,
}

impl<'n> Model<'n> {
    /// The network must have been validated.
    pub fn new(network: &'n Network, facings: &Facings<'_>, state: &State) -> Result<Self, InputError> {
        let circuit = Circuit::new(network, facings, state)?;
        let phasing = Phasing::new(&circuit).map_err(|cause| in_scenario(&state.scenario.id, cause))?;
        let units = units(&circuit);
        let levels = match units.is_empty() {
            true => Vec::new(),
            false => circuit.topology.parts(|branch| !circuit.branches[branch].is_transformer()),
        };
        Ok(Self {
            circuit,
            phasing,
            units,
            levels,
            has_own_negative: network.generators.iter().any(|generator| generator.x2_percent.is_some()),
            sequences: Default::default(),
            resistive: OnceCell::new(),
            injections: OnceCell::new(),
            lacks_earth_data: OnceCell::new(),
        })
    }

    pub fn phases_at(&self, node: usize) -> Phases {
        self.phasing.phases([node; 2])
    }

    pub fn branch_phases(&self, branch: usize) -> Phases {
        self.phasing.phases(self.circuit.nodes(branch))
    }

    fn port(&self, port: usize, sequence: Sequence, unit_factor: Option<f64>) -> TwoPort {
        match port.checked_sub(self.circuit.branches.len()) {
            None => branch_port(&self.circuit, port, self.branch_phases(port), sequence, unit_factor),
            Some(source) => source_port(&self.circuit, source, sequence, unit_factor),
        }
    }

    /// A unit's transformer and generator, with these factors.
    fn unit_ports(&self, unit: &Unit, sequence: Sequence, factors: [f64; 2]) -> [(usize, TwoPort); 2] {
        let ports = [unit.branch, self.circuit.branches.len() + unit.source];
        [0, 1].map(|index| (ports[index], self.port(ports[index], sequence, Some(factors[index]))))
    }

    /// The power station units that a node is inside.
    fn units_around(&self, node: usize) -> impl Iterator<Item = &Unit> {
        self.units
            .iter()
            .filter(move |unit| self.levels[self.circuit.sources[unit.source].node] == self.levels[node])
    }

    pub(super) fn is_inside_unit(&self, node: usize) -> bool {
        self.units_around(node).next().is_some()
    }

    /// The ports that differ for a fault at a node, because it is inside a unit.
    pub(super) fn ports_around(&self, node: usize, sequence: Sequence) -> Vec<(usize, TwoPort)> {
        self.units_around(node)
            .flat_map(|unit| self.unit_ports(unit, sequence, [1.0, unit.inside_factor]))
            .collect()
    }

    /// The equivalent source at a fault, per unit.
    pub(super) fn voltage(&self, node: usize) -> f64 {
        self.circuit.voltage_factors(node)[0]
            * self.units_around(node).next().map_or(1.0, |unit| unit.voltage_ratio)
    }

    /// The sequence that stands for one: the negative is the positive, unless a generator makes it differ.
    pub(super) fn distinct(&self, sequence: Sequence) -> Sequence {
        if sequence == Sequence::Negative && !self.has_own_negative { Sequence::Positive } else { sequence }
    }

    pub(super) fn network(&self, sequence: Sequence) -> Result<&SequenceNetwork, InputError> {
        forced(&self.sequences[sequence as usize], || {
            let count = self.circuit.branches.len() + self.circuit.sources.len();
            let mut ports = Vec::from_iter((0..count).map(|port| self.port(port, sequence, None)));
            for unit in &self.units {
                self.unit_ports(unit, sequence, [unit.factor; 2])
                    .into_iter()
                    .for_each(|(port, own)| ports[port] = own);
            }
            SequenceNetwork::new(&self.circuit, ports)
        })
    }

    /// The zero-sequence network with resistors of the same sizes, if it has capacitance. The angle of a charging
    /// current does not tell on which side a fault is; through resistors, current flows only toward it.
    pub(super) fn resistive(&self) -> Result<Option<&SequenceNetwork>, InputError> {
        let made = forced(&self.resistive, || {
            let ports = &self.network(Sequence::Zero)?.ports;
            let has_capacitance =
                ports[..self.circuit.network.lines.len()].iter().any(|port| port.shunts[0] != ZERO);
            let size = |admittance| Complex64::from(magnitude(admittance));
            let resistors = ports.iter().map(|port| TwoPort {
                series: size(port.series),
                shunts: port.shunts.map(size),
                ..*port
            });
            has_capacitance.then(|| SequenceNetwork::new(&self.circuit, resistors.collect())).transpose()
        });
        made.map(Option::as_ref)
    }

    pub(super) fn injections(&self) -> Result<&Injections, InputError> {
        forced(&self.injections, || {
            let network = self.network(Sequence::Positive)?;
            let (factors, column) = (&network.factors, &mut network.column.borrow_mut());
            let (mut currents, mut at_nodes) = (Vec::new(), Vec::new());
            for (source, infeed) in self.circuit.sources.iter().enumerate().filter(|(_, infeed)| infeed.runs)
            {
                if let Source::Converter(converter) = infeed.source {
                    factors.solve(&[(infeed.node, ONE)], &[], column);
                    let impedance = factors.entry(column, infeed.node);
                    let current =
                        impedance.conj() * (converter.mva * converter.fault_multiple / magnitude(impedance));
                    currents.push((source, current));
                    at_nodes.push((infeed.node, current));
                }
            }
            let nodes = Vec::from_iter(0..if currents.is_empty() { 0 } else { network.parts.len() });
            factors.solve(&at_nodes, &nodes, column);
            Ok(Injections {
                currents,
                rises: nodes.iter().map(|node| factors.entry(column, *node)).collect(),
            })
        })
    }

    /// Each live branch that lacks zero-sequence data, and the earth faults that depend on it.
    fn lacking(&self, zero: &SequenceNetwork) -> impl Iterator<Item = (usize, Reach)> {
        let lacks = |branch: &usize| {
            !self.circuit.branches[*branch].missing_fields().is_empty() && self.circuit.is_live(*branch)
        };
        (0..self.circuit.branches.len()).filter(lacks).map(move |port| {
            let (cuts, edge, node) =
                (zero.cuts(&self.circuit), Edge { port, part: 0 }, zero.ports[port].nodes[0]);
            let is_spur =
                self.circuit.branches[port].is_line() && zero.is_earthed[node] && cuts.is_bridge(edge);
            (
                port,
                if is_spur {
                    Reach::Beyond(cuts.beyond(edge, &zero.ports))
                } else {
                    Reach::Part(zero.parts[node])
                },
            )
        })
    }

    /// Whether an earth fault at a node depends on data that the network lacks.
    pub(super) fn lacks_earth_data(&self, node: usize) -> Result<bool, InputError> {
        let lacking = forced(&self.lacks_earth_data, || {
            let zero = self.network(Sequence::Zero)?;
            let count = zero.parts.len();
            // For each number, the one up to which a spur that starts there reaches.
            let (mut parts, mut spurs, mut lacks_any) = (vec![false; count], vec![0; count + 1], false);
            for (_, reach) in self.lacking(zero) {
                lacks_any = true;
                match reach {
                    Reach::Part(part) => parts[part] = true,
                    Reach::Beyond(numbers) => spurs[numbers.start] = numbers.end,
                }
            }
            (1..=count).for_each(|number| spurs[number] = spurs[number].max(spurs[number - 1]));
            let is_on_spur = |number: usize| number < spurs[number];
            let lacks =
                |node: usize| parts[zero.parts[node]] || is_on_spur(zero.cuts(&self.circuit).number(node));
            Ok((0..count).map(|node| lacks_any && lacks(node)).collect())
        });
        Ok(lacking?[node])
    }

    /// The branches whose missing data an earth fault at one of these nodes depends on.
    pub(super) fn lacking_for(&self, nodes: [usize; 2]) -> Result<Vec<usize>, InputError> {
        let zero = self.network(Sequence::Zero)?;
        let matters = |reach: &Reach, node: usize| match reach {
            Reach::Part(part) => zero.parts[node] == *part,
            Reach::Beyond(numbers) => numbers.contains(&zero.cuts(&self.circuit).number(node)),
        };
        let lacking = self.lacking(zero).filter(|(_, reach)| nodes.iter().any(|node| matters(reach, *node)));
        Ok(lacking.map(|(branch, _)| branch).collect())
    }
}

/// The nodes whose earth faults send current through a branch.
enum Reach {
    Part(usize),
    /// It is the only way to earth for the nodes with these numbers, and for no others.
    Beyond(std::ops::Range<usize>),
}
