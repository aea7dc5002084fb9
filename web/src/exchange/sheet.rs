//! One sheet of an import: how it is read, and the controls that change that.

use leptos::prelude::*;
use tripwise_sheets::{Choice, Decimal, Part, Reading, ReviewedSheet, TABLES, Table};
use tripwise_solver::phrase;

use super::Import;
use crate::widgets::SelectField;
use crate::words::{decimal, say, t};

const MARKS: [Option<Decimal>; 3] = [None, Some(Decimal::Point), Some(Decimal::Comma)];

fn table_of(sheet: &ReviewedSheet) -> Option<&'static Table> {
    Table::named(sheet.preview.reading.table.as_ref()?)
}

/// The key and the label of each thing that a sheet's column can be.
fn meanings(table: &Table) -> Vec<(&'static str, String)> {
    if table.part == Part::Study {
        return vec![("field", t("Field")), ("value", t("Value"))];
    }
    table.columns.iter().map(|column| (column.key, say(&column.label()))).collect()
}

/// A menu that changes the reading of the sheet that is shown.
fn menu(
    label: String,
    help: String,
    options: Signal<Vec<String>>,
    selected: impl Fn(&Reading) -> Option<usize> + Send + Sync + 'static,
    choice: fn(Reading) -> Choice,
    change: impl Fn(&mut Reading, usize) + Send + Sync + 'static,
) -> AnyView {
    let import = Import::get();
    let selected = Signal::derive(move || selected(&import.sheet()?.preview.reading));
    let on_commit = Callback::new(move |index| {
        import.choose(choice, &|reading| change(reading, index));
        Ok(())
    });
    view! { <SelectField label help options selected on_commit /> }.into_any()
}

#[component]
pub fn Sheets() -> impl IntoView {
    let import = Import::get();
    let has_sheet = Memo::new(move |_| import.sheet().is_some());
    move || has_sheet.get().then(|| view! { <Controls /><Question /><Mapping /><AsRead /> })
}

#[component]
fn Controls() -> impl IntoView {
    let import = Import::get();
    let names = Signal::derive(move || {
        let name = |sheet: &ReviewedSheet| match table_of(sheet) {
            Some(table) => say(&phrase!("{0} → {1}", &sheet.preview.name, table.label())),
            None => say(&phrase!("{0} (left out)", &sheet.preview.name)),
        };
        import.reviewed().iter().flat_map(|review| &review.sheets).map(name).collect()
    });
    let on_sheet = Callback::new(move |index| {
        import.shown.set(index);
        Ok(())
    });
    let tables = TABLES.iter().map(|table| say(&table.label())).chain([t("None: leave it out")]).collect();
    let table = menu(
        t("Table"),
        t("The list of the study that this sheet holds."),
        Signal::stored(tables),
        |reading| {
            TABLES.iter().position(|table| Some(table.key) == reading.table.as_deref()).or(Some(TABLES.len()))
        },
        Choice::Table,
        |reading, index| reading.table = TABLES.get(index).map(|table| table.key.to_owned()),
    );
    let rows = Signal::derive(move || {
        let top = import.sheet().into_iter().flat_map(|sheet| sheet.top);
        let rows = top.map(|(number, start)| say(&phrase!("Row {0}: {1}", number, start.trim_end())));
        std::iter::once(t("No headings")).chain(rows).collect()
    });
    let headings = menu(
        t("Headings"),
        t("The row that names the columns. The rows above it are left out."),
        rows,
        |reading| Some(reading.first_row),
        Choice::Headings,
        |reading, index| reading.first_row = index,
    );
    let mark = menu(
        t("Decimal mark"),
        t("What parts a number from its decimals in this sheet."),
        Signal::stored(vec![t("As the numbers show"), t("Point: 1,234.5"), t("Comma: 1.234,5")]),
        |reading| MARKS.iter().position(|mark| *mark == reading.decimal),
        Choice::All,
        |reading, index| reading.decimal = MARKS[index],
    );
    view! {
        <div class="import-controls">
            <SelectField label=t("Sheet") help=t("The file or worksheet that is shown below. Each is read in its own way.") options=names selected=Signal::derive(move || Some(import.shown.get())) on_commit=on_sheet />
            {table}{headings}{mark}
        </div>
    }
}

