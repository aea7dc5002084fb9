//! A study with its results, as a report to print and as tables and charts to export.

mod block;
mod changes;
mod chart_sheets;
mod compromise;
mod equipment;
mod feeder;
mod findings;
mod frame;
mod html;
mod inputs;
mod issue;
mod markup;
mod modernisation;
mod network;
mod paper;
mod practice;
mod protection;
mod schedule;
mod setting_sheets;
mod summary;

use serde::{Deserialize, Serialize};
use tripwise_sheets::{Printed, Rows};
use tripwise_solver::coordination::Coordination;
use tripwise_solver::feeder::{InvestmentFront, Layout};
use tripwise_solver::modernisation::{Front, Robustness};
use tripwise_solver::repair::{ChangeFront, Repair};
use tripwise_solver::{InputError, Phrase, Study, phrase};

use self::block::{Block, PAGE_PX};
use self::findings::Summary;
use crate::chart::Scene;
use crate::language::say;
use crate::listing::{self, Listing, said};

pub use block::Figure;

/// Of one kind, in one chapter.
const MOST_CHARTS: usize = 24;

/// What has been computed from a study as it now is.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Results {
    pub coordination: Option<Coordination>,
    pub repair: Option<Repair>,
    pub change_front: Option<ChangeFront>,
    /// The point of that front whose changes are wanted in place of the fewest.
    pub change_point: Option<usize>,
    pub front: Option<Front>,
    pub robustness: Option<Robustness>,
    pub layout: Option<Layout>,
    pub investment: Option<InvestmentFront>,
    pub seeds: Seeds,
}

impl Results {
    /// Takes from `other`, which must be of the same inputs, the results of each search that it lacks.
    pub fn fill_from(&mut self, other: Self) {
        if self.repair.is_none() {
            (self.repair, self.change_front, self.change_point) =
                (other.repair, other.change_front, other.change_point);
        }
        if self.front.is_none() {
            (self.front, self.robustness, self.seeds.front) =
                (other.front, other.robustness, other.seeds.front);
        }
        if self.layout.is_none() {
            (self.layout, self.seeds.layout) = (other.layout, other.seeds.layout);
        }
        self.investment = self.investment.take().or(other.investment);
    }
}

/// The seed that each search was run with.
#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize)]
pub struct Seeds {
    pub coordination: u32,
    pub front: u32,
    pub layout: u32,
}

struct Document<'a> {
    study: &'a Study,
    results: &'a Results,
    /// It is to be printed, so it has charts, and settings in the digits that a relay takes.
    draws: bool,
    blocks: Vec<Block>,
    summary: Summary,
}

impl<'a> Document<'a> {
    /// The exported tables. Settings and layouts go through the checker again, so results of another study are refused.
    fn of_tables(study: &'a Study, results: &'a Results) -> Result<Self, InputError> {
        let mut document = Self::of_changes(study, results, false)?;
        document.coordination()?;
        document.settings_in_service();
        document.modernisation();
        document.rules_of_practice();
        document.feeder()?;
        document.network();
        Ok(document)
    }

    fn of_changes(study: &'a Study, results: &'a Results, draws: bool) -> Result<Self, InputError> {
        let mut document = Self::begin(study, results, draws)?;
        document.changes(true)?;
        Ok(document)
    }

    /// With the waivers, which come before all that they qualify.
    fn begin(study: &'a Study, results: &'a Results, draws: bool) -> Result<Self, InputError> {
        study.validate()?;
        let mut blocks = vec![Block::Result(listing::waivers(study))];
        if study.protection.iter().flat_map(|part| part.all_waivers()).any(|own| own.shortfall_s.is_some()) {
            blocks.push(Block::Paragraph(phrase!(
                "Where a waiver allows more than the pair's whole CTI, the backup may trip first."
            )));
        }
        Ok(Self { study, results, draws, blocks, summary: Summary::default() })
    }

    fn figure(&mut self, title: Phrase, scene: impl FnOnce(&dyn Fn(&Phrase) -> String) -> Scene) {
        if self.draws {
            self.blocks.push(Block::Figure(Figure::new(title, &scene(&say))));
        }
    }
}

fn stale() -> InputError {
    InputError::at("", phrase!("The results are not those of this study. Solve it again."))
}

/// A report that needs no other file, and prints well.
pub fn html(study: &Study, results: &Results) -> Result<String, InputError> {
    let mut document = Document::on_paper(study, results)?;
    document.inputs();
    let maker = phrase!("Protection study report, by Tripwise {0}", env!("CARGO_PKG_VERSION"));
    Ok(html::write(study, &maker, &document.blocks))
}

/// The changes alone, to take to site.
pub fn change_sheet(study: &Study, results: &Results) -> Result<String, InputError> {
    let maker = phrase!("Change sheet, by Tripwise {0}", env!("CARGO_PKG_VERSION"));
    Ok(html::write(study, &maker, &Document::of_changes(study, results, true)?.blocks))
}

/// The tables of the change sheet.
pub fn change_tables(study: &Study, results: &Results) -> Result<Vec<Printed>, InputError> {
    Ok(printed(Document::of_changes(study, results, false)?.blocks))
}

/// The report's tables of results, with all their digits.
pub fn tables(study: &Study, results: &Results) -> Result<Vec<Printed>, InputError> {
    Ok(printed(Document::of_tables(study, results)?.blocks))
}

fn printed(blocks: Vec<Block>) -> Vec<Printed> {
    let (mut rows, mut listings) = (Rows::default(), Vec::new());
    for block in blocks {
        match block {
            Block::Answer(sentence) | Block::Paragraph(sentence) | Block::Note(sentence) => {
                rows.push(&[said(&sentence)])
            }
            Block::List(_, items) => rows.append(items),
            Block::Result(listing) | Block::Exported(listing) => listings.push(listing),
            _ => {}
        }
    }
    let summary = Listing {
        name: "summary",
        title: phrase!("Summary"),
        columns: vec![(phrase!("Summary"), None)],
        rows,
    };
    std::iter::once(summary)
        .chain(listings)
        .filter(|listing| !listing.rows.is_empty())
        .map(Listing::printed)
        .collect()
}

/// The report's charts.
pub fn figures(study: &Study, results: &Results) -> Result<Vec<Figure>, InputError> {
    let blocks = Document::on_paper(study, results)?.blocks.into_iter();
    Ok(blocks
        .filter_map(|block| match block {
            Block::Figure(figure) => Some(figure),
            Block::ChartSheet(sheet) => Some(sheet.chart),
            _ => None,
        })
        .collect())
}
