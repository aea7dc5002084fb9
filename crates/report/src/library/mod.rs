//! The library of fuse links, recloser curves and breakers. None was compared with its maker's own sheet, so each
//! goes into a study with its origin, and unconfirmed.

mod families;
mod item;
mod search;
mod sets;
#[cfg(test)]
mod tests;

use tripwise_solver::study::Protection;

pub use families::entries;
pub use item::{Entry, Item, Points};
pub use search::search;
pub use sets::{Set, k_links, recloser, sets, stock};

/// Gives the study the library's links and curves that it names and does not have, and returns their names.
pub fn add_named(protection: &mut Protection) -> Vec<String> {
    let is_named = |entry: &Entry| match &entry.item {
        Item::Link(link) => {
            protection.fuses.iter().any(|fuse| fuse.links.iter().chain(&fuse.link).any(|id| *id == link.id))
        }
        Item::Curve(curve) => protection
            .models
            .iter()
            .any(|model| model.curves.iter().chain(&model.fast_curves).any(|id| *id == curve.id)),
        Item::Breaker(_) => false,
    };
    let mut named: Vec<_> = entries().into_iter().filter(is_named).map(|entry| entry.item).collect();
    named.retain(|item| item.add_to(protection));
    named.iter().map(|item| item.id().to_owned()).collect()
}
