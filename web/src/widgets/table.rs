//! A table that holds only the rows in view, so its cost does not grow with the study.

use std::ops::Range;

use leptos::ev::KeyboardEvent;
use leptos::html::Div;
use leptos::prelude::*;
use tripwise_report::words;
use tripwise_solver::Status;

use super::Tone;
use super::size::watch_size;
use crate::app::App;
use crate::words::say;

const ROW_PX: f64 = 28.0;
/// The room for a letter of a heading or a name, with its share of the padding.
const LETTER_PX: u32 = 9;
/// A longer name is cut short, so that it cannot push the figures out of view.
const MOST_NAME_LETTERS: usize = 24;
/// Rows kept beyond each edge, so that a quick scroll shows no gap.
const SPARE_ROWS: usize = 10;

#[derive(Clone)]
pub struct Column {
    heading: String,
    /// The least width. Spare room is shared out in proportion to it.
    width_px: u32,
    numeric: bool,
}

impl Column {
    pub fn text(heading: String, width_px: u32) -> Self {
        // A heading wraps only between words, which are longer in some languages.
        let longest = heading.split(' ').map(|word| word.chars().count()).max().unwrap_or(0).min(20);
        Self { width_px: width_px.max(longest as u32 * LETTER_PX), heading, numeric: false }
    }

    pub fn numeric(heading: String, width_px: u32) -> Self {
        Self { numeric: true, ..Self::text(heading, width_px) }
    }
}

#[derive(Clone, PartialEq)]
pub enum Cell {
    /// What the row is about.
    Name(String),
    Text(String),
    Number(String),
    /// A setting with all its digits: the leading ones, and the rest, which are dimmed.
    Setting((String, String)),
    Badge(Tone, String),
}

impl Cell {
    pub fn status(status: Status) -> Self {
        let tone = match status {
            Status::Optimal => Tone::Good,
            Status::Feasible => Tone::Caution,
            Status::Infeasible => Tone::Bad,
            Status::Unknown => Tone::Neutral,
        };
        Self::Badge(tone, say(&words::status(status)))
    }
}

#[derive(Clone, Default, PartialEq)]
pub struct Row {
    pub cells: Vec<Cell>,
    /// Whether the row belongs to something that is selected elsewhere.
    pub related: bool,
}

/// `row` gives the row at an index, and is called again when a signal that it reads changes. The table
/// scrolls to `selected`, or else to `reveal`. `name` must differ between the tables of one workspace.
#[component]
pub fn Table(
    name: &'static str,
    label: String,
    columns: Vec<Column>,
    count: Signal<usize>,
    row: Callback<usize, Option<Row>>,
    selected: Signal<Option<usize>>,
    reveal: Signal<Option<usize>>,
    on_select: Callback<usize>,
) -> impl IntoView {
    let (scroller, head) = (NodeRef::<Div>::new(), NodeRef::<Div>::new());
    let size = watch_size(scroller);
    let scrolled_px = RwSignal::new(0.0);
    let in_view = Memo::new(move |_| {
        let first = (scrolled_px.get() / ROW_PX) as usize;
        let end = first + (size.get().1 / ROW_PX) as usize + SPARE_ROWS;
        first.saturating_sub(SPARE_ROWS)..end.min(count.get())
    });
    let body_px = move || {
        let head_px = head.try_get_untracked().flatten().map_or(0, |head| head.offset_height());
        let table_px = scroller.try_get_untracked().flatten().map_or(0, |table| table.client_height());
        f64::from(table_px - head_px).max(ROW_PX)
    };

    let current = Memo::new(move |_| selected.get().or_else(|| reveal.get()));
    let laid_out = Memo::new(move |_| size.get().1 > 0.0);
    // A table that is given other columns takes over the element of the last, which may be scrolled.
    Effect::new(move || {
        if let (Some(scroller), true) = (scroller.get(), laid_out.get()) {
            scrolled_px.set(f64::from(scroller.scroll_top()));
        }
    });
    Effect::new(move || {
        if let (Some(index), Some(scroller), true) = (current.get(), scroller.get(), laid_out.get()) {
            // New rows may not have their height yet, and a table cannot scroll past its end.
            request_animation_frame(move || {
                let top = index as f64 * ROW_PX;
                let nearest = f64::from(scroller.scroll_top()).max(top + ROW_PX - body_px()).min(top);
                scroller.set_scroll_top(nearest as i32);
            });
        }
    });
    let on_key = move |event: KeyboardEvent| {
        let page = (body_px() / ROW_PX) as usize;
        if let Some(index) = row_for_key(&event.key(), current.get_untracked(), count.get_untracked(), page) {
            event.prevent_default();
            on_select.run(index);
        }
    };

    let widths_px = fitted_widths_px(&columns, in_view, row);
    let widths =
        move || widths_px.get().iter().map(|px| format!("minmax({px}px, {px}fr) ")).collect::<String>();
    let least_width = move || format!("{}px", widths_px.get().iter().sum::<u32>() + 12);
    let headings = columns.into_iter().map(|Column { heading, numeric, .. }| {
        view! { <div role="columnheader" class:numeric=numeric>{heading}</div> }
    });
    let row_view = move |index: usize| {
        // A drag changes a row or two, and the others must not be touched.
        let content = Memo::new(move |_| row.run(index).unwrap_or_default());
        view! {
            <div
                role="row"
                id=format!("{name}-{index}")
                class=move || if content.read().related { "row related" } else { "row" }
                style:top=format!("{}px", index as f64 * ROW_PX)
                aria-rowindex=(index + 2).to_string()
                aria-selected=move || (selected.get() == Some(index)).to_string()
                on:click=move |_| on_select.run(index)
            >
                {move || content.get().cells.into_iter().map(cell_view).collect_view()}
            </div>
        }
    };
    let active_id = move || {
        selected.get().filter(|index| in_view.get().contains(index)).map(|index| format!("{name}-{index}"))
    };
    view! {
        <div
            class="table"
            role="grid"
            tabindex="0"
            node_ref=scroller
            aria-label=label
            aria-rowcount=move || (count.get() + 1).to_string()
            aria-activedescendant=active_id
            style=("--columns", widths)
            style=("--least-width", least_width)
            style=("--row-height", format!("{ROW_PX}px"))
            on:scroll=move |event| scrolled_px.set(f64::from(event_target::<web_sys::Element>(&event).scroll_top()))
            on:keydown=on_key
        >
            <div role="rowgroup" node_ref=head>
                <div role="row" class="headings" aria-rowindex="1">{headings.collect_view()}</div>
            </div>
            <div role="rowgroup" style:height=move || format!("{}px", count.get() as f64 * ROW_PX)>
                <For each=move || in_view.get() key=|index| *index children=row_view />
            </div>
        </div>
    }
}

