//! The rules for a study's relays and faults.

use super::bands::{
    VISIT_COSTS, inspect_breaker, inspect_cable_and_points, inspect_falling, inspect_fuse, inspect_link,
    inspect_table,
};
use crate::curve::{Curve, curve_names};
use crate::problem::{Findings, Ids, Place};
use crate::study::{
    EarthElement, Fault, Limits, Model, Practice, Protection, Reclosing, Relay, Setting, SettingRange, Study,
    Waiver,
};
use crate::{Phrase, phrase};

/// Settings are kept to nine decimals, which a 64-bit float holds exactly up to here.
const GREATEST_SETTING: f64 = 1e6;
const LEAST_PICKUP_A: f64 = 1e-6;
const LEAST_STEP: f64 = 1e-6;
const GREATEST_FACTOR: f64 = 1e3;
/// No recloser has more than five.
const MOST_SHOTS: u32 = 8;
const MOST_TAPS: usize = 100_000;

/// The primary and secondary amperes of a current transformer written as `1200/5` or `1200:5`.
pub fn ct_amperes(ct: &str) -> Option<[f64; 2]> {
    let amperes = |text: &str| text.trim().parse::<f64>().ok().filter(|value| (1e-3..=1e6).contains(value));
    let (primary, secondary) = ct.split_once(['/', ':'])?;
    Some([amperes(primary)?, amperes(secondary)?])
}

fn no_curve(id: &str) -> Phrase {
    phrase!("there is no curve \"{0}\"", id)
}

pub(super) fn no_model(id: &str) -> Phrase {
    phrase!("there is no model \"{0}\"", id)
}

pub(super) fn no_relay(id: &str) -> Phrase {
    phrase!("there is no relay \"{0}\"", id)
}

pub(super) fn inspect(study: &Study, findings: &mut Findings) {
    let absent = Protection::default();
    let protection = study.protection.as_ref().unwrap_or(&absent);
    findings.part("protection").at_least("cti_s", protection.cti_s, 0.0);
    inspect_limits(&protection.limits, &mut findings.part("protection.limits"));

    let mut curves: Ids<'_> = curve_names().collect();
    for (index, curve) in protection.curves.iter().enumerate() {
        let mut place = findings.row("protection.curves", index, &curve.id);
        place.declare(&mut curves, &curve.id);
        if let Err((field, cause)) = Curve::custom(curve) {
            place.report(field, cause);
        }
        inspect_falling(
            "points",
            "multiple",
            curve.points.iter().map(|point| (point.multiple, point.time_s)),
            &mut place,
        );
    }

    let mut models = Ids::default();
    for (index, model) in protection.models.iter().enumerate() {
        let mut place = findings.row("protection.models", index, &model.id);
        place.declare(&mut models, &model.id);
        inspect_model(model, &curves, &mut place);
    }

    let mut relays = Ids::default();
    for (index, relay) in protection.relays.iter().enumerate() {
        let mut place = findings.row("protection.relays", index, &relay.id);
        place.declare(&mut relays, &relay.id);
        inspect_relay(relay, (&protection.models, &models, &curves), &mut place);
    }
    for (index, device) in protection.fixed_devices.iter().enumerate() {
        let mut place = findings.row("protection.fixed_devices", index, &device.id);
        place.declare(&mut relays, &device.id);
        inspect_table("points", &device.points, &mut place);
    }
    let mut links = Ids::default();
    for (index, link) in protection.fuse_links.iter().enumerate() {
        let mut place = findings.row("protection.fuse_links", index, &link.id);
        place.declare(&mut links, &link.id);
        inspect_link(link, &mut place);
    }
    for (index, fuse) in protection.fuses.iter().enumerate() {
        let mut place = findings.row("protection.fuses", index, &fuse.id);
        place.declare(&mut relays, &fuse.id);
        inspect_fuse(fuse, &links, &mut place);
    }
    for (index, breaker) in protection.breakers.iter().enumerate() {
        let mut place = findings.row("protection.breakers", index, &breaker.id);
        place.declare(&mut relays, &breaker.id);
        inspect_breaker(breaker, &mut place);
    }
    inspect_waivers("protection.waivers", &protection.waivers, &relays, findings);
    protection.practice.iter().for_each(|practice| inspect_practice(practice, &relays, findings));
    for (index, fault) in protection.faults.iter().flatten().enumerate() {
        inspect_fault(fault, &relays, &mut findings.row("protection.faults", index, &fault.relay));
    }
}

fn inspect_limits(limits: &Limits, place: &mut Place<'_>) {
    place.at_least("min_primary_s", limits.min_primary_s, 0.0);
    if place.positive("max_primary_s", limits.max_primary_s)
        && let (Some(least), Some(most)) = (limits.min_primary_s, limits.max_primary_s)
        && least > most
    {
        place.report("min_primary_s", phrase!("{0} is above the maximum, {1}", least, most));
    }
    place.positive("max_backup_s", limits.max_backup_s);
    place.at_least("load_margin", limits.load_margin, 0.0);
    place.positive("sensitivity_margin", limits.sensitivity_margin);
}

