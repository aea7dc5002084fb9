//! The rules for a study's feeder and for what is placed on it.

use crate::problem::{Findings, Ids};
use crate::study::{DeviceKind, Feeder, Study};
use crate::{Phrase, phrase};

fn no_section(id: &str) -> Phrase {
    phrase!("there is no section \"{0}\"", id)
}

pub(super) fn inspect(study: &Study, findings: &mut Findings) {
    let absent = Feeder::default();
    let feeder = study.feeder.as_ref().unwrap_or(&absent);
    let mut place = findings.part("feeder");
    place.at_least("permanent_per_km_yr", feeder.permanent_per_km_yr, 0.0);
    place.at_least("temporary_per_km_yr", feeder.temporary_per_km_yr, 0.0);
    place.at_least("repair_h", feeder.repair_h, 0.0);
    place.at_least("switching_h", feeder.switching_h, 0.0);
    place.at_least("ground_pickup_factor", feeder.ground_pickup_factor, 0.0);

    let sections: Ids<'_> = feeder.sections.iter().map(|section| section.id.as_str()).collect();
    let mut declared = Ids::default();
    let mut parents = Vec::with_capacity(feeder.sections.len());
    for (index, section) in feeder.sections.iter().enumerate() {
        let mut place = findings.row("feeder.sections", index, &section.id);
        place.declare(&mut declared, &section.id);
        parents.push(
            section.parent.as_ref().and_then(|parent| place.refer("parent", &sections, parent, no_section)),
        );
        place.at_least("length_km", section.length_km, 0.0);
        place.at_least("customers", section.customers, 0.0);
        place.at_least("load_kva", section.load_kva, 0.0);
        place.at_least("load_a", section.load_a, 0.0);
        place.at_least("min_fault_a", section.min_fault_a, 0.0);
        place.at_least("failures_per_yr", section.failures_per_yr, 0.0);
        place.at_least("repair_h", section.repair_h, 0.0);
        place.at_least("permanent_per_km_yr", section.permanent_per_km_yr, 0.0);
        place.at_least("temporary_per_km_yr", section.temporary_per_km_yr, 0.0);
    }
    for ring in loops(&parents) {
        let ids: Vec<&str> =
            ring.iter().chain(ring.first()).map(|section| feeder.sections[*section].id.as_str()).collect();
        let cause = phrase!(
            "the parents form a loop, {0}; a feeder is radial, so enter one link of it as a tie",
            ids.join(" → ")
        );
        findings.row("feeder.sections", ring[0], ids[0]).report("parent", cause);
    }
    for (index, tie) in feeder.ties.iter().enumerate() {
        let mut place = findings.row("feeder.ties", index, &tie.section);
        place.refer("section", &sections, &tie.section, no_section);
        place.at_least("capacity_kva", tie.capacity_kva, 0.0);
        place.at_least("switching_h", tie.switching_h, 0.0);
    }
    for (index, device) in feeder.devices.iter().enumerate() {
        findings.row("feeder.devices", index, &device.section).refer(
            "section",
            &sections,
            &device.section,
            no_section,
        );
    }

    let Some(placement) = &study.placement else { return };
    let mut place = findings.part("placement");
    // A network's sections follow from its devices and open points, so the search checks those.
    let is_network = study.feeder.is_none() && study.has_feeder();
    for (index, id) in placement.forbidden.iter().enumerate().filter(|_| !is_network) {
        place.refer(format_args!("forbidden[{index}]"), &sections, id, no_section);
    }
    for kind in DeviceKind::ALL {
        place.at_least(format_args!("costs.{}", kind.name()), placement.costs[kind], 0.0);
    }
    place.at_least("budget", placement.budget, 0.0);
}

/// The sections of each loop of parents.
fn loops(parents: &[Option<usize>]) -> Vec<Vec<usize>> {
    let mut walked_from = vec![None; parents.len()];
    let mut loops = Vec::new();
    for start in 0..parents.len() {
        let mut next = Some(start);
        while let Some(section) = next.filter(|section| walked_from[*section].is_none()) {
            walked_from[section] = Some(start);
            next = parents[section];
        }
        if let Some(first) = next.filter(|section| walked_from[*section] == Some(start)) {
            loops.push(
                std::iter::successors(Some(first), |section| {
                    parents[*section].filter(|parent| *parent != first)
                })
                .collect(),
            );
        }
    }
    loops
}
