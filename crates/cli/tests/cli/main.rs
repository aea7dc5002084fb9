//! The command, run as a user runs it.

mod coordinate;
mod support;
