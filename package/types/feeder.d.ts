import type { Status } from "./index.js";
import type { Device, DeviceKind, Objective } from "./study.js";

/** Yearly averages over customers, or over load. Those over load are `null` where there is none. */
export interface Reliability {
  saidi_h: number;
  asidi_h: number | null;
  saifi: number;
  asifi: number | null;
  /** `null` if nobody is ever interrupted. */
  caidi_h: number | null;
  asai: number;
  maifi_e: number;
  energy_not_supplied_mwh: number;
  /** In the study's order. */
  sections: SectionReliability[];
  broken_rules: BrokenRule[];
}

/** What a customer on one section has in a year. */
export interface SectionReliability {
  section: string;
  outage_h: number;
  interruptions: number;
  momentary_interruptions: number;
  /** Of all the section's load. */
  energy_not_supplied_mwh: number;
}

export interface BrokenRule {
  section: string;
  rule:
    | "second_device"
    | "fuse_on_main_circuit"
    | "sectionaliser_not_reached"
    | "unprotected"
    | "too_many_fuses"
    | "recloser_below_fuse";
}

export type LayoutMethod = "exact" | "ga";

/** The devices that a search placed, and what is proved about them. */
export interface Layout {
  status: Status;
  method: LayoutMethod;
  objective: Objective;
  saidi_h: number | null;
  asidi_h: number | null;
  /** No layout that keeps the rules has a smaller objective. */
  lower_bound_h: number | null;
  /** Of the devices that must be bought. */
  cost: number | null;
  /** All of them, those that were kept included. */
  devices: Device[];
  /** Against the feeder's own devices. An addition has no `from`, and a removal no `to`. */
  changes: { kind: DeviceKind; from: string | null; to: string | null }[];
  /** The rules that the installed devices already break, and that this layout does not mend. */
  warnings?: BrokenRule[];
  /** If infeasible: the rules that the bare feeder breaks, and numbers of devices that would each be enough. */
  shortage?: { broken_rules: BrokenRule[]; enough: Partial<Record<DeviceKind, number>>[] };
  /** The objective in each generation of `ga`. */
  convergence?: { best_h: number; mean_h: number; spread_h: number }[];
}
