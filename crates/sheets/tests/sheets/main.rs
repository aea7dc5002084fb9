//! Files in and out. One binary, so that it is linked once.

mod damaged;
mod forms;
mod networks;
mod opendss;
mod round_trip;
mod support;
