//! The elements of a network as branches, which join two nodes, and sources, which stand on one.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::study::{
    Converter, EarthingTransformer, Generator, Grid, Line, Motor, Network, Reactor, Switch,
    ThreeWindingTransformer, Transformer, Winding, windings,
};

/// An end of a line, transformer, reactor or switch.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Terminal {
    /// Its `from` end.
    From,
    /// Its `to` end.
    To,
    /// The high-voltage winding of a three-winding transformer.
    Hv,
    /// The middle-voltage winding of one.
    Mv,
    /// The low-voltage winding of one.
    Lv,
}

impl Terminal {
    /// Its name in a study and in results.
    pub fn name(self) -> &'static str {
        ["from", "to", "hv", "mv", "lv"][self as usize]
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Branch<'n> {
    Line(&'n Line),
    Transformer(&'n Transformer),
    Reactor(&'n Reactor),
    Switch(&'n Switch),
    /// From the bus of one winding, counted from the high-voltage one, to the transformer's star point.
    Leg(&'n ThreeWindingTransformer, usize),
}

impl<'n> Branch<'n> {
    /// In the order of the variants. The three legs of a transformer follow each other.
    pub fn all(network: &'n Network) -> Vec<Self> {
        let legs =
            network.three_winding_transformers.iter().flat_map(|t| [0, 1, 2].map(|leg| Self::Leg(t, leg)));
        (network.lines.iter().map(Self::Line))
            .chain(network.transformers.iter().map(Self::Transformer))
            .chain(network.reactors.iter().map(Self::Reactor))
            .chain(network.switches.iter().map(Self::Switch))
            .chain(legs)
            .collect()
    }

    pub fn id(self) -> &'n str {
        match self {
            Self::Line(Line { id, .. })
            | Self::Transformer(Transformer { id, .. })
            | Self::Reactor(Reactor { id, .. })
            | Self::Switch(Switch { id, .. })
            | Self::Leg(ThreeWindingTransformer { id, .. }, _) => id,
        }
    }

    pub fn is_line(self) -> bool {
        matches!(self, Self::Line(_))
    }

    pub fn is_transformer(self) -> bool {
        matches!(self, Self::Transformer(_) | Self::Leg(..))
    }

    /// A star point has the voltage of the high-voltage bus, so that one stands for it.
    pub fn buses(self) -> [&'n str; 2] {
        match self {
            Self::Line(Line { from, to, .. })
            | Self::Transformer(Transformer { from, to, .. })
            | Self::Reactor(Reactor { from, to, .. })
            | Self::Switch(Switch { from, to, .. }) => [from, to],
            Self::Leg(t, leg) => [[&t.hv, &t.mv, &t.lv][leg], &t.hv],
        }
    }

    /// The id of the device at each end.
    pub fn devices(self) -> [Option<&'n str>; 2] {
        match self {
            Self::Line(Line { from_relay, to_relay, .. })
            | Self::Transformer(Transformer { from_relay, to_relay, .. })
            | Self::Reactor(Reactor { from_relay, to_relay, .. })
            | Self::Switch(Switch { from_relay, to_relay, .. }) => {
                [from_relay.as_deref(), to_relay.as_deref()]
            }
            Self::Leg(t, leg) => [[&t.hv_relay, &t.mv_relay, &t.lv_relay][leg].as_deref(), None],
        }
    }

    pub fn normally_open(self) -> [bool; 2] {
        match self {
            Self::Line(Line { from_open, to_open, .. })
            | Self::Transformer(Transformer { from_open, to_open, .. }) => [*from_open, *to_open],
            Self::Switch(switch) => [switch.open; 2],
            Self::Reactor(_) | Self::Leg(..) => [false; 2],
        }
    }

    /// `None` at a star point.
    pub fn terminal(self, side: usize) -> Option<Terminal> {
        match self {
            Self::Leg(_, leg) => (side == 0).then_some([Terminal::Hv, Terminal::Mv, Terminal::Lv][leg]),
            _ => Some([Terminal::From, Terminal::To][side]),
        }
    }

    /// The winding at each end of a transformer with a vector group. A star point is like the high-voltage winding.
    pub fn windings(self) -> Option<[Winding; 2]> {
        match self {
            Self::Transformer(transformer) => windings(transformer.vector_group.as_ref()?).ok(),
            Self::Leg(transformer, leg) => {
                windings::<3>(transformer.vector_group.as_ref()?).ok().map(|all| [all[leg], all[0]])
            }
            _ => None,
        }
    }

    /// The fields that earth faults need, and that it lacks.
    pub(super) fn missing_fields(self) -> &'static [&'static str] {
        match self {
            Self::Line(line) => match (line.r0_ohm_per_km, line.x0_ohm_per_km) {
                (None, None) => &["r0_ohm_per_km", "x0_ohm_per_km"],
                (None, Some(_)) => &["r0_ohm_per_km"],
                (Some(_), None) => &["x0_ohm_per_km"],
                (Some(_), Some(_)) => &[],
            },
            Self::Transformer(Transformer { vector_group: None, .. })
            | Self::Leg(ThreeWindingTransformer { vector_group: None, .. }, _) => &["vector_group"],
            _ => &[],
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Source<'n> {
    Generator(&'n Generator),
    Grid(&'n Grid),
    Motor(&'n Motor),
    Converter(&'n Converter),
    /// A source of earth current alone.
    Earthing(&'n EarthingTransformer),
}

impl<'n> Source<'n> {
    /// In the order of the variants.
    pub fn all(network: &'n Network) -> impl Iterator<Item = Self> {
        (network.generators.iter().map(Self::Generator))
            .chain(network.grids.iter().map(Self::Grid))
            .chain(network.motors.iter().map(Self::Motor))
            .chain(network.converters.iter().map(Self::Converter))
            .chain(network.earthing_transformers.iter().map(Self::Earthing))
    }

    pub fn id_and_bus(self) -> (&'n str, &'n str) {
        match self {
            Self::Generator(Generator { id, bus, .. })
            | Self::Grid(Grid { id, bus, .. })
            | Self::Motor(Motor { id, bus, .. })
            | Self::Converter(Converter { id, bus, .. })
            | Self::Earthing(EarthingTransformer { id, bus, .. }) => (id, bus),
        }
    }

    /// Whether it can keep a part of the network alive on its own.
    pub fn supplies(self) -> bool {
        matches!(self, Self::Generator(_) | Self::Grid(_))
    }

    pub(super) fn runs_at_minimum(self) -> bool {
        match self {
            Self::Generator(generator) => !generator.off_at_minimum,
            Self::Grid(_) | Self::Earthing(_) => true,
            Self::Motor(_) | Self::Converter(_) => false,
        }
    }
}
