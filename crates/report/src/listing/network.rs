//! The fault levels at each bus, and the currents of one fault.

use tripwise_sheets::Value;
use tripwise_solver::network::{BusLevels, Currents, FaultFlows, FaultLevels, FaultTable, Level};
use tripwise_solver::phrase;

use super::table::{Field, Listing, number, said, text};

pub fn bus_levels(table: &FaultTable) -> Listing {
    let rows = table.buses.iter().map(|level| [text(&level.bus), number(level.current_a)]);
    Listing::new(
        "bus levels",
        phrase!("Fault levels"),
        [(phrase!("Bus"), None), (phrase!("Fault current (A)"), Some(1))],
        rows,
    )
}

fn extreme(level: &Option<Level>) -> Value {
    number(level.as_ref().map(|level| level.current_a))
}

pub const BUS: Field<BusLevels> = Field::plain(|| phrase!("Bus"), |bus| text(&bus.bus));
const VOLTAGE: Field<BusLevels> = Field::plain(|| phrase!("Voltage (kV)"), |bus| number(bus.kv));
pub const THREE_PHASE: Field<BusLevels> =
    Field::figures(|| phrase!("Three-phase (A)"), 1, |bus| number(bus.three_phase_a));
pub const TWO_PHASE: Field<BusLevels> =
    Field::figures(|| phrase!("Two-phase (A)"), 1, |bus| number(bus.two_phase_a));
pub const TWO_PHASE_EARTH: Field<BusLevels> =
    Field::figures(|| phrase!("Two-phase-earth (A)"), 1, |bus| number(bus.two_phase_earth_a));
pub const EARTH: Field<BusLevels> = Field::figures(|| phrase!("Earth (A)"), 1, |bus| number(bus.earth_a));
pub const GREATEST_PHASE: Field<BusLevels> =
    Field::figures(|| phrase!("Greatest phase (A)"), 1, |bus| extreme(&bus.greatest_phase));
pub const LEAST_PHASE: Field<BusLevels> =
    Field::figures(|| phrase!("Least phase (A)"), 1, |bus| extreme(&bus.least_phase));
pub const GREATEST_EARTH: Field<BusLevels> =
    Field::figures(|| phrase!("Greatest earth (A)"), 1, |bus| extreme(&bus.greatest_earth));
pub const LEAST_EARTH: Field<BusLevels> =
    Field::figures(|| phrase!("Least earth (A)"), 1, |bus| extreme(&bus.least_earth));

/// Each type of fault in the normal scenario, then the extremes over all scenarios.
pub fn fault_levels(levels: &FaultLevels) -> Listing {
    let fields = [
        BUS,
        VOLTAGE,
        THREE_PHASE,
        TWO_PHASE,
        TWO_PHASE_EARTH,
        EARTH,
        GREATEST_PHASE,
        LEAST_PHASE,
        GREATEST_EARTH,
        LEAST_EARTH,
    ];
    Listing::of("fault levels", phrase!("Greatest and least fault levels"), &fields, &levels.buses)
}

/// The currents of one fault: its own, then those at each end of each branch.
pub fn end_currents(flows: &FaultFlows) -> Listing {
    let columns = [
        (phrase!("Branch"), None),
        (phrase!("End"), None),
        (phrase!("Phase A (A)"), Some(1)),
        (phrase!("Phase B (A)"), Some(1)),
        (phrase!("Phase C (A)"), Some(1)),
        (phrase!("Residual (A)"), Some(1)),
    ];
    let row = |element, end, Currents { ia_a, ib_a, ic_a, residual_a, .. }| {
        [element, end, number(ia_a), number(ib_a), number(ic_a), number(residual_a)]
    };
    let own = row(said(&phrase!("(the fault)")), Value::Empty, flows.fault_currents);
    let ends =
        flows.end_currents.iter().map(|end| row(text(&end.element), text(end.end.name()), end.currents));
    Listing::new("end currents", phrase!("Currents at each end"), columns, std::iter::once(own).chain(ends))
}
