// What is tried at the limits: each input, and the commands that are run on it.

import { ageing, circuit, faultRows, feeder, listed, mesh, radial } from "./studies.mjs";
import { csv, ods, xls, xlsx } from "./workbooks.mjs";

/**
 * @typedef {object} Case
 * @property {string} file
 * @property {() => string | Uint8Array} make
 * @property {string[]} commands in which FILE is the input, INTO a study of relays to import it into, and OUT a path to write to
 */

const TIMED = "--time-limit 20";
const EXPORTS = ["--xlsx OUT.xlsx", "--csv OUT", "--report OUT.html", "--charts OUT"].map((form) => `export FILE ${form} ${TIMED}`);
const SETTINGS = ["check FILE", "check FILE --json", "check FILE --practice"].concat(
  ["coordinate FILE", "coordinate FILE --apply OUT.json --json", "coordinate FILE --practice", "repair FILE"].map((search) => `${search} ${TIMED}`),
);
const FAULTS = ["faults FILE", "faults FILE --json"];
const PROTECTION = [...SETTINGS, ...FAULTS, ...EXPORTS];
const NETWORK = [...PROTECTION, "faults FILE --levels --assume-typical"];
const FEEDER = ["reliability FILE", `place FILE ${TIMED}`, ...EXPORTS];

/** @type {(name: string, make: () => object, commands: string[]) => Case} */
const study = (name, make, commands) => ({ file: `${name}.json`, make: () => JSON.stringify(make()), commands });

/** @type {(file: string, write: (rows: (string | number)[][]) => string | Uint8Array, faults: number, letters?: number, prefix?: string) => Case} */
const table = (file, write, faults, letters = 0, prefix = "R") => ({
  file,
  make: () => write(faultRows(listed({ relays: 20_000, faults, prefix }), letters)),
  commands: ["import FILE --into INTO --output OUT.json"],
});

/** @param {{ id: string, model: string, ct: string }} relay */
const relayRow = ({ id, model, ct }) => [id, model, ct];

export const INTO = study("into", () => listed({ relays: 20_000, faults: 0 }), []);

/** @type {Case[]} */
export const CASES = [
  study("faults", () => listed({ relays: 20_000, faults: 600_000 }), PROTECTION),
  study("pairs", () => listed({ relays: 20_000, faults: 10_000, backups: 60 }), PROTECTION),
  study("graded", () => listed({ relays: 100_000, faults: 80_000 }), SETTINGS),
  study("relays", () => listed({ relays: 200_000, faults: 160_000 }), PROTECTION),
  study("long-names", () => listed({ relays: 20_000, faults: 125_000, letters: 280 }), PROTECTION),
  study("replacements", () => ageing({ relays: 2000, faults: 500_000 }), [`modernise FILE ${TIMED}`]),
  study("radial", () => radial(200_000), NETWORK),
  study("radial-practice", () => radial(70_000), SETTINGS),
  study("mesh", () => mesh(7000), NETWORK),
  study("outages", () => mesh(880, { outages: "lines" }), NETWORK),
  study("sections", () => feeder(300_000, true), FEEDER),
  study("chain", () => feeder(200_000, false), FEEDER),
  table("long-cells.csv", csv, 599_999, 178),
  { file: "relays.csv", make: () => csv([["id", "model", "ct"], ...listed({ relays: 280_000, faults: 0 }).protection.relays.map(relayRow)]), commands: ["import FILE --into INTO --output OUT.json"] },
  table("cells.xlsx", xlsx, 599_999),
  table("cells.xls", xls, 599_990),
  table("cells.ods", ods, 400_000),
  { file: "circuit.dss", make: () => circuit(198_000), commands: ["import FILE --output OUT.json"] },
  // These are to be refused.
  study("unknown-relays", () => listed({ relays: 40_000, faults: 40_000, letters: 30, prefix: "Q" }), ["check FILE"]),
  study("too-many-faults", () => listed({ relays: 20_000, faults: 1_080_000 }), ["check FILE"]),
  study("too-many-relays", () => listed({ relays: 1_000_000, faults: 0 }), ["check FILE"]),
  table("unknown-relays.csv", csv, 40_000, 0, "Q"),
  table("too-many-rows.csv", csv, 700_000),
  { file: "too-large.dss", make: () => circuit(900_000), commands: ["import FILE --output OUT.json"] },
];
