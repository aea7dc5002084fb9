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
/// The highest voltage that counts as low.
#[doc(hidden)]
pub const LOW_VOLTAGE_KV: f64 = 1.0;

/// The interval that a study is given where nobody has named one.
#[doc(hidden)]
pub const USUAL_CTI_S: f64 = 0.3;

/// A phase pickup over its load, under the rules of practice.
#[doc(hidden)]
pub const USUAL_LOAD_MARGIN: f64 = 1.25;

/// An earth pickup over the rating of its CT, under the rules of practice.
pub(crate) const USUAL_EARTH_PICKUP_SHARE: f64 = 0.1;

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
