//! A titled card around a table or a picture.

use leptos::prelude::*;

#[component]
pub fn Panel(title: String, note: Signal<String>, children: Children) -> impl IntoView {
    view! {
        <section class="panel">
            <header>
                <h2>{title}</h2>
                <p>{move || note.get()}</p>
            </header>
            {children()}
        </section>
    }
}
