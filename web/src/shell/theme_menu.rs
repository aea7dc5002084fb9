//! Choosing the theme.

use leptos::prelude::*;

use crate::theme::Theme;
use crate::widgets::SelectField;
use crate::words::t;

#[component]
pub fn ThemeMenu() -> impl IntoView {
    let theme = Theme::get();
    let options = Signal::stored(vec![t("System"), t("Light"), t("Dark")]);
    let selected = Signal::derive(move || Theme::ALL.iter().position(|other| *other == theme.get()));
    let on_commit = Callback::new(move |index: usize| {
        theme.set(Theme::ALL[index]);
        Theme::ALL[index].remember();
        Ok(())
    });
    let help = t("The page's colours. Pictures and printed pages are always light.");
    view! { <SelectField label=t("Theme") help options selected on_commit /> }
}
