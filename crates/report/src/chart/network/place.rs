//! The elements of a network, and the places on them that can be chosen.

use tripwise_solver::study::Network;

use crate::chart::Target;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Bus,
    Line,
    Transformer,
    Reactor,
    Switch,
    ThreeWinding,
    Generator,
    Grid,
    Motor,
    Converter,
    Earthing,
    Load,
}

/// An element of a network, by its row in the list of its kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Element(pub Kind, pub usize);

/// A part of an element.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Spot {
    Whole,
    /// So many per cent along a line, from its `from` end.
    Along(f64),
    /// Just inside an end of a branch, counted from `from` or from the high-voltage winding.
    End(usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Place {
    pub element: Element,
    pub spot: Spot,
}

impl Kind {
    /// The branches and the sources are in the order of a fault's currents.
    pub const ALL: [Self; 12] = [
        Self::Bus,
        Self::Line,
        Self::Transformer,
        Self::Reactor,
        Self::Switch,
        Self::ThreeWinding,
        Self::Generator,
        Self::Grid,
        Self::Motor,
        Self::Converter,
        Self::Earthing,
        Self::Load,
    ];

    /// The key of its table, and how many the network has.
    pub fn list(self, network: &Network) -> (&'static str, usize) {
        match self {
            Self::Bus => ("buses", network.buses.len()),
            Self::Line => ("lines", network.lines.len()),
            Self::Transformer => ("transformers", network.transformers.len()),
            Self::Reactor => ("reactors", network.reactors.len()),
            Self::Switch => ("switches", network.switches.len()),
            Self::ThreeWinding => ("three_winding_transformers", network.three_winding_transformers.len()),
            Self::Generator => ("generators", network.generators.len()),
            Self::Grid => ("grids", network.grids.len()),
            Self::Motor => ("motors", network.motors.len()),
            Self::Converter => ("converters", network.converters.len()),
            Self::Earthing => ("earthing_transformers", network.earthing_transformers.len()),
            Self::Load => ("loads", network.loads.len()),
        }
    }
}

impl Element {
    pub fn at(self, spot: Spot) -> Place {
        Place { element: self, spot }
    }
}

impl Spot {
    /// How far along a two-ended branch it is. The whole stands for the middle.
    pub fn percent(self) -> f64 {
        match self {
            Self::Whole => 50.0,
            Self::Along(percent) => percent,
            Self::End(end) => 100.0 * end as f64,
        }
    }

    /// Which end it is. The whole stands for the first.
    pub fn end(self) -> usize {
        if let Self::End(end) = self { end } else { 0 }
    }
}

/// A target counts the whole per cents of an element, then its three ends, then the whole.
const FIRST_END: usize = 101;
const WHOLE: usize = FIRST_END + 3;
const SPOTS: usize = WHOLE + 1;

impl Place {
    pub(super) fn target(self) -> Target {
        let spot = match self.spot {
            Spot::Along(percent) => percent as usize,
            Spot::End(end) => FIRST_END + end,
            Spot::Whole => WHOLE,
        };
        let Element(kind, row) = self.element;
        Target::Row((row * Kind::ALL.len() + kind as usize) * SPOTS + spot)
    }

    pub fn of_target(target: &Target) -> Option<Self> {
        let Target::Row(code) = target else { return None };
        let spot = match code % SPOTS {
            WHOLE => Spot::Whole,
            end @ FIRST_END.. => Spot::End(end - FIRST_END),
            percent => Spot::Along(percent as f64),
        };
        let (element, kinds) = (code / SPOTS, Kind::ALL.len());
        Some(Element(Kind::ALL[element % kinds], element / kinds).at(spot))
    }
}
