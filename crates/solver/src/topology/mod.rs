//! What is joined to what, and where the devices stand. A network and a feeder both reduce to it.

mod graph;
mod grid_paths;
mod radial;
mod radial_parts;
mod walk;

pub(crate) use graph::{Branch, End, Facing, Place, Topology};
pub(crate) use grid_paths::GridPaths;
pub(crate) use radial::{Limb, radial_order};
pub use radial_parts::RadialParts;
pub(crate) use walk::Walker;
