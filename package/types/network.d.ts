import type { Fault } from "./study.js";

/** A network's faults in all its scenarios. */
export interface FaultTable {
  /** As in `protection.faults`. */
  faults: Fault[];
  /** The current of a fault on each bus, in the normal scenario. */
  buses: { bus: string; current_a: number }[];
  /** The scenarios that leave buses without supply. */
  islands: { scenario: string; buses: string[] }[];
}
