//! The rules that the installed devices already break. A layout may leave such a breach, but not worsen it.

use std::collections::BTreeMap;

use crate::feeder::PlacementRule;
use crate::feeder::circuit::{Circuit, Devices};
use crate::feeder::zones::Breach;
use crate::study::DeviceKind;

/// By node and rule.
#[derive(Default)]
pub(super) struct Inherited(BTreeMap<(usize, u8), Breach>);

impl Inherited {
    pub fn new(circuit: &Circuit<'_>, today: &Devices) -> Self {
        let mut breaches = BTreeMap::new();
        circuit.zones(today, |breach| {
            breaches.insert((breach.node, breach.rule as u8), breach);
        });
        Self(breaches)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The extent to which a section with this device may break a rule, if at all. A device's breach is
    /// excused for that device alone, whereas a section is unprotected whatever stands on it.
    pub fn extent(&self, node: usize, rule: PlacementRule, device: Option<DeviceKind>) -> Option<f64> {
        let old = self.0.get(&(node, rule as u8))?;
        (rule == PlacementRule::Unprotected || old.device == device).then_some(old.extent)
    }

    pub fn excuses(&self, breach: &Breach) -> bool {
        self.extent(breach.node, breach.rule, breach.device).is_some_and(|extent| breach.extent <= extent)
    }

    /// The pickup of today's nearest recloser, where a rule is broken because that does not reach the section.
    pub fn pickup_a(&self, node: usize) -> Option<f64> {
        let extent = |rule| self.extent(node, rule, Some(DeviceKind::Sectionaliser));
        extent(PlacementRule::Unprotected).or_else(|| extent(PlacementRule::SectionaliserNotReached))
    }
}
