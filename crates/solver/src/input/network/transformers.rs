//! The rules for transformers.

use super::known::{Known, inspect_assumed, inspect_impedance, inspect_phases, least_impedance};
use crate::phrase;
use crate::problem::{Findings, Ids, Place};
use crate::study::{Connection, ThreeWindingTransformer, Transformer, Winding, windings};

pub(super) fn inspect_two_winding(known: &mut Known<'_>, findings: &mut Findings) {
    let mut ids = Ids::default();
    for (index, t) in known.network.transformers.iter().enumerate() {
        let mut place = findings.row("network.transformers", index, &t.id);
        place.declare(&mut ids, &t.id);
        known.inspect_ends([&t.from, &t.to], [&t.from_relay, &t.to_relay], &mut place);
        place.positive("mva", t.mva);
        inspect_impedances(t, &mut place);
        inspect_phases(&t.phases, &mut place);
        place.positive("from_kv", t.from_kv);
        place.positive("to_kv", t.to_kv);
        place.positive("magnetising_x0_percent", t.magnetising_x0_percent);
        place.within("off_load_tap_percent", t.off_load_tap_percent, -50.0..=50.0);
        let neutrals = [
            (0, "from_neutral_ohm", t.from_neutral_ohm),
            (0, "from_neutral_x_ohm", t.from_neutral_x_ohm),
            (1, "to_neutral_ohm", t.to_neutral_ohm),
            (1, "to_neutral_x_ohm", t.to_neutral_x_ohm),
        ];
        inspect_assumed(&t.assumed, &["vector_group", "x0_percent", "r0_percent"], &mut place);
        inspect_group::<2>(t.vector_group.as_deref(), &neutrals, &mut place);
    }
}

fn inspect_impedances(t: &Transformer, place: &mut Place<'_>) {
    let least = least_impedance(t.equivalent);
    let sound = [
        place.at_least("r_percent", t.r_percent, least),
        place.at_least("x_percent", t.x_percent, least),
        if t.equivalent {
            place.at_least("x0_percent", t.x0_percent, least)
        } else {
            place.positive("x0_percent", t.x0_percent)
        },
        place.at_least("r0_percent", t.r0_percent, least),
    ];
    let is_zero = |r: Option<f64>, x: f64| r.unwrap_or(0.0) == 0.0 && x == 0.0;
    if is_zero(t.r_percent, t.x_percent) {
        place.report("x_percent", phrase!("the impedance is zero; it must be more"));
    } else if sound == [true; 4] && is_zero(t.r0_percent.or(t.r_percent), t.x0_percent.unwrap_or(t.x_percent))
    {
        place.report("r0_percent", phrase!("the impedance is zero; it must be more"));
    }
}

/// `neutrals` are the impedances to earth, each with its winding and field.
fn inspect_group<const N: usize>(
    group: Option<&str>,
    neutrals: &[(usize, &str, Option<f64>)],
    place: &mut Place<'_>,
) -> Option<[Winding; N]> {
    let windings = group
        .and_then(|group| windings::<N>(group).map_err(|cause| place.report("vector_group", cause)).ok());
    for &(winding, field, ohm) in neutrals {
        if place.at_least(field, ohm, 0.0)
            && ohm.is_some_and(|ohm| ohm > 0.0)
            && windings.is_some_and(|all| !all[winding].is_earthed)
        {
            place.report(
                field,
                phrase!("in {0}, this winding has no earthed neutral", group.unwrap_or_default()),
            );
        }
    }
    windings
}

pub(super) fn inspect_three_winding<'s>(known: &mut Known<'s>, ids: &mut Ids<'s>, findings: &mut Findings) {
    for (index, t) in known.network.three_winding_transformers.iter().enumerate() {
        let mut place = findings.row("network.three_winding_transformers", index, &t.id);
        place.declare(ids, &t.id);
        let windings = [
            ("hv", &t.hv, t.hv_mva, t.hv_kv, &t.hv_relay),
            ("mv", &t.mv, t.mv_mva, t.mv_kv, &t.mv_relay),
            ("lv", &t.lv, t.lv_mva, t.lv_kv, &t.lv_relay),
        ];
        for (index, (name, bus, mva, kv, relay)) in windings.into_iter().enumerate() {
            if known.bus(name, bus, &mut place).is_some()
                && windings[..index].iter().any(|other| other.1 == bus)
            {
                place.report(name, phrase!("two windings are on bus {0}", bus));
            }
            place.positive(format_args!("{name}_mva"), mva);
            place.positive(format_args!("{name}_kv"), kv);
            known.place_relay(&format!("{name}_relay"), relay, &mut place);
        }
        inspect_pairs(t, &mut place);
        inspect_assumed(&t.assumed, &["vector_group"], &mut place);
        let neutrals = [
            (0, "hv_neutral_ohm", t.hv_neutral_ohm),
            (1, "mv_neutral_ohm", t.mv_neutral_ohm),
            (2, "lv_neutral_ohm", t.lv_neutral_ohm),
        ];
        let windings = inspect_group::<3>(t.vector_group.as_deref(), &neutrals, &mut place);
        if windings
            .into_iter()
            .flatten()
            .any(|winding| winding.connection == Connection::Zigzag && winding.is_earthed)
        {
            place.report(
                "vector_group",
                phrase!("an earthed zigzag is not modelled here; leave it unearthed, and put an earthing transformer on its bus"),
            );
        }
    }
}

fn inspect_pairs(t: &ThreeWindingTransformer, place: &mut Place<'_>) {
    let pairs = [
        ("hv_mv", t.hv_mv_x_percent, t.hv_mv_r_percent, t.hv_mv_x0_percent, t.hv_mv_r0_percent),
        ("hv_lv", t.hv_lv_x_percent, t.hv_lv_r_percent, t.hv_lv_x0_percent, t.hv_lv_r0_percent),
        ("mv_lv", t.mv_lv_x_percent, t.mv_lv_r_percent, t.mv_lv_x0_percent, t.mv_lv_r0_percent),
    ];
    for (name, x, r, x0, r0) in pairs {
        place.positive(format_args!("{name}_x_percent"), x);
        place.at_least(format_args!("{name}_r_percent"), r, 0.0);
        place.positive(format_args!("{name}_x0_percent"), x0);
        place.at_least(format_args!("{name}_r0_percent"), r0, 0.0);
    }
}

pub(super) fn inspect_earthing(known: &Known<'_>, findings: &mut Findings) {
    let mut ids = Ids::default();
    for (index, transformer) in known.network.earthing_transformers.iter().enumerate() {
        let mut place = findings.row("network.earthing_transformers", index, &transformer.id);
        place.declare(&mut ids, &transformer.id);
        known.bus("bus", &transformer.bus, &mut place);
        inspect_impedance(("r0_ohm", transformer.r0_ohm), ("x0_ohm", transformer.x0_ohm), &mut place);
        place.at_least("neutral_ohm", transformer.neutral_ohm, 0.0);
        place.at_least("neutral_x_ohm", transformer.neutral_x_ohm, 0.0);
    }
}
