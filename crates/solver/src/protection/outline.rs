//! A device's envelope, for the chart.

use super::device::ElementKind;
use super::rules::sensitivity::Sight;
use super::rules::{Envelope, Outline, Roster, Side};
use super::scheme::Scheme;

impl Scheme {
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
