//! Writing an Excel workbook (ECMA-376). Each row is compressed as it is written: the libraries for this either hold
//! every cell in memory or need a temporary file, which a page does not have.

use std::fmt::Write as _;
use std::io::{Cursor, Write};

use tripwise_solver::{InputError, Phrase, phrase};
use zip::result::ZipResult;
use zip::write::{SimpleFileOptions, ZipWriter};

use crate::export::{Printed, unambiguous};
use crate::sheet::column_letters;
use crate::tables::Value;
use crate::text::Decimal;

/// Excel's own limits.
const MOST_ROWS: usize = 1 << 20;
const MOST_COLUMNS: usize = 1 << 14;
const MOST_CHARACTERS: usize = 32_767;

const SCHEMAS: &str = "http://schemas.openxmlformats.org";
const CONTENT: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml";

/// The cell formats are, in order: plain, bold, and text.
const STYLES: &str = concat!(
    r#"<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>"#,
    r#"<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>"#,
    r#"<fills count="2"><fill><patternFill patternType="none"/></fill>"#,
    r#"<fill><patternFill patternType="gray125"/></fill></fills>"#,
    r#"<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>"#,
    r#"<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>"#,
    r#"<cellXfs count="3"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>"#,
    r#"<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/>"#,
    r#"<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/></cellXfs>"#,
    r#"<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>"#,
);
const FROZEN_HEADINGS: &str = concat!(
    r#"<sheetViews><sheetView workbookViewId="0">"#,
    r#"<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>"#,
    r#"<selection pane="bottomLeft"/></sheetView></sheetViews>"#,
);

type Archive = ZipWriter<Cursor<Vec<u8>>>;

/// A workbook with a sheet for each table. Texts are written as texts, so none is ever a formula. The same tables give
/// the same bytes.
pub fn workbook(tables: &[Printed]) -> Result<Vec<u8>, InputError> {
    let refused = |cause: Phrase| InputError::at("", phrase!("The workbook cannot be written: {0}", cause));
    if let Some(table) = tables.iter().find(|table| !fits(table)) {
        return Err(refused(phrase!(
            "\"{0}\" has more than the {1} rows, {2} columns or {3} characters a cell that Excel takes. Export CSV files instead.",
            &table.name,
            MOST_ROWS,
            MOST_COLUMNS,
            MOST_CHARACTERS
        )));
    }
    // A workbook must have a sheet.
    let blank = [Printed { name: "Sheet1".to_owned(), ..Printed::default() }];
    write(if tables.is_empty() { &blank } else { tables })
        .map_err(|error| refused(phrase!("{0}", error.to_string())))
}

fn fits(table: &Printed) -> bool {
    let is_short = |value: &Value| {
        matches!(value, Value::Number(_)) || value.show(Decimal::Point).chars().count() <= MOST_CHARACTERS
    };
    table.rows.len() < MOST_ROWS
        && table.headings.len() <= MOST_COLUMNS
        && table.rows.iter().all(|row| row.iter().all(is_short))
}

