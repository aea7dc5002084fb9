import type { Status } from "./index.js";

export type CoordinationMethod = "exact" | "ga" | "fast" | "fast-iterative";

/** The settings that a search found, and what is proved about them. */
export interface Coordination {
  status: Status;
  method: CoordinationMethod;
  /** The weighted sum of primary times. */
  total_time_s: number | null;
  /** No coordinated settings have a smaller total. */
  lower_bound_s: number | null;
  /** One for each relay, in the study's order; empty if none were found. */
  settings: RelaySetting[];
  warnings: Warning[];
  /** Why the study is infeasible, if there was time to find out. */
  conflict?: Conflict;
  /** A heuristic's totals after each generation or line search. */
  convergence?: { best_s: number | null; mean_s: number | null }[];
}

export interface RelaySetting {
  relay: string;
  curve: string;
  /** In secondary amperes. */
  pickup_a: number;
  /** Enter it with all its digits: a rounded dial may not coordinate. */
  tms: number;
}

/** Something that breaks no rule, but that an engineer should look at. */
export interface Warning {
  kind: "blind_pair" | "marginal_pickup";
  relay: string;
  /** The fault's primary, where `relay` is its backup. */
  primary: string | null;
  /** The index of the fault. */
  fault: number;
  location: string;
  scenario: string;
  current_a: number;
  /** In primary amperes: the lowest allowed for a blind pair, otherwise the one set. */
  primary_pickup_a: number;
}

/** A few relays and pairs that cannot be coordinated, whatever the others are set to. */
export interface Conflict {
  shape: "relay" | "chain" | "ring" | "mesh";
  relays: string[];
  pairs: [primary: string, backup: string][];
  obstacles: Obstacle[];
  /** Any one of them makes the whole study feasible. */
  remedies: Remedy[];
}

/** A limit that a relay runs into. Currents are primary amperes. */
export type Obstacle =
  | { relay: string; limit: "dial_range"; tms: number }
  | { relay: string; limit: "max_primary_time" | "max_backup_time" | "min_primary_time" | "instantaneous"; time_s: number }
  | { relay: string; limit: "cable_damage" | "fixed_curve" | "locked" | "lock_not_settable" }
  | { relay: string; limit: "load"; least_pickup_a: number }
  | { relay: string; limit: "sensitivity"; current_a: number; lowest_pickup_a: number };

/** A change to the study. */
export type Remedy =
  | { change: "cti_s" | "max_primary_s" | "max_backup_s" | "min_primary_s" | "load_margin" | "sensitivity_margin"; to: number }
  | { change: "unlock"; to: string[] }
  | { change: "scenario_off"; to: string };

/** Settings against every rule of a study. They pass if there are no `violations`. */
export interface Audit {
  /** `null` if a primary that counts in it does not operate. */
  total_time_s: number | null;
  /** Worst first. */
  violations: Violation[];
  warnings: Warning[];
  /** Those switched off included. */
  scenarios: ScenarioVerdict[];
  /** Every fault of the scenarios that are on. The time is `null` if the relay does not operate. */
  primaries: { fault: number; relay: string; current_a: number; time_s: number | null }[];
  pairs: PairMargin[];
}

export interface Violation {
  rule:
    | "primary_sensitivity"
    | "cable_damage"
    | "load"
    | "cti"
    | "backup_sensitivity"
    | "max_primary_time"
    | "max_backup_time"
    | "min_primary_time"
    | "curve_not_settable"
    | "pickup_not_settable"
    | "tms_not_settable";
  /** The relay that breaks the rule; of a pair, the backup. */
  relay: string;
  primary: string | null;
  /** The index of the fault, where the rule is about one. */
  fault: number | null;
  location: string | null;
  scenario: string | null;
  current_a: number | null;
  /** In the rule's own unit, as is `limit`. */
  actual: number;
  limit: number;
}

export interface ScenarioVerdict {
  scenario: string;
  /** Whether its faults count in the total, the violations and the warnings. */
  on: boolean;
  faults: number;
  violations: number;
  blind_pairs: number;
  least_margin_s: number | null;
}

/** A primary and one of its backups at one fault. A time is `null` if that relay does not operate. */
export interface PairMargin {
  /** The index of the fault. */
  fault: number;
  primary: string;
  backup: string;
  location: string;
  scenario: string;
  primary_current_a: number;
  backup_current_a: number;
  primary_time_s: number | null;
  backup_time_s: number | null;
  margin_s: number | null;
  /** The least margin allowed. */
  cti_s: number;
  /** The backup cannot see this current at any allowed pickup, so the pair sets no constraint. */
  blind: boolean;
  /** The pair is blind, or both relays see the fault and keep the interval. */
  holds: boolean;
}
