//! The tables of curves, replacements and fixed devices.

use tripwise_solver::study::{CurvePoint, CustomCurve, Direction, FixedDevice, RelayReplacement};

use super::Kind::{Choice, Flag, Id, Number, Numbers, Reference, Text};
use super::column::{CONFIRMED, ORIGIN, OWN_NAME};
use super::field::{columns, list};
use super::groups::grouped;
use super::points::Multiples;
use super::relays::{DIRECTION, DIRECTIONS};
use super::{Names, Part, Row, Table};
use crate::text::Quantity::{Amperes, Money, Pure, Seconds};

const FIVE_CONSTANTS: &str = "A constant in: time = time dial × (a + b/(M−c) + d/(M−c)² + e/(M−c)³), in seconds. Empty if k and alpha are given.";

#[derive(Default)]
struct CurveRow {
    curve: CustomCurve,
    points: Multiples,
}

columns!(curves, CurveRow {
    [curve.id] "id", "Curve", Id(Names::Curve), "name|curva|nome", OWN_NAME;
    [curve.k] "k", "k", Number(Pure), "",
        "k in: time = time dial × (k / (M^alpha − 1) + c), in seconds. M is the current over the pickup. The IEC standard inverse has 0.14.";
    [curve.alpha] "alpha", "alpha", Number(Pure), "alfa|α",
        "The exponent of M, the current over the pickup. The IEC standard inverse has 0.02.";
    [curve.a] "a", "a", Number(Pure), "", FIVE_CONSTANTS;
    [curve.b] "b", "b", Number(Pure), "", FIVE_CONSTANTS;
    [curve.c] "c", "c", Number(Pure), "",
        "With k and alpha, a constant time in seconds, often 0. With a, b, d and e, what is taken from M.";
    [curve.d] "d", "d", Number(Pure), "", FIVE_CONSTANTS;
    [curve.e] "e", "e", Number(Pure), "", FIVE_CONSTANTS;
    [points.multiple] "multiples", "Multiples", Numbers(Pure), "multiplos",
        "For a curve that is given by points, in place of constants: their rising multiples of the pickup, such as 1.5; 3; 10.";
    [points.time_s] "times_s", "Times", Numbers(Seconds), "tempos",
        "The time at each of those multiples, in seconds, at time dial 1.";
    [curve.origin] "origin", "Origin", Text, "origem", ORIGIN;
    [curve.confirmed] "confirmed", "Confirmed", Flag, "confirmado|confirmada", CONFIRMED;
});

pub(super) static CURVES: Table = Table {
    key: "curves",
    label: "Own curves",
    part: Part::Protection,
    columns: curves::COLUMNS,
    list: "protection.curves",
    required: &["id"],
    together: &[&["multiples", "times_s"]],
    ranges: &[],
    read: |study| {
        let row = |curve: &CustomCurve| {
            curves::to_row(&CurveRow { curve: curve.clone(), points: Multiples::of(&curve.points) })
        };
        study.protection.iter().flat_map(|part| &part.curves).map(row).collect()
    },
    write: |study, rows| {
        let curve = |row: &Row| {
            let CurveRow { mut curve, points } = curves::fill(CurveRow::default(), row);
            curve.points = points.joined();
            curve
        };
        study.protection.get_or_insert_default().curves = rows.iter().map(curve).collect();
    },
};

columns!(replacements, RelayReplacement {
    [relay] "relay", "Relay", Reference(Names::Relay), "id|rele",
        "A relay that has options of its own.";
    [replacement] "replacement", "Replacement", Reference(Names::Model), "replacement model|substituto|modelo substituto",
        "The model that this relay becomes, if not the same as the others.";
    [cost] "cost", "Cost", Number(Money), "price|custo|preco",
        "The price of replacing this relay, in the currency of the other costs. Empty: as the others.";
    [replace] "replace", "Must be replaced", Flag, "substituir|substituicao obrigatoria",
        "Whether this relay must be replaced, or must not. Otherwise the search decides.";
});

pub(super) static REPLACEMENTS: Table =
    list!(replacements, "replacements", "Replacements", Modernisation, modernisation.relays, &["relay"], &[]);

#[derive(Default)]
struct PointRow {
    id: String,
    points: CurvePoint,
    direction: Direction,
}

columns!(points, PointRow {
    [id] "id", "Device", Id(Names::Relay), "fuse|fixed device|name|dispositivo|fusivel|nome",
        "The name of a device that has one given curve. Repeat it for each point of its curve.", shared("");
    [points.current_a] "current_a", "Current", Number(Amperes), "corrente",
        "The current of a point on the curve, in primary amperes, such as 400. It rises from point to point.";
    [points.time_s] "time_s", "Time", Number(Seconds), "clearing time|tempo",
        "The time at that current, in seconds, such as 0.1. For a fuse that is a primary, its total clearing time.";
    [direction] "direction", "Direction", Choice(DIRECTIONS), "direcao", DIRECTION;
});

pub(super) static FIXED_DEVICES: Table = Table {
    key: "fixed_devices",
    label: "Fixed devices",
    part: Part::Protection,
    columns: points::COLUMNS,
    list: "protection.fixed_devices",
    required: &["id", "current_a", "time_s"],
    together: &[],
    ranges: &[],
    read: |study| {
        let devices = study.protection.iter().flat_map(|part| &part.fixed_devices);
        devices
            .flat_map(|device| {
                device.points.iter().map(|point| {
                    points::to_row(&PointRow {
                        id: device.id.clone(),
                        points: *point,
                        direction: device.direction,
                    })
                })
            })
            .collect()
    },
    write: |study, rows| {
        let device = |group: Vec<usize>| {
            let point = |row: &usize| points::fill(PointRow::default(), &rows[*row]);
            let mut device = FixedDevice::default();
            device.id = point(&group[0]).id;
            let mut given = group.iter().map(|row| point(row).direction);
            device.direction = given.find(|direction| *direction != Direction::Into).unwrap_or_default();
            device.points = group.iter().map(|row| point(row).points).collect();
            device
        };
        study.protection.get_or_insert_default().fixed_devices =
            grouped(points::COLUMNS, rows).into_iter().map(device).collect();
    },
};
