//! Momentary and sustained interruptions, as IEEE 1366 tells them apart.

/// Five minutes, with room for the last digit of a decimal that was rounded up.
const LONGEST_MOMENTARY_H: f64 = 5.0 / 60.0 + 1e-7;

/// Whether an interruption this long counts in MAIFI-E, and in no other index.
pub(super) fn is_momentary(duration_h: f64) -> bool {
    duration_h <= LONGEST_MOMENTARY_H
}

/// The sustained interruptions that one this long counts as: 1 or 0.
pub(super) fn sustained_count(duration_h: f64) -> f64 {
    if is_momentary(duration_h) { 0.0 } else { 1.0 }
}

/// What an interruption this long adds to a customer's hours without supply.
pub(super) fn sustained_h(duration_h: f64) -> f64 {
    sustained_count(duration_h) * duration_h
}
