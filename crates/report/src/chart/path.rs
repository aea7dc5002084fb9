//! What a time-current chart is about, and the chain of pairs that it follows from there.

use tripwise_solver::protection::{Audit, PairMargin, Violation};

use super::scene::Target;

/// More curves than this cannot be told apart.
const MOST_CURVES: usize = 6;

/// What a chart is about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Focus {
    /// An index into [`Audit::pairs`].
    Pair(usize),
    /// The id of a relay or fixed device. It is shown at its own faults, on its grading path.
    Relay(String),
}

impl Focus {
    /// The pair with the least time to spare, or else the first relay that has a fault.
    pub fn tightest(audit: &Audit) -> Option<Self> {
        let tightest = audit.pairs.iter().enumerate().min_by_key(|(_, pair)| spare_us(pair));
        let first_relay = || Some(Self::Relay(audit.primaries.first()?.relay.clone()));
        tightest.map(|(index, _)| Self::Pair(index)).or_else(first_relay)
    }

    /// The pair at which a rule is broken, or else the relay that breaks it.
    pub fn of_violation(audit: &Audit, broken: &Violation) -> Self {
        let is_broken = |pair: &PairMargin| Some(pair.fault) == broken.fault && pair.backup == broken.relay;
        audit.pairs.iter().position(is_broken).map_or_else(|| Self::Relay(broken.relay.clone()), Self::Pair)
    }
}

impl From<Target> for Focus {
    fn from(target: Target) -> Self {
        match target {
            Target::Element(relay) => Self::Relay(relay),
            Target::Row(pair) => Self::Pair(pair),
        }
    }
}

/// Whole microseconds, so that the pairs at their limit tie and keep the study's order.
fn spare_us(pair: &PairMargin) -> i64 {
    match pair.margin_s {
        _ if !pair.is_graded() => i64::MAX,
        Some(margin_s) => ((margin_s - pair.cti_s) * 1e6).round() as i64,
        None => i64::MIN,
    }
}

/// The pairs that a chart shows. It holds for any settings of the study that it was found in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GradingPath {
    pub(super) relay: Option<String>,
    /// Indices into [`Audit::pairs`].
    pub(super) pairs: Vec<usize>,
}

impl GradingPath {
    /// A pair stands alone. From a relay, the path takes the tightest pair at each step: down to a primary,
    /// up through the backups, then further down. Any room left goes to the relay's other neighbours.
    pub fn new(audit: &Audit, focus: &Focus) -> Self {
        let relay = match focus {
            Focus::Pair(index) => return Self { relay: None, pairs: vec![*index] },
            Focus::Relay(relay) => relay.as_str(),
        };
        let mut walk = Walk { audit, drawn: vec![relay], pairs: Vec::new() };
        let below = walk.step(relay, Towards::Load);
        walk.follow(Some(relay), Towards::Source);
        walk.follow(below, Towards::Load);
        while walk.step(relay, Towards::Source).or_else(|| walk.step(relay, Towards::Load)).is_some() {}
        Self { relay: Some(relay.to_owned()), pairs: walk.pairs }
    }
}

#[derive(Clone, Copy)]
enum Towards {
    Source,
    Load,
}

struct Walk<'a> {
    audit: &'a Audit,
    drawn: Vec<&'a str>,
    pairs: Vec<usize>,
}

impl<'a> Walk<'a> {
    /// Adds the tightest pair that leads from a relay to one not yet drawn, and returns that one.
    fn step(&mut self, from: &str, towards: Towards) -> Option<&'a str> {
        if self.drawn.len() >= MOST_CURVES {
            return None;
        }
        let onward = self.audit.pairs.iter().enumerate().filter_map(|(index, pair)| {
            let (near, far) = match towards {
                Towards::Source => (&pair.primary, pair.backup.as_str()),
                Towards::Load => (&pair.backup, pair.primary.as_str()),
            };
            (near == from && !self.drawn.contains(&far)).then(|| (spare_us(pair), index, far))
        });
        let (_, index, next) = onward.min()?;
        self.drawn.push(next);
        self.pairs.push(index);
        Some(next)
    }

    fn follow(&mut self, mut from: Option<&'a str>, towards: Towards) {
        while let Some(relay) = from {
            from = self.step(relay, towards);
        }
    }
}
