//! A network in one scenario, as admittances per unit of 1 MVA and each bus's voltage.

use std::collections::BTreeSet;

use num_complex::Complex64;

use super::State;
use super::factors::{Factors, Failure, ZERO};
use crate::problem::Ids;
use crate::study::{Generator, Line, Network, Transformer};
use crate::topology::{self, Facing, Topology};
use crate::{InputError, phrase};

const USUAL_POWER_FACTOR: f64 = 0.85;
/// The c_max of IEC 60909-0, table 1.
const USUAL_GREATEST_VOLTAGE_FACTOR: f64 = 1.1;
/// A current below this share of the fault's is the rounding error of one that is 0.
const NEGLIGIBLE: f64 = 1e-7;

/// A line or a transformer.
pub(super) struct Branch<'n> {
    pub id: &'n str,
    pub is_line: bool,
    pub buses: [usize; 2],
    pub relays: [Option<&'n str>; 2],
    pub admittance: Complex64,
    /// Each bus's voltage over the winding's.
    pub ratios: [f64; 2],
    /// It is in service and supplied.
    pub is_live: bool,
}

pub(super) struct Source<'n> {
    pub id: &'n str,
    pub bus: usize,
    /// 0 when it is out.
    pub admittance: Complex64,
}

pub(super) struct PerUnit<'n> {
    pub network: &'n Network,
    pub voltage_factor: f64,
    /// The lines, then the transformers.
    pub branches: Vec<Branch<'n>>,
    /// The generators, then the grids.
    pub sources: Vec<Source<'n>>,
    pub topology: Topology,
    pub is_supplied: Vec<bool>,
}

impl Branch<'_> {
    /// The current into the branch at one end, when its buses' voltages have fallen by `sags`.
    pub fn current(&self, end: usize, sags: [Complex64; 2]) -> Complex64 {
        self.admittance
            * (sags[1 - end] * self.ratios[1 - end] - sags[end] * self.ratios[end])
            * self.ratios[end]
    }
}

/// The buses of the sources that run, grids first.
pub(super) fn source_buses(sources: &[Source<'_>]) -> impl Iterator<Item = usize> {
    sources.iter().rev().filter(|source| source.admittance != ZERO).map(|source| source.bus)
}

pub(super) fn magnitude(value: Complex64) -> f64 {
    libm::hypot(value.re, value.im)
}

impl<'n> PerUnit<'n> {
    pub fn new(network: &'n Network, state: &State) -> Result<Self, InputError> {
        if network.generators.is_empty() && network.grids.is_empty() {
            return Err(InputError::at(
                "network",
                phrase!("has no source, so no fault current flows; add a grid or a generator"),
            ));
        }
        let bus_ids: Ids<'_> = network.buses.iter().map(|bus| bus.id.as_str()).collect();
        let bus = |id: &String| bus_ids.index_of(id).unwrap_or_default();
        let scenario = &state.scenario;
        let out: BTreeSet<&str> = scenario.out.iter().map(String::as_str).collect();
        let voltage_factor = scenario.voltage_factor.or(network.voltage_factor).unwrap_or(1.0);

        let lines =
            network.lines.iter().map(|line| line_branch(network, line, [&line.from, &line.to].map(bus)));
        let transformers =
            network.transformers.iter().map(|t| transformer_branch(network, t, [&t.from, &t.to].map(bus)));
        let mut branches: Vec<Branch<'n>> = lines.chain(transformers).collect();
        for (index, branch) in branches.iter_mut().enumerate() {
            branch.is_live = state.line_out != Some(index) && !out.contains(branch.id);
        }
        let source = |id: &'n String, at: &String, runs: bool, impedance: Complex64| Source {
            id,
            bus: bus(at),
            admittance: if runs && !out.contains(id.as_str()) { impedance.inv() } else { ZERO },
        };
        let generators = network.generators.iter().map(|generator| {
            let runs = !(scenario.min_generation && generator.off_at_minimum);
            source(
                &generator.id,
                &generator.bus,
                runs,
                generator_impedance(network, generator, bus(&generator.bus)),
            )
        });
        let grids = network.grids.iter().map(|grid| {
            let mva = grid
                .min_short_circuit_mva
                .filter(|_| scenario.min_generation)
                .unwrap_or(grid.short_circuit_mva);
            let direction = Complex64::new(grid.r_over_x.unwrap_or(0.0), 1.0);
            source(&grid.id, &grid.bus, true, direction * (voltage_factor / mva / magnitude(direction)))
        });
        let sources: Vec<Source<'n>> = generators.chain(grids).collect();
        let joined = branches.iter().map(|branch| topology::Branch {
            nodes: branch.buses,
            sites: branch.relays.map(|relay| relay.map(|_| Facing::Into)),
            in_service: branch.is_live,
        });
        let topology = Topology::new(network.buses.len(), joined.collect());
        let is_supplied = topology.reached_from(source_buses(&sources));
        branches.iter_mut().for_each(|branch| branch.is_live &= is_supplied[branch.buses[0]]);
        Ok(Self { network, voltage_factor, branches, sources, topology, is_supplied })
    }

    /// The factors of the admittance matrix. A bus without supply stands alone in it.
    pub fn factorise(&self) -> Result<Factors, InputError> {
        let mut diagonal: Vec<Complex64> =
            self.is_supplied.iter().map(|supplied| Complex64::new(f64::from(!supplied), 0.0)).collect();
        self.sources.iter().for_each(|source| diagonal[source.bus] += source.admittance);
        let live = self.branches.iter().filter(|branch| branch.is_live);
        for branch in live.clone() {
            (0..2).for_each(|end| {
                diagonal[branch.buses[end]] += branch.admittance * (branch.ratios[end] * branch.ratios[end])
            });
        }
        let entries = live.map(|branch| {
            (branch.buses[0], branch.buses[1], -branch.admittance * (branch.ratios[0] * branch.ratios[1]))
        });
        Factors::new(diagonal, entries).map_err(|failure| match failure {
            Failure::Singular(bus) => self.unsolvable_at(bus),
            Failure::TooDense => InputError::at("network", phrase!("is too densely meshed to be solved")),
        })
    }

    pub fn unsolvable_at(&self, bus: usize) -> InputError {
        let cause = phrase!(
            "the impedances at bus {0} cancel, or differ too widely in size, so its fault current cannot be found",
            &self.network.buses[bus].id
        );
        InputError::at("network", cause)
    }

    pub fn unsupplied(&self) -> Vec<String> {
        let buses = self.network.buses.iter().zip(&self.is_supplied);
        buses.filter(|(_, supplied)| !**supplied).map(|(bus, _)| bus.id.clone()).collect()
    }

    /// The amperes of one per unit at a bus.
    pub fn base_a(&self, bus: usize) -> f64 {
        1e3 / (3.0_f64.sqrt() * self.network.buses[bus].kv)
    }

    /// What a directional relay at a bus sees of a current, given as a share of the fault's: 0 if it flows backwards.
    pub fn seen_a(&self, bus: usize, share: Complex64, fault: Complex64) -> f64 {
        // To a hundredth of an ampere, so that a table which is printed and read again is the same table.
        if share.re > NEGLIGIBLE {
            (magnitude(share * fault) * self.base_a(bus) * 100.0).round() / 100.0
        } else {
            0.0
        }
    }
}

