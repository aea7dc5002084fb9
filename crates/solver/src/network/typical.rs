//! Typical values in the place of missing zero-sequence data.

use super::circuit::{Circuit, Facings};
use super::data_gaps::missing_data;
use super::equipment::{Branch, Source};
use super::model::Model;
use super::phasing::clocks;
use super::state::{State, network_of};
use crate::study::{Network, Phases, Scenario, Transformer};
use crate::{InputError, Study};

/// A line's zero-sequence impedance over its positive-sequence one: the usual rule of thumb.
const LINE_RATIO: f64 = 3.0;
/// From here up, both sides of a transformer are commonly earthed stars.
const TRANSMISSION_KV: f64 = 100.0;

/// The study with typical values for the zero-sequence data that it lacks. Each is listed in its element's `assumed`.
pub fn with_typical_data(study: &Study) -> Result<Study, InputError> {
    let original = network_of(study)?;
    let mut network = original.clone();
    if missing_data(original).is_empty() {
        return Ok(study.clone());
    }
    // An unearthed grid is taken at its word, unless no one has entered any such data.
    if network.lines.iter().all(|line| line.x0_ohm_per_km.is_none())
        && network.grids.iter().all(|grid| grid.x0_over_x1.is_none())
    {
        network
            .grids
            .iter_mut()
            .for_each(|grid| assume(&mut grid.x0_over_x1, 1.0, "x0_over_x1", &mut grid.assumed));
    }
    let rounded = |ohm_per_km: f64| format!("{ohm_per_km:.9e}").parse().unwrap_or(ohm_per_km);
    for line in &mut network.lines {
        // A series capacitor is the same in every sequence.
        let ratio = if line.x_ohm_per_km < 0.0 { 1.0 } else { LINE_RATIO };
        assume(
            &mut line.r0_ohm_per_km,
            rounded(ratio * line.r_ohm_per_km),
            "r0_ohm_per_km",
            &mut line.assumed,
        );
        assume(
            &mut line.x0_ohm_per_km,
            rounded(ratio * line.x_ohm_per_km),
            "x0_ohm_per_km",
            &mut line.assumed,
        );
    }
    assume_vector_groups(original, &mut network)?;
    let study = Study { network: Some(network), ..study.clone() };
    study.validate().map(|()| study)
}

fn assume<T>(field: &mut Option<T>, typical: T, name: &str, assumed: &mut Vec<String>) {
    if field.is_none() {
        *field = Some(typical);
        assumed.extend((!assumed.iter().any(|known| known == name)).then(|| name.to_owned()));
    }
}

/// The groups agree round every loop, those that a normally open point would close too, where that can be.
fn assume_vector_groups(original: &Network, network: &mut Network) -> Result<(), InputError> {
    let model = |closed: Vec<String>| {
        let state = State { scenario: Scenario { closed, ..Scenario::default() }, line_out: None };
        Model::new(original, &Facings::default(), &state)
    };
    let normal = || Model::new(original, &Facings::default(), &State::normal());
    let model = model(Branch::all(original).iter().map(|branch| branch.id().to_owned()).collect())
        .or_else(|_| normal())?;
    let circuit = &model.circuit;
    let clocks = clocks(circuit, &mut |end| {
        let lag = typical_lag(&model, end.branch);
        if end.side == 0 { lag } else { 12 - lag }
    });
    let clocks = clocks.map_err(|cause| InputError::at("network", cause))?;
    let lag = |from: usize, to: usize| (12 + clocks[to] - clocks[from]) % 12;

    for (branch, transformer) in (original.lines.len()..).zip(&mut network.transformers) {
        let [from, to] = circuit.nodes(branch);
        let letters = match (lag(from, to) % 2, earthed_side(circuit, branch, transformer)) {
            (0, _) => "YNyn",
            (_, 0) => "YNd",
            _ => "Dyn",
        };
        assume(
            &mut transformer.vector_group,
            format!("{letters}{}", lag(from, to)),
            "vector_group",
            &mut transformer.assumed,
        );
    }
    let first_leg = circuit.branches.len() - 3 * original.three_winding_transformers.len();
    for (branch, transformer) in (first_leg..).step_by(3).zip(&mut network.three_winding_transformers) {
        let [mv, lv] =
            [1, 2].map(|leg| match lag(circuit.nodes(branch)[0], circuit.nodes(branch + leg)[0]) {
                lag if lag % 2 == 0 => format!("yn{lag}"),
                lag => format!("d{lag}"),
            });
        assume(
            &mut transformer.vector_group,
            format!("YN{mv}{lv}"),
            "vector_group",
            &mut transformer.assumed,
        );
    }
    Ok(())
}

fn low_side(circuit: &Circuit<'_>, branch: usize) -> usize {
    let [from_kv, to_kv] = circuit.nodes(branch).map(|node| circuit.bus(node).kv);
    usize::from(to_kv <= from_kv)
}

/// The star of a star-delta transformer: the side with a neutral impedance, else the one away from a generator
/// that it steps up, else the low-voltage one.
fn earthed_side(circuit: &Circuit<'_>, branch: usize, transformer: &Transformer) -> usize {
    let neutrals = [
        transformer.from_neutral_ohm.or(transformer.from_neutral_x_ohm),
        transformer.to_neutral_ohm.or(transformer.to_neutral_x_ohm),
    ];
    let low = low_side(circuit, branch);
    let node = circuit.nodes(branch)[low];
    let steps_up = circuit.topology.ends_at(node).len() == 1
        && circuit
            .sources
            .iter()
            .any(|infeed| infeed.node == node && matches!(infeed.source, Source::Generator(_)));
    neutrals.iter().position(Option::is_some).unwrap_or(if steps_up { 1 - low } else { low })
}

/// How far side 1 lags side 0: Dyn11, YNd1, YNyn0 or YNyn0d11.
fn typical_lag(model: &Model<'_>, branch: usize) -> u8 {
    let circuit = &model.circuit;
    let Branch::Transformer(transformer) = circuit.branches[branch] else {
        return u8::from(matches!(circuit.branches[branch], Branch::Leg(_, 2)));
    };
    let [from_kv, to_kv] = circuit.nodes(branch).map(|node| circuit.bus(node).kv);
    let has_two_neutrals = transformer.from_neutral_ohm.is_some() && transformer.to_neutral_ohm.is_some();
    if from_kv == to_kv
        || from_kv.min(to_kv) >= TRANSMISSION_KV
        || has_two_neutrals
        || model.branch_phases(branch) != Phases::ALL
    {
        return 0;
    }
    if earthed_side(circuit, branch, transformer) == 1 { 11 } else { 1 }
}
