//! Where a sheet's tables are, and what is said of the rest. Texts here part their cells with bars.

use std::collections::BTreeMap;

use tripwise_sheets::{BlockChoice, Change, Choice, ColumnChoice, Imported, Sheet, import, review};
use tripwise_solver::Study;

use crate::support::{answered, assert_notes, example, import_files, sheets};

#[track_caller]
fn read(text: &str) -> Imported {
    let read = import_files(&example("8-bus"), &[text]).unwrap_or_else(|error| panic!("{text}\n{error}"));
    read.unsound.as_ref().inspect(|error| panic!("{text}\n{error}"));
    read
}

/// Each with its backups, sorted.
fn faults(imported: &Imported) -> String {
    let faults =
        imported.study.protection.iter().flat_map(|part| part.faults.iter().flatten()).map(|fault| {
            let backups =
                fault.backups.iter().map(|backup| format!(" {} {}", backup.relay, backup.current_a));
            let labels = fault
                .scenario
                .iter()
                .chain([&fault.location])
                .filter(|label| !label.is_empty())
                .map(|label| format!(" [{label}]"));
            format!("{} {}{}", fault.relay, fault.current_a, String::from_iter(backups.chain(labels)))
        });
    let mut faults = Vec::from_iter(faults);
    faults.sort();
    faults.join("; ")
}

const FAULTS: &str = "R1 3233 R6 3200; R2 5924 R1 996 R7 1890; R3 3556";

#[test]
fn faults_in_the_layouts_of_papers_and_offices() {
    for text in [
        "Primary|Ip (A)|Backup 1|Ib1 (A)|Backup 2|Ib2 (A)\nR1|3233|R6|3200|-|-\nR2|5924|R1|996|R7|1890\nR3|3556",
        "PR|BR1|BR2|IPR (kA)|IBR1 (kA)|IBR2 (kA)\n1|6|0|3.2330|3.2|0\n2|1|7|5.9240|0.996|1.89\n3|0|0|3.5560|0|0",
        "Main relay|Back-up relay|Isc (A)|Isc (A)\nRelay 1|Relay 6|3233|3200\nR02|R01|5924|996\n\"\"\"\"|R07|idem|1890\nR-3|no backup|3556|N/A",
        "Primary||Backup|\nNo.|If|No.|If\n|(kA)||(A)\n1|3.2330|6|3200\n2|5.9240|1|996\n||7|1890\n3|3.5560|nan|nan",
        "Relay||Fault current (kA)|\nPrimary|Backup|Primary|Backup\nR1|R6|3.2330|3.2\nR2|R1|5.9240|0.996\nR2|R7|5.9240|1.89\nR3||3.5560",
        "Pair|Primary|Backup|Fault current (A)|\n|||Primary|Backup\n1|R1|R6|3233|3200\n2|R2|R1|5924|996\n3|R2|R7|5924|1890\n4|R3||3556",
        "PR|If|BR|If||PR|If|BR|If\nR1|3233|R6|3200||R2|5924|R7|1890\nR3|3556|||||||\nR2|5924|R1|996",
        "Primary|R1|R2|R2|R3\nPrimary current (A)|3233|5924|5924|3556\nBackup|R6|R1|R7|-\nBackup current (A)|3200|996|1890|-",
        "Table 4\nPrimary|Ip|Backup|Ib\nFeeder A\nR1|3233|R6|3200\nNote: from the 2019 study|see annex\nFeeder B\nR2|5924|R1|996\nR2|5924|R7|1890\nR3|3556\n\nPrepared by|the planning office",
    ] {
        let (read, swapped) = (faults(&read(text)), FAULTS.replace("R1 996 R7 1890", "R7 1890 R1 996"));
        assert!(read == FAULTS || read == swapped, "{text}\n{read}");
    }
}

