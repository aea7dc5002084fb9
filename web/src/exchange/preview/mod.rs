//! The sheets of an import: how each is read, and the controls that change that.

mod as_read;
mod block;
mod columns;
mod grid;
mod sheet;
mod shown;

use leptos::prelude::*;

use self::shown::Shown;
use super::Import;

pub use sheet::Questions;

#[component]
pub fn Preview() -> impl IntoView {
    let shown = Shown::new(Import::get());
    let has_sheet = Memo::new(move |_| shown.of_sheet(|_| ()).is_some());
    move || {
        has_sheet.get().then(|| {
            (
                sheet::controls(shown),
                block::controls(shown),
                grid::sheet(shown),
                grid::turned(shown),
                as_read::rows(shown),
            )
        })
    }
}
