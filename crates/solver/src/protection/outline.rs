//! A device's envelope, for the chart.

use super::device::ElementKind;
use super::rules::sensitivity::Sight;
use super::rules::{Envelope, Outline, Roster, Side};
use super::scheme::{CaseKind, Scheme};

impl Scheme {
    /// The load against which a device's phase pickup is held, in primary amperes.
    #[doc(hidden)]
    pub fn load_a(&self, id: &str) -> Option<f64> {
        self.devices[self.index_of(id)?].load_a
    }

    /// The most that an element carries in any fault of the scenarios that are on, in primary amperes.
    #[doc(hidden)]
    pub fn greatest_fault_a(&self, id: &str, kind: ElementKind) -> Option<f64> {
        let element = self.element_of(id, kind)?;
        let carried_a = self.cases_on().flat_map(|(_, fault)| {
            let own_a = match fault.kind {
                CaseKind::Greatest { alone_a } => alone_a.max(fault.current_a),
                _ => fault.current_a,
            };
            let backups = fault.backups.iter().map(|backup| (backup.element, backup.current_a));
            backups.chain([(fault.primary, own_a)]).filter(|(carrier, _)| *carrier == element)
        });
        carried_a.map(|(_, current_a)| current_a).reduce(f64::max)
    }

    /// The limits that a device's curve must keep to: whole curves, then the single points that bind.
    #[doc(hidden)]
    pub fn outlines(&self, id: &str, kind: ElementKind) -> Vec<Outline> {
        let Some(element) = self.element_of(id, kind) else { return Vec::new() };
        let takes_part = |case: usize| {
            let fault = &self.cases[case];
            self.is_on(case)
                && (fault.primary == element || fault.backups.iter().any(|b| b.element == element))
        };
        let sight = Sight::new(self);
        let roster = Roster::new(self, takes_part, |backup| sight.role(backup));
        let mut envelope = Envelope::default();
        envelope.fill(&roster.service(self, element));
        let mut outlines = std::mem::take(&mut envelope.outlines);
        for side in [Side::Below, Side::Above] {
            let alone =
                envelope.binding(side, |bound| outlines.iter().all(|outline| outline.rule != bound.rule));
            let is_upper = side == Side::Below;
            outlines.extend(alone.iter().map(|bound| Outline {
                rule: bound.rule,
                is_upper,
                points: vec![bound.point],
            }));
        }
        outlines
    }
}
