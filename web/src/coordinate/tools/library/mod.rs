//! The curve library: its search, the study's own curves and their confirmation, and pasted points.

mod own;
mod preview;

use leptos::prelude::*;
use tripwise_report::library::{self, Entry, Item};
use tripwise_solver::phrase;

use super::editors::Editor;
use crate::widgets::{
    Cell, CheckField, Column, Row, SelectField, Table, Tip, Tone, choice_button, help_on, labelled,
};
use crate::words::{exact, say, t};
use own::OwnCurve;
use preview::Preview;

#[component]
pub fn Library() -> impl IntoView {
    let is_pasting = RwSignal::new(false);
    let tab = move |pasting: bool, label: String| choice_button(is_pasting, pasting, label);
    let query = RwSignal::new(String::new());
    let on_added = Callback::new(move |name: String| {
        query.set(name);
        is_pasting.set(false);
    });
    let body = move || match is_pasting.get() {
        true => view! { <OwnCurve on_added /> }.into_any(),
        false => view! { <Browser query /> }.into_any(),
    };
    view! {
        <section class="panel">
            <header class="tabs">
                {tab(false, t("Library"))}
                {tab(true, t("Paste your own"))}
                <p>{t("No curve was compared with its maker's own sheet. Confirm each one that you use.")}</p>
            </header>
            <div class="library">{body}</div>
        </section>
    }
}

/// What the study has, as it has it, and then the rest of the library.
fn listed(own: Vec<Item>) -> Vec<(Entry, bool)> {
    let mut rest = library::entries();
    let entry = |item: Item| {
        let known = rest.iter().position(|entry| entry.item.is_namesake_of(&item)).map(|at| rest.remove(at));
        let (kind, origin) = match known.filter(|known| known.item.origin() == item.origin()) {
            Some(known) => (known.kind, known.origin),
            None => {
                (item.kind(), item.origin().map_or(phrase!("not given"), |origin| phrase!("{0}", origin)))
            }
        };
        (Entry { item, kind, origin }, true)
    };
    let own: Vec<_> = own.into_iter().map(entry).collect();
    own.into_iter().chain(rest.into_iter().map(|entry| (entry, false))).collect()
}

#[component]
fn Browser(query: RwSignal<String>) -> impl IntoView {
    let editor = Editor::get();
    let all = Memo::new(move |_| listed(editor.read(|part| Some(Item::all_in(part))).unwrap_or_default()));
    let found = Memo::new(move |_| {
        Vec::from_iter(all.read().iter().filter(|(entry, _)| entry.matches(&query.read())).cloned())
    });
    // By name, since adding an entry moves its row.
    let chosen = RwSignal::new(None::<Item>);
    let selected = Memo::new(move |_| {
        let is_chosen =
            |entry: &Entry| chosen.read().as_ref().is_some_and(|item| item.is_namesake_of(&entry.item));
        let found = found.read();
        found.iter().position(|(entry, _)| is_chosen(entry)).or((!found.is_empty()).then_some(0))
    });
    let shown = Memo::new(move |_| found.read().get(selected.get()?).cloned());
    let on_select = Callback::new(move |index: usize| {
        chosen.set(found.read_untracked().get(index).map(|(entry, _)| entry.item.clone()))
    });
    let row = Callback::new(move |index: usize| found.read().get(index).map(row));
    let columns = vec![
        Column::text(t("Name"), 110),
        Column::text(t("In the study"), 110),
        Column::text(t("Kind"), 170),
        Column::numeric(t("Rating (A)"), 76),
    ];
    let tip = Tip::new();
    let input = view! {
        <input type="search" autocomplete="off" aria-label=t("Search") aria-describedby=tip.described_by()
            prop:value=query on:input=move |event| query.set(event_target_value(&event)) />
    };
    let nothing = Signal::derive(move || {
        found.read().is_empty().then(|| t("Nothing in the library has all those words."))
    });
    let sets = Signal::stored(library::sets().iter().map(|set| say(&set.title)).collect());
    let on_set = Callback::new(move |index: usize| {
        let set = library::sets().swap_remove(index);
        query.set(String::new());
        chosen.set(set.items.first().cloned());
        editor.write(|part| set.add_to(part))
    });
    let (count, reveal) = (Signal::derive(move || found.read().len()), Signal::stored(None));
    view! {
        <div class="shelf">
            {labelled(t("Search"), t("Words and numbers of a name or a kind, such as K link, gG 63 or recloser."), tip, input.into_any(), nothing)}
            <SelectField label=t("Add a ready set") help=t("Copies several entries into the study at once.") options=sets prompt=t("Choose…") on_commit=on_set />
            <Table name="library" label=t("Curve library") columns count row selected=selected.into() reveal on_select />
        </div>
        <Preview item=Signal::derive(move || shown.get().map(|(entry, _)| entry.item)) />
        <About shown chosen />
    }
}

