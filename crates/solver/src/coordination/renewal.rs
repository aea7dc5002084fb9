//! A group in which the search also chooses whether each relay is replaced.

use std::collections::BTreeMap;

use super::duty::Duty;
use super::group::{Group, Member, Pair, Shared};

impl Group {
    /// From the whole groups as installed and as replaced, which have the same own duties. `given` says of each member
    /// whether it must be replaced or must not; the others get both models.
    pub fn either(mut groups: [Self; 2], given: &[Option<bool>]) -> Self {
        // A model that lacks a pair of the other's is given a fault that it never sees.
        let unseen = Duty::timed(0.0, 0.0, f64::INFINITY);
        groups.iter_mut().for_each(Self::drop_implied_pairs);
        let mut pairs: BTreeMap<_, [Duty; 2]> = BTreeMap::new();
        for (model, group) in groups.iter().enumerate() {
            for link in group.links.iter().filter(|link| given[link.backup] != Some(model == 0)) {
                let mut before = BTreeMap::new();
                for Pair { primary_duty, backup_duty, cti_s } in link.pairs.iter().copied() {
                    let fault = (primary_duty, cti_s.to_bits());
                    let repeat = *before.entry(fault).and_modify(|repeat| *repeat += 1).or_insert(0_usize);
                    pairs.entry((link.primary, link.backup, fault, repeat)).or_insert([unseen; 2])[model] =
                        group.members[link.backup].duties[backup_duty];
                }
            }
        }
        let mut models = groups.map(|group| Vec::from_iter(group.members.into_iter().map(Member::unlinked)));
        let mut places = Vec::from_iter(models[0].iter().map(|member| {
            Vec::from_iter(member.duties[..member.own_duties].iter().map(|duty| duty.weight > 0.0))
        }));
        pairs.keys().for_each(|(primary, _, (duty, _), _)| places[*primary][*duty] = true);
        for (member, is_used) in models.iter_mut().flat_map(|members| members.iter_mut().zip(&places)) {
            let mut is_used = is_used.iter();
            member.duties.retain(|_| is_used.next() == Some(&true));
            member.own_duties = member.duties.len();
        }
        let mut shared = Shared::new();
        for ((primary, backup, (duty, cti_bits), _), duties) in pairs {
            shared.entry((primary, backup)).or_default().push(Pair {
                primary_duty: places[primary][..duty].iter().filter(|is_used| **is_used).count(),
                backup_duty: models[0][backup].duties.len(),
                cti_s: f64::from_bits(cti_bits),
            });
            models.iter_mut().zip(duties).for_each(|(members, duty)| members[backup].duties.push(duty));
        }
        let [installed, renewed] = models;
        let members =
            installed.into_iter().zip(renewed).zip(given).map(|((installed, renewed), given)| match given {
                Some(true) => renewed,
                Some(false) => installed,
                None => Member { renewed: Some(Box::new(renewed)), ..installed },
            });
        Self { members: members.collect(), links: Vec::new() }.joined(shared)
    }
}
