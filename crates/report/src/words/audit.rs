//! What the checker found.

use tripwise_solver::protection::{Audit, Rule};
use tripwise_solver::{Phrase, Slot, phrase};

use super::unworded;
use super::waiver::with_waivers;

/// How far some settings may be called coordinated.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Judgement {
    Broken,
    Waived,
    Ungraded,
    /// In the papers' model, or from a table, which may lack the fault that decides.
    AtFaultsStudied,
    Whole,
}

impl Judgement {
    pub fn of(Audit { violations, coverage, pairs, .. }: &Audit) -> Self {
        match () {
            _ if !violations.is_empty() => Self::Broken,
            _ if !coverage.waived.is_empty() => Self::Waived,
            _ if !pairs.iter().any(|pair| pair.is_graded()) => Self::Ungraded,
            _ if coverage.practice.is_none() || !coverage.from_network => Self::AtFaultsStudied,
            _ => Self::Whole,
        }
    }

    pub fn word(self) -> Phrase {
        match self {
            Self::Broken => phrase!("Not coordinated"),
            Self::Waived => phrase!("Coordinated, except where waived"),
            Self::Ungraded => phrase!("No pair to grade"),
            Self::AtFaultsStudied => phrase!("Coordinated at the faults studied"),
            Self::Whole => phrase!("Coordinated"),
        }
    }
}

/// Whether the settings coordinate, such as "All 20 pairs keep 0.30 s."
pub fn verdict(audit: &Audit) -> Phrase {
    let intervals_s: Vec<f64> =
        audit.pairs.iter().filter(|pair| pair.is_graded()).map(|pair| pair.cti_s).collect();
    let (graded, blind) = (intervals_s.len(), audit.pairs.len() - intervals_s.len());
    let interval = |cti_s: f64| {
        if (cti_s * 100.0).round() / 100.0 == cti_s { Slot::Fixed(cti_s, 2) } else { cti_s.into() }
    };
    let verdict = match (audit.violations.len(), &intervals_s[..]) {
        (0, _) if !audit.coverage.waived.is_empty() => {
            with_waivers(phrase!("No rule is broken"), &audit.coverage)
        }
        (0, []) => phrase!("No rule is broken, and there is no pair to grade."),
        (0, [cti_s]) => phrase!("The pair keeps {0} s.", interval(*cti_s)),
        (0, [cti_s, others @ ..]) if others.iter().all(|other_s| other_s == cti_s) => {
            phrase!("All {0} pairs keep {1} s.", graded, interval(*cti_s))
        }
        (0, _) => phrase!("All {0} pairs keep their CTI.", graded),
        (1, _) => with_waivers(phrase!("Not coordinated: 1 violation"), &audit.coverage),
        (violations, _) => {
            with_waivers(phrase!("Not coordinated: {0} violations", violations), &audit.coverage)
        }
    };
    match blind {
        0 => verdict,
        1 => phrase!("{0} In 1 blind pair the backup does not operate.", verdict),
        _ => phrase!("{0} In {1} blind pairs the backup does not operate.", verdict, blind),
    }
}

/// What a rule is about, in a word or two.
pub fn rule(rule: Rule) -> Phrase {
    match rule {
        Rule::PrimarySensitivity | Rule::BackupSensitivity => phrase!("Sensitivity"),
        Rule::CableDamage => phrase!("Cable"),
        Rule::Load | Rule::Rating => phrase!("Load"),
        Rule::Cti => phrase!("Margin"),
        Rule::MaxPrimaryTime | Rule::MaxBackupTime | Rule::MinPrimaryTime => phrase!("Time limit"),
        Rule::CurveNotSettable
        | Rule::PickupNotSettable
        | Rule::TmsNotSettable
        | Rule::LinkNotListed
        | Rule::FastCurveNotSettable
        | Rule::FastTmsNotSettable
        | Rule::HighSetNotSettable => phrase!("Not settable"),
        Rule::PickupOrder => phrase!("Pickup order"),
        Rule::OutOfTurn => phrase!("Out of turn"),
        Rule::Ceiling => phrase!("Pickup ceiling"),
        Rule::EarthFloor => phrase!("Earth floor"),
        Rule::HighSet => phrase!("High-set"),
        Rule::FastCurve => phrase!("Fast curve"),
        Rule::RideThrough | Rule::FastRideThrough => phrase!("Ride-through"),
        Rule::Inrush => phrase!("Inrush"),
        Rule::MotorStart => phrase!("Motor start"),
        Rule::Damage | Rule::DamageNotSeen => phrase!("Damage"),
        Rule::TransformerDamage => phrase!("Transformer damage"),
        Rule::MotorStall => phrase!("Motor stall"),
        Rule::RatedCurrent => phrase!("Rated current"),
        _ => unworded(),
    }
}

/// The label of a device's limit on a chart.
pub fn limit_label(of: Rule, device: &str) -> Phrase {
    match of {
        Rule::CableDamage => phrase!("{0} cable", device),
        Rule::TransformerDamage => phrase!("{0} transformer", device),
        Rule::Damage => phrase!("{0} damage", device),
        Rule::Inrush => phrase!("{0} inrush", device),
        Rule::RideThrough => phrase!("{0} ride-through", device),
        Rule::MotorStart => phrase!("{0} motor start", device),
        Rule::MotorStall => phrase!("{0} motor stall", device),
        Rule::Load => phrase!("{0} load", device),
        _ => phrase!("{0}: {1}", device, rule(of)),
    }
}
