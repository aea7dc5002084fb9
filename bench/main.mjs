// The benchmark, which `cargo xtask bench [FILTER]` builds and runs. docs/performance.md gives the method.
// Tables go to standard output as Markdown, and progress to standard error.

import { cpus } from "node:os";
import { table } from "./markdown.mjs";
import { coordination } from "./parts/coordination.mjs";
import { distribution } from "./parts/distribution.mjs";
import { faults } from "./parts/faults.mjs";
import { front } from "./parts/front.mjs";
import { genetic } from "./parts/genetic.mjs";
import { growth } from "./parts/growth.mjs";
import { hard } from "./parts/hard.mjs";
import { native } from "./parts/native.mjs";
import { placement } from "./parts/placement.mjs";
import { points } from "./parts/points.mjs";
import { practice } from "./parts/practice.mjs";
import { wholeProcess } from "./parts/process.mjs";
import { repair } from "./parts/repair.mjs";
import { Trials } from "./trials/index.mjs";

/**
 * @typedef {object} Target
 * @property {string} target
 * @property {string} figure
 * @property {boolean} met
 *
 * @typedef {object} Part one table
 * @property {string} name what FILTER calls it
 * @property {string} title
 * @property {string[]} headings
 * @property {string[]} studies
 * @property {(trials: Trials, studies: string[]) => { rows: string[][], targets: Target[] }} measure
 */

const PARTS = [coordination, practice, points, repair, placement, wholeProcess, front, hard, growth, faults, distribution, native, genetic];

const [module, files, command, timer, filter = ""] = process.argv.slice(2);
const trials = new Trials({ module, files, command, timer });
const chosen = PARTS.map((part) => ({ part, studies: part.studies.filter((study) => `${part.name}/${study}`.includes(filter)) })).filter(
  ({ studies }) => studies.length > 0,
);
if (chosen.length === 0) {
  console.error(`No row has "${filter}" in its name. The parts are: ${PARTS.map((part) => part.name).join(", ")}.`);
  process.exit(2);
}

console.log(`Measured on ${cpus().length} cores of ${cpus()[0]?.model.trim()}, with Node.js ${process.versions.node}.\n`);
const targets = [];
for (const { part, studies } of chosen) {
  const measured = part.measure(trials, studies);
  console.log(table(part.title, part.headings, measured.rows));
  targets.push(...measured.targets);
}
if (targets.length > 0) {
  const rows = targets.map(({ target, figure, met }) => [target, figure, met ? "yes" : "**no**"]);
  console.log(table("Targets", ["target", "figure", "met"], rows));
}
