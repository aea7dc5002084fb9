//! What a time-current chart is about, and the chain of pairs that it follows from there.

use tripwise_solver::protection::{Audit, ElementKind, FuseSaving, PairMargin, Violation};
use tripwise_solver::repair::Step;

use super::element::ElementId;
use super::scene::Target;

/// More curves than this cannot be told apart.
const MOST_CURVES: usize = 6;

/// What a chart is about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Focus {
    /// An index into [`Audit::pairs`].
    Pair(usize),
    /// It is shown at its own faults, on its grading path.
    Element(ElementId),
}

impl Focus {
    /// The pair with the least time to spare, or else the first relay that has a fault.
    pub fn tightest(audit: &Audit) -> Option<Self> {
        let tightest = audit.pairs.iter().enumerate().min_by_key(|(_, pair)| spare_us(pair));
        let first_relay =
            || audit.primaries.first().map(|own| Self::Element(ElementId::new(&own.relay, own.element)));
        tightest.map(|(index, _)| Self::Pair(index)).or_else(first_relay)
    }

    /// A fuse with its recloser's element, or else on its grading path.
    pub fn of_saving(audit: &Audit, saving: &FuseSaving) -> Self {
        let recloser = ElementId::new(&saving.recloser, saving.element);
        let is_theirs =
            |pair: &PairMargin| pair.primary == saving.fuse && recloser.is(&pair.backup, pair.element);
        audit
            .pairs
            .iter()
            .position(is_theirs)
            .map_or(Self::Element(ElementId::new(&saving.fuse, None)), Self::Pair)
    }

    /// The pair at which a rule is broken, or else the element that breaks it.
    pub fn of_violation(audit: &Audit, broken: &Violation) -> Self {
        let element = ElementId::new(&broken.relay, broken.element);
        let is_broken = |pair: &PairMargin| {
            // Under the rules of practice a pair is listed once, and may break a rule at another fault too.
            let is_there = match pair.element {
                Some(_) => broken.primary.as_ref() == Some(&pair.primary),
                None => Some(pair.fault) == broken.fault,
            };
            is_there && element.is(&pair.backup, pair.element)
        };
        audit.pairs.iter().position(is_broken).map_or(Self::Element(element), Self::Pair)
    }

    /// The worst breach that a visit mends or prevents, or else the first element that it changes.
    pub fn of_step(audit: &Audit, step: &Step) -> Self {
        let changed = step.new.iter().find(|new| !step.old.contains(new));
        let own = || Self::Element(ElementId::new(&step.device, changed.map(|new| new.element)));
        step.mends
            .iter()
            .chain(&step.prevents)
            .next()
            .map_or_else(own, |broken| Self::of_violation(audit, broken))
    }
}

impl From<Target> for Focus {
    fn from(target: Target) -> Self {
        match target {
            Target::Element(relay) => Self::Element(ElementId { relay, kind: ElementKind::Phase }),
            Target::Curve(element) | Target::HighSet(element) => Self::Element(element),
            Target::Row(pair) => Self::Pair(pair),
        }
    }
}

/// Whole microseconds, so that the pairs at their limit tie and keep the study's order.
pub(super) fn spare_us(pair: &PairMargin) -> i64 {
    match pair.margin_s {
        _ if !pair.is_graded() => i64::MAX,
        Some(margin_s) => ((margin_s - pair.cti_s) * 1e6).round() as i64,
        None if pair.holds => i64::MAX,
        None => i64::MIN,
    }
}

/// The pairs that a chart shows. It holds for any settings of the study that it was found in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GradingPath {
    pub(super) element: Option<ElementId>,
    /// Indices into [`Audit::pairs`].
    pub(super) pairs: Vec<usize>,
}

impl GradingPath {
    /// A pair stands alone. From an element, the path takes the tightest pair at each step: down to a primary,
    /// up through the backups, then further down. Any room left goes to the element's other neighbours. Its backups
    /// are all of that element's kind, so that a chart is for phase faults or for earth faults.
    pub fn new(audit: &Audit, focus: &Focus) -> Self {
        let element = match focus {
            Focus::Pair(index) => return Self { element: None, pairs: vec![*index] },
            Focus::Element(element) => element,
        };
        let start = (element.relay.as_str(), element.kind);
        let mut walk = Walk { audit, kind: element.kind, drawn: vec![start], pairs: Vec::new() };
        let below = walk.step(start, Towards::Load);
        walk.follow(Some(start), Towards::Source);
        walk.follow(below, Towards::Load);
        while walk.step(start, Towards::Source).or_else(|| walk.step(start, Towards::Load)).is_some() {}
        Self { element: Some(element.clone()), pairs: walk.pairs }
    }
}

type Stop<'a> = (&'a str, ElementKind);

#[derive(Clone, Copy)]
enum Towards {
    Source,
    Load,
}

struct Walk<'a> {
    audit: &'a Audit,
    kind: ElementKind,
    drawn: Vec<Stop<'a>>,
    pairs: Vec<usize>,
}

impl<'a> Walk<'a> {
    /// Adds the tightest pair that leads from a relay to one not yet drawn, and returns that one.
    fn step(&mut self, from: Stop<'a>, towards: Towards) -> Option<Stop<'a>> {
        if self.drawn.len() >= MOST_CURVES {
            return None;
        }
        let onward = self.audit.pairs.iter().enumerate().filter_map(|(index, pair)| {
            let primary = (pair.primary.as_str(), pair.primary_element.unwrap_or_default());
            let backup = (pair.backup.as_str(), pair.element.unwrap_or_default());
            let (near, far) = match towards {
                Towards::Source => (primary, backup),
                Towards::Load => (backup, primary),
            };
            (near == from && backup.1 == self.kind && !self.drawn.contains(&far))
                .then(|| (spare_us(pair), index, far))
        });
        let (_, index, next) = onward.min()?;
        self.drawn.push(next);
        self.pairs.push(index);
        Some(next)
    }

    fn follow(&mut self, mut from: Option<Stop<'a>>, towards: Towards) {
        while let Some(relay) = from {
            from = self.step(relay, towards);
        }
    }
}
