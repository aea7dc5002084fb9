//! Buses, their places on the diagram, and the switches that make two of them one.

use std::collections::BTreeMap;

use tripwise_solver::phrase;

use super::frames::Row;
use super::reader::Reader;
use super::switches::{between_buses, is_branch};
use super::values::numbers;

pub(super) fn read(reader: &mut Reader<'_>) {
    let net = reader.net;
    let drawn =
        net.rows("bus_geodata").filter_map(|row| Some((row.index, [row.number("x")?, row.number("y")?])));
    let drawn = BTreeMap::from_iter(drawn);
    for row in net.rows("bus") {
        let draft = &mut reader.draft;
        if !row.is("in_service") {
            draft.note(phrase!("Dropped, as out of service or switched off"), [row.name()]);
            continue;
        }
        let kv = row.required("vn_kv", draft);
        draft.add_bus(row.index, &row.name(), kv);
        let position = point(&row).or_else(|| drawn.get(&row.index).copied());
        if let (Some(bus), Some([x, y])) = (draft.network.buses.last_mut(), position)
            && x.hypot(y) < 1e12
        {
            // North is up in pandapower, and a diagram counts downward.
            (bus.x, bus.y) = (Some(x), Some(0.0 - y));
        }
    }
    for switch in between_buses(net).filter(|switch| switch.is("closed")) {
        let buses = ["bus", "element"].map(|end| switch.required(end, &mut reader.draft) as i64);
        if is_branch(reader, &switch) {
            reader.draft.join_as_released(buses);
            continue;
        }
        reader.draft.join(buses);
        if switch.positive("z_ohm").is_some() {
            reader.draft.note(phrase!("The impedance of a switch is taken as 0"), [switch.name()]);
        }
    }
}

/// From version 3 a position is GeoJSON.
fn point(bus: &Row<'_>) -> Option<[f64; 2]> {
    numbers(&bus.object("geo").1["coordinates"])?.first_chunk().copied()
}
