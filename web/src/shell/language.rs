//! Choosing the page's language, and keeping the choice.

use leptos::ev::hashchange;
use leptos::prelude::*;
use leptos::task::spawn_local;
use tripwise_solver::phrase;
use wasm_bindgen::prelude::*;

use crate::app::{App, Notice};
use crate::opening::address;
use crate::widgets::SelectField;
use crate::words::{Language, language, set_language, t};

const KEY: &str = "tripwise-language";

#[wasm_bindgen]
extern "C" {
    // Storage throws in a sandbox, where the address keeps the choice.
    #[wasm_bindgen(catch, js_namespace = localStorage, js_name = getItem)]
    fn stored(key: &str) -> Result<Option<String>, JsValue>;
    #[wasm_bindgen(catch, js_namespace = localStorage, js_name = setItem)]
    fn store(key: &str, value: &str) -> Result<(), JsValue>;
    #[wasm_bindgen(thread_local_v2, js_namespace = navigator, js_name = language)]
    static BROWSER_TAG: Option<String>;
}

/// Starts in the address's language, else the one last chosen, else the browser's, and follows the address.
pub fn follow_language(app: App) {
    let known = |tag: Option<String>| Language::from_tag(&tag?);
    let named = move || known(address::get("lang"));
    let first = named().or(known(stored(KEY).ok().flatten())).or(known(BROWSER_TAG.with(Clone::clone)));
    first.into_iter().for_each(|wanted| switch(app, wanted));
    let listener = window_event_listener(hashchange, move |_| {
        named().into_iter().for_each(|wanted| switch(app, wanted))
    });
    on_cleanup(move || listener.remove());
    Effect::new(|| {
        drop(document().document_element().map(|root| root.set_attribute("lang", language().tag())))
    });
}

/// A notice says so if its catalogue cannot be loaded.
pub fn switch(app: App, wanted: Language) {
    spawn_local(async move {
        set_language(wanted.tag()).await;
        if wanted.lacks_words() {
            let title = phrase!("The words for {0} could not be loaded.", wanted.name());
            app.notice.try_set(Some(Notice { title, causes: Vec::new() }));
        }
    });
}

#[component]
pub fn LanguageMenu() -> impl IntoView {
    let app = App::get();
    let options = Signal::stored(Language::ALL.map(|known| known.name().to_owned()).to_vec());
    let selected = Signal::derive(|| Some(language() as usize));
    let on_commit = Callback::new(move |index: usize| {
        let wanted = Language::ALL[index];
        if store(KEY, wanted.tag()).is_err() || address::get("lang").is_some() {
            address::set("lang", Some(wanted.tag()));
        }
        switch(app, wanted);
        Ok(())
    });
    let help =
        t("The language and decimal mark of the page and the report. Study files are the same in all.");
    view! { <SelectField label=t("Language") help options selected on_commit /> }
}