fn inspect_model(model: &Model, curves: &Ids<'_>, place: &mut Place<'_>) {
    if model.curves.is_empty() {
        place.report("curves", phrase!("needs at least one curve, such as \"iec-si\""));
    }
    for (index, name) in model.curves.iter().enumerate() {
        place.refer(format_args!("curves[{index}]"), curves, name, no_curve);
    }
    inspect_range("pickup_a", &model.pickup_a, LEAST_PICKUP_A, place);
    inspect_range("tms", &model.tms, 0.0, place);
    for (index, name) in model.fast_curves.iter().enumerate() {
        place.refer(format_args!("fast_curves[{index}]"), curves, name, no_curve);
    }
    model.fast_tms.iter().for_each(|range| inspect_range("fast_tms", range, 0.0, place));
    place.positive("reset_s", model.reset_s);
    place.at_least("max_multiple", model.max_multiple, 1.1);
    place.at_least("cti_s", model.cti_s, 0.0);
    place.at_least("min_time_s", model.min_time_s, 0.0);
    place.positive("rated_a", model.rated_a);
    if let Some(stage) = &model.high_set {
        inspect_range("high_set.pickup_a", &stage.pickup_a, LEAST_PICKUP_A, place);
        place.at_least("high_set.time_s", stage.time_s, 0.0);
    }
}

fn inspect_range(field: &str, range: &SettingRange, least: f64, place: &mut Place<'_>) {
    let allowed = || least..=GREATEST_SETTING;
    match range {
        SettingRange::Taps(taps) if taps.is_empty() => place.report(field, phrase!("needs at least one tap")),
        SettingRange::Taps(taps) if taps.len() > MOST_TAPS => {
            place.report(field, phrase!("has more than {0} taps; give it as min, max and step", MOST_TAPS));
        }
        SettingRange::Taps(taps) => {
            for (index, tap) in taps.iter().enumerate() {
                place.within(format_args!("{field}[{index}]"), *tap, allowed());
            }
        }
        SettingRange::Span(span) => {
            let sound_min = place.within(format_args!("{field}.min"), span.min, allowed());
            if place.within(format_args!("{field}.max"), span.max, allowed())
                && sound_min
                && span.min > span.max
            {
                place.report(
                    format_args!("{field}.max"),
                    phrase!("{0} is below the minimum, {1}", span.max, span.min),
                );
            }
            place.within(format_args!("{field}.step"), span.step, LEAST_STEP..=GREATEST_SETTING);
        }
    }
}

fn inspect_practice(practice: &Practice, relays: &Ids<'_>, findings: &mut Findings) {
    let mut place = findings.part("protection.practice");
    place.within("reach", practice.reach, 1.0..=GREATEST_FACTOR);
    place.within("pickup_order", practice.pickup_order, 1.0..=GREATEST_FACTOR);
    place.within("max_over_load", practice.max_over_load, 1.0..=GREATEST_FACTOR);
    place.within("earth_pickup_share", practice.earth_pickup_share, 0.0..=GREATEST_FACTOR);
    place.within("overreach", practice.overreach, 1.01..=GREATEST_FACTOR);
    place.within("least_high_set", practice.least_high_set, 1.0..=GREATEST_FACTOR);
    place.at_least("breaker_s", practice.breaker_s, 0.0);
    place.at_least("fuse_cti_s", practice.fuse_cti_s, 0.0);
    place.positive("fuse_cooling_s", practice.fuse_cooling_s);
    inspect_waivers("protection.practice.waivers", &practice.waivers, relays, findings);
}

fn inspect_waivers(list: &str, waivers: &[Waiver], relays: &Ids<'_>, findings: &mut Findings) {
    for (index, waiver) in waivers.iter().enumerate() {
        let mut place = findings.row(list, index, &waiver.primary);
        place.refer("primary", relays, &waiver.primary, no_relay);
        place.refer("backup", relays, &waiver.backup, no_relay);
        place.at_least("shortfall_s", waiver.shortfall_s, 0.0);
    }
}

/// What the phase and the earth element have alike. `prefix` leads to their fields.
struct ElementFields<'s> {
    prefix: &'static str,
    model: &'s str,
    ct: Option<&'s String>,
    setting: Option<&'s Setting>,
    locked: bool,
    recloses: bool,
}

/// The models with their ids, and the curves' names.
type Known<'s> = (&'s [Model], &'s Ids<'s>, &'s Ids<'s>);

