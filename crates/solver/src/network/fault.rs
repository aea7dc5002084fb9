//! The four types of fault, by symmetrical components (Fortescue, 1918).

use num_complex::Complex64;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::factors::{ZERO, magnitude};
use crate::study::Phases;
use crate::{Phrase, phrase};

/// Which conductors a fault joins. On a lateral it takes the phases that are there.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum FaultType {
    /// All three phases, with the fault's resistance in each.
    #[default]
    ThreePhase,
    /// B and C, with the resistance between them.
    TwoPhase,
    /// B and C, with the resistance from both to earth.
    TwoPhaseEarth,
    /// A, with the resistance to earth.
    Earth,
}

impl FaultType {
    /// Every type.
    #[doc(hidden)]
    pub const ALL: [Self; 4] = [Self::ThreePhase, Self::TwoPhase, Self::TwoPhaseEarth, Self::Earth];

    /// Its name, as it stands in a sentence.
    #[doc(hidden)]
    pub fn phrase(self) -> Phrase {
        match self {
            Self::ThreePhase => phrase!("three-phase"),
            Self::TwoPhase => phrase!("two-phase"),
            Self::TwoPhaseEarth => phrase!("two-phase-earth"),
            Self::Earth => phrase!("earth"),
        }
    }

    pub(crate) fn is_to_earth(self) -> bool {
        matches!(self, Self::TwoPhaseEarth | Self::Earth)
    }

    /// Whether it can happen where there are these phases.
    pub(crate) fn fits(self, phases: Phases) -> bool {
        phases.count() >= [3, 2, 2, 1][self as usize]
    }
}

/// e^(j 30° × steps)
fn turn(steps: usize) -> Complex64 {
    const ROOT: f64 = 0.866_025_403_784_438_6;
    const COSINES: [f64; 12] = [1.0, ROOT, 0.5, 0.0, -0.5, -ROOT, -1.0, -ROOT, -0.5, 0.0, 0.5, ROOT];
    Complex64::new(COSINES[steps % 12], COSINES[(steps + 9) % 12])
}

/// What a fault sees of the network, per unit.
#[derive(Debug, Clone, Copy)]
pub(super) struct Thevenin {
    pub voltage: f64,
    pub positive: Complex64,
    pub negative: Complex64,
    /// `None` where there is no path to earth.
    pub zero: Option<Complex64>,
    pub phases: Phases,
}

/// The zero-, positive- and negative-sequence currents of phase A.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Components(pub [Complex64; 3]);

impl Thevenin {
    pub fn currents(&self, fault_type: FaultType, resistance: f64) -> Components {
        let Self { voltage, positive, negative, zero, phases } = *self;
        let between_phases = |resistance: f64| {
            let current = (positive + negative + resistance).inv() * voltage;
            [ZERO, current, -current]
        };
        let [i0, i1, i2] = match (fault_type, zero.map(|zero| zero + 3.0 * resistance)) {
            (FaultType::ThreePhase, _) => [ZERO, (positive + resistance).inv() * voltage, ZERO],
            (FaultType::TwoPhase, _) => between_phases(resistance),
            (FaultType::TwoPhaseEarth, None) => between_phases(0.0),
            (FaultType::TwoPhaseEarth, Some(zero)) => {
                let scale = (positive * negative + zero * (positive + negative)).inv() * voltage;
                [-negative * scale, (negative + zero) * scale, -zero * scale]
            }
            (FaultType::Earth, None) => [ZERO; 3],
            (FaultType::Earth, Some(zero)) => [(positive + negative + zero).inv() * voltage; 3],
        };
        // The phase about which the fault is symmetrical.
        let phase = (0..3).find(|phase| phases.has(*phase) == (fault_type == FaultType::Earth)).unwrap_or(0);
        Components([i0 * turn(8 * phase), i1, i2 * turn(4 * phase)])
    }
}

impl Components {
    /// The same currents beyond transformers that make the voltage lag by so many steps of 30°.
    pub fn lagged(self, steps: u8) -> Self {
        let ([i0, i1, i2], steps) = (self.0, usize::from(steps % 12));
        Self([i0 * turn(3 * steps), i1 * turn(12 - steps), i2 * turn(steps)])
    }

    pub fn scaled(self, factor: f64) -> Self {
        Self(self.0.map(|current| current * factor))
    }

    pub fn residual(self) -> f64 {
        3.0 * magnitude(self.0[0])
    }

    /// The current in each phase. The sequence networks spread a lateral's charging current over all three, so
    /// it is given back to those that are there.
    pub fn in_phases(self, phases: Phases) -> [Complex64; 3] {
        let [i0, i1, i2] = self.0;
        let currents = [0, 1, 2].map(|phase| i0 + i1 * turn(8 * phase) + i2 * turn(4 * phase));
        let absent =
            (0..3).filter(|phase| !phases.has(*phase)).fold(ZERO, |sum, phase| sum + currents[phase]);
        [0, 1, 2].map(
            |phase| if phases.has(phase) { currents[phase] + absent / phases.count() as f64 } else { ZERO },
        )
    }

    /// The current in the phase that carries the most.
    pub fn greatest(self, phases: Phases) -> Complex64 {
        if self.0[0] == ZERO && self.0[2] == ZERO {
            return self.0[1];
        }
        let greater = |most: Complex64, other: Complex64| {
            // The first of two that are equal but for rounding.
            if other.norm_sqr() > most.norm_sqr() * (1.0 + 1e-12) { other } else { most }
        };
        self.in_phases(phases).into_iter().fold(ZERO, greater)
    }
}
