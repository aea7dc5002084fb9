//! The table `protection`: where its relays and fuses are.

use tripwise_solver::phrase;
use tripwise_solver::study::{Network, Protection, USUAL_CTI_S};

use super::fuses::Fuses;
use super::reader::{Branch, End, Reader};
use super::relays::Relays;
use super::values::number;

fn device_at<'n>(network: &'n mut Network, end: &End) -> &'n mut Option<String> {
    macro_rules! one_of {
        ($list:ident: $($field:ident),+) => {{
            let branch = &mut network.$list[end.position];
            vec![$(&mut branch.$field),+].swap_remove(end.side)
        }};
    }
    match end.branch {
        Branch::Line => one_of!(lines: from_relay, to_relay),
        Branch::Transformer => one_of!(transformers: from_relay, to_relay),
        Branch::ThreeWinding => one_of!(three_winding_transformers: hv_relay, mv_relay, lv_relay),
        Branch::Switch => one_of!(switches: from_relay, to_relay),
    }
}

pub(super) fn read(reader: &mut Reader<'_>) {
    let (mut relays, mut fuses) = (Relays::default(), Fuses::new(reader.net));
    let draft = &mut reader.draft;
    for row in reader.net.rows("protection") {
        let (class, device) = row.object("object");
        let label = format!("{} ({class})", row.name());
        let site = number(&device["switch_index"]).and_then(|switch| reader.guarded.get(&(switch as i64)));
        let refusal = match site.and_then(|site| reader.ends.get(site)?.as_ref()) {
            _ if !row.is("in_service") => phrase!("Dropped, as out of service or switched off"),
            None => phrase!("Skipped, as it is on no line, switch, reactor or transformer of the network"),
            Some(end) if device_at(&mut draft.network, end).is_some() => {
                phrase!("Skipped, as another device is already in its place")
            }
            Some(end) => {
                let id = match device["name"].as_str().map(str::trim).filter(|name| !name.is_empty()) {
                    Some(name) => draft.id(name),
                    None => draft.device_id(&end.branch_id, end.side, &end.bus_id),
                };
                let added = match class.as_str() {
                    "OCRelay" => relays.add(draft, &device, &id),
                    "Fuse" => fuses.add(draft, &device, &id),
                    _ => None,
                };
                if added.is_some() {
                    *device_at(&mut draft.network, end) = Some(id);
                    continue;
                }
                phrase!("Skipped, as it is no relay or fuse with a curve that can be read")
            }
        };
        draft.note(refusal, [label]);
    }
    let mut protection = Protection::default();
    relays.finish(&mut protection);
    (protection.fuses, protection.fuse_links) = (fuses.fuses, fuses.links);
    if protection.devices().next().is_some() {
        protection.cti_s = USUAL_CTI_S;
        let sentence = phrase!(
            "The file's own relays and fuses, which respond to current either way, with an assumed CTI of {0} s",
            USUAL_CTI_S
        );
        draft.note(sentence, protection.devices().map(|(id, _)| id.to_owned()));
        draft.protection = Some(protection);
    }
}