#[component]
fn Question() -> impl IntoView {
    let import = Import::get();
    let answer = move |mark| move |_| import.choose(Choice::All, &|reading| reading.decimal = Some(mark));
    move || {
        import.sheet().filter(|sheet| sheet.is_ambiguous).map(|_| {
            view! {
                <div class="notice caution">
                    <div><strong>{t("Which is the decimal mark of this sheet?")}</strong></div>
                    <button on:click=answer(Decimal::Point)>{t("Point")}</button>
                    <button on:click=answer(Decimal::Comma)>{t("Comma")}</button>
                </div>
            }
        })
    }
}

/// The sheet's first rows as they are written, under a menu for each column.
#[component]
fn Mapping() -> impl IntoView {
    let import = Import::get();
    // The menus outlast a review that leaves these alone, and so keep the focus.
    let shape = Memo::new(move |_| {
        let preview = import.sheet()?.preview;
        let mut headings = preview.headings;
        headings.resize(preview.cells.iter().map(Vec::len).fold(headings.len(), usize::max), String::new());
        Some((preview.reading.table, headings))
    });
    let heads = move || {
        let (table, headings) = shape.get()?;
        let table = table.as_deref().and_then(Table::named);
        let head = |(column, heading): (usize, String)| {
            let heading = if heading.is_empty() { say(&phrase!("Column {0}", column + 1)) } else { heading };
            match table {
                Some(table) => column_menu(table, column, heading),
                None => heading.into_any(),
            }
        };
        Some(headings.into_iter().enumerate().map(head).collect())
    };
    let rows = move || import.sheet().map(|sheet| sheet.preview.cells).unwrap_or_default();
    grid(t("As it is written"), move || heads().unwrap_or_default(), rows)
}

fn column_menu(table: &'static Table, column: usize, heading: String) -> AnyView {
    let (keys, labels): (Vec<_>, Vec<_>) =
        meanings(table).into_iter().map(|(key, label)| (Some(key), label)).unzip();
    let keys = StoredValue::new([vec![None], keys].concat());
    menu(
        heading,
        t("What this column of the sheet holds."),
        Signal::stored([vec![t("Not used")], labels].concat()),
        move |reading| {
            let key = reading.columns.get(column).and_then(Option::as_deref);
            keys.read_value().iter().position(|known| *known == key)
        },
        Choice::All,
        move |reading, index| {
            let key = keys.read_value()[index].map(str::to_owned);
            reading.columns.resize(reading.columns.len().max(column + 1), None);
            reading.columns.iter_mut().filter(|other| **other == key).for_each(|other| *other = None);
            reading.columns[column] = key;
        },
    )
}

/// The same rows in the study's columns and units, without the columns that stay empty.
#[component]
fn AsRead() -> impl IntoView {
    let import = Import::get();
    move || {
        let sheet = import.sheet()?;
        let (table, rows) = (table_of(&sheet)?, &sheet.preview.rows);
        let text = |row: &tripwise_sheets::Row, column: usize| {
            table.columns[column].worded(&row[column], &say).show(decimal())
        };
        let filled: Vec<usize> = (0..table.columns.len())
            .filter(|column| rows.iter().any(|row| !text(row, *column).is_empty()))
            .collect();
        let labels: Vec<_> = filled.iter().map(|column| say(&table.columns[*column].label())).collect();
        let rows: Vec<Vec<_>> =
            rows.iter().map(|row| filled.iter().map(|column| text(row, *column)).collect()).collect();
        let heads = move || labels.iter().cloned().map(IntoAny::into_any).collect();
        (!filled.is_empty()).then(|| grid(t("As it is read"), heads, move || rows.clone()))
    }
}

fn grid(
    title: String,
    heads: impl Fn() -> Vec<AnyView> + Send + 'static,
    rows: impl Fn() -> Vec<Vec<String>> + Send + 'static,
) -> AnyView {
    let row = |cells: Vec<String>| view! { <tr>{cells.into_iter().map(|cell| view! { <td>{cell}</td> }).collect_view()}</tr> };
    view! {
        <section class="import-grid">
            <h3>{title.clone()}</h3>
            <div tabindex="0">
                <table aria-label=title>
                    <thead><tr>{move || heads().into_iter().map(|head| view! { <th>{head}</th> }).collect_view()}</tr></thead>
                    <tbody>{move || rows().into_iter().map(row).collect_view()}</tbody>
                </table>
            </div>
        </section>
    }
    .into_any()
}
