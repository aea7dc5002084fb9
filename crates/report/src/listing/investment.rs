//! The best layout for each sum of money.

use tripwise_solver::feeder::{InvestmentFront, Layout};
use tripwise_solver::phrase;
use tripwise_solver::study::DeviceKind;

use super::table::{Field, Listing, count, number, said};
use crate::words;

pub const STATUS: Field<Layout> =
    Field::plain(|| phrase!("Status"), |layout| said(&words::status(layout.status)));
pub const COST: Field<Layout> = Field::figures(|| phrase!("Cost"), 2, |layout| number(layout.cost));
pub const INDEX: Field<Layout> =
    Field::figures(|| phrase!("Index (h)"), 4, |layout| number(layout.objective_h()));
pub const BOUND: Field<Layout> =
    Field::figures(|| phrase!("Bound (h)"), 4, |layout| number(layout.lower_bound_h));
pub const CHANGES: Field<Layout> =
    Field::figures(|| phrase!("Changes"), 0, |layout| count(layout.changes.len()));

pub fn investment(result: &InvestmentFront) -> Listing {
    let mut listing =
        Listing::of("investment", phrase!("Investment"), &[STATUS, COST, INDEX, BOUND], &result.front);
    listing.columns.extend(DeviceKind::all().map(|kind| (words::device(kind), Some(0))));
    let with_counts = |(mut row, layout): (Vec<_>, &Layout)| {
        let of_kind = |kind| count(layout.devices.iter().filter(|device| device.kind == kind).count());
        row.extend(DeviceKind::all().map(of_kind));
        row
    };
    listing.rows = listing.rows.iter().zip(&result.front).map(with_counts).collect();
    listing
}
