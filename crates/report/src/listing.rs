//! Results as tables, for the command, the report and exported sheets alike.

use tripwise_sheets::{Printed, RESULT_PREFIX, Row, Value};
use tripwise_solver::feeder::{InvestmentFront, Layout, Reliability};
use tripwise_solver::modernisation::{Front, Plan, Robustness};
use tripwise_solver::network::FaultTable;
use tripwise_solver::protection::{Audit, RelaySetting};
use tripwise_solver::study::DeviceKind;
use tripwise_solver::{Phrase, phrase};

use crate::language::{self, Language, say};
use crate::words;

/// A table of results. Its numbers keep all their digits until they are shown.
#[derive(Debug, Clone)]
pub struct Listing {
    /// Of its sheet or file, in every language.
    pub name: &'static str,
    pub title: Phrase,
    /// Each heading, with the decimals that people are shown; `None` for text, and for numbers shown whole.
    pub columns: Vec<(Phrase, Option<u8>)>,
    pub rows: Vec<Row>,
}

impl Listing {
    fn new<const N: usize>(
        name: &'static str,
        title: Phrase,
        columns: [(Phrase, Option<u8>); N],
        rows: impl Iterator<Item = [Value; N]>,
    ) -> Self {
        Self { name, title, columns: columns.into(), rows: rows.map(Vec::from).collect() }
    }

    pub fn headings(&self) -> Vec<String> {
        self.columns.iter().map(|(heading, _)| say(heading)).collect()
    }

    /// A row as people are shown it.
    pub fn shown(&self, row: &Row) -> Vec<String> {
        let cell = |(value, (_, decimals)): (&Value, &(Phrase, Option<u8>))| match (value, decimals) {
            (Value::Number(number), Some(decimals)) => language::fixed(*number, *decimals),
            (Value::Empty, Some(_)) => "-".to_owned(),
            (Value::Texts(texts), _) => texts.join(", "),
            _ => value.show(Language::current().decimal()),
        };
        row.iter().zip(&self.columns).map(cell).collect()
    }

    /// Whether a column's figures line up on the right.
    pub fn is_figures(&self, column: usize) -> bool {
        self.columns[column].1.is_some()
    }

    /// Import passes by a sheet with this kind of name.
    pub fn printed(self) -> Printed {
        Printed { name: format!("{RESULT_PREFIX}{}", self.name), headings: self.headings(), rows: self.rows }
    }
}

fn text(text: impl Into<String>) -> Value {
    Value::Text(text.into())
}

pub(crate) fn said(phrase: &Phrase) -> Value {
    Value::Text(say(phrase))
}

fn number(value: impl Into<Option<f64>>) -> Value {
    value.into().map_or(Value::Empty, Value::Number)
}

fn count(count: usize) -> Value {
    Value::Number(count as f64)
}

fn holds(holds: bool) -> Value {
    said(&if holds { phrase!("holds") } else { phrase!("FAILS") })
}

/// Settings are shown whole: a rounded dial may not coordinate.
pub fn settings(settings: &[RelaySetting]) -> Listing {
    let columns = [phrase!("Relay"), phrase!("Curve"), phrase!("Pickup (secondary A)"), phrase!("TMS")]
        .map(|heading| (heading, None));
    let rows = settings
        .iter()
        .map(|set| [text(&set.relay), text(&set.curve), number(set.pickup_a), number(set.tms)]);
    Listing::new("settings", phrase!("Settings"), columns, rows)
}

