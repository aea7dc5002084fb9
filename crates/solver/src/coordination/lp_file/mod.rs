//! The model as a mixed-integer program in the CPLEX LP format, for any other solver to confirm the optimum.
//!
//! It has the preprocessing of the exact method, and none of its bounds.

mod member;
mod program;

use self::member::{Variables, Waits};
use self::program::{Program, printable};
use super::group::{Group, Link, Member};
use super::method::search_with_points;
use super::options::Options;
use super::outcome::Coordination;
use super::rota::Rota;
use crate::protection::Scheme;
use crate::{InputError, Monitor, Study, phrase};

const MOST_TERMS: u64 = 5_000_000;

const LEGEND: &str = "\
\\ Tripwise: the least weighted sum of primary operating times, in seconds.
\\ For relay R and its option O, a curve and a pickup as listed in the comments:
\\   x_R_O  1 if the option is chosen       d_R_O  its dial if it is chosen, else 0
\\   n_R    the dial's number of steps      s_R_K  1 if the dial is on its K-th tap
\\   t_R_F  the time at its F-th current    z_R_F  1 if that is the instantaneous stage's
";

const AT_POINTS: &str = "\
\\ It grades only at the points that a search ended with, so its settings need not keep the rules between them.
\\ Where a point asks for the order of pickups, t_R_F is a pickup in kiloamperes.
";

/// The study's coordination problem as the text of an LP file.
pub fn lp_file(study: &Study) -> Result<String, InputError> {
    let scheme = Scheme::new(study)?.with_best_high_sets();
    scheme.refuse_practice(phrase!(
        "an LP file covers only the papers' model; switch the rules of practice off to write one"
    ))?;
    written(&scheme, &Group::whole(&scheme), &format!("\\ Study: {}\n", printable(&study.name)))
}

/// Searches under the rules of practice, and writes the problem at the points that the search ended with. If the search
/// proved its answer, that problem has the same optimum. A solver may find a lower one where a backup's least time is
/// all that it waits, as a point can then fail by less than its tolerance. It is for the benchmark and the tests.
#[doc(hidden)]
pub fn lp_file_at_points(
    study: &Study,
    monitor: &mut dyn Monitor<Coordination>,
) -> Result<String, InputError> {
    let scheme = Scheme::for_search(study)?;
    if scheme.practice.is_none() {
        return lp_file(study);
    }
    let (_, points) =
        search_with_points(&scheme, &Options::default(), f64::INFINITY, &Rota::default(), monitor);
    let scheme = scheme.with_best_high_sets();
    written(&scheme, &Group::at(&scheme, &points).reduced(), AT_POINTS)
}

/// `remark` is whole lines of comment.
fn written(scheme: &Scheme, group: &Group, remark: &str) -> Result<String, InputError> {
    let terms = |member: &Member| {
        let options = member.menu.allowed.end.saturating_sub(member.menu.allowed.start);
        options.saturating_mul((member.menu.curves.len() * (member.duties.len() + 6)) as u64)
    };
    if group.members.iter().map(terms).fold(0, u64::saturating_add) > MOST_TERMS {
        let cause = phrase!(
            "have too many pickups for an LP file, which lists each one; give `pickup_a` a coarser step"
        );
        return Err(InputError::at("protection.models", cause));
    }

    let members = Vec::from_iter(group.members.iter().map(Variables::new));
    let waits = Vec::from_iter(group.members.iter().map(|backup| waits(group, &members, backup)));
    let mut program = Program::default();
    members.iter().zip(&waits).for_each(|(member, waits)| member.write(&mut program, scheme, waits));
    for link in &group.links {
        write_pairs(&mut program, link, &members, &waits[link.backup]);
    }
    Ok(program.text(&format!("{LEGEND}{remark}")))
}

fn waits(group: &Group, members: &[Variables<'_>], backup: &Member) -> Waits {
    let mut waits = Waits { longest_s: 0.0, shortest_s: vec![f64::INFINITY; backup.duties.len()] };
    for link in backup.to_primaries.iter().map(|link| &group.links[*link]) {
        let primary = &members[link.primary];
        for pair in &link.pairs {
            let (duty, shortest_s) =
                (primary.member.duties[pair.primary_duty], &mut waits.shortest_s[pair.backup_duty]);
            *shortest_s = shortest_s.min(duty.floor_s.min(duty.ceiling_s) + pair.cti_s);
            waits.longest_s = waits.longest_s.max(primary.slowest_s(pair.primary_duty) + pair.cti_s);
        }
    }
    waits
}

fn write_pairs(program: &mut Program, link: &Link, members: &[Variables<'_>], waits: &Waits) {
    let (primary, backup) = (&members[link.primary], &members[link.backup]);
    for pair in &link.pairs {
        let margin = [(1.0, backup.time(pair.backup_duty)), (-1.0, primary.time(pair.primary_duty))];
        let rest = backup.rest(pair.backup_duty, waits.longest_s);
        program.row(margin.into_iter().chain(rest), ">=", pair.cti_s);
        // Where the primary does not operate, no time is long enough: the backup must not operate either.
        if primary.idle(pair.primary_duty).next().is_some() {
            let idle_backup = backup.idle(pair.backup_duty).map(|x| (1.0, x));
            program.row(idle_backup.chain(primary.idle(pair.primary_duty).map(|x| (-1.0, x))), ">=", 0.0);
        }
    }
}
