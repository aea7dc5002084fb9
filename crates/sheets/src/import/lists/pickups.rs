//! Pickups that a table of relays gives in primary amperes, or as a share of the CT's rating.

use std::collections::BTreeMap;

use tripwise_solver::{Study, ct_amperes, phrase};

use super::doubts::ask_unit;
use super::relays::is_partial;
use crate::import::layout::{Headed, Unit};
use crate::import::reading::Read;
use crate::import::report::Report;
use crate::tables::Value;
use crate::text::{is_among, plain, scaled};

/// No inverse-time stage can be set so many times its rated current.
const MOST_MULTIPLE: f64 = 25.0;

/// A row's CT may be in another table, or in the study.
pub fn refer_to_secondary(into: &Study, reads: &mut [Read<'_>], report: &mut Report) {
    let mut cts: BTreeMap<(String, bool), [f64; 2]> = BTreeMap::new();
    let mut learn = |id: &str, is_earth: bool, ct: Option<&str>| {
        cts.extend(ct.and_then(ct_amperes).map(|sides| ((id.to_owned(), is_earth), sides)))
    };
    let has_partial = reads.iter().any(is_partial);
    for relay in into.protection.iter().flat_map(|part| &part.relays).filter(|_| has_partial) {
        learn(&relay.id, false, Some(&relay.ct));
        learn(&relay.id, true, relay.earth.as_ref().and_then(|earth| earth.ct.as_deref()));
    }
    for read in reads.iter().filter(|read| read.table.key == "relays" && has_partial) {
        let [ct, earth_ct] = ["ct", "earth_ct"].map(|key| read.column(key));
        for line in &read.lines {
            learn(line.text(0).unwrap_or_default(), false, line.text(ct));
            learn(line.text(0).unwrap_or_default(), true, line.text(earth_ct));
        }
    }
    for read in reads.iter_mut().filter(|read| read.table.key == "relays") {
        let (block, table) = (read.block, read.table);
        let [ct, earth_ct, pickup] = ["ct", "earth_ct", "pickup_a"].map(|key| read.column(key));
        let (mut converted, mut multiples, mut has_other_rating) = (BTreeMap::new(), Vec::new(), false);
        for line in &mut read.lines {
            let of = |column: usize, is_earth: bool| {
                line.text(column)
                    .and_then(ct_amperes)
                    .or_else(|| cts.get(&(line.text(0)?.to_owned(), is_earth)).copied())
            };
            let (phase, earth) = (of(ct, false), of(earth_ct, true));
            has_other_rating |= phase.is_some_and(|[_, secondary_a]| secondary_a != 1.0);
            for (column, unit) in std::mem::take(&mut line.referred) {
                let key = table.columns[column].key;
                // A CT that is missing or unsound is reported as such.
                let sides = earth.filter(|_| key.starts_with("earth_")).or(phase);
                let (Some(amount), Some([primary_a, secondary_a])) = (line.number(column), sides) else {
                    continue;
                };
                let is_primary = matches!(unit, Unit::Primary(_));
                line.values[column] = Value::Number(scaled(
                    amount,
                    if is_primary { secondary_a / primary_a } else { secondary_a },
                ));
                converted.insert(key, is_primary);
            }
            multiples.extend(
                line.number(pickup).zip(phase).map(|(pickup_a, [_, secondary_a])| pickup_a / secondary_a),
            );
        }
        let is_usually = |is_it: fn(f64) -> bool| {
            multiples.iter().filter(|multiple| is_it(**multiple)).count() * 2 > multiples.len()
        };
        let unsaid = block
            .column("pickup_a")
            .filter(|headed| headed.chosen_unit.is_none() && headed.text != "pickup_a");
        // Relays that are set in multiples of their rating write I>, or have the unit in a column of its own.
        let may_be_multiples = |headed: &Headed| {
            let has_units =
                block.columns.iter().any(|other| is_among(&plain(&other.text), "unit|units|unidade"));
            headed.unit(table) == Ok(None)
                && has_other_rating
                && (has_units || headed.text.contains('>'))
                && is_usually(|multiple| multiple < 0.5)
        };
        if let Some(headed) = unsaid.filter(|headed| {
            !converted.contains_key("pickup_a")
                && (is_usually(|multiple| multiple > MOST_MULTIPLE) || may_be_multiples(headed))
        }) {
            ask_unit(read, headed, report);
        }
        for (key, is_primary) in converted {
            report.note(match is_primary {
                true => phrase!("{0}: {1} is given in primary amperes, and is divided by each relay's CT ratio.", &block.sheet.name, key),
                false => phrase!("{0}: {1} is given as a share of the rating, and is multiplied by each CT's secondary amperes.", &block.sheet.name, key),
            });
        }
    }
}
