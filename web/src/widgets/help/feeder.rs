//! The help on a feeder and the placement of its devices.

use crate::words::t;

pub(super) fn text(key: &str) -> Option<String> {
    Some(match key {
        "feeder.permanent_per_km_yr" => t("Faults that need a repair, per km and year, such as 0.17."),
        "feeder.temporary_per_km_yr" => {
            t("Faults that reclosing would clear, per km and year, such as 0.25. Optional.")
        }
        "feeder.repair_h" => t("The time to restore supply by repair, in hours, such as 4."),
        "feeder.switching_h" => t(
            "The time to restore supply by switching, in hours, such as 0.5. Five minutes or less is momentary.",
        ),
        "feeder.ground_pickup_factor" => t(
            "A recloser's pickup over its section's load current, such as 0.2. Empty: reclosers reach everything.",
        ),
        "sections.id" => super::own_name(),
        "sections.parent" => {
            t("The section that feeds this one. Empty for a feeder's head, which has the substation breaker.")
        }
        "sections.length_km" => t("The section's length, in km, such as 1.5."),
        "sections.customers" => {
            t("How many customers this section itself supplies, such as 120. They weigh SAIDI.")
        }
        "sections.load_kva" => t("The load of this section itself, in kVA, such as 300. It weighs ASIDI."),
        "sections.load_a" => t(
            "The load current through the section, in amperes, such as 80. It sets the pickup of a recloser there. Optional.",
        ),
        "sections.min_fault_a" => {
            t("The least current of a fault in the section, in amperes, such as 40. Empty: always reached.")
        }
        "sections.failures_per_yr" => {
            t("Permanent failures a year besides the line's, such as 0.015 for a transformer. Optional.")
        }
        "sections.repair_h" => {
            t("This section's own time to repair, in hours, such as 8. Empty: the feeder's.")
        }
        "ties.section" => t("The section at whose far end the normally open point is."),
        "ties.capacity_kva" => {
            t("The most load that the tie can take over, in kVA, such as 2000. Empty: no limit.")
        }
        "devices.section" => t("The section at whose near end the device is."),
        "devices.kind" => t("The device at the section's near end. A section has one at most."),
        "placement.objective" => t(
            "The index to make least: hours without supply in a year, averaged over customers (SAIDI) or over load (ASIDI).",
        ),
        "placement.installed" => t(
            "Whether the search starts without today's devices, keeps them in place, or may move them at no cost.",
        ),
        "placement.forbidden" => t("Forbidden sections get no new device from the search."),
        "placement.budget" => {
            t("The most to spend on new devices, in the currency of the costs. Empty: no limit.")
        }
        _ if key.starts_with("placement.devices") => {
            t("How many new devices of this kind may be placed, such as 2.")
        }
        _ if key.starts_with("placement.costs") => {
            t("The price of one new device of this kind, in any one currency, such as 18000. Empty: free.")
        }
        _ => return None,
    })
}
