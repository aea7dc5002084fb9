//! The tables of a network.

use tripwise_solver::study::{Bus, Generator, Grid, Line, Scenario, Transformer};

use super::Kind::{Flag, Id, Number, Reference, References};
use super::column::OWN_NAME;
use super::field::{columns, list};
use super::{Names, Part, Table};
use crate::text::Quantity::{Kilometres, Kilovolts, Mva, OhmsPerKm, Percent, Pure};

const PLACE: &str = "The bus's place in the diagram, which changes no result. Empty: automatic.";
const END_BUS: &str = "The name of the bus at this end.";
const END_RELAY: &str = "The relay at this end, which looks away from its bus. Empty: none.";
const RATING: &str = "The rated power, in MVA, such as 25. R and X are on this base.";
const RESISTANCE: &str = "The resistance, in per cent on its own rating, such as 0.5. Optional.";
const RATED_VOLTAGE: &str = "The winding's rated voltage, in kV, such as 13.8. Empty: that of its bus.";
const FED_BUS: &str = "The name of the bus that it feeds.";

columns!(buses, Bus {
    [id] "id", "Bus", Id(Names::Bus), "bus id|name|busbar|barra|barramento|nome", OWN_NAME;
    [kv] "kv", "Voltage", Number(Kilovolts), "nominal voltage|vn|un|tensao|tensao nominal",
        "The nominal voltage between lines, in kV, such as 13.8.";
    [x] "x", "Diagram x", Number(Pure), "x no diagrama", PLACE;
    [y] "y", "Diagram y", Number(Pure), "y no diagrama", PLACE;
});

pub(super) static BUSES: Table = list!(buses, "buses", "Buses", Network, network.buses, &["id", "kv"], &[]);

columns!(lines, Line {
    [id] "id", "Line", Id(Names::Element), "line id|name|linha|nome", OWN_NAME;
    [from] "from", "From", Reference(Names::Bus), "from bus|de|origem|barra origem|barra inicial", END_BUS;
    [to] "to", "To", Reference(Names::Bus), "to bus|para|destino|barra destino|barra final|barra para", END_BUS;
    [length_km] "length_km", "Length", Number(Kilometres), "comprimento|extensao",
        "The line's length, in km, such as 12.";
    [r_ohm_per_km] "r_ohm_per_km", "R", Number(OhmsPerKm), "resistance|r1|resistencia",
        "The positive-sequence resistance, in Ω/km, such as 0.12.";
    [x_ohm_per_km] "x_ohm_per_km", "X", Number(OhmsPerKm), "reactance|x1|reatancia",
        "The positive-sequence reactance, in Ω/km. Typically 0.4 overhead and 0.1 in a cable.";
    [from_relay] "from_relay", "From relay", Reference(Names::Relay), "relay from|rele origem", END_RELAY;
    [to_relay] "to_relay", "To relay", Reference(Names::Relay), "relay to|rele destino|rele para", END_RELAY;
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
    [id] "id", "Transformer", Id(Names::Element), "name|trafo|transformador|nome", OWN_NAME;
    [from] "from", "From", Reference(Names::Bus), "from bus|hv bus|de|origem|barra origem", END_BUS;
    [to] "to", "To", Reference(Names::Bus), "to bus|lv bus|para|destino|barra destino|barra para", END_BUS;
    [mva] "mva", "Rating", Number(Mva), "power|sn|potencia|potencia nominal", RATING;
    [x_percent] "x_percent", "X", Number(Percent), "reactance|reatancia",
        "The short-circuit reactance, in per cent on its own rating. Typically 4 to 12.";
    [r_percent] "r_percent", "R", Number(Percent), "resistance|resistencia", RESISTANCE;
    [from_kv] "from_kv", "Rated voltage at from", Number(Kilovolts), "tensao origem|tensao nominal na origem", RATED_VOLTAGE;
    [to_kv] "to_kv", "Rated voltage at to", Number(Kilovolts), "tensao destino|tensao nominal no destino", RATED_VOLTAGE;
    [from_relay] "from_relay", "From relay", Reference(Names::Relay), "relay from|rele origem", END_RELAY;
    [to_relay] "to_relay", "To relay", Reference(Names::Relay), "relay to|rele destino|rele para", END_RELAY;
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
    [id] "id", "Generator", Id(Names::Element), "name|gerador|nome", OWN_NAME;
    [bus] "bus", "Bus", Reference(Names::Bus), "barra", FED_BUS;
    [mva] "mva", "Rating", Number(Mva), "power|sn|potencia|potencia nominal", RATING;
    [x_percent] "x_percent", "X", Number(Percent), "xd|reactance|subtransient reactance|reatancia|reatancia subtransitoria",
        "The subtransient reactance, in per cent on its own rating. Typically 10 to 25.";
    [r_percent] "r_percent", "R", Number(Percent), "resistance|resistencia", RESISTANCE;
    [kv] "kv", "Rated voltage", Number(Kilovolts), "voltage|tensao|tensao nominal", RATED_VOLTAGE;
    [power_factor] "power_factor", "Power factor", Number(Pure), "cos phi|pf|fator potencia|fp",
        "The rated power factor, for the correction of IEC 60909. Empty: 0.85.";
    [off_at_minimum] "off_at_minimum", "Off at minimum", Flag, "desligado no minimo",
        "Whether it stops in scenarios with minimum generation.";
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
    [id] "id", "Grid", Id(Names::Element), "name|source|rede|equivalente|nome|rede externa", OWN_NAME;
    [bus] "bus", "Bus", Reference(Names::Bus), "barra", FED_BUS;
    [short_circuit_mva] "short_circuit_mva", "Fault level", Number(Mva), "short circuit power|ssc|scc|potencia curto circuito|potencia curto|curto circuito",
        "The three-phase fault level that the grid alone gives its bus, in MVA, such as 400.";
    [r_over_x] "r_over_x", "R/X", Number(Pure), "",
        "The grid's resistance over its reactance. Typically 0.1. Optional.";
    [min_short_circuit_mva] "min_short_circuit_mva", "Least fault level", Number(Mva), "potencia curto circuito minima",
        "The fault level in scenarios with minimum generation, in MVA, such as 250. Optional.";
});

pub(super) static GRIDS: Table =
    list!(grids, "grids", "Grids", Network, network.grids, &["id", "bus", "short_circuit_mva"], &[]);

columns!(scenarios, Scenario {
    [id] "id", "Scenario", Id(Names::Scenario), "name|cenario|nome", OWN_NAME;
    [out] "out", "Out of service", References(Names::Element), "fora|fora servico",
        "The names of the lines, transformers, generators and grids that are out of service.";
    [min_generation] "min_generation", "Minimum generation", Flag, "geracao minima",
        "Puts grids at their least fault level, and stops the generators that are off at minimum.";
    [voltage_factor] "voltage_factor", "Voltage factor", Number(Pure), "fator tensao",
        "The voltage before the fault in this scenario, per unit, such as 0.95. Empty: the network's.";
});

pub(super) static SCENARIOS: Table =
    list!(scenarios, "scenarios", "Scenarios", Network, network.fault_study.scenarios, &["id"], &[]);
