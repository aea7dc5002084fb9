//! A few devices of a scheme with their neighbours, as a scheme of its own.

use std::sync::Arc;

use super::audit::Violation;
use super::device::Element;
use super::scheme::{BackupCase, CaseKind, FaultCase, Scheme};

/// Which devices share a fault, in the scenarios that are on.
pub(crate) struct Neighbours {
    /// For each device, in rising order.
    pub devices: Vec<Vec<usize>>,
    cases: Vec<Vec<usize>>,
}

/// Its total is that of the inner devices alone, and it has no pair of two others.
pub(crate) struct Excerpt {
    pub scheme: Scheme,
    /// The whole scheme's index of each of its devices, in rising order.
    pub devices: Vec<usize>,
    cases: Vec<usize>,
}

impl Neighbours {
    pub fn new(scheme: &Scheme) -> Self {
        let count = scheme.devices.len();
        let (mut devices, mut cases) = (vec![Vec::new(); count], vec![Vec::new(); count]);
        for (index, case) in scheme.cases_on() {
            let primary = scheme.elements[case.primary].device;
            cases[primary].push(index);
            for backup in case.backups.iter().map(|backup| scheme.elements[backup.element].device) {
                cases[backup].push(index);
                devices[primary].push(backup);
                devices[backup].push(primary);
            }
        }
        devices.iter_mut().for_each(sort_once);
        Self { devices, cases }
    }

    /// `inner` is in rising order.
    pub fn around(&self, whole: &Scheme, inner: &[usize]) -> Excerpt {
        let mut devices =
            Vec::from_iter(inner.iter().flat_map(|device| &self.devices[*device]).chain(inner).copied());
        sort_once(&mut devices);
        let earths = devices.iter().filter_map(|device| whole.earth_element(*device));
        let elements = Vec::from_iter(devices.iter().copied().chain(earths));
        let is_inner = |element: usize| inner.binary_search(&whole.elements[element].device).is_ok();
        // A neighbour keeps its own faults, which say down to where it is sure to operate.
        let of_device = |&device: &usize| {
            let is_own = move |case: &FaultCase| case.is_own && whole.elements[case.primary].device == device;
            self.cases[device]
                .iter()
                .copied()
                .filter(move |case| is_inner(device) || is_own(&whole.cases[*case]))
        };
        let mut cases = Vec::from_iter(devices.iter().flat_map(of_device));
        sort_once(&mut cases);

        let index = |element: usize| elements.partition_point(|other| *other < element);
        let case = |case: &usize| {
            let case = &whole.cases[*case];
            let backups =
                case.backups.iter().filter(|backup| is_inner(case.primary) || is_inner(backup.element));
            FaultCase {
                kind: match case.kind {
                    CaseKind::Distant { earth } => {
                        CaseKind::Distant { earth: earth.map(|(own, current_a)| (index(own), current_a)) }
                    }
                    kind => kind,
                },
                primary: index(case.primary),
                weight: if is_inner(case.primary) { case.weight } else { 0.0 },
                backups: backups
                    .map(|backup| BackupCase { element: index(backup.element), ..*backup })
                    .collect(),
                ..*case
            }
        };
        let element = |own: &usize| Element {
            device: index(whole.elements[*own].device),
            ..whole.elements[*own].clone()
        };
        let waivers = whole
            .waivers
            .iter()
            .filter(|(pair, _)| pair.iter().all(|own| devices.binary_search(own).is_ok()));
        let scheme = Scheme {
            devices: devices.iter().map(|device| whole.devices[*device].clone()).collect(),
            elements: elements.iter().map(element).collect(),
            cases: cases.iter().map(case).collect(),
            labels: cases.iter().map(|case| whole.labels[*case].clone()).collect(),
            faults: Arc::default(),
            index_of: Arc::new(devices.iter().map(|device| whole.id(*device).clone()).zip(0..).collect()),
            waivers: Arc::new(waivers.map(|(pair, ease)| (pair.map(index), *ease)).collect()),
            backfeeds: Arc::default(),
            ..whole.clone()
        };
        Excerpt { scheme, devices, cases }
    }
}

impl Excerpt {
    /// With its fault numbered as the whole scheme's are.
    pub fn in_whole(&self, violation: Violation) -> Violation {
        Violation { fault: violation.fault.map(|case| self.cases[case]), ..violation }
    }
}

fn sort_once(items: &mut Vec<usize>) {
    items.sort_unstable();
    items.dedup();
}
