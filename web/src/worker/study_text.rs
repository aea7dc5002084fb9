//! A study as a worker takes it. The open one goes to several, and is written only once.

use std::cell::{OnceCell, RefCell};
use std::sync::Arc;

use tripwise_solver::Study;

thread_local! {
    static OPEN: RefCell<Option<(Arc<Study>, OnceCell<String>)>> = const { RefCell::new(None) };
}

pub fn note_open(study: &Arc<Study>) {
    OPEN.set(Some((study.clone(), OnceCell::new())));
}

/// What cannot be written arrives empty, and the worker reports it as unreadable. It is not indented, which could take
/// one that was opened past the size limit.
pub fn of(study: &Study) -> String {
    let write = || serde_json::to_string(study).unwrap_or_default();
    OPEN.with_borrow(|open| match open {
        Some((open, text)) if std::ptr::eq(&**open, study) => text.get_or_init(write).clone(),
        _ => write(),
    })
}
