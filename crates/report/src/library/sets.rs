//! Entries that are used together.

use tripwise_solver::adoption::Stock;
use tripwise_solver::study::{CustomCurve, FuseLink, Model, Protection, SettingRange, Span};
use tripwise_solver::{Phrase, phrase};

use super::{Item, families};

const SLOW_CURVES: [&str; 4] = ["kyle-117", "kyle-120", "kyle-132", "kyle-133"];
const FAST_CURVES: [&str; 4] = ["kyle-101", "kyle-104", "kyle-105", "kyle-106"];

pub struct Set {
    /// Its name in the command.
    pub key: &'static str,
    pub title: Phrase,
    pub items: Vec<Item>,
    pub model: Option<Model>,
}

pub fn sets() -> Vec<Set> {
    let (model, curves) = recloser();
    vec![
        Set {
            key: "k-links",
            title: phrase!("All K links, from 25K to 140K"),
            items: k_links().into_iter().map(Item::Link).collect(),
            model: None,
        },
        Set {
            key: "recloser",
            title: phrase!("A recloser model on Kyle curves, with typical ranges"),
            items: curves.into_iter().map(Item::Curve).collect(),
            model: Some(model),
        },
    ]
}

impl Set {
    /// What the study has of it already stays as it is.
    pub fn add_to(&self, protection: &mut Protection) {
        for item in &self.items {
            item.add_to(protection);
        }
        let model = self.model.clone().filter(|model| protection.models.iter().all(|own| own.id != model.id));
        protection.models.extend(model);
    }
}

/// What a layout's new reclosers and fuses are, in a study that has none.
pub fn stock() -> Stock {
    let mut stock = Stock::default();
    ((stock.model, stock.curves), stock.links) = (recloser(), k_links());
    stock
}

/// By rising rating.
pub fn k_links() -> Vec<FuseLink> {
    let link = |item| if let Item::Link(link) = item { Some(link) } else { None };
    families::k_links().into_iter().filter_map(|entry| link(entry.item)).collect()
}

/// A model for the phase and earth elements of a recloser with a 1 A secondary, and the curves that it names. Its
/// ranges are no product's, as its name says.
pub fn recloser() -> (Model, Vec<CustomCurve>) {
    let range = |min, max, step| SettingRange::Span(Span { min, max, step: Some(step) });
    let mut model = Model::default();
    model.id = "Recloser (typical ranges)".to_owned();
    (model.curves, model.fast_curves) =
        (SLOW_CURVES.map(String::from).into(), FAST_CURVES.map(String::from).into());
    (model.pickup_a, model.tms) = (range(0.02, 3.2, 0.01), range(0.1, 2.0, 0.01));
    let named = |item| match item {
        Item::Curve(curve) if [SLOW_CURVES, FAST_CURVES].as_flattened().contains(&curve.id.as_str()) => {
            Some(curve)
        }
        _ => None,
    };
    (model, families::kyle_curves().into_iter().filter_map(|entry| named(entry.item)).collect())
}
