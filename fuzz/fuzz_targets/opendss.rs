//! The files of an OpenDSS circuit.

#![no_main]

use tripwise_sheets::{Bundle, import_opendss, masters};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut bundle = Bundle::default();
    for (path, content) in tripwise_fuzz::parts(bytes) {
        bundle.add(path, move |_| Ok(content.to_vec()));
    }
    let Ok(masters) = masters(&bundle, &bundle.scripts()) else { return };
    if let Ok(imported) = import_opendss(&bundle, &masters[0], &ToString::to_string) {
        tripwise_fuzz::assert_usable(&imported.study);
    }
});
