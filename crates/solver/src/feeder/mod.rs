//! The reliability of a radial feeder, and where to put its reclosers, fuses and switches.
//!
//! The model is that of Ferreira, Bretas and Cardoso Jr. (2010).

mod circuit;
mod duration;
mod effect;
mod indices;
mod model;
mod network;
mod placement;
mod sites;
mod zones;

pub use effect::{FaultEffect, Supply, fault_effect};
pub use indices::{Reliability, SectionReliability, reliability};
pub use model::FeederModel;
pub(crate) use network::relay_at;
pub use placement::{
    Change, Generation, InvestmentFront, Layout, Method, Options, Shortage, investment_front, place,
};
pub(crate) use placement::{layout_of, place_without};
pub use sites::Site;
pub use zones::{BrokenRule, PlacementRule};
