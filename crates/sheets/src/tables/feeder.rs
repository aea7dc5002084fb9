//! The tables of a feeder.

use tripwise_solver::study::{Device, Section, Tie};

use super::Kind::{Choice, Id, Number, Reference};
use super::field::{columns, list};
use super::{Names, Part, Table};
use crate::text::Quantity::{Amperes, Hours, Kilometres, Kva, PerYear, Pure};

columns!(sections, Section {
    [id] "id", "Section", Id(Names::Section), "section id|name|secao|seccao|trecho|nome";
    [parent] "parent", "Parent", Reference(Names::Section), "parent section|upstream|fed from|pai|montante|secao pai|trecho pai|secao montante|trecho montante|trecho a montante|secao a montante|anterior|trecho anterior";
    [length_km] "length_km", "Length", Number(Kilometres), "comprimento|extensao";
    [customers] "customers", "Customers", Number(Pure), "consumers|number customers|consumidores|clientes|numero consumidores|numero clientes";
    [load_kva] "load_kva", "Load", Number(Kva), "demand|carga|demanda";
    [load_a] "load_a", "Load current", Number(Amperes), "carga|corrente carga";
    [min_fault_a] "min_fault_a", "Least fault current", Number(Amperes), "minimum fault|min fault current|minimum fault current|falta minima|corrente falta minima|corrente minima falta|curto minimo";
    [failures_per_yr] "failures_per_yr", "Added failures", Number(PerYear), "failure rate|falhas|taxa falha|taxa falhas|falhas adicionais";
    [repair_h] "repair_h", "Repair time", Number(Hours), "reparo|tempo reparo";
});

pub(super) static SECTIONS: Table = list!(
    sections,
    "sections",
    "Sections",
    Feeder,
    feeder.sections,
    &["id", "length_km", "customers", "load_kva"],
    &[]
);

columns!(ties, Tie {
    [section] "section", "Section", Reference(Names::Section), "tie|tie section|secao|seccao|trecho|interligacao";
    [capacity_kva] "capacity_kva", "Capacity", Number(Kva), "capacidade";
});

pub(super) static TIES: Table = list!(ties, "ties", "Ties", Feeder, feeder.ties, &["section"], &[]);

const DEVICE_KINDS: &[(&str, &str)] = &[
    ("recloser", "religador"),
    ("sectionaliser", "sectionalizer|seccionalizador|secionalizador"),
    (
        "repeater_fuse",
        "repeater|fusivel repetidor|chave fusivel repetidora|chave repetidora|fusivel religador",
    ),
    ("fuse", "fusivel|chave fusivel"),
    ("switch", "disconnector|chave|chave seccionadora|seccionadora|chave faca"),
];

columns!(devices, Device {
    [section] "section", "Section", Reference(Names::Section), "secao|seccao|trecho";
    [kind] "kind", "Kind", Choice(DEVICE_KINDS), "device|type|device type|tipo|dispositivo|equipamento";
});

pub(super) static DEVICES: Table =
    list!(devices, "devices", "Devices", Feeder, feeder.devices, &["section", "kind"], &[]);
