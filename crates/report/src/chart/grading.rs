//! Gathers the curves, faults and margins that the time-current chart shows of checked settings.

use tripwise_solver::Phrase;
use tripwise_solver::protection::{Audit, ElementKind, PairMargin, RelaySetting, Scheme};

use super::path::{Focus, GradingPath};
use super::time_current::{Margin, Mark, TimeCurrentChart};
use super::trace::Trace;

impl TimeCurrentChart {
    /// The relays and devices that it shows.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.traces.iter().map(|trace| trace.name.as_str())
    }

    /// The chart of `focus`. The marks take their times from `audit`, the checker's verdict on `settings`.
    pub fn new(scheme: &Scheme, settings: &[RelaySetting], audit: &Audit, focus: &Focus) -> Self {
        Self::along(scheme, settings, audit, &GradingPath::new(audit, focus))
    }

    /// The chart of a path, which may have been found with other settings.
    pub fn along(scheme: &Scheme, settings: &[RelaySetting], audit: &Audit, path: &GradingPath) -> Self {
        let mut builder = Builder { chart: Self::default(), scheme, settings };
        if let Some(relay) = &path.relay {
            builder.trace(relay);
            for fault in audit.primaries.iter().filter(|fault| fault.relay == *relay) {
                builder.mark(relay, fault.current_a, fault.time_s);
            }
        }
        for &index in &path.pairs {
            audit.pairs.get(index).into_iter().for_each(|pair| builder.pair(index, pair));
        }
        builder.chart
    }

    /// Adds a thin curve for each drawn relay that is set otherwise in `settings`, which the legend calls `name`.
    #[must_use]
    pub fn beside(mut self, name: Phrase, scheme: &Scheme, settings: &[RelaySetting]) -> Self {
        let other = |(series, trace): (usize, &Trace)| {
            let curve = scheme.characteristic(&trace.name, settings)?;
            (Some(&curve) != trace.characteristic.as_ref()).then(|| (series, Trace::new(&trace.name, curve)))
        };
        self.others = self.traces.iter().enumerate().filter_map(other).collect();
        self.others_name = (!self.others.is_empty()).then_some(name);
        self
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
    fn trace(&mut self, relay: &str) -> Option<usize> {
        let traces = &mut self.chart.traces;
        traces.iter().position(|trace| trace.name == relay).or_else(|| {
            let curve = self.scheme.characteristic(relay, self.settings)?;
            traces.push(Trace {
                limits: self.scheme.outlines(relay, ElementKind::Phase),
                ..Trace::new(relay, curve)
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
        let backup = self.mark(&pair.backup, pair.backup_current_a, pair.backup_time_s);
        if let (Some(primary), Some(backup)) = (primary, backup) {
            self.chart.margins.push(Margin { primary, backup, kept: pair.holds, pair: index });
        }
    }
}

#[cfg(test)]
mod tests {
    use tripwise_solver::{Study, phrase};

    use super::*;

    /// Five steps from a fuse to the grid, of which Main is too soon behind Mill.
    const PLANT: &str = r#"{"format": 1, "protection": {
        "cti_s": 0.3,
        "models": [{"id": "m", "curves": ["iec-si", "iec-vi"], "pickup_a": [5], "tms": {"min": 0.05, "max": 1}}],
        "relays": [
            {"id": "Grid", "model": "m", "ct": "1200/5", "setting": {"curve": "iec-si", "pickup_a": 5, "tms": 0.45}},
            {"id": "Main", "model": "m", "ct": "800/5", "setting": {"curve": "iec-si", "pickup_a": 5, "tms": 0.2}},
            {"id": "Mill", "model": "m", "ct": "400/5", "setting": {"curve": "iec-si", "pickup_a": 5, "tms": 0.25},
             "cable": {"area_mm2": 120, "k": 143}},
            {"id": "Kiln", "model": "m", "ct": "200/5", "setting": {"curve": "iec-vi", "pickup_a": 5, "tms": 0.3},
             "cable": {"area_mm2": 50, "k": 143}, "instantaneous": {"pickup_a": 80, "time_s": 0.04}}],
        "fixed_devices": [
            {"id": "Fuse", "points": [{"current_a": 160, "time_s": 100}, {"current_a": 1400, "time_s": 0.02}]}],
        "faults": [
            {"relay": "Fuse", "current_a": 2400, "backups": [{"relay": "Kiln", "current_a": 2400}]},
            {"relay": "Kiln", "current_a": 5200, "backups": [{"relay": "Mill", "current_a": 5200}]},
            {"relay": "Mill", "current_a": 7800, "backups": [{"relay": "Main", "current_a": 7800}]},
            {"relay": "Main", "current_a": 7900, "backups": [{"relay": "Grid", "current_a": 7900}]}]}}"#;

    fn plant() -> (Scheme, Vec<RelaySetting>, Audit) {
        let study = Study::from_json(PLANT).unwrap();
        let scheme = Scheme::new(&study).unwrap();
        let settings = scheme.settings_in_service();
        let audit = scheme.check(&settings).unwrap();
        (scheme, settings, audit)
    }

    #[test]
    fn a_path_runs_from_the_fuse_to_the_grid_with_its_cables_and_stage() {
        let (scheme, settings, audit) = plant();
        let chart = TimeCurrentChart::new(&scheme, &settings, &audit, &Focus::Relay("Kiln".into()));
        let names: Vec<_> =
            chart.traces.iter().map(|trace| (trace.name.as_str(), !trace.limits.is_empty())).collect();
        assert_eq!(
            names,
            [("Kiln", true), ("Fuse", false), ("Mill", true), ("Main", false), ("Grid", false)]
        );
        assert_eq!(
            chart.margins.iter().map(|margin| margin.kept).collect::<Vec<_>>(),
            [true, true, false, true]
        );
        assert_eq!(chart.traces.iter().flat_map(Trace::steps).collect::<Vec<_>>(), [(3200.0, 0.04)]);
    }

    #[test]
    fn only_the_curves_that_differ_are_drawn_beside() {
        let (scheme, settings, audit) = plant();
        let mut others = settings.clone();
        others[2].tms = 0.5;
        let focus = Focus::of_violation(&audit, &audit.violations[0]);
        let chart = TimeCurrentChart::new(&scheme, &settings, &audit, &focus).beside(
            phrase!("Other"),
            &scheme,
            &others,
        );
        assert_eq!(chart.others.iter().map(|(_, trace)| trace.name.as_str()).collect::<Vec<_>>(), ["Mill"]);
    }
}
