//! The import dialog: where the tables come from, where they go, and what stands in their way.

use leptos::ev::{Event, KeyboardEvent};
use leptos::html::{Dialog, Input, Textarea};
use leptos::prelude::*;
use tripwise_sheets::ReviewedBlock;
use tripwise_solver::phrase;
use web_sys::{File, HtmlInputElement};

use super::Import;
use super::circuit::Circuit;
use super::endings::{CASE_ENDINGS, CIRCUIT_ENDINGS, TABLE_ENDINGS};
use super::export_menu::save;
use super::folders;
use super::picked::listed;
use super::preview::{Preview, Questions};
use crate::app::Notice;
use crate::export::{Export, Subject};
use crate::widgets::{NoticeBox, SelectField, list};
use crate::words::{decimal, problems, say, t};

#[component]
pub fn ImportDialog() -> impl IntoView {
    let import = Import::get();
    let dialog = NodeRef::<Dialog>::new();
    let is_open = Memo::new(move |_| import.is_open.get());
    Effect::new(move || match (dialog.get(), is_open.get()) {
        (Some(dialog), true) => drop(dialog.show_modal()),
        (Some(dialog), false) => dialog.close(),
        (None, _) => {}
    });
    let is_circuit = Memo::new(move |_| import.is_circuit());
    // Undo must not reach the study behind the dialog.
    let keep_key = |event: KeyboardEvent| event.stop_propagation();
    let content = move || {
        view! {
            <h2>{t("Import tables or a circuit")}</h2>
            <div class="import-body">
                <Sources />
                {move || if is_circuit.get() { view! { <Circuit /> }.into_any() } else { view! { <Questions /><Findings /><Preview /> }.into_any() }}
            </div>
            {move || if is_circuit.get() { view! { <CircuitDecision /> }.into_any() } else { view! { <Decision /> }.into_any() }}
        }
    };
    view! {
        <dialog class="import" aria-label=t("Import tables or a circuit") node_ref=dialog on:keydown=keep_key on:cancel=move |event: Event| {
            // A file picker that is dismissed fires this too.
            if event.target() == event.current_target() { import.close() }
        }>
            {move || is_open.get().then(content)}
        </dialog>
    }
}

#[component]
fn Sources() -> impl IntoView {
    let import = Import::get();
    let (picker, paste_box) = (NodeRef::<Input>::new(), NodeRef::<Textarea>::new());
    let on_files = move |event: Event| {
        let picker: HtmlInputElement = event_target(&event);
        import.add(listed(picker.files()));
        picker.set_value("");
    };
    let folder_picker = NodeRef::<Input>::new();
    folder_picker.on_load(|picker| drop(picker.set_attribute("webkitdirectory", "")));
    let on_folder = move |event: Event| {
        let picker: HtmlInputElement = event_target(&event);
        import.add_folder(folders::of_picker(listed(picker.files())));
        picker.set_value("");
    };
    let on_text = move |event: Event| {
        let text = js_sys::Array::of1(&event_target_value(&event).into());
        import.add(File::new_with_str_sequence(&text, &t("Pasted text")).into_iter().collect());
    };
    let on_clear = move |_| {
        paste_box.get().iter().for_each(|paste_box| paste_box.set_value(""));
        import.clear();
    };
    let failure = RwSignal::new(None::<Notice>);
    let export = Export::new(failure);
    view! {
        <div class="import-sources">
            <div>
                <p class="soft" id="import-help">{t("Choose or drop CSV, TSV, xlsx, xls or ods files. Each table replaces the study's list of its kind.")}" "{t("An OpenDSS circuit may be its files, its folder or a zip.")}" "{t("A network may also be pandapower's JSON or workbook, or a MATPOWER case.")}</p>
                <div class="buttons">
                    <button on:click=move |_| picker.get().iter().for_each(|picker| picker.click())>{t("Choose files…")}</button>
                    <input type="file" multiple accept=format!("{TABLE_ENDINGS},{CIRCUIT_ENDINGS},{CASE_ENDINGS},.json,.dat") hidden node_ref=picker on:change=on_files />
                    <button on:click=move |_| folder_picker.get().iter().for_each(|picker| picker.click())>{t("Choose a folder…")}</button>
                    <input type="file" hidden node_ref=folder_picker on:change=on_folder />
                    <button on:click=move |_| save(export, Subject::Templates, None)>{t("Templates (xlsx)")}</button>
                    <button on:click=move |_| save(export, Subject::Templates, Some(decimal()))>{t("Templates (CSV)")}</button>
                    <button hidden=move || import.files.read().is_empty() on:click=on_clear>{t("Start again")}</button>
                </div>
            </div>
            <textarea
                aria-label=t("Pasted text")
                placeholder=t("Or paste cells here, with their headings")
                aria-describedby="import-help"
                wrap="off"
                spellcheck="false"
                node_ref=paste_box
                on:input=on_text
            ></textarea>
        </div>
        {move || failure.get().map(|notice| view! { <NoticeBox notice /> })}
    }
}

