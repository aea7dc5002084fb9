//! The units in which a quantity may be written.

use super::{is_among, plain};

const KM_PER_MILE: f64 = 1.609_344;
const KM_PER_KILOFOOT: f64 = 0.3048;

/// What a number measures, with the study's unit for it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Quantity {
    Pure,
    Money,
    Amperes,
    SecondaryAmperes,
    Seconds,
    Hours,
    Kilometres,
    Kilovolts,
    Kva,
    Mva,
    Percent,
    OhmsPerKm,
    PerKmYear,
    PerYear,
    SquareMillimetres,
    Ohms,
    NanofaradsPerKm,
    Kilowatts,
    Celsius,
    Hertz,
}

impl Quantity {
    /// As a heading shows it.
    pub fn symbol(self) -> &'static str {
        [
            "",
            "",
            "A",
            "secondary A",
            "s",
            "h",
            "km",
            "kV",
            "kVA",
            "MVA",
            "%",
            "Ω/km",
            "/km/yr",
            "/yr",
            "mm²",
            "Ω",
            "nF/km",
            "kW",
            "°C",
            "Hz",
        ][self as usize]
    }

    /// The plain forms of each unit, and how many of the study's it is.
    fn units(self) -> &'static [(&'static str, f64)] {
        match self {
            Self::Pure => &[("pu|x|n|no", 1.0)],
            Self::Money => &[("r|us|usd|brl|eur|gbp", 1.0)],
            Self::Amperes => &[
                ("a|amp|amps|ampere|amperes|primary a|a primary|a prim|a primario|a primarios", 1.0),
                ("ka", 1e3),
            ],
            Self::SecondaryAmperes => {
                &[("a|amp|amps|amperes|secondary a|a secondary|a sec|sec a|a secundario|a secundarios", 1.0)]
            }
            Self::Seconds => &[("s|sec|secs|seconds|seg|segundos", 1.0), ("ms", 1e-3)],
            Self::Hours => &[
                ("h|hr|hrs|hour|hours|hora|horas", 1.0),
                ("min|minutes|minutos", 1.0 / 60.0),
                ("day|days|dias", 24.0),
            ],
            Self::Kilometres => &[
                ("km|kilometres|kilometers|quilometros", 1.0),
                ("m|metres|meters|metros", 1e-3),
                ("mi|mile|miles|milha|milhas", KM_PER_MILE),
                ("kft", KM_PER_KILOFOOT),
                ("ft|feet|pes", KM_PER_KILOFOOT / 1e3),
            ],
            Self::Kilovolts => &[("kv", 1.0), ("v", 1e-3)],
            Self::Kva => &[("kva|kw", 1.0), ("mva|mw", 1e3), ("va", 1e-3)],
            Self::Mva => &[("mva", 1.0), ("kva", 1e-3), ("gva", 1e3)],
            Self::Percent => &[("percent|pct", 1.0), ("pu", 100.0)],
            Self::OhmsPerKm => &[
                ("ohm km|ohms km", 1.0),
                ("ohm m", 1e3),
                ("ohm mi|ohm mile|ohms mile|ohms mi", 1.0 / KM_PER_MILE),
                ("ohm kft", 1.0 / KM_PER_KILOFOOT),
            ],
            Self::PerKmYear => &[
                (
                    "km yr|km year|km ano|1 km yr|f km yr|f yr km|yr km|year km|failures km yr|failures km year|falhas km ano",
                    1.0,
                ),
                ("100 km yr|100 km year|100 km ano|f 100 km yr", 0.01),
                ("mi yr|mile yr|mile year|mi year", 1.0 / KM_PER_MILE),
            ],
            Self::PerYear => {
                &[("yr|year|ano|1 yr|1 ano|f yr|f year|failures yr|failures year|falhas ano", 1.0)]
            }
            Self::SquareMillimetres => &[("mm2", 1.0), ("kcmil|mcm", 0.506_707_479)],
            Self::Ohms => &[("ohm|ohms", 1.0)],
            Self::NanofaradsPerKm => &[
                ("nf km", 1.0),
                ("uf km|µf km|μf km", 1e3),
                ("nf mi|nf mile", 1.0 / KM_PER_MILE),
                ("nf kft", 1.0 / KM_PER_KILOFOOT),
            ],
            Self::Kilowatts => &[("kw", 1.0), ("mw", 1e3), ("hp", 0.745_699_872), ("cv", 0.735_498_75)],
            Self::Celsius => &[("c|deg c|celsius", 1.0)],
            Self::Hertz => &[("hz", 1.0)],
        }
    }

    /// Those to choose from, as they are written; none if there is only one.
    pub(crate) fn usual_units(self) -> &'static [&'static str] {
        match self {
            Self::Amperes => &["A", "kA"],
            Self::Seconds => &["s", "ms"],
            Self::Hours => &["h", "min", "days"],
            Self::Kilometres => &["km", "m", "mi", "kft", "ft"],
            Self::Kilovolts => &["kV", "V"],
            Self::Kva => &["kVA", "MVA", "VA"],
            Self::Mva => &["MVA", "kVA", "GVA"],
            Self::Percent => &["%", "pu"],
            Self::OhmsPerKm => &["Ω/km", "Ω/m", "Ω/mi", "Ω/kft"],
            Self::PerKmYear => &["/km/yr", "/100 km/yr", "/mi/yr"],
            Self::SquareMillimetres => &["mm²", "kcmil"],
            Self::NanofaradsPerKm => &["nF/km", "µF/km", "nF/mi", "nF/kft"],
            Self::Kilowatts => &["kW", "MW", "hp", "cv"],
            _ => &[],
        }
    }

    /// Whether a text is the unit of some physical quantity.
    pub(crate) fn is_any_unit(text: &str) -> bool {
        use Quantity::*;
        let (electric, others) = (
            [
                Amperes,
                SecondaryAmperes,
                Kilovolts,
                Kva,
                Mva,
                Kilowatts,
                Ohms,
                OhmsPerKm,
                NanofaradsPerKm,
                Hertz,
            ],
            [Seconds, Hours, Kilometres, Percent, PerKmYear, PerYear, SquareMillimetres, Celsius],
        );
        let text = plain(text);
        electric
            .iter()
            .chain(&others)
            .flat_map(|quantity| quantity.units())
            .any(|(names, _)| is_among(&text, names))
    }

    /// How many of the study's unit a written one is; `None` if it is not one of this quantity's.
    pub(crate) fn factor(self, unit: &str) -> Option<f64> {
        let unit = plain(unit);
        let unit = unit.strip_prefix("in ").or(unit.strip_prefix("em ")).unwrap_or(&unit);
        let known = self.units().iter().find(|(names, _)| is_among(unit, names));
        known.map(|(_, factor)| *factor).or((unit.is_empty() && self == Self::Money).then_some(1.0))
    }
}

/// A value in the study's unit. It is cut to 15 digits, so that 3.233 kA is exactly 3233 A.
pub(crate) fn scaled(value: f64, factor: f64) -> f64 {
    if factor == 1.0 { value } else { format!("{:.14e}", value * factor).parse().unwrap_or(value * factor) }
}