/// The columns grow to the longest name seen in the open study, since "Feeder 1" and "Feeder 2" must not both
/// read "Feed…".
fn fitted_widths_px(
    columns: &[Column],
    in_view: Memo<Range<usize>>,
    row: Callback<usize, Option<Row>>,
) -> Memo<Vec<u32>> {
    let least_px: Vec<_> = columns.iter().map(|column| column.width_px).collect();
    let app = App::get();
    let fitted_to = StoredValue::new(app.serial());
    Memo::new(move |before: Option<&Vec<u32>>| {
        let mut widths_px =
            before.filter(|_| fitted_to.get_value() == app.serial()).unwrap_or(&least_px).clone();
        fitted_to.set_value(app.serial());
        for row in in_view.get().filter_map(|index| row.run(index)) {
            for (width_px, cell) in widths_px.iter_mut().zip(&row.cells) {
                if let Cell::Name(name) = cell {
                    let letters = name.chars().count().min(MOST_NAME_LETTERS) as u32;
                    *width_px = (*width_px).max((letters + 2) * LETTER_PX);
                }
            }
        }
        widths_px
    })
}

fn cell_view(cell: Cell) -> impl IntoView {
    let (class, text, span_class, span) = match cell {
        Cell::Name(text) => ("name", text, "", String::new()),
        Cell::Text(text) => ("", text, "", String::new()),
        Cell::Number(text) => ("numeric", text, "", String::new()),
        Cell::Setting((head, tail)) => ("", head, "soft", tail),
        Cell::Badge(tone, text) => (tone.class(), String::new(), "badge", text),
    };
    // The title shows what a narrow column cuts off.
    let whole = format!("{text}{span}");
    let span = (!span.is_empty()).then(|| view! { <span class=span_class>{span}</span> });
    view! { <div role="gridcell" class=class title=whole>{(!text.is_empty()).then_some(text)}{span}</div> }
}

/// The row that a key moves to from `current`, among `count` rows of which `page` are in view.
fn row_for_key(key: &str, current: Option<usize>, count: usize, page: usize) -> Option<usize> {
    let last = count.checked_sub(1)?;
    let step = match key {
        "Home" => return Some(0),
        "End" => return Some(last),
        "ArrowDown" => 1,
        "ArrowUp" => -1,
        "PageDown" => page as isize,
        "PageUp" => -(page as isize),
        "Enter" | " " => 0,
        _ => return None,
    };
    Some(current.map_or(0, |index| index.saturating_add_signed(step).min(last)))
}
