//! The numbers and choices of a study that are in no list, as a table of one row. A file lists them downwards.

use tripwise_solver::Study;

use super::Kind::{Choice, Choices, Count, Counts, Flag, Number, Numbers, Reference, References, Text};
use super::field::columns;
use super::{Names, Part, Table};
use crate::text::Quantity::{Hours, Money, PerKmYear, Percent, Pure, Seconds};

columns!(parameters, Study {
    [name] "name", "Name", Text, "nome";
    [source] "source", "Source", Text, "fonte";
    [protection?.cti_s] "protection.cti_s", "CTI", Number(Seconds), "itc|intervalo coordenacao";
    [protection?.limits.min_primary_s] "protection.limits.min_primary_s", "Least primary time", Number(Seconds), "";
    [protection?.limits.max_primary_s] "protection.limits.max_primary_s", "Greatest primary time", Number(Seconds), "";
    [protection?.limits.max_backup_s] "protection.limits.max_backup_s", "Greatest backup time", Number(Seconds), "";
    [protection?.limits.load_margin] "protection.limits.load_margin", "Load margin", Number(Pure), "margem carga";
    [protection?.limits.sensitivity_margin] "protection.limits.sensitivity_margin", "Sensitivity margin", Number(Pure), "margem sensibilidade";
    [protection?.scenarios_off] "protection.scenarios_off", "Scenarios off", References(Names::Scenario), "";
    [modernisation?.replacement] "modernisation.replacement", "Replacement model", Reference(Names::Model), "";
    [modernisation?.cost] "modernisation.cost", "Cost of a replacement", Number(Money), "";
    [modernisation?.budget] "modernisation.budget", "Replacement budget", Number(Money), "";
    [modernisation?.phase_counts] "modernisation.phase_counts", "Relays in each phase", Counts, "";
    [modernisation?.phase_budgets] "modernisation.phase_budgets", "Money in each phase", Numbers(Money), "";
    [network?.voltage_factor] "network.voltage_factor", "Voltage factor", Number(Pure), "fator tensao";
    [network?.iec_60909] "network.iec_60909", "IEC 60909 corrections", Flag, "";
    [network?.fault_study.locations] "network.fault_study.locations", "Fault locations", Choices(&[("close-in", ""), ("far-end", "")]), "";
    [network?.fault_study.positions_percent] "network.fault_study.positions_percent", "Fault positions", Numbers(Percent), "";
    [network?.fault_study.outages] "network.fault_study.outages", "Outages", Choice(&[("none", "nenhuma"), ("lines", "linhas")]), "";
    [feeder?.permanent_per_km_yr] "feeder.permanent_per_km_yr", "Permanent faults", Number(PerKmYear), "faltas permanentes";
    [feeder?.temporary_per_km_yr] "feeder.temporary_per_km_yr", "Temporary faults", Number(PerKmYear), "faltas temporarias";
    [feeder?.repair_h] "feeder.repair_h", "Repair time", Number(Hours), "tempo reparo";
    [feeder?.switching_h] "feeder.switching_h", "Switching time", Number(Hours), "tempo manobra";
    [feeder?.ground_pickup_factor] "feeder.ground_pickup_factor", "Ground pickup factor", Number(Pure), "";
    [placement?.objective] "placement.objective", "Objective", Choice(&[("saidi", "dec"), ("asidi", "")]), "objetivo";
    [placement?.installed] "placement.installed", "Installed devices", Choice(&[("ignore", "ignorar"), ("keep", "manter"), ("relocate", "realocar")]), "";
    [placement?.forbidden] "placement.forbidden", "Forbidden sections", References(Names::Section), "";
    [placement?.budget] "placement.budget", "Device budget", Number(Money), "";
    [placement?.devices.recloser] "placement.devices.recloser", "Most reclosers", Count, "";
    [placement?.devices.sectionaliser] "placement.devices.sectionaliser", "Most sectionalisers", Count, "";
    [placement?.devices.repeater_fuse] "placement.devices.repeater_fuse", "Most repeater fuses", Count, "";
    [placement?.devices.fuse] "placement.devices.fuse", "Most fuses", Count, "";
    [placement?.devices.switch] "placement.devices.switch", "Most switches", Count, "";
    [placement?.costs.recloser] "placement.costs.recloser", "Recloser cost", Number(Money), "";
    [placement?.costs.sectionaliser] "placement.costs.sectionaliser", "Sectionaliser cost", Number(Money), "";
    [placement?.costs.repeater_fuse] "placement.costs.repeater_fuse", "Repeater fuse cost", Number(Money), "";
    [placement?.costs.fuse] "placement.costs.fuse", "Fuse cost", Number(Money), "";
    [placement?.costs.switch] "placement.costs.switch", "Switch cost", Number(Money), "";
});

pub(super) static PARAMETERS: Table = Table {
    key: "study",
    label: "Study",
    part: Part::Study,
    columns: parameters::COLUMNS,
    list: "",
    required: &[],
    together: &[],
    read: |study| vec![parameters::to_row(study)],
    write: |study, rows| rows.iter().for_each(|row| *study = parameters::fill(std::mem::take(study), row)),
    groups: None,
};
