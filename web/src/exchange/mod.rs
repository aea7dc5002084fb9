//! Tables into the study, and the study and its results out of the page. The work is done by `crates/files`.

mod dialog;
mod export_menu;
mod import;
mod picked;
mod sheet;

pub use dialog::ImportDialog;
pub use export_menu::ExportMenu;
pub use import::Import;
pub use picked::{listed, take};