fn inspect_element(
    element: &ElementFields<'_>,
    (models, model_ids, curves): Known<'_>,
    place: &mut Place<'_>,
) {
    let prefix = element.prefix;
    let model = place.refer(format_args!("{prefix}model"), model_ids, element.model, no_model);
    if let Some(ct) = element.ct.filter(|ct| ct_amperes(ct).is_none()) {
        place.report(
            format_args!("{prefix}ct"),
            phrase!("must be a ratio such as \"1200/5\", not \"{0}\"", ct),
        );
    }
    match element.setting {
        Some(setting) => {
            let pickups_a = || LEAST_PICKUP_A..=GREATEST_SETTING;
            place.refer(format_args!("{prefix}setting.curve"), curves, &setting.curve, no_curve);
            place.within(format_args!("{prefix}setting.pickup_a"), setting.pickup_a, pickups_a());
            place.within(format_args!("{prefix}setting.tms"), setting.tms, 0.0..=GREATEST_SETTING);
            place.within(format_args!("{prefix}setting.fast_tms"), setting.fast_tms, 0.0..=GREATEST_SETTING);
            let field = format_args!("{prefix}setting.fast_curve");
            match &setting.fast_curve {
                Some(_) if !element.recloses => {
                    place.report(field, phrase!("only a recloser has a fast curve; give its shots"))
                }
                Some(name) => _ = place.refer(field, curves, name, no_curve),
                None if setting.fast_tms.is_some() => place.report(field, phrase!("is missing")),
                None => {}
            }
            let field = format_args!("{prefix}setting.high_set_a");
            place.within(field, setting.high_set_a, pickups_a());
            if setting.high_set_a.is_some() && model.is_some_and(|model| models[model].high_set.is_none()) {
                place.report(field, phrase!("the model {0} has no high-set stage", element.model));
            }
        }
        None if element.locked => place.report(
            format_args!("{prefix}setting"),
            phrase!("a locked relay needs the setting that it keeps"),
        ),
        None => {}
    }
}

fn inspect_relay(relay: &Relay, known: Known<'_>, place: &mut Place<'_>) {
    let Relay { model, ct, setting, locked, .. } = relay;
    let recloses = relay.reclosing.is_some();
    relay.reclosing.iter().for_each(|reclosing| inspect_reclosing(reclosing, place));
    inspect_element(
        &ElementFields {
            prefix: "",
            model,
            ct: Some(ct),
            setting: setting.as_ref(),
            locked: *locked,
            recloses,
        },
        known,
        place,
    );
    place.at_least("load_a", relay.load_a, 0.0);
    place.positive("max_pickup_a", relay.max_pickup_a);
    place.within("visit_cost", relay.visit_cost, VISIT_COSTS);
    if let Some(EarthElement { model, ct, min_pickup_a, setting, locked }) = &relay.earth {
        let fields = ElementFields {
            prefix: "earth.",
            model,
            ct: ct.as_ref(),
            setting: setting.as_ref(),
            locked: *locked,
            recloses,
        };
        inspect_element(&fields, known, place);
        place.at_least("earth.min_pickup_a", *min_pickup_a, 0.0);
    }
    inspect_cable_and_points(relay.cable, &relay.ride_through, &relay.damage, place);
    if relay.instantaneous.is_some() && setting.as_ref().is_some_and(|setting| setting.high_set_a.is_some()) {
        place.report(
            "setting.high_set_a",
            phrase!("the relay has a given `instantaneous` stage already; keep one of the two"),
        );
    }
    if let Some(stage) = &relay.instantaneous {
        place.positive("instantaneous.pickup_a", stage.pickup_a);
        place.at_least("instantaneous.time_s", stage.time_s, 0.0);
    }
}

fn inspect_reclosing(reclosing: &Reclosing, place: &mut Place<'_>) {
    let Reclosing { shots, fast_shots, intervals_s, .. } = reclosing;
    if place.within("reclosing.shots", f64::from(*shots), 1.0..=f64::from(MOST_SHOTS)) {
        place.within("reclosing.fast_shots", f64::from(*fast_shots), 0.0..=f64::from(*shots));
    }
    if *shots > 1 && intervals_s.is_empty() {
        place.report("reclosing.intervals_s", phrase!("needs the time for which the recloser stays open"));
    }
    for (index, interval_s) in intervals_s.iter().enumerate() {
        place.at_least(format_args!("reclosing.intervals_s[{index}]"), *interval_s, 0.0);
    }
    place.at_least("reclosing.interrupting_s", reclosing.interrupting_s, 0.0);
}

fn inspect_fault(fault: &Fault, relays: &Ids<'_>, place: &mut Place<'_>) {
    let primary = place.refer("relay", relays, &fault.relay, no_relay);
    place.at_least("current_a", fault.current_a, 0.0);
    place.at_least("weight", fault.weight, 0.0);
    let mut listed = std::collections::BTreeSet::new();
    for (index, backup) in fault.backups.iter().enumerate() {
        let field = format_args!("backups[{index}].relay");
        match place.refer(field, relays, &backup.relay, no_relay) {
            Some(relay) if Some(relay) == primary => {
                place.report(field, phrase!("a relay cannot back itself up"))
            }
            Some(relay) if !listed.insert(relay) => {
                place.report(field, phrase!("{0} is listed twice for this fault", &backup.relay));
            }
            _ => {}
        }
        place.at_least(format_args!("backups[{index}].current_a"), backup.current_a, 0.0);
        place.at_least(format_args!("backups[{index}].cti_s"), backup.cti_s, 0.0);
    }
}
