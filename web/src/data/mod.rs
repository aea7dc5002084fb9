//! The editor of the study's tables. What it does to them is in `crates/editor`.

mod cursor;
mod editor;
mod form;
mod grid;

pub use editor::Editor;
