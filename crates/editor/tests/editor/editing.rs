//! Typing, pasting, keys and undo.

use tripwise_editor::{
    Action, Draft, Entered, Entry, Findings, History, Key, Mode, Selection, blank_study, copy, paste,
};
use tripwise_sheets::{Decimal, Part};

use crate::support::{cell, eight_bus, table, text, typed, typed_field};

fn draft(key: &str) -> Draft {
    (*eight_bus().draft(table(key))).clone()
}

#[test]
fn a_cell_that_is_not_understood_keeps_its_text_and_holds_back_the_study() {
    let entered = typed(&eight_bus(), "faults", 0, "primary_current_a", "ask");
    let findings = Findings::of(&entered);
    assert_eq!((entered.is_finished(), &*text(&entered, "faults", 0, "primary_current_a")), (false, "ask"));
    assert_eq!(findings.cells(table("faults")).collect::<Vec<_>>(), [cell("faults", 0, "primary_current_a")]);
    assert_eq!(findings.first().unwrap(), "Faults, row 1: Primary current (A): \"ask\" is not a number.");
    let mended = typed(&entered, "faults", 0, "primary_current_a", "3.232 kA");
    assert_eq!((mended.is_finished(), mended.study), (true, eight_bus().study));
}

#[test]
fn a_problem_of_the_study_is_marked_on_its_cell_below_a_blank_row() {
    let mut relays = draft("relays");
    relays.insert_row(0);
    let entered = typed(&eight_bus().with_draft(relays), "relays", 3, "model", "unheard of");
    assert_eq!(
        Findings::of(&entered).cells(table("relays")).collect::<Vec<_>>(),
        [cell("relays", 3, "model")]
    );
}

#[test]
fn a_needed_number_that_is_emptied_does_not_become_zero() {
    let entered = typed_field(&eight_bus(), "protection.cti_s", "");
    assert_eq!((entered.is_finished(), entered.study.protection.as_ref().unwrap().cti_s), (false, 0.3));
}

#[test]
fn the_rows_of_one_fault_change_together_but_for_their_backups() {
    // Rows 1 and 2 are R2's fault. A default that is written out does not part them.
    let mut faults = draft("faults");
    let (row, column) = cell("faults", 2, "scenario");
    faults.set(row, column, Entry::typed(&faults.table.columns[column], "normal"));
    let entered = typed(&eight_bus().with_draft(faults), "faults", 1, "primary_current_a", "6000");
    let entered = typed(&entered, "faults", 1, "backup_current_a", "900");
    let column = |key| [1, 2, 3].map(|row| text(&entered, "faults", row, key));
    assert_eq!(column("primary_current_a"), ["6000", "6000", "3556"]);
    assert_eq!(column("backup_current_a"), ["900", "1890", "3556"]);
}

#[test]
fn a_new_row_is_its_own_until_it_is_left() {
    let (mut points, mut selection) = (draft("fixed_devices"), Selection::default());
    let id = cell("fixed_devices", 0, "id").1;
    for (row, name, names) in [
        (0, "F1", ["F1", ""]),
        (1, "F1", ["F1", "F1"]),
        (1, "F2", ["F1", "F2"]),
        (1, "F1", ["F1", "F1"]),
        (0, "F3", ["F3", "F3"]),
    ] {
        selection.go(&points, (row, id), false);
        selection.put(&mut points, Entry::typed(&table("fixed_devices").columns[id], name));
        assert_eq!([0, 1].map(|row| points.text(row, id)), names);
    }
}

#[test]
fn a_block_is_cleared_or_deleted_whichever_way_it_was_chosen() {
    let (mut relays, mut selection) = (draft("relays"), Selection::default());
    selection.go(&relays, (usize::MAX, 1), false);
    selection.go(&relays, (12, 0), true);
    assert_eq!(selection.block(&relays), (12..=14, 0..=1));
    selection.clear(&mut relays);
    assert_eq!((relays.lines.len(), &*relays.text(11, 0), &*relays.text(13, 0)), (14, "R12", ""));
    selection.delete_rows(&mut relays);
    assert_eq!((relays.lines.len(), selection.block(&relays)), (12, (12..=12, 0..=0)));
}

#[test]
fn a_pasted_block_replaces_all_that_it_lands_on_and_grows_the_table() {
    let mut relays = draft("relays");
    paste(&mut relays, (12, 0), "A\t\r\n\r\n\"B\nC\"\tdigital\r\n", None).unwrap();
    assert_eq!(copy(&relays, 11..=14, 0..=1), "R12\telectromechanical\nA\t\n\t\n\"B\nC\"\tdigital");
    let before = relays.lines.clone();
    let corner = (0, relays.last().1);
    assert!(paste(&mut relays, corner, "1\t2", None).unwrap_err().starts_with("Nothing was pasted"));
    assert_eq!(relays.lines, before);
}

#[test]
fn an_ambiguous_number_waits_for_its_decimal_mark() {
    let (mut relays, (row, column)) = (draft("relays"), cell("relays", 0, "load_a"));
    paste(&mut relays, (row, column), "1,250\n300", None).unwrap();
    assert!(relays.entry(row, column).is_ambiguous(&relays.table.columns[column]));
    relays.settle(Decimal::Comma);
    assert_eq!(relays.text(row, column), "1.25");
    paste(&mut relays, (row, column), "1,250\n0.5", None).unwrap();
    assert_eq!(relays.text(row, column), "1250");
}

