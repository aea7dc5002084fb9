//! Files as people save them give the same study as a clean one.

use tripwise_sheets::{Reading, Sheet};
use tripwise_solver::Study;

use crate::support::{answered, example, import_files, imported};

const CLEAN: &str = "primary,backup,primary_current_a,backup_current_a\nR1,R6,3233,3233\nR2,R1,5924.5,996\nR2,R7,5924.5,1890\nR3,,3556,\n";

fn refusal(text: &str) -> String {
    let imported = import_files(&example("8-bus"), &[text]);
    imported.and_then(|imported| imported.unsound.map_or(Ok(()), Err)).unwrap_err().to_string()
}

#[track_caller]
fn assert_clean(file: impl AsRef<[u8]>) {
    let into = example("8-bus");
    assert_eq!(
        imported(&into, &[file]).protection.unwrap().faults,
        imported(&into, &[CLEAN]).protection.unwrap().faults
    );
}

#[test]
fn a_time_dial_is_read_under_its_other_names() {
    for headings in
        ["TMS taps,Least TMS,Greatest TMS,TMS step", "Tapes de TMS,TMS mínimo,TMS máximo,Passo do TMS"]
    {
        let sheet = Sheet::from_text("", &format!("Model,Curves,{headings}")).unwrap();
        let keys = ["tms_taps", "tms_min", "tms_max", "tms_step"].map(|key| Some(key.to_owned()));
        assert_eq!(Reading::guess(&sheet).columns[2..], keys);
    }
}

#[test]
fn rows_of_one_fault_are_joined_wherever_they_stand() {
    let faults = imported(&example("8-bus"), &[CLEAN]).protection.unwrap().faults.unwrap();
    assert_eq!(
        faults.iter().map(|fault| (fault.current_a, fault.backups.len())).collect::<Vec<_>>(),
        [(3233.0, 1), (5924.5, 2), (3556.0, 0)]
    );
    assert_clean(
        "primary,backup,primary_current_a,backup_current_a,weight,scenario\nR1,R6,3233,3233\nR2,R1,5924.5,996,1\nR3,-,3556,-\nR2,R7,5924.5,1890,,Normal",
    );
}

const PORTUGUESE: &str = "Relé primário;Relé de retaguarda;Corrente do primário (A);Corrente de retaguarda (A)\r\nR1;R6;3.233;3.233\r\nR2;R1;5.924,5;996\r\nR2;R7;5.924,5;1.890\r\nR3;;3.556;\r\n";

#[test]
fn encodings() {
    assert_clean(format!("\u{feff}{CLEAN}"));
    assert_clean(PORTUGUESE);
    assert_clean(PORTUGUESE.chars().map(|character| character as u8).collect::<Vec<_>>());
    for mark in ["", "\u{feff}"] {
        for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_clean(format!("{mark}{PORTUGUESE}").encode_utf16().flat_map(bytes).collect::<Vec<_>>());
        }
    }
}

#[test]
fn separators_and_number_styles() {
    for (separator, decimal) in [(";", ","), ("\t", ","), ("\t", "."), ("|", "."), (", ", ".")] {
        assert_clean(CLEAN.replace(',', separator).replace('.', decimal));
    }
    assert_clean(CLEAN.replace("5924.5", "\"5,924.5\"").replace("1890", "\"1,890\""));
    assert_clean(CLEAN.replace("5924.5", "\"5\u{a0}924,5\"").replace('\n', "\r"));
    assert_clean(format!("sep=;\n{}", CLEAN.replace(',', ";").replace("996", "9.96E+02")));
}

#[test]
fn titles_empty_rows_column_order_case_and_spaces() {
    assert_clean(
        "Substation study, rev. B\n\n,,,,\n Backup Current ,Notes,BACKUP,primaryCurrent, Primary Relay\n3233,checked, r6 ,3233,r1\n\n996,,R1,5924.5,R 2\n Backup Current ,Notes,BACKUP,primaryCurrent, Primary Relay\n1890,,R7,5924.5,R2\n,,,3556,R3\n,end,,,\n",
    );
}

