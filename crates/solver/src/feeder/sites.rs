//! Where a section lies in a network, and what a `feeder` part could not say of it.

/// What a customer has in a year.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Outages {
    pub hours: f64,
    pub sustained: f64,
    pub momentary: f64,
}

/// The place of a section in its network.
#[doc(hidden)]
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Site {
    /// Its branches: one, or a bank in parallel; none for the loads on a substation's busbar. They are counted through
    /// the lines, transformers, reactors and switches, then the three windings of each three-winding transformer.
    pub branches: Vec<usize>,
    /// The end of the first branch at which its device is, or would be: 0 is `from`.
    pub side: usize,
    /// It is only what lies beyond a device at the far end of its branch.
    pub is_far_end: bool,
    /// The index of the bus whose loads it has.
    pub bus: Option<usize>,
    /// The id of its relay, recloser, fuse or breaker in the study's protection.
    pub device: Option<String>,
    /// Its device opens for a fault, and is no part of any layout.
    pub(crate) is_fixed: bool,
    /// That device does not reclose.
    pub(crate) trips_once: bool,
    pub(crate) takes_device: bool,
    /// A tie at or below it cannot feed its parent, which has more phases or another voltage.
    pub(crate) stops_ties: bool,
    /// What faults above its feeder's head do to it.
    pub(crate) upstream: Outages,
    /// The current of the loads beyond its device, in the most loaded phase.
    pub(crate) load_a: f64,
    /// The residual current of those of them that are on one phase.
    pub(crate) residual_a: f64,
}
