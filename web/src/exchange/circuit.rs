//! The part of the import dialog that is for an OpenDSS circuit, or a pandapower or MATPOWER network.

use leptos::prelude::*;
use tripwise_sheets::RelayRule;
use tripwise_solver::{Study, phrase};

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
    view! { {choice} {move || import.has_network.get().then(|| view! { <Rules /> })} {outcome} }
}

#[component]
fn Rules() -> impl IntoView {
    const RULES: [RelayRule; 4] = [RelayRule::Usual, RelayRule::Fill, RelayRule::EveryEnd, RelayRule::None];
    let import = Import::get();
    let options = Signal::stored(vec![
        t("Usual places, if the file has no devices"),
        t("Usual places, beside the file's devices"),
        t("Both ends of every line"),
        t("Nowhere"),
    ]);
    let selected = Signal::derive(move || RULES.iter().position(|rule| *rule == import.rule.get()));
    let on_rule = Callback::new(move |index: usize| {
        import.rule.set(RULES[index]);
        Ok(())
    });
    let read = Memo::new(move |_| import.circuit.get()?.outcome.as_ref().ok().and_then(counts));
    view! {
        <div class="notice neutral import-master" hidden=move || read.read().is_none()>
            <div>
                <strong>{read}</strong>
                <SelectField
                    label=t("Propose relays")
                    help=t("The usual places are both ends of meshed lines, the heads of radial feeders, and transformers. Each relay that is not the file's own is marked as proposed.")
                    options selected on_commit=on_rule
                />
            </div>
        </div>
    }
}

fn counts(study: &Study) -> Option<String> {
    let (network, parts) = (study.network.as_ref()?, study.protection.iter());
    let proposed = parts.clone().flat_map(|part| &part.relays).filter(|relay| relay.proposed).count();
    Some(say(&phrase!(
        "Lines: {0}. Transformers: {1}. Sources: {2}. The file's own devices: {3}. Proposed relays: {4}.",
        network.lines.len(),
        network.transformers.len() + network.three_winding_transformers.len(),
        network.grids.len() + network.generators.len() + network.converters.len(),
        parts.flat_map(|part| part.devices()).count() - proposed,
        proposed
    )))
}
