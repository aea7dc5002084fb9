//! A sheet as a spreadsheet shows it, with how each column of the shown block is read.

use leptos::prelude::*;
use tripwise_sheets::{ReviewedBlock, ReviewedSheet, Table, column_letters};
use tripwise_solver::phrase;

use super::shown::{Place, Pointing, Shown, block_at, holds};
use super::{block, columns};
use crate::words::{say, t};

/// A column's place and heading.
type Head = (String, String);

/// The table and the columns of the shown block, if it is laid out that way.
fn heads(shown: Shown, is_transposed: bool) -> Memo<Option<(&'static str, Vec<Head>)>> {
    Memo::new(move |_| {
        let heads = |block: &ReviewedBlock| {
            let heads = block.columns.iter().map(|column| (column.place.clone(), column.heading.clone()));
            (block.is_transposed == is_transposed).then(|| heads.collect())
        };
        Some((shown.table()?.key, shown.of_block(heads)??))
    })
}

pub fn sheet(shown: Shown) -> AnyView {
    let width = Memo::new(move |_| {
        shown.of_sheet(|sheet| sheet.grid.iter().map(|(_, texts)| texts.len()).max()).flatten().unwrap_or(0)
    });
    let heads = heads(shown, false);
    let head = move || {
        let letters = (0..width.get()).map(|column| view! { <th scope="col">{column_letters(column)}</th> });
        let menus = heads.get().and_then(|(table, heads)| {
            let table = Table::named(table)?;
            let over = |column| {
                let own = format!("@{}", column_letters(column));
                let head = heads.iter().find(|(place, _)| *place == own).cloned();
                view! { <td>{head.map(|(place, heading)| columns::menus(shown, table, place, heading))}</td> }
            };
            Some(view! { <tr class="menus"><td></td>{(0..width.get()).map(over).collect_view()}</tr> })
        });
        view! { <tr class="letters"><td></td>{letters.collect_view()}</tr>{menus} }
    };
    let body = move || shown.of_sheet(|sheet| rows(shown, sheet, width.get()));
    frame(t("As it is written"), block::tools(shown), head.into_any(), body.into_any())
}

fn rows(shown: Shown, sheet: &ReviewedSheet, width: usize) -> Vec<AnyView> {
    let (selected, pointing) = (sheet.blocks.get(shown.block.get()), shown.pointing.get());
    let mut rows = Vec::new();
    for (index, (number, texts)) in sheet.grid.iter().enumerate() {
        let cell = |column| {
            let (place, text) = ((*number, column), texts.get(column).cloned().unwrap_or_default());
            let mark = match pointing {
                Pointing::From(corner) if corner == place => "corner",
                Pointing::Off if selected.is_some_and(|block| holds(block, place)) => "selected",
                Pointing::Off => "",
                _ => "target",
            };
            view! { <td class=format!("{} {mark}", role(sheet, place)) on:click=move |_| shown.point(place)>{text}</td> }
        };
        let follows_gap = index > 0 && sheet.grid[index - 1].0 + 1 < *number;
        let cells = (0..width).map(cell).collect_view();
        rows.push(view! { <tr class:gap=follows_gap><th scope="row">{*number}</th>{cells}</tr> }.into_any());
    }
    if sheet.row_count > sheet.grid.len() {
        let text = say(&phrase!("Rows not shown: {0}.", sheet.row_count - sheet.grid.len()));
        rows.push(view! { <tr><td></td><td class="soft" colspan=width>{text}</td></tr> }.into_any());
    }
    rows
}

/// What a cell is to the import, as its class.
fn role(sheet: &ReviewedSheet, (row, column): Place) -> &'static str {
    let Some(block) = block_at(sheet, (row, column)).map(|index| &sheet.blocks[index]) else {
        return "unused";
    };
    let (place, is_heading) = if block.is_transposed {
        (format!("@{row}"), column < block.span[0] + block.heading_rows)
    } else {
        let above = sheet.grid.iter().filter(|(number, _)| (block.rows[0]..row).contains(number));
        (format!("@{}", column_letters(column)), above.take(block.heading_rows).count() < block.heading_rows)
    };
    match block.columns.iter().find(|column| column.place == place).and_then(|column| column.key.as_deref()) {
        None | Some("") => "unused",
        _ if block.table.is_none() => "unused",
        _ if is_heading => "heading",
        _ => "used",
    }
}

/// A transposed block, turned so that its menus stand over columns.
pub fn turned(shown: Shown) -> AnyView {
    let heads = heads(shown, true);
    let turned = move || {
        let (table, heads) = heads.get()?;
        let table = Table::named(table)?;
        let over = |(place, heading)| view! { <td>{columns::menus(shown, table, place, heading)}</td> };
        let head = view! { <tr>{heads.into_iter().map(over).collect_view()}</tr> };
        let body = move || shown.of_block(|block| plain_rows(block.cells.clone()));
        Some(frame(t("Transposed, as a table"), ().into_any(), head.into_any(), body.into_any()))
    };
    turned.into_any()
}

pub fn plain_rows(rows: Vec<Vec<String>>) -> AnyView {
    let row = |cells: Vec<String>| view! { <tr>{cells.into_iter().map(|cell| view! { <td>{cell}</td> }).collect_view()}</tr> };
    rows.into_iter().map(row).collect_view().into_any()
}

pub fn frame(title: String, tools: AnyView, head: AnyView, body: AnyView) -> AnyView {
    view! {
        <section class="import-grid">
            <header><h3>{title.clone()}</h3>{tools}</header>
            <div tabindex="0">
                <table aria-label=title><thead>{head}</thead><tbody>{body}</tbody></table>
            </div>
        </section>
    }
    .into_any()
}
