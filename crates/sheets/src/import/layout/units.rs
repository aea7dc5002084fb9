//! How a column's figures are to be taken: a unit that converts by a factor, or a habit of the trade that needs more.

use tripwise_solver::{Phrase, phrase};

use crate::tables::{Column, Kind, Names};
use crate::text::{Quantity, is_among, plain};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Unit {
    /// How many of the study's unit it is.
    Factor(f64),
    /// A pickup, in so many amperes on the primary side of its CT.
    Primary(f64),
    /// A pickup, in this share of its CT's rated current.
    Rated(f64),
    /// A CT given by one number, which is its ratio or else its primary amperes.
    BareCt { is_ratio: bool, secondary_a: f64 },
    /// A section's failures are all that it has, or come on top of the rate per km.
    Failures { are_added: bool },
    /// The standard of curves that are named only by their shape.
    Standard(&'static str),
}

/// What a user may say of a column.
pub struct Offered {
    pub name: &'static str,
    pub label: Phrase,
    pub unit: Unit,
}

pub fn is_primary_word(word: &str) -> bool {
    is_among(word, "primary|prim|pri|primario|primarios|primaria")
}

impl Unit {
    /// `is_primary` says that a pickup's heading has that word elsewhere.
    pub fn named(column: &Column, text: &str, is_primary: bool) -> Option<Self> {
        let words = plain(text);
        if column.is_relays_pickup() {
            return pickup(&words, is_primary);
        }
        let factor = column.quantity().and_then(|quantity| quantity.factor(text)).map(Self::Factor);
        factor.or_else(|| match column.kind {
            Kind::Number(Quantity::Pure) if column.key.ends_with("tms") && words == "percent" => {
                Some(Self::Factor(0.01))
            }
            Kind::Ratio if is_among(&words, "5|5 a|x 5") => {
                Some(Self::BareCt { is_ratio: false, secondary_a: 5.0 })
            }
            Kind::Ratio if is_among(&words, "1|1 a|x 1") => {
                Some(Self::BareCt { is_ratio: false, secondary_a: 1.0 })
            }
            _ => habits(column).into_iter().find(|habit| plain(habit.name) == words).map(|habit| habit.unit),
        })
    }
}

fn pickup(words: &str, is_primary: bool) -> Option<Unit> {
    let (primary, rest): (Vec<&str>, Vec<&str>) = words.split(' ').partition(|word| is_primary_word(word));
    let rest = rest.join(" ");
    if is_primary || !primary.is_empty() || rest == "ka" {
        return if rest.is_empty() { Some(1.0) } else { Quantity::Amperes.factor(&rest) }.map(Unit::Primary);
    }
    let rated = [
        ("percent|pct|percent in|percent ct|percent rated|percent tc", 0.01),
        ("x in|in|x|pu|x ct|x tc|x rated|i in|x ict|multiples ct", 1.0),
    ];
    let share =
        rated.into_iter().find(|(names, _)| is_among(&rest, names)).map(|(_, share)| Unit::Rated(share));
    let is_secondary = is_among(&rest, "secondary|sec|secundario|secundaria|tap|tape");
    share.or_else(|| {
        Quantity::SecondaryAmperes.factor(&rest).or(is_secondary.then_some(1.0)).map(Unit::Factor)
    })
}

fn habits(column: &Column) -> Vec<Offered> {
    let offer = |name, label, unit| Offered { name, label, unit };
    let bare = |is_ratio, secondary_a| Unit::BareCt { is_ratio, secondary_a };
    match column.kind {
        _ if column.is_relays_pickup() => vec![
            offer("secondary A", phrase!("secondary A"), Unit::Factor(1.0)),
            offer("primary A", phrase!("primary A"), Unit::Primary(1.0)),
            offer("primary kA", phrase!("primary kA"), Unit::Primary(1e3)),
            offer("x In", phrase!("multiples of the CT's rating"), Unit::Rated(1.0)),
            offer("%", phrase!("% of the CT's rating"), Unit::Rated(0.01)),
        ],
        Kind::Ratio => vec![
            offer("ratio/5", phrase!("the ratio, with a secondary of {0} A", 5_usize), bare(true, 5.0)),
            offer(
                "primary/5",
                phrase!("primary amperes, with a secondary of {0} A", 5_usize),
                bare(false, 5.0),
            ),
            offer("primary/1", phrase!("either, with a secondary of 1 A"), bare(false, 1.0)),
        ],
        Kind::Reference(Names::Curve) | Kind::References(Names::Curve) => vec![
            offer("IEC", phrase!("{0} curves", "IEC"), Unit::Standard("iec")),
            offer("IEEE", phrase!("{0} curves", "IEEE"), Unit::Standard("ieee")),
        ],
        _ if Column::named("sections.failures_per_yr").is_some_and(|own| std::ptr::eq(own, column)) => vec![
            offer(
                "whole",
                phrase!("all of the section's failures a year"),
                Unit::Failures { are_added: false },
            ),
            offer(
                "added",
                phrase!("failures a year on top of the rate per km"),
                Unit::Failures { are_added: true },
            ),
        ],
        _ => Vec::new(),
    }
}

/// All that a user may say of a column, which is nothing for most texts.
pub fn offered(column: &Column) -> Vec<Offered> {
    let habits = habits(column);
    let Some(quantity) = column.quantity().filter(|_| habits.is_empty()) else { return habits };
    let offer = |name: &'static str| {
        Some(Offered { name, label: phrase!("{0}", name), unit: Unit::Factor(quantity.factor(name)?) })
    };
    quantity.usual_units().iter().copied().filter_map(offer).collect()
}
