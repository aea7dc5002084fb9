//! The study as it is entered: its tables, their editor, and what undo goes back to.

mod blank;
mod block;
mod cursor;
mod draft;
mod editor;
mod entered;
mod form;
mod grid;
mod history;
mod marks;

pub use blank::blank_study;
pub use editor::Editor;
pub use entered::Entered;
pub use history::History;
