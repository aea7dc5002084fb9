//! The parts that every workspace is built from.

mod chart;
mod diagram;
mod drag;
mod field;
mod gesture;
mod notice;
mod panel;
mod picture_files;
mod run_controls;
mod size;
mod table;

pub use chart::ChartCanvas;
pub use diagram::{Carry, Carrying, Diagram};
pub use drag::{Drag, Handling};
pub use field::{CheckField, NumberField, SelectField, TextField};
pub use notice::{Notice, NoticeBox, Tone, Warnings, list};
pub use panel::Panel;
pub use run_controls::{RunControls, RunFailure};
pub use size::watch_size;
pub use table::{Cell, Column, Row, Table};
