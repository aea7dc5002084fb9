//! The bands of fuses, breakers and reclosers, and the currents at which a fuse is saved.

use tripwise_solver::protection::FuseSaving;
use tripwise_solver::{Slot, phrase};

use super::{Label, TimeCurrentChart, stroke};
use crate::chart::labels::{Crowd, shortened};
use crate::chart::log_plot::LogPlot;
use crate::chart::scene::{Ink, Point, Scene, between};

/// The two edges of a band are drawn thinner than a lone curve, so that they stay apart.
const EDGE_WIDTH: f64 = 1.4;
/// How far under the top edge the ranges are measured, clear of the loads' arrows.
const RANGES_PX: f64 = 44.0;

impl TimeCurrentChart {
    /// The shading alone, which goes under every line.
    pub(super) fn shade_bands(&self, scene: &mut Scene, plot: &LogPlot) {
        for (series, trace) in self.traces.iter().enumerate() {
            for [earliest, latest] in trace.bands(plot) {
                scene.wash(plot.between(&earliest, &latest), Ink::Series(series));
            }
        }
    }

    /// Draws a band's lower edge, and both edges of a fast curve, whose label it returns.
    pub(super) fn draw_edges(
        &self,
        series: usize,
        scene: &mut Scene,
        plot: &LogPlot,
        crowd: &mut Crowd,
    ) -> Option<Label> {
        let trace = &self.traces[series];
        let fast = trace.fast.iter().flatten();
        let mut edges = Vec::from_iter(trace.earliest.iter().chain(fast));
        edges.dedup();
        for run in edges.iter().flat_map(|edge| plot.clip(&trace.sampled_on(edge, plot))) {
            stroke(scene, run.clone(), series, EDGE_WIDTH);
            crowd.lines.push(run);
        }
        let [response, _] = trace.fast.as_ref()?;
        // It leaves the slow curve below their common pickup.
        let anchors =
            plot.clip(&trace.sampled_on(response, plot)).concat().into_iter().rev().skip(8).step_by(2);
        Some(self.label(
            series,
            phrase!("{0}, fast", shortened(&trace.element.relay)),
            anchors.take(16).collect(),
        ))
    }

    pub(super) fn line_width(&self, series: usize) -> f64 {
        if self.traces[series].earliest.is_some() { EDGE_WIDTH } else { 2.0 }
    }

    /// Takes the ranges of the first fuse that is drawn with its recloser.
    pub(in crate::chart) fn mark_saving(&mut self, savings: &[FuseSaving]) {
        let is_drawn =
            |saving: &FuseSaving| self.elements().any(|element| element.is(&saving.recloser, saving.element));
        self.saving = self.traces.iter().enumerate().find_map(|(series, trace)| {
            let of_fuse = |saving: &&FuseSaving| saving.fuse == trace.element.relay && is_drawn(saving);
            Some((series, savings.iter().find(of_fuse)?.clone()))
        });
    }

    /// A heavy bar over the currents at which the fuse is saved, between two guides down to the curves.
    pub(super) fn draw_saving(&self, scene: &mut Scene, plot: &LogPlot, crowd: &mut Crowd) -> Vec<Label> {
        let Some((series, saving)) = &self.saving else { return Vec::new() };
        let (frame, ink) = (plot.frame, Ink::Series(*series));
        let at = |current_a: f64| -> Point {
            (
                self.traces[*series].place(plot, current_a, 1.0).0.clamp(frame.left, frame.right),
                frame.top + RANGES_PX,
            )
        };
        let (fuse, mut labels) = (shortened(&saving.fuse), Vec::new());
        for range in &saving.saved {
            let (from, to) = (at(range.from_a), at(range.to_a));
            scene.line(vec![from, to], ink, 4.0);
            for (x, y) in [from, to] {
                scene.line(vec![(x, y - 6.0), (x, y + 6.0)], ink, 2.0);
                scene.dashed(vec![(x, y), (x, frame.bottom)], &[2.0, 3.0], ink, 1.0);
            }
            crowd.lines.push(vec![from, to]);
            let [from_a, to_a] = [range.from_a, range.to_a].map(|current_a| Slot::Fixed(current_a, 0));
            let anchors = vec![to, between(from, to, 0.5), from];
            labels.push(self.label(
                *series,
                phrase!("{0} saved, {1} to {2} A", &fuse, from_a, to_a),
                anchors,
            ));
        }
        if saving.saved.is_empty() {
            labels.push(self.label(
                *series,
                phrase!("{0} never saved", fuse),
                vec![at(saving.greatest_fault_a)],
            ));
        }
        labels
    }
}