#[test]
fn a_copied_name_cannot_run_as_a_formula_and_pastes_back_whole() {
    let mut relays = (*typed(&eight_bus(), "relays", 0, "id", "=1+1").draft(table("relays"))).clone();
    let copied = copy(&relays, 0..=0, 0..=0);
    paste(&mut relays, (1, 0), &copied, None).unwrap();
    assert_eq!((&*copied, &*relays.text(1, 0)), ("'=1+1", "=1+1"));
}

#[test]
fn keys_stay_with_the_text_being_amended_and_tab_traps_nobody() {
    let press = |name, control, mode, at| Key { name, shift: false, control }.action(mode, at, (14, 5), 10);
    let go = |cell| Some(Action::Go { cell, extends: false });
    assert_eq!(press("ArrowLeft", false, Mode::Replacing, (3, 2)), go((3, 1)));
    assert_eq!(press("ArrowLeft", false, Mode::Amending, (3, 2)), None);
    assert_eq!(press("ArrowDown", true, Mode::Choosing, (3, 2)), go((13, 2)));
    assert_eq!(press("Tab", false, Mode::Choosing, (3, 4)), go((3, 5)));
    assert_eq!(press("Tab", false, Mode::Choosing, (3, 5)), None);
    assert_eq!(press("Delete", true, Mode::Choosing, (3, 2)), Some(Action::DeleteRows));
    assert_eq!(press("Delete", true, Mode::Amending, (3, 2)), None);
}

#[test]
fn undo_brings_back_unfinished_cells_and_a_change_ends_redo() {
    let (mut history, first) = (History::default(), typed(&eight_bus(), "relays", 0, "load_a", "ask"));
    let second = typed(&first, "relays", 0, "load_a", "250");
    history.record(first);
    let undone = history.undo(second).unwrap();
    assert_eq!((&*text(&undone, "relays", 0, "load_a"), history.can_undo()), ("ask", false));
    let redone = history.redo(undone).unwrap();
    assert_eq!(text(&redone, "relays", 0, "load_a"), "250");
    let undone = history.undo(redone).unwrap();
    history.record(undone);
    assert!(!history.can_redo());
}

#[test]
fn a_blank_study_asks_for_its_first_table_and_for_nothing_else() {
    let kinds: [&[Part]; 4] = [
        &[Part::Protection],
        &[Part::Protection, Part::Modernisation],
        &[Part::Network, Part::Protection],
        &[Part::Feeder],
    ];
    for parts in kinds {
        let entered = Entered::new(blank_study(parts));
        assert_eq!(
            (entered.is_blank(), entered.is_finished(), Findings::of(&entered).count()),
            (true, false, 1)
        );
    }
}

#[test]
fn the_rules_of_practice_are_on_in_a_blank_study_and_follow_their_cells() {
    let practice = |entered: &Entered| entered.study.protection.as_ref().unwrap().practice.clone();
    assert!(practice(&Entered::new(blank_study(&[Part::Protection]))).is_some());
    let waived = typed(
        &typed(&eight_bus(), "waivers", 0, "waived_primary", "R1"),
        "waivers",
        0,
        "waived_backup",
        "R6",
    );
    let lists = |entered: &Entered| {
        (
            entered.study.protection.as_ref().unwrap().waivers.len(),
            practice(entered).map(|rules| rules.waivers.len()),
        )
    };
    assert_eq!(lists(&waived), (1, None));
    let tuned = typed_field(&waived, "protection.practice.reach", "2");
    assert_eq!(practice(&tuned).unwrap().reach, Some(2.0));
    let half = typed(&tuned, "waivers", 1, "waived_primary", "R2");
    let wrong = typed(&half, "waivers", 1, "waived_backup", "R99");
    assert_eq!(Vec::from_iter(Findings::of(&wrong).cells(table("waivers"))), [(1, 1)]);
    let both = typed(&half, "waivers", 1, "waived_backup", "R1");
    assert_eq!(lists(&both), (1, Some(1)));
    assert_eq!(lists(&typed_field(&both, "protection.practice", "no")), (2, None));
    assert_eq!(practice(&typed_field(&eight_bus(), "protection.cti_s", "0.2")), None);
}

#[test]
fn a_half_given_stage_point_or_earth_element_is_marked_on_its_cell() {
    let marked = |key: &str, cells: &[(&str, &str)]| {
        let entered =
            cells.iter().fold(eight_bus(), |entered, (column, text)| typed(&entered, key, 0, column, text));
        Vec::from_iter(
            Findings::of(&entered).cells(table(key)).map(|(_, column)| table(key).columns[column].key),
        )
    };
    assert_eq!(marked("models", &[("high_set_taps_a", "10; 20")]), ["high_set_time_s"]);
    assert_eq!(marked("models", &[("high_set_time_s", "0.03")]), ["high_set_taps_a"]);
    assert_eq!(marked("relays", &[("damage_a", "900; 2000"), ("damage_s", "2")]), ["damage_s"]);
    assert_eq!(marked("relays", &[("ride_through_a", "900"), ("ride_through_s", "0")]), ["ride_through_s"]);
    assert_eq!(marked("relays", &[("earth_ct", "50/1")]), ["earth_model"]);
    assert_eq!(marked("relays", &[("locked", "yes")]), ["curve"]);
    assert!(marked("relays", &[("earth_locked", "no")]).is_empty());
}
