//! The report as one HTML file. It has no script, and its policy lets it load nothing.

use tripwise_solver::{Phrase, Study, phrase};

use super::block::Block;
use crate::chart::escaped;
use crate::language::{Language, decimal, say};
use crate::listing::Listing;

/// Some hundreds of pages. The workbook has every row.
const MOST_ROWS: usize = 10_000;

pub(super) fn write(study: &Study, maker: &Phrase, blocks: &[Block]) -> String {
    let name = if study.name.is_empty() { said(&phrase!("Untitled study")) } else { escaped(&study.name) };
    let source = study
        .source
        .iter()
        .map(|source| format!("<p class=\"soft\">{}</p>", escaped(source)))
        .collect::<String>();
    format!(
        "<!doctype html>\n<html lang=\"{tag}\">\n<meta charset=\"utf-8\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{name}</title>\n<style>\n{style}</style>\n\
         <header><p class=\"soft\">{maker}</p><h1>{name}</h1>{source}<p class=\"notice\">{notice}</p></header>\n\
         <main>\n{body}</main>\n<footer><p>{prepared}</p><p>{reviewed}</p><p>{date}</p></footer>\n</html>\n",
        tag = Language::current().tag(),
        style = include_str!("report.css"),
        maker = said(maker),
        notice = said(&phrase!("Settings need an engineer's review before they go into service.")),
        body = blocks.iter().map(block).collect::<String>(),
        prepared = said(&phrase!("Prepared by")),
        reviewed = said(&phrase!("Reviewed by")),
        date = said(&phrase!("Date")),
    )
}

fn said(phrase: &Phrase) -> String {
    escaped(&say(phrase))
}

fn block(block: &Block) -> String {
    match block {
        Block::Chapter(title) => format!("<h2>{}</h2>\n", said(title)),
        Block::Answer(sentence) => format!("<p class=\"answer\">{}</p>\n", said(sentence)),
        Block::Paragraph(sentence) => format!("<p>{}</p>\n", said(sentence)),
        Block::List(_, items) if items.is_empty() => String::new(),
        Block::List(title, items) => {
            let texts = items.iter().take(MOST_ROWS).flatten().map(|item| item.show(decimal()));
            let shown: String = texts.map(|text| format!("<li>{}</li>\n", escaped(&text))).collect();
            format!("<h3>{}</h3>\n<ul>\n{shown}</ul>\n{}", said(title), left_out(items.len()))
        }
        Block::Result(listing) | Block::Input(listing) if listing.rows.is_empty() => String::new(),
        Block::Result(listing) | Block::Input(listing) => table(listing),
        Block::Exported(_) => String::new(),
        Block::Visit { values, purposes, exposed } => format!(
            "<section class=\"visit\">\n{}<ul>\n{}</ul>\n{}<p class=\"signed\">{}</p>\n</section>\n",
            table(values),
            String::from_iter(purposes.iter().map(|line| format!("<li>{}</li>\n", said(line)))),
            String::from_iter(exposed.iter().map(|line| format!("<p class=\"notice\">{}</p>\n", said(line)))),
            said(&phrase!("Set and tested by, and date:")),
        ),
        Block::Figure(figure) => {
            format!("<figure><figcaption>{}</figcaption>\n{}</figure>\n", said(&figure.title), figure.svg)
        }
    }
}

fn table(listing: &Listing) -> String {
    let line = |tag: &str, cells: Vec<String>| {
        let class = |column: usize| if listing.is_figures(column) { " class=\"figures\"" } else { "" };
        let cells: String = cells
            .iter()
            .enumerate()
            .map(|(column, cell)| format!("<{tag}{}>{}</{tag}>", class(column), escaped(cell)))
            .collect();
        format!("<tr>{cells}</tr>\n")
    };
    let head = line("th", listing.headings());
    let body: String =
        listing.rows.iter().take(MOST_ROWS).map(|row| line("td", listing.shown(&row))).collect();
    format!(
        "<h3>{}</h3>\n<table>\n<thead>{head}</thead>\n<tbody>\n{body}</tbody>\n</table>\n{}",
        said(&listing.title),
        left_out(listing.rows.len())
    )
}

fn left_out(rows: usize) -> String {
    if rows > MOST_ROWS {
        format!("<p>{}</p>\n", said(&phrase!("{0} more are in the exported workbook.", rows - MOST_ROWS)))
    } else {
        String::new()
    }
}
