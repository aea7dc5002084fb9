//! The methods of coordination side by side.

use tripwise_solver::phrase;

use super::table::{Field, Listing, number, said};
use crate::comparison::Row;
use crate::words;

pub const METHOD: Field<Row> = Field::plain(|| phrase!("Method"), |row| said(&words::method(row.method)));
pub const OPTIMAL_RUNS: Field<Row> = Field::figures(
    || phrase!("Optimal runs"),
    0,
    |row| said(&phrase!("{0} of {1}", row.optimal_runs, row.runs)),
);
pub const BEST: Field<Row> = Field::figures(|| phrase!("Best total (s)"), 6, |row| number(row.best_s));
pub const MEDIAN: Field<Row> = Field::figures(|| phrase!("Median (s)"), 6, |row| number(row.median_s));
pub const WORST: Field<Row> = Field::figures(|| phrase!("Worst (s)"), 6, |row| number(row.worst_s));
/// Rounded up, so that a gap is never understated.
pub const GAP: Field<Row> =
    Field::figures(|| phrase!("Gap (%)"), 3, |row| number(row.gap.map(|gap| (gap * 1e5).ceil() / 1e3)));
pub const RUN_TIME: Field<Row> =
    Field::figures(|| phrase!("Median run time (ms)"), 1, |row| number(row.median_elapsed_s * 1e3));

pub fn comparison(rows: &[Row]) -> Listing {
    Listing::of(
        "comparison",
        phrase!("Comparison"),
        &[METHOD, OPTIMAL_RUNS, BEST, MEDIAN, WORST, GAP, RUN_TIME],
        rows,
    )
}
