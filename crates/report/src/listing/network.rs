//! The fault level at each bus.

use tripwise_solver::network::FaultTable;
use tripwise_solver::phrase;

use super::table::{Listing, number, text};

pub fn bus_levels(table: &FaultTable) -> Listing {
    let rows = table.buses.iter().map(|level| [text(&level.bus), number(level.current_a)]);
    Listing::new(
        "bus levels",
        phrase!("Fault levels"),
        [(phrase!("Bus"), None), (phrase!("Fault current (A)"), Some(1))],
        rows,
    )
}
