//! Finding and reading a circuit's files.

use std::io::{Cursor, Write};

use tripwise_sheets::{Bundle, import_opendss, masters};
use tripwise_solver::network::fault_levels;

use super::{SOURCE, assert_notes, bundle, habits_files, import, mill_road_files};
use crate::damaged::{assert_mixed, damaged};

fn zipped(files: &[(&str, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (path, content) in files {
        archive.start_file(*path, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(content.as_ref()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn files_are_found_in_any_case_and_with_either_slash() {
    let study = import(&[
        ("feeder/run.dss", "Compile (Model\\MASTER.dss)\nRedirect last\nBusCoords xy.txt"),
        (
            "feeder/model/master.DSS",
            &format!("{SOURCE}Redirect ../../Codes.dss\nRedirect \"C:\\My Work\\lines.dss\""),
        ),
        ("codes.dss", "New LineCode.k r1=1"),
        ("feeder/model/Lines.dss", "New Line.l a b k"),
        ("feeder/model/last.dss", "New Line.m b c k"),
        ("feeder/model/XY.txt", "bus x y\nA 1 2\nb, 3.5, -4\nc;5,5;6\nc,\"1,200\",0"),
    ])
    .unwrap();
    assert_notes(&study, "Not where the script says", "model/Lines.dss");
    assert_notes(&study, "Skipped, as it is not a bus with two coordinates", "XY.txt:1, model/XY.txt:5");
    let places = Vec::from_iter(study.network.unwrap().buses.iter().map(|bus| bus.x.zip(bus.y).unwrap()));
    assert_eq!(places, [(1.0, -2.0), (3.5, 4.0), (5.5, -6.0)]);
}

#[test]
fn any_encoding_gives_the_same_names() {
    let text = format!("{SOURCE}New Line.l a Ação");
    let utf16 = Vec::from_iter(format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes));
    for bytes in
        [format!("\u{feff}{text}").into_bytes(), utf16, text.chars().map(|letter| letter as u8).collect()]
    {
        assert_eq!(import(&[("m.dss", bytes)]).unwrap().network.unwrap().buses[1].id, "ação");
    }
}

#[test]
fn loops_and_missing_files_are_refused_by_name() {
    let error = |files: &[(&str, &str)]| import(files).unwrap_err().to_string();
    let looped =
        error(&[("m.dss", "Redirect a.dss"), ("a.dss", "Redirect b.dss"), ("b.dss", "\nRedirect ./A.DSS")]);
    assert!(looped.contains("b.dss, line 2: the redirects form a loop: a.dss → b.dss → a.dss"), "{looped}");
    let missing = error(&[("m.dss", "Redirect codes.dss"), ("codes.dss", "Redirect ../codes.dss")]);
    assert!(missing.contains("codes.dss, line 1: the file ../codes.dss is missing"), "{missing}");
}

#[test]
fn depth_and_size_are_bounded() {
    let names = Vec::from_iter((0..40).map(|index| format!("{index}.dss")));
    let chain = |times: usize, length: usize| {
        let text = |index: usize| {
            format!("Redirect {}.dss\n", index + 1).repeat(times * usize::from(index < length))
        };
        import(&Vec::from_iter((0..40).map(|index| (&*names[index], text(index))))).unwrap_err().to_string()
    };
    assert!(chain(1, 39).contains("more than 32 files deep"));
    assert!(chain(2, 30).contains("the files are too many"));

    let mut swollen = Bundle::default();
    let files =
        [("m.dss", "Redirect big.dss\n".repeat(40)), ("big.dss", format!("!{}", "x".repeat(4 << 20)))];
    swollen.add_zip("z", zipped(&files)).unwrap();
    assert!(
        import_opendss(&swollen, "m.dss", &ToString::to_string).unwrap_err().to_string().contains("128 MiB")
    );
}

#[test]
fn a_master_leads_to_a_circuit_and_is_no_part_of_another() {
    let found = |files: &[(&str, &str)]| {
        masters(&bundle(files), &bundle(files).scripts()).map_err(|it| it.to_string())
    };
    let parts =
        [("x/feeder.dss", "Redirect sub.dss"), ("x/sub.dss", SOURCE), ("x/lines.dss", "New Line.l a b")];
    assert_eq!(found(&parts).unwrap(), ["x/feeder.dss"]);
    let two = [("go.dss", "Compile x/master.dss"), ("x/Master.dss", SOURCE), ("x/._Master.dss", SOURCE)];
    assert_eq!(found(&two).unwrap(), ["x/Master.dss", "go.dss"]);
    assert!(found(&parts[2..]).unwrap_err().contains("none says New Circuit"));
}

#[test]
fn a_zip_gives_the_same_study_as_its_files() {
    let mut bundle = Bundle::default();
    bundle.add_zip("z", zipped(&habits_files())).unwrap();
    let imported = import_opendss(&bundle, "Master.DSS", &ToString::to_string).unwrap();
    assert_eq!(imported.study, import(&habits_files()).unwrap());
    assert!(
        bundle.add_zip("z", b"PK\x03\x04".to_vec()).unwrap_err().to_string().contains("cannot be unpacked")
    );
}

#[test]
fn a_damaged_circuit_is_refused_or_can_be_solved() {
    for files in [mill_road_files(), habits_files()] {
        assert_mixed((0..600).map(|seed| {
            let mut files = files.clone();
            let index = seed as usize % files.len();
            files[index].1 = damaged(&files[index].1, seed);
            import(&files)
                .map(|study| fault_levels(&study).unwrap_or_else(|error| panic!("{seed}: {error}")))
                .is_ok()
        }));
    }
}

#[test]
fn a_file_gives_an_array_its_numbers_and_nothing_else() {
    let master = format!("{SOURCE}New Transformer.t buses=[a b] kvs=(file=kv.csv)");
    assert_eq!(
        import(&[("m.dss", &*master), ("kv.csv", "12.47,x\n0.48,y")]).unwrap().network.unwrap().buses[1].kv,
        0.48
    );
    let error = import(&[("m.dss", &*master), ("kv.csv", "private")]).unwrap_err().to_string();
    assert!(error.ends_with("line 2: kv.csv is not a column of numbers"), "{error}");
}
