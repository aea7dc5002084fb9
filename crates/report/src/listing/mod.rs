//! Results as tables, for the command, the report and exported sheets alike. The page shows the same columns, a few
//! rows at a time, so each is a [`Field`] in the module of its listing.

pub mod changes;
pub mod comparison;
pub mod faults;
mod feeder;
pub mod front;
pub mod fuses;
pub mod investment;
pub mod margins;
pub mod network;
pub mod phases;
mod scenarios;
pub mod sections;
pub mod settings;
mod table;
mod waivers;

pub use comparison::comparison;
pub use faults::faults;
pub use feeder::{indices, layout, new_devices};
pub use front::{front, robustness};
pub use fuses::{fuse_saving, links, sequences};
pub use investment::investment;
pub use margins::margins;
pub use network::{bus_levels, end_currents, fault_levels};
pub use phases::phases;
pub use scenarios::scenarios;
pub use sections::sections;
pub use settings::{compromise, earth_settings, reasons, settings};
pub use table::{Field, Listing};
pub(crate) use table::{number, said};
pub use waivers::waivers;
