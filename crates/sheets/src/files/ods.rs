//! OpenDocument spreadsheets (ODF 1.3 part 3, section 9), packed or flat.
//!
//! calamine's reader is not used: it builds whole grids, and keeps neither merges nor percentages.

use std::collections::BTreeSet;
use std::io::{BufRead, BufReader, Cursor};

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use tripwise_solver::InputError;

use super::book::{Book, damaged, too_much};
use super::formats::{Format, UNCALCULATED};
use super::merges::Merge;
use crate::sheet::{Content, MOST_CELL_BYTES, MOST_COLUMNS, Sheet};
use crate::text::trimmed;

const MOST_HIDING_STYLES: usize = 10_000;

pub(super) fn read(name: &str, bytes: &[u8]) -> Result<Vec<Sheet>, InputError> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|error| damaged(name, error))?;
    let content = archive.by_name("content.xml").map_err(|error| damaged(name, error))?;
    read_flat(name, BufReader::new(content))
}

pub(super) fn read_flat(name: &str, content: impl BufRead) -> Result<Vec<Sheet>, InputError> {
    let mut xml = Xml { name, reader: Reader::from_reader(content) };
    xml.reader.config_mut().expand_empty_elements = true;
    let (mut book, mut buffer) = (Book::new(name), Vec::new());
    let (mut style, mut hiding_styles) = (String::new(), BTreeSet::new());
    let mut next_row = None;
    loop {
        match xml.next(&mut buffer)? {
            Event::Start(tag) => match (tag.local_name().as_ref(), &mut next_row) {
                ("style", _) => style = attribute(&tag, "name").unwrap_or_default(),
                ("table-properties", _)
                    if attribute(&tag, "display").is_some_and(|shown| shown == "false") =>
                {
                    hiding_styles.insert(std::mem::take(&mut style));
                    if hiding_styles.len() > MOST_HIDING_STYLES {
                        return Err(too_much(name));
                    }
                }
                ("table", _) => {
                    let is_hidden =
                        attribute(&tag, "style-name").is_some_and(|own| hiding_styles.contains(&own));
                    book.begin_sheet(&attribute(&tag, "name").unwrap_or_default(), is_hidden)?;
                    next_row = Some(0_u32);
                }
                ("table-row", Some(row)) => {
                    let rows = *row..row.saturating_add(count(&tag, "number-rows-repeated"));
                    *row = rows.end;
                    put_rows(&mut book, rows, &xml.row()?)?;
                }
                // These may hold tables that are not sheets.
                ("shapes" | "dde-links" | "tracked-changes" | "master-styles", _) => xml.skip()?,
                _ => {}
            },
            Event::End(tag) if tag.local_name().as_ref() == "body" => return book.finish(),
            _ => {}
        }
    }
}

/// Like cells, side by side, that are not empty.
struct Run {
    columns: std::ops::Range<u32>,
    text: String,
    content: Content,
    /// The rows and the columns that each covers.
    span: (u32, u32),
}

fn put_rows(book: &mut Book<'_>, rows: std::ops::Range<u32>, runs: &[Run]) -> Result<(), InputError> {
    // Rows of which nothing is kept would never reach a limit, however often they are repeated.
    let is_kept = runs.first().is_some_and(|run| (run.columns.start as usize) < MOST_COLUMNS);
    for row in rows.take(if is_kept { usize::MAX } else { 1 }) {
        for Run { columns, text, content, span } in runs {
            for column in columns.clone() {
                book.put(row, column, text, *content)?;
                if *span != (1, 1) {
                    let last = (row.saturating_add(span.0 - 1), column.saturating_add(span.1 - 1));
                    book.merge(Merge { first: (row, column), last })?;
                }
            }
        }
    }
    Ok(())
}

struct Xml<'n, R> {
    name: &'n str,
    reader: Reader<R>,
}