#[test]
fn scenarios_side_by_side_or_under_titles() {
    for text in [
        "||Grid||Island|\nPrimary|Backup|Ip|Ib|Ip|Ib\nR1|R6|3000|2900|1000|900",
        "Primary|Backup|Primary current (A)||Backup current (A)|\n||Grid|Island|Grid|Island\nR1|R6|3000|1000|2900|900",
        "Grid\nPrimary|Ip|Backup|Ib\nR1|3000|R6|2900\n\nIsland\nPrimary|Ip|Backup|Ib\nR1|1000|R6|900",
        "Primary|Ip|Backup|Ib\nGrid:\nR1|3000|R6|2900\nIsland:\nR1|1000|R6|900",
        "Grid|||||Island\nPrimary|Ip|Backup|Ib||Primary|Ip|Backup|Ib\nR1|3000|R6|2900||R1|1000|R6|900",
    ] {
        assert_eq!(faults(&read(text)), "R1 1000 R6 900 [Island]; R1 3000 R6 2900 [Grid]", "{text}");
    }
    let once = read("Scenario|Primary|Ip\nGrid|R1|3000\n|R2|2000\nIsland|R1|1000\n|R2|900");
    assert_eq!(faults(&once), "R1 1000 [Island]; R1 3000 [Grid]; R2 2000 [Grid]; R2 900 [Island]");
    let ends = "Primary|Backup|Ip close-in|Ib close-in|Ip far-end|Ib far-end\nR1|R6|3000|2900|1000|900";
    assert_eq!(faults(&read(ends)), "R1 1000 R6 900 [far-end]; R1 3000 R6 2900 [close-in]");
}

#[test]
fn tables_of_several_kinds_on_one_sheet() {
    for text in [
        "Relays\nRelay|CT|Load (A)\nA|400/5|100\nB|600/5|200\n\nPairs\nPrimary|Ip|Backup|Ib\nA|3000|B|2900",
        "Relay|CT|Load (A)\nA|400/5|100\nB|600/5|200\nPrimary|Ip|Backup|Ib\nA|3000|B|2900",
        "Relay|CT|Load (A)\nA|400/5|100||Primary|Ip|Backup|Ib\nB|600/5|200||A|3000|B|2900",
    ] {
        let read = import_files(&Study::default(), &[text]).unwrap_or_else(|error| panic!("{text}\n{error}"));
        assert_eq!((faults(&read).as_str(), &read.unsound), ("A 3000 B 2900", &None), "{text}");
        assert_eq!(read.study.protection.as_ref().unwrap().relays[1].load_a, Some(200.0));
        assert_notes(&read, "these are made up, with usual ranges and no steps: Generic 5 A");
    }
}

#[test]
fn whatever_is_not_used_is_named() {
    let read = read(
        "Study 7|rev. B\n\nPrimary|Ip|Backup|Ib|Remark|\nR1|3233|R6|3200|checked|x\nsee annex B\n||||open point",
    );
    for words in [
        "row 1: cells outside the table",
        "columns that are not used: \"Remark\" (E), F.",
        "rows 5–6: not used",
    ] {
        assert_notes(&read, words);
    }
    assert_notes(
        &import_files(&example("rbts-bus-2"), &["```\nsection|capacity\nS4|900\n```"]).unwrap(),
        "row 4: not used",
    );
    assert_notes(&self::read("Primary|Fault current\nR1|3233"), "no fault has a backup");
}

#[test]
fn totals_anywhere_are_left_out_but_a_section_of_that_name_is_not() {
    let sections = |rows: &str| {
        let read =
            import_files(&Study::default(), &[format!("Section|Parent|Length|Customers|Load\n{rows}")]);
        read.map(|read| {
            Vec::from_iter(read.study.feeder.unwrap().sections.into_iter().map(|section| section.id))
                .join(" ")
        })
    };
    for rows in [
        "A||2|10|50\nB|A|3|20|60\nSubtotal feeder 1||5|30|110\nC|none|1|5|5\nSubtotal feeder 2||1|5|5\nTOTAL||6|35|115",
        "Total||6|35|115\nA|0|2|10|50\nB|A|3|20|60\nC|Substation|1|5|5",
        "A||2|10|50\nB|A|3|20|60\nC||1|5|5\n||6|35|115\nAverage||2|11.67|38.33",
        "A||2|10|50\nB|A|3|20|60\nC||1|5|5\n|Total:|6|35|115\n||Total|35",
    ] {
        assert_eq!(sections(rows).map_err(|error| error.to_string()).as_deref(), Ok("A B C"), "{rows}");
    }
    let summed =
        import_files(&example("8-bus-network"), &["id|from|to|x_ohm\nX|1|2|1.5\nx|2|3|2.5\nTotal|3|5|4"])
            .unwrap();
    assert_notes(&summed, "row 4: not used, as a total");
    assert_notes(&summed, "are kept apart: X, x");
    assert_eq!(sections("A||2|10|50\nTotal pump|A|2|10|50").unwrap(), "A Total pump");
    assert_eq!(sections("A||2|10|50\nTotal|A|2|1|900").unwrap(), "A Total");
    assert!(
        sections("A||2|10|50\nTotal||7|35|115").unwrap_err().to_string().contains("row 3: is called a total")
    );
}

