//! What a study leaves unsaid.

/// The voltage before a fault, per unit, of a network that gives none.
#[doc(hidden)]
pub const USUAL_VOLTAGE_FACTOR: f64 = 1.0;
/// The frequency of a network that gives none.
#[doc(hidden)]
pub const USUAL_FREQUENCY_HZ: f64 = 50.0;
/// The temperature at which lines' resistances are given.
#[doc(hidden)]
pub const COLD_LINE_C: f64 = 20.0;
/// How long a relay waits after a fuse or a breaker has cleared, where the study does not say.
#[doc(hidden)]
pub const USUAL_FUSE_CTI_S: f64 = 0.15;

/// The scenario of a fault that names none.
pub const NORMAL_SCENARIO: &str = "normal";

/// The scenario in which a line is out.
pub(crate) fn outage_name(line: &str) -> String {
    format!("{line} out")
}

pub(super) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
