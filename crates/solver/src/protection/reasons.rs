//! Why each setting is what it is, in a line that can be checked by hand.

use serde::{Deserialize, Serialize};

use super::characteristic::Characteristic;
use super::device::{ElementKind, RelayStages, Stages};
use super::link_reason;
use super::rules::high_set::{self, Cause};
use super::rules::ray::{self, Ray};
use super::rules::sensitivity::{self, Sight};
use super::rules::{Envelope, PickupBound, Roster, Rule, Service, Side, TOLERANCE_S, grading, order};
use super::scheme::Scheme;
use super::setting::RelaySetting;
use super::wording::{amperes, ridden, seconds};
use crate::study::NORMAL_SCENARIO;
use crate::{InputError, Phrase, phrase};

/// What fixes the pickup, the dial and the high-set of one element, or the link of a fuse.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, schemars::JsonSchema)]
#[non_exhaustive]
pub struct Reason {
    /// The id of the relay or the fuse.
    pub relay: String,
    /// Which of its elements.
    pub element: ElementKind,
    /// In English. The wording may change.
    pub text: String,
}

struct Reasoner<'r> {
    service: Service<'r>,
    relay: &'r RelayStages,
    setting: &'r RelaySetting,
    envelope: &'r Envelope,
    curves: &'r [Characteristic],
    /// Those in which it is the backup.
    rays: &'r [Ray],
}

impl Scheme {
    /// A line for each element, in the order of `settings_in_service`. There are none in the papers' model.
    #[doc(hidden)]
    pub fn reasons(&self, settings: &[RelaySetting]) -> Result<Vec<(Reason, Phrase)>, InputError> {
        self.reasons_for(settings, &|_| true)
    }

    /// The same for the settings that are wanted.
    #[doc(hidden)]
    pub fn reasons_for(
        &self,
        settings: &[RelaySetting],
        is_wanted: &dyn Fn(&RelaySetting) -> bool,
    ) -> Result<Vec<(Reason, Phrase)>, InputError> {
        if self.practice.is_none() {
            return Ok(Vec::new());
        }
        let (scheme, settings, curves) = self.apply(settings)?;
        let mut rays = vec![Vec::new(); scheme.elements.len()];
        for ray in ray::rays(&scheme).filter(|ray| scheme.is_on(ray.case)) {
            rays[ray.backup].push(ray);
        }
        let sight = Sight::new(&scheme);
        let roster = Roster::new(&scheme, |case| scheme.is_on(case), |backup| sight.role(backup));
        let mut envelope = Envelope::default();
        let reason = |element: usize| {
            let (service, setting) =
                (roster.service(&scheme, element), settings[element].filter(|own| is_wanted(own))?);
            envelope.fill(&service);
            let (envelope, curves, rays) = (&envelope, &curves[..], &rays[element][..]);
            let line = match &scheme.elements[element].stages {
                Stages::Relay(relay) => Reasoner { service, relay, setting, envelope, curves, rays }.line(),
                Stages::Fuse(fuse) => {
                    link_reason::line(&service, (fuse, setting.link.as_ref()?), envelope, curves, rays)
                }
                Stages::Fixed(_) | Stages::Breaker(_) => return None,
            };
            Some((
                Reason { relay: setting.relay.clone(), element: setting.element, text: line.to_string() },
                line,
            ))
        };
        let (relays, fuses) =
            (scheme.relays().map(|(element, _)| element), scheme.fuses().map(|(element, _)| element));
        Ok(relays.chain(fuses).filter_map(reason).collect())
    }
}

