//! The words and figures beside the symbols.

use tripwise_solver::network::Currents;
use tripwise_solver::{Phrase, Slot, phrase};

use super::wiring::Neutral;
use crate::tripping::Response;

/// Less than this would be written as 0.
const LEAST_A: f64 = 0.5;
/// A phase with less of the greatest one's current is only in the table.
const LEAST_SHARE: f64 = 0.05;

fn amperes(current_a: f64) -> Slot {
    Slot::Fixed(current_a, 0)
}

pub(super) fn current(current_a: f64) -> Option<Phrase> {
    (current_a >= LEAST_A).then(|| phrase!("{0} A", amperes(current_a)))
}

pub(super) fn residual(current_a: f64) -> Option<Phrase> {
    (current_a >= LEAST_A).then(|| phrase!("3I₀ {0} A", amperes(current_a)))
}

/// The phases that carry current, the greatest first. Those that read the same share a line.
pub(super) fn phases(currents: &Currents) -> Vec<Phrase> {
    let mut phases = [("a", currents.ia_a), ("b", currents.ib_a), ("c", currents.ic_a)];
    phases.sort_by(|a, b| b.1.round().total_cmp(&a.1.round()));
    let line = |alike: &[(&str, f64)]| match (alike.len(), alike[0].1) {
        (_, current_a) if current_a < LEAST_A.max(LEAST_SHARE * phases[0].1) => None,
        (3, current_a) => current(current_a),
        (_, current_a) => {
            let names = Vec::from_iter(alike.iter().map(|phase| phase.0)).join(",");
            Some(phrase!("I{0} {1} A", names, amperes(current_a)))
        }
    };
    phases.chunk_by(|a, b| a.1.round() == b.1.round()).filter_map(line).collect()
}

pub(super) fn neutral(neutral: Option<Neutral>) -> Option<Phrase> {
    let Neutral::Impedance { r_ohm, x_ohm } = neutral? else { return None };
    Some(match (r_ohm, x_ohm) {
        (_, 0.0) => phrase!("{0} Ω", r_ohm),
        (0.0, _) => phrase!("j{0} Ω", x_ohm),
        _ => phrase!("{0} + j{1} Ω", r_ohm, x_ohm),
    })
}

/// What there is to say at the end of a branch.
pub(super) struct EndNote<'a> {
    pub device: Option<String>,
    pub response: Option<Response>,
    /// `None` where there is no room for figures.
    pub currents: Option<&'a Currents>,
    pub is_open: bool,
}

impl EndNote<'_> {
    /// Where the rows are too few, the lesser phases go first, and then the time.
    pub fn lines(&self, rows: usize) -> Vec<Phrase> {
        let trip = match self.response {
            Some(Response::Trips { place, time_s }) => Some((place, Slot::Fixed(time_s, 3))),
            _ => None,
        };
        let mut phases = self.currents.map(phases).unwrap_or_default();
        let residual = self.currents.and_then(|currents| residual(currents.residual_a));
        let others = [self.device.is_some(), residual.is_some(), trip.is_some()];
        let others = others.into_iter().filter(|has| *has).count();
        phases.truncate(rows.saturating_sub(others).max(1));
        let has_time = self.currents.is_some() && others + phases.len() <= rows;
        let name = self.device.as_ref().map(|name| match &trip {
            Some((place, _)) if !has_time => phrase!("{0} #{1}", name, *place),
            _ => phrase!("{0}", name),
        });
        let time = trip.filter(|_| has_time).map(|(place, time_s)| phrase!("#{0} {1} s", place, time_s));
        let open = self.is_open.then(|| phrase!("open"));
        name.into_iter().chain(open).chain(phases).chain(residual).chain(time).collect()
    }
}
