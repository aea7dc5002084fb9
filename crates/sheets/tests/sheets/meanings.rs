//! The trade's names and habits in tables of relays and models. Texts here part their cells with bars.

use tripwise_sheets::{Decimal, Imported, Table};
use tripwise_solver::Study;

use crate::support::{answered, assert_notes, import_files, imported};

const MODELS: &str = "id|curves|pickup_min_a|pickup_max_a|tms_min|tms_max|high_set_min_a|high_set_max_a|high_set_time_s\nM|iec-si; iec-vi|0.05|10|0.05|1|1|100|0.03";

fn station() -> Study {
    let relays = "id|model|ct|load_a|earth_model|earth_ct\nR1|M|400/5|100|M|50/1\nR2|M|600/1|200|M|";
    imported(&Study::default(), &[MODELS, relays, "field|value\nprotection.practice|yes"])
}

/// The cells of each row that are not empty.
fn cells(study: &Study, table: &str, keys: &str) -> String {
    let table = Table::named(table).unwrap();
    let row = |row: &Vec<_>| {
        let cells = keys
            .split(' ')
            .map(|key| tripwise_sheets::Value::show(&row[table.column(key).unwrap()], Decimal::Point));
        Vec::from_iter(cells.filter(|cell| !cell.is_empty())).join(" ")
    };
    Vec::from_iter(table.rows(study).iter().map(row)).join(" / ")
}

fn settings(read: &Imported) -> String {
    cells(
        &read.study,
        "relays",
        "id load_a curve pickup_a tms high_set_a earth_curve earth_pickup_a earth_tms",
    )
}

#[test]
fn setting_sheets_update_the_relays_that_they_name() {
    for text in [
        "|Phase (51)|||50|Earth (51N)||\nRelay|Curve|Pickup|TMS|Pickup|Curve|Pickup|TMS\nR1|IEC NI|2.5|0.1|40|VI|0.2|0.3",
        "Relay No.|Characteristic|I> (x In)|TSM|I>> (primary A)|EF curve|Ie> (%)|EF TMS\n1|IEC Class A|0.5|0.1|3200|C2|20|0.3",
        "Tag|51 Curve|51 PS|51 TD|50 Pickup|51N Curve|51N Pickup (primary A)|51N TD\nr1|Standard Inverse|50%|0.1|3.2 kA|Muito inversa|10|0.3",
        "Setting|Unit|R1\nCurve||SI\nPickup|primary A|200\nTMS||0.1\nHigh-set|A|40\nGround curve||iec-vi\nGround pickup|x In|0.2\nGround TMS||0.3",
    ] {
        let read = import_files(&station(), &[text]).unwrap_or_else(|error| panic!("{text}\n{error}"));
        assert_eq!(
            (settings(&read).as_str(), &read.unsound),
            ("R1 100 iec-si 2.5 0.1 40 iec-vi 0.2 0.3 / R2 200", &None),
            "{text}"
        );
        assert_notes(&read, "updates 1 of the 2 relays");
    }
}

#[test]
fn primary_amperes_are_divided_by_the_studys_ct_however_it_is_written() {
    for ct in ["400/5", "400:5", "400 / 5"] {
        let mut study = station();
        study.protection.as_mut().unwrap().relays[0].ct = ct.into();
        let read = import_files(&study, &["Relay|Curve|Pickup (primary A)|TMS\nR1|NI|200|0.1"]).unwrap();
        assert_eq!(settings(&read), "R1 100 iec-si 2.5 0.1 / R2 200", "{ct}");
    }
}

#[test]
fn what_a_setting_sheet_leaves_open_is_asked() {
    for (text, words) in [
        ("Relay|PS|TDS\nR1|2.5|0.1", "iec-si"),
        ("Relay|Curve|PSM|TDS\nR1|NI|0.5|0.1", "multiples"),
        ("Relay|Curve|Pickup (A)|TDS\nR1|NI|200|0.1", "primary A"),
        ("Relay|CT primary|Curve|PS|TDS\nR1|400|NI|2.5|0.1", "5 A"),
    ] {
        assert_eq!(
            settings(&answered(&station(), &[text], words)),
            "R1 100 iec-si 2.5 0.1 / R2 200",
            "{text}"
        );
    }
    let read = answered(&Study::default(), &["Relay|CT|Curve|PS|TD\nA|400/5|Very inverse|15|3"], "IEEE");
    assert_eq!(
        cells(&read.study, "models", "id curves pickup_min_a pickup_max_a tms_max"),
        "Generic 5 A ieee-vi 0.5 15 3"
    );
    // Beside the plug setting, the multiplier is a result.
    let both = import_files(&station(), &["Relay|Curve|PS|PSM|TMS\nR1|NI|2.5|17|0.1"]).unwrap();
    assert_eq!(settings(&both), "R1 100 iec-si 2.5 0.1 / R2 200");
    assert_notes(&both, "not used: \"PSM\" (D)");
}