impl Reasoner<'_> {
    fn line(&self) -> Phrase {
        if self.relay.locked {
            return phrase!("Locked at its setting in service.");
        }
        let line = phrase!("{0} {1}", self.pickup(), self.dial());
        self.high_set()
            .into_iter()
            .chain(self.fast_curve())
            .fold(line, |line, next| phrase!("{0} {1}", line, next))
    }

    fn fast_curve(&self) -> Option<Phrase> {
        self.relay.has_fast_shots.then(|| match &self.setting.fast_curve {
            Some(curve) => phrase!(
                "Fast curve {0} at time dial {1}: the fastest that rides through what it must, and stays under the slow curve.",
                curve,
                self.setting.fast_tms.unwrap_or(1.0)
            ),
            None => phrase!("The fast shots take the slow curve: no fast one both rides through what it must and stays under it."),
        })
    }

    fn fault(&self, case: usize) -> String {
        let (scheme, location) = (self.service.scheme, self.service.scheme.location_at(case));
        let place = if location.is_empty() { scheme.primary_at(case) } else { location };
        match scheme.scenario_at(case).as_str() {
            NORMAL_SCENARIO => place.to_owned(),
            scenario => format!("{place}, {scenario}"),
        }
    }

    fn pickup(&self) -> Phrase {
        let (scheme, pickup_a) = (self.service.scheme, self.curves[self.service.element].pickup_a());
        let pickups = &scheme.models[self.relay.model].pickups;
        let ends_a = [0, pickups.last()].map(|index| pickups.value(index) * self.relay.ct_ratio);
        let mut lowest = (ends_a[0], phrase!("the model's lowest"));
        let mut highest = (ends_a[1], phrase!("the model's highest"));
        for bound in &self.envelope.pickups {
            match bound.is_lower() {
                true if bound.pickup_a() >= lowest.0 => lowest = (bound.pickup_a(), self.pickup_bound(bound)),
                false if bound.pickup_a() <= highest.0 => {
                    highest = (bound.pickup_a(), self.pickup_bound(bound))
                }
                _ => {}
            }
        }
        for ray in self.rays {
            let primary_a = self.curves[ray.primary].pickup_a();
            if let Some(least_a) =
                order::breach_a(scheme, ray, primary_a, lowest.0).filter(|least_a| *least_a > lowest.0)
            {
                let cause = match least_a < ray.backup_a {
                    true => phrase!(
                        "{0} × the {1} A pickup of {2}",
                        (least_a / primary_a * 1e4).round() / 1e4,
                        amperes(primary_a),
                        scheme.id(ray.primary)
                    ),
                    false => phrase!("above what it carries as the backup of {0}", scheme.id(ray.primary)),
                };
                lowest = (least_a, cause);
            }
        }
        let below_a = pickups.round_down(self.setting.pickup_a * (1.0 - 1e-6)) * self.relay.ct_ratio;
        let above_a = pickups.round_up(self.setting.pickup_a * (1.0 + 1e-6)) * self.relay.ct_ratio;
        if below_a < lowest.0 {
            phrase!(
                "Pickup {0} A: the lowest from {1} A ({2}).",
                amperes(pickup_a),
                amperes(lowest.0),
                lowest.1
            )
        } else if above_a > highest.0 {
            phrase!(
                "Pickup {0} A: the highest up to {1} A ({2}).",
                amperes(pickup_a),
                amperes(highest.0),
                highest.1
            )
        } else {
            phrase!(
                "Pickup {0} A: chosen for speed between {1} A ({2}) and {3} A ({4}).",
                amperes(pickup_a),
                amperes(lowest.0),
                lowest.1,
                amperes(highest.0),
                highest.1
            )
        }
    }

    fn pickup_bound(&self, bound: &PickupBound) -> Phrase {
        let (scheme, device) = (self.service.scheme, self.service.device());
        let of_load = |pickup_a: f64| {
            let load_a = device.load_a.unwrap_or_default();
            phrase!("{0} × its load of {1} A", (pickup_a / load_a * 1e3).round() / 1e3, amperes(load_a))
        };
        match *bound {
            PickupBound::AtLeast { rule: Rule::Load, pickup_a, .. } => of_load(pickup_a),
            PickupBound::AtLeast { .. } => phrase!("the earth floor"),
            PickupBound::AtMost { rule: Rule::Ceiling, .. } if device.max_pickup_a.is_some() => {
                phrase!("its given greatest")
            }
            PickupBound::AtMost { rule: Rule::Ceiling, pickup_a, .. } => of_load(pickup_a),
            PickupBound::AtMost { .. } => phrase!("the least current that does damage"),
            PickupBound::Sees { duty, .. } => {
                phrase!(
                    "{0} A ÷ {1} at {2}",
                    amperes(duty.current_a),
                    sensitivity::margin(scheme),
                    self.fault(duty.case)
                )
            }
        }
    }

    /// What a dial one step lower would break the most.
    fn dial(&self) -> Phrase {
        let (scheme, tms) = (self.service.scheme, self.setting.tms);
        let lower = scheme.models[self.relay.model].dials.round_down(tms * (1.0 - 1e-5));
        let Some(faster) = scheme.curve_of(self.relay, &RelaySetting { tms: lower, ..self.setting.clone() })
        else {
            return phrase!("Time dial {0}: the model's lowest.", tms);
        };
        let own_s =
            |current_a: f64| seconds(self.curves[self.service.element].time_s(current_a).unwrap_or_default());
        let mut worst = (TOLERANCE_S, phrase!("Time dial {0}: no rule needs it so high.", tms));
        for ray in self.rays {
            if let Some((primary_a, times)) =
                grading::tightest(scheme, ray, &self.curves[ray.primary], &faster)
                && times.shortfall_s() > worst.0
            {
                let line = phrase!(
                    "Time dial {0}: takes {1} s at {2} A, to wait {3} s for {4}, which takes {5} s at {6} A ({7}).",
                    tms,
                    own_s(ray.backup_at(primary_a)),
                    amperes(ray.backup_at(primary_a)),
                    (times.least_margin_s * 1e4).round() / 1e4,
                    scheme.id(ray.primary),
                    seconds(times.primary_s),
                    amperes(primary_a),
                    self.fault(ray.case)
                );
                worst = (times.shortfall_s(), line);
            }
        }
        for floor in self.envelope.times.iter().filter(|bound| bound.side == Side::Above) {
            let (current_a, time_s) = (floor.point.current_a, floor.point.time_s);
            if let Some(short_s) =
                faster.time_s(current_a).map(|own_s| time_s - own_s).filter(|short_s| *short_s > worst.0)
            {
                let line = phrase!(
                    "Time dial {0}: takes {1} s at {2} A, where {3} needs {4} s.",
                    tms,
                    own_s(current_a),
                    amperes(current_a),
                    ridden(floor.rule),
                    time_s
                );
                worst = (short_s, line);
            }
        }
        worst.1
    }

    fn high_set(&self) -> Option<Phrase> {
        let (practice, (least_a, cause)) = (self.service.practice()?, high_set::least_a(&self.service)?);
        let cause = match cause {
            Cause::Outside(duty) => phrase!(
                "{0} × {1} A at {2}",
                practice.overreach,
                amperes(duty.current_a),
                self.fault(duty.case)
            ),
            Cause::RideThrough(rule, current_a) => {
                phrase!("{0} × the {1} A of {2}", practice.overreach, amperes(current_a), ridden(rule))
            }
            Cause::Floor(floor_a) => {
                phrase!("{0} × its least pickup of {1} A", practice.least_high_set, amperes(floor_a))
            }
        };
        let greatest_a = high_set::greatest_fault_a(&self.service);
        Some(match (self.relay.high_set, &self.service.scheme.models[self.relay.model].high_set) {
            (Some(stage), _) if self.relay.high_set_a.is_none() => {
                phrase!("High-set {0} A: given.", amperes(stage.current_a))
            }
            (Some(stage), _) => phrase!(
                "High-set {0} A: at least {1} A ({2}).",
                amperes(stage.current_a),
                amperes(least_a),
                cause
            ),
            (None, None) => return None,
            (None, Some(stage)) if stage.time_s < self.service.scheme.limits.min_primary_s.unwrap_or(0.0) => {
                phrase!("High-set off: it would be faster than the least primary time.")
            }
            (None, Some(_)) => phrase!(
                "High-set off: it would need {0} A ({1}), and its greatest fault is {2} A.",
                amperes(least_a),
                cause,
                amperes(greatest_a)
            ),
        })
    }
}
