//! The tables of fuses and of their links.

use tripwise_solver::study::{Fuse, FuseLink};

use super::Kind::{Flag, Id, Number, Numbers, Reference, References, Text};
use super::column::{CONFIRMED, ORIGIN, OWN_NAME, VISIT_COST};
use super::field::columns;
use super::points::Points;
use super::{Names, Part, Row, Table};
use crate::text::Quantity::{Amperes, Money, Pure, Seconds, SquareMillimetres};

#[derive(Default)]
struct FuseRow {
    fuse: Fuse,
    ride_through: Points,
    damage: Points,
}

columns!(fuses, FuseRow {
    [fuse.id] "id", "Fuse", Id(Names::Relay), "fuse id|name|fusivel|chave fusivel|nome", OWN_NAME;
    [fuse.links] "links", "Allowed links", References(Names::Link), "elos|elos permitidos",
        "The links among which the search chooses, such as 25K; 40K. Empty: all of the study's.";
    [fuse.load_a] "load_a", "Load", Number(Amperes), "load current|max load|carga|corrente carga",
        "The greatest load through the fuse, in amperes, such as 28. The link's rating is kept above it.";
    [fuse.link] "link", "Link", Reference(Names::Link), "link in service|elo|elo fusivel",
        "The link that the fuse carries today, such as 40K. Optional.";
    [fuse.locked] "locked", "Locked", Flag, "lock|travado|bloqueado",
        "A locked fuse keeps its link in service. Only a fuse that has one can be locked.";
    [fuse.cable?.area_mm2] "cable_area_mm2", "Cable area", Number(SquareMillimetres), "secao cabo",
        "The cross-section of the cable that the fuse protects, in mm², such as 35.";
    [fuse.cable?.k] "cable_k", "Cable k", Number(Pure), "k cabo",
        "The cable's thermal constant, in A·√s/mm²: 143 for copper in XLPE, 115 for copper in PVC.";
    [ride_through.current_a] "ride_through_a", "Ride-through currents", Numbers(Amperes), "correntes nao atuacao",
        "Currents that the fuse must carry without melting, in amperes, such as 300.";
    [ride_through.time_s] "ride_through_s", "Ride-through times", Numbers(Seconds), "tempos nao atuacao",
        "How long it must carry each of those currents, in seconds, such as 5.";
    [damage.current_a] "damage_a", "Damage currents", Numbers(Amperes), "correntes dano",
        "Currents that the fuse must clear in time, in amperes, such as 1000.";
    [damage.time_s] "damage_s", "Damage times", Numbers(Seconds), "tempos dano",
        "How soon the fuse must clear each of those currents, in seconds, such as 2.";
    [fuse.visit_cost] "visit_cost", "Visit cost", Number(Money), "custo visita", VISIT_COST;
});

pub(super) static FUSES: Table = Table {
    key: "fuses",
    label: "Fuses",
    part: Part::Protection,
    columns: fuses::COLUMNS,
    list: "protection.fuses",
    required: &["id"],
    together: &[
        &["cable_area_mm2", "cable_k"],
        &["ride_through_a", "ride_through_s"],
        &["damage_a", "damage_s"],
    ],
    ranges: &[],
    read: |study| {
        let row = |fuse: &Fuse| {
            let (ride_through, damage) = (Points::of(&fuse.ride_through), Points::of(&fuse.damage));
            fuses::to_row(&FuseRow { fuse: fuse.clone(), ride_through, damage })
        };
        study.protection.iter().flat_map(|part| &part.fuses).map(row).collect()
    },
    write: |study, rows| {
        let fuse = |row: &Row| {
            let FuseRow { mut fuse, ride_through, damage } = fuses::fill(FuseRow::default(), row);
            (fuse.ride_through, fuse.damage) = (ride_through.joined(), damage.joined());
            fuse
        };
        study.protection.get_or_insert_default().fuses = rows.iter().map(fuse).collect();
    },
};

#[derive(Default)]
struct LinkRow {
    link: FuseLink,
    melt: Points,
    clear: Points,
}

columns!(links, LinkRow {
    [link.id] "id", "Link", Id(Names::Link), "fuse link|name|elo|elo fusivel|nome", OWN_NAME;
    [link.rating_a] "rating_a", "Rated current", Number(Amperes), "corrente nominal",
        "The current that the link carries for good, in amperes, such as 40.";
    [melt.current_a] "melt_a", "Melting currents", Numbers(Amperes), "correntes fusao",
        "The rising currents of the minimum melting curve, in amperes. To paste a maker's columns, use the curve library.";
    [melt.time_s] "melt_s", "Melting times", Numbers(Seconds), "tempos fusao",
        "The least time in which the link melts at each of those currents, in seconds.";
    [clear.current_a] "clear_a", "Clearing currents", Numbers(Amperes), "correntes interrupcao",
        "The rising currents of the total clearing curve, in amperes. The first counts as the fuse's pickup.";
    [clear.time_s] "clear_s", "Clearing times", Numbers(Seconds), "tempos interrupcao",
        "The greatest time in which it clears each of those currents, in seconds.";
    [link.origin] "origin", "Origin", Text, "origem", ORIGIN;
    [link.confirmed] "confirmed", "Confirmed", Flag, "confirmado|confirmada", CONFIRMED;
});

pub(super) static LINKS: Table = Table {
    key: "fuse_links",
    label: "Fuse links",
    part: Part::Protection,
    columns: links::COLUMNS,
    list: "protection.fuse_links",
    required: &["id", "rating_a"],
    together: &[&["melt_a", "melt_s"], &["clear_a", "clear_s"]],
    ranges: &[],
    read: |study| {
        let row = |link: &FuseLink| {
            let (melt, clear) = (Points::of(&link.melt), Points::of(&link.clear));
            links::to_row(&LinkRow { link: link.clone(), melt, clear })
        };
        study.protection.iter().flat_map(|part| &part.fuse_links).map(row).collect()
    },
    write: |study, rows| {
        let link = |row: &Row| {
            let LinkRow { mut link, melt, clear } = links::fill(LinkRow::default(), row);
            (link.melt, link.clear) = (melt.joined(), clear.joined());
            link
        };
        study.protection.get_or_insert_default().fuse_links = rows.iter().map(link).collect();
    },
};
