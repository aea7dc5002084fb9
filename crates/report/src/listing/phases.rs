//! The phases of a plan of replacements.

use tripwise_sheets::Value;
use tripwise_solver::modernisation::{Phase, Plan};
use tripwise_solver::phrase;

use super::table::{Field, Listing, count, number};

/// A phase after its index.
pub type Row = (usize, Phase);

pub const PHASE: Field<Row> = Field::figures(|| phrase!("Phase"), 0, |(index, _)| count(index + 1));
pub const COST: Field<Row> =
    Field::figures(|| phrase!("Cost so far"), 2, |(_, phase)| number(phase.point.cost));
pub const TOTAL: Field<Row> =
    Field::figures(|| phrase!("Total (s)"), 4, |(_, phase)| number(phase.point.total_time_s));
pub const LOSS: Field<Row> = Field::figures(|| phrase!("Loss (s)"), 4, |(_, phase)| number(phase.loss_s));
pub const ADDED: Field<Row> =
    Field::plain(|| phrase!("Replaced in it"), |(_, phase)| Value::Texts(phase.added.clone()));

pub fn phases(plan: &Plan) -> Listing {
    Listing::of(
        "phases",
        phrase!("Phases"),
        &[PHASE, COST, TOTAL, LOSS, ADDED],
        plan.phases.iter().cloned().enumerate(),
    )
}
