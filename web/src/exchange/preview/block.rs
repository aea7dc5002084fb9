//! The controls of a block: where it lies, which table it is, and how it is laid out.

use leptos::prelude::*;
use tripwise_sheets::TABLES;

use super::shown::{Pointing, Shown, menu};
use crate::widgets::{CheckField, TextField};
use crate::words::{say, t};

const SCENARIO: &str = "scenario";

pub fn controls(shown: Shown) -> AnyView {
    let is_read = Memo::new(move |_| shown.of_sheet(|sheet| sheet.is_read) == Some(true));
    let has_others = Memo::new(move |_| shown.block_count() > 1 || shown.block.get() > 0);
    let exists = Memo::new(move |_| shown.of_block(|_| ()).is_some());
    let takes_scenario = Memo::new(move |_| {
        let has_own =
            shown.of_block(|block| block.columns.iter().any(|it| it.key.as_deref() == Some(SCENARIO)));
        shown.table().is_some_and(|table| table.key == "faults") && has_own == Some(false)
    });
    let content = move || {
        view! {
            <div class="import-controls">
                {move || has_others.get().then(|| blocks(shown))}
                {range(shown)}
                {move || exists.get().then(|| layout(shown))}
                {move || takes_scenario.get().then(|| scenario(shown))}
            </div>
        }
    };
    (move || is_read.get().then(content)).into_any()
}

fn blocks(shown: Shown) -> AnyView {
    let names = move || {
        let ranges =
            shown.of_sheet(|sheet| sheet.blocks.iter().map(|block| block.range.clone()).collect::<Vec<_>>());
        let new = (shown.block.get() >= shown.block_count()).then(|| t("New block"));
        ranges.into_iter().flatten().chain(new).collect()
    };
    menu(
        t("Block"),
        t("A part of the sheet with its own headings. Each is read in its own way."),
        Signal::derive(names),
        Signal::derive(move || Some(shown.block.get().min(shown.block_count()))),
        move |index| shown.select(index),
    )
}

fn range(shown: Shown) -> AnyView {
    let value =
        move || shown.said(|said| said.range.clone()).or_else(|| shown.of_block(|block| block.range.clone()));
    let on_commit = Callback::new(move |text: String| {
        shown.set_range(Some(text.trim().to_uppercase()).filter(|range| !range.is_empty()));
        Ok(())
    });
    view! {
        <TextField
            label=t("Cell range") help=t("The block's cells, with its headings: B3:F20, or B3:F down to the last row. Empty it to remove the block.")
            value=Signal::derive(move || value().unwrap_or_default()) on_commit
        />
    }
    .into_any()
}

fn layout(shown: Shown) -> AnyView {
    let tables = TABLES.iter().map(|table| say(&table.label())).chain([t("None: leave it out")]).collect();
    let table = menu(
        t("Table"),
        t("The list of the study that this block holds."),
        Signal::stored(tables),
        Signal::derive(move || {
            let key = shown.table().map(|table| table.key);
            TABLES.iter().position(|table| Some(table.key) == key).or(Some(TABLES.len()))
        }),
        move |index| {
            shown.change_block(&|block| {
                block.table = Some(TABLES.get(index).map_or("", |table| table.key).to_owned());
                block.columns.clear();
                block.values.clear();
            });
        },
    );
    let headings = menu(
        t("Rows of headings"),
        t("How many of the range's first rows name the columns, a row of units included."),
        Signal::stored((0..=3).map(|count: u8| count.to_string()).collect()),
        Signal::derive(move || shown.of_block(|block| block.heading_rows)),
        move |count| shown.change_block(&|block| block.heading_rows = Some(count)),
    );
    let on_turn = Callback::new(move |is_transposed| {
        shown.change_block(&|block| {
            block.is_transposed = Some(is_transposed);
            block.columns.clear();
        });
    });
    view! {
        {table}{headings}
        <CheckField
            label=t("Transposed") help=t("The headings run down the left, and each column is one device or fault.")
            checked=Signal::derive(move || shown.of_block(|block| block.is_transposed) == Some(true)) on_change=on_turn
        />
    }
    .into_any()
}

fn scenario(shown: Shown) -> AnyView {
    let on_commit = Callback::new(move |text: String| {
        shown.change_block(&|block| match text.trim() {
            "" => drop(block.values.remove(SCENARIO)),
            name => drop(block.values.insert(SCENARIO.into(), name.into())),
        });
        Ok(())
    });
    let value =
        Signal::derive(move || shown.said(|said| said.values.get(SCENARIO).cloned()).unwrap_or_default());
    view! { <TextField label=t("Scenario") help=t("The scenario of every fault in this block.") value on_commit /> }.into_any()
}

/// The buttons that act on the sheet's cells.
pub fn tools(shown: Shown) -> AnyView {
    let is_pointing = move || shown.pointing.get() != Pointing::Off;
    let hint = move || match shown.pointing.get() {
        Pointing::Off => t("Grey cells are not used."),
        Pointing::First => t("Click the first heading."),
        Pointing::From(_) => t("Click the last cell."),
    };
    let on_point = move |_| shown.pointing.set(if is_pointing() { Pointing::Off } else { Pointing::First });
    let on_add = move |_| {
        shown.block.set(shown.block_count());
        shown.pointing.set(Pointing::First);
    };
    let is_left_out = move || shown.of_sheet(|sheet| sheet.is_read) != Some(true);
    view! {
        <p class="soft" aria-live="polite">{hint}</p>
        <button disabled=is_left_out aria-pressed=move || is_pointing().to_string() on:click=on_point>{t("Point at the range")}</button>
        <button disabled=is_left_out on:click=on_add>{t("Add a block")}</button>
    }
    .into_any()
}
