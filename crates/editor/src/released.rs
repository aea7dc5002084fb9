//! Release 0.1 stored an unfinished table's cells without the names of their columns.

/// Each table's columns in that release's order. Users' files depend on this, so it never changes.
const COLUMNS: [(&str, &str); 16] = [
    ("buses", "id kv x y"),
    ("lines", "id from to length_km r_ohm_per_km x_ohm_per_km from_relay to_relay"),
    ("transformers", "id from to mva x_percent r_percent from_kv to_kv from_relay to_relay"),
    ("generators", "id bus mva x_percent r_percent kv power_factor off_at_minimum"),
    ("grids", "id bus short_circuit_mva r_over_x min_short_circuit_mva"),
    ("scenarios", "id out min_generation voltage_factor"),
    (
        "relays",
        "id model ct load_a curve pickup_a tms locked instantaneous_pickup_a instantaneous_time_s \
         cable_area_mm2 cable_k",
    ),
    ("curves", "id k alpha a b c d e"),
    ("replacements", "relay replacement cost replace"),
    (
        "models",
        "id curves pickup_taps_a pickup_min_a pickup_max_a pickup_step_a tms_taps tms_min tms_max \
         tms_step max_multiple cti_s",
    ),
    ("fixed_devices", "id current_a time_s"),
    (
        "study",
        "name source protection.cti_s protection.limits.min_primary_s protection.limits.max_primary_s \
         protection.limits.max_backup_s protection.limits.load_margin \
         protection.limits.sensitivity_margin protection.scenarios_off modernisation.replacement \
         modernisation.cost modernisation.budget modernisation.phase_counts modernisation.phase_budgets \
         network.voltage_factor network.iec_60909 network.fault_study.locations \
         network.fault_study.positions_percent network.fault_study.outages feeder.permanent_per_km_yr \
         feeder.temporary_per_km_yr feeder.repair_h feeder.switching_h feeder.ground_pickup_factor \
         placement.objective placement.installed placement.forbidden placement.budget \
         placement.devices.recloser placement.devices.sectionaliser placement.devices.repeater_fuse \
         placement.devices.fuse placement.devices.switch placement.costs.recloser \
         placement.costs.sectionaliser placement.costs.repeater_fuse placement.costs.fuse \
         placement.costs.switch",
    ),
    (
        "faults",
        "primary backup primary_current_a backup_current_a location scenario weight cti_s fault_number",
    ),
    ("sections", "id parent length_km customers load_kva load_a min_fault_a failures_per_yr repair_h"),
    ("ties", "section capacity_kva"),
    ("devices", "section kind"),
];

pub fn columns_in_0_1(table: &str) -> Vec<String> {
    let keys = COLUMNS.iter().filter(|(key, _)| *key == table).flat_map(|(_, keys)| keys.split(' '));
    keys.map(str::to_owned).collect()
}
