use super::book::Book;
use super::merges::Merge;
use super::read_file;
use crate::sheet::{Cell, Content, Sheet};

fn file(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/sheets/workbooks/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// Each row's number and cells, with the content of those that are not texts, and ^ before a copy.
fn rows(sheet: &Sheet) -> Vec<String> {
    let cell = |cell: Cell<'_>| {
        let content =
            if cell.content == Content::Text { String::new() } else { format!(" {:?}", cell.content) };
        format!("{}{}{content}", if cell.is_copy { "^" } else { "" }, cell.text)
    };
    let row = |row| {
        format!("{}: {}", sheet.row_number(row), sheet.cells(row).map(cell).collect::<Vec<_>>().join("|"))
    };
    (0..sheet.row_count()).map(row).collect()
}

fn flat(rows: &str) -> String {
    format!(
        r#"<office:document ><office:body><table name="S">{rows}</table></office:body></office:document>"#
    )
}

#[test]
fn every_format_gives_what_its_user_sees() {
    for name in ["kinds.xlsx", "kinds.xls", "kinds.ods"] {
        let [shown, hidden] = &read_file("file", &file(name)).unwrap()[..] else { panic!("{name}") };
        let expected = [
            "1: Title|^Title|^Title",
            "2: R1|1.5 Number|1.5 Number|-7 Number|15% Number",
            "3: ^R1|2024-01-02 Date|1200:05|true|a  <b> Ω",
            "5: ^R1|3 Number|R2|#DIV/0! Error",
        ];
        assert_eq!(rows(shown), expected, "{name}");
        assert_eq!(
            shown.notes.iter().map(ToString::to_string).collect::<Vec<_>>(),
            ["file, Relés & TCs: merged cells are read in each row that they cover (A2:A5)."]
        );
        assert_eq!(
            [(&*shown.title, shown.is_hidden), (&hidden.title, hidden.is_hidden)],
            [("Relés & TCs", false), ("Old", true)]
        );
        assert_eq!(hidden.texts(0), [&"a".repeat(9000), &"Ω".repeat(5000), "last"], "{name}");
    }
}

#[test]
fn a_formula_without_its_value_is_neither_empty_nor_zero() {
    let last = |bytes: &[u8]| rows(&read_file("file", bytes).unwrap()[0]).pop().unwrap();
    assert_eq!(last(&file("uncalculated.xlsx")), format!("5: ^R1{}", "|=… Uncalculated".repeat(4)));
    let ods = flat(
        r#"<table-row><table-cell value-type="float" value="0"/><table-cell formula="of:=1"/></table-row>"#,
    );
    for bytes in [file("placeholders.xlsx"), file("placeholders.xls"), ods.into_bytes()] {
        assert_eq!(last(&bytes), "1: 0 Number|=… Uncalculated");
    }
}

#[test]
fn cells_out_of_order_and_merges_that_overlap() {
    let mut book = Book::new("file");
    book.begin_sheet("S", false).unwrap();
    for (row, column, text) in [(9, 2, "e"), (0, 1, "old"), (1, 0, "c"), (0, 0, "a"), (0, 1, "b")] {
        book.put(row, column, text, Content::Text).unwrap();
    }
    for first in [(1, 0), (0, 1), (0, 1), (5, 0), (9, 2)] {
        book.merge(Merge { first, last: (u32::MAX, u32::MAX) }).unwrap();
    }
    assert_eq!(rows(&book.finish().unwrap()[0]), ["1: a|b|^b", "2: c|^b|^b", "10: ^c|^b|^b"]);
}

#[test]
fn repeats_cost_only_what_they_fill() {
    let row =
        |times: u32, cells: &str| format!(r#"<table-row number-rows-repeated="{times}">{cells}</table-row>"#);
    let (gap, text) =
        (r#"<table-cell number-columns-repeated="4000000000"/>"#, "<table-cell><p>x</p></table-cell>");
    let sparse = [row(1_000_000, gap), row(2, text), row(4_000_000_000, &format!("{gap}{text}"))].concat();
    let sheet = &read_file("file", flat(&sparse).as_bytes()).unwrap()[0];
    assert_eq!(rows(sheet), ["1000001: x", "1000002: x"]);
    assert_eq!(sheet.notes[0].to_string(), "file, S: cells beyond column 256 are ignored.");
    let error = read_file("file", flat(&row(4_000_000_000, text)).as_bytes()).unwrap_err();
    assert!(error.to_string().contains("600000 rows"), "{error}");
}

#[test]
fn what_cannot_be_read_is_named() {
    let compound = |part: &str, bytes: &[u8]| {
        let mut file = cfb::CompoundFile::create(std::io::Cursor::new(Vec::new())).unwrap();
        std::io::Write::write_all(&mut file.create_stream(part).unwrap(), bytes).unwrap();
        file.into_inner().into_inner()
    };
    let zipped = |part: &str, bytes: &[u8]| {
        let mut file = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
        file.start_file(part, zip::write::SimpleFileOptions::default()).unwrap();
        std::io::Write::write_all(&mut file, bytes).unwrap();
        file.finish().unwrap().into_inner()
    };
    for (bytes, cause) in [
        (compound("EncryptedPackage", b"x"), "password"),
        (compound("Workbook", &[9, 8, 2, 0, 0, 6, 0x2f, 0, 0, 0]), "password"),
        (zipped("META-INF/manifest.xml", b"<manifest:encryption-data>"), "password"),
        (compound("Book", &[9, 8, 2, 0, 0, 5]), "Excel 95"),
        (compound("WordDocument", b"x"), "neither text nor a workbook"),
        (zipped("xl/workbook.bin", b"x"), "xlsb"),
        (zipped("content.xml", &b"<a>".repeat(200_000)), "too large"),
        (b"\xef\xbb\xbf <HTML><table>".to_vec(), "web page"),
        (b"<?xml version=\"1.0\"?><Workbook>".to_vec(), "is XML"),
    ] {
        let error = read_file("file", &bytes).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}
