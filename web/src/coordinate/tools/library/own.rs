//! A link or a curve of the user's own, from pasted points.

use leptos::prelude::*;
use tripwise_report::library::{Item, Points};
use tripwise_sheets::{Decimal, PointsReading};
use tripwise_solver::phrase;

use super::preview::Preview;
use crate::coordinate::tools::editors::Editor;
use crate::widgets::{NumberField, SelectField, TextField, Tip, help_on, labelled};
use crate::words::{say, t};

/// Takes any value of a field.
fn setter<T: Send + Sync + 'static>(signal: RwSignal<T>) -> Callback<T, Result<(), String>> {
    Callback::new(move |value| {
        signal.set(value);
        Ok(())
    })
}

/// `on_added` is told the name.
#[component]
pub fn OwnCurve(on_added: Callback<String>) -> impl IntoView {
    let editor = Editor::get();
    let (name, rating_a) = (RwSignal::new(String::new()), RwSignal::new(None));
    let [kind, order, mark] = [0; 3].map(RwSignal::new);
    let is_link = move || kind.get() == 0;
    let pasted = move |is_melting| {
        let text = RwSignal::new(String::new());
        let points = Memo::new(move |_| {
            let reading = PointsReading {
                is_time_first: [None, Some(false), Some(true)][order.get()],
                decimal: [None, Some(Decimal::Point), Some(Decimal::Comma)][mark.get()],
                is_melting,
            };
            reading.read(&text.read()).map_err(|cause| say(&phrase!("Not read: {0}.", cause)))
        });
        (text, points)
    };
    let (melt, clear, curve) = (pasted(true), pasted(false), pasted(false));
    let with = move |melt: Points, clear: Points| {
        Item::link(name.get().trim(), rating_a.get().unwrap_or(0.0), melt, clear)
    };
    let whole = move || match is_link() {
        true => Some(with(melt.1.get().ok()?, clear.1.get().ok()?)),
        false => Some(Item::curve(name.get().trim(), curve.1.get().ok()?)),
    };
    // The first of a link's two curves is drawn while the other is awaited.
    let item = Signal::derive(move || {
        whole().or_else(|| {
            melt.1.get().or(clear.1.get()).ok().filter(|_| is_link()).map(|one| with(one.clone(), one))
        })
    });
    let refusal = RwSignal::new(None);
    let add = move || {
        let item = whole().ok_or_else(|| t("Paste the points of each curve first."))?;
        if item.id().is_empty() || item.rating_a() == Some(0.0) {
            return Err(t("Give it a name, and a link its rating."));
        } else if editor.read(|part| Some(item.is_in(part))) == Some(true) {
            return Err(say(&phrase!("The study has {0} already. Choose another name.", item.id())));
        }
        editor.write(|part| _ = item.add_to(part)).map(|()| item.id().to_owned())
    };
    let on_add = move |_| match untrack(add) {
        Ok(name) => on_added.run(name),
        Err(cause) => refusal.set(Some(cause)),
    };
    let choice = move |label, help, options: Vec<String>, chosen: RwSignal<usize>| {
        let selected = Signal::derive(move || Some(chosen.get()));
        view! { <SelectField label help options=Signal::stored(options) selected on_commit=setter(chosen) /> }
    };
    let areas = move || {
        match is_link() {
        true => view! {
            <NumberField label=t("Rating (A)") help=help_on("fuse_links.rating_a") value=rating_a.into() on_commit=setter(rating_a) />
            {area(t("Minimum melting"), melt)}
            {area(t("Total clearing"), clear)}
        }
        .into_any(),
        false => area(t("Multiples and times"), curve),
    }
    };
    view! {
        <div class="pasting">
            {choice(t("Kind"), t("A link has two curves, in amperes. A relay's or recloser's curve is in multiples of its pickup."), vec![t("Fuse link"), t("Curve")], kind)}
            <TextField label=t("Name") help=help_on("fuse_links.id") value=name.into() on_commit=setter(name) />
            {areas}
        </div>
        <Preview item />
        <div class="about">
            {choice(t("Columns"), t("Without a heading that tells, the times are taken to be the column with the smallest figure."), vec![t("As they show"), t("Current, then time"), t("Time, then current")], order)}
            {choice(t("Decimal mark"), t("It is needed only for numbers such as 1,234, which do not show it."), vec![t("As they show"), t("Point"), t("Comma")], mark)}
            <button class="edits" on:click=on_add>{t("Add to the study")}</button>
            {move || refusal.get().map(|refusal| view! { <p class="bad" role="alert">{refusal}</p> })}
        </div>
    }
}

fn area(label: String, (text, points): (RwSignal<String>, Memo<Result<Points, String>>)) -> AnyView {
    let tip = Tip::new();
    let refusal = Signal::derive(move || points.get().err().filter(|_| !text.read().trim().is_empty()));
    let control = view! {
        <textarea rows="7" spellcheck="false" aria-label=label.clone() aria-describedby=tip.described_by()
            aria-invalid=move || refusal.read().is_some().to_string()
            prop:value=text on:input=move |event| text.set(event_target_value(&event))></textarea>
    };
    let help =
        t("Two columns from a spreadsheet or a maker's file, in either order, with or without headings.");
    labelled(label, help, tip, control.into_any(), refusal)
}
