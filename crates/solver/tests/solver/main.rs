//! The solver through its public interface. One binary, so that it is linked once.

mod brute_force;
mod coordination;
mod input;
mod support;