pub fn margins(audit: &Audit) -> Listing {
    let columns = [
        (phrase!("Primary"), None),
        (phrase!("Backup"), None),
        (phrase!("Location"), None),
        (phrase!("Scenario"), None),
        (phrase!("Primary (s)"), Some(4)),
        (phrase!("Backup (s)"), Some(4)),
        (phrase!("Margin (s)"), Some(4)),
        (phrase!("CTI (s)"), Some(4)),
        (phrase!("Verdict"), None),
    ];
    let rows = audit.pairs.iter().map(|pair| {
        let [primary, backup, location, scenario] =
            [&pair.primary, &pair.backup, &pair.location, &pair.scenario].map(text);
        let verdict = if pair.blind { said(&phrase!("blind")) } else { holds(pair.holds) };
        [
            primary,
            backup,
            location,
            scenario,
            number(pair.primary_time_s),
            number(pair.backup_time_s),
            number(pair.margin_s),
            number(pair.cti_s),
            verdict,
        ]
    });
    Listing::new("margins", phrase!("Margins"), columns, rows)
}

/// It has no rows if there is only one scenario.
pub fn scenarios(audit: &Audit) -> Listing {
    let columns = [
        (phrase!("Scenario"), None),
        (phrase!("State"), None),
        (phrase!("Verdict"), None),
        (phrase!("Violations"), Some(0)),
        (phrase!("Blind pairs"), Some(0)),
        (phrase!("Least margin (s)"), Some(4)),
    ];
    let rows = audit.scenarios.iter().filter(|_| audit.scenarios.len() > 1).map(|verdict| {
        let state = said(&if verdict.on { phrase!("on") } else { phrase!("off") });
        [
            text(&verdict.scenario),
            state,
            holds(verdict.violations == 0),
            count(verdict.violations),
            count(verdict.blind_pairs),
            number(verdict.least_margin_s),
        ]
    });
    Listing::new("scenarios", phrase!("Scenarios"), columns, rows)
}

pub fn front(front: &Front) -> Listing {
    let columns = [
        (phrase!("Count"), Some(0)),
        (phrase!("Cost"), Some(2)),
        (phrase!("Total (s)"), Some(4)),
        (phrase!("Bound (s)"), Some(4)),
        (phrase!("Status"), None),
        (phrase!("Replaced"), None),
    ];
    let rows = front.front.iter().map(|point| {
        let status = said(&words::status(point.status));
        [
            count(point.count),
            number(point.cost),
            number(point.total_time_s),
            number(point.lower_bound_s),
            status,
            Value::Texts(point.replaced.clone()),
        ]
    });
    Listing::new("front", phrase!("Front"), columns, rows)
}

pub fn phases(plan: &Plan) -> Listing {
    let columns = [
        (phrase!("Phase"), Some(0)),
        (phrase!("Cost so far"), Some(2)),
        (phrase!("Total (s)"), Some(4)),
        (phrase!("Loss (s)"), Some(4)),
        (phrase!("Replaced in it"), None),
    ];
    let rows = plan.phases.iter().zip(1..).map(|(phase, place)| {
        [
            count(place),
            number(phase.point.cost),
            number(phase.point.total_time_s),
            number(phase.loss_s),
            Value::Texts(phase.added.clone()),
        ]
    });
    Listing::new("phases", phrase!("Phases"), columns, rows)
}

pub fn robustness(front: &Front, matrix: &Robustness) -> Listing {
    let scenarios = matrix.scenarios.iter().map(|scenario| (phrase!("{0}", scenario), None));
    let rows = front.front.iter().zip(&matrix.rows).filter(|(_, row)| !row.is_empty()).map(|(point, row)| {
        std::iter::once(count(point.count))
            .chain(row.iter().map(|outcome| said(&words::robustness(outcome.verdict))))
            .collect()
    });
    let columns = std::iter::once((phrase!("Count"), Some(0))).chain(scenarios).collect();
    Listing { name: "robustness", title: phrase!("Robustness"), columns, rows: rows.collect() }
}

/// The indices of some layouts side by side.
pub fn indices(layouts: &[(Phrase, &Reliability)]) -> Listing {
    let mut rows: Vec<Row> = Vec::new();
    for (_, layout) in layouts {
        for (row, (name, _, value)) in words::indices(layout).into_iter().enumerate() {
            rows.extend((row == rows.len()).then(|| vec![said(&name)]));
            rows[row].push(number(value));
        }
    }
    let columns = std::iter::once((phrase!("Index"), None))
        .chain(layouts.iter().map(|(name, _)| (name.clone(), Some(6))))
        .collect();
    Listing { name: "indices", title: phrase!("Indices"), columns, rows }
}

