//! The points of a front of replacements.

use tripwise_sheets::Value;
use tripwise_solver::modernisation::{Front, Point, Robustness};
use tripwise_solver::phrase;

use super::table::{Field, Listing, count, number, said};
use crate::words;

pub const COUNT: Field<Point> = Field::figures(|| phrase!("Count"), 0, |point| count(point.count));
pub const COST: Field<Point> = Field::figures(|| phrase!("Cost"), 2, |point| number(point.cost));
pub const TOTAL: Field<Point> =
    Field::figures(|| phrase!("Total (s)"), 4, |point| number(point.total_time_s));
pub const BOUND: Field<Point> =
    Field::figures(|| phrase!("Bound (s)"), 4, |point| number(point.lower_bound_s));
pub const STATUS: Field<Point> =
    Field::plain(|| phrase!("Status"), |point| said(&words::status(point.status)));
const REPLACED: Field<Point> =
    Field::plain(|| phrase!("Replaced"), |point| Value::Texts(point.replaced.clone()));

pub fn front(front: &Front) -> Listing {
    Listing::of("front", phrase!("Front"), &[COUNT, COST, TOTAL, BOUND, STATUS, REPLACED], &front.front)
}

pub fn robustness(front: &Front, matrix: &Robustness) -> Listing {
    let scenarios = matrix.scenarios.iter().map(|scenario| (phrase!("{0}", scenario), None));
    let rows = front.front.iter().zip(&matrix.rows).filter(|(_, row)| !row.is_empty()).map(|(point, row)| {
        std::iter::once(count(point.count))
            .chain(row.iter().map(|outcome| said(&words::robustness(outcome.verdict))))
            .collect::<Vec<_>>()
    });
    let columns = std::iter::once((phrase!("Count"), Some(0))).chain(scenarios).collect();
    Listing { name: "robustness", title: phrase!("Robustness"), columns, rows: rows.collect() }
}
