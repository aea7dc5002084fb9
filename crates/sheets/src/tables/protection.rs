//! The tables of relays, their models and curves, and fixed devices.

use tripwise_solver::study::{
    CurvePoint, CustomCurve, Direction, FixedDevice, Model, Relay, RelayReplacement, SettingRange, Span,
};

use super::Kind::{Choice, Flag, Id, Number, Numbers, Ratio, Reference, References};
use super::column::OWN_NAME;
use super::field::{columns, list};
use super::groups::grouped;
use super::{Column, Names, Part, Row, Table};
use crate::text::Quantity::{Amperes, Money, Pure, SecondaryAmperes, Seconds, SquareMillimetres};

const FIVE_CONSTANTS: &str = "A constant in: time = time dial × (a + b/(M−c) + d/(M−c)² + e/(M−c)³), in seconds. Empty if k and alpha are given.";

const DIRECTIONS: &[(&str, &str)] = &[
    ("into", "forward|dentro|para dentro"),
    ("out", "reverse|fora|para fora"),
    ("both", "non directional|nao direcional|ambos"),
];
const DIRECTION: &str = "Which way it looks on a network: into its line or transformer, out of it as an incomer does, or both ways if it is non-directional. Empty: into.";

columns!(relays, Relay {
    [id] "id", "Relay", Id(Names::Relay), "relay id|name|relay name|rele|nome|id rele", OWN_NAME;
    [model] "model", "Model", Reference(Names::Model), "relay model|type|modelo|modelo rele|tipo",
        "The model that gives this relay its curves and setting ranges.";
    [ct] "ct", "CT", Ratio, "ct ratio|ctr|tc|rtc|relacao tc|relacao",
        "The current transformer's primary amperes over its secondary amperes.";
    [load_a] "load_a", "Load", Number(Amperes), "load current|max load|full load|carga|corrente carga",
        "The greatest load through the relay, in primary amperes, such as 260. The pickup is kept from falling below it.";
    [setting?.curve] "curve", "Curve", Reference(Names::Curve), "setting curve|curva",
        "The shape of the relay's time-current curve, such as iec-si, the IEC standard inverse.";
    [setting?.pickup_a] "pickup_a", "Pickup", Number(SecondaryAmperes), "setting pickup|tap|plug setting|partida|corrente partida|mc",
        "The current above which the relay operates, in secondary amperes, such as 2.5.";
    [setting?.tms] "tms", "Time dial", Number(Pure), "setting tms|dial|time dial|tds|time multiplier|dial tempo|multiplicador tempo",
        "The time dial (TMS), which multiplies the curve's time. Typically 0.05 to 1 on IEC curves. For definite time, the delay in seconds.";
    [locked] "locked", "Locked", Flag, "lock|travado|bloqueado",
        "A locked relay keeps its setting in service. Only a relay that has one can be locked.";
    [instantaneous?.pickup_a] "instantaneous_pickup_a", "Instantaneous pickup", Number(SecondaryAmperes), "partida instantanea",
        "The pickup of the high-set stage, in secondary amperes, such as 80. It is given, not optimised.";
    [instantaneous?.time_s] "instantaneous_time_s", "Instantaneous time", Number(Seconds), "tempo instantaneo",
        "The operating time of the high-set stage, in seconds, such as 0.04.";
    [cable?.area_mm2] "cable_area_mm2", "Cable area", Number(SquareMillimetres), "secao cabo",
        "The cross-section of the cable that the relay protects, in mm², such as 120.";
    [cable?.k] "cable_k", "Cable k", Number(Pure), "k cabo",
        "The cable's thermal constant, in A·√s/mm²: 143 for copper in XLPE, 115 for copper in PVC.";
    [direction] "direction", "Direction", Choice(DIRECTIONS), "direcao", DIRECTION;
});

/// For the page's first download, which needs their help and none of the tables' code.
pub const RELAY_COLUMNS: &[Column] = relays::COLUMNS;

pub(super) static RELAYS: Table = list!(
    relays,
    "relays",
    "Relays",
    Protection,
    protection.relays,
    &["id", "model", "ct"],
    &[
        &["curve", "pickup_a", "tms"],
        &["instantaneous_pickup_a", "instantaneous_time_s"],
        &["cable_area_mm2", "cable_k"]
    ]
);

columns!(curves, CustomCurve {
    [id] "id", "Curve", Id(Names::Curve), "name|curva|nome", OWN_NAME;
    [k] "k", "k", Number(Pure), "",
        "k in: time = time dial × (k / (M^alpha − 1) + c), in seconds. M is the current over the pickup. The IEC standard inverse has 0.14.";
    [alpha] "alpha", "alpha", Number(Pure), "alfa|α",
        "The exponent of M, the current over the pickup. The IEC standard inverse has 0.02.";
    [a] "a", "a", Number(Pure), "", FIVE_CONSTANTS;
    [b] "b", "b", Number(Pure), "", FIVE_CONSTANTS;
    [c] "c", "c", Number(Pure), "",
        "With k and alpha, a constant time in seconds, often 0. With a, b, d and e, what is taken from M.";
    [d] "d", "d", Number(Pure), "", FIVE_CONSTANTS;
    [e] "e", "e", Number(Pure), "", FIVE_CONSTANTS;
});

pub(super) static CURVES: Table =
    list!(curves, "curves", "Own curves", Protection, protection.curves, &["id"], &[]);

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

/// A setting range as four cells.
#[derive(Default)]
struct Range {
    taps: Vec<f64>,
    min: Option<f64>,
    max: Option<f64>,
    step: Option<f64>,
}

