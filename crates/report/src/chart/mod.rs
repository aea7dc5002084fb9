//! Charts, written once for every backend: a chart lays itself out as a [`Scene`] of plain shapes, and the
//! scene is drawn on a canvas through plotters, or written as SVG.

mod draw;
mod grading;
mod labels;
mod log_plot;
mod scene;
mod svg;
mod target;
mod time_current;

pub use grading::Focus;
pub use scene::{Ink, Scene};
pub use target::Target;
pub use time_current::TimeCurrentChart;
