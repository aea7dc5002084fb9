//! The phases that a line or a bus has.

use std::fmt;

/// A set of phases: 0 is A.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Phases(u8);

impl Phases {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self(0b111);

    /// Each letter at most once, in any order and case.
    pub fn parse(text: &str) -> Option<Self> {
        let set = text.chars().try_fold(0, |set, letter| {
            let bit = 1 << "abc".find(letter.to_ascii_lowercase())?;
            (set & bit == 0).then_some(set | bit)
        });
        set.filter(|set| *set != 0).map(Self)
    }

    pub fn has(self, phase: usize) -> bool {
        self.0 >> phase & 1 == 1
    }

    pub fn count(self) -> usize {
        self.0.count_ones() as usize
    }

    pub fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn covers(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }
}

impl fmt::Display for Phases {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        (0..3)
            .filter(|phase| self.has(*phase))
            .try_for_each(|phase| formatter.write_str(["a", "b", "c"][phase]))
    }
}
