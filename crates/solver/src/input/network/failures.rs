//! The rules for a network's failure data.

use crate::problem::Findings;
use crate::study::Network;

pub(super) fn inspect(network: &Network, findings: &mut Findings) {
    if let Some(failures) = &network.failures {
        let mut place = findings.part("network.failures");
        place.at_least("permanent_per_km_yr", failures.permanent_per_km_yr, 0.0);
        place.at_least("temporary_per_km_yr", failures.temporary_per_km_yr, 0.0);
        place.at_least("repair_h", failures.repair_h, 0.0);
        place.at_least("switching_h", failures.switching_h, 0.0);
    }
    for (index, line) in network.lines.iter().enumerate() {
        let mut place = findings.row("network.lines", index, &line.id);
        place.at_least("permanent_per_km_yr", line.permanent_per_km_yr, 0.0);
        place.at_least("temporary_per_km_yr", line.temporary_per_km_yr, 0.0);
        place.at_least("repair_h", line.repair_h, 0.0);
        place.at_least("tie_switching_h", line.tie_switching_h, 0.0);
        place.at_least("tie_capacity_kva", line.tie_capacity_kva, 0.0);
    }
    for (index, switch) in network.switches.iter().enumerate() {
        let mut place = findings.row("network.switches", index, &switch.id);
        place.at_least("tie_switching_h", switch.tie_switching_h, 0.0);
        place.at_least("tie_capacity_kva", switch.tie_capacity_kva, 0.0);
    }
    for (index, transformer) in network.transformers.iter().enumerate() {
        let mut place = findings.row("network.transformers", index, &transformer.id);
        place.at_least("failures_per_yr", transformer.failures_per_yr, 0.0);
        place.at_least("repair_h", transformer.repair_h, 0.0);
    }
    for (index, transformer) in network.three_winding_transformers.iter().enumerate() {
        let mut place = findings.row("network.three_winding_transformers", index, &transformer.id);
        place.at_least("failures_per_yr", transformer.failures_per_yr, 0.0);
        place.at_least("repair_h", transformer.repair_h, 0.0);
    }
}
