//! Draws the part of a network that is in view, with as much lettering as there is room for.

use std::collections::{BTreeMap, BTreeSet};

use tripwise_solver::{Phrase, Slot, phrase};

use super::ports::{PORT_PITCH, Port, Ports};
use super::symbols::Pen;
use super::wiring::{Branch, Element, Kind, Source, Wiring};
use crate::chart::scene::{Align, Ink, Point, Rect, Scene, Shape, between};
use crate::chart::{Target, View};
use crate::tripping::{Response, Trip};

/// A branch leaves its busbar squarely for this far, and its relay sits there.
const STUB_PX: f64 = 34.0;
/// The width of an average letter.
const LETTER_PX: f64 = 7.0;
const CHOSEN: Ink = Ink::Series(0);
const TRIPS: Ink = Ink::Series(1);
/// The least scales at which symbols, buses' names, other names and a relay's figures are drawn.
const SYMBOLS: f64 = 0.25;
const BUS_NAMES: f64 = 0.4;
const NAMES: f64 = 0.62;
const FIGURES: f64 = 0.85;

/// A network in one scenario, with what is chosen in it.
pub struct OneLine<'a> {
    pub wiring: &'a Wiring,
    /// One for each bus.
    pub positions: &'a [Point],
    pub chosen: Option<Element>,
    /// How far along the chosen element the fault is, if there is one.
    pub fault_percent: Option<f64>,
    pub out: &'a [Element],
    pub unsupplied: &'a [String],
    pub trips: &'a [Trip],
    pub say: &'a dyn Fn(&Phrase) -> String,
}

struct Drawing<'a> {
    of: &'a OneLine<'a>,
    view: View,
    scale: f64,
    scene: Scene,
    trips: BTreeMap<&'a str, &'a Trip>,
    fault_at: Option<Point>,
}

impl OneLine<'_> {
    pub fn scene(&self, view: View) -> Scene {
        let mut drawing = Drawing {
            of: self,
            view,
            scale: (view.unit_px.0 * 1.4).min(view.unit_px.1 * 1.35).min(1.0),
            scene: Scene::new(view.size),
            trips: self.trips.iter().map(|trip| (trip.relay.as_str(), trip)).collect(),
            fault_at: None,
        };
        let ports = Ports::new(self.wiring, self.positions);
        let branches = || self.wiring.branches.iter().zip(&ports.branches);
        branches().for_each(|(branch, ends)| drawing.branch(branch, *ends));
        self.wiring
            .sources
            .iter()
            .zip(&ports.sources)
            .for_each(|(source, port)| drawing.source(source, *port));
        let unsupplied: BTreeSet<_> = self.unsupplied.iter().collect();
        for (bus, id) in self.wiring.buses.iter().enumerate() {
            drawing.bus(bus, ports.half_widths[bus], !unsupplied.contains(id));
        }
        for (relay, port) in branches().flat_map(|(branch, ends)| branch.relays.iter().zip(ends)) {
            relay.iter().for_each(|relay| drawing.relay(relay, *port));
        }
        if let Some(at) = drawing.fault_at {
            Pen { ink: Ink::Bad, width: 1.0, scale: 1.0 }.fault(&mut drawing.scene, at);
        }
        drawing.scene
    }
}

