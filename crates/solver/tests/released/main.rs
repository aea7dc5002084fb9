//! A program written against every documented item of each release. If it no longer compiles, neither does a user's.
//! Mend the crate, never these files.

// The signatures are spelt out on purpose.
#![allow(clippy::type_complexity)]

mod promise;

mod v0_1 {
    mod coordination;
    mod feeder;
    mod json;
    mod modernisation;
    mod network;
    mod protection;
    mod root;
    mod study;
}
