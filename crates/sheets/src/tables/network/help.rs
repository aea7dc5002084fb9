//! The help that several of a network's columns share.

pub(super) const PLACE: &str = "The bus's place in the diagram, which changes no result. Empty: automatic.";
pub(super) const END_BUS: &str = "The name of the bus at this end.";
pub(super) const END_RELAY: &str =
    "The relay or other device at this end. Its direction says which way it looks. Empty: none.";
pub(super) const RATING: &str = "The rated power, in MVA, such as 25. R and X are on this base.";
pub(super) const RESISTANCE: &str = "The resistance, in per cent on its own rating, such as 0.5. Optional.";
pub(super) const RATED_VOLTAGE: &str =
    "The winding's rated voltage, in kV, such as 13.8. Empty: that of its bus.";
pub(super) const FED_BUS: &str = "The name of the bus that it feeds.";
pub(super) const NORMALLY_OPEN: &str = "Whether this end is normally open. A scenario can close it.";
pub(super) const ASSUMED: &str =
    "The fields whose values are typical ones, and not known. Remove each once you have confirmed its value.";
pub(super) const NEUTRAL_R: &str =
    "The resistance from this neutral to earth, in Ω, such as 6.35. Empty: solid.";
pub(super) const NEUTRAL_X: &str =
    "The reactance from this neutral to earth, in Ω, in series with its resistance. Empty: 0.";
pub(super) const PHASE_OHMS: &str = "In each phase, in Ω, such as 0.05. Empty: 0.";
pub(super) const UNIT_PROTECTED: &str = "Whether its own protection, such as a differential relay, clears faults inside it. Its low-voltage device is then no primary for them.";
pub(super) const FREQUENT_FAULTS: &str = "Whether it often carries faults, as one that feeds overhead lines does. Its lower damage curve then applies.";
pub(super) const WINDING_RATING: &str = "The rated power of this winding, in MVA, such as 40.";
pub(super) const PAIR_X: &str =
    "The reactance between these two windings, in per cent on the lesser of their ratings, such as 12.";
pub(super) const PAIR_R: &str = "The resistance between these two windings, in per cent on the lesser of their ratings, such as 0.4. Optional.";
pub(super) const ZERO_SEQUENCE: &str =
    "The zero-sequence value, in per cent on the same base. Empty: the positive-sequence one.";
pub(super) const AT_MINIMUM: &str = "The same ratio in scenarios with minimum generation. Empty: unchanged.";
pub(super) const ITS_BUS: &str = "The name of the bus that it is on.";
pub(super) const EQUIVALENT: &str = "Whether it stands for part of an equivalent, such as one leg of a three-winding transformer, whose impedance may be negative.";
