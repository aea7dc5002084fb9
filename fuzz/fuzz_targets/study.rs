//! A study as the page opens it, from a file or from a link that has been unpacked.

#![no_main]

use tripwise_editor::{Content, Entered, Findings};
use tripwise_solver::protection::check;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let entered = match Content::read(bytes) {
        Ok(Content::Study(study)) => {
            tripwise_fuzz::assert_usable(&study);
            let _ = check(&study);
            Entered::new(study)
        }
        Ok(Content::Unfinished(study, _)) => Entered::new(study),
        Ok(Content::Entered(entered)) => entered,
        Err(_) => return,
    };
    Findings::of(&entered);
});
