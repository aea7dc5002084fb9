//! A MATPOWER case or a pandapower file.

#![no_main]

use tripwise_sheets::{RelayRule, import_network};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Some(Ok(imported)) = import_network(bytes, RelayRule::default(), &ToString::to_string) {
        tripwise_fuzz::assert_usable(&imported.study);
    }
});