#[test]
fn two_readings_of_a_layout_are_asked_about() {
    let answer = |text: &str, words| faults(&answered(&example("8-bus"), &[text], words));
    assert_eq!(answer("Primary|Backup|Isc (A)\nR1|R6|3000\nR6|none|4000", "Yes"), "R1 3000 R6 3000; R6 4000");
    let relays = "Relay|Current|Relay|Current\nR1|3000|R6|2900";
    assert_eq!(
        [answer(relays, "the backup"), answer(relays, "other faults")],
        ["R1 3000 R6 2900", "R1 3000; R6 2900"]
    );
    assert_eq!(
        answer("Primary|Ip|Primary current|Backup|Ib\nR1|3000|3100|R6|2900", "(C)"),
        "R1 3100 R6 2900"
    );
}

#[test]
fn earth_faults_are_not_graded_as_phase_faults() {
    let typed = read(
        "Primary|Ip|Backup|Ib|Fault type\n---|---|---|---|---\nR1|3000|R6|2900|3-phase to ground\nR1|900|R6|800|SLG",
    );
    assert_eq!(faults(&typed), "R1 3000 R6 2900");
    assert_notes(&typed, "row 4: earth faults are not used");
    let titled = "3-phase\nPrimary|Ip\nR1|3000\nSingle phase to ground\nR1|900";
    assert_eq!(faults(&read(titled)), "R1 3000");
}

#[test]
fn a_range_with_no_headings_is_read_by_its_places() {
    let column = |(column, key): (&str, &str)| ColumnChoice {
        column: column.into(),
        key: Some(key.into()),
        unit: key.ends_with("_a").then(|| "kA".into()),
    };
    let block = BlockChoice {
        range: Some("B2:E3".into()),
        heading_rows: Some(0),
        columns: [
            ("@B", "primary"),
            ("@c", "backup"),
            ("@D", "primary_current_a"),
            ("@E", "backup_current_a"),
        ]
        .map(column)
        .into(),
        values: [("scenario".into(), "island".into())].into(),
        ..BlockChoice::default()
    };
    let sheets = sheets(
        &["old\n1|R1|R6|3.2|3\n2|R2|R1|5.9|1\n3|R9|R9|1|1"],
        &Choice { blocks: vec![block], ..Choice::default() },
    );
    let read = import(&example("8-bus"), &sheets.unwrap()).unwrap();
    assert_eq!(faults(&read), "R1 3200 R6 3000 [island]; R2 5900 R1 1000 [island]");
    assert_notes(&read, "rows 1–4: cells outside the table");
}

#[test]
fn a_correction_is_remembered_for_the_next_file_of_that_layout() {
    let file =
        |rows: &str| vec![Sheet::from_text("file", &format!("Primary,Ip,Guardian,Ib\n{rows}")).unwrap()];
    let (into, none) = (example("8-bus"), BTreeMap::new());
    let mut first = review(&into, file("R1,3233,R6,3200"), &[], &none);
    assert!(first.outcome.unwrap_err().to_string().contains("backup: the column is missing"));
    let mut sheet = first.sheets.remove(0);
    let unknown = &sheet.blocks[0].columns[2];
    assert_eq!((&*sheet.blocks[0].range, &*unknown.heading, &unknown.key), ("A1:D", "Guardian", &None));
    sheet.choice.apply(Change::Column(
        0,
        ColumnChoice { column: unknown.place.clone(), key: Some("backup".into()), unit: None },
    ));

    let next = review(
        &into,
        file("R2,5924,R1,996\nR3,3556,,"),
        &[],
        &[(sheet.signature, sheet.choice.lasting())].into(),
    );
    assert!(next.sheets[0].is_remembered);
    assert_eq!(faults(&next.outcome.unwrap()), "R2 5924 R1 996; R3 3556");
}
