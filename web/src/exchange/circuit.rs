//! The part of the import dialog that is for an OpenDSS circuit.

use leptos::prelude::*;
use tripwise_solver::phrase;

use super::Import;
use crate::app::Notice;
use crate::widgets::{NoticeBox, SelectField, list};
use crate::words::{say, t};

#[component]
pub fn Circuit() -> impl IntoView {
    let import = Import::get();
    let masters =
        Memo::new(move |_| import.circuit.get().map(|circuit| circuit.masters.clone()).unwrap_or_default());
    let selected = Signal::derive(move || {
        let chosen = import.master.get();
        masters.read().iter().position(|master| Some(master) == chosen.as_ref()).or(Some(0))
    });
    let on_master = Callback::new(move |index: usize| {
        import.master.set(masters.read_untracked().get(index).cloned());
        Ok(())
    });
    let choice = move || {
        let count = masters.read().len();
        (count > 1).then(|| view! {
            <div class="notice caution import-master">
                <div>
                    <strong>{say(&phrase!("These files hold {0} circuits. Choose the one to import.", count))}</strong>
                    <SelectField
                        label=t("Master file") help=t("The script that is read first, and that names the others.")
                        options=masters.into() selected on_commit=on_master
                    />
                </div>
            </div>
        })
    };
    let outcome = move || {
        Some(match &import.circuit.get()?.outcome {
            Ok(study) => {
                let title = t("Skipped or assumed. This list stays in the study.");
                let notes = list(study.notes.clone());
                view! { <div class="notice neutral import-notes"><div><strong>{title}</strong>{notes}</div></div> }.into_any()
            }
            Err(error) => {
                let title = phrase!("This cannot be imported, and nothing has changed.");
                view! { <NoticeBox notice=Notice { title, causes: error.phrases() } /> }.into_any()
            }
        })
    };
    view! { {choice} {outcome} }
}
