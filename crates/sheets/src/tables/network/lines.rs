//! The tables of what joins two buses of one voltage.

use tripwise_solver::study::{Line, Reactor, Switch};

use super::help::{ASSUMED, END_BUS, END_RELAY, EQUIVALENT, NORMALLY_OPEN, PHASE_OHMS};
use crate::tables::Kind::{Choice, Choices, Flag, Id, Number, Reference, Text};
use crate::tables::column::OWN_NAME;
use crate::tables::feeder::{
    DEVICE_KINDS, END_DEVICE, OWN_PERMANENT, OWN_REPAIR, OWN_TEMPORARY, TIE_CAPACITY, TIE_SWITCHING,
};
use crate::tables::field::{columns, list};
use crate::tables::{Names, Part, Table};
use crate::text::Quantity::{Celsius, Hours, Kilometres, Kva, NanofaradsPerKm, Ohms, OhmsPerKm, PerKmYear};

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
    [r0_ohm_per_km] "r0_ohm_per_km", "R0", Number(OhmsPerKm), "zero sequence resistance|resistencia sequencia zero",
        "The zero-sequence resistance, in Ω/km, such as 0.4. Earth faults need it.";
    [x0_ohm_per_km] "x0_ohm_per_km", "X0", Number(OhmsPerKm), "zero sequence reactance|reatancia sequencia zero",
        "The zero-sequence reactance, in Ω/km. Typically 1.5 overhead. Earth faults need it.";
    [c0_nf_per_km] "c0_nf_per_km", "C0", Number(NanofaradsPerKm), "capacitance to earth|capacitancia terra",
        "The capacitance from each phase to earth, in nF/km. Typically 5 overhead and 300 in a cable. Empty: 0.";
    [phases] "phases", "Phasing", Text, "fases|faseamento",
        "The phases that the line has: abc, or a lateral's, such as b. Empty: those of its supply.";
    [from_open] "from_open", "Open at from", Flag, "aberta na origem", NORMALLY_OPEN;
    [to_open] "to_open", "Open at to", Flag, "aberta no destino", NORMALLY_OPEN;
    [end_temperature_c] "end_temperature_c", "End temperature", Number(Celsius), "temperatura final",
        "The conductor's temperature at the end of a fault, in °C, for minimum generation. Empty: the study's.";
    [permanent_per_km_yr] "permanent_per_km_yr", "Permanent faults", Number(PerKmYear), "faltas permanentes", OWN_PERMANENT;
    [temporary_per_km_yr] "temporary_per_km_yr", "Temporary faults", Number(PerKmYear), "faltas temporarias", OWN_TEMPORARY;
    [repair_h] "repair_h", "Repair time", Number(Hours), "reparo|tempo reparo", OWN_REPAIR;
    [from_device] "from_device", "Device at from", Choice(DEVICE_KINDS), "dispositivo na origem", END_DEVICE;
    [to_device] "to_device", "Device at to", Choice(DEVICE_KINDS), "dispositivo no destino", END_DEVICE;
    [tie_switching_h] "tie_switching_h", "Tie switching time", Number(Hours), "tempo manobra interligacao", TIE_SWITCHING;
    [tie_capacity_kva] "tie_capacity_kva", "Tie capacity", Number(Kva), "capacidade interligacao", TIE_CAPACITY;
    [equivalent] "equivalent", "Equivalent", Flag, "equivalente", EQUIVALENT;
    [assumed] "assumed", "Assumed", Choices(&[("r0_ohm_per_km", ""), ("x0_ohm_per_km", ""), ("c0_nf_per_km", "")]), "presumidos", ASSUMED;
});

pub(in crate::tables) static LINES: Table = list!(
    lines,
    "lines",
    "Lines",
    Network,
    network.lines,
    &["id", "from", "to", "length_km", "r_ohm_per_km", "x_ohm_per_km"],
    &[]
);

columns!(reactors, Reactor {
    [id] "id", "Reactor", Id(Names::Element), "name|reator|nome", OWN_NAME;
    [from] "from", "From", Reference(Names::Bus), "from bus|de|origem|barra origem", END_BUS;
    [to] "to", "To", Reference(Names::Bus), "to bus|para|destino|barra destino|barra para", END_BUS;
    [x_ohm] "x_ohm", "X", Number(Ohms), "reactance|reatancia",
        "The reactance in each phase, in Ω, such as 0.5.";
    [r_ohm] "r_ohm", "R", Number(Ohms), "resistance|resistencia", PHASE_OHMS;
    [from_relay] "from_relay", "From relay", Reference(Names::Relay), "relay from|rele origem", END_RELAY;
    [to_relay] "to_relay", "To relay", Reference(Names::Relay), "relay to|rele destino|rele para", END_RELAY;
});

pub(in crate::tables) static REACTORS: Table = list!(
    reactors,
    "reactors",
    "Series reactors",
    Network,
    network.reactors,
    &["id", "from", "to", "x_ohm"],
    &[]
);

columns!(switches, Switch {
    [id] "id", "Switch", Id(Names::Element), "name|coupler|chave|interligacao|nome", OWN_NAME;
    [from] "from", "From", Reference(Names::Bus), "from bus|de|origem|barra origem", END_BUS;
    [to] "to", "To", Reference(Names::Bus), "to bus|para|destino|barra destino|barra para", END_BUS;
    [open] "open", "Normally open", Flag, "normalmente aberta|aberta",
        "Whether the switch is normally open. A scenario can close it, or open it by taking it out.";
    [phases] "phases", "Phasing", Text, "fases|faseamento",
        "The phases that the switch has: abc, or a lateral's, such as b. Empty: those of its supply.";
    [x_ohm] "x_ohm", "X", Number(Ohms), "reactance|reatancia", PHASE_OHMS;
    [r_ohm] "r_ohm", "R", Number(Ohms), "resistance|resistencia", PHASE_OHMS;
    [from_relay] "from_relay", "From relay", Reference(Names::Relay), "relay from|rele origem", END_RELAY;
    [to_relay] "to_relay", "To relay", Reference(Names::Relay), "relay to|rele destino|rele para", END_RELAY;
    [device] "device", "Device", Choice(DEVICE_KINDS), "dispositivo",
        "The kind of device that the closed switch is, for reliability. Empty: that of its relay or fuse, or else a switch.";
    [tie_switching_h] "tie_switching_h", "Tie switching time", Number(Hours), "tempo manobra interligacao", TIE_SWITCHING;
    [tie_capacity_kva] "tie_capacity_kva", "Tie capacity", Number(Kva), "capacidade interligacao", TIE_CAPACITY;
    [solid] "solid", "Solid link", Flag, "ligacao fixa",
        "Whether the closed switch is only a connection, which nobody opens to isolate a fault.";
});

pub(in crate::tables) static SWITCHES: Table = list!(
    switches,
    "switches",
    "Couplers and switches",
    Network,
    network.switches,
    &["id", "from", "to"],
    &[]
);
