//! The tables of settings and margins as they are printed: in full names, primary amperes and few digits.

use tripwise_sheets::{Row, Value};
use tripwise_solver::protection::{Audit, ElementKind, PairMargin, RelaySetting};
use tripwise_solver::{Phrase, phrase};

use super::equipment::{Equipment, Stages, shown_a};
use super::issue::{Issue, Standing, decimals};
use super::{Block, Document};
use crate::listing::{self, Listing, number, said};
use crate::words;

/// A column whose cells are all empty is left out.
pub(super) fn table(title: Phrase, columns: Vec<(Phrase, Option<u8>)>, rows: &[Row]) -> Listing {
    let used =
        Vec::from_iter((0..columns.len()).filter(|at| rows.iter().any(|row| row[*at] != Value::Empty)));
    Listing {
        name: "",
        title,
        columns: used.iter().map(|at| columns[*at].clone()).collect(),
        rows: rows.iter().map(|row| Row::from_iter(used.iter().map(|at| row[*at].clone()))).collect(),
    }
}

/// The most that any number of a column has.
pub(super) fn decimals_in(rows: &[Row], columns: &[usize]) -> Option<u8> {
    let values = rows.iter().flat_map(|row| columns.iter().map(|at| &row[*at]));
    Some(
        values
            .map(|value| if let Value::Number(number) = value { decimals(*number) } else { 0 })
            .fold(0, u8::max),
    )
}

/// Milliseconds, unless a pair would then seem to keep the interval that it misses.
pub(super) fn time_decimals(audit: &Audit) -> u8 {
    let is_near = |pair: &PairMargin| pair.margin_s.is_some_and(|own_s| (own_s - pair.cti_s).abs() < 1e-3);
    if audit.pairs.iter().any(|pair| !pair.holds && is_near(pair)) { 5 } else { 3 }
}

/// Currents in whole amperes, and times with so many decimals.
pub(super) fn coarse(mut listing: Listing, time_decimals: u8) -> Listing {
    for (_, decimals) in &mut listing.columns {
        *decimals = decimals.map(|fine| if fine > 1 { time_decimals } else { 0 });
    }
    listing
}

fn schedule(
    title: Phrase,
    equipment: &Equipment<'_>,
    settings: &[RelaySetting],
    kind: ElementKind,
) -> Listing {
    let row = |stages: Stages<'_>| {
        let (set, high_set_a) = (stages.setting, stages.high_set.map(|(pickup_a, _)| pickup_a));
        vec![
            Value::Text(set.relay.clone()),
            number(equipment.sites.get(&set.relay).map(|site| site.kv)),
            Value::Text(stages.ct.to_owned()),
            Value::Text(stages.function.clone()),
            said(&stages.curve()),
            number(set.pickup_a),
            number(shown_a(stages.primary_a(set.pickup_a))),
            number(set.tms),
            number(high_set_a),
            number(high_set_a.map(|own_a| shown_a(stages.primary_a(own_a)))),
            set.fast_curve.as_ref().map_or(Value::Empty, |curve| said(&words::curve_title(curve))),
            number(set.fast_curve.as_ref().map(|_| set.fast_tms.unwrap_or(1.0))),
        ]
    };
    let own = settings.iter().filter(|set| set.element == kind);
    let rows = Vec::from_iter(own.filter_map(|set| equipment.stages(set)).map(row));
    let [secondary, dial] = equipment.decimals.map(Some);
    let columns = vec![
        (phrase!("Relay"), None),
        (phrase!("kV"), None),
        (phrase!("CT"), None),
        (phrase!("Function"), None),
        (phrase!("Curve"), None),
        (phrase!("Pickup (secondary A)"), secondary),
        (phrase!("Pickup (primary A)"), decimals_in(&rows, &[6])),
        (phrase!("Time dial"), dial),
        (phrase!("High-set (secondary A)"), secondary),
        (phrase!("High-set (primary A)"), decimals_in(&rows, &[9])),
        (phrase!("Fast curve"), None),
        (phrase!("Fast time dial"), dial),
    ];
    table(title, columns, &rows)
}

impl Document<'_> {
    pub(super) fn schedules(&mut self, issue: &Issue, equipment: &Equipment<'_>) {
        self.blocks.push(Block::Chapter(issue.title()));
        if issue.standing == Standing::Compromise {
            self.blocks
                .push(Block::Notice(phrase!("These settings are not coordinated. See the exceptions.")));
        }
        let digits = (issue.standing != Standing::InService && issue.is_too_fine())
            .then(|| phrase!("Enter each setting with all its digits: a rounded one may not coordinate."));
        self.blocks.extend(issue.rounding.clone().or(digits).map(Block::Paragraph));
        let listings = [
            schedule(phrase!("Phase settings"), equipment, &issue.settings, ElementKind::Phase),
            schedule(phrase!("Earth settings"), equipment, &issue.settings, ElementKind::Earth),
            listing::links(self.study, &issue.settings),
            listing::sequences(self.study),
        ];
        self.blocks.extend(listings.map(Block::Result));
    }

    pub(super) fn margins(&mut self, audit: &Audit) {
        if audit.pairs.is_empty() && audit.fuse_saving.is_empty() {
            return;
        }
        self.blocks.push(Block::Chapter(phrase!("Margins")));
        self.margin_tables(audit);
    }

    pub(super) fn margin_tables(&mut self, audit: &Audit) {
        let decimals = time_decimals(audit);
        let title = phrase!("The margin of each pair");
        self.blocks.push(Block::Result(Listing { title, ..coarse(listing::margins(audit), decimals) }));
        if audit.pairs.iter().any(|pair| pair.margin_s.is_none()) {
            self.blocks.push(Block::Note(phrase!(
                "A dash for a time means that the device does not operate at that current."
            )));
        }
        if audit.coverage.from_network && audit.coverage.practice.is_some() {
            self.blocks.push(Block::Note(phrase!(
                "Each pair is listed at the fault where it has least time to spare. 3ph is a three-phase fault, 2ph a two-phase one, 2ph-E a two-phase-earth one and 1ph-E an earth fault. It is on a bus, a percentage along a line, or at the terminals of a branch (branch @ bus). \"Alone\" means that the other devices that feed it have opened."
            )));
        }
        self.blocks.extend(
            [coarse(listing::scenarios(audit), decimals), listing::fuse_saving(audit)].map(Block::Result),
        );
    }
}
