//! New relays, reclosers and fuses.

use tripwise_report::language::say;
use tripwise_report::library::{self, Item as Curves};
use tripwise_sheets::Value::{Number, Numbers, Texts};
use tripwise_sheets::{Names, Value};
use tripwise_solver::network::missing_data;
use tripwise_solver::study::LOW_VOLTAGE_KV;
use tripwise_solver::{Study, phrase};

use super::item::{Item, columns_naming, free_ids, name};
use super::wires::Wires;
use super::work::{Built, Work};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DeviceKind {
    Relay,
    Recloser,
    Fuse,
}

/// Puts a device on an end of a branch that has none.
pub fn add_device(study: &Study, branch: Item, end: usize, kind: DeviceKind) -> Result<Built, String> {
    let wires = Wires::of(study);
    let free = wires.branch(branch).filter(|own| own.devices.get(end).is_some_and(String::is_empty));
    let bus = free.ok_or_else(|| say(&phrase!("An end holds one device.")))?.buses[end];
    let [id] = free_ids(study, |number| {
        [say(&match kind {
            DeviceKind::Relay => phrase!("Relay {0}", number),
            DeviceKind::Recloser => phrase!("Recloser {0}", number),
            DeviceKind::Fuse => phrase!("Fuse {0}", number),
        })]
    });
    // A line of a loop is fed from both ends, and only directional relays can be graded round it.
    let without = wires.reached(&wires.sources, |own| own.item != branch && !own.is_open);
    let is_in_loop =
        branch.0 == "lines" && free.iter().flat_map(|own| &own.buses).all(|bus| without.contains(bus));
    let mut work = Work::on(study);
    let device = match kind {
        DeviceKind::Relay => work.relay(&id, is_in_loop),
        DeviceKind::Recloser => work.recloser(&id),
        DeviceKind::Fuse => work.fuse(&id, wires.buses[bus].kv),
    };
    let column = columns_naming(branch.table(), Names::Relay)[end];
    branch.put(&mut work.study, [(branch.table().columns[column].key, name(&id))]);
    work.built(device)
}

impl Work {
    /// Its CT and its load are found when the step ends.
    pub(super) fn relay(&mut self, id: &str, is_directional: bool) -> Item {
        let model = name(&self.model(1.0, false));
        let earth = if self.sets_earth() { name(&self.model(1.0, true)) } else { Value::Empty };
        let direction = name(if is_directional { "into" } else { "both" });
        let cells =
            [("model", model), ("earth_model", earth), ("ct", name("100/1")), ("direction", direction)];
        self.push("relays", id, cells)
    }

    /// Whether the study can set an earth element.
    fn sets_earth(&mut self) -> bool {
        self.protection().practice.is_some()
            && self.study.network.as_ref().is_some_and(|network| missing_data(network).is_empty())
    }

    fn recloser(&mut self, id: &str) -> Item {
        let sets = library::sets();
        sets.iter().filter(|set| set.key == "recloser").for_each(|set| set.add_to(self.protection()));
        let model = name(&library::recloser().0.id);
        let earth = if self.sets_earth() { model.clone() } else { Value::Empty };
        let sequence = [
            ("shots", Number(4.0)),
            ("fast_shots", Number(1.0)),
            ("intervals_s", Numbers(vec![2.0])),
            ("interrupting_s", Number(0.05)),
        ];
        let cells =
            [("model", model), ("earth_model", earth), ("ct", name("100/1")), ("direction", name("both"))];
        self.push("relays", id, cells.into_iter().chain(sequence))
    }

    /// It may have any of the user's own links or, if there are none, the library's for its voltage.
    fn fuse(&mut self, id: &str, kv: f64) -> Item {
        let protection = self.protection();
        let own = protection.fuse_links.iter().filter(|link| link.origin.is_none());
        let mut links = Vec::from_iter(own.map(|link| link.id.clone()));
        if links.is_empty() {
            let family = if kv <= LOW_VOLTAGE_KV {
                phrase!("Low-voltage NH fuse")
            } else {
                phrase!("S&C K fuse link")
            };
            let family: Vec<Curves> =
                library::entries().into_iter().filter(|own| own.kind == family).map(|own| own.item).collect();
            // A fuse that names no link would be offered the new ones too.
            let known = Vec::from_iter(protection.fuse_links.iter().map(|link| link.id.clone()));
            let open = protection.fuses.iter_mut().filter(|fuse| fuse.links.is_empty());
            open.for_each(|fuse| fuse.links.clone_from(&known));
            for link in family {
                link.add_to(protection);
                links.push(link.id().to_owned());
            }
        }
        self.push("fuses", id, [("links", Texts(links))])
    }
}
