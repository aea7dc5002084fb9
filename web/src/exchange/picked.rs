//! Files that are picked or dropped.

use leptos::prelude::*;
use web_sys::{DataTransfer, File, FileList};

use super::folders;
use super::import::Import;
use crate::app::App;
use crate::opening::files::open;

/// The endings of the files that are taken for tables. The last two only get advice on how to save them.
pub const TABLE_ENDINGS: &str = ".csv,.tsv,.tab,.txt,.xlsx,.xlsm,.xls,.ods";

pub const CIRCUIT_ENDINGS: &str = ".dss,.zip";

pub fn has_ending(file: &File, endings: &str) -> bool {
    let name = file.name().to_ascii_lowercase();
    endings.split(',').any(|ending| name.ends_with(ending))
}

pub fn listed(files: Option<FileList>) -> Vec<File> {
    files.iter().flat_map(|files| (0..files.length()).filter_map(|index| files.get(index))).collect()
}

/// Opens a lone study, and offers anything else for import.
pub fn take(app: App, import: Import, files: Vec<File>) {
    let is_study = |file: &File| !has_ending(file, TABLE_ENDINGS) && !has_ending(file, CIRCUIT_ENDINGS);
    match files.as_slice() {
        [] => {}
        [file] if is_study(file) && !import.is_open.get_untracked() => open(app, file),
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
