//! What a study leaves unsaid.

/// The scenario of a fault that names none.
pub const NORMAL_SCENARIO: &str = "normal";

/// The scenario in which a line is out.
pub(crate) fn outage_name(line: &str) -> String {
    format!("{line} out")
}

pub(super) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