#[test]
fn units_in_headings_and_cells() {
    assert_clean(
        "Primary,Backup,Primary current (kA),backup_current_ka\nR1,R6,3.233,3.233\nR2,R1,5.9245,996 A\nR2,R7,5.9245,1.89\nR3,,3.556\n",
    );
    assert_clean(CLEAN.replace("3233", "3.233 kA").replace("996", "996A"));
    let sections = "Trecho;Montante;Comprimento (mi);Consumidores;Carga (MVA);Carga (A)\nS1;;2;10;0,5;7\nS2;s1;500 m;0;0;";
    let sections = imported(&Study::default(), &[sections]).feeder.unwrap().sections;
    assert_eq!(
        (sections[0].length_km, sections[0].load_kva, sections[0].load_a),
        (3.218688, 500.0, Some(7.0))
    );
    assert_eq!((sections[1].length_km, sections[1].parent.as_deref()), (0.5, Some("S1")));
}

#[test]
fn a_row_of_units_a_row_of_totals_and_ids_written_as_decimals() {
    let text = "id,parent,length,customers,load\n,,(m),,kVA\n1,0,500,10,5\n2,1.0,250,20,5\nTotal,,750,30,10";
    let sections = imported(&Study::default(), &[text]).feeder.unwrap().sections;
    assert_eq!((sections.len(), sections[1].length_km, sections[1].parent.as_deref()), (2, 0.25, Some("1")));
}

#[test]
fn a_primary_written_once_over_its_backups() {
    assert_clean(CLEAN.replace("R2,R7,5924.5", ",R7,"));
    assert_clean(CLEAN.replace("R2,R7", ",R7"));
    assert_clean(
        "Relay,Current (A),Backup,Current (A)\nR1,3233,R6,3233\nR2,5924.5,R1,996\n,,R7,1890\nR3,3556,,0",
    );
    assert_clean(CLEAN.replace("R7,5924.5", "R7,"));
}

#[test]
fn relays_models_and_devices() {
    let models =
        "Modelo;Curvas;Partida (A);TMS mínimo;TMS máximo\nOld;IEC Standard Inverse;0,5 0,6 1;0,1;1,1";
    let relays = "Relay,Model,CT ratio,Locked\nA,old,1200:5,No\nB,OLD,\"1,200 / 5 A\",";
    let protection = imported(&Study::default(), &[models, relays]).protection.unwrap();
    assert!(protection.relays.iter().all(|relay| relay.ct == "1200/5" && relay.model == "Old"));
    assert_eq!(
        (&*protection.models[0].curves[0], protection.models[0].pickup_a.snap(0.62), protection.cti_s),
        ("iec-si", 0.6, 0.3)
    );
    let devices =
        imported(&example("rbts-bus-2"), &["Trecho\tTipo\ns2\tChave fusível"]).feeder.unwrap().devices;
    assert_eq!((&*devices[0].section, devices[0].kind.name()), ("S2", "fuse"));
}

#[test]
fn primary_pickups_are_divided_by_the_ct_ratio() {
    let models = "id,curves,pickup,tms\nM,iec-si,2.5,0.1";
    for (headings, cells, is_converted) in [
        ("Pickup (primary A),Instantaneous pickup (A prim.)", "600,7200", true),
        ("Primary pickup (kA),Instantaneous pickup primary kA", "0.6,7.2", true),
        ("Partida (A primários),Partida instantânea (primário)", "600 A,7.2 kA", true),
        ("Pickup,Instantaneous pickup\n,,,,,s,primary A,kA primary", "600,7.2", true),
        ("Pickup (primary),Instantaneous pickup\n,,,,,s,kA,A", "0.6,30", true),
        ("Pickup (primary A),Pickup (A),Instantaneous pickup", "599,2.5,30", false),
    ] {
        let relays =
            format!("id,model,ct,curve,tms,instantaneous time,{headings}\nR,M,1200/5,iec-si,0.1,0,{cells}");
        let read = import_files(&Study::default(), &[models, &relays]).unwrap();
        let relay = read.study.protection.unwrap().relays.remove(0);
        assert_eq!(
            (relay.setting.unwrap().pickup_a, relay.instantaneous.unwrap().pickup_a),
            (2.5, 30.0),
            "{headings}"
        );
        assert_eq!(
            read.notes.iter().any(|note| note.to_string().contains("CT ratio")),
            is_converted,
            "{headings}"
        );
    }
}

