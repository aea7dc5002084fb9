import type { Fault } from "./study.js";

/** A network's faults in all its scenarios. */
export interface FaultTable {
  /** As in `protection.faults`. */
  faults: Fault[];
  /** The current of a fault on each bus, in the normal scenario: three-phase or, on a lateral, the greatest. */
  buses: { bus: string; current_a: number }[];
  /** The scenarios that leave buses without supply. */
  islands: { scenario: string; buses: string[] }[];
  /** The non-directional devices that only generators feed through, and that are not set to clear that infeed. */
  backfeeds?: { relay: string; current_a: number }[];
  /** What the network lacks for earth faults, if that leaves a one-phase bus with a level of 0. */
  missing?: ElementFields[];
  /** The values that are only assumed, of the kinds that these faults use. */
  assumed?: ElementFields[];
}

/** Some fields of one element of a network. */
export interface ElementFields {
  element: string;
  fields: string[];
}

/** Faults are on A, or on B and C; on a lateral, on the phases that it has. */
export type FaultType = "three-phase" | "two-phase" | "two-phase-earth" | "earth";

/** One end of a line, transformer, reactor or switch. A three-winding transformer has `hv`, `mv` and `lv`. */
export interface BranchEnd {
  element: string;
  end: "from" | "to" | "hv" | "mv" | "lv";
}

/** One fault. Give one of `bus`, `line` and `end`. */
export interface FaultOptions {
  bus?: string | undefined;
  line?: string | undefined;
  /** How far along `line`, from its `from` end. 50 by default. */
  percent?: number | undefined;
  /** The fault is just inside this end. */
  end?: BranchEnd | undefined;
  /** `normal` by default. */
  scenario?: string | undefined;
  /** By default three-phase or, on a lateral, the greatest that its phases allow. */
  type?: FaultType | undefined;
  /** In each phase of a three-phase fault, between those of a two-phase one, and otherwise to earth. 0 by default. */
  ohm?: number | undefined;
  /** The ends that have opened. */
  open_ends?: BranchEnd[] | undefined;
}

/** A current, with its angle from phase A's voltage at the fault before it. */
export interface Phasor {
  current_a: number;
  angle_deg: number;
}

/** The currents at one place, by phase and by sequence. */
export interface Currents {
  ia_a: number;
  ib_a: number;
  ic_a: number;
  /** The sum of the three. */
  residual_a: number;
  i0: Phasor;
  i1: Phasor;
  i2: Phasor;
}

/** What one fault draws, and through where. */
export interface FaultFlows {
  type: FaultType;
  /** Into the fault. */
  fault_currents: Currents;
  /** From each bus into each branch. */
  end_currents: (BranchEnd & Currents)[];
  /** This, `branches` and `sources` give the phase that carries the most; for a three-phase fault, without phase shifts. */
  fault: Phasor;
  branches: { id: string; from: Phasor; to: Phasor }[];
  sources: { id: string; current: Phasor; residual_a?: number }[];
  /** The greatest phase current and the residual; 0 where they flow against the relay's direction. */
  relays: { relay: string; current_a: number; residual_a?: number }[];
  /** The buses that no source reaches. */
  unsupplied: string[];
  /** The fault touches earth, but no neutral or capacitance gives its current a way back. */
  unearthed?: boolean;
  /** What the network lacks for earth faults. */
  missing?: ElementFields[];
  /** The values that are only assumed, of the kinds that this fault uses. */
  assumed?: ElementFields[];
}

/** The fault currents at every bus, over all of a network's scenarios. */
export interface FaultLevels {
  buses: BusLevels[];
  /** The scenarios that leave buses without supply. They do not count toward those buses' least currents. */
  islands: { scenario: string; buses: string[] }[];
  /** Whether a scenario has `min_generation`. */
  has_minimum: boolean;
  /** What the network lacks for earth faults. Those that depend on it are left out. */
  missing?: ElementFields[];
  /** The values that are only assumed. */
  assumed?: ElementFields[];
}

/** A current is absent where the bus lacks the supply, the phases or the data for it. */
export interface BusLevels {
  bus: string;
  kv: number;
  /** This and the next three are the greatest phase current of a bolted fault in the normal scenario. */
  three_phase_a?: number;
  two_phase_a?: number;
  two_phase_earth_a?: number;
  earth_a?: number;
  /** Of the bolted three-phase and two-phase faults. */
  greatest_phase?: Level;
  least_phase?: Level;
  /** The current to earth, of the bolted earth and two-phase-earth faults. */
  greatest_earth?: Level;
  /** Of the earth faults, which above 1 kV are through the study's `fault_ohm`. */
  least_earth?: Level;
}

/** A greatest or least current, and the fault that gives it. */
export interface Level {
  current_a: number;
  type: FaultType;
  scenario: string;
}
