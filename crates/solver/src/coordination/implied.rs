//! Preprocessing: the pairs that other pairs imply. In a study of outages they are most of them.
//!
//! No curve rises with the current. So a backup that waits where it sees more, and its primary less, also waits here.

use super::group::{Group, Link, Member, Pair};

/// Keeps the work in proportion to the faults: a pair is compared with at most this many others.
const MOST_RIVALS: usize = 64;

impl Group {
    /// Without the pairs, duties and pickups that cannot matter.
    pub fn reduced(mut self) -> Self {
        self.drop_implied_pairs();
        self.drop_idle_duties();
        self.lower_pickup_ceilings();
        self
    }

    /// Pairs at weighted faults all stay, since the bounds of a front are passed along them.
    pub fn drop_implied_pairs(&mut self) {
        for link in self.links.iter_mut().filter(|link| link.pairs.len() > 1) {
            let primary = |pair: &Pair| &self.members[link.primary].duties[pair.primary_duty];
            let backup = |pair: &Pair| &self.members[link.backup].duties[pair.backup_duty];
            let backup_a = |pair: &Pair| backup(pair).current_a;
            let must_stay = |pair: &Pair| primary(pair).weight > 0.0 || primary(pair).is_of_pickup();
            if link.pairs.iter().all(must_stay) {
                continue;
            }
            link.pairs.sort_by(|a, b| {
                primary(a)
                    .current_a
                    .total_cmp(&primary(b).current_a)
                    .then(backup_a(b).total_cmp(&backup_a(a)))
            });
            let mut kept: Vec<Pair> = Vec::new();
            for pair in &link.pairs {
                let implies = |other: &Pair| {
                    !primary(other).is_of_pickup()
                        && backup_a(other) >= backup_a(pair)
                        && other.cti_s >= pair.cti_s
                        && backup(other).share <= backup(pair).share
                        && backup(other).rest_dial <= backup(pair).rest_dial
                };
                if must_stay(pair) || !kept.iter().rev().take(MOST_RIVALS).any(implies) {
                    kept.push(*pair);
                }
            }
            link.pairs = kept;
        }
    }

    /// Drops the duties that have no weight and are in no pair. The menus have already allowed for them.
    pub fn drop_idle_duties(&mut self) {
        let Self { members, links } = self;
        let mut is_used = Vec::new();
        for member in members {
            is_used.clear();
            is_used.extend(member.duties.iter().map(|duty| duty.weight > 0.0));
            for_each_duty(member, links, |duty| is_used[*duty] = true);
            if is_used.contains(&false) {
                let used: Vec<usize> = (0..is_used.len()).filter(|duty| is_used[*duty]).collect();
                let renumbered = |duty: usize| used.partition_point(|other| *other < duty);
                for_each_duty(member, links, |duty| *duty = renumbered(*duty));
                member.own_duties = renumbered(member.own_duties);
                member.duties = used.iter().map(|duty| member.duties[*duty]).collect();
            }
        }
    }
}

/// Visits the member's end of each of its pairs.
fn for_each_duty(member: &Member, links: &mut [Link], mut visit: impl FnMut(&mut usize)) {
    for link in &member.to_backups {
        links[*link].pairs.iter_mut().for_each(|pair| visit(&mut pair.primary_duty));
    }
    for link in &member.to_primaries {
        links[*link].pairs.iter_mut().for_each(|pair| visit(&mut pair.backup_duty));
    }
}