#[test]
fn a_section_with_empty_customers_or_load_has_none() {
    let read =
        import_files(&Study::default(), &["id,parent,length,customers,load\nA,,1,,-\nB,A,2,7,"]).unwrap();
    let sections = read.study.feeder.unwrap().sections;
    assert_eq!([0, 1].map(|row| (sections[row].customers, sections[row].load_kva)), [(0.0, 0.0), (7.0, 0.0)]);
    assert_eq!(read.notes.iter().filter(|note| note.to_string().ends_with("are taken as 0.")).count(), 2);
}

#[test]
fn an_ambiguous_number_is_never_guessed() {
    for number in ["1,234", "1.234"] {
        let text = format!("primary;backup;primary_current_a;backup_current_a\nR1;R6;3233;{number}");
        assert!(refusal(&text).contains(&format!(
            "row 2, backup_current_a: \"{number}\" is ambiguous: it may be 1234 or 1.234"
        )));
        let faults = answered(&example("8-bus"), &[text], "comma").study.protection.unwrap().faults.unwrap();
        assert_eq!(faults[0].backups[0].current_a, if number == "1,234" { 1.234 } else { 1234.0 });
    }
}

#[test]
fn several_currents_in_amperes_have_thousands() {
    let whole = CLEAN.replace("5924.5", "5924");
    for (mark, delimiter) in [(",", "\t"), (".", ";")] {
        let text =
            ["3233", "5924", "1890", "3556"].iter().fold(whole.replace(',', delimiter), |text, number| {
                text.replace(number, &format!("{}{mark}{}", &number[..1], &number[1..]))
            });
        assert_eq!(imported(&example("8-bus"), &[text]), imported(&example("8-bus"), &[&whole]));
    }
}

#[test]
fn a_refusal_names_the_row_the_column_and_the_cause() {
    for (text, expected) in [
        (format!("Title\n\n{}", CLEAN.replace("996", "9x6")), "row 5, backup_current_a: \"9x6\""),
        (CLEAN.replace("R7", "R77"), "row 4, backup: there is no relay \"R77\"; did you mean"),
        (CLEAN.replace("996", "-996"), "row 3, backup_current_a: must be at least 0"),
        (CLEAN.replace(",996", ","), "row 3, backup_current_a: is missing"),
        (CLEAN.replace("5924.5", "5924,5"), "row 3: has more cells than there are headings"),
        (CLEAN.replace("backup_current_a", "Backup current (pu)"), "\"pu\" is not a unit that converts to A"),
        (CLEAN.replace("backup,", "spare,"), "backup: the column is missing"),
        (CLEAN.replace("backup_current_a", "primary current"), "could each be primary_current_a"),
        ("id,curves,pickup (primary A),tms\nM,iec-si,5,1".to_owned(), "\"primary A\" is not a unit"),
        ("id,model,ct,pickup (primary pu)\nR1,digital,1/1,5".to_owned(), "\"primary pu\" is not a unit"),
        ("id,model,ct,primary pickup\nR1,digital,1/1,5 sec A".to_owned(), "\"5 sec A\" is not in a unit"),
        ("id,length,customers,load\nS1,,1,1".to_owned(), "row 2, length_km: is missing"),
        (CLEAN.replace("R1,R6", "R1,\"R6"), "row 2 opens a quote"),
        (
            CLEAN.replace("backup_current_a", "backup_current_a,Backup 2"),
            "give each backup a column for its current",
        ),
        ("field,value\nprotection.cti_s,n/a".to_owned(), "protection.cti_s: is missing"),
        ("a,z\n1,2".to_owned(), "no row has the headings of a known table"),
    ] {
        assert!(refusal(&text).contains(expected), "{expected}: {}", refusal(&text));
    }
}

#[test]
fn a_workbook_is_read_as_its_cells_are_shown() {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet
        .write_row(2, 1, ["Generator", "Bus", "Rating (MVA)", "Xd (%)"])
        .unwrap()
        .write_row(3, 1, [1.0, 7.0, 1.234])
        .unwrap();
    sheet.write_with_format(3, 4, 0.15, &rust_xlsxwriter::Format::new().set_num_format("0.0%")).unwrap();
    sheet.write(1_048_575, 16_383, "stray").unwrap();
    let generators = imported(&example("8-bus-network"), &[workbook.save_to_buffer().unwrap()])
        .network
        .unwrap()
        .generators;
    assert_eq!(
        (&*generators[0].id, &*generators[0].bus, generators[0].mva, generators[0].x_percent),
        ("1", "7", 1.234, 15.0)
    );
}
