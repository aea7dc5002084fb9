//! What is asked of an element: the currents that it must answer, and in which role.

use crate::protection::device::{Device, Element, RelayStages};
use crate::protection::practice::Practice;
use crate::protection::scheme::{BackupCase, CaseKind, FaultCase, Scheme};

/// An element's part in a fault.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Primary,
    Backup,
    /// A backup through its high-set stage: its inverse stage cannot be set to see the current.
    HighSetBackup,
    /// A backup that cannot be relied on to see the current. It must still wait if it operates.
    BlindBackup,
    /// It carries the current of a fault that is not its own.
    Outside,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Duty {
    /// An index into the scheme's cases.
    pub case: usize,
    pub current_a: f64,
    pub role: Role,
}

/// An element with its duties.
pub(crate) struct Service<'s> {
    pub scheme: &'s Scheme,
    pub element: usize,
    pub duties: &'s [Duty],
}

impl Service<'_> {
    pub fn element(&self) -> &Element {
        &self.scheme.elements[self.element]
    }

    pub fn device(&self) -> &Device {
        self.scheme.device_of(self.element)
    }

    pub fn relay(&self) -> Option<&RelayStages> {
        self.element().relay()
    }

    pub fn practice(&self) -> Option<&Practice> {
        self.scheme.practice.as_deref()
    }

    /// The duties that its inverse stage or its table must see.
    pub fn relied_on(&self) -> impl Iterator<Item = &Duty> {
        self.duties.iter().filter(|duty| matches!(duty.role, Role::Primary | Role::Backup))
    }
}

/// Every element's duties: its own faults, then those at which it is a backup.
pub(crate) struct Roster {
    duties: Vec<Duty>,
    /// Where each element's duties start, and where the last one's end.
    starts: Vec<usize>,
}

impl Roster {
    /// The duties at the cases that `counts`.
    pub fn new(scheme: &Scheme, counts: impl Fn(usize) -> bool, role: impl Fn(&BackupCase) -> Role) -> Self {
        let cases = || scheme.cases.iter().enumerate().filter(|(case, _)| counts(*case));
        let own_role = |fault: &FaultCase| match fault.kind {
            CaseKind::Outside | CaseKind::Backfeed => Some(Role::Outside),
            _ => fault.is_own.then_some(Role::Primary),
        };
        let backed =
            || cases().filter(|(_, fault)| matches!(fault.kind, CaseKind::Listed | CaseKind::ZoneEnd));
        let mut starts = vec![0; scheme.elements.len() + 1];
        cases().for_each(|(_, fault)| starts[fault.primary + 1] += usize::from(own_role(fault).is_some()));
        backed().flat_map(|(_, fault)| &fault.backups).for_each(|backup| starts[backup.element + 1] += 1);
        (1..starts.len()).for_each(|element| starts[element] += starts[element - 1]);
        let unfilled = Duty { case: 0, current_a: 0.0, role: Role::Primary };
        let (mut duties, mut next) = (vec![unfilled; starts[scheme.elements.len()]], starts.clone());
        let mut assign = |element: usize, duty: Duty| {
            duties[next[element]] = duty;
            next[element] += 1;
        };
        for (case, fault) in cases() {
            own_role(fault)
                .into_iter()
                .for_each(|role| assign(fault.primary, Duty { case, current_a: fault.current_a, role }));
        }
        for (case, backup) in backed().flat_map(|(case, fault)| fault.backups.iter().map(move |b| (case, b)))
        {
            assign(backup.element, Duty { case, current_a: backup.current_a, role: role(backup) });
        }
        Self { duties, starts }
    }

    pub fn service<'s>(&'s self, scheme: &'s Scheme, element: usize) -> Service<'s> {
        Service { scheme, element, duties: &self.duties[self.starts[element]..self.starts[element + 1]] }
    }
}