pub fn sections(reliability: &Reliability) -> Listing {
    let columns = [
        (phrase!("Section"), None),
        (phrase!("Outage (h/yr)"), Some(4)),
        (phrase!("Interruptions (/yr)"), Some(4)),
        (phrase!("Momentary (/yr)"), Some(4)),
        (phrase!("Not supplied (MWh/yr)"), Some(4)),
    ];
    let rows = reliability.sections.iter().map(|own| {
        [
            text(&own.section),
            number(own.outage_h),
            number(own.interruptions),
            number(own.momentary_interruptions),
            number(own.energy_not_supplied_mwh),
        ]
    });
    Listing::new("sections", phrase!("Reliability of each section"), columns, rows)
}

fn sections_with(layout: &Layout, kind: DeviceKind) -> Vec<String> {
    layout.devices.iter().filter(|device| device.kind == kind).map(|device| device.section.clone()).collect()
}

pub fn layout(layout: &Layout) -> Listing {
    let placed = DeviceKind::all()
        .map(|kind| (kind, sections_with(layout, kind)))
        .filter(|(_, sections)| !sections.is_empty());
    let rows = placed.map(|(kind, sections)| [said(&words::device(kind)), Value::Texts(sections)]);
    Listing::new(
        "layout",
        phrase!("Proposed devices"),
        [(phrase!("Device"), None), (phrase!("Sections"), None)],
        rows,
    )
}

pub fn investment(result: &InvestmentFront) -> Listing {
    let figures = [
        (phrase!("Status"), None),
        (phrase!("Cost"), Some(2)),
        (phrase!("Index (h)"), Some(4)),
        (phrase!("Bound (h)"), Some(4)),
    ];
    let rows = result.front.iter().map(|layout| {
        let figures = [
            said(&words::status(layout.status)),
            number(layout.cost),
            number(layout.objective_h()),
            number(layout.lower_bound_h),
        ];
        figures
            .into_iter()
            .chain(DeviceKind::all().map(|kind| count(sections_with(layout, kind).len())))
            .collect()
    });
    let columns =
        figures.into_iter().chain(DeviceKind::all().map(|kind| (words::device(kind), Some(0)))).collect();
    Listing { name: "investment", title: phrase!("Investment"), columns, rows: rows.collect() }
}

pub fn bus_levels(table: &FaultTable) -> Listing {
    let rows = table.buses.iter().map(|level| [text(&level.bus), number(level.current_a)]);
    Listing::new(
        "bus levels",
        phrase!("Fault levels"),
        [(phrase!("Bus"), None), (phrase!("Fault current (A)"), Some(1))],
        rows,
    )
}

pub fn faults(table: &FaultTable) -> Listing {
    let columns = [
        (phrase!("Scenario"), None),
        (phrase!("Location"), None),
        (phrase!("Primary"), None),
        (phrase!("Backup"), None),
        (phrase!("Primary (A)"), Some(1)),
        (phrase!("Backup (A)"), Some(1)),
    ];
    let rows = table.faults.iter().flat_map(|fault| {
        fault.backups.iter().map(Some).chain(fault.backups.is_empty().then_some(None)).map(|backup| {
            let (name, current_a) = (
                backup.map_or(Value::Empty, |backup| text(&backup.relay)),
                number(backup.map(|backup| backup.current_a)),
            );
            [
                text(fault.scenario_name()),
                text(&fault.location),
                text(&fault.relay),
                name,
                number(fault.current_a),
                current_a,
            ]
        })
    });
    Listing::new("faults", phrase!("Fault currents"), columns, rows)
}
