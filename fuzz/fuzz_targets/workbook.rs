//! The parts of an xlsx or ods file. Changed bytes of the file itself would only fail its checksums.

#![no_main]

use std::io::{Cursor, Write};

use zip::write::{SimpleFileOptions, ZipWriter};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, content) in tripwise_fuzz::parts(bytes) {
        if archive.start_file(name, stored).is_ok() {
            archive.write_all(content).unwrap();
        }
    }
    tripwise_fuzz::import_table(archive.finish().unwrap().get_ref());
});
