//! The tables of a network.

use tripwise_solver::study::{Bus, Generator, Grid, Line, Scenario, Transformer};

use super::Kind::{Flag, Id, Number, Reference, References};
use super::field::{columns, list};
use super::{Names, Part, Table};
use crate::text::Quantity::{Kilometres, Kilovolts, Mva, OhmsPerKm, Percent, Pure};

columns!(buses, Bus {
    [id] "id", "Bus", Id(Names::Bus), "bus id|name|busbar|barra|barramento|nome";
    [kv] "kv", "Voltage", Number(Kilovolts), "nominal voltage|vn|un|tensao|tensao nominal";
    [x] "x", "Diagram x", Number(Pure), "x no diagrama";
    [y] "y", "Diagram y", Number(Pure), "y no diagrama";
});

pub(super) static BUSES: Table = list!(buses, "buses", "Buses", Network, network.buses, &["id", "kv"], &[]);

columns!(lines, Line {
    [id] "id", "Line", Id(Names::Element), "line id|name|linha|nome";
    [from] "from", "From", Reference(Names::Bus), "from bus|de|origem|barra origem|barra inicial";
    [to] "to", "To", Reference(Names::Bus), "to bus|para|destino|barra destino|barra final|barra para";
    [length_km] "length_km", "Length", Number(Kilometres), "comprimento|extensao";
    [r_ohm_per_km] "r_ohm_per_km", "R", Number(OhmsPerKm), "resistance|r1|resistencia";
    [x_ohm_per_km] "x_ohm_per_km", "X", Number(OhmsPerKm), "reactance|x1|reatancia";
    [from_relay] "from_relay", "From relay", Reference(Names::Relay), "relay from|rele origem";
    [to_relay] "to_relay", "To relay", Reference(Names::Relay), "relay to|rele destino|rele para";
});

pub(super) static LINES: Table = list!(
    lines,
    "lines",
    "Lines",
    Network,
    network.lines,
    &["id", "from", "to", "length_km", "r_ohm_per_km", "x_ohm_per_km"],
    &[]
);

columns!(transformers, Transformer {
    [id] "id", "Transformer", Id(Names::Element), "name|trafo|transformador|nome";
    [from] "from", "From", Reference(Names::Bus), "from bus|hv bus|de|origem|barra origem";
    [to] "to", "To", Reference(Names::Bus), "to bus|lv bus|para|destino|barra destino|barra para";
    [mva] "mva", "Rating", Number(Mva), "power|sn|potencia|potencia nominal";
    [x_percent] "x_percent", "X", Number(Percent), "reactance|reatancia";
    [r_percent] "r_percent", "R", Number(Percent), "resistance|resistencia";
    [from_kv] "from_kv", "Rated voltage at from", Number(Kilovolts), "tensao origem|tensao nominal na origem";
    [to_kv] "to_kv", "Rated voltage at to", Number(Kilovolts), "tensao destino|tensao nominal no destino";
    [from_relay] "from_relay", "From relay", Reference(Names::Relay), "relay from|rele origem";
    [to_relay] "to_relay", "To relay", Reference(Names::Relay), "relay to|rele destino|rele para";
});

pub(super) static TRANSFORMERS: Table = list!(
    transformers,
    "transformers",
    "Transformers",
    Network,
    network.transformers,
    &["id", "from", "to", "mva", "x_percent"],
    &[]
);

columns!(generators, Generator {
    [id] "id", "Generator", Id(Names::Element), "name|gerador|nome";
    [bus] "bus", "Bus", Reference(Names::Bus), "barra";
    [mva] "mva", "Rating", Number(Mva), "power|sn|potencia|potencia nominal";
    [x_percent] "x_percent", "X", Number(Percent), "xd|reactance|subtransient reactance|reatancia|reatancia subtransitoria";
    [r_percent] "r_percent", "R", Number(Percent), "resistance|resistencia";
    [kv] "kv", "Rated voltage", Number(Kilovolts), "voltage|tensao|tensao nominal";
    [power_factor] "power_factor", "Power factor", Number(Pure), "cos phi|pf|fator potencia|fp";
    [off_at_minimum] "off_at_minimum", "Off at minimum", Flag, "desligado no minimo";
});

pub(super) static GENERATORS: Table = list!(
    generators,
    "generators",
    "Generators",
    Network,
    network.generators,
    &["id", "bus", "mva", "x_percent"],
    &[]
);

columns!(grids, Grid {
    [id] "id", "Grid", Id(Names::Element), "name|source|rede|equivalente|nome|rede externa";
    [bus] "bus", "Bus", Reference(Names::Bus), "barra";
    [short_circuit_mva] "short_circuit_mva", "Fault level", Number(Mva), "short circuit power|ssc|scc|potencia curto circuito|potencia curto|curto circuito";
    [r_over_x] "r_over_x", "R/X", Number(Pure), "";
    [min_short_circuit_mva] "min_short_circuit_mva", "Least fault level", Number(Mva), "potencia curto circuito minima";
});

pub(super) static GRIDS: Table =
    list!(grids, "grids", "Grids", Network, network.grids, &["id", "bus", "short_circuit_mva"], &[]);

columns!(scenarios, Scenario {
    [id] "id", "Scenario", Id(Names::Scenario), "name|cenario|nome";
    [out] "out", "Out of service", References(Names::Element), "fora|fora servico";
    [min_generation] "min_generation", "Minimum generation", Flag, "geracao minima";
    [voltage_factor] "voltage_factor", "Voltage factor", Number(Pure), "fator tensao";
});

pub(super) static SCENARIOS: Table =
    list!(scenarios, "scenarios", "Scenarios", Network, network.fault_study.scenarios, &["id"], &[]);
