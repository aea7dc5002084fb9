//! The data that a network lacks for earth faults, and the values in it that are only assumed.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::circuit::Circuit;
use super::equipment::Branch;
use crate::phrase::and_more;
use crate::study::Network;
use crate::{InputError, Phrase, phrase};

/// Some fields of one element of a network.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct ElementFields {
    /// The element's id.
    pub element: String,
    /// The fields' names in a study file.
    pub fields: Vec<String>,
}

impl ElementFields {
    /// Each set of fields with the elements that have it, such as `vector_group of T1, T2`.
    #[doc(hidden)]
    pub fn phrases(all: &[Self]) -> Vec<Phrase> {
        const MOST_NAMED: usize = 20;
        let mut groups: Vec<Vec<&Self>> = Vec::new();
        for each in all {
            match groups.iter_mut().find(|alike| alike[0].fields == each.fields) {
                Some(alike) => alike.push(each),
                None => groups.push(vec![each]),
            }
        }
        let worded = |alike: Vec<&Self>| {
            let ids =
                Vec::from_iter(alike.iter().take(MOST_NAMED).map(|each| each.element.as_str())).join(", ");
            phrase!(
                "{0} of {1}",
                alike[0].fields.join(", "),
                and_more(ids, alike.len().saturating_sub(MOST_NAMED))
            )
        };
        groups.into_iter().map(worded).collect()
    }
}

pub(super) fn missing<'n>(branches: impl Iterator<Item = Branch<'n>>) -> Vec<ElementFields> {
    let lacking = branches.filter(|branch| !branch.missing_fields().is_empty()).map(|branch| ElementFields {
        element: branch.id().to_owned(),
        fields: branch.missing_fields().iter().map(|field| (*field).to_owned()).collect(),
    });
    let mut lacking = Vec::from_iter(lacking);
    // A three-winding transformer is three branches.
    lacking.dedup();
    lacking
}

/// What a network lacks for earth faults.
#[doc(hidden)]
pub fn missing_data(network: &Network) -> Vec<ElementFields> {
    missing(Branch::all(network).into_iter())
}

/// The assumed values that faults use. They are all of the zero sequence, or vector groups, so a balanced fault uses none.
pub(crate) fn assumed(network: &Network, is_balanced: bool) -> Vec<ElementFields> {
    let marks = (network.lines.iter().map(|line| (&line.id, &line.assumed)))
        .chain(network.transformers.iter().map(|transformer| (&transformer.id, &transformer.assumed)))
        .chain(
            network
                .three_winding_transformers
                .iter()
                .map(|transformer| (&transformer.id, &transformer.assumed)),
        )
        .chain(network.grids.iter().map(|grid| (&grid.id, &grid.assumed)));
    let used = marks.filter(|(_, fields)| !is_balanced && !fields.is_empty());
    used.map(|(id, fields)| ElementFields { element: id.clone(), fields: fields.clone() }).collect()
}

/// Why an earth fault that depends on these branches has no answer.
pub(super) fn refusal(circuit: &Circuit<'_>, lacking: &[usize]) -> InputError {
    let missing = missing(lacking.iter().map(|branch| circuit.branches[*branch]));
    let list =
        ElementFields::phrases(&missing).into_iter().reduce(|all, next| phrase!("{0}; {1}", all, next));
    let cause = phrase!(
        "an earth fault here depends on zero-sequence data that is missing: {0}. Enter it, or assume typical values",
        list.unwrap_or_else(|| phrase!(""))
    );
    InputError::at("network", cause)
}
