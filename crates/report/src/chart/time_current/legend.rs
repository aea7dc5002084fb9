//! What the curves and the axis of currents are called.

use tripwise_solver::{Phrase, phrase};

use super::{OTHER_WIDTH, TimeCurrentChart, stroke};
use crate::chart::labels::shortened;
use crate::chart::scene::{Align, Ink, Scene, Target};
use crate::chart::trace::Trace;

impl TimeCurrentChart {
    pub(super) fn current_heading(&self) -> Phrase {
        match (self.is_earth(), self.is_whole, self.kv) {
            (true, _, Some(kv)) => phrase!("Earth current (A at {0} kV)", kv),
            (true, _, None) => phrase!("Earth current (primary A)"),
            (false, true, Some(kv)) => phrase!("Phase current (A at {0} kV)", kv),
            (false, false, Some(kv)) => phrase!("Current (A at {0} kV)", kv),
            (false, _, None) => phrase!("Current (primary A)"),
        }
    }

    /// A trace's name, with its kind and its voltage where they are not the chart's.
    fn legend_name(&self, trace: &Trace) -> Phrase {
        let mut name = phrase!("{0}", shortened(&trace.element.relay));
        if self.is_earth() && !trace.element.is_earth() && trace.is_relay {
            name = phrase!("{0} (phase)", name);
        }
        match trace.kv {
            Some(kv) if trace.kv != self.kv => phrase!("{0}, {1} kV", name, kv),
            _ => name,
        }
    }

    /// Draws the legend along the top and returns where it ends.
    pub(super) fn legend(&self, scene: &mut Scene, width: f64, say: &dyn Fn(&Phrase) -> String) -> f64 {
        let mut next = (56.0, 10.0);
        // Writes an entry's name, and returns where its line starts and where the entry ends.
        let mut entry = |scene: &mut Scene, name: String| {
            let length = 62.0 + name.chars().count() as f64 * 7.0;
            let (x, y) = if next.0 > 56.0 && next.0 + length > width { (56.0, next.1 + 18.0) } else { next };
            scene.text((x + 50.0, y), name, Ink::Text, Align::Start);
            next = (x + length, y);
            (x, y, next.0 - 12.0)
        };
        for (series, trace) in self.traces.iter().enumerate() {
            let (x, y, end) = entry(scene, say(&self.legend_name(trace)));
            let half_px = if trace.earliest.is_some() { 4.0 } else { 0.0 };
            let [low, high] = [half_px, -half_px].map(|dy| vec![(x, y + dy), (x + 44.0, y + dy)]);
            if trace.earliest.is_some() {
                scene.wash(vec![low[0], low[1], high[1], high[0]], Ink::Series(series));
                stroke(scene, low, series, self.line_width(series));
            }
            stroke(scene, high, series, self.line_width(series));
            scene.marker((x + 22.0, y), series);
            scene.target(vec![(x, y), (end, y)], Target::Curve(trace.element.clone()));
        }
        if let Some(name) = &self.others_name {
            let (x, y, _) = entry(scene, say(name));
            scene.line(vec![(x, y), (x + 44.0, y)], Ink::SoftText, OTHER_WIDTH);
        }
        next.1 + 9.0
    }
}
