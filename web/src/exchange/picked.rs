//! Files that are picked or dropped.

use leptos::prelude::*;
use web_sys::{DataTransfer, File, FileList};

use super::endings::{CASE_ENDINGS, CIRCUIT_ENDINGS, TABLE_ENDINGS, has_ending};
use super::folders;
use super::import::Import;
use crate::app::App;
use crate::opening::files::open;

pub fn listed(files: Option<FileList>) -> Vec<File> {
    files.iter().flat_map(|files| (0..files.length()).filter_map(|index| files.get(index))).collect()
}

/// Opens a lone study, and offers anything else for import.
pub fn take(app: App, import: Import, files: Vec<File>) {
    let is_study = |file: &File| {
        ![TABLE_ENDINGS, CIRCUIT_ENDINGS, CASE_ENDINGS].iter().any(|endings| has_ending(file, endings))
    };
    match files.as_slice() {
        [] => {}
        [file] if is_study(file) && !import.is_open.get_untracked() => {
            let network = file.clone();
            open(app, file, Box::new(move || import.add(vec![network])));
        }
        _ => import.add(files),
    }
}

pub fn take_dropped(app: App, import: Import, data: &DataTransfer) {
    match folders::with_folder(data) {
        Some(entries) => {
            import.dropped.set(entries);
            import.is_open.set(true);
        }
        None => take(app, import, listed(data.files())),
    }
}
