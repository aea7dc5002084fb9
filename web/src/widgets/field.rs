//! Labelled inputs, each with its help. A value that is refused stays in its field, with the reason, and changes nothing.

use leptos::ev::{Event, KeyboardEvent};
use leptos::html::Input;
use leptos::prelude::*;
use tripwise_solver::phrase;
use web_sys::{HtmlInputElement, HtmlSelectElement};

use super::{Tip, open_on_arrow};
use crate::words::{exact, read_number, say, t};

/// Takes a value, or says in a sentence why not.
pub type Commit<T> = Callback<T, Result<(), String>>;

/// The text is committed with Enter or on leaving the field, and Escape takes back what was typed.
/// `placeholder` says what an empty field means.
#[component]
pub fn TextField(
    label: String,
    help: String,
    value: Signal<String>,
    on_commit: Commit<String>,
    #[prop(optional)] placeholder: String,
    #[prop(optional)] numeric: bool,
) -> impl IntoView {
    let (input, tip) = (NodeRef::<Input>::new(), Tip::new());
    let value = Memo::new(move |_| value.get());
    let refusal = RwSignal::new(None::<String>);
    let show_value = move || {
        if let (Some(input), text) = (input.get(), value.get()) {
            input.set_value(&text);
            refusal.set(None);
        }
    };
    Effect::new(show_value);
    let commit = move |text: String| drop(refusal.try_set(on_commit.run(text).err()));
    let on_key = move |event: KeyboardEvent| match event.key().as_str() {
        // A refused text may have become right through another field, and then no change is fired.
        "Enter" if refusal.read_untracked().is_some() => commit(event_target_value(&event)),
        "Escape" => {
            if event_target_value(&event) != value.get_untracked() {
                event.stop_propagation();
            }
            untrack(show_value);
        }
        _ => {}
    };
    let control = view! {
        <input
            node_ref=input
            inputmode=numeric.then_some("decimal")
            data-commits
            autocomplete="off"
            placeholder=placeholder
            aria-invalid=move || refusal.read().is_some().to_string()
            aria-label=label.clone()
            aria-describedby=tip.described_by()
            on:change=move |event| commit(event_target_value(&event))
            on:keydown=on_key
        />
    };
    labelled(label, help, tip, control.into_any(), refusal.into())
}

/// Commits the text field that has the focus, as leaving it would. Whether there is one. A cell keeps its own text.
pub fn commit_focused() -> bool {
    let field = document()
        .active_element()
        .filter(|focused| focused.matches("[data-commits]:not(.cell-field *)").unwrap_or(false));
    field.zip(Event::new("change").ok()).is_some_and(|(field, change)| field.dispatch_event(&change).is_ok())
}

/// A number. It may be left empty only if `when_empty` says what that means.
#[component]
pub fn NumberField(
    label: String,
    help: String,
    value: Signal<Option<f64>>,
    on_commit: Commit<Option<f64>>,
    #[prop(optional)] when_empty: String,
) -> impl IntoView {
    let is_optional = !when_empty.is_empty();
    let on_commit = Callback::new(move |text: String| match (read_number(&text), text.trim()) {
        (Some(number), _) => on_commit.run(Some(number)),
        (None, "") if is_optional => on_commit.run(None),
        (None, "") => Err(t("Enter a number.")),
        (None, _) => Err(say(&phrase!("Enter a number alone, written like {0}.", 0.25))),
    });
    let value = Signal::derive(move || value.get().map(exact).unwrap_or_default());
    view! { <TextField label help value on_commit placeholder=when_empty numeric=true /> }
}

/// A choice among `options`, by index. While none is `selected` it shows `prompt`, which also makes a menu
/// of actions.
#[component]
pub fn SelectField(
    label: String,
    help: String,
    options: Signal<Vec<String>>,
    on_commit: Commit<usize>,
    #[prop(default = Signal::stored(None))] selected: Signal<Option<usize>>,
    #[prop(optional)] prompt: String,
) -> impl IntoView {
    let (options, tip) = (Memo::new(move |_| options.get()), Tip::new());
    let refusal = RwSignal::new(None::<String>);
    let shown = move || selected.get().map_or(0, |index| index as i32 + 1);
    let on_change = move |event: Event| {
        let select = event_target::<HtmlSelectElement>(&event);
        if let Ok(index) = usize::try_from(select.selected_index() - 1) {
            refusal.try_set(on_commit.run(index).err());
        }
        select.set_selected_index(untrack(shown));
    };
    let items = move || {
        let item = |(index, text): (usize, String)| {
            view! { <option prop:selected=move || selected.get() == Some(index)>{text}</option> }
        };
        options.get().into_iter().enumerate().map(item).collect_view()
    };
    let control = view! {
        <select
            aria-label=label.clone()
            aria-describedby=tip.described_by()
            on:change=on_change
            on:keydown=move |event| if untrack(shown) == 0 { open_on_arrow(event) }
        >
            <option disabled hidden prop:selected=move || shown() == 0>{prompt}</option>
            {items}
        </select>
    };
    labelled(label, help, tip, control.into_any(), refusal.into())
}

/// A switch.
#[component]
pub fn CheckField(
    label: String,
    help: String,
    checked: Signal<bool>,
    on_change: Callback<bool>,
    #[prop(default = Signal::stored(false))] disabled: Signal<bool>,
) -> impl IntoView {
    let tip = Tip::new();
    let on_switch = move |event: Event| {
        on_change.run(event_target_checked(&event));
        // The change may have been refused.
        let is_checked = checked.try_get_untracked().unwrap_or_default();
        event_target::<HtmlInputElement>(&event).set_checked(is_checked);
    };
    let content = view! {
        <label>
            <input
                type="checkbox"
                aria-describedby=tip.described_by()
                disabled=disabled
                prop:checked=checked
                on:change=on_switch
            />
            <span>{label}{tip.mark()}</span>
        </label>
    };
    tip.around("check", help, content.into_any())
}

/// One of a row of buttons, of which the one for the `chosen` value is pressed.
pub fn choice_button<T: Copy + PartialEq + Send + Sync + 'static>(
    chosen: RwSignal<T>,
    own: T,
    label: String,
) -> impl IntoView {
    view! {
        <button aria-pressed=move || (chosen.get() == own).to_string() on:click=move |_| chosen.set(own)>{label}</button>
    }
}

/// The frame of a field, for a control that is described by `tip`.
pub fn labelled(
    label: String,
    help: String,
    tip: Tip,
    control: AnyView,
    refusal: Signal<Option<String>>,
) -> AnyView {
    let content = view! {
        <label><span>{label}{tip.mark()}</span>{control}</label>
        {move || refusal.get().map(|refusal| view! { <p class="bad" role="alert" id=tip.refusal_id()>{refusal}</p> })}
    };
    tip.around("field", help, content.into_any())
}
