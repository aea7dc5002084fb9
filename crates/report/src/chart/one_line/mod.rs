//! A feeder's one-line diagram. A section is chosen as the row of its index, and a device by its section's id.

mod legend;
mod symbols;
#[cfg(test)]
mod tests;
mod tree;

use std::collections::{BTreeMap, BTreeSet};

use tripwise_solver::Phrase;
use tripwise_solver::feeder::{FaultEffect, Reliability, Supply};
use tripwise_solver::study::{Device, DeviceKind, Feeder};

pub use legend::Levels;
pub use tree::Tree;

use super::scene::{Align, Ink, Point, Scene};
use super::{Extent, Target, View};
use legend::LETTER_PX;
pub(super) use legend::{Key, Legend, Stroke};
use symbols::Symbol;

/// One layout of a feeder, ready to be drawn from any view. `reliability` and `fault` must be of `feeder`.
pub struct OneLine<'a> {
    pub tree: &'a Tree,
    pub feeder: &'a Feeder,
    pub reliability: &'a Reliability,
    pub levels: Levels,
    pub selected: Option<usize>,
    /// Of a fault in the selected section. It is shown in place of the outage hours.
    pub fault: Option<&'a FaultEffect>,
    /// Another layout. Devices that it lacks are ringed.
    pub against: Option<&'a [Device]>,
    pub forbidden: &'a [String],
    /// A device that is being carried, by its section, and where it is.
    pub carried: Option<(&'a str, Point)>,
}

impl OneLine<'_> {
    pub fn extent(&self, width_px: f64, say: &dyn Fn(&Phrase) -> String) -> Extent {
        let foot_px = self.legend(width_px, say).height_px;
        Extent {
            from: (0.0, 0.0),
            to: self.tree.corner,
            largest_unit_px: (180.0, 100.0),
            stretches: true,
            foot_px,
        }
    }

    /// Only what is in view is drawn, and names only where they fit.
    pub fn scene(&self, view: &View, say: &dyn Fn(&Phrase) -> String) -> Scene {
        let mut scene = Scene::new(view.size);
        let (across_px, down_px) = view.unit_px;
        let radius = (across_px / 5.5).min(down_px / 3.2).clamp(2.0, 7.0);
        let mut in_view = Vec::new();
        let mut runs: Vec<(Vec<Point>, Stroke)> = Vec::new();
        for &(index, spot) in &self.tree.spots {
            let near = view.place((spot.column as f64, spot.row as f64));
            let top = view.place((spot.column as f64, spot.parent_row.unwrap_or(spot.row) as f64));
            let far = (near.0 + across_px, near.1);
            if !view.shows(top, far, 20.0) {
                continue;
            }
            let top = (top.0, top.1.max(-20.0));
            let corner = (near.0, near.1.min(view.size.1 + 20.0));
            let (points, stroke) = (vec![top, corner, (far.0, corner.1)], self.stroke(index));
            if self.selected == Some(index) {
                scene.line(points.clone(), Ink::MajorGrid, 13.0);
            }
            // Joined up, a long run is one shape however many sections it has.
            let continued =
                runs.last_mut().filter(|(_, last)| *last == stroke && spot.parent_row == Some(spot.row));
            match continued.and_then(|(run, _)| run.last_mut()).filter(|end| end.1 == far.1) {
                Some(end) => *end = far,
                None => runs.push((points, stroke)),
            }
            if view.shows(near, far, 4.0) {
                in_view.push((index, near, spot));
            }
        }
        for (points, Stroke { ink, width, dashes }) in runs.into_iter().rev() {
            scene.dashed(points, dashes, ink, width * (down_px / 12.0).clamp(0.4, 1.0));
        }

        let marks = Marks::new(self);
        for (index, (x, y), spot) in in_view {
            let is_head = spot.parent_row.is_none();
            let id = self.feeder.sections[index].id.as_str();
            let (seat, far) = ((x + across_px * 0.32, y), (x + across_px, y));
            let device = marks.devices.get(id).filter(|_| !is_head);
            scene.target(
                vec![if device.is_some() { (far.0.min(seat.0 + 2.0 * radius), y) } else { (x, y) }, far],
                Target::Row(index),
            );
            if device.is_some() {
                scene.target(vec![seat, seat], Target::Element(id.to_owned()));
            }
            if across_px >= 12.0 && down_px >= 8.0 {
                scene.line(vec![(far.0, y - 3.5), (far.0, y + 3.5)], Ink::Text, 1.5);
            }
            if marks.ties.contains(id) {
                // Straight up, it would seem to join the row above.
                let tip = (far.0 + 4.0 + radius, if spot.is_last { y } else { y - 3.0 - radius });
                scene.line(vec![far, tip], Ink::Text, 1.0);
                Symbol::Tie.draw(&mut scene, tip, radius.clamp(3.5, 5.5));
            }
            let symbol =
                if is_head { Some(Symbol::Breaker) } else { device.map(|kind| Symbol::Device(*kind)) };
            symbol
                .into_iter()
                .chain(marks.rings.get(id).copied())
                .for_each(|symbol| symbol.draw(&mut scene, seat, radius));
            let is_selected = self.selected == Some(index);
            let is_faulted = is_selected && self.fault.is_some();
            if let Some(flag) = is_faulted.then_some(Symbol::Fault).or(marks.flags.get(id).copied()) {
                flag.draw(
                    &mut scene,
                    (x + across_px * 0.75, y),
                    radius.max(if is_faulted { 7.0 } else { 4.0 }),
                );
            }
            let room = ((across_px - 4.0) / LETTER_PX) as usize;
            let name = if is_selected { shortened(id, 40) } else { shortened(id, room) };
            if is_selected || (down_px >= 20.0 && (name == id || room >= 8)) {
                let ink = if is_selected { Ink::Text } else { Ink::SoftText };
                scene.text((x + across_px * 0.62, y - 0.6 * radius - 7.0), name, ink, Align::Middle);
            }
        }
        if let Some((kind, at)) = self.carried.and_then(|(id, at)| Some((marks.devices.get(id)?, at))) {
            Symbol::Device(*kind).draw(&mut scene, view.place(at), 8.0);
        }
        self.legend(view.size.0, say).draw(&mut scene);
        scene
    }

    pub(super) fn stroke(&self, index: usize) -> Stroke {
        match self.fault {
            Some(fault) => Stroke::supply(fault.supply[index]),
            None => Stroke::level(self.levels.of(self.reliability.sections[index].outage_h)),
        }
    }

    fn legend(&self, width_px: f64, say: &dyn Fn(&Phrase) -> String) -> Legend {
        Legend::new([self.states(), Key::equipment().map(Key::of_symbol).collect()], width_px, say)
    }

    /// The legend's entries for the strokes, and for the marks that are in use.
    pub(super) fn states(&self) -> Vec<(Key, Phrase)> {
        let supplies = [Supply::Kept, Supply::SwitchedBack, Supply::Transferred, Supply::AwaitsRepair];
        let mut states =
            if self.fault.is_some() { supplies.map(Key::of_supply).into() } else { self.levels.entries() };
        let occasional = [
            (Symbol::Fault, self.fault.is_some()),
            (Symbol::Opens, self.fault.is_some()),
            (Symbol::Differs, self.against.is_some()),
            // Two layouts side by side must have legends of one height.
            (Symbol::BrokenRule, self.against.is_none() && !self.reliability.broken_rules.is_empty()),
            (Symbol::Forbidden, !self.forbidden.is_empty()),
        ];
        states.extend(
            occasional.into_iter().filter(|(_, is_used)| *is_used).map(|(symbol, _)| Key::of_symbol(symbol)),
        );
        states
    }
}

