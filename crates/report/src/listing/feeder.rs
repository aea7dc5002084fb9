//! Tables of reliability and placement.

use tripwise_sheets::{Row, Value};
use tripwise_solver::adoption::NewDevice;
use tripwise_solver::feeder::{Layout, Reliability};
use tripwise_solver::study::DeviceKind;
use tripwise_solver::{Phrase, phrase};

use super::table::{Listing, number, said, text};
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
    Listing { name: "indices", title: phrase!("Indices"), columns, rows: rows.into_iter().collect() }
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

/// The reclosers and fuses that an adopted layout brings.
pub fn new_devices(added: &[NewDevice]) -> Listing {
    let columns = [
        (phrase!("New device"), None),
        (phrase!("Kind"), None),
        (phrase!("Section"), None),
        (phrase!("CT"), None),
        (phrase!("Load (A)"), Some(1)),
    ];
    let row = |own: &NewDevice| {
        let ct = own.ct.as_deref().map_or(Value::Empty, text);
        [text(&own.id), said(&words::device(own.kind)), text(&own.section), ct, number(own.load_a)]
    };
    Listing::new("new_devices", phrase!("New devices"), columns, added.iter().map(row))
}
