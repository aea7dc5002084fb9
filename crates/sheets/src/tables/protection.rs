//! The tables of relays and faults.

use std::collections::BTreeMap;

use tripwise_solver::Study;
use tripwise_solver::study::{
    Backup, CurvePoint, CustomCurve, Fault, FixedDevice, Model, Relay, RelayReplacement, SettingRange, Span,
};

use super::Kind::{Count, Flag, Id, Number, Numbers, Ratio, Reference, References};
use super::field::{columns, list};
use super::{Names, Part, Row, Table, Value};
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

/// A fault without its backups, and one of them.
#[derive(Default)]
struct PairRow {
    fault: Fault,
    backups: Option<Backup>,
    /// Tells apart faults that are otherwise alike.
    number: Option<u32>,
}

columns!(pairs, PairRow {
    [fault.relay] "primary", "Primary", Reference(Names::Relay), "primary relay|relay|main|main relay|primario|rele primario|principal|rele principal|rele|protecao primaria";
    [backups?.relay] "backup", "Backup", Reference(Names::Relay), "backup relay|secondary|retaguarda|rele retaguarda|secundario|rele secundario|rele backup|protecao retaguarda";
    [fault.current_a] "primary_current_a", "Primary current", Number(Amperes),
        "current|fault current|primary fault current|primary relay current|main current|i primary|ip|corrente|corrente falta|corrente primario|corrente primaria|corrente no primario|corrente principal|corrente rele primario|corrente rele principal|icc|icc primario|icc principal";
    [backups?.current_a] "backup_current_a", "Backup current", Number(Amperes),
        "backup fault current|backup relay current|i backup|ib|corrente retaguarda|corrente na retaguarda|corrente backup|corrente secundario|corrente secundaria|corrente rele retaguarda|corrente rele secundario|icc retaguarda|icc secundario|icc backup";
    [fault.location] "location", "Location", Reference(Names::Location), "fault location|local|localizacao|local falta|posicao";
    [fault.scenario] "scenario", "Scenario", Reference(Names::Scenario), "case|cenario|caso";
    [fault.weight] "weight", "Weight", Number(Pure), "peso";
    [backups?.cti_s] "cti_s", "CTI", Number(Seconds), "itc|intervalo coordenacao";
    [number] "fault_number", "Fault number", Count, "numero falta";
});

/// The columns that all rows of one fault have in common.
const OF_THE_FAULT: [usize; 6] = [0, 2, 4, 5, 6, 8];

/// The rows that agree in some columns, in the order in which each such group begins.
fn grouped(rows: &[Row], key: impl Fn(&Row) -> Vec<String>) -> Vec<Vec<usize>> {
    let (mut groups, mut index_of) = (Vec::<Vec<usize>>::new(), BTreeMap::new());
    for (index, row) in rows.iter().enumerate() {
        let group = *index_of.entry(key(row).join("\0")).or_insert(groups.len());
        groups.resize_with(groups.len().max(group + 1), Vec::new);
        groups[group].push(index);
    }
    groups
}

fn shown(row: &Row, column: usize) -> String {
    row.get(column).map(|value| value.show(crate::Decimal::Point)).unwrap_or_default()
}

fn fault_key(row: &Row) -> Vec<String> {
    let defaults = ["", "", "", "normal", "1", ""];
    OF_THE_FAULT
        .iter()
        .zip(defaults)
        .map(|(column, default)| Some(shown(row, *column)).filter(|text| text != default).unwrap_or_default())
        .collect()
}

fn pair_rows(study: &Study) -> Vec<Row> {
    let mut rows = Vec::new();
    let mut seen: BTreeMap<Vec<String>, u32> = BTreeMap::new();
    for fault in study.protection.iter().flat_map(|part| part.faults.iter().flatten()) {
        let mut pair = PairRow { fault: fault.clone(), ..PairRow::default() };
        let alike = seen.entry(fault_key(&pairs::to_row(&pair))).or_default();
        *alike += 1;
        pair.number = (*alike > 1).then_some(*alike);
        for backup in fault.backups.iter().cloned().map(Some).chain(fault.backups.is_empty().then_some(None))
        {
            pair.backups = backup;
            rows.push(pairs::to_row(&pair));
        }
    }
    rows
}

pub(super) static FAULTS: Table = Table {
    key: "faults",
    label: "Faults",
    part: Part::Protection,
    columns: pairs::COLUMNS,
    list: "protection.faults",
    required: &["primary", "primary_current_a"],
    together: &[&["backup", "backup_current_a"]],
    read: pair_rows,
    write: |study, rows| {
        let fault = |group: Vec<usize>| {
            let pair = |row: &usize| pairs::fill(PairRow::default(), &rows[*row]);
            let mut fault = pair(&group[0]).fault;
            fault.backups = group
                .iter()
                .filter(|row| rows[**row].get(1) != Some(&Value::Empty))
                .filter_map(|row| pair(row).backups)
                .collect();
            fault
        };
        // With no rows, a study that has a network gets its faults from that.
        let faults = (!rows.is_empty() || study.network.is_none())
            .then(|| grouped(rows, fault_key).into_iter().map(fault).collect());
        study.protection.get_or_insert_default().faults = faults;
    },
    groups: Some(|rows| grouped(rows, fault_key)),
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

impl Table {
    /// Where an element takes several rows, the columns that they have in common.
    pub fn shared_columns(&self) -> &'static [usize] {
        match self.key {
            "faults" => &OF_THE_FAULT,
            "fixed_devices" => &[0],
            _ => &[],
        }
    }
}
