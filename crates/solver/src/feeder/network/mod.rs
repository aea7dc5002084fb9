//! A radial network, seen as sections with devices and ties.

mod gear;
mod install;
mod loads;
mod rates;
mod sections;
mod substation;
mod ties;
mod tree;

pub(crate) use install::relay_at;
pub(super) use install::with_layout;

use self::gear::Catalogue;
use self::loads::Loads;
use self::sections::{Sections, Survey};
use self::ties::Ties;
use self::tree::Tree;
use super::sites::Site;
use crate::phrase::some_of;
use crate::study::{Failures, Feeder, Network, Protection};
use crate::{InputError, Phrase, phrase};

/// The feeder, the site of each of its sections, and what was assumed. The study must have been validated.
pub(super) fn reduce(
    network: &Network,
    failures: &Failures,
    protection: Option<&Protection>,
) -> Result<(Feeder, Vec<Site>, Vec<Phrase>), InputError> {
    let (tree, catalogue) = (&Tree::new(network), &Catalogue::new(protection));
    if tree.sources.is_empty() {
        return Err(InputError::at(
            "network.grids",
            phrase!("a feeder needs a grid or a generator to supply it"),
        ));
    }
    let loads = &Loads::new(tree);
    let supply = &substation::supply(tree, catalogue, failures, |node| loads.are_on(node));
    let is_on_feeder =
        |branch: &&usize| tree.topology.branches[**branch].nodes.iter().any(|node| supply[*node].is_none());
    if let Some(closer) = tree.closers.iter().find(is_on_feeder) {
        return Err(InputError::at("network", tree.name_loop(*closer)));
    }
    let sections = Survey { tree, catalogue, failures, loads, supply }.sections();
    if sections.feeder.sections.iter().all(|section| section.customers == 0.0) {
        return Err(InputError::at(
            "network.loads",
            phrase!("no load with supply has customers, so there is nobody to interrupt"),
        ));
    }
    let ties = Ties::new(tree, &sections);
    let above_heads = tree.order.iter().filter(|node| supply[**node].is_some());
    let assumptions = assumptions(tree, above_heads.copied(), &sections, &ties);
    let feeder = Feeder {
        permanent_per_km_yr: failures.permanent_per_km_yr,
        temporary_per_km_yr: failures.temporary_per_km_yr,
        repair_h: failures.repair_h,
        switching_h: failures.switching_h,
        ties: ties.ties,
        ..sections.feeder
    };
    Ok((feeder, sections.sites, assumptions))
}

fn assumptions(
    tree: &Tree<'_>,
    above_heads: impl Iterator<Item = usize>,
    sections: &Sections,
    ties: &Ties<'_>,
) -> Vec<Phrase> {
    let (network, mut said) = (tree.network, Vec::new());
    let mut say = |mut ids: Vec<&str>, sentence: fn(Phrase) -> Phrase| {
        ids.dedup();
        said.extend((!ids.is_empty()).then(|| sentence(some_of(&ids))));
    };
    let all = || sections.feeder.sections.iter().zip(&sections.sites);
    let those =
        |is: &dyn Fn(&Site) -> bool| all().filter(|(_, site)| is(site)).map(|(own, _)| &*own.id).collect();
    let heads = all().filter(|(section, site)| section.parent.is_none() && !site.branches.is_empty());
    say(heads.map(|(section, _)| &*section.id).collect(), |ids| {
        phrase!("The network is taken in its normal state, with feeders that start at {0}.", ids)
    });
    let supply = above_heads.flat_map(|node| tree.ends(node)).map(|end| tree.branches[end.branch].id());
    say(supply.collect(), |ids| {
        phrase!(
            "Above the feeders: {0}. A failure there cuts off all that has no other closed path, until it is repaired.",
            ids
        )
    });
    say(sections.bare_heads.iter().map(String::as_str).collect(), |ids| {
        phrase!("A breaker that recloses is assumed at the start of {0}.", ids)
    });
    say(sections.single_shots.iter().map(String::as_str).collect(), |ids| {
        phrase!("These do not reclose, so a temporary fault in their zones counts as permanent: {0}.", ids)
    });
    say(those(&|site| site.branches.len() > 1 && !site.is_far_end), |ids| {
        phrase!("Branches in parallel count as one, which is out when any of them is: {0}.", ids)
    });
    say(ties.within_a_feeder.clone(), |ids| {
        phrase!(
            "These open points have one feeder on both sides, and are taken to restore nothing: {0}.",
            ids
        )
    });
    say(ties.unsupplied.clone(), |ids| {
        phrase!(
            "These open points lead to no supply, and are no ties unless given a switching time or a capacity: {0}.",
            ids
        )
    });
    say(ties.lacking_phases.clone(), |ids| {
        phrase!("These ties do not feed the side that has more phases: {0}.", ids)
    });
    let (fed, dead): (Vec<_>, Vec<_>) =
        network.loads.iter().partition(|load| tree.feeds[tree.buses[&*load.bus]].is_some());
    say(dead.iter().map(|load| &*load.id).collect(), |ids| {
        phrase!("These loads have no supply, and are left out: {0}.", ids)
    });
    say(fed.iter().filter(|load| load.customers.is_none()).map(|load| &*load.id).collect(), |ids| {
        phrase!("These loads give no number of customers, and count as one each: {0}.", ids)
    });
    let two = network.transformers.iter().map(|own| (&*own.id, own.failures_per_yr));
    let three = network.three_winding_transformers.iter().map(|own| (&*own.id, own.failures_per_yr));
    say(two.chain(three).filter(|(_, rate)| rate.is_none()).map(|(id, _)| id).collect(), |ids| {
        phrase!("These transformers have no failure rate, and never fail: {0}.", ids)
    });
    if network.generators.len() + network.converters.len() > usize::from(network.grids.is_empty()) {
        said.push(phrase!("Generators on a feeder keep no part of it supplied."));
    }
    said.push(phrase!(
        "Busbars and switches never fail. No device is placed on a transformer or at 1 kV or less. The breakers of the feeders, and the protection of transformers and services, stay where they are."
    ));
    said
}