fn row((entry, is_in_study): &(Entry, bool)) -> Row {
    let status = match (is_in_study, entry.item.origin()) {
        (false, _) => Cell::Text(String::new()),
        (true, None) => Cell::Badge(Tone::Neutral, t("Own")),
        (true, Some(_)) if entry.item.is_confirmed() => Cell::Badge(Tone::Good, t("Confirmed")),
        (true, Some(_)) => Cell::Badge(Tone::Caution, t("To confirm")),
    };
    let rating = Cell::Number(entry.item.rating_a().map(exact).unwrap_or_default());
    Row {
        cells: vec![Cell::Name(entry.item.id().to_owned()), status, Cell::Text(say(&entry.kind)), rating],
        related: false,
    }
}

/// The origin of the entry shown, and what can be done with it.
#[component]
fn About(shown: Memo<Option<(Entry, bool)>>, chosen: RwSignal<Option<Item>>) -> impl IntoView {
    let editor = Editor::get();
    let refusal = RwSignal::new(None);
    let change = move |change: &dyn Fn(&Item, &mut _)| {
        let Some((Entry { item, .. }, _)) = shown.get_untracked() else { return };
        chosen.set(Some(item.clone()));
        refusal.set(editor.write(|part| change(&item, part)).err());
    };
    let is_so = move |test: fn(&Item, bool) -> bool| {
        shown.read().as_ref().is_some_and(|(entry, is_in_study)| test(&entry.item, *is_in_study))
    };
    let is_withheld = move || {
        let Some((Entry { item: Item::Link(link), .. }, true)) = shown.get() else { return false };
        let lacks = |links: &[String]| !links.is_empty() && !links.contains(&link.id);
        editor.read(|part| part.fuses.iter().any(|fuse| lacks(&fuse.links)).then_some(())).is_some()
    };
    let text = move |of: fn(&Entry) -> String| move || shown.read().as_ref().map(|(entry, _)| of(entry));
    view! {
        <div class="about" hidden=move || shown.read().is_none()>
            <h3>{text(|entry| entry.item.id().to_owned())}</h3>
            <p>{text(|entry| say(&phrase!("{0}. Origin: {1}.", entry.kind.clone(), entry.origin.clone())))}</p>
            <p class="soft">{text(|entry| usage(&entry.item))}</p>
            <button class="edits" hidden=move || is_so(|_, is_in_study| is_in_study) on:click=move |_| change(&|item, part| _ = item.add_to(part))>
                {t("Add to the study")}
            </button>
            <button class="edits" hidden=move || !is_withheld() on:click=move |_| change(&Item::offer_to_fuses)>
                {t("Allow it for every fuse")}
            </button>
            <div hidden=move || !is_so(|item, is_in_study| is_in_study && item.origin().is_some())>
                <CheckField
                    label=t("Confirmed") help=help_on("fuse_links.confirmed")
                    checked=Signal::derive(move || is_so(|item, _| item.is_confirmed()))
                    on_change=Callback::new(move |confirmed| change(&|item, part| item.confirm_in(part, confirmed)))
                />
            </div>
            {move || refusal.get().map(|refusal| view! { <p class="bad" role="alert">{refusal}</p> })}
        </div>
    }
}

fn usage(item: &Item) -> String {
    match item {
        Item::Link(_) => t("The band runs from minimum melting to total clearing."),
        Item::Curve(_) => t("Times are at time dial 1. Allow the curve for a model under Rules."),
        Item::Breaker(_) => t("A breaker is a device: name it at the end of a line, or in a fault."),
    }
}
