//! A time-current chart for each path to the source, with its settings and its place in the network.

use tripwise_sheets::Value;
use tripwise_solver::protection::{ElementKind, PairMargin};
use tripwise_solver::{Phrase, phrase, some_of};

use super::block::ChartSheet;
use super::equipment::{Equipment, shown_a};
use super::issue::{Issue, Standing};
use super::schedule::{decimals_in, table, time_decimals};
use super::{Block, Document, Figure, MOST_CHARTS, PAGE_PX};
use crate::chart::network::{OneLine, Switching, Trial};
use crate::chart::{Camera, ElementId, Point, Route, TimeCurrentChart, View};
use crate::language::say;
use crate::listing::{Listing, margins, number, said};

/// With its table and its key, a sheet fits on Letter, which is the shorter paper.
const CHART_PX: (f64, f64) = (PAGE_PX, 525.0);
/// It is printed at three quarters of this.
const DIAGRAM_PX: (f64, f64) = (310.0, 390.0);
/// Of buses and branches. A larger network is a blot at that size, and makes every sheet heavy.
const MOST_IN_A_DIAGRAM: usize = 2000;

impl Document<'_> {
    pub(super) fn chart_sheets(&mut self, issue: &Issue, equipment: &Equipment<'_>) {
        let remoteness = equipment.wiring.remoteness();
        let routes =
            [ElementKind::Phase, ElementKind::Earth].map(|kind| Route::all(&issue.audit, kind, &remoteness));
        if routes.iter().all(Vec::is_empty) {
            return;
        }
        let size = equipment.wiring.size();
        let positions = (1..=MOST_IN_A_DIAGRAM).contains(&size).then(|| equipment.wiring.positions());
        self.blocks.push(Block::Sheets(phrase!("Time-current charts")));
        for route in routes.iter().flat_map(|routes| routes.iter().take(MOST_CHARTS)) {
            self.blocks.push(Block::ChartSheet(Box::new(self.chart_sheet(
                issue,
                equipment,
                route,
                positions.as_deref(),
            ))));
        }
        let undrawn = routes.iter().flat_map(|routes| routes.iter().skip(MOST_CHARTS));
        let undrawn = Vec::from_iter(undrawn.map(|route| say(&route.elements[0].name())));
        if !undrawn.is_empty() {
            let note = phrase!(
                "At most {0} phase and {0} earth charts are drawn, which leaves out the paths of {1}. The margins cover every pair.",
                MOST_CHARTS,
                some_of(&undrawn)
            );
            self.summary.omissions.push(note.clone());
            self.blocks.push(Block::Notice(note));
        }
        if size > MOST_IN_A_DIAGRAM {
            self.blocks.push(Block::Note(phrase!("The network is too large to be drawn beside each chart.")));
        }
    }

    fn chart_sheet(
        &self,
        issue: &Issue,
        equipment: &Equipment<'_>,
        route: &Route,
        positions: Option<&[Point]>,
    ) -> ChartSheet {
        let Issue { scheme, settings, audit, .. } = issue;
        let mut chart =
            TimeCurrentChart::along(scheme, settings, audit, &route.path()).referred(self.study).on_a_sheet();
        if issue.standing != Standing::InService {
            chart = chart.beside(phrase!("In service"), scheme, &scheme.settings_in_service());
        }
        let start = &route.elements[0].relay;
        let (title, faults) = match chart.is_earth() {
            true => (
                phrase!("Grading path of {0}", ElementId::new(start, ElementKind::Earth).name()),
                phrase!("Earth faults"),
            ),
            false => (phrase!("Grading path of {0}", start), phrase!("Phase faults")),
        };
        let currents = match chart.reference_kv() {
            Some(kv) => phrase!("{0}, with currents at {1} kV. {2}.", faults, kv, issue.title()),
            None => phrase!("{0}, in each device's own primary amperes. {1}.", faults, issue.title()),
        };
        let marked = &Vec::from_iter(route.elements.iter().map(|element| element.relay.clone()));
        let diagram = positions.map(|positions| {
            let (wiring, switching, trial) =
                (&equipment.wiring, &Switching::default(), Trial { marked, ..Trial::default() });
            let view = View::new(wiring.extent(positions), DIAGRAM_PX, Camera::default());
            let scene = OneLine { wiring, positions, switching, unsupplied: &[], trial, say: &say }
                .scene_with_route(view);
            Figure::new(phrase!("The path in the network"), &scene)
        });
        let mut key = phrase!(
            "A marker is a fault, and Δt the margin there. A dotted curve is a damage limit; of a transformer's two, the lower is for earth faults beyond it. A curve must pass above △ and below ▽."
        );
        if scheme.has_practice() {
            key = phrase!(
                "{0} An arrow on the top edge is a load. Each curve ends at its device's greatest fault.",
                key
            );
        }
        let chart = Figure::new(title, &chart.scene(CHART_PX, &say));
        ChartSheet { chart, currents, settings: settings_on(route, issue, equipment), diagram, key }
    }
}

/// From the source down, as the diagram has them.
fn settings_on(route: &Route, issue: &Issue, equipment: &Equipment<'_>) -> Listing {
    let below = [None].into_iter().chain(route.pairs.iter().map(|pair| issue.audit.pairs.get(*pair)));
    let row = |(element, pair): (&ElementId, Option<&PairMargin>)| {
        let setting = equipment.settings.get(element).copied();
        let stages = setting.and_then(|setting| equipment.stages(setting));
        let stages = stages.as_ref();
        let curve = match (stages, setting.and_then(|setting| equipment.link(setting))) {
            (Some(stages), _) => stages.curve(),
            (None, Some(link)) => phrase!("{0} {1}", phrase!("Link"), &link.id),
            (None, None) => equipment.kind(&element.relay),
        };
        let verdict: Option<Phrase> = pair.and_then(|pair| match pair.holds {
            true => margins::is_waived(&issue.audit, pair).then(|| phrase!("waived")),
            false => Some(phrase!("FAILS")),
        });
        vec![
            Value::Text(element.relay.clone()),
            number(equipment.sites.get(&element.relay).map(|site| site.kv)),
            stages.map_or(Value::Empty, |own| Value::Text(own.ct.to_owned())),
            said(&curve),
            number(stages.map(|own| shown_a(own.primary_a(own.setting.pickup_a)))),
            number(stages.map(|own| own.setting.tms)),
            number(stages.and_then(|own| Some(shown_a(own.primary_a(own.high_set?.0))))),
            number(pair.and_then(|pair| pair.margin_s)),
            number(pair.map(|pair| pair.cti_s)),
            verdict.as_ref().map_or(Value::Empty, said),
        ]
    };
    let mut rows = Vec::from_iter(route.elements.iter().zip(below).map(row));
    rows.reverse();
    let columns = vec![
        (phrase!("Device"), None),
        (phrase!("kV"), None),
        (phrase!("CT"), None),
        (phrase!("Curve"), None),
        (phrase!("Pickup (A)"), decimals_in(&rows, &[4])),
        (phrase!("Time dial"), Some(equipment.decimals[1])),
        (phrase!("High-set (A)"), decimals_in(&rows, &[6])),
        (phrase!("Margin (s)"), Some(time_decimals(&issue.audit))),
        (phrase!("CTI (s)"), Some(time_decimals(&issue.audit))),
        (phrase!("Verdict"), None),
    ];
    table(
        phrase!("Primary amperes at each device's own voltage, and its margin over the device below it."),
        columns,
        &rows,
    )
}
