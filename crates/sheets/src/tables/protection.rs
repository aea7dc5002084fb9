//! The tables of relays, their models and curves, and fixed devices.

use tripwise_solver::study::{
    CurvePoint, CustomCurve, FixedDevice, Model, Relay, RelayReplacement, SettingRange, Span,
};

use super::Kind::{Flag, Id, Number, Numbers, Ratio, Reference, References};
use super::field::{columns, list};
use super::groups::{grouped, shown};
use super::{Names, Part, Row, Table};
use crate::text::Quantity::{Amperes, Money, Pure, SecondaryAmperes, Seconds, SquareMillimetres};

columns!(relays, Relay {
    [id] "id", "Relay", Id(Names::Relay), "relay id|name|relay name|rele|nome|id rele";
    [model] "model", "Model", Reference(Names::Model), "relay model|type|modelo|modelo rele|tipo";
    [ct] "ct", "CT", Ratio, "ct ratio|ctr|tc|rtc|relacao tc|relacao";
    [load_a] "load_a", "Load", Number(Amperes), "load current|max load|full load|carga|corrente carga";
    [setting?.curve] "curve", "Curve", Reference(Names::Curve), "setting curve|curva";
    [setting?.pickup_a] "pickup_a", "Pickup", Number(SecondaryAmperes), "setting pickup|tap|plug setting|partida|corrente partida|mc";
    [setting?.tms] "tms", "TMS", Number(Pure), "setting tms|dial|time dial|tds|time multiplier|dial tempo|multiplicador tempo";
    [locked] "locked", "Locked", Flag, "lock|travado|bloqueado";
    [instantaneous?.pickup_a] "instantaneous_pickup_a", "Instantaneous pickup", Number(SecondaryAmperes), "partida instantanea";
    [instantaneous?.time_s] "instantaneous_time_s", "Instantaneous time", Number(Seconds), "tempo instantaneo";
    [cable?.area_mm2] "cable_area_mm2", "Cable area", Number(SquareMillimetres), "secao cabo";
    [cable?.k] "cable_k", "Cable k", Number(Pure), "k cabo";
});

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
    [id] "id", "Curve", Id(Names::Curve), "name|curva|nome";
    [k] "k", "k", Number(Pure), "";
    [alpha] "alpha", "alpha", Number(Pure), "alfa|α";
    [a] "a", "a", Number(Pure), "";
    [b] "b", "b", Number(Pure), "";
    [c] "c", "c", Number(Pure), "";
    [d] "d", "d", Number(Pure), "";
    [e] "e", "e", Number(Pure), "";
});

pub(super) static CURVES: Table =
    list!(curves, "curves", "Own curves", Protection, protection.curves, &["id"], &[]);

columns!(replacements, RelayReplacement {
    [relay] "relay", "Relay", Reference(Names::Relay), "id|rele";
    [replacement] "replacement", "Replacement", Reference(Names::Model), "replacement model|substituto|modelo substituto";
    [cost] "cost", "Cost", Number(Money), "price|custo|preco";
    [replace] "replace", "Must be replaced", Flag, "substituir|substituicao obrigatoria";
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

/// A row has the taps of each range, or else its ends.
pub(super) const EITHER_OR: [&[&str]; 2] = [
    &["pickup_taps_a", "pickup_min_a", "pickup_max_a", "pickup_step_a"],
    &["tms_taps", "tms_min", "tms_max", "tms_step"],
];

columns!(models, ModelRow {
    [model.id] "id", "Model", Id(Names::Model), "model id|name|modelo|nome";
    [model.curves] "curves", "Curves", References(Names::Curve), "curve|curvas|curva";
    [pickup_a.taps] "pickup_taps_a", "Pickup taps", Numbers(SecondaryAmperes), "pickup|pickups|taps|partida|tapes|taps partida|tapes partida";
    [pickup_a.min] "pickup_min_a", "Least pickup", Number(SecondaryAmperes), "min pickup|pickup minimum|minimum pickup|partida min|partida minima";
    [pickup_a.max] "pickup_max_a", "Greatest pickup", Number(SecondaryAmperes), "max pickup|pickup maximum|maximum pickup|partida max|partida maxima";
    [pickup_a.step] "pickup_step_a", "Pickup step", Number(SecondaryAmperes), "passo partida|partida passo";
    [tms.taps] "tms_taps", "TMS taps", Numbers(Pure), "tms|dial|dials|taps tms|tapes tms";
    [tms.min] "tms_min", "Least TMS", Number(Pure), "min tms|minimum tms|dial min|tms minimo|dial minimo";
    [tms.max] "tms_max", "Greatest TMS", Number(Pure), "max tms|maximum tms|dial max|tms maximo|dial maximo";
    [tms.step] "tms_step", "TMS step", Number(Pure), "dial step|passo tms|passo dial|tms passo";
    [model.max_multiple] "max_multiple", "Flat above multiple", Number(Pure), "multiplo maximo|constante acima multiplo";
    [model.cti_s] "cti_s", "CTI", Number(Seconds), "itc|intervalo coordenacao";
});

pub(super) static MODELS: Table = Table {
    key: "models",
    label: "Models",
    part: Part::Protection,
    columns: models::COLUMNS,
    list: "protection.models",
    required: &["id", "curves"],
    together: &[&["pickup_min_a", "pickup_max_a"], &["tms_min", "tms_max"]],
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
    groups: None,
};

#[derive(Default)]
struct PointRow {
    id: String,
    points: CurvePoint,
}

columns!(points, PointRow {
    [id] "id", "Device", Id(Names::Relay), "fuse|fixed device|name|dispositivo|fusivel|nome";
    [points.current_a] "current_a", "Current", Number(Amperes), "corrente";
    [points.time_s] "time_s", "Time", Number(Seconds), "clearing time|tempo";
});

fn by_device(rows: &[Row]) -> Vec<Vec<usize>> {
    grouped(rows, |row| vec![shown(row, 0)])
}

pub(super) static FIXED_DEVICES: Table = Table {
    key: "fixed_devices",
    label: "Fuses and fixed devices",
    part: Part::Protection,
    columns: points::COLUMNS,
    list: "protection.fixed_devices",
    required: &["id", "current_a", "time_s"],
    together: &[],
    read: |study| {
        let devices = study.protection.iter().flat_map(|part| &part.fixed_devices);
        devices
            .flat_map(|device| {
                device
                    .points
                    .iter()
                    .map(|point| points::to_row(&PointRow { id: device.id.clone(), points: *point }))
            })
            .collect()
    },
    write: |study, rows| {
        let device = |group: Vec<usize>| {
            let mut device = FixedDevice::default();
            device.id = shown(&rows[group[0]], 0);
            device.points =
                group.iter().map(|row| points::fill(PointRow::default(), &rows[*row]).points).collect();
            device
        };
        study.protection.get_or_insert_default().fixed_devices =
            by_device(rows).into_iter().map(device).collect();
    },
    groups: Some(by_device),
};
