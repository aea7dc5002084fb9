//! A table file of any kind, as it is on disk.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| tripwise_fuzz::import_table(bytes));
