//! Files in and out. One binary, so that it is linked once.

mod networks;
