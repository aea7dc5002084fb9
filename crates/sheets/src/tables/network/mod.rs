//! The tables of a network.

mod help;
pub(super) mod lines;
pub(super) mod sources;
pub(super) mod transformers;

use tripwise_solver::study::{Bus, Load, Scenario, VoltageLevel};

use self::help::{ITS_BUS, PLACE};
use crate::tables::Kind::{Flag, Id, Number, Reference, References, Text};
use crate::tables::column::OWN_NAME;
use crate::tables::field::{columns, list};
use crate::tables::{Names, Part, Table};
use crate::text::Quantity::{Kilovolts, Kva, Pure};

columns!(buses, Bus {
    [id] "id", "Bus", Id(Names::Bus), "bus id|name|busbar|barra|barramento|nome", OWN_NAME;
    [kv] "kv", "Voltage", Number(Kilovolts), "nominal voltage|vn|un|tensao|tensao nominal",
        "The nominal voltage between lines, in kV, such as 13.8.";
    [x] "x", "Diagram x", Number(Pure), "x no diagrama", PLACE;
    [y] "y", "Diagram y", Number(Pure), "y no diagrama", PLACE;
    [description] "description", "Description", Text, "descricao",
        "What the bus is called, where its id is only a number. No calculation uses it.";
});

pub(in crate::tables) static BUSES: Table =
    list!(buses, "buses", "Buses", Network, network.buses, &["id", "kv"], &[]);

columns!(levels, VoltageLevel {
    [up_to_kv] "up_to_kv", "Buses up to", Number(Kilovolts), "barras ate",
        "The greatest nominal voltage of this level, in kV, such as 1. A bus takes the lowest level that it fits in.";
    [voltage_factor] "voltage_factor", "Voltage factor", Number(Pure), "c max|cmax|fator tensao",
        "The voltage before a fault at this level, per unit. IEC 60909 has 1.1, or 1.05 at low voltage.";
    [min_voltage_factor] "min_voltage_factor", "Voltage factor at minimum", Number(Pure), "c min|cmin|fator tensao no minimo",
        "The same at minimum generation. IEC 60909 has 1, or 0.95 at low voltage. Empty: unchanged.";
});

pub(in crate::tables) static VOLTAGE_LEVELS: Table = list!(
    levels,
    "voltage_levels",
    "Voltage levels",
    Network,
    network.voltage_levels,
    &["up_to_kv", "voltage_factor"],
    &[]
);

columns!(loads, Load {
    [id] "id", "Load", Id(Names::Element), "name|carga|nome", OWN_NAME;
    [bus] "bus", "Bus", Reference(Names::Bus), "barra", ITS_BUS;
    [kva] "kva", "Demand", Number(Kva), "demanda",
        "The load's greatest demand, in kVA, such as 500. It adds nothing to a fault.";
    [customers] "customers", "Customers", Number(Pure), "consumidores|clientes",
        "How many customers the load stands for. Optional.";
});

pub(in crate::tables) static LOADS: Table =
    list!(loads, "loads", "Loads", Network, network.loads, &["id", "bus", "kva"], &[]);

columns!(scenarios, Scenario {
    [id] "id", "Scenario", Id(Names::Scenario), "name|cenario|nome", OWN_NAME;
    [out] "out", "Out of service", References(Names::Element), "fora|fora servico",
        "The names of the branches and sources that are out of service, and of the switches that are open.";
    [min_generation] "min_generation", "Minimum generation", Flag, "geracao minima",
        "Makes it a minimum study: grids at their least fault level, hot lines, no motors or converters, and none of the generators that are off at minimum.";
    [voltage_factor] "voltage_factor", "Voltage factor", Number(Pure), "fator tensao",
        "The voltage before the fault in this scenario, per unit, such as 0.95. Empty: the network's.";
    [closed] "closed", "Closed", References(Names::Element), "fechados",
        "The names of the normally open switches, lines and transformers that are closed.";
});

pub(in crate::tables) static SCENARIOS: Table =
    list!(scenarios, "scenarios", "Scenarios", Network, network.fault_study.scenarios, &["id"], &[]);
