//! A scheme with other scenarios on, or other high-sets, and the weights that follow from that.

use std::sync::Arc;

use super::rules::sensitivity::{self, Sight};
use super::rules::{Roster, high_set, load};
use super::scheme::{CaseKind, Scheme};
use crate::{InputError, Phrase};

impl Scheme {
    /// For what cannot keep the rules of practice.
    pub(crate) fn refuse_practice(&self, cause: Phrase) -> Result<(), InputError> {
        if self.practice.is_some() { Err(InputError::at("protection.practice", cause)) } else { Ok(()) }
    }

    /// Switches each scenario on or off. `is_on` is given its name and its present state.
    pub(crate) fn switch_scenarios(&mut self, is_on: impl Fn(&str, bool) -> bool) {
        self.scenarios.iter_mut().for_each(|(name, on)| *on = is_on(name, *on));
        self.weigh();
    }

    /// From a network, under the rules of practice, an element counts in the total with the mean of its times at the
    /// greatest fault in its zone and at the weakest that it must reach. An infeed is too weak to be reached if even
    /// its greatest fault is under `reach` times its floor.
    pub(crate) fn weigh(&mut self) {
        if self.practice.is_none() || !self.is_from_network {
            return;
        }
        let mut shared = std::mem::take(&mut self.cases);
        let cases = Arc::make_mut(&mut shared);
        let mut extremes: Vec<[Option<(usize, f64)>; 2]> = vec![[None; 2]; self.elements.len()];
        for (index, case) in cases.iter_mut().enumerate() {
            let (alone_a, side, signed_a) = match case.kind {
                CaseKind::Greatest { alone_a } => (alone_a, 0, case.current_a),
                CaseKind::Weakest { alone_a } => (alone_a, 1, -case.current_a),
                _ => continue,
            };
            (case.weight, case.is_own) =
                (0.0, sensitivity::sees(self, alone_a, load::floor_a(self, case.primary)));
            let extreme = &mut extremes[case.primary][side];
            if case.is_own
                && self.scenarios[case.scenario].1
                && extreme.is_none_or(|(_, known_a)| signed_a > known_a)
            {
                *extreme = Some((index, signed_a));
            }
        }
        extremes.iter().flatten().flatten().for_each(|(index, _)| cases[*index].weight = 0.5);
        self.cases = shared;
    }

    /// Sets the high-set of every element that is not locked as a search would: in the papers' model, off.
    pub(crate) fn with_best_high_sets(&self) -> Self {
        let mut scheme = self.clone();
        if self.models.iter().all(|model| model.high_set.is_none()) {
            return scheme;
        }
        let sight = Sight::new(self);
        let roster = Roster::new(self, |case| self.is_on(case), |backup| sight.role(backup));
        for (index, element) in Arc::make_mut(&mut scheme.elements).iter_mut().enumerate() {
            if let Some(relay) = element.relay_mut() {
                let pickup_a = relay
                    .in_service
                    .as_ref()
                    .filter(|_| relay.locked || relay.keeps_high_set)
                    .map_or_else(|| high_set::best_a(&roster.service(self, index)), |kept| kept.high_set_a);
                relay.set_high_set(&self.models[relay.model], pickup_a);
            }
        }
        scheme
    }
}
