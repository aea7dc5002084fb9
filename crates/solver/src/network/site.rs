//! How a caller names a fault.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::circuit::Circuit;
use super::equipment::{Branch, Terminal};
use super::fault::FaultType;
use super::probe::Point;
use crate::topology::End;
use crate::{InputError, Phrase, phrase};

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
    /// Just inside an end of any branch.
    End(BranchEnd),
}

/// One end of a line, transformer, reactor or switch.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct BranchEnd {
    /// The branch's id.
    pub element: String,
    /// Which of its ends.
    pub end: Terminal,
}

impl BranchEnd {
    /// That end of the branch with this id.
    pub fn new(element: impl Into<String>, end: Terminal) -> Self {
        Self { element: element.into(), end }
    }
}

/// What kind of fault it is, and what has opened.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct FaultOptions {
    /// Three-phase when absent or, on a lateral, the greatest that its phases allow.
    #[serde(rename = "type")]
    pub fault_type: Option<FaultType>,
    /// The fault's resistance.
    pub ohm: f64,
    /// The ends that are open, besides those of the scenario.
    pub open_ends: Vec<BranchEnd>,
}

fn refuse(cause: Phrase) -> InputError {
    InputError::at("network", cause)
}

pub(super) fn find_point(circuit: &Circuit<'_>, site: &FaultSite) -> Result<Point, InputError> {
    let (id, percent, is_line) = match site {
        FaultSite::Bus(id) => {
            let bus = circuit.network.buses.iter().position(|bus| bus.id == *id);
            return bus.map(Point::Node).ok_or_else(|| refuse(phrase!("there is no bus \"{0}\"", id)));
        }
        FaultSite::End(end) => {
            return find_end(circuit, end).map(|end| Point::Along(end.branch, end.side as f64));
        }
        FaultSite::Line { id, percent } => (id, *percent, true),
        FaultSite::Transformer { id, percent } => (id, *percent, false),
    };
    let is_named = |branch: &Branch<'_>| {
        branch.id() == id && if is_line { branch.is_line() } else { matches!(branch, Branch::Transformer(_)) }
    };
    let branch = circuit.branches.iter().position(is_named);
    let branch = branch.ok_or_else(|| refuse(phrase!("there is no line or transformer \"{0}\"", id)))?;
    if !(if is_line { (0.0..=100.0).contains(&percent) } else { percent == 0.0 || percent == 100.0 }) {
        return Err(refuse(phrase!(
            "a fault is from 0% to 100% along a line, or at either end of a transformer"
        )));
    }
    Ok(Point::Along(branch, percent / 100.0))
}

pub(super) fn find_end(circuit: &Circuit<'_>, named: &BranchEnd) -> Result<End, InputError> {
    let branches = circuit.branches.iter().enumerate().filter(|(_, branch)| branch.id() == named.element);
    let mut ends = branches.filter_map(|(branch, own)| {
        (0..2).find(|side| own.terminal(*side) == Some(named.end)).map(|side| End { branch, side })
    });
    match (ends.next(), ends.next()) {
        (Some(end), None) => Ok(end),
        (Some(_), Some(_)) => {
            Err(refuse(phrase!("\"{0}\" is the id of more than one element; rename one", &named.element)))
        }
        (None, _) => Err(refuse(phrase!(
            "there is no branch \"{0}\" with an end \"{1}\"",
            &named.element,
            named.end.name()
        ))),
    }
}
