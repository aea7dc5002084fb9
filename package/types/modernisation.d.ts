import type { Status } from "./index.js";
import type { RelaySetting } from "./protection.js";

export type FrontMethod = "auto" | "exact" | "greedy" | "ga" | "vns";

/** What the total time is traded against. */
export type FrontAxis = "count" | "cost";

/** The best sets of relays to replace. */
export interface Front {
  method: FrontMethod;
  by: FrontAxis;
  /** By count, one for each from 0 to all that may be replaced; by cost, cheapest first. */
  front: FrontPoint[];
  /** The index of the point after which further replacements buy much less. */
  knee: number | null;
  /** If the study has phases. The status is that of the sum of their totals. */
  plan?: { status: Status; phases: Phase[] };
  /** The method ran to its end. */
  complete: boolean;
}

export interface FrontPoint {
  count: number;
  cost: number | null;
  status: Status;
  total_time_s: number | null;
  /** No set of this count, or of this cost or less, has a smaller total. */
  lower_bound_s: number | null;
  replaced: string[];
  /** For every relay, replaced or not. */
  settings: RelaySetting[];
}

/** The system after one phase, which keeps the relays of those before it. */
export interface Phase extends FrontPoint {
  added: string[];
  /** How much slower it is than the front's point for the same count or money. */
  loss_s: number | null;
}