fn write(tables: &[Printed]) -> ZipResult<Vec<u8>> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let (mut types, mut sheets, mut links) = (String::new(), String::new(), String::new());
    let kind_of = |path: &str, kind: &str| {
        format!(r#"<Override PartName="/xl/{path}.xml" ContentType="{CONTENT}.{kind}+xml"/>"#)
    };
    let link = |number: usize, kind: &str, path: &str| {
        format!(
            r#"<Relationship Id="rId{number}" Type="{SCHEMAS}/officeDocument/2006/relationships/{kind}" Target="{path}.xml"/>"#
        )
    };
    for (table, number) in tables.iter().zip(1..) {
        let path = format!("worksheets/sheet{number}");
        types += &kind_of(&path, "worksheet");
        sheets +=
            &format!(r#"<sheet name="{}" sheetId="{number}" r:id="rId{number}"/>"#, escaped(&table.name));
        links += &link(number, "worksheet", &path);
    }
    types += &(kind_of("workbook", "sheet.main") + &kind_of("styles", "styles"));
    links += &link(tables.len() + 1, "styles", "styles");
    let relationships = |links: String| {
        format!(r#"<Relationships xmlns="{SCHEMAS}/package/2006/relationships">{links}</Relationships>"#)
    };
    let main = format!(r#"xmlns="{SCHEMAS}/spreadsheetml/2006/main""#);
    let parts = [
        (
            "[Content_Types].xml",
            format!(
                r#"<Types xmlns="{SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>{types}</Types>"#
            ),
        ),
        ("_rels/.rels", relationships(link(1, "officeDocument", "xl/workbook"))),
        ("xl/_rels/workbook.xml.rels", relationships(links)),
        (
            "xl/workbook.xml",
            format!(
                r#"<workbook {main} xmlns:r="{SCHEMAS}/officeDocument/2006/relationships"><bookViews><workbookView/></bookViews><sheets>{sheets}</sheets></workbook>"#
            ),
        ),
        ("xl/styles.xml", format!("<styleSheet {main}>{STYLES}</styleSheet>")),
    ];
    for (name, xml) in parts {
        start(&mut archive, name, &xml)?;
    }
    for (table, number) in tables.iter().zip(1..) {
        start(&mut archive, &format!("xl/worksheets/sheet{number}.xml"), &format!("<worksheet {main}>"))?;
        write_sheet(&mut archive, table)?;
    }
    Ok(archive.finish()?.into_inner())
}

fn start(archive: &mut Archive, name: &str, xml: &str) -> ZipResult<()> {
    archive.start_file(name, SimpleFileOptions::default().compression_level(Some(3)))?;
    Ok(write!(archive, "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n{xml}")?)
}

fn write_sheet(archive: &mut Archive, table: &Printed) -> ZipResult<()> {
    let names = Vec::from_iter((0..table.headings.len()).map(column_letters));
    // Excel would take a CT that is typed into the column for a date or a time.
    let is_text = |column: usize| table.headings[column] == "ct";
    let mut xml = FROZEN_HEADINGS.to_owned();
    if let Some(last) = names.last() {
        xml.insert_str(0, &format!(r#"<dimension ref="A1:{last}{}"/>"#, table.rows.len() + 1));
        let first_rows = Vec::from_iter(table.rows.iter().take(100));
        xml += "<cols>";
        for (column, heading) in table.headings.iter().enumerate() {
            let texts = first_rows.iter().filter_map(|row| Some(row.get(column)?.show(Decimal::Point).len()));
            let width = texts.fold(heading.len(), usize::max).clamp(8, 50) + 2;
            let (number, style) = (column + 1, if is_text(column) { r#" style="2""# } else { "" });
            xml +=
                &format!(r#"<col min="{number}" max="{number}" width="{width}.71"{style} customWidth="1"/>"#);
        }
        xml += "</cols>";
    }
    xml += "<sheetData>";
    let headings = table.headings.iter().cloned().map(Value::Text).collect();
    for (values, row) in std::iter::once(headings).chain(table.rows.iter()).zip(1..) {
        xml += &format!(r#"<row r="{row}">"#);
        for (column, (value, name)) in values.iter().zip(&names).enumerate() {
            let style = match row {
                1 => r#" s="1""#,
                _ if is_text(column) => r#" s="2""#,
                _ => "",
            };
            write_cell(&mut xml, format_args!(r#"r="{name}{row}"{style}"#), value);
        }
        xml += "</row>";
        if xml.len() > 1 << 16 {
            archive.write_all(xml.as_bytes())?;
            xml.clear();
        }
    }
    xml += "</sheetData></worksheet>";
    Ok(archive.write_all(xml.as_bytes())?)
}

fn write_cell(xml: &mut String, attributes: std::fmt::Arguments<'_>, value: &Value) {
    // Writing to a string cannot fail.
    let _ = match value {
        Value::Empty => Ok(()),
        Value::Text(text) if text.is_empty() => Ok(()),
        Value::Number(number) if number.is_finite() => write!(xml, "<c {attributes}><v>{number}</v></c>"),
        Value::Flag(flag) => write!(xml, r#"<c {attributes} t="b"><v>{}</v></c>"#, u8::from(*flag)),
        _ => {
            let text = escaped(&unambiguous(value, Decimal::Point));
            let space = if text.trim() == text { "" } else { r#" xml:space="preserve""# };
            write!(xml, r#"<c {attributes} t="inlineStr"><is><t{space}>{text}</t></is></c>"#)
        }
    };
}

/// What XML cannot hold is written as `_x000D_`, and so is the first character of a text that looks like that.
fn escaped(text: &str) -> String {
    let looks_escaped = |rest: &[u8]| matches!(rest.get(..7), Some([_, b'x', digits @ .., b'_']) if digits.iter().all(u8::is_ascii_hexdigit));
    let mut xml = String::with_capacity(text.len());
    for (at, character) in text.char_indices() {
        match character {
            '&' => xml += "&amp;",
            '<' => xml += "&lt;",
            '>' => xml += "&gt;",
            '"' => xml += "&quot;",
            '_' if looks_escaped(&text.as_bytes()[at..]) => xml += "_x005F_",
            '\0'..='\x08' | '\x0b'..='\x1f' | '\u{fffe}' | '\u{ffff}' => {
                xml += &format!("_x{:04X}_", u32::from(character));
            }
            _ => xml.push(character),
        }
    }
    xml
}
