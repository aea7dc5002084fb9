//! Files that are picked or dropped.

use leptos::prelude::*;
use web_sys::{File, FileList};

use super::import::Import;
use crate::app::App;
use crate::opening::files::open;

/// The endings of the files that are taken for tables. The last two only get advice on how to save them.
pub const TABLE_ENDINGS: &str = ".csv,.tsv,.tab,.txt,.xlsx,.xlsm,.xls,.ods";

pub fn listed(files: Option<FileList>) -> Vec<File> {
    files.iter().flat_map(|files| (0..files.length()).filter_map(|index| files.get(index))).collect()
}

/// Opens a lone study, and offers anything else for import.
pub fn take(app: App, import: Import, files: Vec<File>) {
    let is_table =
        |file: &File| TABLE_ENDINGS.split(',').any(|ending| file.name().to_lowercase().ends_with(ending));
    match files.as_slice() {
        [] => {}
        [file] if !is_table(file) && !import.is_open.get_untracked() => open(app, file),
        _ => import.add(files),
    }
}