impl Drawing<'_> {
    fn pen(&self, element: Element, ink: Ink) -> Pen {
        let (ink, width) =
            if self.of.chosen == Some(element) { (CHOSEN, 2.6) } else { (ink, 0.6 + 0.8 * self.scale) };
        Pen { ink, width, scale: self.scale }
    }

    fn fault_share(&self, element: Element) -> Option<f64> {
        self.of.fault_percent.filter(|_| self.of.chosen == Some(element)).map(|percent| percent / 100.0)
    }

    /// The pixel that lies so far out from a port.
    fn out_from(&self, port: Port, px: f64) -> Point {
        let (x, y) = self.view.place(port.at);
        (x, y + port.down * px * self.scale)
    }

    /// Draws the wire of an element, broken if that is out of service, and gives its pen and its name.
    fn wire(&mut self, element: Element, id: &str, points: Vec<Point>) -> (Pen, String) {
        let is_out = self.of.out.contains(&element);
        let pen = self.pen(element, Ink::SoftText);
        // A wire that runs far out of sight would be a great many dashes.
        let is_short = points.iter().all(|&point| self.view.shows(point, point, 1e4));
        self.scene.dashed(points, if is_out && is_short { &[4.0, 5.0] } else { &[] }, pen.ink, pen.width);
        (pen, if is_out { (self.of.say)(&phrase!("{0} (out)", id)) } else { id.to_owned() })
    }

    fn branch(&mut self, branch: &Branch, ends: [Port; 2]) {
        let [from, to] = ends.map(|port| self.out_from(port, 0.0));
        if !self.view.shows(from, to, 100.0) {
            return;
        }
        let [mut first, mut last] = ends.map(|port| self.out_from(port, STUB_PX));
        if let Some(lane) = ends[0].lane {
            let y = first.1.max(last.1) + (6.0 + 8.0 * lane as f64) * self.scale;
            (first.1, last.1) = (y, y);
        }
        let (pen, name) = self.wire(branch.element, &branch.id, vec![from, first, last, to]);
        self.scene.target(vec![first, last], branch.element.target());
        let share = self.fault_share(branch.element);
        self.fault_at = self.fault_at.or(share.map(|share| between(first, last, share)));
        let (middle, is_line) = (between(first, last, 0.5), branch.element.0 == Kind::Line);
        if !is_line && self.scale >= SYMBOLS {
            pen.transformer(&mut self.scene, middle, (last.0 - first.0, last.1 - first.1));
        }
        if self.scale < NAMES {
            return;
        }
        if is_line && share.is_none_or(|share| (share - 0.5).abs() > 0.3) {
            self.scene.area(
                Rect::around(middle, LETTER_PX * name.chars().count() as f64 + 4.0, 13.0).corners(),
                Ink::Paper,
            );
            self.scene.text(middle, name, pen.ink, Align::Middle);
        } else {
            let lift = if (last.0 - first.0).abs() > (last.1 - first.1).abs() { 12.0 } else { 0.0 };
            let rises = (last.0 - first.0) * (last.1 - first.1) < 0.0;
            self.scene.text(
                (middle.0 - 16.0, middle.1 + if rises { -lift } else { lift }),
                name,
                pen.ink,
                Align::End,
            );
        }
    }

    fn source(&mut self, source: &Source, port: Port) {
        let at = self.out_from(port, 28.0);
        if !self.view.shows(at, at, 100.0) {
            return;
        }
        let (mut pen, name) = self.wire(source.element, &source.id, vec![self.out_from(port, 0.0), at]);
        pen.scale = pen.scale.max(SYMBOLS);
        if source.element.0 == Kind::Grid {
            pen.grid(&mut self.scene, at)
        } else {
            pen.generator(&mut self.scene, at)
        }
        self.scene.target(vec![at, at], source.element.target());
        if self.scale >= NAMES {
            self.scene.text((at.0 + 16.0, at.1), name, pen.ink, Align::Start);
        }
    }

    fn bus(&mut self, bus: usize, half_width: f64, is_supplied: bool) {
        let (element, (x, y), id) =
            (Element(Kind::Bus, bus), self.of.positions[bus], &self.of.wiring.buses[bus]);
        let [left, right] = [-half_width, half_width].map(|dx| self.view.place((x + dx, y)));
        if !self.view.shows(left, right, 100.0) {
            return;
        }
        let ink = self.pen(element, if is_supplied { Ink::Text } else { Ink::MajorGrid }).ink;
        self.scene.line(vec![left, right], ink, 1.5 + 3.5 * self.scale);
        self.scene.target(vec![left, right], element.target());
        self.fault_at =
            self.fault_at.or(self.fault_share(element).map(|_| (left.0 + 10.0 * self.scale, left.1)));
        if self.scale >= BUS_NAMES || ink == CHOSEN {
            let (at, text) = ((left.0 - 6.0, left.1), id.clone());
            let ink = if is_supplied { ink } else { Ink::SoftText };
            self.scene.shapes.push(Shape::Text { at, text, ink, align: Align::End, bold: true });
            if !is_supplied {
                self.scene.text(
                    (right.0 + 6.0, right.1),
                    (self.of.say)(&phrase!("no supply")),
                    ink,
                    Align::Start,
                );
            }
        }
    }

    fn relay(&mut self, id: &str, port: Port) {
        let at = self.out_from(port, 16.0);
        if self.scale < SYMBOLS || !self.view.shows(at, at, 100.0) {
            return;
        }
        let trip = self.trips.get(id).copied().filter(|trip| trip.current_a > 0.0);
        let (ink, fill) = match trip.map(|trip| trip.response) {
            Some(Response::Trips { place: 1, .. }) => (Ink::Bad, Ink::Bad),
            Some(Response::Trips { .. }) => (TRIPS, TRIPS),
            Some(_) => (Ink::Text, Ink::Paper),
            None => (Ink::SoftText, Ink::Paper),
        };
        Pen { ink, width: 1.3, scale: self.scale }.relay(&mut self.scene, at, port.down, fill);
        if self.scale < NAMES {
            return;
        }
        self.scene.target(vec![at, at], Target::Element(id.to_owned()));
        let has_room = self.scale >= FIGURES && self.view.unit_px.0 >= FIGURES;
        let letters = ((PORT_PITCH * self.view.unit_px.0 - 14.0) / LETTER_PX).max(4.0) as usize;
        let name = match id.chars().count() {
            length if length <= letters => id.to_owned(),
            _ => id.chars().take(letters - 1).chain(['…']).collect(),
        };
        let mut lines = match trip.filter(|_| has_room).map(|trip| Slot::Fixed(trip.current_a, 0)) {
            Some(current_a) if id.chars().count() + 7 <= letters => {
                vec![phrase!("{0} {1} A", name, current_a)]
            }
            Some(current_a) => vec![phrase!("{0}", name), phrase!("{0} A", current_a)],
            None => vec![phrase!("{0}", name)],
        };
        if let Some(Response::Trips { place, time_s }) = trip.map(|trip| trip.response) {
            lines.push(if has_room {
                phrase!("#{0} {1} s", place, Slot::Fixed(time_s, 3))
            } else {
                phrase!("#{0}", place)
            });
        }
        let top =
            self.out_from(port, 0.0).1 + if port.down > 0.0 { 12.0 } else { 1.0 - 12.0 * lines.len() as f64 };
        for (row, line) in lines.iter().enumerate() {
            self.scene.text(
                (at.0 + 9.0 * self.scale, top + 12.0 * row as f64),
                (self.of.say)(line),
                ink,
                Align::Start,
            );
        }
    }
}