#[component]
fn Findings() -> impl IntoView {
    let import = Import::get();
    let refusal = |causes| {
        let notice = Notice { title: phrase!("This cannot be imported, and nothing has changed."), causes };
        view! { <NoticeBox notice /> }.into_any()
    };
    let remark = |tone: &'static str, title: String, items: Vec<String>| {
        let class = format!("notice {tone}");
        (!items.is_empty())
            .then(|| view! { <div class=class><div><strong>{title}</strong>{list(items)}</div></div> })
    };
    move || {
        let review = import.review.get()?;
        Some(match review.as_ref().map(|review| (&review.outcome, review)) {
            Err(causes) => refusal(causes.clone()),
            Ok((Err(error), review)) => {
                let mut causes = error.phrases();
                causes.retain(|cause| {
                    review.questions.iter().all(|question| say(&question.text) != say(cause))
                });
                let notes = remark("neutral", t("Notes"), review.notes.iter().map(say).collect());
                ((!causes.is_empty()).then(|| refusal(causes)), notes).into_any()
            }
            Ok((Ok(imported), _)) => {
                let unsound = imported.unsound.iter().flat_map(problems).collect();
                let title = t(
                    "The tables can be read, but the study cannot be solved until these errors are corrected or more tables follow.",
                );
                let notes = imported.notes.iter().map(say).collect();
                (remark("caution", title, unsound), remark("neutral", t("Notes"), notes)).into_any()
            }
        })
    }
}

#[component]
fn Decision() -> impl IntoView {
    let import = Import::get();
    let is_sound = move || Some(import.reviewed()?.outcome.as_ref().ok()?.unsound.is_none());
    let status = move || match import.reviewed() {
        _ if import.is_busy.get() => t("Reading…"),
        Some(review) if review.outcome.is_ok() => {
            let is_read = |block: &&ReviewedBlock| block.table.is_some();
            let read = review.sheets.iter().filter(|sheet| sheet.blocks.iter().any(|block| is_read(&block)));
            let blocks = read.clone().flat_map(|sheet| &sheet.blocks).filter(is_read);
            let rows: usize = blocks.map(|block| block.row_count).sum();
            say(&phrase!("Sheets read: {0}. Rows: {1}.", read.count(), rows))
        }
        _ => String::new(),
    };
    let on_target = Callback::new(move |index| {
        import.is_new.set(Some(index == 1));
        Ok(())
    });
    view! {
        <div class="import-decision">
            <SelectField
                label=t("Import into") help=t("Whether the tables replace their lists in the open study, or start a new one.")
                options=Signal::stored(vec![t("The open study"), t("A new study")])
                selected=Signal::derive(move || Some(usize::from(import.is_new.get() == Some(true))))
                on_commit=on_target
            />
            <p class="soft" role="status">{status}</p>
            <button on:click=move |_| import.close()>{t("Cancel")}</button>
            <button class="primary" disabled=move || import.is_busy.get() || is_sound().is_none() on:click=move |_| import.accept()>
                {move || if is_sound() == Some(false) { t("Import anyway") } else { t("Import") }}
            </button>
        </div>
    }
}

#[component]
fn CircuitDecision() -> impl IntoView {
    let import = Import::get();
    let summary = move || {
        let review = import.circuit.get().filter(|_| !import.is_busy.get())?;
        let study = review.outcome.as_ref().ok()?;
        let (network, devices) =
            (study.network.as_ref()?, study.protection.iter().flat_map(|it| it.devices()).count());
        Some(say(&phrase!(
            "A new study, {0}. Buses: {1}. Loads: {2}. Devices: {3}.",
            &study.name,
            network.buses.len(),
            network.loads.len(),
            devices
        )))
    };
    view! {
        <div class="import-decision">
            <p class="soft" role="status">{move || if import.is_busy.get() { Some(t("Reading…")) } else { summary() }}</p>
            <button on:click=move |_| import.close()>{t("Cancel")}</button>
            <button class="primary" disabled=move || summary().is_none() on:click=move |_| import.accept_circuit()>{t("Import")}</button>
        </div>
    }
}
