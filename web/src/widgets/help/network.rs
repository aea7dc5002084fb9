//! The help on a network and its fault study.

use crate::words::t;

pub(super) fn text(key: &str) -> Option<String> {
    Some(match key {
        "network.voltage_factor" => {
            t("The voltage before the fault, per unit. Typically 1.1 for the greatest currents. Empty: 1.")
        }
        "network.iec_60909" => {
            t("Corrects the impedances of transformers and generators by the factors of IEC 60909.")
        }
        "network.fault_study.locations" => t(
            "A close-in fault is just in front of a relay, and a far-end fault at the other end of its line.",
        ),
        "network.fault_study.positions_percent" => {
            t("Further faults, this far along each line from its relay, in per cent, such as 20 and 80.")
        }
        "network.fault_study.outages" => {
            t("Line outages add a scenario for each line, with that line out of service.")
        }
        "buses.id" | "lines.id" | "transformers.id" | "generators.id" | "grids.id" | "scenarios.id" => {
            super::own_name()
        }
        "buses.kv" => t("The nominal voltage between lines, in kV, such as 13.8."),
        "buses.x" | "buses.y" => {
            t("The bus's place in the diagram, which changes no result. Empty: automatic.")
        }
        "lines.from" | "lines.to" | "transformers.from" | "transformers.to" => {
            t("The name of the bus at this end.")
        }
        "lines.length_km" => t("The line's length, in km, such as 12."),
        "lines.r_ohm_per_km" => t("The positive-sequence resistance, in Ω/km, such as 0.12."),
        "lines.x_ohm_per_km" => {
            t("The positive-sequence reactance, in Ω/km. Typically 0.4 overhead and 0.1 in a cable.")
        }
        "lines.from_relay" | "lines.to_relay" | "transformers.from_relay" | "transformers.to_relay" => {
            t("The relay at this end, which looks away from its bus. Empty: none.")
        }
        "transformers.mva" | "generators.mva" => {
            t("The rated power, in MVA, such as 25. R and X are on this base.")
        }
        "transformers.x_percent" => {
            t("The short-circuit reactance, in per cent on its own rating. Typically 4 to 12.")
        }
        "transformers.r_percent" | "generators.r_percent" => {
            t("The resistance, in per cent on its own rating, such as 0.5. Optional.")
        }
        "transformers.from_kv" | "transformers.to_kv" | "generators.kv" => {
            t("The winding's rated voltage, in kV, such as 13.8. Empty: that of its bus.")
        }
        "generators.bus" | "grids.bus" => t("The name of the bus that it feeds."),
        "generators.x_percent" => {
            t("The subtransient reactance, in per cent on its own rating. Typically 10 to 25.")
        }
        "generators.power_factor" => {
            t("The rated power factor, for the correction of IEC 60909. Empty: 0.85.")
        }
        "generators.off_at_minimum" => t("Whether it stops in scenarios with minimum generation."),
        "grids.short_circuit_mva" => {
            t("The three-phase fault level that the grid alone gives its bus, in MVA, such as 400.")
        }
        "grids.r_over_x" => t("The grid's resistance over its reactance. Typically 0.1. Optional."),
        "grids.min_short_circuit_mva" => {
            t("The fault level in scenarios with minimum generation, in MVA, such as 250. Optional.")
        }
        "scenarios.out" => {
            t("The names of the lines, transformers, generators and grids that are out of service.")
        }
        "scenarios.min_generation" => {
            t("Puts grids at their least fault level, and stops the generators that are off at minimum.")
        }
        "scenarios.voltage_factor" => {
            t("The voltage before the fault in this scenario, per unit, such as 0.95. Empty: the network's.")
        }
        _ => return None,
    })
}
