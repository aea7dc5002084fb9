//! Light or dark, as the user or the system wants it.

use leptos::prelude::*;
use wasm_bindgen::prelude::*;

use crate::widgets::SelectField;
use crate::words::t;

const STORAGE_KEY: &str = "tripwise-theme";

// Both throw in a sandboxed frame, where a choice lasts for the visit.
#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_namespace = localStorage, js_name = getItem)]
    fn recall(key: &str) -> Result<Option<String>, JsValue>;
    #[wasm_bindgen(catch, js_namespace = localStorage, js_name = setItem)]
    fn remember(key: &str, value: &str) -> Result<(), JsValue>;
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Theme {
    #[default]
    System,
    Light,
    Dark,
}

impl Theme {
    const ALL: [Self; 3] = [Self::System, Self::Light, Self::Dark];

    /// Starts from the choice last made in the menu. Setting the signal changes this page alone.
    pub fn provide() -> RwSignal<Self> {
        let theme = RwSignal::new(Self::named(&recall(STORAGE_KEY).ok().flatten().unwrap_or_default()));
        provide_context(theme);
        theme
    }

    pub fn get() -> RwSignal<Self> {
        expect_context()
    }

    /// Any other name is the system's theme.
    pub fn named(name: &str) -> Self {
        Self::ALL.into_iter().find(|theme| theme.name() == name).unwrap_or_default()
    }

    /// As the style sheet's `data-theme` has it.
    pub fn name(self) -> &'static str {
        match self {
            Self::System => "system",
            Self::Light => "light",
            Self::Dark => "dark",
        }
    }
}

#[component]
pub fn ThemeMenu() -> impl IntoView {
    let theme = Theme::get();
    let options = Signal::stored(vec![t("System"), t("Light"), t("Dark")]);
    let selected = Signal::derive(move || Theme::ALL.iter().position(|other| *other == theme.get()));
    let on_commit = Callback::new(move |index: usize| {
        theme.set(Theme::ALL[index]);
        let _ = remember(STORAGE_KEY, Theme::ALL[index].name());
        Ok(())
    });
    let help = t("The page's colours. Pictures and printed pages are always light.");
    view! { <SelectField label=t("Theme") help options selected on_commit /> }
}