/// What is drawn on the sections, by their ids.
pub(super) struct Marks<'a> {
    pub devices: BTreeMap<&'a str, DeviceKind>,
    ties: BTreeSet<&'a str>,
    pub rings: BTreeMap<&'a str, Symbol>,
    pub flags: BTreeMap<&'a str, Symbol>,
}

impl<'a> Marks<'a> {
    pub fn new(diagram: &OneLine<'a>) -> Self {
        // Of two devices on a section, the first counts.
        let by_section = |devices: &'a [Device]| -> BTreeMap<&str, DeviceKind> {
            devices.iter().rev().map(|device| (&*device.section, device.kind)).collect()
        };
        let devices = by_section(&diagram.feeder.devices);
        let others = diagram.against.map(by_section);
        let differing = devices
            .iter()
            .filter(|(id, kind)| others.as_ref().is_some_and(|others| others.get(*id) != Some(kind)));
        let opened = diagram
            .fault
            .into_iter()
            .flat_map(|fault| [&fault.trips, &fault.isolates].into_iter().chain(&fault.transfers));
        let broken = diagram.reliability.broken_rules.iter().filter(|_| others.is_none());
        let forbidden = diagram.forbidden.iter().map(|id| (&**id, Symbol::Forbidden));
        Self {
            ties: diagram.feeder.ties.iter().map(|tie| &*tie.section).collect(),
            rings: differing
                .map(|(id, _)| (*id, Symbol::Differs))
                .chain(opened.map(|id| (&**id, Symbol::Opens)))
                .collect(),
            flags: forbidden.chain(broken.map(|broken| (&*broken.section, Symbol::BrokenRule))).collect(),
            devices,
        }
    }
}

fn shortened(text: &str, most: usize) -> String {
    if text.chars().nth(most).is_none() {
        text.to_owned()
    } else {
        text.chars().take(most.saturating_sub(1)).chain(['…']).collect()
    }
}
