//! Files in and out. One binary, so that it is linked once.

mod damaged;
mod forms;
mod layouts;
mod matpower;
mod meanings;
mod networks;
mod opendss;
mod ordinary;
mod pandapower;
mod proposal;
mod round_trip;
mod support;