fn line_branch<'n>(network: &Network, line: &'n Line, buses: [usize; 2]) -> Branch<'n> {
    let kv = network.buses[buses[0]].kv;
    let impedance = Complex64::new(line.r_ohm_per_km, line.x_ohm_per_km) * (line.length_km / (kv * kv));
    let relays = [line.from_relay.as_deref(), line.to_relay.as_deref()];
    Branch {
        id: &line.id,
        is_line: true,
        buses,
        relays,
        admittance: impedance.inv(),
        ratios: [1.0; 2],
        is_live: true,
    }
}

/// The greatest voltage factor, if the corrections of IEC 60909-0 apply.
fn correcting_c(network: &Network) -> Option<f64> {
    network
        .iec_60909
        .then(|| network.voltage_factor.filter(|c| *c > 1.0).unwrap_or(USUAL_GREATEST_VOLTAGE_FACTOR))
}

fn transformer_branch<'n>(network: &Network, transformer: &'n Transformer, buses: [usize; 2]) -> Branch<'n> {
    let own = Complex64::new(transformer.r_percent.unwrap_or(0.0), transformer.x_percent) / 100.0;
    let k_t = correcting_c(network).map_or(1.0, |c| 0.95 * c / (1.0 + 0.6 * own.im));
    let ratio =
        |bus: usize, rated_kv: Option<f64>| rated_kv.map_or(1.0, |rated_kv| network.buses[bus].kv / rated_kv);
    Branch {
        id: &transformer.id,
        is_line: false,
        buses,
        relays: [transformer.from_relay.as_deref(), transformer.to_relay.as_deref()],
        admittance: (own * (k_t / transformer.mva)).inv(),
        ratios: [ratio(buses[0], transformer.from_kv), ratio(buses[1], transformer.to_kv)],
        is_live: true,
    }
}

fn generator_impedance(network: &Network, generator: &Generator, bus: usize) -> Complex64 {
    let own = Complex64::new(generator.r_percent.unwrap_or(0.0), generator.x_percent) / 100.0;
    let ratio = generator.kv.map_or(1.0, |rated_kv| rated_kv / network.buses[bus].kv);
    let cos_phi = generator.power_factor.unwrap_or(USUAL_POWER_FACTOR);
    let k_g =
        correcting_c(network).map_or(1.0, |c| c / ratio / (1.0 + own.im * (1.0 - cos_phi * cos_phi).sqrt()));
    own * (k_g * ratio * ratio / generator.mva)
}
