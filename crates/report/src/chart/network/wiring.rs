//! The elements of a network, and the buses that each is joined to.

use std::collections::BTreeMap;

use tripwise_solver::study::Network;

use crate::chart::scene::{Point, Target, between};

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
    pub(super) fn target(self) -> Target {
        Target::Row(self.1 * Kind::ALL.len() + self.0 as usize)
    }

    /// `None` for a relay, whose target is its id.
    pub fn of_target(target: &Target) -> Option<Self> {
        let Target::Row(row) = target else { return None };
        Some(Self(Kind::ALL[row % Kind::ALL.len()], row / Kind::ALL.len()))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Branch {
    pub(super) element: Element,
    pub(super) id: String,
    pub(super) buses: [usize; 2],
    pub(super) relays: [Option<String>; 2],
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Source {
    pub(super) element: Element,
    pub(super) id: String,
    pub(super) bus: usize,
}

/// What is joined to what. An element on an unknown bus is left out.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Wiring {
    pub(super) buses: Vec<String>,
    pub(super) saved: Vec<Option<Point>>,
    pub(super) branches: Vec<Branch>,
    /// The grids, then the generators.
    pub(super) sources: Vec<Source>,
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
        Some(between(*positions.get(buses[0])?, *positions.get(buses[1])?, 0.5))
    }
}
