//! Results in sentences.

mod adoption;
mod audit;
mod compromise;
mod conflict;
mod coordination;
mod coverage;
mod curve;
mod feeder;
mod feeder_coverage;
mod location;
mod modernisation;
mod network;
mod repair;
mod terms;
mod violation;
mod waiver;
mod warning;

pub use adoption::{adoption, alternative, combination, layout_conflict};
pub(crate) use audit::Judgement;
pub use audit::{limit_label, rule, verdict};
pub use compromise::{compromise, exception, no_compromise};
pub use conflict::{conflict, no_remedy, remedy};
pub use coordination::{answer, method};
pub use coverage::{coverage, papers_model};
pub use curve::curve_title;
pub use feeder::{
    Index, broken_rule, change, device, fault_effect, indices, layout, layout_method, layout_warnings,
    momentary, objective, shortage, supply, transfer_times,
};
pub use feeder_coverage::{fault_effect_coverage, placement_coverage, reliability_coverage};
pub use location::{location, reason_sentences};
pub use modernisation::{front, front_method, late_start, plan, robustness};
pub(crate) use network::assumed_data;
pub(crate) use network::trade_name;
pub use network::{backfeed, fault_drawn, fault_notes, island, level_notes, missing_data, table_notes};
pub use repair::{Visits, change_front, change_point, has_visit_costs, order_of_work, repair};
pub(crate) use terms::method_used;
use terms::{amperes, bound, fault, labels, percent, seconds};
pub use terms::{element, element_name, status, unworded};
pub use violation::violation;
pub use waiver::waiver;
pub(crate) use waiver::with_waivers;
pub use warning::warning;
