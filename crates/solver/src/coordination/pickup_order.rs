//! Preprocessing: the highest pickups that keep the order of pickups.
//!
//! Propagation only raises backups, so it never learns that a primary's pickup leaves a backup no room. With these
//! ceilings any pickup that is left can be followed, which spares the search for settings many dead ends.

use super::duty::SLACK_S;
use super::grading::Worklist;
use super::group::{Group, Member};
use super::menu::Menu;

/// Round a ring, continuous pickups could fall by tiny steps without end.
const MOST_LOWERINGS: usize = 50;

/// The "time" of a duty of pickup with each of a member's curves.
fn times(member: &Member, pickup_a: f64, duty: usize) -> impl Iterator<Item = f64> {
    let is_own = duty < member.own_duties;
    (0..member.menu.curves.len())
        .map(move |curve| member.menu.duty_unit_s(curve, pickup_a, &member.duties[duty], is_own))
}

impl Group {
    pub(super) fn lower_pickup_ceilings(&mut self) {
        let count = self.members.len();
        let mut worklist = Worklist::new(count, 0..count);
        for _ in 0..MOST_LOWERINGS * count {
            let Some(backup) = worklist.pop() else { break };
            for slot in 0..self.members[backup].to_primaries.len() {
                let link = &self.links[self.members[backup].to_primaries[slot]];
                for pair in &link.pairs {
                    let (own, primary) = (&self.members[backup], &self.members[link.primary]);
                    let highest = own.menu.allowed.clone().next_back();
                    let Some(highest) = highest.filter(|_| own.duties[pair.backup_duty].is_of_pickup())
                    else {
                        continue;
                    };
                    let followed =
                        times(own, own.menu.pickups.value(highest), pair.backup_duty).fold(0.0, f64::max);
                    let is_followed = |pickup_a| {
                        times(primary, pickup_a, pair.primary_duty)
                            .any(|time| time + pair.cti_s - SLACK_S <= followed)
                    };
                    let Menu { pickups, allowed, .. } = &primary.menu;
                    if allowed.clone().next_back().is_some_and(|highest| !is_followed(pickups.value(highest)))
                    {
                        self.members[link.primary].menu.allowed.end =
                            pickups.count_while(is_followed).max(allowed.start);
                        worklist.push(link.primary);
                    }
                }
            }
        }
    }
}