#[test]
fn an_update_names_a_relay_that_is_unknown_or_given_twice() {
    for (text, expected) in [
        ("Relay|Load\nF1|90", "row 2, id: there is no relay \"F1\" to update"),
        ("Relay|Load\nR1|90\nR1|95", "row 3, load_a: differs from file, row 2"),
        ("Relay|Curve|Pickup|TMS\nR1|NI|2.5|", "row 2, tms: is missing"),
    ] {
        let error = import_files(&station(), &[text]).unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn a_range_in_one_cell_is_not_two_taps() {
    for (dials, expected) in [
        ("0.05-1.2", "0.05 1.2"),
        ("0,05 a 1,2 passo 0,01", "0.05 1.2 0.01"),
        ("0.05 to 1.2 in steps of 0.05", "0.05 1.2 0.05"),
        ("[0.05; 1.2]", "0.05 1.2"),
        ("0.05..1.2 (step 0.01)", "0.05 1.2 0.01"),
        ("0.05; 1.2", "0.05; 1.2"),
        ("[0.05, 0.1, 1.2]", "0.05; 0.1; 1.2"),
        ("5e-2", "0.05"),
    ] {
        let study =
            imported(&Study::default(), &[format!("Model\tCurves\tPS\tTMS\nM\tNI, VI\t1 A – 5 A\t{dials}")]);
        let read =
            cells(&study, "models", "curves pickup_min_a pickup_max_a tms_taps tms_min tms_max tms_step");
        assert_eq!(read, format!("iec-si; iec-vi 1 5 {expected}"));
    }
}

#[test]
fn sections_by_their_ends() {
    let text = "Branch|From bus|To bus|Length|Customers|Load\nb|N1|N2|1|1|1\na|SS|n1|1|1|1";
    assert_eq!(cells(&imported(&Study::default(), &[text]), "sections", "id parent"), "b a / a");
    let error = import_files(&Study::default(), &[format!("{text}\nc|SS|N2|1|1|1")]).unwrap_err().to_string();
    assert!(error.contains("row 4, to: \"N2\" is also fed at file, row 2"), "{error}");
}

#[test]
fn earth_settings_under_the_headings_of_phase_settings() {
    let bare = imported(&station(), &["id|model|ct\nR1|M|400/5"]);
    let both = "R1 iec-si 2.5 0.1 40 iec-si 0.5 0.3";
    for text in [
        "Relay|Function|Curve|Pickup|TMS\nR1|51|NI|2.5|0.1\nR1|50||40|\nR1|51N|NI|0.5|0.3",
        "Relay|Curve|Pickup|TMS|I>>\nPhase settings\nR1|NI|2.5|0.1|40\nEarth fault settings\nR1|NI|0.5|0.3",
        "Relay|Curve|51P1P|51P1TD|50P1P|51G1P|51G1TD\nR1|C1|2.5|0.1|40|0.5|0.3",
    ] {
        let read = import_files(&bare, &[text]).unwrap_or_else(|error| panic!("{text}\n{error}"));
        assert_eq!((settings(&read).as_str(), &read.unsound), (both, &None), "{text}");
    }
    let listed =
        imported(&bare, &["Relay|Model|CT|Function|Curve|Pickup|TMS\nA|M|400/5|50/51/51N|NI|2.5|0.1"]);
    assert_eq!(cells(&listed, "relays", "id pickup_a earth_model"), "A 2.5");
    let read = answered(&bare, &["Earth fault settings\nRelay|Curve|Pickup|TMS\nR1|NI|0.5|0.3"], "51N");
    assert_eq!(cells(&read.study, "relays", "pickup_a earth_model earth_pickup_a"), "M 0.5");
}

#[test]
fn a_high_set_that_no_model_offers_is_kept_as_given() {
    let keys = "high_set_a instantaneous_pickup_a instantaneous_time_s";
    let timed = imported(&Study::default(), &["Relay|CT|I>> (A)|t>> (ms)\nA|400/5|40|50\nB|400/5|off|0"]);
    assert_eq!(cells(&timed, "relays", keys), "40 0.05 / ");
    let asked = answered(&Study::default(), &["Relay|CT|I>> (A)\nA|400/5|40\nB|400/5|"], "0.03");
    assert_eq!(cells(&asked.study, "relays", keys), "40 0.03 / ");
}

#[test]
fn figures_that_do_not_suit_the_assumed_unit_are_asked_about() {
    for (text, unit, table, key, expected) in [
        (
            "Primary|Primary current (kA)|Backup|Backup current\nR1|6|R2|5.5",
            "kA",
            "faults",
            "backup_current_a",
            "5500",
        ),
        ("Generator|Bus|MVA|Xd\nG|B|10|0.15", "pu", "generators", "x_percent", "15"),
        ("Section|Parent|Length|Customers|Load\nS||1200|1|1", "kft", "sections", "length_km", "365.76"),
        ("Primary|Ip|Backup|Ib|CTI\nR1|900|R2|900|200", "ms", "faults", "cti_s", "0.2"),
        ("Primary|Ip|Backup|Ib|tp|tb|CTI\nR1|900|R2|900|0.3|1.4|1.1", "a result", "faults", "cti_s", ""),
        ("Relay|Curve|I>|TMS\nR1|NI|0.8|0.1", "multiples", "relays", "pickup_a", "4 / "),
        (
            "|Existing||Proposed||\nRelay|PS|TMS|PS|TMS|Curve\nR1|4|0.3|3|0.2|NI",
            "Proposed",
            "relays",
            "pickup_a tms",
            "3 0.2 / ",
        ),
    ] {
        assert_eq!(cells(&answered(&station(), &[text], unit).study, table, key), expected, "{text}");
    }
    let plain = import_files(&station(), &["Primary|Ip|Backup|Ib (A)\nR1|900|R2|900"]).unwrap();
    assert_notes(&plain, "it is taken so: \"Ip\" (B) in A.");
}
