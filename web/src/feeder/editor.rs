//! The device of the chosen section, and what a fault there does.

use leptos::prelude::*;
use tripwise_report::words;
use tripwise_solver::phrase;
use tripwise_solver::study::{Device, DeviceKind};

use super::state::{Picture, State};
use super::terms;
use crate::widgets::{CheckField, SelectField, TextField, help_on};
use crate::words::{say, t};

/// Moves the device of one section to another, which becomes the chosen one.
pub fn move_device(state: State, from: &str, to: &str) -> Result<(), String> {
    let Some(today) = untrack(|| state.today()).filter(|_| from != to) else { return Ok(()) };
    let index = today.index_of(to).ok_or_else(|| say(&phrase!("There is no section {0}.", to)))?;
    if !today.model.has_fixed_device(index) && !today.model.takes_device(index) {
        return Err(say(&phrase!("No device can be placed on section {0}.", to)));
    }
    if today.model.has_fixed_device(index)
        || today.model.feeder.devices.iter().any(|device| device.section == to)
    {
        return Err(say(&phrase!("Section {0} already has a device or the substation breaker.", to)));
    }
    state.equip(|devices| {
        if let Some(device) = devices.iter_mut().find(|device| device.section == from) {
            to.clone_into(&mut device.section);
        }
    });
    state.section.set(Some(index));
    Ok(())
}

#[component]
pub fn Editor() -> impl IntoView {
    let state = State::get();
    let chosen = Memo::new(move |_| {
        let (today, index) = (state.today()?, state.section.get()?);
        let section = today.model.feeder.sections.get(index)?;
        Some((
            section.id.clone(),
            section.parent.is_none(),
            today.model.is_network() && !today.model.takes_device(index),
        ))
    });
    let effect = move || {
        let today = state.today().filter(|_| state.picture.get() == Picture::Fault)?;
        let sentences = words::fault_effect(&today.model.feeder, &today.fault(state.section.get()?)?);
        Some(sentences.iter().map(say).collect::<Vec<_>>().join(" "))
    };
    let bar = move || {
        match chosen.get() {
        Some((id, _, true)) => view! {
            <strong>{say(&phrase!("Section {0}", id))}</strong>
            <span class="soft">{t("No layout changes what this section has.")}</span>
        }.into_any(),
        Some((id, is_head, false)) => fields(state, id, is_head).into_any(),
        None => view! { <p class="soft">{t("Choose a section in the diagram or the table. Drag a device to move it.")}</p> }.into_any(),
    }
    };
    view! {
        <div class="section-bar">{bar}</div>
        <p class="fault-effect" aria-live="polite" hidden=move || state.picture.get() != Picture::Fault>{effect}</p>
    }
}

fn fields(state: State, id: String, is_head: bool) -> impl IntoView {
    let title = say(&phrase!("Section {0}", &id));
    let id = StoredValue::new(id);
    let kind = Memo::new(move |_| {
        Some(
            state
                .today()?
                .model
                .feeder
                .devices
                .iter()
                .find(|device| device.section == *id.read_value())?
                .kind,
        )
    });
    let kinds = || std::iter::once(None).chain(DeviceKind::all().map(Some));
    // A head can only lose a device that a file gave it by mistake.
    let name = |kind: Option<DeviceKind>| {
        kind.map_or_else(
            || if is_head { t("Substation breaker") } else { t("None") },
            |kind| say(&words::device(kind)),
        )
    };
    let options = Signal::stored(kinds().filter(|kind| !is_head || kind.is_none()).map(name).collect());
    let selected = Signal::derive(move || {
        kinds().position(|other| other == kind.get()).filter(|index| !is_head || *index == 0)
    });
    let on_kind = Callback::new(move |index: usize| {
        let id = id.get_value();
        state.equip(|devices| {
            devices.retain(|device| device.section != id);
            devices.extend(kinds().nth(index).flatten().map(|kind| Device::new(id, kind)));
        });
        Ok(())
    });
    let on_move = Callback::new(move |to: String| match to.trim() {
        "" => Ok(()),
        to => move_device(state, &id.get_value(), to),
    });
    let mover = move || {
        kind.get().map(|_| view! { <TextField label=t("Move to section") help=t("The name of a free section, to which the device is moved.") value=Signal::stored(String::new()) on_commit=on_move /> })
    };
    let checked = Signal::derive(move || terms::read(state.app).forbidden.contains(&id.read_value()));
    let on_change = Callback::new(move |is_forbidden: bool| {
        // The section exists, so this cannot be refused.
        let _ = terms::write(state.app, &|terms| {
            terms.forbidden.retain(|other| *other != *id.read_value());
            terms.forbidden.extend(is_forbidden.then(|| id.get_value()));
        });
    });
    view! {
        <strong>{title}</strong>
        <SelectField label=t("Device") help=help_on("devices.kind") options selected on_commit=on_kind />
        {mover}
        {(!is_head).then(|| view! { <CheckField label=t("Forbid in optimisations") help=help_on("placement.forbidden") checked on_change /> })}
    }
}
