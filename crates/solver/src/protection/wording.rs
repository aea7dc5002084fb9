//! The figures and names that reasons share.

use super::rules::Rule;
use crate::{Phrase, Slot, phrase};

pub(super) fn amperes(current_a: f64) -> Slot {
    ((current_a * 10.0).round() / 10.0).into()
}

pub(super) fn seconds(time_s: f64) -> Slot {
    Slot::Fixed(time_s, 3)
}

pub(super) fn ridden(rule: Rule) -> Phrase {
    match rule {
        Rule::Inrush => phrase!("transformer inrush"),
        Rule::MotorStart => phrase!("a motor's start"),
        Rule::MinPrimaryTime => phrase!("the least primary time"),
        _ => phrase!("a ride-through point"),
    }
}
