//! The menus over a block's column: what it holds, and in what unit.

use leptos::prelude::*;
use tripwise_sheets::{ColumnChoice, ReviewedColumn, Table};
use tripwise_solver::phrase;

use super::shown::{Shown, menu};
use crate::words::{say, t};

/// The key and the label of each thing that a column can be, after the empty key of one that is not used.
fn meanings(table: &'static Table) -> Vec<(&'static str, String)> {
    let columns = table.readable_columns().map(|column| (column.key, say(&column.label())));
    std::iter::once(("", t("Not used"))).chain(columns).collect()
}

/// Those of the shown block's column at a place. They outlast a review that leaves it there, and so keep the focus.
pub fn menus(shown: Shown, table: &'static Table, place: String, heading: String) -> AnyView {
    let name =
        if heading.is_empty() { say(&phrase!("Column {0}", place.trim_start_matches('@'))) } else { heading };
    let place = StoredValue::new(place);
    let column = move || -> Option<ReviewedColumn> {
        let place = place.try_get_value()?;
        shown.of_block(|block| block.columns.iter().find(|column| column.place == place).cloned())?
    };
    let set = move |key: Option<String>, unit: Option<String>| {
        shown.change_block(&|block| {
            block.columns.retain(|said| said.column != *place.read_value());
            block.columns.push(ColumnChoice {
                column: place.get_value(),
                key: key.clone(),
                unit: unit.clone(),
            });
        });
    };
    let (keys, labels): (Vec<_>, Vec<_>) = meanings(table).into_iter().unzip();
    let known = keys.clone();
    let meaning = menu(
        name.clone(),
        t("What this column of the sheet holds."),
        Signal::stored(labels),
        Signal::derive(move || {
            let key = column()?.key.unwrap_or_default();
            known.iter().position(|known| *known == key)
        }),
        move |index| set(Some(keys[index].to_owned()), None),
    );
    let has_units = Memo::new(move |_| column().is_some_and(|column| column.units.len() > 1));
    let unit = move || {
        menu(
            say(&phrase!("Unit of {0}", &name)),
            t("The unit of this column's numbers, where a cell does not give its own."),
            Signal::derive(move || {
                let labels = column().into_iter().flat_map(|it| it.units).map(|(_, label)| say(&label));
                std::iter::once(t("As the sheet says")).chain(labels).collect()
            }),
            Signal::derive(move || {
                let column = column()?;
                let own = column.units.iter().position(|(unit, _)| Some(unit) == column.unit.as_ref());
                Some(own.map_or(0, |index| index + 1))
            }),
            move |index| {
                if let Some(ReviewedColumn { key, units, .. }) = untrack(column) {
                    set(key, index.checked_sub(1).and_then(|index| Some(units.get(index)?.0.clone())));
                }
            },
        )
    };
    (meaning, move || has_units.get().then(&unit)).into_any()
}
