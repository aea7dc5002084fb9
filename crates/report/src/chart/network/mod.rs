//! The one-line diagram of a network. Its unit is about a pixel, at a comfortable zoom.

mod layout;
mod picture;
mod ports;
mod symbols;

use std::collections::BTreeMap;

use tripwise_solver::study::Network;

use super::{Extent, Point, Target};

pub use picture::OneLine;

/// Between neighbouring connections on a busbar: room for a relay's label.
const PORT_PITCH: f64 = 84.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Bus,
    Line,
    Transformer,
    Generator,
    Grid,
}

/// An element of a network, by its row in the list of its kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Element(pub Kind, pub usize);

impl Kind {
    pub const ALL: [Self; 5] = [Self::Bus, Self::Line, Self::Transformer, Self::Generator, Self::Grid];

    pub fn count(self, network: &Network) -> usize {
        match self {
            Self::Bus => network.buses.len(),
            Self::Line => network.lines.len(),
            Self::Transformer => network.transformers.len(),
            Self::Generator => network.generators.len(),
            Self::Grid => network.grids.len(),
        }
    }
}

impl Element {
    fn target(self) -> Target {
        Target::Row(self.1 * Kind::ALL.len() + self.0 as usize)
    }

    /// `None` for a relay, whose target is its id.
    pub fn of_target(target: &Target) -> Option<Self> {
        let Target::Row(row) = target else { return None };
        Some(Self(Kind::ALL[row % Kind::ALL.len()], row / Kind::ALL.len()))
    }
}

#[derive(Clone, Debug, PartialEq)]
struct Branch {
    element: Element,
    id: String,
    buses: [usize; 2],
    relays: [Option<String>; 2],
}

#[derive(Clone, Debug, PartialEq)]
struct Source {
    element: Element,
    id: String,
    bus: usize,
}

/// What is joined to what. An element on an unknown bus is left out.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Wiring {
    buses: Vec<String>,
    saved: Vec<Option<Point>>,
    branches: Vec<Branch>,
    /// The grids, then the generators.
    sources: Vec<Source>,
}

impl Wiring {
    pub fn new(network: &Network) -> Self {
        let index_of: BTreeMap<_, _> = network.buses.iter().map(|bus| &bus.id).zip(0..).collect();
        let bus = |id: &String| index_of.get(id).copied();
        let branch = |element, id: &String, [from, to]: [&String; 2], relays: [&Option<String>; 2]| {
            Some(Branch {
                element,
                id: id.clone(),
                buses: [bus(from)?, bus(to)?],
                relays: relays.map(Clone::clone),
            })
        };
        let lines = network.lines.iter().zip(0..).filter_map(|(it, row)| {
            branch(Element(Kind::Line, row), &it.id, [&it.from, &it.to], [&it.from_relay, &it.to_relay])
        });
        let transformers = network.transformers.iter().zip(0..).filter_map(|(it, row)| {
            branch(
                Element(Kind::Transformer, row),
                &it.id,
                [&it.from, &it.to],
                [&it.from_relay, &it.to_relay],
            )
        });
        let source = |element, id: &String, on| Some(Source { element, id: id.clone(), bus: bus(on)? });
        let grids = network
            .grids
            .iter()
            .zip(0..)
            .filter_map(|(it, row)| source(Element(Kind::Grid, row), &it.id, &it.bus));
        let generators = network
            .generators
            .iter()
            .zip(0..)
            .filter_map(|(it, row)| source(Element(Kind::Generator, row), &it.id, &it.bus));
        Self {
            buses: network.buses.iter().map(|bus| bus.id.clone()).collect(),
            saved: network.buses.iter().map(|bus| bus.x.zip(bus.y)).collect(),
            branches: lines.chain(transformers).collect(),
            sources: grids.chain(generators).collect(),
        }
    }

    /// The branch that a relay is on, how far along it in per cent, and the bus at its other end.
    pub fn relay_place(&self, relay: &str) -> Option<(Element, f64, Element)> {
        self.branches.iter().find_map(|branch| {
            let end = branch.relays.iter().position(|id| id.as_deref() == Some(relay))?;
            Some((branch.element, 100.0 * end as f64, Element(Kind::Bus, branch.buses[1 - end])))
        })
    }

    /// Roughly where an element is drawn.
    pub fn centre(&self, element: Element, positions: &[Point]) -> Option<Point> {
        let buses = match element.0 {
            Kind::Bus => [element.1; 2],
            Kind::Line | Kind::Transformer => {
                self.branches.iter().find(|branch| branch.element == element)?.buses
            }
            Kind::Generator | Kind::Grid => {
                [self.sources.iter().find(|source| source.element == element)?.bus; 2]
            }
        };
        Some(super::scene::between(*positions.get(buses[0])?, *positions.get(buses[1])?, 0.5))
    }

    /// All that is drawn when the buses are at `positions`.
    pub fn extent(&self, positions: &[Point]) -> Extent {
        let ports = ports::Ports::new(self, positions);
        let corners = positions
            .iter()
            .zip(&ports.half_widths)
            .map(|(&(x, y), half)| ((x - half - 16.0, y - 36.0), (x + half + 36.0, y + 36.0)));
        let (from, to) = corners
            .reduce(|(a, b), (c, d)| ((a.0.min(c.0), a.1.min(c.1)), (b.0.max(d.0), b.1.max(d.1))))
            .unwrap_or_default();
        Extent { from, to, largest_unit_px: (2.4, 2.4), stretches: true, foot_px: 0.0 }
    }
}