impl<R: BufRead> Xml<'_, R> {
    /// The body ends before the file does.
    fn next<'b>(&mut self, buffer: &'b mut Vec<u8>) -> Result<Event<'b>, InputError> {
        buffer.clear();
        match self.reader.read_event_into(buffer) {
            Ok(Event::Eof) => Err(damaged(self.name, std::io::ErrorKind::UnexpectedEof)),
            event => event.map_err(|error| damaged(self.name, error)),
        }
    }

    /// Goes to the end of the element that has just begun.
    fn skip(&mut self) -> Result<(), InputError> {
        let (mut buffer, mut depth) = (Vec::new(), 1_usize);
        while depth > 0 {
            match self.next(&mut buffer)? {
                Event::Start(_) => depth += 1,
                Event::End(_) => depth -= 1,
                _ => {}
            }
        }
        Ok(())
    }

    fn row(&mut self) -> Result<Vec<Run>, InputError> {
        // One column past the limit is kept, for the sheet to say that it has more.
        let beyond = MOST_COLUMNS as u32;
        let (mut buffer, mut runs, mut column) = (Vec::new(), Vec::<Run>::new(), 0);
        loop {
            match self.next(&mut buffer)? {
                Event::Start(tag) => {
                    let end = count(&tag, "number-columns-repeated").saturating_add(column).min(beyond + 1);
                    let (text, content) = value(&tag, self.paragraphs()?);
                    if !trimmed(&text).is_empty() && runs.last().is_none_or(|run| run.columns.end <= beyond) {
                        let span =
                            (count(&tag, "number-rows-spanned"), count(&tag, "number-columns-spanned"));
                        runs.push(Run { columns: column..end, text, content, span });
                    }
                    column = end.min(beyond);
                }
                Event::End(_) => return Ok(runs),
                _ => {}
            }
        }
    }

    /// The text of the cell that has just begun, without its comment and its drawings.
    fn paragraphs(&mut self) -> Result<Option<String>, InputError> {
        let (mut buffer, mut depth, mut whole) = (Vec::new(), 0_usize, None::<String>);
        loop {
            match (self.next(&mut buffer)?, whole.as_mut().filter(|_| depth > 0)) {
                (Event::Start(tag), None) if ["p", "h"].contains(&tag.local_name().as_ref()) => {
                    whole = Some(whole.map_or_else(String::new, |text| text + "\n"));
                    depth = 1;
                }
                (Event::Start(_), None) => self.skip()?,
                (Event::Start(tag), Some(text)) => {
                    match tag.local_name().as_ref() {
                        "s" => text.extend((0..count(&tag, "c").min(100)).map(|_| ' ')),
                        "tab" => text.push('\t'),
                        "line-break" => text.push('\n'),
                        _ => {}
                    }
                    depth += 1;
                }
                (Event::Text(part), Some(text)) => text.push_str(&part.xml10_content()),
                (Event::CData(part), Some(text)) => text.push_str(&part.xml10_content()),
                (Event::GeneralRef(entity), Some(text)) => {
                    let entity = format!("&{};", &*entity);
                    text.push_str(
                        &quick_xml::escape::unescape(&entity).map_err(|error| damaged(self.name, error))?,
                    );
                }
                (Event::End(_), None) => return Ok(whole),
                (Event::End(_), Some(_)) => depth -= 1,
                _ => {}
            }
            if whole.as_ref().is_some_and(|text| text.len() > MOST_CELL_BYTES) {
                return Err(damaged(self.name, std::io::ErrorKind::FileTooLarge));
            }
        }
    }
}

fn value(cell: &BytesStart<'_>, shown: Option<String>) -> (String, Content) {
    let number = |format: Format| Some(format.show(attribute(cell, "value")?.trim().parse().ok()?, false));
    let typed = match attribute(cell, "value-type").unwrap_or_default().as_str() {
        // LibreOffice saves a flag that came from an xlsx as a number.
        "float" if matches!(shown.as_deref(), Some("TRUE" | "FALSE")) => {
            shown.as_ref().map(|flag| (flag.to_lowercase(), Content::Text))
        }
        "float" | "currency" => number(Format::Plain),
        "percentage" => number(Format::Percent),
        "boolean" => attribute(cell, "boolean-value").map(|flag| (flag, Content::Text)),
        "date" => attribute(cell, "date-value")
            .map(|date| (date.trim_end_matches("T00:00:00").into(), Content::Date)),
        "time" => attribute(cell, "time-value")
            .and_then(|time| days(&time))
            .map(|days| if days < 1.0 { Format::Date } else { Format::Duration }.show(days, false)),
        "error" => Some((shown.clone().unwrap_or_else(|| "#N/A".into()), Content::Error)),
        _ => attribute(cell, "string-value").map(|text| (text, Content::Text)),
    };
    typed.or_else(|| Some((shown?, Content::Text))).unwrap_or_else(|| match attribute(cell, "formula") {
        Some(_) => (UNCALCULATED.into(), Content::Uncalculated),
        None => (String::new(), Content::Text),
    })
}

/// Of a duration such as PT1200H05M00S.
fn days(duration: &str) -> Option<f64> {
    let terms = duration.strip_prefix('P')?.replace('T', "");
    let term = |term: &str| {
        let per_day = [('D', 1.0), ('H', 24.0), ('M', 1440.0), ('S', 86_400.0)];
        per_day.iter().find_map(|(unit, count)| Some(term.strip_suffix(*unit)?.parse::<f64>().ok()? / count))
    };
    terms.split_inclusive(char::is_alphabetic).map(term).sum()
}

/// The last of that name, since LibreOffice adds a second `value-type` that tells errors from texts.
fn attribute(tag: &BytesStart<'_>, name: &str) -> Option<String> {
    let mut all = tag.attributes();
    let named =
        all.with_checks(false).map_while(Result::ok).filter(|it| it.key.local_name().as_ref() == name);
    Some(named.last()?.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned())
}

fn count(tag: &BytesStart<'_>, name: &str) -> u32 {
    attribute(tag, name).and_then(|count| count.parse().ok()).unwrap_or(1).max(1)
}
