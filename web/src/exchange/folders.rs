//! The files of a folder that is picked or dropped. Each is named by its path, which a worker can then see.

use js_sys::{Array, Promise};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{DataTransfer, File};

/// Whatever is dropped must not keep the page busy for long.
const MOST_FILES: usize = 100_000;

#[wasm_bindgen]
extern "C" {
    #[derive(Clone)]
    pub type Entry;
    #[wasm_bindgen(method, getter, js_name = isDirectory)]
    fn is_directory(entry: &Entry) -> bool;
    #[wasm_bindgen(method, getter, js_name = fullPath)]
    fn full_path(entry: &Entry) -> String;
    #[wasm_bindgen(method)]
    fn file(entry: &Entry, resolve: &JsValue, reject: &JsValue);
    #[wasm_bindgen(method, js_name = createReader)]
    fn reader(entry: &Entry) -> Reader;

    type Reader;
    #[wasm_bindgen(method, js_name = readEntries)]
    fn read(reader: &Reader, resolve: &JsValue, reject: &JsValue);

    type Transfer;
    #[wasm_bindgen(method, getter)]
    fn items(transfer: &Transfer) -> JsValue;

    type Item;
    #[wasm_bindgen(method, js_name = webkitGetAsEntry)]
    fn entry(item: &Item) -> Option<Entry>;

    type Picked;
    #[wasm_bindgen(method, getter, js_name = webkitRelativePath)]
    fn path(file: &Picked) -> String;
}

/// All that was dropped, if a folder is among it. It can be asked for only during the event.
pub fn with_folder(data: &DataTransfer) -> Option<Vec<Entry>> {
    let items = Array::from(&data.unchecked_ref::<Transfer>().items());
    let entries: Vec<Entry> = items.iter().filter_map(|item| item.unchecked_ref::<Item>().entry()).collect();
    entries.iter().any(Entry::is_directory).then_some(entries)
}

fn named(file: &JsValue, path: &str) -> Option<File> {
    File::new_with_blob_sequence(&Array::of1(file), path.trim_start_matches('/')).ok()
}

pub fn of_picker(files: Vec<File>) -> Vec<File> {
    files
        .iter()
        .take(MOST_FILES)
        .filter_map(|file| named(file, &file.unchecked_ref::<Picked>().path()))
        .collect()
}

/// What cannot be read is passed over, and the import says so if it needs it.
pub async fn of_entries(mut pending: Vec<Entry>) -> Vec<File> {
    let mut files = Vec::new();
    while let Some(entry) = pending.pop().filter(|_| files.len() < MOST_FILES) {
        if !entry.is_directory() {
            let file =
                JsFuture::from(Promise::new(&mut |resolve, reject| entry.file(&resolve, &reject))).await;
            files.extend(file.ok().and_then(|file| named(&file, &entry.full_path())));
            continue;
        }
        // A reader gives a hundred entries at a time, and then none.
        let reader = entry.reader();
        let next = || JsFuture::from(Promise::new(&mut |resolve, reject| reader.read(&resolve, &reject)));
        while let Some(batch) =
            next().await.ok().map(|batch| Array::from(&batch)).filter(|it| it.length() > 0)
        {
            pending.extend(batch.iter().map(JsCast::unchecked_into));
        }
    }
    files
}
