//! Damaged files are read or refused, and never cause a panic.

use std::io::{Cursor, Read, Write};

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;
use tripwise_sheets::{Decimal, csv_text, read_file, study_sheets, workbook};
use tripwise_solver::Study;
use tripwise_solver::network::fault_table;

use crate::matpower::CASE;
use crate::networks::pandapower_file;
use crate::support::{example, import_files};

pub fn damaged(bytes: &[u8], seed: u64) -> Vec<u8> {
    let random = &mut Pcg32::seed_from_u64(seed);
    let mut bytes = bytes.to_vec();
    let odd = [
        "",
        "\"",
        ",",
        ";",
        "\n",
        "\0",
        "-",
        "1e999",
        "99999999999",
        "é",
        "[",
        "]",
        "(",
        "0",
        "e",
        "<",
        "%",
        "\u{feff}",
    ];
    for _ in 0..random.random_range(1..4) {
        let start = random.random_range(0..=bytes.len());
        let end = bytes.len().min(start + [0, 1, 1, 1, 5, 40, 1 << 20].choose(random).unwrap());
        let patch = if random.random_ratio(1, 6) {
            vec![random.random()]
        } else {
            odd.choose(random).unwrap().as_bytes().to_vec()
        };
        bytes.splice(start..end, patch);
    }
    bytes
}

/// Some must be read and some refused, or the damage tests little.
pub fn assert_mixed(outcomes: impl Iterator<Item = bool>) {
    let (read, refused): (Vec<bool>, Vec<bool>) = outcomes.partition(|is_read| *is_read);
    assert!(read.len() > 3 && refused.len() > 3, "{} read, {} refused", read.len(), refused.len());
}

#[test]
fn text_tables() {
    let studies = ["radial-plant", "8-bus-network", "feeder-51-case-4"].map(example);
    let files: Vec<_> = studies
        .iter()
        .flat_map(|study| {
            study_sheets(study, &ToString::to_string).into_iter().map(move |sheet| (study, sheet))
        })
        .collect();
    assert_mixed((0..300).zip(files.iter().cycle()).map(|(seed, (study, sheet))| {
        let decimal = if seed % 2 == 0 { Decimal::Point } else { Decimal::Comma };
        import_files(study, &[damaged(csv_text(sheet, decimal).as_bytes(), seed)]).is_ok()
    }));
}

fn rezipped(workbook: &[u8], mut change: impl FnMut(usize, Vec<u8>) -> Vec<u8>) -> Vec<u8> {
    let mut archive = zip::ZipArchive::new(Cursor::new(workbook)).unwrap();
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..archive.len() {
        let (mut part, mut bytes) = (archive.by_index(index).unwrap(), Vec::new());
        part.read_to_end(&mut bytes).unwrap();
        let stored =
            zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
        writer.start_file(String::from_utf8_lossy(part.name_raw()), stored).unwrap();
        writer.write_all(&change(index, bytes)).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

#[test]
fn workbooks() {
    let sound = workbook(&study_sheets(&example("radial-plant"), &ToString::to_string)[2..4]).unwrap();
    assert_mixed((0..400).map(|seed| {
        let inside = rezipped(
            &sound,
            |index, bytes| if index as u64 == seed % 11 { damaged(&bytes, seed) } else { bytes },
        );
        read_file("file", &if seed % 4 == 0 { damaged(&sound, seed) } else { inside }).is_ok()
    }));
}

#[test]
fn workbooks_of_other_formats() {
    let ods = include_bytes!("workbooks/kinds.ods");
    assert_mixed((0..400).map(|seed| {
        let is_content = |bytes: &[u8]| String::from_utf8_lossy(bytes).contains("<office:body");
        let file = rezipped(ods, |_, bytes| if is_content(&bytes) { damaged(&bytes, seed) } else { bytes });
        read_file("file", &file).is_ok()
    }));
    // Bytes are changed in place, since a shift would leave no record to read.
    assert_mixed((0..1000).map(|seed| {
        let (random, mut file) =
            (&mut Pcg32::seed_from_u64(seed), include_bytes!("workbooks/kinds.xls").to_vec());
        for _ in 0..random.random_range(1..20) {
            let at = random.random_range(8..file.len());
            file[at] = *[0, 1, 0xff, 0x7f, random.random()].choose(random).unwrap();
        }
        read_file("file", &file).is_ok()
    }));
}

#[test]
fn a_workbook_that_unpacks_to_too_much_is_refused() {
    let swollen = rezipped(
        &workbook(&[]).unwrap(),
        |index, bytes| if index == 0 { vec![b' '; 49 << 20] } else { bytes },
    );
    assert!(read_file("file", &swollen).unwrap_err().to_string().contains("unpacks to more than"));
}

#[test]
fn networks_and_studies() {
    let solve =
        |study: &Study| fault_table(study).is_ok() | tripwise_solver::feeder::reliability(study).is_ok();
    for file in [pandapower_file("station"), CASE.into()] {
        assert_mixed((0..400).map(|seed| {
            crate::support::import_network(&damaged(&file, seed))
                .is_some_and(|read| read.is_ok_and(|read| solve(&read.study)))
        }));
    }
    for text in ["8-bus-network", "rbts-bus-2"].map(|name| example(name).to_json()) {
        assert_mixed(
            (0..400).map(|seed| {
                Study::from_bytes(&damaged(text.as_bytes(), seed)).is_ok_and(|study| solve(&study))
            }),
        );
    }
}
