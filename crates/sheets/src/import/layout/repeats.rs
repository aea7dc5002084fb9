//! Columns that are there more than once: blocks side by side, several backups in a row, or currents for each scenario.

use std::collections::BTreeMap;

use super::stack::Named;
use crate::tables::Table;

/// One reading of all the rows, through some of the columns.
#[derive(Debug, Clone, Default)]
pub struct Pass {
    /// Among the block's: those of this pass alone, and those of every pass.
    pub own: Vec<usize>,
    pub shared: Vec<usize>,
    pub label: String,
}

/// `Err` has the block's columns that are named alike for no reason that can be seen.
pub fn passes(table: &Table, named: &[Option<Named>]) -> Result<Vec<Pass>, Vec<usize>> {
    let mut places: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
    for (index, found) in named.iter().enumerate() {
        found
            .iter()
            .for_each(|found| places.entry(table.file_column(found.column).key).or_default().push(index));
    }
    let (repeated, single): (BTreeMap<_, _>, BTreeMap<_, _>) =
        places.into_iter().partition(|(_, places)| places.len() > 1);
    let shared: Vec<usize> = single.values().flatten().copied().collect();
    let Some(most) = repeated.values().max_by_key(|places| places.len()) else {
        return Ok(vec![Pass { own: shared, ..Pass::default() }]);
    };
    if repeated.values().any(|places| places.len() != most.len()) {
        return Err(most.clone());
    }
    let pass = |order: usize| {
        let own: Vec<usize> = repeated.values().map(|places| places[order]).collect();
        let label = own
            .iter()
            .filter_map(|index| named[*index].as_ref())
            .map(|found| &found.label)
            .find(|label| !label.is_empty());
        Pass { label: label.cloned().unwrap_or_default(), own, shared: shared.clone() }
    };
    let passes: Vec<Pass> = (0..most.len()).map(pass).collect();
    let repeats = |key: &str| repeated.contains_key(key);
    let is_side_by_side = repeated.len() > 1
        && single
            .keys()
            .all(|key| ["scenario", "location", "weight", "fault_type", "model", "curve"].contains(key));
    let are_labelled = passes.iter().enumerate().all(|(order, pass)| {
        !pass.label.is_empty() && passes[..order].iter().all(|before| before.label != pass.label)
    });
    let is_of_one_primary = table.key == "faults"
        && repeated
            .keys()
            .all(|key| key.ends_with("current_a") || ["backup", "cti_s", "weight"].contains(key))
        && if repeats("primary_current_a") || repeats("both_current_a") {
            are_labelled && !single.contains_key("backup_current_a")
        } else {
            repeats("backup") && (repeats("backup_current_a") || single.contains_key("both_current_a"))
        };
    if is_side_by_side || is_of_one_primary { Ok(passes) } else { Err(most.clone()) }
}
