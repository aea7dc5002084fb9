//! The tables of what feeds a fault.

use tripwise_solver::study::{Converter, Generator, Grid, Motor};

use super::help::{ASSUMED, AT_MINIMUM, FED_BUS, ITS_BUS, RATED_VOLTAGE, RATING, RESISTANCE, ZERO_SEQUENCE};
use crate::tables::Kind::{Choices, Flag, Id, Number, Reference};
use crate::tables::column::OWN_NAME;
use crate::tables::field::{columns, list};
use crate::tables::{Names, Part, Table};
use crate::text::Quantity::{Kilovolts, Kilowatts, Mva, Ohms, Percent, Pure, Seconds};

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
    [x2_percent] "x2_percent", "X2", Number(Percent), "negative sequence reactance|reatancia sequencia negativa",
        "The negative-sequence reactance, in per cent on its own rating. Empty: the subtransient one.";
    [x0_percent] "x0_percent", "X0", Number(Percent), "zero sequence reactance|reatancia sequencia zero", ZERO_SEQUENCE;
    [neutral_ohm] "neutral_ohm", "Neutral R", Number(Ohms), "r neutro",
        "The resistance from the neutral to earth, in Ω: 0 if it is solid. Empty: unearthed.";
    [unit_transformer] "unit_transformer", "Unit transformer", Reference(Names::Element), "transformador unidade",
        "The transformer with which it forms a power station unit, which IEC 60909 corrects as one. Empty: none.";
    [voltage_range_percent] "voltage_range_percent", "Voltage range", Number(Percent), "faixa tensao",
        "How far above its rated voltage it runs for good, in per cent: pG of IEC 60909. Empty: 0.";
});

pub(in crate::tables) static GENERATORS: Table = list!(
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
    [x0_over_x1] "x0_over_x1", "X0/X1", Number(Pure), "",
        "The zero-sequence reactance over the positive-sequence one. Typically 1 to 3. Empty: the grid is unearthed.";
    [r0_over_x0] "r0_over_x0", "R0/X0", Number(Pure), "",
        "The zero-sequence resistance over the zero-sequence reactance, such as 0.15. Empty: R/X.";
    [min_r_over_x] "min_r_over_x", "R/X at minimum", Number(Pure), "r x no minimo", AT_MINIMUM;
    [min_x0_over_x1] "min_x0_over_x1", "X0/X1 at minimum", Number(Pure), "x0 x1 no minimo", AT_MINIMUM;
    [min_r0_over_x0] "min_r0_over_x0", "R0/X0 at minimum", Number(Pure), "r0 x0 no minimo", AT_MINIMUM;
    [assumed] "assumed", "Assumed", Choices(&[("x0_over_x1", ""), ("r0_over_x0", "")]), "presumidos", ASSUMED;
});

pub(in crate::tables) static GRIDS: Table =
    list!(grids, "grids", "Grids", Network, network.grids, &["id", "bus", "short_circuit_mva"], &[]);

columns!(motors, Motor {
    [id] "id", "Motor", Id(Names::Element), "name|nome", OWN_NAME;
    [bus] "bus", "Bus", Reference(Names::Bus), "barra", ITS_BUS;
    [kw] "kw", "Shaft power", Number(Kilowatts), "power|rating|potencia|potencia no eixo",
        "The rated power at the shaft, in kW, such as 750.";
    [power_factor] "power_factor", "Power factor", Number(Pure), "cos phi|pf|fator potencia|fp",
        "The power factor at rated load. Typically 0.85.";
    [efficiency_percent] "efficiency_percent", "Efficiency", Number(Percent), "rendimento",
        "The efficiency at rated load, in per cent. Typically 95.";
    [starting_multiple] "starting_multiple", "Starting multiple", Number(Pure), "ip in|multiplo partida",
        "The starting, or locked-rotor, current over the rated current. Typically 6.";
    [start_s] "start_s", "Starting time", Number(Seconds), "tempo partida",
        "How long it takes to start, in seconds, such as 5. Optional.";
    [stall_s] "stall_s", "Stall time", Number(Seconds), "tempo rotor bloqueado",
        "How long it withstands a locked rotor, in seconds, such as 15. Optional.";
    [kv] "kv", "Rated voltage", Number(Kilovolts), "voltage|tensao|tensao nominal", RATED_VOLTAGE;
    [r_over_x] "r_over_x", "R/X", Number(Pure), "",
        "The resistance over the reactance with the rotor locked. Empty: 0.42 up to 1 kV, else 0.15, or 0.1 from 1,000 kW.";
});

pub(in crate::tables) static MOTORS: Table = list!(
    motors,
    "motors",
    "Motors",
    Network,
    network.motors,
    &["id", "bus", "kw", "power_factor", "efficiency_percent", "starting_multiple"],
    &[]
);

columns!(converters, Converter {
    [id] "id", "Converter", Id(Names::Element), "name|inverter|inversor|nome", OWN_NAME;
    [bus] "bus", "Bus", Reference(Names::Bus), "barra", FED_BUS;
    [mva] "mva", "Rating", Number(Mva), "power|sn|potencia|potencia nominal",
        "The converter's rated power, in MVA, such as 5.";
    [fault_multiple] "fault_multiple", "Fault multiple", Number(Pure), "multiplo falta",
        "The current that it feeds a fault, over its rated current. Typically 1.2.";
});

pub(in crate::tables) static CONVERTERS: Table = list!(
    converters,
    "converters",
    "Converters",
    Network,
    network.converters,
    &["id", "bus", "mva", "fault_multiple"],
    &[]
);
