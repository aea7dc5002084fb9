//! The table of the currents at which each fuse is saved, and at which it blows first.

use leptos::prelude::*;
use tripwise_report::chart::Focus;
use tripwise_report::listing::fuses;
use tripwise_solver::protection::FuseSaving;

use super::State;
use crate::widgets::{Listed, Row, Table, cells_of, columns_of};
use crate::words::t;

const COLUMNS: [Listed<FuseSaving>; 6] = [
    Listed::name(fuses::FUSE, 62),
    Listed::name(fuses::RECLOSER, 76),
    Listed::text(fuses::KIND, 56),
    Listed::text(fuses::SAVED, 110),
    Listed::text(fuses::BLOWS_FIRST, 170),
    Listed::text(fuses::FAULTS, 136),
];

#[component]
pub fn Saving() -> impl IntoView {
    let state = State::get();
    let count = Signal::derive(move || state.sheet().map_or(0, |sheet| sheet.savings().len()));
    let row = Callback::new(move |index: usize| {
        let sheet = state.sheet()?;
        let saving = sheet.savings().get(index)?;
        let related = state.element().is_some_and(|id| [&saving.fuse, &saving.recloser].contains(&&id.relay));
        Some(Row { cells: cells_of(&COLUMNS, saving), related })
    });
    let focus_of = move |index: usize| {
        let sheet = state.sheet()?;
        Some(Focus::of_saving(sheet.audit.as_ref()?, sheet.savings().get(index)?))
    };
    let clicked = RwSignal::new(0);
    let selected =
        Memo::new(move |_| (focus_of(clicked.get())? == state.focus()?).then(|| clicked.get())).into();
    let on_select = Callback::new(move |index| {
        clicked.set(index);
        untrack(|| focus_of(index)).into_iter().for_each(|focus| state.choose(focus));
    });
    let (columns, reveal) = (columns_of(&COLUMNS), Signal::stored(None));
    view! { <Table name="saving" label=t("Fuse saving") columns count row selected reveal on_select /> }
}
