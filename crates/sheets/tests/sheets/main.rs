//! Files in and out. One binary, so that it is linked once.

mod damaged;
mod forms;
mod matpower;
mod networks;
mod opendss;
mod pandapower;
mod proposal;
mod round_trip;
mod support;
