//! Pickups that a table of relays gives in primary amperes.

use tripwise_solver::phrase;

use super::rows::Reader;
use crate::tables::{Row, Value};
use crate::text::scaled;

impl Reader<'_> {
    /// Takes a row's primary pickups to the secondary side of its CT.
    pub fn refer_to_secondary(&mut self, row: &mut Row) {
        // A CT that is missing or unsound is reported as such.
        let Some(Value::Text(ct)) = self.table.column("ct").map(|column| &row[column]) else { return };
        let sides = ct
            .split_once('/')
            .and_then(|(primary, secondary)| primary.parse::<f64>().ok().zip(secondary.parse::<f64>().ok()));
        let Some((primary_a, secondary_a)) = sides.filter(|(one, other)| one.min(*other) > 0.0) else {
            return;
        };
        for &column in &self.in_primary {
            if let Value::Number(pickup_a) = &mut row[column] {
                *pickup_a = scaled(*pickup_a, secondary_a / primary_a);
                self.report.note(phrase!(
                    "{0}: {1} is given in primary amperes, and is divided by each relay's CT ratio.",
                    &self.sheet.name,
                    self.table.columns[column].key
                ));
            }
        }
    }
}
