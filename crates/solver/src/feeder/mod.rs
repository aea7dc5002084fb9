//! The reliability of a radial feeder, and where to put its reclosers, fuses and switches.
//!
//! The model is that of Ferreira, Bretas and Cardoso Jr. (2010).

mod circuit;
mod duration;
mod effect;
mod indices;
mod placement;
mod zones;

pub use effect::{FaultEffect, Supply, fault_effect};
pub use indices::{Reliability, SectionReliability, reliability};
pub use placement::{
    Change, Generation, InvestmentFront, Layout, Method, Options, Shortage, investment_front, place,
};
pub use zones::{BrokenRule, PlacementRule};
