//! Gathers the curves, faults and margins that the time-current chart shows of checked settings.

use tripwise_solver::protection::{Audit, PairMargin, RelaySetting, Scheme};
use tripwise_solver::{Phrase, Study};

use super::element::ElementId;
use super::path::{Focus, GradingPath, spare_us};
use super::time_current::{Margin, Mark, TimeCurrentChart};
use super::trace::Trace;
use super::voltage::device_kv;

impl TimeCurrentChart {
    /// Those whose curves it shows.
    pub fn elements(&self) -> impl Iterator<Item = &ElementId> {
        self.traces.iter().map(|trace| &trace.element)
    }

    /// The chart of `focus`. The marks take their times from `audit`, the checker's verdict on `settings`.
    pub fn new(scheme: &Scheme, settings: &[RelaySetting], audit: &Audit, focus: &Focus) -> Self {
        Self::along(scheme, settings, audit, &GradingPath::new(audit, focus))
    }

    /// The chart of a path, which may have been found with other settings.
    pub fn along(scheme: &Scheme, settings: &[RelaySetting], audit: &Audit, path: &GradingPath) -> Self {
        let chart = Self { is_whole: scheme.has_practice(), ..Self::default() };
        let mut builder = Builder { chart, scheme, settings };
        if let Some(element) = &path.element {
            builder.trace(element);
            for fault in audit.primaries.iter().filter(|fault| element.is(&fault.relay, fault.element)) {
                builder.mark(element, fault.current_a, fault.time_s);
            }
        }
        for &index in &path.pairs {
            audit.pairs.get(index).into_iter().for_each(|pair| builder.pair(index, pair));
        }
        builder.chart.mark_saving(&audit.fuse_saving);
        builder.chart
    }

    /// Refers every current to the voltage of the first curve's device, if the study's network has all the devices.
    #[must_use]
    pub fn referred(mut self, study: &Study) -> Self {
        let kv_of = |trace: &Trace| device_kv(study.network.as_ref()?, &trace.element.relay);
        let voltages_kv = self.traces.iter().map(kv_of).collect::<Option<Vec<_>>>().unwrap_or_default();
        self.kv = voltages_kv.first().copied();
        for (trace, kv) in self.traces.iter_mut().zip(&voltages_kv) {
            (trace.kv, trace.scale) = (Some(*kv), kv / voltages_kv[0]);
        }
        for (series, other) in &mut self.others {
            other.align_with(&self.traces[*series]);
        }
        self
    }

    /// For a page of its own, with its currents at the voltage that most of its devices have.
    #[must_use]
    pub fn on_a_sheet(mut self) -> Self {
        let voltages_kv = Vec::from_iter(self.traces.iter().filter_map(|trace| trace.kv));
        let devices_at = |kv: &f64| voltages_kv.iter().filter(|own| *own == kv).count();
        (self.is_sheet, self.kv) = (true, voltages_kv.iter().rev().copied().max_by_key(devices_at));
        for trace in self.traces.iter_mut().chain(self.others.iter_mut().map(|(_, other)| other)) {
            trace.scale = trace.kv.zip(self.kv).map_or(1.0, |(own_kv, kv)| own_kv / kv);
        }
        self
    }

    /// The voltage to which its currents are referred.
    pub fn reference_kv(&self) -> Option<f64> {
        self.kv
    }

    /// Adds a thin curve for each drawn element that is set otherwise in `settings`, which the legend calls `name`.
    #[must_use]
    pub fn beside(mut self, name: Phrase, scheme: &Scheme, settings: &[RelaySetting]) -> Self {
        let other = |(series, trace): (usize, &Trace)| {
            let mut other = Trace::of(&trace.element, scheme, settings)?;
            other.align_with(trace);
            (!other.edges().eq(trace.edges())).then_some((series, other))
        };
        self.others = self.traces.iter().enumerate().filter_map(other).collect();
        self.others_name = (!self.others.is_empty()).then_some(name);
        self
    }

    /// With one element's curve at a setting that has not been checked, and so without any of the checker's figures.
    #[must_use]
    pub fn unchecked_at(mut self, scheme: &Scheme, setting: RelaySetting) -> Self {
        if let Some(trace) = self.traces.iter_mut().find(|trace| trace.element.has(&setting))
            && let Some(Trace { curve, earliest, fast, .. }) = Trace::of(&trace.element, scheme, &[setting])
        {
            (trace.curve, trace.earliest, trace.fast) = (curve, earliest, fast);
        }
        Self { marks: Vec::new(), margins: Vec::new(), unseen: Vec::new(), saving: None, ..self }
    }

    /// Keeps the axes of another chart, so that the paper stays still under a curve that is being dragged.
    #[must_use]
    pub fn on_axes_of(mut self, other: &Self) -> Self {
        self.held_axes = Some(other.axes());
        self
    }
}

struct Builder<'a> {
    chart: TimeCurrentChart,
    scheme: &'a Scheme,
    settings: &'a [RelaySetting],
}

impl Builder<'_> {
    fn trace(&mut self, element: &ElementId) -> Option<usize> {
        let (traces, is_whole) = (&mut self.chart.traces, self.chart.is_whole);
        traces.iter().position(|trace| trace.element == *element).or_else(|| {
            let (relay, kind) = (element.relay.as_str(), element.kind);
            let mut trace = Trace::of(element, self.scheme, self.settings)?;
            trace.limits = self.scheme.outlines(relay, kind);
            // The papers' model has only some faults, so it does not know the greatest.
            trace.end_a = is_whole.then(|| self.scheme.greatest_fault_a(relay, kind)).flatten();
            trace.load_a = self.scheme.load_a(relay).filter(|_| is_whole && !element.is_earth());
            traces.push(trace);
            Some(traces.len() - 1)
        })
    }

    /// The index of the mark; `None` where the relay does not operate.
    fn mark(&mut self, element: &ElementId, current_a: f64, time_s: Option<f64>) -> Option<usize> {
        let trace = self.trace(element)?;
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
        let primary = self.mark(&ElementId::primary_of(pair), pair.primary_current_a, pair.primary_time_s);
        let backup = self.mark(&ElementId::backup_of(pair), pair.backup_current_a, pair.backup_time_s);
        if let (Some(primary), Some(backup)) = (primary, backup) {
            self.chart.margins.push(Margin {
                primary,
                backup,
                kept: pair.holds,
                pair: index,
                spare_us: spare_us(pair),
            });
        }
    }
}
