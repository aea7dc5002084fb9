//! Light or dark, as the user or the system wants it.

use leptos::prelude::*;
use wasm_bindgen::prelude::*;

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
    pub const ALL: [Self; 3] = [Self::System, Self::Light, Self::Dark];

    /// Starts from the choice last made in the menu. Setting the signal changes this page alone.
    pub fn provide() -> RwSignal<Self> {
        let theme = RwSignal::new(Self::named(&recall(STORAGE_KEY).ok().flatten().unwrap_or_default()));
        provide_context(theme);
        theme
    }

    pub fn get() -> RwSignal<Self> {
        expect_context()
    }

    /// Keeps it for the next visit.
    pub fn remember(self) {
        let _ = remember(STORAGE_KEY, self.name());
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
