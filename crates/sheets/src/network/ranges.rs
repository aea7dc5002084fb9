//! The numbers that an import derives: rounded values, and the setting ranges that it assumes.

use tripwise_solver::study::{SettingRange, Span};

/// Without the noise of the conversions, which is far below what any of these values is known to.
pub(super) fn rounded(value: f64) -> f64 {
    format!("{value:.7e}").parse().unwrap_or(value)
}

/// The usual range, widened to hold the values in service, and continuous if one of them is between its steps.
pub(super) fn range([min, max, step]: [f64; 3], in_service: &[f64]) -> SettingRange {
    let is_on_step = |value: &f64| (value / step - (value / step).round()).abs() < 1e-9;
    SettingRange::Span(Span {
        min: in_service.iter().copied().fold(min, f64::min),
        max: in_service.iter().copied().fold(max, f64::max),
        step: in_service.iter().all(is_on_step).then_some(step),
    })
}
