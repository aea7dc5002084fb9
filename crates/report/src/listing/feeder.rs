//! Tables of reliability and placement.

use tripwise_sheets::{Row, Value};
use tripwise_solver::feeder::{InvestmentFront, Layout, Reliability};
use tripwise_solver::study::DeviceKind;
use tripwise_solver::{Phrase, phrase};

use super::{Listing, count, number, said, text};
use crate::words;

/// The indices of some layouts side by side.
pub fn indices(layouts: &[(Phrase, &Reliability)]) -> Listing {
    let mut rows: Vec<Row> = Vec::new();
    for (_, layout) in layouts {
        for (row, (name, _, value)) in words::indices(layout).into_iter().enumerate() {
            rows.extend((row == rows.len()).then(|| vec![said(&name)]));
            rows[row].push(number(value));
        }
    }
    let columns = std::iter::once((phrase!("Index"), None))
        .chain(layouts.iter().map(|(name, _)| (name.clone(), Some(6))))
        .collect();
    Listing { name: "indices", title: phrase!("Indices"), columns, rows }
}

pub fn sections(reliability: &Reliability) -> Listing {
    let columns = [
        (phrase!("Section"), None),
        (phrase!("Outage (h/yr)"), Some(4)),
        (phrase!("Interruptions (/yr)"), Some(4)),
        (phrase!("Momentary (/yr)"), Some(4)),
        (phrase!("Not supplied (MWh/yr)"), Some(4)),
    ];
    let rows = reliability.sections.iter().map(|own| {
        [
            text(&own.section),
            number(own.outage_h),
            number(own.interruptions),
            number(own.momentary_interruptions),
            number(own.energy_not_supplied_mwh),
        ]
    });
    Listing::new("sections", phrase!("Reliability of each section"), columns, rows)
}

fn sections_with(layout: &Layout, kind: DeviceKind) -> Vec<String> {
    layout.devices.iter().filter(|device| device.kind == kind).map(|device| device.section.clone()).collect()
}

pub fn layout(layout: &Layout) -> Listing {
    let placed = DeviceKind::all()
        .map(|kind| (kind, sections_with(layout, kind)))
        .filter(|(_, sections)| !sections.is_empty());
    let rows = placed.map(|(kind, sections)| [said(&words::device(kind)), Value::Texts(sections)]);
    Listing::new(
        "layout",
        phrase!("Proposed devices"),
        [(phrase!("Device"), None), (phrase!("Sections"), None)],
        rows,
    )
}

pub fn investment(result: &InvestmentFront) -> Listing {
    let figures = [
        (phrase!("Status"), None),
        (phrase!("Cost"), Some(2)),
        (phrase!("Index (h)"), Some(4)),
        (phrase!("Bound (h)"), Some(4)),
    ];
    let rows = result.front.iter().map(|layout| {
        let figures = [
            said(&words::status(layout.status)),
            number(layout.cost),
            number(layout.objective_h()),
            number(layout.lower_bound_h),
        ];
        figures
            .into_iter()
            .chain(DeviceKind::all().map(|kind| count(sections_with(layout, kind).len())))
            .collect()
    });
    let columns =
        figures.into_iter().chain(DeviceKind::all().map(|kind| (words::device(kind), Some(0)))).collect();
    Listing { name: "investment", title: phrase!("Investment"), columns, rows: rows.collect() }
}
