//! Messages that stay until their cause is gone.

use leptos::prelude::*;
use tripwise_solver::phrase;

use crate::app::Notice;
use crate::words::{say, t};

/// A list is cut here, as a huge study can have a message for every row.
const MOST_LISTED: usize = 1000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tone {
    Neutral,
    Good,
    Caution,
    Bad,
}

impl Tone {
    pub fn class(self) -> &'static str {
        match self {
            Self::Neutral => "neutral",
            Self::Good => "good",
            Self::Caution => "caution",
            Self::Bad => "bad",
        }
    }
}

#[component]
pub fn NoticeBox(notice: Notice, #[prop(optional)] on_dismiss: Option<Callback<()>>) -> impl IntoView {
    let dismiss =
        on_dismiss.map(|dismiss| view! { <button on:click=move |_| dismiss.run(())>{t("Dismiss")}</button> });
    view! {
        <div class="notice bad" role="alert">
            <div>
                <strong>{say(&notice.title)}</strong>
                {list(notice.causes.iter().map(say).collect())}
            </div>
            {dismiss}
        </div>
    }
}

/// A short list is open; a long one waits behind its count, so that it does not push the answer away.
#[component]
pub fn Warnings(warnings: Memo<Vec<String>>) -> impl IntoView {
    move || {
        let warnings = warnings.get();
        let count = warnings.len();
        let is_short = count < 3;
        (!warnings.is_empty()).then(|| {
            view! {
                <div class="notice caution">
                    <div>
                        <details open=is_short>
                            <summary>{say(&phrase!("Warnings ({0})", count))}</summary>
                            {list(warnings)}
                        </details>
                    </div>
                </div>
            }
        })
    }
}

pub fn list(mut items: Vec<String>) -> impl IntoView {
    if items.len() > MOST_LISTED {
        let more = items.split_off(MOST_LISTED).len();
        items.push(say(&phrase!("Not listed: {0} more.", more)));
    }
    let any = !items.is_empty();
    any.then(|| view! { <ul tabindex="0">{items.into_iter().map(|item| view! { <li>{item}</li> }).collect_view()}</ul> })
}
