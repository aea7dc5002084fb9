//! The solver through its public interface. One binary, so that it is linked once.

mod adoption;
mod audit;
mod brute_force;
mod compromise;
mod conflict;
mod coordination;
mod faults;
mod feeder;
mod hard;
mod heuristics;
mod input;
mod lp_file;
mod modernisation;
mod network;
mod network_feeder;
mod order_of_tripping;
mod placement;
mod practice;
mod relay_verdicts;
mod repair;
mod result_schema;
mod shares;
mod support;
