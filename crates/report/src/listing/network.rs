//! Tables of fault currents.

use tripwise_sheets::Value;
use tripwise_solver::network::FaultTable;
use tripwise_solver::phrase;

use super::{Listing, number, text};

pub fn bus_levels(table: &FaultTable) -> Listing {
    let rows = table.buses.iter().map(|level| [text(&level.bus), number(level.current_a)]);
    Listing::new(
        "bus levels",
        phrase!("Fault levels"),
        [(phrase!("Bus"), None), (phrase!("Fault current (A)"), Some(1))],
        rows,
    )
}

pub fn faults(table: &FaultTable) -> Listing {
    let columns = [
        (phrase!("Scenario"), None),
        (phrase!("Location"), None),
        (phrase!("Primary"), None),
        (phrase!("Backup"), None),
        (phrase!("Primary (A)"), Some(1)),
        (phrase!("Backup (A)"), Some(1)),
    ];
    let rows = table.faults.iter().flat_map(|fault| {
        fault.backups.iter().map(Some).chain(fault.backups.is_empty().then_some(None)).map(|backup| {
            let (name, current_a) = (
                backup.map_or(Value::Empty, |backup| text(&backup.relay)),
                number(backup.map(|backup| backup.current_a)),
            );
            [
                text(fault.scenario_name()),
                text(&fault.location),
                text(&fault.relay),
                name,
                number(fault.current_a),
                current_a,
            ]
        })
    });
    Listing::new("faults", phrase!("Fault currents"), columns, rows)
}