impl Range {
    fn of(range: &SettingRange) -> Self {
        match *range {
            SettingRange::Taps(ref taps) => Self { taps: taps.clone(), ..Self::default() },
            SettingRange::Span(Span { min, max, step }) => {
                Self { taps: Vec::new(), min: Some(min), max: Some(max), step }
            }
        }
    }

    fn joined(self) -> SettingRange {
        match self.min.zip(self.max) {
            Some((min, max)) if self.taps.is_empty() => {
                SettingRange::Span(Span { min, max, step: self.step })
            }
            _ => SettingRange::Taps(self.taps),
        }
    }
}

#[derive(Default)]
struct ModelRow {
    model: Model,
    pickup_a: Range,
    tms: Range,
}

columns!(models, ModelRow {
    [model.id] "id", "Model", Id(Names::Model), "model id|name|modelo|nome", OWN_NAME;
    [model.curves] "curves", "Curves", References(Names::Curve), "curve|curvas|curva",
        "The curves that this model offers. The search chooses among them.";
    [pickup_a.taps] "pickup_taps_a", "Pickup taps", Numbers(SecondaryAmperes), "pickup|pickups|taps|partida|tapes|taps partida|tapes partida",
        "Every pickup that can be set, in secondary amperes. Give these or a range.";
    [pickup_a.min] "pickup_min_a", "Least pickup", Number(SecondaryAmperes), "min pickup|pickup minimum|minimum pickup|partida min|partida minima",
        "The lowest pickup that can be set, in secondary amperes, such as 0.5.";
    [pickup_a.max] "pickup_max_a", "Greatest pickup", Number(SecondaryAmperes), "max pickup|pickup maximum|maximum pickup|partida max|partida maxima",
        "The highest pickup that can be set, in secondary amperes, such as 16.";
    [pickup_a.step] "pickup_step_a", "Pickup step", Number(SecondaryAmperes), "passo partida|partida passo",
        "The step between pickups, in secondary amperes, such as 0.1. Empty: continuous.";
    [tms.taps] "tms_taps", "Time dial taps", Numbers(Pure), "tms|dial|dials|taps tms|tapes tms|tapes dial tempo",
        "Every time dial that can be set. Give these or a range.";
    [tms.min] "tms_min", "Least time dial", Number(Pure), "least tms|min tms|minimum tms|dial min|tms minimo|dial minimo|dial tempo minimo",
        "The lowest time dial that can be set, such as 0.05.";
    [tms.max] "tms_max", "Greatest time dial", Number(Pure), "greatest tms|max tms|maximum tms|dial max|tms maximo|dial maximo|dial tempo maximo",
        "The highest time dial that can be set, such as 1.1.";
    [tms.step] "tms_step", "Time dial step", Number(Pure), "dial step|passo tms|passo dial|tms passo|passo dial tempo",
        "The step between time dials, such as 0.01. Empty: continuous.";
    [model.max_multiple] "max_multiple", "Flat above multiple", Number(Pure), "multiplo maximo|constante acima multiplo",
        "Above this multiple of its pickup the relay gets no faster. Often 20 or 30: see its manual. Empty: no cap.";
    [model.cti_s] "cti_s", "CTI", Number(Seconds), "itc|intervalo coordenacao",
        "The interval that this model needs as a backup, in seconds, such as 0.4. Empty: the study's.";
});

pub(super) static MODELS: Table = Table {
    key: "models",
    label: "Models",
    part: Part::Protection,
    columns: models::COLUMNS,
    list: "protection.models",
    required: &["id", "curves"],
    together: &[&["pickup_min_a", "pickup_max_a"], &["tms_min", "tms_max"]],
    ranges: &[
        ["pickup_taps_a", "pickup_min_a", "pickup_max_a", "pickup_step_a"],
        ["tms_taps", "tms_min", "tms_max", "tms_step"],
    ],
    read: |study| {
        let row = |model: &Model| {
            models::to_row(&ModelRow {
                model: model.clone(),
                pickup_a: Range::of(&model.pickup_a),
                tms: Range::of(&model.tms),
            })
        };
        study.protection.iter().flat_map(|part| &part.models).map(row).collect()
    },
    write: |study, rows| {
        let model = |row: &Row| {
            let ModelRow { mut model, pickup_a, tms } = models::fill(ModelRow::default(), row);
            (model.pickup_a, model.tms) = (pickup_a.joined(), tms.joined());
            model
        };
        study.protection.get_or_insert_default().models = rows.iter().map(model).collect();
    },
};

#[derive(Default)]
struct PointRow {
    id: String,
    points: CurvePoint,
    direction: Direction,
}

columns!(points, PointRow {
    [id] "id", "Device", Id(Names::Relay), "fuse|fixed device|name|dispositivo|fusivel|nome",
        "The name of the fuse or other fixed device. Repeat it for each point of its curve.", shared("");
    [points.current_a] "current_a", "Current", Number(Amperes), "corrente",
        "The current of a point on the curve, in primary amperes, such as 400. It rises from point to point.";
    [points.time_s] "time_s", "Time", Number(Seconds), "clearing time|tempo",
        "The time at that current, in seconds, such as 0.1. For a fuse that is a primary, its total clearing time.";
    [direction] "direction", "Direction", Choice(DIRECTIONS), "direcao", DIRECTION;
});

pub(super) static FIXED_DEVICES: Table = Table {
    key: "fixed_devices",
    label: "Fuses and fixed devices",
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
