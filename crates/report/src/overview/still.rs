//! The overview as HTML without behaviour. The site's build makes it, and the page shows it until its solver has loaded.

use tripwise_solver::coordination::Coordination;
use tripwise_solver::protection::Scheme;
use tripwise_solver::{InputError, Phrase, Study, phrase};

use crate::chart::network::{OneLine, Switching, Trial, Wiring};
use crate::chart::{Camera, Point, Route, Scene, TimeCurrentChart, View, escaped};
use crate::language::say;
use crate::words;

/// As the page lays them out on a screen of 1366 by 768.
const DIAGRAM_PX: Point = (372.0, 448.0);
const CHART_PX: Point = (466.0, 448.0);

/// Its classes are those of the page's styles.
pub fn still(study: &Study, result: &Coordination) -> Result<String, InputError> {
    let (scheme, settings) = (Scheme::new(study)?, super::in_order(study, result.all_settings()));
    let audit = scheme.check(&settings)?;
    let element =
        super::first_element(study, &audit).ok_or_else(|| InputError::at("", words::verdict(&audit)))?;
    let wiring = &Wiring::new(study);
    let path = Route::of(&audit, &element, &wiring.remoteness()).path();
    let chart = TimeCurrentChart::along(&scheme, &settings, &audit, &path).referred(study);
    let marked = &Vec::from_iter(chart.elements().map(|element| element.relay.clone()));
    let (positions, switching) = (&wiring.positions(), &Switching::default());
    let trial = Trial { marked, ..Trial::default() };
    let diagram = OneLine { wiring, positions, switching, unsupplied: &[], trial, say: &say }
        .scene(View::new(wiring.extent(positions), DIAGRAM_PX, Camera::default()));

    let row = |tag: &str, cells: &[Phrase]| {
        let cells = cells.iter().map(|cell| format!("<{tag}>{}</{tag}>", html(cell)));
        format!("<tr>{}</tr>", String::from_iter(cells))
    };
    let rows = String::from_iter(settings.iter().map(|own| row("td", &super::cells(study, &scheme, own))));
    let title = phrase!("Settings");
    let table = format!(
        r#"<div class="table" tabindex="0" role="region" aria-label="{}"><table>{}{rows}</table></div>"#,
        html(&title),
        row("th", &super::headings())
    );
    let warnings =
        audit.warnings.iter().map(|warning| format!("<li>{}</li>", html(&words::warning(warning))));
    Ok(format!(
        r#"<section class="answer good"><div role="status"><h2>{}</h2><p>{} {}</p></div><div class="scope"><details class="coverage"><summary>{}</summary><ul tabindex="0">{}</ul></details></div></section><div class="desk overview">{}{}{}</div>"#,
        html(&super::headline(&audit)),
        html(&super::speed(result)),
        html(&phrase!("Solved when this page was built. Loading the solver, to solve it again here…")),
        html(&super::scope(&audit)),
        String::from_iter(warnings),
        picture(&phrase!("One-line diagram"), &phrase!("{0}", ""), &diagram),
        picture(&phrase!("Time-current curves"), &super::path_note(&element), &chart.scene(CHART_PX, &say)),
        panel(&title, &super::settings_note(phrase!("Proposed")), &table),
    ))
}

fn html(words: &Phrase) -> String {
    escaped(&say(words)).replace('"', "&quot;")
}

fn panel(title: &Phrase, note: &Phrase, content: &str) -> String {
    format!(
        r#"<section class="panel"><header><h2>{}</h2><p>{}</p></header>{content}</section>"#,
        html(title),
        html(note)
    )
}

fn picture(title: &Phrase, note: &Phrase, scene: &Scene) -> String {
    let svg = scene.to_svg_in(&say(title), &|ink| format!("var(--{})", ink.property()));
    panel(title, note, &format!(r#"<div class="chart">{svg}</div>"#))
}
