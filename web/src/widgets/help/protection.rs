//! The help on relays, faults and replacements.

use crate::words::t;

pub(super) fn text(key: &str) -> Option<String> {
    Some(match key {
        "name" => t("The study's title, shown on the page and in the report."),
        "source" => t("Where the data comes from, such as a paper or a drawing. Optional."),
        "protection.cti_s" => t(
            "Coordination time interval: the least time by which a backup follows its primary, in seconds. Typically 0.2 to 0.4.",
        ),
        "protection.limits.min_primary_s" => {
            t("No primary may operate faster than this, in seconds, such as 0.05. Empty: no limit.")
        }
        "protection.limits.max_primary_s" => {
            t("Every primary must operate within this time, in seconds, such as 1. Empty: no limit.")
        }
        "protection.limits.max_backup_s" => {
            t("Every backup must operate within this time, in seconds, such as 2. Empty: no limit.")
        }
        "protection.limits.load_margin" => {
            t("A pickup is at least this many times the relay's load. Typically 1.2 to 1.5. Empty: 1.")
        }
        "protection.limits.sensitivity_margin" => t(
            "A current that a relay must see is at least this many times its pickup. Typically 1.5. Empty: 1.",
        ),
        "protection.scenarios_off" => t("Scenarios whose faults set no constraint and add no time."),
        "relays.id" | "models.id" | "curves.id" => super::own_name(),
        "relays.model" => t("The model that gives this relay its curves and setting ranges."),
        "relays.ct" => t("The current transformer's primary amperes over its secondary amperes."),
        "relays.load_a" => t(
            "The greatest load through the relay, in primary amperes, such as 260. The pickup is kept from falling below it.",
        ),
        "relays.curve" => {
            t("The shape of the relay's time-current curve, such as iec-si, the IEC standard inverse.")
        }
        "relays.pickup_a" => {
            t("The current above which the relay operates, in secondary amperes, such as 2.5.")
        }
        "relays.tms" => t(
            "The time dial, which multiplies the curve's time. Typically 0.05 to 1 on IEC curves. For definite time, the delay in seconds.",
        ),
        "relays.locked" => {
            t("A locked relay keeps its setting in service. Only a relay that has one can be locked.")
        }
        "relays.instantaneous_pickup_a" => t(
            "The pickup of the high-set stage, in secondary amperes, such as 80. It is given, not optimised.",
        ),
        "relays.instantaneous_time_s" => {
            t("The operating time of the high-set stage, in seconds, such as 0.04.")
        }
        "relays.cable_area_mm2" => {
            t("The cross-section of the cable that the relay protects, in mm², such as 120.")
        }
        "relays.cable_k" => {
            t("The cable's thermal constant, in A·√s/mm²: 143 for copper in XLPE, 115 for copper in PVC.")
        }
        "curves.k" => t(
            "k in: time = dial × (k / (M^alpha − 1) + c), in seconds. M is the current over the pickup. The IEC standard inverse has 0.14.",
        ),
        "curves.alpha" => {
            t("The exponent of M, the current over the pickup. The IEC standard inverse has 0.02.")
        }
        "curves.c" => t(
            "With k and alpha, a constant time in seconds, often 0. With a, b, d and e, what is taken from M.",
        ),
        "curves.a" | "curves.b" | "curves.d" | "curves.e" => t(
            "A constant in: time = dial × (a + b/(M−c) + d/(M−c)² + e/(M−c)³), in seconds. Empty if k and alpha are given.",
        ),
        "models.curves" => t("The curves that this model offers. The search chooses among them."),
        "models.pickup_taps_a" => {
            t("Every pickup that can be set, in secondary amperes. Give these or a range.")
        }
        "models.pickup_min_a" => t("The lowest pickup that can be set, in secondary amperes, such as 0.5."),
        "models.pickup_max_a" => t("The highest pickup that can be set, in secondary amperes, such as 16."),
        "models.pickup_step_a" => {
            t("The step between pickups, in secondary amperes, such as 0.1. Empty: continuous.")
        }
        "models.tms_taps" => t("Every time dial that can be set. Give these or a range."),
        "models.tms_min" => t("The lowest time dial that can be set, such as 0.05."),
        "models.tms_max" => t("The highest time dial that can be set, such as 1.1."),
        "models.tms_step" => t("The step between time dials, such as 0.01. Empty: continuous."),
        "models.max_multiple" => t(
            "Above this multiple of its pickup the relay gets no faster. Often 20 or 30: see its manual. Empty: no cap.",
        ),
        "models.cti_s" => {
            t("The interval that this model needs as a backup, in seconds, such as 0.4. Empty: the study's.")
        }
        "faults.primary" => t("The relay or fuse that should clear the fault first."),
        "faults.backup" => {
            t("A relay or fuse that clears the fault if the primary fails. Each backup takes a row.")
        }
        "faults.primary_current_a" => {
            t("The fault current that the primary sees, in primary amperes, such as 3200.")
        }
        "faults.backup_current_a" => {
            t("The current that the backup sees for the same fault, in primary amperes, such as 1500.")
        }
        "faults.location" => t("A label for where the fault is, such as close-in. Optional."),
        "faults.scenario" => {
            t("The state of the network in which the fault occurs, such as an outage. Empty: normal.")
        }
        "faults.weight" => t(
            "How many times the primary's time counts in the total. With 0 the fault must only be coordinated. Empty: 1.",
        ),
        "faults.cti_s" => t(
            "This pair's own interval, in seconds, such as 0.2. Empty: that of the backup's model, or else the study's.",
        ),
        "faults.fault_number" => {
            t("Tells apart faults that are otherwise alike, such as 2 for the second. Usually empty.")
        }
        "fixed_devices.id" => {
            t("The name of the fuse or other fixed device. Repeat it for each point of its curve.")
        }
        "fixed_devices.current_a" => t(
            "The current of a point on the curve, in primary amperes, such as 400. It rises from point to point.",
        ),
        "fixed_devices.time_s" => t(
            "The time at that current, in seconds, such as 0.1. For a fuse that is a primary, its total clearing time.",
        ),
        "modernisation.replacement" => {
            t("The model that a replaced relay becomes. It keeps its CT and its load.")
        }
        "modernisation.cost" => {
            t("The price of replacing one relay, in any one currency, such as 5000. Empty: 1.")
        }
        "modernisation.budget" => t(
            "The most to spend, in the currency of the costs. The front by cost ends there. Empty: no limit.",
        ),
        "modernisation.phase_counts" => t("How many relays each phase adds, such as 3, then 3, then 4."),
        "modernisation.phase_budgets" => t("The money that each phase adds, in the currency of the costs."),
        "replacements.relay" => t("A relay that has terms of its own."),
        "replacements.replacement" => t("The model that this relay becomes, if not the same as the others."),
        "replacements.cost" => {
            t("The price of replacing this relay, in the currency of the other costs. Empty: as the others.")
        }
        "replacements.replace" => {
            t("Whether this relay must be replaced, or must not. Otherwise the search decides.")
        }
        _ => return None,
    })
}
