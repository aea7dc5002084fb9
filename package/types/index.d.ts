import type {
  Adoption,
  Audit,
  BranchEnd,
  ChangeFront,
  Coordination,
  CoordinationMethod,
  FaultFlows,
  FaultLevels,
  FaultTable,
  FaultType,
  Front,
  FrontAxis,
  FrontMethod,
  Layout,
  LayoutMethod,
  Reliability,
  Repair,
} from "./results.js";
import type { Device, Study } from "./study.js";

export type * from "./results.js";
export type * from "./study.js";

/** Compiles the solver. It reads no file and makes no request. */
export function load(): Promise<Solver>;

/**
 * Each calculation takes a study as an object or as JSON text, and holds its thread until it returns what the
 * command of the same name prints with `--json`. Bad input throws an {@link InputError}.
 */
export interface Solver {
  /** The fastest relay settings at which every backup waits for its primary. */
  coordinate(study: Study | string, options?: CoordinateOptions): Coordination;
  /** The relays' own settings against every rule. */
  check(study: Study | string, options?: CheckOptions): Audit;
  /** The fewest changes to the settings in service that keep every rule, and the order in which to make them. */
  repair(study: Study | string, options?: RepairOptions<Repair>): Repair;
  /** The least total time with each number of changes, as `repair --front` gives it in `change_front`. */
  changeFront(study: Study | string, options?: RepairOptions<ChangeFront>): ChangeFront;
  /** Which old relays to replace first, for every count or cost. */
  modernise(study: Study | string, options?: ModerniseOptions): Front;
  /** The indices of the feeder with the devices that it has. */
  reliability(study: Study | string): Reliability;
  /** Where reclosers, fuses and switches should go. */
  place(study: Study | string, options?: PlaceOptions): Layout;
  /** Makes a layout's reclosers and fuses devices of the network, and finds their settings and links. */
  adopt(study: Study | string, options: AdoptOptions): Adoption;
  /** The network's fault currents or, where there is no network, the study's own list. */
  faults(study: Study | string): FaultTable;
  /** Every current of one fault, as `faults --bus` gives them. */
  fault(study: Study | string, options: FaultOptions): FaultFlows;
  /** The greatest and least phase and earth currents at every bus, as `faults --levels` gives them. */
  faultLevels(study: Study | string): FaultLevels;
  /** The study with typical values for the zero-sequence data that it lacks, each marked as assumed. */
  withTypicalData(study: Study | string): Study;
}

export interface SearchOptions<Result> {
  /** Then the search returns its best answer and a bound. 60 by default; `Infinity` for no limit. */
  time_limit_s?: number | undefined;
  /** For the methods that draw random numbers: 0 (the default) to 4294967295. */
  seed?: number | undefined;
  /** Gets the best result so far, at most ten times a second. What it throws ends the search and is thrown on. */
  on_progress?: ((best: Result) => void) | undefined;
}

export interface CheckOptions {
  /** Apply the default rules of practice to a study that has none. */
  practice?: boolean | undefined;
}

export interface CoordinateOptions extends SearchOptions<Coordination>, CheckOptions {
  /** `exact` by default. The others cover only the papers' model, and refuse the rules of practice. */
  method?: CoordinationMethod | undefined;
  /** Of `ga`. By default 100 up to 14 relays, and 200 above. */
  generations?: number | undefined;
}

export interface RepairOptions<Result> extends SearchOptions<Result>, CheckOptions {}

export interface ModerniseOptions extends SearchOptions<Front>, CheckOptions {
  /** `auto` by default. */
  method?: FrontMethod | undefined;
  /** `count` by default. */
  by?: FrontAxis | undefined;
  /** Plan for the normal scenario alone. */
  normal_only?: boolean | undefined;
  /** The heuristics judge a set by the fast coordination tool of Marques (2016), and not exactly. */
  fast_coordination?: boolean | undefined;
}

export interface PlaceOptions extends SearchOptions<Layout> {
  /** `exact` by default. */
  method?: LayoutMethod | undefined;
}

export interface AdoptOptions extends Omit<SearchOptions<Adoption>, "seed"> {
  /** The whole layout, as `place` gives its `devices`. */
  devices: Device[];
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

/** Everything wrong with a study or with options. The message has a line for each problem. */
export class InputError extends Error {
  private constructor();
  readonly problems: Problem[];
  /** There are more problems than are listed. */
  readonly truncated: boolean;
}

export interface Problem {
  /** The field, such as `protection.relays[3].ct` or `options.seed`. Empty for the study as a whole. */
  path: string;
  /** The id of the element that holds the field. */
  element: string | null;
  /** In English. */
  cause: string;
}
