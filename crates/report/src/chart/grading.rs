//! Chooses the curves, faults and margins that the time-current chart shows of checked settings.

use tripwise_solver::protection::{Audit, PairMargin, RelaySetting, Scheme};

use super::target::Target;
use super::time_current::{Margin, Mark, TimeCurrentChart, Trace};

/// A relay is drawn with at most this many others, as more curves than that cannot be told apart.
const MOST_NEIGHBOURS: usize = 5;

/// What a chart is about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Focus {
    /// An index into [`Audit::pairs`].
    Pair(usize),
    /// A relay's id. It is shown at its own faults, and with the relays graded most tightly with it.
    Relay(String),
}

impl Focus {
    /// The pair with the least time to spare, or else the first relay that has a fault.
    pub fn tightest(audit: &Audit) -> Option<Self> {
        let tightest = audit.pairs.iter().enumerate().min_by_key(|(_, pair)| spare_us(pair));
        let first_relay = || Some(Self::Relay(audit.primaries.first()?.relay.clone()));
        tightest.map(|(index, _)| Self::Pair(index)).or_else(first_relay)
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
        _ if pair.blind => i64::MAX,
        Some(margin_s) => ((margin_s - pair.cti_s) * 1e6).round() as i64,
        None => i64::MIN,
    }
}

impl TimeCurrentChart {
    /// The chart of `focus`. The marks take their times from `audit`, the checker's verdict on `settings`.
    pub fn new(scheme: &Scheme, settings: &[RelaySetting], audit: &Audit, focus: &Focus) -> Self {
        let mut builder = Builder { chart: Self::default(), scheme, settings };
        match focus {
            Focus::Pair(index) => {
                audit.pairs.get(*index).into_iter().for_each(|pair| builder.pair(*index, pair))
            }
            Focus::Relay(relay) => {
                builder.trace(relay);
                for fault in audit.primaries.iter().filter(|fault| fault.relay == *relay) {
                    builder.mark(relay, fault.current_a, fault.time_s);
                }
                tightest_pairs(audit, relay).into_iter().for_each(|(index, pair)| builder.pair(index, pair));
            }
        }
        builder.chart
    }
}

/// The tightest fault of each of the relay's tightest primary and backup relations.
fn tightest_pairs<'a>(audit: &'a Audit, relay: &str) -> Vec<(usize, &'a PairMargin)> {
    let mut pairs: Vec<_> = audit
        .pairs
        .iter()
        .enumerate()
        .filter(|(_, pair)| pair.primary == relay || pair.backup == relay)
        .collect();
    pairs.sort_by_key(|(_, pair)| spare_us(pair));
    let mut chosen: Vec<(usize, &PairMargin)> = Vec::new();
    for (index, pair) in pairs {
        let is_new =
            !chosen.iter().any(|(_, other)| other.primary == pair.primary && other.backup == pair.backup);
        if is_new && chosen.len() < MOST_NEIGHBOURS {
            chosen.push((index, pair));
        }
    }
    chosen
}

struct Builder<'a> {
    chart: TimeCurrentChart,
    scheme: &'a Scheme,
    settings: &'a [RelaySetting],
}

impl Builder<'_> {
    fn trace(&mut self, relay: &str) -> Option<usize> {
        let traces = &mut self.chart.traces;
        traces.iter().position(|trace| trace.name == relay).or_else(|| {
            let curve = self.scheme.characteristic(relay, self.settings)?;
            traces.push(Trace {
                name: relay.to_owned(),
                pickup_a: curve.pickup_a(),
                corners_a: curve.corners_a(),
                time_s: Box::new(move |current_a| curve.time_s(current_a)),
            });
            Some(traces.len() - 1)
        })
    }

    /// The index of the mark; `None` where the relay does not operate.
    fn mark(&mut self, relay: &str, current_a: f64, time_s: Option<f64>) -> Option<usize> {
        let trace = self.trace(relay)?;
        let Some(time_s) = time_s else {
            self.chart.unseen.push((trace, current_a));
            return None;
        };
        let (mark, marks) = (Mark { trace, current_a, time_s }, &mut self.chart.marks);
        marks.iter().position(|other| *other == mark).or_else(|| {
            marks.push(mark);
            Some(marks.len() - 1)
        })
    }

    fn pair(&mut self, index: usize, pair: &PairMargin) {
        let primary = self.mark(&pair.primary, pair.primary_current_a, pair.primary_time_s);
        // A blind backup may operate, but not with the margin of sensitivity that the study asks for.
        let backup =
            self.mark(&pair.backup, pair.backup_current_a, pair.backup_time_s.filter(|_| !pair.blind));
        if let (Some(primary), Some(backup)) = (primary, backup) {
            self.chart.margins.push(Margin { primary, backup, kept: pair.holds, pair: index });
        }
    }
}
